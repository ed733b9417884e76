import type { RJSFSchema, UiSchema } from "@rjsf/utils";
import { type ReactElement, useRef, useState } from "react";

import { SchemaForm } from "./SchemaForm";
import { type Outcome, signUp } from "./server";
import schema from "./signup.schema.json";

const uiSchema: UiSchema = { tags: { "ui:options": { orderable: false }, items: { "ui:label": false } } };

export function SignupForm(): ReactElement {
  const [outcome, setOutcome] = useState<Outcome>({});
  /** The value that was sent, until it is edited. It is not sent twice, unless the server failed. */
  const sent = useRef<unknown>(undefined);

  function edit(): void {
    sent.current = undefined;
    setOutcome({});
  }

  async function submit(input: unknown): Promise<void> {
    if (sent.current !== undefined) return;
    sent.current = input;
    setOutcome({});
    const answer = await signUp(input);
    const isCurrent = sent.current === input;
    if (isCurrent && answer.failure) sent.current = undefined;
    // The errors of an earlier value would land on the edited one.
    if (isCurrent || answer.welcome) setOutcome(answer);
  }

  return (
    <>
      <SchemaForm
        schema={schema as RJSFSchema}
        uiSchema={uiSchema}
        extraErrors={outcome.errors}
        onEdit={edit}
        onValid={(input) => void submit(input)}
      />
      <p role="status">{outcome.welcome ?? outcome.failure}</p>
    </>
  );
}
