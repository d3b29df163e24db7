import { expect, expectAccessible, test } from "./fixtures.js";
import { cell, enter, openFile } from "./page.js";
import { drill, exampleCase, exhibit, openExample, openTab, results, shown, workings } from "./results.js";

test("a figure opens to its formula and rule, and its operands lead to the cell", async ({ page }) => {
  await openExample(page, "basic-indicator");
  await shown(page, "capital").click();
  await expect(workings(page).locator(".formula")).toHaveText("= 15% × 400,000,000");
  await expect(workings(page).locator("cite")).toContainText("649");
  await expectAccessible(page, ".results");

  await workings(page).locator(".formula").getByRole("button", { name: "400,000,000" }).click();
  await expect(workings(page).locator(".formula")).toHaveText("= (420,000,000 + 380,000,000) ÷ 2");
  while (await workings(page).locator(".operand").count()) await workings(page).locator(".operand").first().click();
  await expect(workings(page)).toContainText("entered as “420”");
  await workings(page).getByRole("button", { name: "Go to the cell" }).click();
  await page.keyboard.type("620\n");
  await expect(cell(page, 2, "gross_income")).toHaveText("620");
  await expect(workings(page)).toContainText("entered as “620”");

  await workings(page).getByRole("navigation").getByRole("button").first().click();
  await expect(workings(page).locator(".formula")).toHaveText("= 15% × 500,000,000");
});

test("the keyboard reaches a picture's figures, and gets back from their workings", async ({ page }) => {
  await openExample(page, "sma-losses");
  const picture = exhibit(page, "Losses per year");
  await expect(picture.locator('svg [tabindex="0"]')).toHaveCount(1);
  await picture.getByRole("button", { name: "Table" }).focus();
  for (const key of ["Tab", "End", "ArrowLeft"]) await page.keyboard.press(key);
  const name = await page.locator(":focus").getAttribute("aria-label");
  expect(name).toContain("2015");
  await page.keyboard.press("Enter");
  await expect(workings(page).getByRole("heading")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(workings(page)).toHaveCount(0);
  await expect(page.locator(":focus")).toHaveAttribute("aria-label", name);
});

test("a long sum and a long listing come a page at a time", async ({ page }) => {
  const bank = exampleCase("sma-losses");
  bank.tables.losses.rows = Array.from({ length: 60 }, (_, index) => [`E${index + 1}`, "2016-03-01", "1"]);
  await page.goto("#/");
  await openFile(page, bank);
  await openTab(page, "Losses");
  await exhibit(page, "Losses per year").getByRole("button", { name: /^2016, Events up to 10m/ }).click();
  await expect(workings(page).locator(".formula")).toHaveText("= sum of 60 items");
  await expect(workings(page).locator(".operand")).toHaveCount(25);
  await workings(page).getByRole("button", { name: "Last page" }).click();
  await expect(workings(page)).toContainText("51–60 of 60");
  await drill(page, "E60");

  await page.keyboard.press("Escape");
  await openTab(page, "Events");
  await results(page).getByRole("button", { name: "Next page" }).click();
  await expect(results(page)).toContainText("51–60 of 60");
});

test("a problem leads to its cell, and a withheld figure to its cause", async ({ page }) => {
  await openExample(page, "basic-indicator");
  await enter(page, 4, "gross_income", "lots");
  await expect(shown(page, "capital")).toHaveText("—");
  await expect(shown(page, "capital")).not.toHaveAttribute("data-value");
  const picture = exhibit(page, "Gross income per year").locator("svg.picture");
  await expect(picture).toContainText("withheld");
  await expect(picture).toContainText("420m");
  await shown(page, "capital").click();
  await expect(workings(page)).toContainText("Withheld.");
  await workings(page).getByRole("button", { name: "Show the cause" }).click();
  await expect(workings(page).getByRole("navigation").getByRole("button").first()).toContainText("Capital");
  await expectAccessible(page, ".results");

  await results(page).getByRole("button", { name: /row 4/ }).click();
  await page.keyboard.type("380\n");
  await expect(shown(page, "capital")).toHaveAttribute("data-value", "60000000");
  await expect(workings(page)).not.toContainText("Withheld.");
});

test("the header says what the rules are, and that one is changed", async ({ page }) => {
  await page.goto("#/");
  await openFile(page, { ...exampleCase("basic-indicator"), overrides: { "basic.alpha": "20%" } });
  await expect(shown(page, "capital")).toHaveAttribute("data-value", "80000000");
  await expect(results(page).getByRole("button", { name: "Superseded rules" })).toBeVisible();
  await results(page).getByRole("button", { name: "Rules changed" }).click();
  await expect(results(page).getByRole("row").nth(1)).toContainText(/20%changed from 15/);
});

test("a figure that rests on an unverified rule is marked, and says why", async ({ page }) => {
  const group = { ...exampleCase("group"), rules: "basel-2.5" };
  group.settings.consolidation = "additive";
  await page.goto("#/");
  await openFile(page, group);
  await expect(shown(page, "capital")).toHaveClass(/is-unverified/);
  await shown(page, "capital").click();
  await expect(workings(page)).toContainText("† Unverified.");
  await results(page).getByRole("button", { name: "† Unverified rule" }).click();
  await expect(results(page).getByRole("row").nth(1)).toContainText("† Unverified.");
});
