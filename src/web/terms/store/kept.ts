// What the browser keeps of a workspace: the folder that was last opened, and a zip of any work that is in no folder.

import { signal } from "@preact/signals";
import { del, get, set, values } from "idb-keyval";
import { now } from "../../clock.ts";
import { mayKeep, storeNamed } from "../../kit/storage.ts";

export interface KeptWorkspace {
  readonly key: string;
  readonly name: string;
  readonly time: string;
  readonly file: Blob;
  /** The user has saved a zip with the same content. */
  readonly isSaved: boolean;
}

const [workspaces, folders] = [storeNamed("workspaces"), storeNamed("folders")];
const LAST = "last";

/** The latest first. */
export const keptWorkspaces = signal<readonly KeptWorkspace[]>([]);
export const lastFolder = signal<FileSystemDirectoryHandle | undefined>(undefined);

export async function listKept(): Promise<void> {
  const all = await values<KeptWorkspace>(workspaces).catch(() => []);
  keptWorkspaces.value = all.sort((a, b) => b.time.localeCompare(a.time) || b.key.localeCompare(a.key));
  lastFolder.value = await get<FileSystemDirectoryHandle>(LAST, folders).catch(() => undefined);
}

/** Earlier copies of that name go if the user has them as zips. One that was never saved stays until the user removes it. */
export async function keep(copy: Omit<KeptWorkspace, "time">): Promise<void> {
  await set(copy.key, { ...copy, time: now() }, workspaces);
  for (const { key, name, isSaved } of await values<KeptWorkspace>(workspaces))
    if (isSaved && name === copy.name && key !== copy.key) await del(key, workspaces);
}

export const forget = (key: string): Promise<void> => del(key, workspaces);
export const forgetFolder = (): Promise<void> => del(LAST, folders);

/** A browser that keeps nothing only has the user pick the folder again. */
export async function rememberFolder(folder: FileSystemDirectoryHandle): Promise<void> {
  await (mayKeep.peek() ? set(LAST, folder, folders) : forgetFolder()).catch(() => {});
}
