// The import preview and the exports. All data is invented, and capital is 15% of the average gross income.
import { readFile } from "node:fs/promises";
import { expect, expectAccessible, test } from "./fixtures.js";
import { BASIC, basicCase, cell, column, downloaded, enter, expectCapital, openFile, paste } from "./page.js";

const INCOME = "Bank X\r\n\r\nGeschäftsjahr;Bruttoertrag (Mio.);Abteilung\r\n2023;1.000;a\r\n2024;2.000,0;b\r\n2025;3.000;c\r\nSumme;6.000;\r\n";

const DOWNLOAD = "Download table or template";

const preview = (page) => page.getByRole("dialog");
const confirm = (page) => preview(page).getByRole("button", { name: /^Import/ });
const list = (page, name) => preview(page).getByRole("combobox", { name, exact: true });
const expectPicked = (page, name, label) => expect(list(page, name).locator("option:checked")).toHaveText(label);
const pick = (page, name, label) => list(page, name).selectOption({ label });

const choose = (page, content, name = "table.csv") =>
  page.locator("#table-file").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

async function save(page, menu, item) {
  await page.getByRole("button", { name: menu, exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: item }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

test.beforeEach(async ({ page }) => {
  await page.goto(BASIC);
  await expectCapital(page, 60);
});

test("a file in UTF-16 is read, and one that is not valid in the chosen encoding is refused", async ({ page }) => {
  await choose(page, Buffer.from(`\ufeff${INCOME}`, "utf16le"));
  await expectPicked(page, "Encoding", "UTF-16");
  await expectPicked(page, "Column for Geschäftsjahr", "Year");
  await preview(page).getByRole("button", { name: "Cancel" }).click();
  await choose(page, Buffer.from(INCOME, "latin1"));
  await pick(page, "Encoding", "UTF-8");
  await expect(preview(page)).toContainText("not valid UTF-8");
});

test("the preview shows what was detected, how columns map and what is left out", async ({ page }) => {
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  await choose(page, Buffer.from(INCOME, "latin1"));
  await expectPicked(page, "Encoding", "Windows-1252");
  await expectPicked(page, "Separator", "Semicolon");
  await expectPicked(page, "Header", /^Row 3/);
  await expectPicked(page, "Decimal mark", /^Comma/);
  await expectPicked(page, "Column for Bruttoertrag (Mio.)", "Gross income");
  await expect(preview(page)).toContainText("Row 7 is the total");
  await expect(preview(page)).toContainText("“Abteilung” is ignored");
  await expectAccessible(page);
  await confirm(page).click();
  await expectCapital(page, 300);
  expect(requests.filter((url) => url.includes("workbook"))).toEqual([]);
  await page.getByRole("button", { name: "Undo" }).click();
  await expectCapital(page, 60);
});

test("the user can change what was detected, and cancel", async ({ page }) => {
  await choose(page, INCOME);
  await pick(page, "Totals and notes", "Read as data");
  await expect(confirm(page)).toHaveText("Import 4 rows");
  await expect(preview(page)).toContainText("Row 7, Year: “Summe” is not a number");
  await pick(page, "Separator", "Tab");
  await expect(confirm(page)).toBeDisabled();
  await preview(page).getByRole("button", { name: "Cancel" }).click();
  await expect(preview(page)).toHaveCount(0);
  await expectCapital(page, 60);
});

test("a dropped file with a lone separator asks before it imports", async ({ page }) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["year;gross income (m)\n2023;1,000\n2024;2,000\n2025;3,000\n"], "dropped.csv"));
    return transfer;
  });
  await page.locator(".tables").dispatchEvent("drop", { dataTransfer });
  await expect(preview(page)).toContainText("Does “1,000” mean 1000 or 1.000?");
  await expect(confirm(page)).toBeDisabled();
  await expectAccessible(page);
  await preview(page).getByRole("button", { name: "1000 (decimal point)" }).click();
  await confirm(page).click();
  await expectCapital(page, 300);
});

test("a pasted table goes through the preview and can be added below", async ({ page }) => {
  await openFile(page, basicCase([["2023", "100"]]));
  await expect(cell(page, 2, "gross_income")).toHaveText("100");
  await cell(page, 2, "year").click();
  await paste(page, "Line\t2024\t2025\nGross income\t200\t300\n");
  await expectPicked(page, "Header", "Down the side");
  await list(page, "Present rows").selectOption("append");
  await confirm(page).click();
  await expectCapital(page, 30);
});

test("pasted cells in doubt ask, and then go under the cursor", async ({ page }) => {
  await openFile(page, basicCase([["2023", "1"], ["2024", "1"], ["2025", "1"]]));
  await expect(cell(page, 2, "gross_income")).toHaveText("1");
  await cell(page, 2, "gross_income").click();
  await paste(page, "1.000\r\n2.000\r\n3.000\r\n");
  await preview(page).getByRole("button", { name: "1000 (decimal comma)" }).click();
  await expectCapital(page, 300);
  await expect(cell(page, 4, "gross_income")).toHaveText("3000");
});

