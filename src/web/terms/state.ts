// Where the user is in the workspace, and how a screen follows its files.

import { batch, type Signal, signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { type Answer, useAnswer } from "../kit/use-answer.ts";

export const TABS = { clauses: "条文", prices: "料金", table: "新旧対照表", notice: "お知らせ", release: "確定" } as const;
export type Tab = keyof typeof TABS;

export interface Place {
  /** Without one, 約款一覧 is shown. */
  readonly revision?: string;
  readonly tab: Tab;
  /** Without one, the revision's first document is shown. */
  readonly document?: string;
  /** The line of its text that the tab 条文 is to go to. It is dropped on arrival. */
  readonly line?: number;
}

export interface TabProps {
  readonly revision: string;
  readonly document: string;
}

export const place = signal<Place>({ tab: "clauses" });
/** It rises whenever the files change, here or elsewhere. */
export const generation = signal(0);

/** Asks the worker whenever `inputs` or the files change. */
export const useTerms = <T>(ask: () => Promise<T>, inputs: readonly unknown[]): Answer<T> =>
  useAnswer(ask, [...inputs, generation.value]);

/** How many calls that may write are under way. */
export const writing = signal(0);

/** Runs a call of the worker that may write. It throws what the call throws. */
export async function changing<T>(work: () => Promise<T>): Promise<T> {
  writing.value = writing.peek() + 1;
  try {
    return await work();
  } finally {
    batch(() => {
      writing.value--;
      generation.value++;
    });
  }
}

/** What a screen holds that has been typed, and is saved only after a pause. */
interface Typing {
  isUnsaved(): boolean;
  /** Saves at once. It throws if that fails. */
  flush(): Promise<void>;
}

const typings = new Set<Typing>();

/** Lets the frame save a screen's typing before it makes a zip or closes, and warn before the window closes. */
export function useTyping(typing: Typing): void {
  useLayoutEffect(() => {
    typings.add(typing);
    return () => void typings.delete(typing);
  });
}

export const hasUnsavedTyping = (): boolean => [...typings].some((typing) => typing.isUnsaved());
/** A screen shows its own failure, and what can be saved of the rest must not wait for it. */
export const flushTyping = (): Promise<unknown> => Promise.allSettled([...typings].map((typing) => typing.flush()));

const resets: (() => void)[] = [];

/** A signal that outlasts its screen, and goes back to `initial` when the workspace is closed. */
export function workspaceSignal<T>(initial: T): Signal<T> {
  const one = signal(initial);
  resets.push(() => {
    one.value = initial;
  });
  return one;
}

export function resetWorkspaceSignals(): void {
  place.value = { tab: "clauses" };
  for (const reset of resets) reset();
}
