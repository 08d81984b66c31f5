// Keeps each job in the browser as it goes, as a work file, so that it can be offered again after a crash.

import { effect, signal } from "@preact/signals";
import { clear, del, entries, set } from "idb-keyval";
import { now } from "../clock.ts";
import { worker } from "../connection.ts";
import { mayKeep, storeNamed } from "../kit/storage.ts";
import type { Choices } from "./choices.ts";
import { holdsWork, isUnsaved } from "./saving.ts";
import { type Job, job } from "./state.ts";

export interface KeptWork {
  /** The name of its job. */
  readonly key: string;
  readonly name: string;
  readonly time: string;
  readonly file: Blob;
}

const store = storeNamed("work");
/** The latest first. */
export const keptWorks = signal<readonly KeptWork[]>([]);
/** Each job as it was last kept. */
export const lastKept = signal<ReadonlyMap<string, Choices>>(new Map());
export const keepingFailed = signal(false);

async function list(): Promise<void> {
  const all = await entries<string, KeptWork>(store).catch(() => []);
  keptWorks.value = all.map(([, work]) => work).sort((a, b) => b.time.localeCompare(a.time));
}

async function keep({ name: key, choices }: Job): Promise<void> {
  try {
    const { name, content } = await worker.pair.workFile(choices);
    if (!mayKeep.peek()) return;
    await set(key, { key, name, time: now(), file: new Blob([content as string]) } satisfies KeptWork, store);
    [lastKept.value, keepingFailed.value] = [new Map(lastKept.peek()).set(key, choices), false];
    await list();
  } catch {
    keepingFailed.value = true;
  }
}

/** Without `key`, all are forgotten. */
export async function forget(key?: string): Promise<void> {
  await (key === undefined ? clear(store) : del(key, store));
  lastKept.value = new Map([...lastKept.peek()].filter(([name]) => key !== undefined && name !== key));
  await list();
}

/** In milliseconds. Work is kept once the user has paused this long, so that keeping never delays a retouch. */
const PAUSE = 700;

export function startKeeping(): void {
  list();
  let waiting: { readonly job: Job; readonly timer: ReturnType<typeof setTimeout> } | undefined;
  effect(() => {
    const current = job.value;
    // The job before this one is still to be kept, unless this is a later state of it.
    if (waiting?.job.name === current.name) clearTimeout(waiting.timer);
    if (!mayKeep.value) return;
    if (holdsWork(current.choices) || lastKept.peek().has(current.name))
      waiting = { job: current, timer: setTimeout(() => keep(current), PAUSE) };
    if (current.aside && lastKept.peek().get(current.aside.name) !== current.aside.choices) {
      const { aside } = current;
      setTimeout(() => keep(aside), PAUSE);
    }
  });
  const isAtRisk = (one: Job | undefined): boolean => isUnsaved(one) && lastKept.peek().get(one?.name ?? "") !== one?.choices;
  addEventListener("beforeunload", (event) => {
    if (isAtRisk(job.peek()) || isAtRisk(job.peek().aside)) event.preventDefault();
  });
}
