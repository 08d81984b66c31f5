import { defineConfig } from "vitest/config";

// Many tests start the built command, or a browser, on a machine that may be small.
export default defineConfig({
  test: { include: ["test/**/*.test.ts"], globalSetup: "test/setup.ts", testTimeout: 120_000, hookTimeout: 120_000 },
});
