import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** A file that replaces a module, itself or through test/cli/in-process.ts: vi.mock("node:fs", …). */
const MOCKS = /\bvi\.(?:mock|doMock)\(|\/in-process\.ts"/;

const files = readdirSync("test", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name.replaceAll("\\", "/")}`);
const mocking = files.filter((file) => MOCKS.test(readFileSync(file, "utf8")));

// Many tests start a browser or LibreOffice, on a machine that may be small.
const limits = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: "test/setup.ts",
    // By default one core is left free, which on two cores is half the machine.
    maxWorkers: availableParallelism(),
    // Loading the sources takes longer than most files' tests, so files share them unless they replace one.
    projects: [
      { test: { ...limits, name: "isolated", include: mocking } },
      { test: { ...limits, name: "shared", include: ["test/**/*.test.ts"], exclude: mocking, isolate: false } },
    ],
  },
});
