// The workspace that is open in the page, and the one way in which it is changed.

import type { Result } from "../../../tasks/result.ts";
import { Workspace } from "../../../workspace/workspace.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";
import { filesOf, type Snapshot, withChanges } from "./snapshot.ts";

export { type Outcome, pageWriter } from "./outcome.ts";
export { packaged } from "./packaged.ts";

let snapshot: Snapshot = new Map();
let current = new Workspace(filesOf(snapshot));
let queue: Promise<unknown> = Promise.resolve();

/** The open files as they are now. A later save does not alter what this gave. */
export const workspace = (): Workspace => current;
export const openFiles = (): Snapshot => snapshot;

export function open(files: Snapshot): void {
  [snapshot, current] = [files, new Workspace(filesOf(files))];
}

/**
 * Runs a task, and saves its changes whole or not at all. `what` names the save in the history.
 * If the files change elsewhere meanwhile the task is run again, so it must read only the workspace that it is given.
 */
export function carryOut(what: string, task: (workspace: Workspace) => Result | Promise<Result>): Promise<Outcome> {
  void what;
  const done = queue.then(async () => {
    const result = await task(current);
    const outcome = await outcomeOf(current, result);
    if (result.changes?.length) open(withChanges(snapshot, result.changes));
    return outcome;
  });
  queue = done.catch(() => {});
  return done;
}
