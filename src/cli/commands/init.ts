import { readdirSync } from "node:fs";
import { join } from "node:path";
import { say } from "../../document/message.ts";
import { tell, tellWritten } from "../console.ts";
import { kindOf, type Output, readBytes, writeFiles } from "../files.ts";
import { packaged } from "../root.ts";

/** The copy of yakkan that the workflow runs. */
const COPY = ".github/yakkan.zip";

/**
 * Copies the starter workspace. A file that exists is kept, and the sample is left out if there are documents already.
 * Only the copy of yakkan is replaced, which is how a repository moves to another version.
 */
export function init(folder: string = "."): void {
  const starter = packaged("templates/starter");
  const hasDocuments = kindOf(join(folder, "clauses")) === "folder" && readdirSync(join(folder, "clauses")).length > 0;
  const outputs = readdirSync(starter, { recursive: true, encoding: "utf8" })
    .filter((path) => kindOf(join(starter, path)) === "file" && !(hasDocuments && path.startsWith("clauses")))
    .sort()
    // npm drops or renames some dot files when it packs, so the starter spells them with an underscore.
    .map((path): Output => [join(folder, path.replace(/^_/, ".")), readBytes(join(starter, path))]);
  // The YAML files name these, so that an editor completes them without the network.
  for (const name of ["settings", "params", "revision"])
    outputs.push([join(folder, `schemas/${name}.schema.json`), readBytes(packaged(`schemas/${name}.schema.json`))]);
  const [copy, ours] = [join(folder, COPY), readBytes(packaged("dist/ci.zip"))];
  outputs.push([copy, ours]);
  const fresh = outputs.filter(([path]) => !kindOf(path) || (path === copy && Buffer.compare(readBytes(copy), ours) !== 0));
  writeFiles(fresh);
  for (const output of outputs) {
    const [path] = output;
    if (fresh.includes(output)) tellWritten(path);
    else tell(say(`Kept ${path}`, `${path} は既存のものを残しました`));
  }
  tell(
    say(
      "Next, in that folder: yakkan build, and open out/index.html.",
      "次はそのフォルダーで yakkan build を実行し、out/index.html を開いてください。",
    ),
  );
}
