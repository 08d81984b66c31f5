// Tells the page how far long work has come.

import type { Progress } from "../../tasks/output.ts";

export interface Step {
  readonly text: string;
  /** From 0 to 1, if it is known. */
  readonly share?: number;
}

export const report = (text: string, share?: number): void => self.postMessage({ step: { text, share } });

/** A bar moves this many times at most, however many items there are. */
const MOVES = 50;

export const progress: Progress = (step) => {
  let moves = -1;
  return (done, total) => {
    const reached = Math.floor((MOVES * done) / total);
    if (reached > moves) report(step.ja, done / total);
    moves = reached;
  };
};
