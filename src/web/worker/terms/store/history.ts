// The earlier saves of each draft. They are kept in the workspace, where git ignores them.
//
//   .yakkan/history/saves.json     the saves, oldest first, each with the digests of its files
//   .yakkan/history/9f86…          the file with that digest, once for all the saves that have it

import * as z from "zod";
import { refuse, say } from "../../../../document/message.ts";
import { copyOfDraft, type DraftCopy } from "../../../../tasks/restore.ts";
import { OWN_FOLDER } from "../../../../workspace/journal.ts";
import { Workspace } from "../../../../workspace/workspace.ts";
import { digestOf } from "../../digest.ts";
import { bytesOf, changesBetween, filesOf, isSameSnapshot, type Snapshot } from "../snapshot.ts";
import { type Disk, readFile, readText } from "./disk.ts";

const FOLDER = `${OWN_FOLDER}/history`;
const LIST = "saves.json";
const IGNORE = ".gitignore";
/** 9f86d081…, a SHA-256 */
const DIGEST = /^[0-9a-f]{64}$/;

const saveSchema = z.object({
  id: z.number(),
  revision: z.string(),
  what: z.string(),
  /** As 2025-04-01 09:30. */
  time: z.string(),
  /** When the typing began that this save ends. Only a small edit has it. */
  since: z.string().optional(),
  files: z.array(z.object({ path: z.string(), digest: z.string().regex(DIGEST), size: z.number() })),
});
export type Save = z.infer<typeof saveSchema>;

/** A save of a workspace, with the files before and after it. */
export interface Step {
  readonly what: string;
  readonly time: string;
  readonly before: Snapshot;
  readonly after: Snapshot;
}

/** Small edits of one kind make one save for this long, so that going back loses no more typing than this. */
const TYPING_MINUTES = 3;
/** In bytes: about two sentences. An edit that touches more is a save of its own, and the state before it is kept. */
const LARGEST_TYPED = 400;
/** As many as a person will look through. */
export const MOST_SAVES = 60;
/** The latest saves of a draft are never thinned out. */
const RECENT = 10;
/** In bytes, for all drafts: fifty states of the largest terms, and little enough to travel in a zip. */
const LARGEST_HISTORY = 30 * 1024 * 1024;

const minutesOf = (time: string): number => Date.parse(`${time.replace(" ", "T")}Z`) / 60_000;

/** A damaged list counts as empty, since it must never stop a save. */
export async function savesOn(disk: Disk): Promise<Save[]> {
  const text = await readText(disk, `${FOLDER}/${LIST}`);
  try {
    return z.array(saveSchema).parse(JSON.parse(text));
  } catch {
    return [];
  }
}

export async function copyOf(disk: Disk, save: Save | undefined): Promise<DraftCopy> {
  const copy = new Map<string, Uint8Array>();
  for (const { path, digest } of save?.files ?? []) {
    const bytes = await readFile(disk, `${FOLDER}/${digest}`);
    if (bytes && (await digestOf(bytes)) === digest) copy.set(path, bytes);
  }
  if (save && copy.size === save.files.length) return copy;
  return refuse(
    say("That save is no longer kept whole.", "この保存の控えは、なくなっているか、壊れています。"),
    say("Choose another.", "ほかの保存を選んでください。"),
  );
}

/** The bytes between the first and the last that differ. */
function extentOf(old: Uint8Array = new Uint8Array(), now: Uint8Array = new Uint8Array()): number {
  const shorter = Math.min(old.length, now.length);
  let [start, end] = [0, 0];
  while (start < shorter && old[start] === now[start]) start++;
  while (start + end < shorter && old[old.length - 1 - end] === now[now.length - 1 - end]) end++;
  return Math.max(old.length, now.length) - start - end;
}

const isSmallEdit = (old: DraftCopy, now: DraftCopy): boolean =>
  changesBetween(old, now).every(({ path, content }) => extentOf(old.get(path), content) <= LARGEST_TYPED);

export async function filesOfCopy(copy: DraftCopy): Promise<Save["files"]> {
  return Promise.all([...copy].map(async ([path, bytes]) => ({ path, digest: await digestOf(bytes), size: bytes.length })));
}

export const hasFiles = (save: Save | undefined, files: Save["files"]): boolean =>
  JSON.stringify(save?.files) === JSON.stringify(files);

