// Pictures as files, and the printed report.
import { readFile } from "node:fs/promises";
import { expect, test } from "./fixtures.js";
import { openFile } from "./page.js";
import { exampleCase, exhibit, openExample, openTab, results } from "./results.js";

const MARKUP = "<b>A&B</b>";

async function saved(page, picture, format) {
  await picture.getByRole("button", { name: "Save" }).click();
  const item = picture.getByRole("menuitem", { name: `Save as ${format}` });
  const [download] = await Promise.all([page.waitForEvent("download"), item.click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

async function openBankWithMarkup(page) {
  const bank = { ...exampleCase("sma-losses"), name: MARKUP };
  bank.tables.losses.rows[0][0] = MARKUP;
  await page.goto("#/");
  await openFile(page, bank);
  await openTab(page, "Losses");
}

/** Does what the browser does when it prints, without its dialog. */
async function print(page) {
  await page.evaluate(() => (window.print = () => window.dispatchEvent(new Event("beforeprint"))));
  await results(page).getByRole("button", { name: "Print" }).click();
  await page.emulateMedia({ media: "print" });
  return page.locator(".paper");
}

test("the dashboard's picture is saved under its own title", async ({ page }) => {
  await openExample(page, "whole-bank");
  const { name, bytes } = await saved(page, exhibit(page, "Dashboard"), "SVG");
  expect(name).toBe("capital-held-and-required.svg");
  expect(bytes.toString()).toContain("Combined buffer");
});

test("a picture is saved as an SVG that stands alone, and names stay text", async ({ page }) => {
  await openBankWithMarkup(page);
  const { name, bytes } = await saved(page, exhibit(page, "Losses per year"), "SVG");
  expect(name).toBe("losses-per-year.svg");
  const file = await page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, "image/svg+xml");
    const all = (selector) => [...svg.querySelectorAll(selector)];
    return {
      faults: all("parsererror, b, [class], [tabindex]").length,
      texts: all("text").map((element) => element.textContent),
      fills: [...new Set(all("rect").map((element) => element.getAttribute("fill")))],
    };
  }, bytes.toString());
  expect(file.faults).toBe(0);
  // The losses of 2014 are 4.5, 0.2, 0.3, 80 and 149 millions.
  expect(file.texts).toEqual(expect.arrayContaining(["Losses per year", "2014", "234m"]));
  expect(file.texts.at(-1)).toContain(MARKUP);
  // The background, and three series.
  expect(file.fills).toEqual(Array(4).fill(expect.stringMatching(/^rgb\(/)));
});

test("a name with markup stays text in a picture and its file", async ({ page }) => {
  const columns = ["instrument", "name", "currency", "market_value"];
  const positions = { columns, rows: [["commodity", MARKUP, "CHF", "100"]] };
  await page.goto("#/");
  await openFile(page, { version: 1, calculator: "market", rules: "swiss-1997", tables: { positions } });
  const bars = exhibit(page, "Positions by commodity");
  await expect(bars.locator("svg.picture")).toContainText(MARKUP);
  const text = (await saved(page, bars, "SVG")).bytes.toString();
  expect(text).toContain(">&lt;b&gt;A&amp;B&lt;/b&gt;</text>");
  expect(text).not.toContain("<b>");
});

test("a picture is saved as a PNG with its bars in it", async ({ page }) => {
  await openExample(page, "sma-losses");
  const picture = exhibit(page, "Losses per year");
  const bar = await picture.locator("rect.third").last().evaluate((rect) => getComputedStyle(rect).fill);
  const { name, bytes } = await saved(page, picture, "PNG");
  expect(name).toBe("losses-per-year.png");
  const { width, share } = await page.evaluate(
    async ([base64, colour]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const wanted = colour.match(/\d+/g).map(Number);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) count += wanted.every((level, index) => data[at + index] === level);
      return { width: image.width, share: (4 * count) / data.length };
    },
    [bytes.toString("base64"), bar],
  );
  expect(width).toBeGreaterThan(1500);
  expect(share).toBeGreaterThan(0.02);
});

test("the printed report has inputs, pictures, workings and rules, on white", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await openBankWithMarkup(page);
  const paper = await print(page);
  await expect(paper.getByRole("heading", { level: 1 })).toHaveText(MARKUP);
  await expect(results(page)).toBeHidden();
  await expect(paper).toHaveCSS("color", "rgb(27, 32, 41)");
  await expect(paper.getByRole("button")).toHaveCount(0);
  const chapter = (name) => paper.locator(".chapter", { has: page.getByRole("heading", { name, level: 2, exact: true }) });
  await expect(chapter("Inputs").getByRole("row", { name: `2 ${MARKUP} 2014-02-15 4.5` })).toBeVisible();
  await expect(chapter("Losses").locator("svg.picture")).toContainText("234m");
  await expect(chapter("Buckets").locator("svg.picture")).toContainText("This bank");
  await expect(chapter("Workings").getByRole("row", { name: /^Loss component = .*3,065,000,000$/ })).toBeVisible();
  await expect(chapter("Rules")).toContainText("11%");
});
