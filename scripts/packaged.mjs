// The packaged files that the page carries, since it can read no folder of its own.
import { readdirSync, readFileSync, statSync } from "node:fs";

/** What `PACKAGED_TEXTS` stands for in the page's worker: each text of templates/ and schemas/, by its path. */
export function packagedTexts() {
  const paths = ["templates", "schemas"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll("\\", "/")}`))
    .filter((path) => statSync(path).isFile());
  return { PACKAGED_TEXTS: JSON.stringify(Object.fromEntries(paths.sort().map((path) => [path, readFileSync(path, "utf8")]))) };
}
