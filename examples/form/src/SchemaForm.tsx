import Form, { type FormProps, getDefaultRegistry } from "@rjsf/core";
import type { BaseInputTemplateProps, RJSFValidationError } from "@rjsf/utils";
import { customizeValidator } from "@rjsf/validator-ajv8";
import ajvErrors from "ajv-errors";
import { type ReactElement, useState } from "react";

import { type Shape, withoutBlanks } from "./blanks";

// ajv-errors shows the export's `errorMessage` in the place of Ajv's own text.
const validator = customizeValidator({ extenderFn: ajvErrors });
const validate = validator.validateFormData.bind(validator);
validator.validateFormData = (data, schema, ...rest) => validate(withoutBlanks(data, schema as Shape), schema, ...rest);

/** ajv-errors puts the message for a missing field on the object. This moves it to the field. */
function reword(error: RJSFValidationError): RJSFValidationError {
  const { errors } = error.params as { errors?: { params: { missingProperty?: string } }[] };
  const missing = errors?.[0]?.params.missingProperty;
  if (missing) return { ...error, property: `${error.property}.${missing}` };
  return error.name === "required" ? { ...error, message: "is required" } : error;
}

const { BaseInputTemplate } = getDefaultRegistry().templates;

/** A browser reports `12e` in an `<input type="number">` as blank, so numbers are typed as text. */
function TextInput(props: BaseInputTemplateProps): ReactElement {
  const isNumber = props.schema.type === "integer" || props.schema.type === "number";
  return <BaseInputTemplate {...props} {...(isNumber && { type: "text" })} />;
}

const templates = { BaseInputTemplate: TextInput };

interface Props extends Pick<FormProps, "schema" | "uiSchema" | "extraErrors"> {
  onEdit?: () => void;
  onValid: (input: unknown) => void;
}

/** react-jsonschema-form, set up for the export. */
export function SchemaForm({ onEdit, onValid, ...props }: Props): ReactElement {
  const [input, setInput] = useState<unknown>();
  return (
    <Form
      {...props}
      validator={validator}
      templates={templates}
      formData={input}
      transformErrors={(errors) => errors.map(reword)}
      liveValidate="onChange"
      noHtml5Validate
      showErrorList={false}
      onChange={({ formData }) => {
        setInput(formData);
        onEdit?.();
      }}
      onSubmit={({ formData }) => onValid(withoutBlanks(formData, props.schema as Shape))}
    />
  );
}
