// Builds dist/: the command, the browser page, and the library with its types.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { buildWeb } from "./build-web.mjs";

const node = { bundle: true, platform: "node", target: "node20" };

function run(args, env) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env: { ...process.env, ...env } });
  if (status === 0) return;
  console.error(stdout + stderr);
  process.exitCode = 1;
}

/** Commander asks for this module at once, and loading it would cost every run for the few that start a process. */
const lazyBuiltin = (name) => ({
  name: "lazy-builtin",
  setup(build) {
    build.onResolve({ filter: new RegExp(`^${name}$`) }, ({ importer }) =>
      importer.includes("commander") ? { path: name, namespace: "lazy" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => require("child_process")[key] });`,
    }));
  },
});

async function buildCommand() {
  await build({
    ...node,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/command.js",
    format: "cjs",
    minifyWhitespace: true,
    legalComments: "external",
    external: ["xlsx", "docx", "unpdf", "iconv-lite"],
    plugins: [lazyBuiltin("node:child_process")],
    supported: { "dynamic-import": false },
    // The launcher reads the bundle as ASCII and calls it. esbuild leaves regular expressions unescaped, so that is done here.
    banner: { js: '(function(require,__dirname){"use strict";' },
    footer: { js: "})" },
    write: false,
  }).then(({ outputFiles }) => {
    const escaped = (text) => text.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
    for (const { path, text } of outputFiles) writeFileSync(path, path.endsWith(".js") ? escaped(text) : text);
  });
  copyFileSync("scripts/launcher.cjs", "dist/cli.js");
  chmodSync("dist/cli.js", 0o755);
  // Node starts CommonJS sooner than a module.
  writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
  const examples = ["standard", "flex"].map((name) => `clauses/${name}/terms.md`);
  run(["dist/cli.js", "diff", ...examples, "--format", "html"], { YAKKAN_WRITE_CACHE: "1" });
}

async function buildLibrary() {
  await build({
    ...node,
    entryPoints: ["src/index.ts"],
    outdir: "dist/library",
    format: "esm",
    splitting: true,
    packages: "external",
  });
  writeFileSync("dist/library/package.json", '{ "type": "module" }\n');
  run([join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc")]);
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await Promise.all([buildCommand(), buildWeb(), buildLibrary()]);
