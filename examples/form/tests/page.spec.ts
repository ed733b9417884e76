import { expect, test } from "@playwright/test";

test("the rules' messages show as one types", async ({ page }, { outputDir }) => {
  await page.goto("/");
  await page.getByLabel("Username").fill("ad");
  await expect(page.locator("#root_username__error")).toHaveText("must be at least 3 characters long");
  await expect(page.locator("#root_email__error")).toHaveText("is required");
  await page.getByLabel("Email").fill("ada@");
  await page.getByLabel("Age").fill("9");
  await page.getByTitle("Add").click();
  await page.locator("#root_tags_0").fill("rust");
  await expect(page.locator("#root_email__error")).toHaveText("must be an email address");
  await expect(page.locator("#root_age__error")).toHaveText("must be at least 13");
  await page.screenshot({ path: `${outputDir}/../form.png` });

  await page.getByLabel("Username").fill("ada");
  await expect(page.locator("#root_username__error")).toHaveCount(0);
});

test("a valid form is sent, and the server's error lands on its field", async ({ page }) => {
  await page.goto("/");
  await page.getByLabel("Username").fill("grace");
  await page.getByLabel("Email").fill("grace@localhost");
  await page.getByRole("button", { name: "Submit" }).click();
  await expect(page.getByRole("status")).toHaveText("Welcome, grace");

  await page.getByRole("button", { name: "Submit" }).click();
  await expect(page.locator("#root_username__error")).toHaveText("is already taken");

  await page.getByLabel("Username").fill("grace_h");
  await page.getByRole("button", { name: "Submit" }).click();
  await expect(page.getByRole("status")).toHaveText("Welcome, grace_h");
});

test("the guard's errors land on their fields, if the page's rules are out of date", async ({ page }) => {
  await page.route("/graphql", (route) =>
    route.continue({ postData: route.request().postData()?.replace('"age":36', '"age":9') }),
  );
  await page.goto("/");
  await page.getByLabel("Username").fill("alan");
  await page.getByLabel("Email").fill("alan@example.com");
  await page.getByLabel("Age").fill("36");
  await page.getByRole("button", { name: "Submit" }).click();
  await expect(page.locator("#root_age__error")).toHaveText("must be at least 13");
});

test("a rule of presence shows as one types, and a comparison with the server's answer", async ({ page }) => {
  await page.goto("/");
  await page.getByLabel("Username").fill("edsger");
  await page.getByLabel("Email").fill("edsger@example.com");
  await page.getByLabel("Referrer").fill("edsger");
  await page.getByLabel("Invitation").fill("X1");
  await expect(page.locator("#root_referrer__error")).toHaveText("cannot be given with invitation");
  await expect(page.locator("select")).toHaveCount(0);

  await page.getByLabel("Invitation").fill("");
  await expect(page.locator("#root_referrer__error")).toHaveCount(0);
  await page.getByRole("button", { name: "Submit" }).click();
  await expect(page.locator("#root_referrer__error")).toHaveText("must differ from username");
});
