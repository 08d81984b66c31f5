// Builds dist/web.html: the page, its style and its worker in one file that may load nothing else.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { packagedTexts } from "./packaged.mjs";

async function bundled(entry, more) {
  const options = {
    entryPoints: entry && [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    charset: "utf8",
    logLevel: "error",
  };
  return (await build({ ...options, ...more })).outputFiles[0].text;
}

// The second condition picks the builds of packages that do not need a DOM.
const IN_WORKER = { conditions: ["module", "worker"], external: ["node:*"] };

/** These packages are most of the worker's code, and a first table does not need them. Each stays gzipped until it is imported. */
const lazyPackages = {
  name: "lazy-packages",
  setup(build) {
    build.onResolve({ filter: /^(?:unpdf|docx|xlsx)$/ }, ({ path }) => ({ path, namespace: "lazy" }));
    build.onLoad({ filter: /./, namespace: "lazy" }, async ({ path }) => {
      const code = await bundled(undefined, {
        ...IN_WORKER,
        format: "cjs",
        stdin: { contents: `export * from "${path}";`, resolveDir: "." },
      });
      const packed = gzipSync(code).toString("base64");
      const contents = `const { gunzipSync, strFromU8, strToU8 } = require("fflate");
        new Function("module", strFromU8(gunzipSync(strToU8(atob("${packed}"), true))))(module);`;
      return { contents, resolveDir: "." };
    });
  },
};

export async function buildWeb() {
  const [page, worker, css, styles] = await Promise.all([
    bundled("src/web/page.tsx"),
    bundled("src/web/worker/worker.ts", {
      ...IN_WORKER,
      loader: { ".hbs": "text" },
      define: packagedTexts(),
      plugins: [lazyPackages],
    }),
    bundled("src/web/page.css"),
    bundled("src/write/html/style.ts", { format: "esm" }),
  ]);
  const { CONTENT_STYLE, PRINT_STYLE } = await import(`data:text/javascript,${encodeURIComponent(styles)}`);
  const hash = createHash("sha256").update(page).digest("base64");
  // 'unsafe-eval' is needed because Handlebars compiles templates to functions, and the worker evaluates its lazy packages.
  const policy = `default-src 'none'; script-src 'sha256-${hash}' 'unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'`;
  const parts = {
    "@POLICY": policy,
    '<style id="style-sheet">': `<style>${PRINT_STYLE}${CONTENT_STYLE}${css}`,
    'id="worker">': `id="worker">${gzipSync(worker).toString("base64")}`,
    '<script id="page">': `<script>${page}`,
    "</html>": `</html>\n<!-- The CMaps in this page:\n${readFileSync("src/read/pdf/cmaps.LICENSE", "utf8").replaceAll("--", "")}-->`,
  };
  const template = readFileSync("src/web/page.html", "utf8");
  writeFileSync(
    "dist/web.html",
    Object.entries(parts).reduce((html, [place, content]) => html.replace(place, () => content), template),
  );
}
