// Where a workspace's files are kept: in a folder that the user has opened, or in memory.

export interface StoredFile {
  readonly size: number;
  /** When it was last written. */
  readonly modified: number;
  bytes(): Promise<Uint8Array>;
}

export interface Listed {
  readonly name: string;
  /** A folder has none. */
  readonly file?: () => Promise<StoredFile>;
}

/** Paths are as in `Files`: from the top of the workspace, with forward slashes, and composed. */
export interface Disk {
  /** Other programs and other tabs may write here too. */
  readonly isShared: boolean;
  /** Empty if there is no such folder. It throws if the top itself is gone. */
  list(folder: string): Promise<Listed[]>;
  file(path: string): Promise<StoredFile | undefined>;
  /** Replaces a file at one stroke. A new file may be seen empty first. */
  write(path: string, bytes: Uint8Array): Promise<void>;
  /** Removes a file or an empty folder, if there is one. */
  remove(path: string): Promise<void>;
}

export const readFile = async (disk: Disk, path: string): Promise<Uint8Array | undefined> => (await disk.file(path))?.bytes();
export const readText = async (disk: Disk, path: string): Promise<string> => new TextDecoder().decode(await readFile(disk, path));

/** The workspace is what lies under `top` in `files`, which is changed in place. A key that ends in / is an empty folder. */
export function memoryDisk(files: Map<string, Uint8Array>, top: string = ""): Disk {
  const written = new Map<string, number>();
  function stored(key: string): StoredFile | undefined {
    const bytes = files.get(key);
    return bytes && { size: bytes.length, modified: written.get(key) ?? 0, bytes: async () => bytes };
  }
  return {
    isShared: false,
    async list(folder) {
      const prefix = top + (folder && `${folder}/`);
      const keys = [...files.keys()].filter((key) => key.startsWith(prefix) && key !== prefix);
      return [...new Set(keys.map((key) => key.slice(prefix.length).split("/")[0] as string))].map((name) => {
        const file = stored(prefix + name);
        return { name, file: file && (async () => file) };
      });
    },
    file: async (path) => stored(top + path),
    async write(path, bytes) {
      files.set(top + path, bytes);
      written.set(top + path, (written.get(top + path) ?? 0) + 1);
    },
    async remove(path) {
      for (const key of [top + path, `${top}${path}/`]) files.delete(key);
    },
  };
}
