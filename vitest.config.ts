import { defineConfig } from "vitest/config";
import { SHORT_LIVED } from "./apps/cli/test/short-lived.ts";

export default defineConfig({
  test: {
    include: ["{apps,packages}/*/test/**/*.test.ts"],
    // A worker's files share its loaded modules, their optimised code and the engine's cache. Projects would not.
    isolate: false,
    execArgv: SHORT_LIVED,
    // Vitest leaves a core free by default, which on two cores is half the machine.
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 300_000,
    globalSetup: ["apps/cli/test/compile-first.mjs"],
  },
});
