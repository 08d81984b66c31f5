// Reads a workspace into memory. Only yakkan's own files are read, and only those that have changed are read again.

import { refuse, say } from "../../../../document/message.ts";
import { LARGEST_FILE } from "../../../../read/limits.ts";
import { WRITABLE_FILES, WRITABLE_FOLDERS } from "../../../../workspace/journal.ts";
import { Workspace } from "../../../../workspace/workspace.ts";
import { changesBetween, filesOf, isSameSnapshot, type Snapshot, withChanges } from "../snapshot.ts";
import type { Disk, Listed, StoredFile } from "./disk.ts";
import { unfinishedOn } from "./transaction.ts";

/** What other programs keep among the files: .git, node_modules, terms.md.crswap of a browser, .yakkan-4120-7.tmp of the command. */
const NOT_OURS = /^(?:\.git|node_modules|\.yakkan-.*\.tmp|.*\.crswap)$/;
/** A path that may leave the workspace: /a.docx, C:\a.docx, ../a.docx */
const ELSEWHERE = /^\/|:|(?:^|\/)\.\.(?:\/|$)/;
/** What the browser throws for a file that was replaced or removed while it was being read. */
const OVERTAKEN = ["NotReadableError", "NotFoundError"];
/** The files are read until two readings agree, but no more often than this. */
const MOST_READINGS = 4;

/** The company's Word file, as a path in the workspace. */
export function referenceDocOf(workspace: Workspace): string | undefined {
  const path = workspace.settings().value.reference_doc?.normalize().replaceAll("\\", "/");
  return path === undefined || ELSEWHERE.test(path)
    ? undefined
    : path
        .split("/")
        .filter((name) => name && name !== ".")
        .join("/");
}

function refuseTwice(name: string): never {
  return refuse(
    say(`Two files or folders are named ${name}.`, `「${name}」という名前のファイルまたはフォルダーが 2 つあります。`),
    say("Bring their contents into one, and delete the other.", "内容を一方にまとめ、もう一方を削除してください。"),
  );
}

function refuseSize(): never {
  return refuse(
    say("The workspace's files are larger than the limit of 100 MB.", "約款のファイルが、合計で上限の 100 MB を超えています。"),
    say("Move other files out of it.", "約款に関係のないファイルを、フォルダーの外に移してください。"),
  );
}

export class Reader {
  readonly #disk: Disk;
  #known = new Map<string, { readonly stamp: string; readonly bytes: Uint8Array }>();
  #last: Snapshot = new Map();

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  /** The files as they are once an interrupted save is finished. Those at `distrusted` are read whatever their times say. */
  async read(distrusted: readonly string[] = []): Promise<Snapshot> {
    for (const path of distrusted) this.#known.delete(path);
    for (let count = 1; ; count++) {
      try {
        const before = this.#last;
        // The journal is read first. An entry that is applied meanwhile is then seen, by it or on the disk.
        const unfinished = await unfinishedOn(this.#disk);
        this.#last = withChanges(await this.#scan(), unfinished);
        if (count >= MOST_READINGS || isSameSnapshot(before, this.#last)) return this.#last;
      } catch (error) {
        if (count >= MOST_READINGS || !(error instanceof DOMException && OVERTAKEN.includes(error.name))) throw error;
      }
    }
  }

  /** Tells it what is about to be written. Some disks keep times so coarsely that those files could otherwise look unchanged. */
  expect(files: Snapshot): void {
    for (const { path } of changesBetween(this.#last, files)) this.#known.delete(path);
    this.#last = files;
  }

  async #scan(): Promise<Snapshot> {
    const [known, found] = [this.#known, new Map<string, { readonly stamp: string; readonly bytes: Uint8Array }>()];
    let total = 0;
    const take = async (path: string, file: StoredFile): Promise<void> => {
      total += file.size;
      if (total > LARGEST_FILE) refuseSize();
      const [stamp, old] = [`${file.size} ${file.modified}`, known.get(path)];
      found.set(path, old?.stamp === stamp ? old : { stamp, bytes: await file.bytes() });
    };
    const walk = async (prefix: string, entries: readonly Listed[]): Promise<unknown> => {
      const names = new Set<string>();
      for (const { name } of entries) names.has(name) ? refuseTwice(name) : names.add(name);
      return Promise.all(
        entries
          .filter(({ name }) => !NOT_OURS.test(name))
          .map(async ({ name, file }) =>
            file ? take(prefix + name, await file()) : walk(`${prefix}${name}/`, await this.#disk.list(prefix + name)),
          ),
      );
    };
    const top = await this.#disk.list("");
    await walk(
      "",
      top.filter(({ name, file }) => (file ? WRITABLE_FILES : WRITABLE_FOLDERS).includes(name)),
    );
    const snapshot = (): Snapshot =>
      new Map([...found].map(([path, { bytes }]) => [path, bytes] as const).sort(([a], [b]) => (a < b ? -1 : 1)));
    const reference = referenceDocOf(new Workspace(filesOf(snapshot())));
    const file = reference && !found.has(reference) ? await this.#disk.file(reference) : undefined;
    if (reference && file) await take(reference, file);
    this.#known = found;
    return snapshot();
  }
}
