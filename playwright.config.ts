import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/browser.ts";

// The tests use the built page, served from a sub-path as a static host might.
const PORT = Number(process.env.BETASTEP_TEST_PORT ?? 4391);

export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: `http://localhost:${PORT}/course/betastep/`,
    // Without this, an action that hangs ends as a bare test timeout, which names no line.
    actionTimeout: 45_000,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: await launchOptions(),
  },
  webServer: { command: `npx vite preview --base /course/betastep/ --port ${PORT} --strictPort`, port: PORT },
});