/** The save that is missed least: the one with its neighbours nearest in time. The first and the latest always stay. */
function leastMissed(saves: readonly Save[], recent: number): Save | undefined {
  const gaps = saves.slice(1, -recent).map((save, at) => ({
    save,
    gap: minutesOf((saves[at + 2] as Save).time) - minutesOf((saves[at] as Save).time),
  }));
  return gaps.sort((a, b) => a.gap - b.gap)[0]?.save;
}

const sizeOf = (saves: readonly Save[]): number =>
  [...new Map(saves.flatMap(({ files }) => files.map(({ digest, size }) => [digest, size]))).values()].reduce((a, b) => a + b, 0);

/** When room is short, the saves of revisions that are no longer drafts go first. */
function bounded(all: readonly Save[], isDraft: (revision: string) => boolean): readonly Save[] {
  for (let saves = all; ; ) {
    const lists = [...new Set(saves.map(({ revision }) => revision))].map((name) =>
      saves.filter(({ revision }) => revision === name),
    );
    const longest = lists.sort((a, b) => b.length - a.length)[0] ?? [];
    const isOverfull = sizeOf(saves) > LARGEST_HISTORY;
    const dropped =
      longest.length > MOST_SAVES
        ? leastMissed(longest, RECENT)
        : isOverfull &&
          (saves.find(({ revision }) => !isDraft(revision)) ?? leastMissed(longest, RECENT) ?? leastMissed(longest, 2));
    if (!dropped) return saves;
    saves = saves.filter((save) => save !== dropped);
  }
}

/** Adds a save to the history of each draft that the steps changed. It runs under the lock. */
export async function record(disk: Disk, steps: readonly Step[]): Promise<void> {
  let saves: readonly Save[] = await savesOn(disk);
  let id = Math.max(0, ...saves.map((save) => save.id));
  const contents = new Map<string, Uint8Array>();
  async function add(copy: DraftCopy, save: Omit<Save, "id" | "files">): Promise<void> {
    const files = await filesOfCopy(copy);
    for (const { path, digest } of files) contents.set(digest, copy.get(path) as Uint8Array);
    if (!hasFiles(latest(save.revision), files)) saves = [...saves, { ...save, id: ++id, files }];
  }
  const latest = (name: string): Save | undefined => saves.findLast(({ revision }) => revision === name);
  let after: Workspace | undefined;
  for (const { what, time, ...step } of steps) {
    const before = new Workspace(filesOf(step.before));
    after = new Workspace(filesOf(step.after));
    for (const revision of new Set([...before.revisionNames(), ...after.revisionNames()])) {
      const [old, now] = [copyOfDraft(before, revision), copyOfDraft(after, revision)];
      if (old && now && isSameSnapshot(old, now)) continue;
      if (old) await add(old, { revision, time, what: latest(revision) ? "この画面の外での変更" : "編集する前" });
      if (!now) continue;
      const [last, isTyped] = [latest(revision), !!old && isSmallEdit(old, now)];
      const since = isTyped && last?.what === what ? last.since : undefined;
      const goesOn = since !== undefined && minutesOf(time) - minutesOf(since) < TYPING_MINUTES;
      if (goesOn) saves = saves.filter((save) => save !== last);
      await add(now, { revision, time, what, since: goesOn ? since : isTyped ? time : undefined });
    }
  }
  const workspace = after;
  if (workspace && contents.size)
    await store(
      disk,
      bounded(saves, (name) => !!copyOfDraft(workspace, name)),
      contents,
    );
}

/** The files go before the list that names them, and are removed after it. */
async function store(disk: Disk, saves: readonly Save[], contents: ReadonlyMap<string, Uint8Array>): Promise<void> {
  const present = new Map((await disk.list(FOLDER)).map(({ name, file }) => [name, file]));
  const needed = new Set(saves.flatMap(({ files }) => files.map(({ digest }) => digest)));
  if (!(await present.get(IGNORE)?.())?.size) await disk.write(`${FOLDER}/${IGNORE}`, bytesOf("*\n"));
  // A file whose writing was interrupted is there, but empty.
  for (const [digest, bytes] of contents)
    if (needed.has(digest) && (await present.get(digest)?.())?.size !== bytes.length)
      await disk.write(`${FOLDER}/${digest}`, bytes);
  await disk.write(`${FOLDER}/${LIST}`, bytesOf(JSON.stringify(saves)));
  for (const name of present.keys())
    if (name !== LIST && name !== IGNORE && !needed.has(name)) await disk.remove(`${FOLDER}/${name}`);
}
