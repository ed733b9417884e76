import { ajvResolver } from "@hookform/resolvers/ajv";
import type { FieldValues, Resolver } from "react-hook-form";

import { type Shape, withoutBlanks } from "./blanks";

/** For react-hook-form's `useForm({ resolver })`. The form submits the value that was checked. */
export function hookFormResolver(schema: Shape): Resolver {
  const check = ajvResolver(schema as never);
  return (values, context, options) => check(withoutBlanks(values, schema) as FieldValues, context, options);
}
