// Each library takes the export with its default settings, and agrees with `validate()` on finished values.
// `constraints-cli/tests/form.rs` holds `validate()` to the same cases.

import { readFileSync } from "node:fs";

import { ajvResolver } from "@hookform/resolvers/ajv";
import { createAjv } from "@jsonforms/core";
import { ToolSchema } from "@modelcontextprotocol/sdk/types.js";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/sdk/validation/ajv";
import { expect, test } from "@playwright/test";
import { getDefaultFormState } from "@rjsf/utils";
import rjsf from "@rjsf/validator-ajv8";
import { Ajv2020 } from "ajv/dist/2020.js";
import { z } from "zod";

import { command } from "./command";

const FIXTURES = "../../constraints-cli/tests";
const cases = JSON.parse(readFileSync(`${FIXTURES}/form_cases.json`, "utf8")) as Record<
  string,
  { good: unknown[]; bad: unknown[] }
>;

function exported(type: string, ...flags: string[]): never {
  // Each library has a type of its own for a schema.
  return JSON.parse(command(["json-schema", `${FIXTURES}/form.graphql`, "--type", type, ...flags]).stdout) as never;
}

async function hookFormErrors(schema: never, value: object): Promise<Record<string, { message?: unknown } | undefined>> {
  return (await ajvResolver(schema)(value, undefined, { fields: {}, shouldUseNativeValidation: false })).errors;
}

const libraries: Record<string, (schema: never) => (value: object) => boolean | Promise<boolean>> = {
  "react-jsonschema-form": (schema) => (value) => rjsf.validateFormData(value, schema).errors.length === 0,
  "react-hook-form": (schema) => async (value) => Object.keys(await hookFormErrors(schema, value)).length === 0,
  "JSON Forms": (schema) => createAjv().compile(schema),
  zod: (schema) => (value) => z.fromJSONSchema(schema).safeParse(value).success,
  "the MCP SDK": (schema) => {
    const { inputSchema } = ToolSchema.parse({ name: "book", inputSchema: schema });
    const validate = new AjvJsonSchemaValidator().getValidator(inputSchema as never);
    return (value) => validate(value).valid;
  },
};

for (const [name, load] of Object.entries(libraries)) {
  test(`${name} agrees with validate()`, async () => {
    const accepts = load(exported("Booking", "--form"));
    for (const [field, { good, bad }] of Object.entries(cases)) {
      for (const value of [...good, ...bad]) {
        const booking = { guestName: "Ada", [field]: value };
        expect.soft(await accepts(booking), JSON.stringify(booking)).toBe(good.includes(value));
      }
    }
  });
}

test("react-hook-form shows our messages and the schema's", async () => {
  const errors = await hookFormErrors(exported("Booking", "--form"), { guestName: "A", email: "ada@" });
  expect([errors.guestName?.message, errors.email?.message]).toEqual(['"A" is too short', "must be an email address"]);
});

test("react-jsonschema-form starts with no optional input half filled", () => {
  const schema = exported("Booking", "--form");
  expect(getDefaultFormState(rjsf, schema, {}, schema)).toEqual({ room: "SINGLE" });
});

test("react-jsonschema-form fills in no optional list or boolean with the setting that the manual gives", () => {
  const schema = exported("Trip", "--form");
  const setting = { emptyObjectFields: "populateRequiredDefaults" } as const;
  expect(getDefaultFormState(rjsf, schema, {}, schema)).toEqual({ stops: [undefined], extras: { insured: false } });
  expect(getDefaultFormState(rjsf, schema, {}, schema, false, setting)).toEqual({});
});

test("each library loads the rules across fields, and all but zod enforce them", async () => {
  const schema = JSON.parse(command(["json-schema", "tests/typing/schema.graphql", "--type", "Order", "--form"]).stdout) as never;
  const order = { name: "Ada", contact: { phone: "1" }, card: "Hi", coupon: "A" };
  for (const [name, load] of Object.entries(libraries)) {
    const accepts = load(schema);
    const verdicts = [await accepts({ ...order, wrap: "red" }), await accepts(order), await accepts({ ...order, wrap: "red", points: 1 })];
    expect.soft(verdicts, name).toEqual([true, name === "zod", name === "zod"]);
  }
  const plain = JSON.parse(command(["json-schema", "tests/typing/schema.graphql", "--type", "Order"]).stdout) as never;
  expect(new Ajv2020({ strict: true, validateFormats: false }).compile(plain)(order)).toBe(false);
});

test("Ajv's strict mode takes the plain export", () => {
  const validate = new Ajv2020({ strict: true, validateFormats: false }).compile(exported("Booking"));
  expect([validate({ guestName: "Ada", slug: "abc" }), validate({ guestName: "Ada", slug: "ab" })]).toEqual([true, false]);
});
