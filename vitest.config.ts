import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

/** A file that replaces a module: vi.mock("node:fs", …). */
const MOCKS = /\bvi\.(?:mock|doMock)\(/;

const files = readdirSync("test", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name.replaceAll("\\", "/")}`);
const mocking = files.filter((file) => MOCKS.test(readFileSync(file, "utf8")));

/** The command finds its templates from where its bundle is, and must do so when it runs from its sources too. */
const asIfBundled = {
  name: "as-if-bundled",
  transform: (code: string, id: string) =>
    id.endsWith("/src/cli/root.ts") ? code.replaceAll("__dirname", JSON.stringify(resolve("dist"))) : undefined,
};

// Most of what a test allocates is soon garbage, and few of its functions repay optimising. Later versions of V8 lack that flag.
const patience = process.versions.v8.startsWith("11.3.") ? ["--interrupt-budget=800000"] : [];
const execArgv = ["--max-semi-space-size=32", ...patience];

// Many tests start a browser or LibreOffice, on a machine that may be small.
const common = { execArgv, testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: "test/setup.ts",
    // By default one core is left free, which on two cores is half the machine.
    maxWorkers: availableParallelism(),
    // Loading the sources takes longer than most files' tests, so files share them unless they replace one.
    projects: [
      { plugins: [asIfBundled], test: { ...common, name: "isolated", include: mocking } },
      {
        plugins: [asIfBundled],
        test: { ...common, name: "shared", include: ["test/**/*.test.ts"], exclude: mocking, isolate: false },
      },
    ],
  },
});
