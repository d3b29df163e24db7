// Finds the functions that a first visit calls, by making some in Chromium.
import { chromium } from "@playwright/test";
import config from "../../playwright.config.js";

const LADDER = "#/examples/maturity-ladder";

/** Each of these gets a part of the program, which is enough for its addresses. The ladder leads the gallery. */
export const FIRST_VISITS = [["", "#/", LADDER], ["#/examples/whole-bank"]];

/** Nothing is sent there: the page's requests are answered from memory. */
const SITE = "http://127.0.0.1/";
const TYPES = { html: "text/html", js: "text/javascript", css: "text/css", wasm: "application/wasm", svg: "image/svg+xml" };

/** Runs in the page. A page that is being left may fetch nothing more. */
function leave() {
  for (const name of ["beforeunload", "visibilitychange", "pagehide"]) {
    const event = document.createEvent(name === "beforeunload" ? "BeforeUnloadEvent" : "Event");
    event.initEvent(name, true, true);
    document.dispatchEvent(event);
  }
}

/**
 * Looks at the gallery, opens the ladder, changes an amount, and comes back with the saved case.
 * @param {import("@playwright/test").Page} page
 */
async function visit(page) {
  await page.locator(`.examples a[href$="${LADDER}"]`).click();
  await page.locator('.grid [aria-rowindex="6"] [data-column="market_value"]').click();
  for (const key of [..."1234", "Enter"]) await page.keyboard.press(key);
  await page.evaluate(leave);
  await page.evaluate(() => (location.hash = "#/"));
  await page.locator(".examples").waitFor();
}

/**
 * @param {string[]} addresses
 * @param {(name: string) => Buffer | string | undefined} read The site, whose program traces its calls.
 * @param {number} count Of the program's functions.
 */
export async function calledFunctions(addresses, read, count) {
  const browser = await chromium.launch(config.use?.launchOptions);
  /** @type {Set<number>} */
  const called = new Set();
  try {
    for (const viewport of [{ width: 1280, height: 720 }, { width: 390, height: 844 }]) {
      const page = await browser.newPage({ viewport, serviceWorkers: "block" });
      await page.route("**/*", (route) => {
        const name = route.request().url().slice(SITE.length) || "index.html";
        const body = read(name);
        return body ? route.fulfill({ body, contentType: Reflect.get(TYPES, name.replace(/.*\./, "")) }) : route.abort();
      });
      for (const address of addresses.filter(Boolean)) {
        await page.goto("about:blank");
        await page.goto(SITE + address);
        await (address === "#/" ? visit(page) : page.locator(".outputs [data-value]").first().waitFor());
        await page.evaluate(leave);
        await page.waitForTimeout(300);
        const marks = await page.evaluate((count) => {
          // The message for a lost connection must not need the connection.
          dispatchEvent(new ErrorEvent("error", { error: new WebAssembly.RuntimeError("") }));
          return [...new Uint8Array(Reflect.get(self, "traced").memory.buffer, 0, count)];
        }, count);
        marks.forEach((mark, index) => mark && called.add(index));
      }
    }
  } finally {
    await browser.close();
  }
  return called;
}