test("a file in units is not scaled by a case in millions, once the user says so", async ({ page }) => {
  await choose(page, "year,gross_income\n2023,100000000\n2024,200000000\n2025,300000000\n");
  await expect(preview(page)).toContainText("This case takes amounts in millions");
  await preview(page).getByRole("button", { name: "They are in units" }).click();
  await confirm(page).click();
  await expectCapital(page, 30);
});

test("dated losses with odd headers, in millions, load through the preview", async ({ page }) => {
  await page.goto("#/examples/sma-ten-years");
  await page.locator("#table-losses").click();
  await choose(page, "%Y-%m-%d;FIRES\n2021-01-03;1.61374817\n2021-01-04;2.013704246\n2024-12-31;4.5\n");
  await expectPicked(page, "Column for %Y-%m-%d", "Date");
  await expectPicked(page, "Column for FIRES", "Gross loss");
  await expect(preview(page)).toContainText("matched by their cells");
  await pick(page, "Column for FIRES", "Recovery");
  await expectPicked(page, "Column for FIRES", "Recovery");
  await pick(page, "Column for FIRES", "Gross loss");
  await pick(page, "Unit of FIRES", "Millions");
  await confirm(page).click();
  await expect(cell(page, 2, "gross_loss")).toHaveText("1.61374817m");
  await expect(cell(page, 4, "date")).toHaveText("2024-12-31");
});

test("every bad cell is listed, and stays in the grid to be mended", async ({ page }) => {
  const rows = Array.from({ length: 60 }, (_, index) => `${1960 + index},#N/A\n`);
  await choose(page, `year,gross_income\n${rows.join("")}`);
  await preview(page).getByRole("button", { name: /^Show more/ }).click();
  await expect(preview(page).getByText("is a spreadsheet's error")).toHaveCount(60);
  await confirm(page).click();
  await expect(column(page, "gross_income").first()).toContainText("#N/A");
});

for (const name of ["book.xlsx", "book.xls", "book.ods"]) {
  test(`the sheets of ${name} can be chosen`, async ({ page }) => {
    await choose(page, await readFile(`tests/files/${name}`), name);
    await expectPicked(page, "Import the sheet Verluste into", "Losses");
    await expect(confirm(page)).toHaveText("Import 2 rows");
    await expectAccessible(page);
    await pick(page, "Import the sheet Old into", "Losses");
    await expectPicked(page, "Import the sheet Verluste into", "Leave out");
    await confirm(page).click();
    await expect(cell(page, 2, "date")).toHaveText("2024-03-04");
  });
}

test("a damaged workbook explains itself and changes nothing", async ({ page }) => {
  await choose(page, (await readFile("tests/files/book.xlsx")).subarray(0, 3000), "book.xlsx");
  await expect(preview(page).getByRole("alert")).toContainText("damaged or cut off");
  await expect(confirm(page)).toBeDisabled();
  await page.keyboard.press("Escape");
  await expectCapital(page, 60);
});

test("all inputs go to a workbook and come back, with their settings", async ({ page }) => {
  await openFile(page, basicCase([["2023", "100"], ["2024", "200"], ["2025", "300"]]));
  await expectCapital(page, 30);
  const { name, bytes } = await save(page, "Export", "All inputs as a workbook");
  expect(name).toBe("invented-bank-inputs.xlsx");
  await openFile(page, basicCase([["2025", "7"]], { settings: {} }));
  await expect(cell(page, 2, "gross_income")).toHaveText("7");
  await choose(page, bytes, name);
  await confirm(page).click();
  await expectCapital(page, 30);
});

test("results, tables and templates download, and a formula stays text", async ({ page }) => {
  expect(String((await save(page, "Export", "Results as CSV")).bytes)).toMatch(/,60000000,\w+,.*,capital\r\n/);
  expect((await save(page, "Export", "Results as a workbook")).bytes.subarray(0, 2).toString()).toBe("PK");
  await enter(page, 2, "gross_income", "=1+1");
  await page.getByRole("button", { name: DOWNLOAD }).click();
  await expectAccessible(page);
  expect(await downloaded(page, page.getByRole("menuitem", { name: "This table as CSV" }))).toContain(",'=1+1");
  for (const item of ["Template as CSV", "Template as a workbook"]) {
    const { name, bytes } = await save(page, DOWNLOAD, item);
    await choose(page, bytes, name);
    await expect(confirm(page)).toHaveText("Import 6 rows");
    await page.keyboard.press("Escape");
  }
});
