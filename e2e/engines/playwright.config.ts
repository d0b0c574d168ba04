import { defineConfig } from "@playwright/test";

// Playwright only runs these tests. It cannot drive the Firefox and WebKit that Debian ships.
export default defineConfig({
  testMatch: "*.tour.ts",
  outputDir: "../../test-results/tour",
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  projects: [{ name: "chromium" }, { name: "firefox" }, { name: "webkit" }],
});
