import { defineConfig } from "@playwright/test";
import { findChromium } from "./test/chromium.js";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  globalSetup: "./e2e/support/global-setup.ts",
  // The tests share one demo, and some of them change its float or faults.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 20_000 },
  // A test that needs its second try is reported as flaky.
  retries: 1,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  use: {
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findChromium(),
      args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
    },
  },
});
