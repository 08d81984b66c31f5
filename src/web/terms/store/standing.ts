// Where the open workspace is and whether it is saved, kept up to date with the worker, the other tabs and the disk.

import { batch, computed, effect, signal } from "@preact/signals";
import { uniqueName } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { save } from "../../kit/files.tsx";
import { busyWith, tell } from "../../kit/status.tsx";
import { mayKeep } from "../../kit/storage.ts";
import type { Obstacle } from "../../worker/terms/store/trouble.ts";
import type { Standing } from "../../worker/terms/store.ts";
import { changing, flushTyping, generation, hasUnsavedTyping, resetWorkspaceSignals, writing } from "../state.ts";
import { forget, type KeptWorkspace, keep } from "./kept.ts";

/** A folder that the browser may ask the user to permit again. */
export type Folder = FileSystemDirectoryHandle & { requestPermission?(options: { mode: "readwrite" }): Promise<PermissionState> };

interface Visit {
  /** Its copy in the browser goes by this name. */
  readonly key: string;
  readonly folder?: Folder;
  /** The copy that it was opened from, which its own replaces. */
  readonly from?: KeptWorkspace;
}

export const standing = signal<Standing | undefined>(undefined);
export const isOpen = computed(() => standing.value !== undefined);
let visit: Visit = { key: "" };
/** The edition that the user has as a zip. */
const zippedEdition = signal<number | undefined>(undefined);
/** The edition that the browser has a copy of. */
const keptEdition = signal<number | undefined>(undefined);
export const keepingFailed = signal(false);

/** Whether all the work is in the folder, or in a zip that the user has. */
export const isSaved = computed(
  () => !standing.value || standing.value.isInFolder || standing.value.edition === zippedEdition.value,
);
export const isKept = computed(() => keptEdition.value !== undefined && keptEdition.value === standing.value?.edition);

/** Shows a workspace that the worker has just opened. */
export function enter(opened: Standing, from: Omit<Visit, "key"> = {}): void {
  visit = { key: uniqueName(), ...from };
  batch(() => {
    zippedEdition.value = opened.kind === "folder" || (from.from && !from.from.isSaved) ? undefined : opened.edition;
    [standing.value, keptEdition.value, keepingFailed.value] = [opened, undefined, false];
    generation.value++;
  });
}

/** Copies are made one after another, so that an earlier one never replaces a later. */
let keeping: Promise<void> = Promise.resolve();

async function keepNow(): Promise<void> {
  const [{ key, from }, now] = [visit, standing.peek()];
  if (!now || now.isInFolder || !mayKeep.peek()) return;
  try {
    const { name, file, edition } = await worker.store.zipped(true);
    if (visit.key !== key) return;
    await keep({ key, name, file, isSaved: now.kind !== "folder" && edition === zippedEdition.peek() });
    if (from) await forget(from.key);
    if (visit.key === key) [keptEdition.value, keepingFailed.value] = [edition, false];
  } catch {
    keepingFailed.value = true;
  }
}

function keepInTurn(): Promise<void> {
  keeping = keeping.then(keepNow);
  return keeping;
}

export async function saveZip(): Promise<void> {
  await flushTyping();
  const { name, file, edition } = await worker.store.zipped();
  save({ name, content: file });
  zippedEdition.value = edition;
  // The download may yet be cancelled, so the copy in the browser stays.
  await keepInTurn();
}

export async function saveAgain(overrides?: Obstacle): Promise<void> {
  await visit.folder?.requestPermission?.({ mode: "readwrite" });
  const { trouble } = await changing(() => worker.store.saveAgain(overrides));
  tell(trouble ? "まだ保存できません。" : "保存しました。");
}

export async function leave(): Promise<void> {
  if (!isSaved.peek()) await keepInTurn();
  batch(() => {
    standing.value = undefined;
    resetWorkspaceSignals();
  });
}

/** Waits for the saves that are under way, and says whether closing would then lose nothing. */
export async function mayLeave(): Promise<boolean> {
  await flushTyping();
  await follow();
  return isSaved.peek() && !hasUnsavedTyping();
}

const otherTabs = new BroadcastChannel("yakkan.terms");

/** Answers come in the order of their questions, so the last to arrive is the latest. */
async function follow(): Promise<void> {
  const [{ key }, before] = [visit, standing.peek()];
  if (!before) return;
  const now = await worker.store.standing();
  if (visit.key !== key || !standing.peek()) return;
  standing.value = now;
  if (now.isInFolder && (now.edition !== before.edition || !before.isInFolder)) otherTabs.postMessage(now.name);
}

async function lookAtFolder(): Promise<void> {
  const { key } = visit;
  if (standing.peek()?.kind !== "folder" || writing.peek()) return;
  const [before, now] = [await worker.store.standing(), await worker.store.refresh()];
  if (visit.key !== key || !standing.peek()) return;
  standing.value = now;
  if (now.edition === before.edition) return;
  generation.value++;
  if (!writing.peek()) tell("この画面の外での変更を読み込みました。");
}

/** In milliseconds. A copy is kept once the user has paused this long, so that keeping never delays typing. */
const PAUSE = 700;

/** Whether the worker has yet to say what became of the last change. */
const asking = signal(0);
export const isSaving = computed(() => writing.value + asking.value > 0);

generation.subscribe(() => {
  if (!standing.peek()) return;
  asking.value = asking.peek() + 1;
  busyWith(follow).finally(() => asking.value--);
});

effect(() => {
  const now = standing.value;
  if (now?.isInFolder && keptEdition.value !== undefined) {
    keptEdition.value = undefined;
    forget(visit.key).catch(() => {});
  }
  const timer = !isSaved.value && !isKept.value && mayKeep.value ? setTimeout(keepInTurn, PAUSE) : undefined;
  return () => clearTimeout(timer);
});

otherTabs.onmessage = ({ data }) => data === standing.peek()?.name && busyWith(lookAtFolder);
addEventListener("focus", () => busyWith(lookAtFolder));
addEventListener("beforeunload", (event) => {
  if (!isSaved.peek() || isSaving.peek() || hasUnsavedTyping()) event.preventDefault();
});
