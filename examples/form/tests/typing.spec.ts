// Drawn and typed into, a form submits exactly when the server would accept what the user meant.

import { type Page, expect, test } from "@playwright/test";

import { command } from "./command";

const SCHEMA = "tests/typing/schema.graphql";

/** What is typed into each field, in order, and the value that this means. */
type Case = [typed: [string, string][], meant: object];

const name: [string, string] = ["name", "Ada"];
const phone: [string, string] = ["contact_phone", "123"];
const least = { name: "Ada", contact: { phone: "123" } };

const cases: Record<string, Case> = {
  "optional fields and inputs left alone": [[name, phone], least],
  "an optional field typed into and cleared": [[name, phone, ["note", "abc"], ["note", ""], ["count", "1"], ["count", ""]], least],
  "an optional field that breaks its rule": [[name, phone, ["note", "a"]], { ...least, note: "a" }],
  "an optional input typed into and cleared": [[name, phone, ["address_street", "Elm"], ["address_street", ""]], least],
  "an optional input filled in": [[name, phone, ["address_street", "Elm"]], { ...least, address: { street: "Elm" } }],
  "an optional input half filled in": [[name, phone, ["address_floor", "0"]], { ...least, address: { floor: 0 } }],
  "one member cleared, and the other filled in": [[name, ["contact_email", "a@b"], ["contact_email", ""], phone], least],
  "both members filled in": [[name, ["contact_email", "a@b"], phone], { ...least, contact: { email: "a@b", phone: "123" } }],
  "the only member cleared": [[name, phone, ["contact_phone", ""]], { ...least, contact: {} }],
  "the member of an optional choice cleared": [[name, phone, ["backup_phone", "1"], ["backup_phone", ""]], least],
  "a field that another requires": [[name, phone, ["card", "Hi"]], { ...least, card: "Hi" }],
  "that other field cleared": [[name, phone, ["card", "Hi"], ["card", ""]], least],
  "two fields that exclude each other": [[name, phone, ["coupon", "A"], ["points", "1"]], { ...least, coupon: "A", points: 1 }],
  "the first of those cleared": [[name, phone, ["coupon", "A"], ["points", "1"], ["coupon", ""]], { ...least, points: 1 }],
  "a number with a letter in it": [[name, phone, ["count", "12x"]], { ...least, count: "12x" }],
  "a number that is not finished": [[name, phone, ["count", "12e"]], { ...least, count: "12e" }],
  "a field that excludes an untouched input with defaults": [[name, phone, ["locker", "7"]], { ...least, locker: "7" }],
  "an input with defaults and a rule across fields": [[name, phone, ["gift_to", "Bo"]], { ...least, gift: { to: "Bo" } }],
  "a required field cleared": [[name, phone, ["name", ""]], { contact: least.contact }],
};

async function submit(page: Page, library: string, typed: Case[0]): Promise<void> {
  const schema = command(["json-schema", SCHEMA, "--type", "Order", "--form"]).stdout;
  await page.goto(`/tests/typing/?${new URLSearchParams({ library, schema })}`);
  for (const [field, text] of typed) {
    await page.locator(`#root_${field}`).fill(text);
  }
  await page.getByRole("button", { name: "Submit" }).click();
}

for (const library of ["react-jsonschema-form", "react-hook-form"]) {
  test(`${library}: a rule across fields has its message on its field`, async ({ page }) => {
    await submit(page, library, [name, phone, ["card", "Hi"], ["coupon", "A"], ["points", "1"]]);
    await expect(page.locator("#root_wrap__error")).toHaveText("is required when card is given");
    await expect(page.locator("#root_points__error")).toHaveText("cannot be given with coupon");
  });

  for (const [title, [typed, meant]] of Object.entries(cases)) {
    test(`${library}: ${title}`, async ({ page }) => {
      await submit(page, library, typed);
      const verdict = command(["validate", SCHEMA, "--type", "Order", "--value", "-"], JSON.stringify(meant));
      if (verdict.status === 0) {
        await expect(page.locator("output")).not.toBeEmpty();
        expect(JSON.parse(await page.locator("output").innerText())).toEqual(meant);
      } else {
        expect(verdict.status).toBe(1);
        await expect(page.locator(".error-detail").first()).toBeVisible();
        await expect(page.locator("output")).toBeEmpty();
      }
    });
  }
}
