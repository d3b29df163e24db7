// The loans are invented. Expected values are worked out in the comments, under final Basel III.
import { expect, expectAccessible, test } from "./fixtures.js";
import { cell, downloaded, enter, openFile, paste, press, tab } from "./page.js";
import { exhibit, openExample, openTab, results, shown, strayTexts, workings } from "./results.js";

const form = (page) => page.locator(".form");
const field = (page, name) => form(page).getByLabel(name, { exact: true });
const view = (page, name) => page.getByRole("group", { name: "View" }).getByRole("button", { name });
const picker = (page) => results(page).getByRole("combobox", { name: "Exposure" });
const path = (page) => exhibit(page, "From amount to capital");
const drawn = (picture, name) => picture.locator("svg.picture").getByRole("button", { name }).first();

const capital = async (page) => Number((await shown(page, "capital").getAttribute("data-value")) ?? NaN);
const expectCapital = (page, amount) => expect.poll(() => capital(page)).toBeCloseTo(amount, 0);

async function openBook(page, columns, rows, tables = {}) {
  await page.goto("#/");
  const book = { version: 1, name: "Invented bank", calculator: "credit", rules: "basel-2017" };
  await openFile(page, { ...book, settings: { currency: "EUR" }, tables: { exposures: { columns, rows }, ...tables } });
  await expect(shown(page, "capital")).toHaveAttribute("data-value", /\d/);
}

async function openLoans(page, count) {
  const rows = Array.from({ length: count }, (_, index) => [`Loan ${index + 1}`, "corporate", `${index + 1}m`, "A"]);
  await openBook(page, ["id", "class", "amount", "rating"], rows);
  await openTab(page, "Exposure");
}

test("a newcomer fills in the form by keyboard, adds a guarantee, and undoes it", async ({ page }) => {
  await page.goto("#/new/credit");
  await expect(field(page, "Class")).toBeFocused();
  await expect(field(page, "Rating")).toHaveCount(0);
  await page.keyboard.type("Company");
  await press(page, "Tab");
  await page.keyboard.type("1m");
  await expect(form(page).locator(".field", { hasText: "Needed" }).locator("label")).toHaveText("Rating");
  await expectAccessible(page);
  await field(page, "Rating").selectOption("A");
  // 1m × 50% × 8%.
  await expectCapital(page, 40_000);

  await field(page, "Amount").fill("1x");
  await expect(field(page, "Amount")).toHaveAccessibleDescription(/“1x”/);
  await press(page, "Control+z");
  await expect(field(page, "Amount")).toHaveValue("1m");

  await tab(page, "Cover").click();
  await field(page, "Kind").selectOption("guarantee");
  await field(page, "Amount").fill("400000");
  await field(page, "Provider or issuer").selectOption("sovereign");
  await field(page, "Rating").selectOption("AAA");
  // 400,000 at 0%, and 600,000 × 50% × 8%.
  await expectCapital(page, 24_000);
  await page.getByRole("button", { name: "Delete row" }).click();
  await expectCapital(page, 40_000);
  await press(page, "Control+z");
  await expectCapital(page, 24_000);
});

test("the form has the fields that its row reads, and the grid the same cells", async ({ page }) => {
  await openLoans(page, 1);
  await expect(picker(page)).toHaveCount(0);
  await expect(field(page, "PD")).toHaveCount(0);
  await field(page, "Approach").selectOption("irb-foundation");
  await expect(field(page, "PD")).toBeVisible();
  await expect(field(page, "Rating")).toHaveAccessibleDescription("Not read, since “Approach” is “Foundation IRB”.");
  await field(page, "Approach").selectOption("");

  await page.getByRole("button", { name: "More fields" }).click();
  await field(page, "Provisions").pressSequentially("200000");
  // 800,000 × 50% × 8%.
  await expectCapital(page, 32_000);
  await page.getByRole("button", { name: "More fields" }).click();
  await expect(field(page, "Provisions")).toHaveValue("200000");

  await page.getByRole("button", { name: "Add row" }).click();
  await expect(field(page, "Class")).toBeFocused();
  await field(page, "Class").selectOption("cash");
  await field(page, "Amount").fill("5");
  await page.locator(".inputs").getByRole("button", { name: "Previous row" }).click();
  await expect(field(page, "ID")).toHaveValue("Loan 1");

  await view(page, "Table").click();
  await expect(cell(page, 2, "provisions")).toHaveText("200000");
  await expect(cell(page, 2, "rating")).not.toHaveClass(/unread/);
  await expect(cell(page, 3, "rating")).toHaveClass(/unread/);
  await expect(cell(page, 2, "pd")).toHaveCount(0);
  await page.locator("#setting-approach").selectOption("irb-advanced");
  await expect(cell(page, 2, "lgd")).not.toHaveClass(/unread/);
});

test("a table pasted into the form goes to the importer, and opens as a table", async ({ page }) => {
  await page.goto("#/new/credit");
  await field(page, "ID").focus();
  await paste(page, "id\tclass\tamount\trating\nA\tcorporate\t1000\tAA\nB\tcorporate\t1000\tBB\n");
  await page.getByRole("dialog").locator(".button.primary").click();
  await expect(cell(page, 3, "id")).toHaveText("B");
  // (20% + 100%) × 1,000 × 8%.
  await expectCapital(page, 96);
});

