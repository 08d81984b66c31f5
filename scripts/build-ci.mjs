// Builds dist/ci.zip, which `init` puts into a repository: the command with all that `check` and `review` need.
// A workflow then runs the same version that its authors have, and fetches nothing.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { zipSync } from "fflate";
import { PACKAGES } from "./build-command.mjs";

/** Any fixed day would do: the same source then gives the same archive, and git sees no change. */
const DAY = new Date(2020, 0, 1);

async function asOneFile(name) {
  const { outputFiles } = await build({
    stdin: { contents: `module.exports = require("${name}");`, resolveDir: "." },
    bundle: true,
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    legalComments: "eof",
    write: false,
    logLevel: "error",
  });
  return [`node_modules/${name}/index.js`, outputFiles[0].contents];
}

const filesIn = (folder, extension) =>
  readdirSync(folder)
    .filter((file) => file.endsWith(extension))
    .map((file) => `${folder}/${file}`);

export async function buildCi() {
  const own = [
    "LICENSE",
    "src/read/pdf/cmaps.LICENSE",
    "dist/package.json",
    "dist/cli.js",
    ...filesIn("dist/command", ".js"),
    ...filesIn("templates", ".hbs"),
  ];
  const files = [...own.sort().map((path) => [path, readFileSync(path)]), ...(await Promise.all(PACKAGES.map(asOneFile)))];
  writeFileSync("dist/ci.zip", zipSync(Object.fromEntries(files), { mtime: DAY, level: 3 }));
}
