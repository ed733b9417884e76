import { ajvResolver } from "@hookform/resolvers/ajv";
import type { FieldValues, Resolver } from "react-hook-form";

import { type Shape, withoutBlanks } from "./blanks";

/** For react-hook-form's `useForm({ resolver })`. The form submits the value that was checked. */
export function hookFormResolver(schema: Shape): Resolver {
  const check = ajvResolver(schema as never);
  return (values, context, options) => check(withoutBlanks(values, schema) as FieldValues, context, options);
}

/** For a number field's `setValueAs`. Other text stays text, so that `12x` is an error and not a blank. */
export function asNumber(typed: unknown): unknown {
  return typeof typed === "string" && /^\s*-?\d*\.?\d+(e[-+]?\d+)?\s*$/i.test(typed) ? Number(typed) : typed;
}
