// Drives lessons and presentations.
import { readFileSync, readdirSync } from "node:fs";
import { expect } from "./fixtures.js";
import { results } from "./results.js";

export const lessons = readdirSync("static/lessons").map((file) => ({
  id: file.slice(0, -".json".length),
  ...JSON.parse(readFileSync(`static/lessons/${file}`, "utf8")),
}));

export const lesson = (page) => page.getByRole("region", { name: "Lesson", exact: true });

export const headline = (page) => results(page).locator(".capital-value [data-figure]");

export const expectStep = (place, title) =>
  expect(place.getByRole("heading", { name: title, exact: true, level: 2 })).toBeVisible();

export const storedCases = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("basel-workbench/case/")).length);

export async function present(page, address) {
  if (address) await page.goto(address);
  await page.getByRole("button", { name: "Present" }).click();
  await expect(page.getByRole("button", { name: "End the presentation" })).toBeVisible();
}
