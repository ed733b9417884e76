// Draws the schema in the page's address with the library that the address names, and shows what that submits.

import { useState } from "react";
import { createRoot } from "react-dom/client";
import { type UseFormRegister, type FieldValues, useForm } from "react-hook-form";

import { asNumber, hookFormResolver } from "../../src/hookFormResolver";
import { SchemaForm } from "../../src/SchemaForm";

interface Field {
  type: string;
  properties?: Record<string, Field>;
}

const query = new URLSearchParams(location.search);
const schema = JSON.parse(query.get("schema")!) as Field;
const resolver = hookFormResolver(schema);

/** Its inputs have the ids that react-jsonschema-form gives. */
function inputs(field: Field, path: string[], register: UseFormRegister<FieldValues>): React.ReactNode {
  if (field.properties) {
    return Object.entries(field.properties).map(([key, inner]) => inputs(inner, [...path, key], register));
  }
  const id = ["root", ...path].join("_");
  return <input key={id} id={id} {...register(path.join("."), field.type === "integer" ? { setValueAs: asNumber } : {})} />;
}

function HookForm({ onValid }: { onValid: (input: unknown) => void }) {
  const { register, handleSubmit, formState } = useForm({ resolver });
  return (
    <form onSubmit={(event) => void handleSubmit(onValid)(event)}>
      {inputs(schema, [], register)}
      <button>Submit</button>
      {Object.entries(formState.errors).map(([field, error]) => (
        <p key={field} id={`root_${field}__error`} className="error-detail">
          {(error?.message as string | undefined) ?? "refused"}
        </p>
      ))}
    </form>
  );
}

function Page() {
  const [sent, setSent] = useState<string>();
  const show = (input: unknown) => setSent(JSON.stringify(input));
  return (
    <>
      {query.get("library") === "react-hook-form" ? <HookForm onValid={show} /> : <SchemaForm schema={schema as never} onValid={show} />}
      <output>{sent}</output>
    </>
  );
}

createRoot(document.getElementById("root")!).render(<Page />);
