// The job in hand. Every change to it is a step that can be undone.

import { signal } from "@preact/signals";
import { uniqueName } from "../clock.ts";
import { History } from "../kit/undo.tsx";
import type { Choices } from "./choices.ts";
import { BLANK_NOTICE, type NoticeForm } from "./notice-form-fields.ts";
import { recall, remember } from "./remembered.ts";

/** One document's dates, reason and retouches. */
export interface Job {
  readonly name: string;
  readonly choices: Choices;
  /** The job before it, if another document has displaced that. The user can still go back to it. */
  readonly aside?: Job;
}

export const job = signal<Job>({
  name: uniqueName(),
  choices: { sources: {}, all: false, strict: false, retouches: [], asNotice: false, ...recall() },
});

export const history = new History(
  () => job.peek(),
  (earlier) => {
    job.value = earlier;
  },
);

/** `what` names the step for undo. Without it the change is only of what is viewed. */
export function change(what: string | undefined, more: Partial<Choices>, isTyped: boolean = false): void {
  const before = job.peek();
  if (what) history.record(what, isTyped);
  job.value = { ...before, choices: { ...before.choices, ...more } };
  remember(job.peek().choices, before.choices);
}

export function changeNotice(what: string, fields: Partial<NoticeForm>, isTyped: boolean = false): void {
  change(what, { notice: { ...BLANK_NOTICE, ...job.peek().choices.notice, ...fields } }, isTyped);
}
