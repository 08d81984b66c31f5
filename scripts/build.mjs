// Builds dist/: the command, the browser page, and the library with its types.
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { buildWeb } from "./build-web.mjs";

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
await buildWeb();

await build({ ...node, entryPoints: { index: "src/index.ts" }, chunkNames: "library/[name]-[hash]", packages: "external" });
process.exitCode = spawnSync(process.execPath, [join(dirname(require.resolve("typescript/package.json")), "bin/tsc")], {
  stdio: "inherit",
}).status;
