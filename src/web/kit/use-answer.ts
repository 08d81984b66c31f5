// Keeps a component's view of the worker up to date.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { busyWith, messageOf } from "./status.tsx";

export interface Answer<T> {
  /** The latest answer. It stays while a newer one is on its way. */
  readonly value?: T;
  readonly problem?: string;
}

/** Asks whenever `inputs` change. One question is under way at a time, and of those that wait only the last is asked. */
export function useAnswer<T>(ask: () => Promise<T>, inputs: readonly unknown[]): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T>>({});
  const queue = useRef<{ next?: () => Promise<T>; running?: boolean }>({}).current;
  async function run(): Promise<void> {
    queue.running = true;
    for (let question = queue.next; question; question = queue.next) {
      queue.next = undefined;
      const result = await question().then(
        (value): Answer<T> => ({ value }),
        (error): Answer<T> => ({ problem: messageOf(error) }),
      );
      if (!queue.next) setAnswer(result);
    }
    queue.running = false;
  }
  useLayoutEffect(() => {
    queue.next = ask;
    if (!queue.running) busyWith(run);
  }, [...inputs]);
  return answer;
}
