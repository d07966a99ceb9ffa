import { defineConfig } from "@playwright/test";
import { obtainChromium } from "./e2e/chromium.ts";

const UNWANTED = [
  // Even headless, each window would load the address bar's pop-ups as pages of their own.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "InitialWebUI", "PreloadTopChromeWebUI"],
  // This list replaces Playwright's, so those of its entries that matter here are repeated.
  ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "HttpsUpgrades", "PaintHolding"],
  ...[
    "AimEnabled",
    "LensOverlay",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PreconnectToSearch",
  ],
];

export default defineConfig({
  testDir: "e2e",
  // Each has a server of its own, and one often waits while the other computes.
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  // WebGL is drawn in software, and shares the machine with the server's builds.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  use: {
    actionTimeout: 60_000,
    viewport: { width: 1280, height: 720 },
    screenshot: "only-on-failure",
    contextOptions: { reducedMotion: "reduce" },
    launchOptions: {
      executablePath: obtainChromium(),
      // Without the last, the whole page would be composed through that software too.
      args: [
        `--disable-features=${UNWANTED}`,
        "--use-angle=swiftshader",
        "--enable-unsafe-swiftshader",
        "--disable-gpu-compositing",
      ],
    },
  },
});
