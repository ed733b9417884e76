import Form from "@rjsf/core";
import type { RJSFSchema, RJSFValidationError, UiSchema } from "@rjsf/utils";
import { customizeValidator } from "@rjsf/validator-ajv8";
import ajvErrors from "ajv-errors";
import { type ReactElement, useState } from "react";

import { type Outcome, signUp } from "./server";
import schema from "./signup.schema.json";

// ajv-errors shows the export's `errorMessage` in the place of Ajv's own text.
const validator = customizeValidator({ extenderFn: ajvErrors });

const uiSchema: UiSchema = { tags: { "ui:options": { orderable: false }, items: { "ui:label": false } } };

function reword(errors: RJSFValidationError[]): RJSFValidationError[] {
  return errors.map((error) => (error.name === "required" ? { ...error, message: "is required" } : error));
}

export function SignupForm(): ReactElement {
  const [input, setInput] = useState<unknown>();
  const [outcome, setOutcome] = useState<Outcome>({});
  return (
    <>
      <Form
        schema={schema as RJSFSchema}
        uiSchema={uiSchema}
        validator={validator}
        formData={input}
        extraErrors={outcome.errors}
        transformErrors={reword}
        liveValidate="onChange"
        noHtml5Validate
        showErrorList={false}
        onChange={({ formData }) => {
          setInput(formData);
          setOutcome({});
        }}
        onSubmit={({ formData }) => void signUp(formData).then(setOutcome)}
      />
      <p role="status">{outcome.welcome}</p>
    </>
  );
}