test("the picker steps, searches, follows the grid and outlives an edit", async ({ page }) => {
  await openLoans(page, 120);
  await results(page).getByRole("button", { name: "Next exposure" }).click();
  await expect(picker(page)).toHaveValue("Loan 2");
  await picker(page).click();
  await page.keyboard.type("n 11");
  await expect(results(page).getByRole("option")).toHaveCount(11);
  await expectAccessible(page);
  await press(page, "ArrowDown", "Enter");
  await expect(picker(page)).toHaveValue("Loan 110");
  // 110m × 50% × 8%.
  await expect(drawn(path(page), /: 4,400,000 EUR$/)).toBeVisible();

  await page.getByRole("button", { name: "Delete row" }).click();
  await expect(results(page).locator(".stepper")).toContainText("109 of 119");
  await expect(picker(page)).toHaveValue("Loan 110");

  await cell(page, 4, "id").click();
  await expect(picker(page)).toHaveValue("Loan 4");
  await page.keyboard.type("Loan 2");
  await expect(results(page).locator(".stepper")).toContainText("3 of 119");
  await enter(page, 5, "id", "<b>Mill</b>");
  await press(page, "ArrowUp");
  await expect(picker(page)).toHaveValue("<b>Mill</b>");
  await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
  await expect(page.locator(".paper p.exhibit-place")).toHaveText("<b>Mill</b>");
});

test("the path shows each part at its weight, and its workings follow an edit", async ({ page }) => {
  const loan = ["Line", "corporate", "commitment", "5000000", "BB"];
  const covers = { columns: ["name", "instrument", "amount", "class", "rating"], rows: [["Guarantor", "guarantee", "800000", "bank", "A"]] };
  await openBook(page, ["id", "class", "instrument", "amount", "rating"], [loan], { covers });
  await openTab(page, "Exposure");
  // 40% of 5m is 2m: 800,000 at 30% and 1.2m at 100%, or 1.44m. 8% of that is 115,200.
  for (const text of ["40%", "2,000,000", "30%", "240,000", "1,200,000", "1,440,000", "115,200"]) {
    await expect(path(page).locator("text").getByText(text, { exact: true }).first()).toBeVisible();
  }
  await drawn(path(page), /^Uncovered, amount: 1,200,000/).click();
  await field(page, "Amount").fill("6000000");
  await expect(workings(page)).toContainText("1,600,000");

  await path(page).getByRole("button", { name: "Save" }).click();
  expect(await downloaded(page, path(page).getByRole("menuitem", { name: "Save as SVG" }))).toContain(">Line<");
  await page.setViewportSize({ width: 360, height: 740 });
  await expect.poll(() => strayTexts(page)).toEqual([]);
  await field(page, "Amount").fill("");
  await expect(path(page).locator("svg.picture")).toContainText("withheld");
});

test("a loan moves along the IRB curve", async ({ page }) => {
  await openExample(page, "credit-irb-curve");
  const curve = exhibit(page, "The IRB curve").locator("svg.picture");
  for (const [name, text] of Object.entries({ PD: "1%", LGD: "45%", Maturity: "2.5y", "Yearly sales": "50m" })) {
    await field(page, name).fill(text);
  }
  // R = 0.19278 and b = 0.13749, so K = 45% × (14.027% − 1%) ÷ (1 − 1.5b) = 7.385%, and 12.5 K = 92.32%.
  await expect(curve).toContainText("92.32%");
  // R = 0.23704 and b = 0.28612, so K = 45% × (2.044% − 0.05%) ÷ (1 − 1.5b) = 1.572%.
  await field(page, "PD").fill("0.05%");
  await expect(curve).toContainText("19.65%");
  expect(await strayTexts(page)).toEqual([]);
  await expectAccessible(page);
});

test("the add-on tree leads to a swap", async ({ page }) => {
  await openExample(page, "credit-each-approach", "Add-ons");
  await page.getByRole("button", { name: "Tables" }).click();
  await page.getByRole("menuitem", { name: /^Derivatives/ }).click();
  await expect(cell(page, 2, "id")).toHaveText("Payer swap");
  // 50m × (1 − e^−0.35) ÷ 5% = 295.312m, and −30m × (1 − e^−0.15) ÷ 5% = −83.575m.
  // In neighbouring buckets: 0.5% × √(295.312² + 83.575² − 1.4 × 295.312 × 83.575) = 1.221m.
  const tree = exhibit(page, "Add-ons of derivatives");
  await expect(tree.locator("svg.picture")).toContainText("1,221,074");
  // With one asset class and one currency, it opens at the maturities.
  await expect(tree.getByRole("navigation", { name: "Levels" })).toContainText(/Interest.*CHF/);
  await drawn(tree, "Open Long maturities").click();
  // 0.5% × 295,311,910.
  await expect(drawn(tree, "Add-on, Payer swap: 1,476,559.55 CHF")).toBeVisible();
});
