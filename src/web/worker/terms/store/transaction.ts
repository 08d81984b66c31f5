// Changes several files all or none, as workspace/journal.ts describes. A browser cannot rename a file on a real disk, so a staged
// file is copied to its place and then removed. Whatever writes here runs under the lock.

import { refuse, say } from "../../../../document/message.ts";
import {
  foldersAbove,
  isUntouched,
  JOURNAL,
  journalText,
  OWN_FOLDER,
  readJournal,
  STAGING,
  type StagedEntry,
  stagedFile,
} from "../../../../workspace/journal.ts";
import { digestOf } from "../../digest.ts";
import { bytesOf, changesBetween, type Snapshot } from "../snapshot.ts";
import { type Disk, readFile, readText } from "./disk.ts";
import { Blocked } from "./trouble.ts";

/** An entry of the journal that is still to be applied. Without `content`, it deletes. */
type Unfinished = StagedEntry & { readonly content: Uint8Array | undefined };

function entriesOf(text: string): StagedEntry[] {
  try {
    return readJournal(text);
  } catch {
    return refuse(
      say("The record of an interrupted save cannot be read.", "途中で止まった保存の記録が壊れています。"),
      say(
        "Copy the folder, delete journal.json in .yakkan, and open it again.",
        "フォルダーの控えを取ってから、その中の「.yakkan」にある「journal」を削除して、開き直してください。",
      ),
    );
  }
}

export async function unfinishedOn(disk: Disk): Promise<Unfinished[]> {
  const left: Unfinished[] = [];
  for (const entry of entriesOf(await readText(disk, JOURNAL))) {
    const content = await readFile(disk, entry.staged);
    if (content) left.push({ ...entry, content: entry.deletes ? undefined : content });
  }
  return left;
}

/** The journal goes first, so that it never lists the files of a later save. */
async function clear(disk: Disk): Promise<void> {
  await disk.remove(JOURNAL);
  for (const { name } of await disk.list(STAGING)) await disk.remove(`${STAGING}/${name}`);
  await disk.remove(STAGING);
}

async function apply(disk: Disk, entries: readonly Unfinished[]): Promise<void> {
  for (const { path, content, staged } of entries) {
    await (content ? disk.write(path, content) : disk.remove(path));
    for (const folder of content ? [] : foldersAbove(path)) if (!(await disk.list(folder)).length) await disk.remove(folder);
    await disk.remove(staged);
  }
  await clear(disk);
}

/** Finishes a save that was interrupted. A file that was written since stops it, unless `setsAside` lets a copy of it be kept. */
export async function finish(disk: Disk, setsAside: boolean): Promise<void> {
  const names = (await disk.list(OWN_FOLDER)).map(({ name }) => `${OWN_FOLDER}/${name}`);
  if (!names.includes(JOURNAL) && !names.includes(STAGING)) return;
  const entries = await unfinishedOn(disk);
  for (const entry of entries) {
    const bytes = await readFile(disk, entry.path);
    const digest = await digestOf(bytes);
    if (isUntouched(entry, digest, await digestOf(entry.content))) continue;
    if (!setsAside) throw new Blocked("overwritten");
    if (bytes) await disk.write(`${OWN_FOLDER}/set-aside/${digest.slice(0, 8)}/${entry.path}`, bytes);
  }
  await apply(disk, entries);
}

/** Turns the files `old`, which are what the disk has, into `now`. */
export async function commit(disk: Disk, old: Snapshot, now: Snapshot): Promise<void> {
  const changes = changesBetween(old, now);
  const [first, second] = changes;
  if (!first) return;
  // Typing replaces one file, which is whole by itself.
  if (!second && first.content && old.has(first.path)) return disk.write(first.path, first.content);
  const entries: Unfinished[] = [];
  try {
    for (const [at, { path, content }] of changes.entries()) {
      await disk.write(stagedFile(at), content ?? new Uint8Array());
      entries.push({ path, before: await digestOf(old.get(path)), deletes: !content, staged: stagedFile(at), content });
    }
    await disk.write(JOURNAL, bytesOf(journalText(entries)));
  } catch (error) {
    // If this fails too, the next save clears what is left.
    await clear(disk).catch(() => {});
    throw error;
  }
  await apply(disk, entries);
}
