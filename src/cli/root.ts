// Where the workspace is, and where yakkan's own files are.

import { dirname, join, relative, resolve } from "node:path";
import { kindOf, RECORD_PATH } from "./files.ts";

function nearest(from: string, holds: (folder: string) => boolean): string | undefined {
  if (holds(from)) return from;
  return dirname(from) === from ? undefined : nearest(dirname(from), holds);
}

export function workspaceRoot(): string | undefined {
  return nearest(process.cwd(), (folder) => kindOf(join(folder, "clauses")) === "folder");
}

/** Respells the records' paths in a message, so that they can be opened from the current folder. */
export function withPathsFromHere(message: string): string {
  const root = message.search(RECORD_PATH) < 0 ? undefined : workspaceRoot();
  if (root === undefined || root === process.cwd()) return message;
  return message.replace(RECORD_PATH, (path) =>
    kindOf(resolve(path))
      ? path
      : (relative("", join(root, path)).replaceAll("\\", "/") || ".") + (path.endsWith("/") ? "/" : ""),
  );
}

/** A file that comes with the package, such as templates/notice.hbs. */
export function packaged(path: string): string {
  // The bundle is in dist/.
  return join(__dirname, "..", path);
}
