// Copy the starter workspace into a folder.

import { say } from "../document/message.ts";
import type { FileChange, Files } from "../workspace/workspace.ts";
import { readPackaged } from "./input.ts";
import { type Folder, wrote } from "./output.ts";
import type { Result } from "./result.ts";

const STARTER = "templates/starter";
/** The copy of yakkan that the workflow runs. */
const COPY = ".github/yakkan.zip";
/** The YAML files name these, so that an editor can complete them without the network. */
const SCHEMAS = ["settings", "params", "revision"].map((name) => `schemas/${name}.schema.json`);

const pathsUnder = (files: Files, path: string): string[] =>
  files.read(path) ? [path] : files.list(path).flatMap((name) => pathsUnder(files, `${path}/${name}`));

/** What a workspace has besides its terms and settings: the files for git and for editors. Those that exist are left out. */
export function supportFiles(files: Files, packaged: Files): FileChange[] {
  const sources = [`${STARTER}/_gitattributes`, `${STARTER}/_gitignore`, ...SCHEMAS];
  return sources
    .map((from) => ({ path: from.replace(`${STARTER}/_`, "."), content: readPackaged(packaged, from) }))
    .filter(({ path }) => !files.read(path));
}

/**
 * A file that exists is kept, and the sample is left out if there are documents already.
 * Only the copy of yakkan is replaced, which is how a repository moves to another version.
 */
export function init(folder: Folder, packaged: Files): Result {
  const hasDocuments = folder.list("clauses").length > 0;
  const copy = (from: string, path: string = from) => ({ path, content: readPackaged(packaged, from) });
  const starter = pathsUnder(packaged, STARTER)
    .filter((from) => !(hasDocuments && from.startsWith(`${STARTER}/clauses`)))
    .sort()
    // npm drops or renames some dot files when it packs, so the starter spells them with an underscore.
    .map((from) => copy(from, from.slice(STARTER.length + 1).replace(/^_/, ".")));
  const all = [...starter, ...SCHEMAS.map((path) => copy(path)), copy("dist/ci.zip", COPY)];
  const files = all.filter(({ path, content }) => {
    const old = folder.read(path);
    return !old || (path === COPY && (old.length !== content.length || old.some((byte, at) => byte !== content[at])));
  });
  return {
    files,
    messages: all.map((file) => {
      const path = folder.pathOf(file.path);
      return files.includes(file) ? wrote(path) : say(`Kept ${path}`, `${path} は既存のものを残しました`);
    }),
    summary: [
      say(
        "Next, in that folder: yakkan build, and open out/index.html.",
        "次はそのフォルダーで yakkan build を実行し、out/index.html を開いてください。",
      ),
    ],
  };
}
