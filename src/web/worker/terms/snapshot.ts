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
