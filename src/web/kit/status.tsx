// What the page says of its own work: that it is busy, how far it has come, what it has done, and what went wrong.

import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Step } from "../worker/progress.ts";
import { Icon } from "./icon.tsx";

const unfinished = signal(0);
const step = signal<Step | undefined>(undefined);
const told = signal<{ readonly text: string } | undefined>(undefined);
const problem = signal("");

effect(() => {
  document.body.dataset.busy = String(unfinished.value > 0);
  if (!unfinished.value) step.value = undefined;
});

export function showProgress(now: Step): void {
  if (unfinished.peek()) step.value = now;
}

/** In milliseconds: long enough to read two sentences. */
const MESSAGE_DURATION = 6000;

/** Says what was done, for a few seconds. */
export function tell(text: string): void {
  const message = { text };
  told.value = message;
  setTimeout(() => {
    if (told.peek() === message) told.value = undefined;
  }, MESSAGE_DURATION);
}

/** Says what went wrong, until the user closes it or does something else. */
export function complain(text: string): void {
  [told.value, problem.value] = [undefined, text];
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The page counts as busy until `work` is done, and what follows from it is drawn. */
export async function busyWith<T>(work: () => T | Promise<T>): Promise<T> {
  unfinished.value = unfinished.peek() + 1;
  try {
    return await work();
  } finally {
    setTimeout(() => unfinished.value--);
  }
}

/** Does what the user asked for. If it fails, the user is told why, after the words `failure`. */
export function attempt<T>(work: () => T | Promise<T>, failure: string = ""): Promise<T | undefined> {
  problem.value = "";
  return busyWith(work).catch((error) => void complain(failure + messageOf(error)));
}

export function Status(): JSX.Element {
  return (
    <aside class="status" aria-label="状況">
      {unfinished.value > 0 && (
        <div class="toast progress">
          <progress value={step.value?.share} aria-label="処理中" />
          {step.value?.text ?? "処理しています…"}
        </div>
      )}
      <div role="status">{told.value && <p class="toast">{told.value.text}</p>}</div>
      <div role="alert">
        {problem.value && (
          <div class="toast error">
            <Icon name="alert" />
            <p>{problem.value}</p>
            <button type="button" onClick={() => (problem.value = "")}>
              閉じる
            </button>
          </div>
        )}
      </div>
    </aside>
  );
}
