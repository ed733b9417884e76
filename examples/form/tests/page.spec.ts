import { type Page, expect, test } from "@playwright/test";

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
  await page.screenshot({ path: `${outputDir}/../form.png`, fullPage: true });

  await page.getByLabel("Username").fill("ada");
  await expect(page.locator("#root_username__error")).toHaveCount(0);
});

test("a valid form is sent, and the server's error lands on its field", async ({ page }) => {
  await page.goto("/");
  await page.getByLabel("Username").fill("grace");
  await page.getByLabel("Email").fill("grace@localhost");
  await page.getByRole("button", { name: "Submit" }).click();
  await expect(page.getByRole("status")).toHaveText("Welcome, grace");

  await page.getByLabel("Email").fill("grace@example.com");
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

async function fillIn(page: Page, username: string): Promise<void> {
  await page.goto("/");
  await page.getByLabel("Username").fill(username);
  await page.getByLabel("Email").fill("someone@example.com");
}

test("a double click makes the account once", async ({ page }) => {
  let posts = 0;
  await page.route("/graphql", (route) => (posts++, route.continue()));
  await fillIn(page, "barbara");
  await page.getByRole("button", { name: "Submit" }).dblclick();
  await expect(page.getByRole("status")).toHaveText("Welcome, barbara");
  await page.getByRole("button", { name: "Submit" }).click();
  await expect(page.getByRole("status")).toHaveText("Welcome, barbara");
  expect(posts).toBe(1);
});

test("a late answer does not land on an edited value", async ({ page }) => {
  const taken = { errors: [{ message: "is already taken", extensions: { inputPath: ["username"] } }] };
  await page.route("/graphql", async (route) => {
    await page.getByLabel("Username").fill("donald_k");
    await route.fulfill({ json: taken });
  });
  await fillIn(page, "donald");
  const answered = page.waitForEvent("requestfinished");
  await page.getByRole("button", { name: "Submit" }).click();
  await answered;
  await page.evaluate(() => new Promise((done) => setTimeout(done, 200)));
  expect(await page.locator("#root_username__error").count()).toBe(0);
});

for (const body of ["Service Unavailable", "{}"]) {
  test(`a 503 with ${body} is shown, and the form can be sent again`, async ({ page }) => {
    await page.route("/graphql", (route) => route.fulfill({ status: 503, body }), { times: 1 });
    await fillIn(page, `tony${body.length}`);
    await page.getByRole("button", { name: "Submit" }).click();
    await expect(page.getByRole("status")).toHaveText("The server did not answer. Try again.");
    await page.getByRole("button", { name: "Submit" }).click();
    await expect(page.getByRole("status")).toContainText("Welcome");
  });
}

test("a blank tag gets its rule's message", async ({ page }) => {
  await fillIn(page, "niklaus");
  await page.getByTitle("Add").click();
  await page.getByRole("button", { name: "Submit" }).click();
  await expect(page.locator("#root_tags_0__error")).toHaveText("must be at least 1 character long");
});
