// A real folder, through the browser's File System Access.

import { refuse, say } from "../../../../document/message.ts";
import type { Disk, Listed, StoredFile } from "./disk.ts";

type Folder = FileSystemDirectoryHandle;
type Handle = Folder | FileSystemFileHandle;

async function entriesIn(folder: Folder): Promise<Handle[]> {
  const entries: Handle[] = [];
  for await (const entry of (folder as Folder & { values(): AsyncIterable<Handle> }).values()) entries.push(entry);
  return entries;
}

export const isMissing = (error: unknown): boolean => error instanceof DOMException && error.name === "NotFoundError";

async function ifPresent<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** The name as the disk spells it. macOS may store ガ as カ and ゛, and Windows and Linux then take that for another name. */
async function spelt(folder: Folder, name: string): Promise<string> {
  if (name.normalize("NFD") === name) return name;
  return (await entriesIn(folder)).find((entry) => entry.name.normalize() === name)?.name ?? name;
}

async function stored(handle: FileSystemFileHandle): Promise<StoredFile> {
  const file = await handle.getFile();
  return { size: file.size, modified: file.lastModified, bytes: async () => new Uint8Array(await file.arrayBuffer()) };
}

export function folderDisk(top: Folder): Disk {
  async function folderAt(names: readonly string[], create: boolean): Promise<Folder> {
    let folder = top;
    for (const name of names) folder = await folder.getDirectoryHandle(await spelt(folder, name), { create });
    return folder;
  }
  async function placeOf(path: string, create: boolean): Promise<readonly [folder: Folder, name: string]> {
    const names = path.split("/");
    const folder = await folderAt(names.slice(0, -1), create);
    return [folder, await spelt(folder, names.at(-1) as string)];
  }
  async function fileAt(path: string, create: boolean): Promise<FileSystemFileHandle> {
    const [folder, name] = await placeOf(path, create);
    return folder.getFileHandle(name, { create });
  }
  return {
    isShared: true,
    async list(folder) {
      const entries = folder
        ? await ifPresent(async () => entriesIn(await folderAt(folder.split("/"), false)))
        : await entriesIn(top);
      return (entries ?? []).map(
        (entry): Listed => ({ name: entry.name.normalize(), file: entry.kind === "file" ? () => stored(entry) : undefined }),
      );
    },
    file: (path) => ifPresent(async () => stored(await fileAt(path, false))),
    async write(path, bytes) {
      const file = await fileAt(path, true);
      if (!bytes.length && !(await file.getFile()).size) return;
      // The browser writes to a file beside it, and puts that in its place on closing.
      const stream = await file.createWritable();
      try {
        await stream.write(bytes as BufferSource);
        await stream.close();
      } catch (error) {
        await stream.abort().catch(() => {});
        throw error;
      }
    },
    remove: (path) => ifPresent(async () => placeOf(path, false).then(([folder, name]) => folder.removeEntry(name))),
  };
}

const holdsWorkspace = (entries: readonly Handle[]): boolean =>
  entries.some(({ name, kind }) => name === "clauses" && kind === "directory");

/** A folder with more subfolders than this is no mere wrapping, and they are not looked into. */
const MOST_BESIDE = 3;

/** The folder that the user meant. Unpacking a zip often wraps the workspace in one more folder. */
export async function workspaceFolder(picked: Folder): Promise<Folder> {
  const entries = await entriesIn(picked);
  if (holdsWorkspace(entries)) return picked;
  if (picked.name === "clauses" || entries.some(({ name }) => name === "terms.md"))
    refuse(
      say("This is a part of a workspace.", "これは、約款のフォルダーの中にあるフォルダーです。"),
      say("Choose the folder that holds clauses.", "外側の、「clauses」が入っているフォルダーを選んでください。"),
    );
  const folders = entries.filter((entry): entry is Folder => entry.kind === "directory" && !entry.name.startsWith("."));
  const inner: Folder[] = [];
  for (const folder of folders.length > MOST_BESIDE ? [] : folders)
    if (holdsWorkspace(await entriesIn(folder))) inner.push(folder);
  return inner.length === 1 ? (inner[0] as Folder) : picked;
}
