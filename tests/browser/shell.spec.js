import { readFileSync, readdirSync } from "node:fs";
import { expect, expectAccessible, test } from "./fixtures.js";
import { BASIC, basicCase, capital, cell, enter, expectCapital, openFile } from "./page.js";

const examples = readdirSync("static/examples")
  .filter((file) => file.endsWith(".json"))
  .map((file) => ({ id: file.slice(0, -5), ...JSON.parse(readFileSync(`static/examples/${file}`, "utf8")) }));

const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

test("the gallery leads to its lists, and Tab goes on from there", async ({ page }) => {
  await page.goto("");
  await page.getByRole("button", { name: "Worked examples" }).press("Enter");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("navigation", { name: "Topics" }).getByRole("button").first()).toBeFocused();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await expect(page.locator(".example a").first()).toBeFocused();
});

test("the gallery links to every example, and agrees with every published figure", async ({ page }) => {
  await page.goto("");
  await expect(page.locator(".example")).toHaveCount(examples.length);
  for (const { id, calculator, example } of examples) {
    const row = page.locator(".example", { has: page.locator(`a[href="#/examples/${id}"]`) });
    await expect(row).toContainText(example.teaches);
    const figure = row.locator("[data-value]");
    await expect(calculator === "models" ? figure.or(row.getByText("Runs when it is opened")) : figure).toBeVisible();
    if (example.published) await expect(row).toContainText("Agrees");
    if (example.erratum) await expect(row).toContainText(example.erratum);
  }
});

test("the search finds an example by what it teaches, and one click gives a result", async ({ page }) => {
  await page.goto("");
  await page.getByRole("button", { name: "Search" }).click();
  await page.keyboard.type("negative year drops");
  await page.getByRole("option").click();
  await expectCapital(page, 60);
  await expect(page).toHaveTitle(/^The basic indicator approach/);
});

test("Back returns to the same place in the gallery", async ({ page }) => {
  await page.goto("");
  await page.locator(".example a").last().click();
  await expect(page.locator(".capital-value [data-value]")).toBeVisible();
  await page.goBack();
  await expect(page.locator(".example a").last()).toBeInViewport();
});

test("an example shows its source and all its published figures", async ({ page }) => {
  await page.goto("#/examples/sma-losses");
  await page.getByRole("button", { name: "Source", exact: true }).click();
  await expect(page.getByRole("dialog").getByRole("row").nth(1)).toHaveText(/3,065m\s*3,065m\s*Agrees/);
  await expectAccessible(page);
});

test("an address that leads nowhere says so", async ({ page }) => {
  for (const [address, heading] of [
    ["#/examples/none", "There is no such example"],
    ["#/new/none", "There is no such calculator"],
    ["#/cases/none", "This case is not in this browser"],
    ["#/lessons/none", "There is no such lesson"],
    ["#/lessons/options/first", "There is no page at this address"],
    ["#/none", "There is no page at this address"],
  ]) {
    await page.goto(address);
    await expect(page.getByRole("heading", { name: heading })).toBeVisible();
  }
});

test("rules and settings change the result, and are undone", async ({ page }) => {
  await page.goto(BASIC);
  await expect(page.locator("#rules-status")).toHaveText("Superseded");
  await page.getByLabel("Amounts are in").selectOption("thousands");
  await expectCapital(page, 0.06);
  await page.getByLabel("Rules", { exact: true }).selectOption("basel-2017");
  await expect(page.locator("#rules-status")).toHaveText("Current");
  await expect(page.getByLabel("Approach", { exact: true })).toHaveCount(0);
  await page.getByRole("button", { name: "More settings" }).click();
  await expect(page.getByLabel("Approach", { exact: true })).toHaveValue("basic_indicator");
  await expectAccessible(page);
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await expect(page.getByLabel("Amounts are in")).toHaveValue("millions");
  await expectCapital(page, 60);
});

test("a bad setting is marked with its cause, and keeps the focus", async ({ page }) => {
  await page.goto(BASIC);
  const currency = page.getByLabel("Reporting currency");
  await currency.clear();
  await currency.pressSequentially("CH");
  await expect(currency).toHaveAttribute("aria-invalid", "true");
  await expect(page.locator(".settings .notice")).toContainText("“CH”");
  await expect(capital(page)).toHaveCount(0);
  await page.keyboard.type("F");
  await expectCapital(page, 60);
});

test("a setting that the calculator does not know can be removed", async ({ page }) => {
  await page.goto("");
  const rows = [["2023", "100m"], ["2024", "200m"], ["2025", "600m"]];
  await openFile(page, basicCase(rows, { settings: { aproach: "standardised" } }));
  await page.getByRole("button", { name: "Remove aproach" }).click();
  await expectCapital(page, 45);
});

test("the chosen theme outlasts a reload", async ({ page }) => {
  await page.goto("");
  await page.getByRole("button", { name: "Switch to dark" }).click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

for (const colorScheme of ["light", "dark"]) {
  test(`the pages are accessible and fit a projector, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    for (const [address, shown] of [
      ["", ".example:last-child [data-value]"],
      ["#/new/operational", ".grid-empty"],
      ["#/examples/trading-book", ".example-note"],
    ]) {
      await page.goto(address);
      await expect(page.locator(shown).last()).toBeVisible();
      await expectAccessible(page);
      expect(await overflow(page)).toBeLessThanOrEqual(0);
    }
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true });

  test("the capital figure stays in view, and nothing sticks out", async ({ page }) => {
    await page.goto("");
    const finished = page.locator(".example [data-value]").or(page.getByText("Runs when it is opened"));
    await expect(finished).toHaveCount(examples.length);
    expect(await overflow(page)).toBeLessThanOrEqual(0);
    await page.goto(BASIC);
    await cell(page, 2, "gross_income").tap();
    await cell(page, 2, "gross_income").tap();
    await expect(page.getByRole("textbox", { name: "Gross income, row 2" })).toBeFocused();
    await enter(page, 4, "gross_income", "580");
    const headline = page.locator('.capital-bar [data-figure="capital"]');
    await expect(headline).toHaveAttribute("data-value", "75000000");
    await page.getByRole("button", { name: "Results", exact: true }).click();
    await expect(headline).toBeInViewport();
    await expect(capital(page)).toBeInViewport();
    expect(await overflow(page)).toBeLessThanOrEqual(0);
    await expectAccessible(page);
  });
});
