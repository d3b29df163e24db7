// Cases that are calculated in slices. The data is invented, and the expected figures are the command's.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { book } from "../../benches/books.js";
import { expect, test } from "./fixtures.js";
import { capital, cell, enter, tab } from "./page.js";
import { openExample } from "./results.js";

const preview = (page) => page.getByRole("dialog");
const confirm = (page) => preview(page).getByRole("button", { name: /^Import \d/ });

function commandCapital({ id, table }, csv) {
  const file = test.info().outputPath("rows.csv");
  writeFileSync(file, csv);
  const call = ["run", `static/examples/${id}.json`, "--table", `${table}=${file}`, "--json"];
  return JSON.parse(execFileSync(`${process.env.CARGO_TARGET_DIR ?? "target"}/debug/basel`, call, { maxBuffer: 1e8 })).figures.capital;
}

/** The file with another amount in its first row. */
function withAmount({ csv, amount }, text) {
  const [header, first, ...rest] = csv.split("\n");
  return [header, first.split(",").with(header.split(",").indexOf(amount), text).join(","), ...rest].join("\n");
}

async function choose(page, { id, table, csv }) {
  await openExample(page, id);
  await tab(page, new RegExp(`^${table}`, "i")).click();
  await page.locator("#table-file").setInputFiles({ name: "rows.csv", mimeType: "text/csv", buffer: Buffer.from(csv) });
}

const expectCapital = (page, value) => expect(capital(page)).toHaveAttribute("data-value", value, { timeout: 60_000 });

/** Runs in the page. Every chance to pause is taken, and `hold` keeps the work suspended until `release`. */
function controlSlices() {
  let [time, held] = [Date.now(), null];
  Date.now = () => (time += 50);
  const { Suspending } = WebAssembly;
  WebAssembly.Suspending = function (turn) {
    return new Suspending(() => held?.then(turn) ?? turn());
  };
  window.hold = () => void (held = new Promise((release) => (window.release = release)));
}

for (const kind of ["positions", "sensitivities", "exposures", "losses"]) {
  test(`${kind} give the command's figure, however often their calculation is interrupted`, async ({ page }) => {
    const rows = book(kind, 6000);
    await page.addInitScript(controlSlices);
    await choose(page, rows);
    await confirm(page).click();
    await expectCapital(page, commandCapital(rows, rows.csv));
    await enter(page, 2, rows.amount, "987654321");
    await expectCapital(page, commandCapital(rows, withAmount(rows, "987654321")));
  });
}

test("the page takes input while it calculates, and ends on the latest", async ({ page }) => {
  const rows = book("positions", 6000);
  await page.addInitScript(controlSlices);
  await choose(page, rows);
  await confirm(page).click();
  await expectCapital(page, commandCapital(rows, rows.csv));

  await page.evaluate(() => window.hold());
  await enter(page, 2, rows.amount, "1");
  await expect(page.locator(".outputs").getByRole("progressbar")).toBeVisible();
  await expect(page.locator(".outputs")).toHaveAttribute("aria-busy", "true");
  await enter(page, 2, rows.amount, "55555");
  await expect(cell(page, 2, rows.amount)).toHaveText("55555");
  await page.evaluate(() => window.release());
  const expected = commandCapital(rows, withAmount(rows, "55555"));
  await expectCapital(page, expected);
  await expect(page.getByRole("progressbar")).toBeHidden();
  await page.reload();
  await expectCapital(page, expected);
});

test("an import shows its progress, and can be cancelled on the way", async ({ page }) => {
  const rows = book("losses", 6000);
  await page.addInitScript(controlSlices);
  await page.addInitScript(() => window.hold());
  await choose(page, rows);
  await expect(preview(page).getByRole("progressbar", { name: "Reading the file" })).toHaveAttribute("value", /^[1-9]\d?$/);
  const before = await capital(page).getAttribute("data-value");
  await preview(page).getByRole("button", { name: "Cancel" }).click();
  await page.evaluate(() => window.release());
  await expect(preview(page)).toBeHidden();
  await expectCapital(page, before);
  await expect(page).toHaveURL(/examples/);
});

test("a large file cannot be imported until a new choice is worked out", async ({ page }) => {
  const rows = book("positions", 6000);
  await page.addInitScript(controlSlices);
  await choose(page, { ...rows, csv: `A title above the header\n${rows.csv}` });
  await expect(confirm(page)).toBeEnabled();
  await page.evaluate(() => window.hold());
  await preview(page).getByRole("combobox", { name: "Decimal mark" }).selectOption({ index: 1 });
  await expect(confirm(page)).toBeDisabled();
  await page.evaluate(() => window.release());
  await confirm(page).click();
  await expectCapital(page, commandCapital(rows, rows.csv));
});

test("a browser that cannot suspend a call gives the same figures", async ({ page }) => {
  const rows = book("positions", 6000);
  await page.addInitScript(() => delete WebAssembly.Suspending);
  await choose(page, rows);
  await confirm(page).click();
  await enter(page, 2, rows.amount, "55555");
  await expectCapital(page, commandCapital(rows, withAmount(rows, "55555")));
});

test("a long table draws its far columns below their headings once they are scrolled to", async ({ page }) => {
  const rows = book("exposures", 600);
  await choose(page, rows);
  await confirm(page).click();
  await expect(tab(page, /^Exposures/)).toContainText("600");
  const heading = page.locator('.grid [role="columnheader"]').last();
  const last = page.locator(`.grid [aria-rowindex="3"] [data-index="${await heading.getAttribute("data-index")}"]`);
  await expect(last).toHaveCount(0);
  await page.locator(".grid-scroller").evaluate((scroller) => (scroller.scrollLeft = scroller.scrollWidth));
  await expect(last).toBeInViewport();
  expect((await last.boundingBox()).x).toBe((await heading.boundingBox()).x);
});
