// Builds the command: dist/cli.js, and in dist/command/ the chunks that it reads as they are first asked for.
import { execFile } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { rolldown } from "rolldown";
import { quickerSyntax } from "./quicker-syntax.mjs";

/** Too large to bundle, and loaded from node_modules. */
export const PACKAGES = ["xlsx", "docx", "unpdf"];

/** Each of these is a chunk without any of our code, which the tests' warm process can therefore keep. */
const LIBRARY = /node_modules[\\/](yaml|zod|handlebars|remark|unified)/;

/** Commander imports this module at its start. Load it only when it is used, since few runs start a process. */
const lazyChildProcess = {
  name: "lazy-child-process",
  resolveId: {
    filter: { id: /^node:child_process$/ },
    handler: (_, importer) => (importer.includes("commander") ? "lazy:child_process" : null),
  },
  load: {
    filter: { id: /^lazy:child_process$/ },
    handler: () => `module.exports = new Proxy({}, { get: (_, key) => require("child_process")[key] });`,
  },
};

/** A chunk as the launcher wants it: one function, in ASCII. */
const asFunction = (code) =>
  `(function(require,__dirname,exports){${code.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n})`;

export async function buildCommand() {
  const bundle = await rolldown({
    input: { main: "src/cli/main.ts" },
    platform: "node",
    transform: { target: "node20" },
    external: PACKAGES,
    preserveEntrySignatures: false,
    plugins: [lazyChildProcess, quickerSyntax],
  });
  const { output } = await bundle.generate({
    format: "cjs",
    strict: true,
    dynamicImportInCjs: false,
    chunkFileNames: "[name].js",
    topLevelVar: true,
    // Names are kept, for the stack that YAKKAN_DEBUG shows.
    minify: { compress: false, mangle: false },
    comments: { legal: true, annotation: false, jsdoc: false },
    // The code that every run needs is one chunk, because a call within a chunk is quicker than one through an export.
    codeSplitting: {
      groups: [
        { name: "core", tags: ["$initial"], test: (id) => !/cli[\\/]main\.ts$/.test(id) },
        { debugName: "libraries", name: (id) => LIBRARY.exec(id)?.[1] ?? null },
      ],
    },
  });
  mkdirSync("dist/command");
  for (const { fileName, code } of output) writeFileSync(`dist/command/${fileName}`, asFunction(code));
  copyFileSync("scripts/launcher.cjs", "dist/cli.js");
  chmodSync("dist/cli.js", 0o755);
  // Node starts CommonJS sooner than a module.
  writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
}

/** Runs the command, so that the code caches hold the functions that such runs call. */
export async function warmCaches() {
  const run = (cwd, ...args) =>
    promisify(execFile)(process.execPath, [resolve("dist/cli.js"), ...args], {
      cwd,
      env: { ...process.env, YAKKAN_WRITE_CACHE: "1" },
    });
  const scratch = mkdtempSync(join(tmpdir(), "yakkan-build-"));
  await run(scratch, "diff", ...["old.txt", "new.md"].map((name) => resolve("scripts/warm-up", name)), "-o", "table.html");
  rmSync(scratch, { recursive: true });
  // Findings in the example workspace must not stop the build. The tests report them.
  await run(".", "check").catch(() => undefined);
}
