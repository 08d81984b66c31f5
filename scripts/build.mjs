// Builds dist/: the command, and the library with its types.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const node = { outdir: "dist", bundle: true, splitting: true, format: "esm", platform: "node", target: "node20" };

rmSync("dist", { recursive: true, force: true });

await build({
  ...node,
  entryPoints: { cli: "src/cli/main.ts" },
  chunkNames: "cli/[name]-[hash]",
  external: ["xlsx", "docx", "unpdf", "iconv-lite"],
  banner: { js: '#!/usr/bin/env node\nimport{createRequire as __cr}from"node:module";const require=__cr(import.meta.url);' },
});
chmodSync("dist/cli.js", 0o755);

await build({ ...node, entryPoints: { index: "src/index.ts" }, chunkNames: "library/[name]-[hash]", packages: "external" });
execFileSync(process.execPath, [join(dirname(require.resolve("typescript/package.json")), "bin/tsc")], { stdio: "inherit" });
