// Files that are held in memory.

import { namesUnder } from "../../../workspace/listing.ts";
import type { FileChange, Files } from "../../../workspace/workspace.ts";

/** The bytes of each file, by its path. */
export type Snapshot = ReadonlyMap<string, Uint8Array>;

export const bytesOf = (content: string | Uint8Array): Uint8Array =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

export function filesOf(snapshot: Snapshot): Files {
  const listed = new Map<string, readonly string[]>();
  function list(folder: string): readonly string[] {
    const names = listed.get(folder) ?? namesUnder(folder, snapshot.keys());
    listed.set(folder, names);
    return names;
  }
  return { read: (path) => snapshot.get(path), list };
}

export function withChanges(snapshot: Snapshot, changes: readonly FileChange[]): Snapshot {
  const changed = new Map(snapshot);
  for (const { path, content } of changes) {
    if (content === undefined) changed.delete(path);
    else changed.set(path, bytesOf(content));
  }
  return changed;
}

export const isSame = (a: Uint8Array | undefined, b: Uint8Array | undefined): boolean =>
  a === b || (!!a && !!b && a.length === b.length && a.every((byte, at) => byte === b[at]));

/** What turns `old` into `now`. */
export const changesBetween = (
  old: Snapshot,
  now: Snapshot,
): { readonly path: string; readonly content: Uint8Array | undefined }[] =>
  [...new Set([...now.keys(), ...old.keys()])]
    .filter((path) => !isSame(old.get(path), now.get(path)))
    .map((path) => ({ path, content: now.get(path) }));

export const isSameSnapshot = (a: Snapshot, b: Snapshot): boolean => !changesBetween(a, b).length;
