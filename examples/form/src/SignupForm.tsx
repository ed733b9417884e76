import type { RJSFSchema, UiSchema } from "@rjsf/utils";
import { type ReactElement, useState } from "react";

import { SchemaForm } from "./SchemaForm";
import { type Outcome, signUp } from "./server";
import schema from "./signup.schema.json";

const uiSchema: UiSchema = { tags: { "ui:options": { orderable: false }, items: { "ui:label": false } } };

export function SignupForm(): ReactElement {
  const [outcome, setOutcome] = useState<Outcome>({});
  return (
    <>
      <SchemaForm
        schema={schema as RJSFSchema}
        uiSchema={uiSchema}
        extraErrors={outcome.errors}
        onEdit={() => setOutcome({})}
        onValid={(input) => void signUp(input).then(setOutcome)}
      />
      <p role="status">{outcome.welcome}</p>
    </>
  );
}
