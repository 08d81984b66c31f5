// Where the workspace is, and where yakkan's own files are.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { kindOf } from "./files.ts";

function nearest(from: string, holds: (folder: string) => boolean): string | undefined {
  if (holds(from)) return from;
  return dirname(from) === from ? undefined : nearest(dirname(from), holds);
}

export function workspaceRoot(): string | undefined {
  return nearest(process.cwd(), (folder) => kindOf(join(folder, "clauses")) === "folder");
}

/** A file that comes with the package, such as templates/notice.hbs. */
export function packaged(path: string): string {
  const root = nearest(dirname(fileURLToPath(import.meta.url)), (folder) => kindOf(join(folder, "templates")) === "folder");
  return join(root ?? "", path);
}
