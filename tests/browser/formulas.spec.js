// The workbook with formulas. The Rust tests recalculate it; this one checks that the page hands it over.
import { readFile } from "node:fs/promises";
import { inflateRawSync } from "node:zlib";
import { expect, test } from "./fixtures.js";
import { basicCase, expectCapital, openFile } from "./page.js";

/** One file of a zip archive. Its name first occurs in its own header, which is 30 bytes long and precedes its data. */
function unzipped(archive, name) {
  const start = archive.indexOf(name);
  return inflateRawSync(archive.subarray(start + name.length + archive.readUInt16LE(start - 2))).toString();
}

test("the workings download as a workbook whose figures are formulas", async ({ page }) => {
  await page.goto("#/examples/basic-indicator");
  await expectCapital(page, 60);
  await openFile(page, basicCase([["2023", "100"], ["2024", "200"], ["2025", "300"]]));
  await expectCapital(page, 30);
  await page.getByRole("button", { name: "Export", exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "Workings with live formulas" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("invented-bank-formulas.xlsx");
  const archive = await readFile(await download.path());
  expect(unzipped(archive, "xl/worksheets/sheet1.xml")).toMatch(/<f>Workings!B\d+<\/f><v>30000000<\/v>/);
  expect(unzipped(archive, "xl/worksheets/sheet4.xml")).toMatch(/<f>Inputs!\w+\*1000000<\/f><v>200000000<\/v>/);
  await expect(page.locator(".export-status", { hasText: "Making" })).toHaveCount(0);
});
