import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { packagedTexts } from "./scripts/packaged.mjs";

/** The command finds its templates from where its bundle is, and must do so when it runs from its sources too. */
const asIfBundled = {
  name: "as-if-bundled",
  transform: (code: string, id: string) =>
    id.endsWith("/src/cli/root.ts") ? code.replaceAll("__dirname", JSON.stringify(resolve("dist"))) : undefined,
};

// Most of what a test allocates is soon garbage, and few of its functions repay optimising. Later versions of V8 lack that flag.
const patience = process.versions.v8.startsWith("11.3.") ? ["--interrupt-budget=800000"] : [];

/** The files that take longest. Begun last, one would leave the other cores idle. */
const LONGEST = [
  "timeline/published",
  "web/page",
  "web/year",
  "write/open-xml",
  "web/work",
  "cli/show",
  "package",
  "exchange/word/merge",
  "cli/notice",
  "layout/tracked-page",
];

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number =>
      Number(LONGEST.some((name) => moduleId.endsWith(`/test/${name}.test.ts`)));
    return (await super.sort(files)).toSorted((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  plugins: [asIfBundled],
  define: packagedTexts(),
  test: {
    include: ["test/**/*.test.ts"],
    sequence: { sequencer: LongestFirst },
    globalSetup: "test/setup.ts",
    // By default one core is left free, which on two cores is half the machine.
    maxWorkers: availableParallelism(),
    // Loading the sources takes longer than most files' tests, so files share them. vi.mock therefore has no effect: use vi.spyOn.
    isolate: false,
    execArgv: ["--max-semi-space-size=32", ...patience],
    // Many tests start a browser or LibreOffice, on a machine that may be small.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
