import { execFileSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

/** @type {string} */
const port = process.env.TEST_PORT ?? "8471";

/** @type {string} */
const chromium =
  process.env.CHROMIUM ??
  execFileSync("sh", ["-c", "command -v chromium || command -v chromium-browser || command -v google-chrome"], {
    encoding: "utf8",
  }).trim();

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    // A sub-path, since the site must work from any.
    baseURL: `http://127.0.0.1:${port}/workbench/`,
    viewport: { width: 1280, height: 720 },
    // It would answer before a test's own routes do. The tests of offline use let it in.
    serviceWorkers: "block",
    launchOptions: { executablePath: chromium },
  },
  webServer: { command: `node tests/browser/server.js ${port}`, port: Number(port) },
});
