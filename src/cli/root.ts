// Where the workspace is, and where yakkan's own files are.

import { dirname, join } from "node:path";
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
  // The bundle is in dist/.
  return join(__dirname, "..", path);
}
