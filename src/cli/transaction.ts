// Changes several files of a workspace on disk, all or none, as workspace/journal.ts describes.

import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { InputError, problemsOf, refuse, say } from "../document/message.ts";
import {
  foldersAbove,
  isUntouched,
  JOURNAL,
  journalText,
  lastOfEach,
  OWN_FOLDER,
  readJournal,
  STAGING,
  type StagedEntry,
  stagedFile,
} from "../workspace/journal.ts";
import { afterChanges, type FileChange, Workspace } from "../workspace/workspace.ts";
import { tell } from "./console.ts";
import { removeFile, removeTree, rename } from "./disk.ts";
import { checkWritable, diskFiles, fileError, kindOf, onDisk, readBytes, removeIfEmpty, writeFiles } from "./files.ts";
import { withLock } from "./lock.ts";
import { requiredRoot } from "./root.ts";

const stagingOf = (root: string): string => join(root, STAGING);
const journalOf = (root: string): string => join(root, JOURNAL);

const digestOf = (path: string): string =>
  kindOf(path) === "file" ? createHash("sha256").update(readBytes(path)).digest("hex") : "";

function entriesLeft(root: string): StagedEntry[] {
  const journal = journalOf(root);
  try {
    return readJournal(readFileSync(journal, "utf8"))
      .map((entry) => ({ ...entry, staged: join(root, entry.staged) }))
      .filter(({ staged }) => kindOf(staged));
  } catch {
    if (!kindOf(journal)) return [];
    return refuse(
      say("The record of an interrupted command cannot be read.", "中断されたコマンドの記録を読み込めません。"),
      say(
        "Delete this file, and see with git status and yakkan check what the command changed.",
        "このファイルを削除し、git status と yakkan check で変更の内容を確かめてください。",
      ),
      relative("", journal),
    );
  }
}

/** Refuses to overwrite or hide what someone has written in a file since the command was killed. */
function checkUntouched(root: string, entry: StagedEntry): void {
  const { path, deletes, staged } = entry;
  if (isUntouched(entry, digestOf(join(root, path)), digestOf(staged)) || !kindOf(staged)) return;
  const copy = relative("", staged);
  refuse(
    say(
      `An interrupted command had yet to ${deletes ? "delete" : "write"} this file, and it has been changed since.`,
      `中断されたコマンドがこのファイルを${deletes ? "削除する" : "書き換える"}前に、別の変更が加えられています。`,
    ),
    deletes
      ? say(
          `Move the file elsewhere, or keep it by deleting ${copy}.`,
          `ファイルを別の場所に移すか、残す場合は ${copy} を削除してください。`,
        )
      : say(
          `What it would have written is in ${copy}. Bring that into the file, then delete ${copy}.`,
          `書き込む予定だった内容は ${copy} にあります。ファイルに反映してから、${copy} を削除してください。`,
        ),
    path,
  );
}

/** The workspace as it is once an interrupted change is finished. Every command reads the workspace through this. */
export function openWorkspace(root: string = requiredRoot()): Workspace {
  const disk = diskFiles(root);
  const unfinished = entriesLeft(root).map((entry): FileChange => {
    checkUntouched(root, entry);
    const { path, deletes, staged } = entry;
    // Another command may have moved the staged file into place by now.
    return { path, content: deletes ? undefined : (disk.read(relative(root, staged)) ?? disk.read(path)) };
  });
  return afterChanges(new Workspace(disk), unfinished);
}

function applyEntry(root: string, { path, deletes, staged }: StagedEntry): void {
  const target = onDisk(join(root, path));
  if (deletes) {
    removeFile(target);
    for (const folder of foldersAbove(path)) removeIfEmpty(join(root, folder));
  } else {
    mkdirSync(dirname(target), { recursive: true });
    try {
      rename(staged, kindOf(target) ? realpathSync(target) : target);
    } catch (error) {
      // A link may lead to another disk.
      if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
      writeFiles([[target, readBytes(staged)]]);
    }
  }
  removeFile(staged);
}

const UNFINISHED = {
  cause: say(
    "The change is recorded, but not every file is in place. yakkan check --fix, or any command that writes, will finish it.",
    "変更は記録されましたが、一部のファイルに未反映です。yakkan check --fix など、書き込みを行うコマンドを次に実行したときに反映されます。",
  ),
};

/** Applies the remaining entries of the journal, and removes any files that were staged without a journal. */
function finish(root: string, entries: readonly StagedEntry[]): void {
  for (const entry of entries) {
    try {
      applyEntry(root, entry);
    } catch (error) {
      throw new InputError([...problemsOf(fileError(entry.path, error)), UNFINISHED]);
    }
  }
  removeFile(journalOf(root));
  if (kindOf(stagingOf(root))) removeTree(stagingOf(root));
}

function commit(root: string, changes: readonly FileChange[]): void {
  const staging = stagingOf(root);
  let current = staging;
  try {
    mkdirSync(staging);
    const entries = changes.map(({ path, content }, at) => {
      current = path;
      const [target, staged] = [onDisk(join(root, path)), join(root, stagedFile(at))];
      checkWritable(target);
      writeFileSync(staged, content ?? "", { flush: true });
      if (kindOf(target)) chmodSync(staged, statSync(target).mode);
      return { path, before: digestOf(target), deletes: content === undefined };
    });
    writeFileSync(join(staging, "journal"), journalText(entries), { flush: true });
    rename(join(staging, "journal"), journalOf(root));
  } catch (error) {
    finish(root, []);
    throw fileError(current, error);
  }
}

/** `plan` runs under the lock, and must open the workspace afresh. Of two changes to one path, the later counts. */
export function changeWorkspace(root: string, plan: () => Promise<readonly FileChange[]>): Promise<void> {
  return withLock(join(root, OWN_FOLDER), async () => {
    const left = entriesLeft(root);
    for (const entry of left) checkUntouched(root, entry);
    finish(root, left);
    if (left.length) tell(say("Finished the changes of an interrupted command.", "中断されていたコマンドの変更を反映しました。"));
    const changes = lastOfEach(await plan());
    if (!changes.length) return;
    commit(root, changes);
    finish(root, entriesLeft(root));
  });
}
