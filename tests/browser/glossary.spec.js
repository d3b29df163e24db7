import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./fixtures.js";
import { BASIC, cell, press } from "./page.js";
import { openExample, results, shown, workings } from "./results.js";
import { expectStep, headline, lesson, present } from "./teaching.js";

const terms = JSON.parse(readFileSync("static/glossary.json", "utf8"));

const term = (place, name) => place.getByRole("link", { name, exact: true }).first();

const definition = (page, name) => page.getByRole("dialog", { name, exact: true });

const found = (page) => page.getByRole("listbox", { name: "Found" }).getByRole("option");

test("a term opens its definition in place, which leads to an example and back", async ({ page }) => {
  await page.goto("#/lessons/irb-curve/3");
  await term(lesson(page), "PD").click();
  await expect(definition(page, "Probability of default")).toContainText("defaults within one year");
  await expectAccessible(page);
  await headline(page).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await term(lesson(page), "expected loss").click();
  await definition(page, "Expected loss").getByRole("link", { name: "Example" }).click();
  await expect(page).toHaveURL(/#\/examples\/credit-irb-curve$/);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await page.goBack();
  await expectStep(lesson(page), "Double the PD");
});

test("a text's terms are one tab stop, and the keyboard reaches them all", async ({ page }) => {
  await page.goto("#/lessons/irb-curve/3");
  await lesson(page).getByRole("button", { name: "Next" }).focus();
  await press(page, "Tab");
  await expect(term(lesson(page), "PD")).toBeFocused();
  await press(page, "ArrowRight", "Enter");
  await expect(definition(page, "Expected loss")).toBeFocused();
  await press(page, "Escape");
  await expect(term(lesson(page), "expected loss")).toBeFocused();
  await press(page, "Enter", "Tab", "Tab", "Tab", "Tab");
  await expect(term(lesson(page), "expected loss")).toBeFocused();
  await press(page, "Tab");
  await expect(page.locator("#rules")).toBeFocused();
});

test("help adds no stop between fields, and F1 reaches its terms", async ({ page }) => {
  await openExample(page, "credit-irb-curve");
  await page.getByLabel("PD", { exact: true }).focus();
  await press(page, "Tab");
  await expect(page.getByLabel("LGD", { exact: true })).toBeFocused();
  await press(page, "Shift+Tab", "F1", "Enter");
  await expect(definition(page, "Probability of default")).toBeVisible();
});

test("notes, workings and rules have their terms, and Escape closes only the definition", async ({ page }) => {
  await openExample(page, "options-delta-plus");
  await expect(term(page.locator(".example-note"), "Gamma")).toBeVisible();
  await shown(page, "options.gamma").click();
  await term(workings(page), "gamma").click();
  await expect(definition(page, "Gamma")).toBeFocused();
  await press(page, "Escape");
  await expect(term(workings(page), "gamma")).toBeFocused();
  await press(page, "Escape");
  await results(page).getByRole("tab", { name: "Rules" }).click();
  await term(results(page).getByRole("table"), "Implied volatility").click();
  await expect(definition(page, "Implied volatility")).toBeInViewport({ ratio: 1 });
  await expect(results(page).getByRole("table").locator("[tabindex='0']")).toHaveCount(1);
  await expect(page.locator(":is(button, a, label) .term")).toHaveCount(0);
});

test("a definition on a slide goes with the slide", async ({ page }) => {
  await present(page, "#/lessons/irb-curve");
  await term(results(page), "risk weight").click();
  await expect(definition(page, "Risk weight")).toBeInViewport({ ratio: 1 });
  await press(page, "PageDown");
  await expectStep(results(page), "Expected and unexpected");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("the glossary lists every term with its example, and an address finds one", async ({ page }) => {
  await page.goto("");
  await page.getByRole("link", { name: "Glossary" }).click();
  await expect(page.getByRole("term")).toHaveCount(terms.length);
  await expect(page.getByRole("link", { name: "Example: " })).toHaveCount(terms.length);
  await page.getByRole("button", { name: "S", exact: true }).click();
  await expect(page.locator("#term-sa-ccr")).toBeInViewport();
  await page.goto("#/glossary/haircut");
  await expect(page.locator("#term-haircut")).toBeInViewport({ ratio: 1 });
  await page.goto("#/glossary/none");
  await expect(page.getByText("No term is called “none”")).toBeInViewport();
});

test("the search finds each kind of thing, from any page and by keyboard", async ({ page }) => {
  await page.goto("");
  for (const [keys, query, address] of [
    ["/", "CET1", /#\/glossary\/common-equity$/],
    ["/", "lesson haircuts", /#\/lessons\/collateral-haircuts$/],
    ["Control+k", "operational calculator", /#\/new\/operational$/],
    ["Control+k", "rogue trader example", /#\/examples\/sma-ten-years$/],
    ["/", "exercise irb", /#\/exercises\/irb-loan$/],
  ]) {
    await expect(page.getByRole("button", { name: "Search" })).toBeVisible();
    await press(page, keys);
    await page.keyboard.type(`${query}\n`);
    await expect(page).toHaveURL(address);
    await expect(page.getByRole("dialog")).toHaveCount(0);
  }
});

test("a slash in a cell is text, and a search that finds nothing says so", async ({ page }) => {
  await page.goto(BASIC);
  await cell(page, 2, "gross_income").click();
  await page.keyboard.type("/1/\n");
  await expect(cell(page, 2, "gross_income")).toHaveText("/1/");
  await press(page, "Control+k");
  await page.keyboard.type("VaR");
  await press(page, "ArrowDown");
  await expect(found(page).and(page.locator("[aria-selected=true]"))).toContainText("Value at risk and backtesting");
  await page.keyboard.type(" <i>zebra\n");
  await expect(page.getByRole("dialog")).toContainText("Nothing mentions “VaR <i>zebra”");
  await press(page, "Escape");
  await expect(page.getByRole("grid")).toBeFocused();
});

for (const colorScheme of ["light", "dark"]) {
  test(`the glossary and the search are accessible, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto("#/glossary/delta");
    await expect(page.locator("#term-delta")).toBeInViewport();
    await expectAccessible(page);
    await press(page, "/");
    await expect(found(page).first()).toBeVisible();
    await expectAccessible(page, "dialog");
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a tap opens a term and the search, and the top bar fits", async ({ page }) => {
    await page.goto("#/examples/options-delta-plus");
    await term(page, "vega").tap();
    await expect(definition(page, "Vega")).toBeInViewport({ ratio: 1 });
    await definition(page, "Vega").getByRole("link", { name: "Glossary" }).tap();
    await expect(page.locator("#term-vega")).toBeInViewport();
    for (const [address, heading] of [["#/glossary", "Glossary"], ["#/lessons/options", /^Delta-plus/], [BASIC, /^The basic/]]) {
      await page.goto(address);
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(heading);
      const lastOfBar = page.getByRole("button", { name: "Switch to dark" });
      expect(await lastOfBar.evaluate((button) => button.offsetTop), "it is on the first line").toBeLessThan(10);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
    await page.getByRole("button", { name: "Search" }).tap();
    await found(page).filter({ hasText: "The IRB curve" }).tap();
    await expectStep(lesson(page), "One loan, one estimate");
  });
});
