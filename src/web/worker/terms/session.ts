// The workspace that is open in the page, and the one way in which it is changed.

import { refuse, say } from "../../../document/message.ts";
import { supportFiles } from "../../../tasks/init.ts";
import type { Result } from "../../../tasks/result.ts";
import { afterChanges, type FileChange, type Workspace } from "../../../workspace/workspace.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";
import { packaged } from "./packaged.ts";
import type { OpenWorkspace } from "./store/open-workspace.ts";

export { type Outcome, pageWriter } from "./outcome.ts";
export { packaged };

let current: OpenWorkspace | undefined;
let queue: Promise<unknown> = Promise.resolve();

export const opened = (): OpenWorkspace => current ?? refuse(say("No workspace is open.", "約款が開かれていません。"));

export function setOpened(one: OpenWorkspace | undefined): void {
  current = one;
}

/** The open files as they are now. A later save does not alter what this gave. */
export const workspace = (): Workspace => opened().state.workspace;

/** Runs `work` once all that was asked for earlier is done. */
export function inTurn<T>(work: () => T | Promise<T>): Promise<T> {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

/** The save that brings the first document also brings the files that `init` would have written for git and for editors. */
function withSupport(before: Workspace, changes: readonly FileChange[]): readonly FileChange[] {
  const after = afterChanges(before, changes);
  return before.documents().length || !after.documents().length ? changes : [...changes, ...supportFiles(after.files, packaged)];
}

/**
 * Runs a task, and saves its changes whole or not at all. `what` names the save in the history.
 * If the files change elsewhere meanwhile the task is run again, so it must read only the workspace that it is given.
 * If only the saving fails, the change stays in the page, and the frame says so.
 */
export function carryOut(what: string, task: (workspace: Workspace) => Result | Promise<Result>): Promise<Outcome> {
  return inTurn(async () => {
    let outcome: Outcome | undefined;
    await opened().change(what, async (before) => {
      const result = await task(before);
      outcome = await outcomeOf(before, result);
      return withSupport(before, result.changes ?? []);
    });
    return outcome as Outcome;
  });
}

/** For a task whose effect the user has read beforehand. If fresh files make it do anything else, it is refused. */
export function asReviewed(task: (workspace: Workspace) => Promise<Result>): (workspace: Workspace) => Promise<Result> {
  let reviewed: string | undefined;
  return async (files) => {
    const result = await task(files);
    const effect = JSON.stringify(result.changes);
    reviewed ??= effect;
    if (effect === reviewed) return result;
    return refuse(
      say("It would no longer do what was shown, so it was not done.", "確かめていただいた内容と異なるため、実行していません。"),
      say("Read it again.", "内容をもう一度確かめてください。"),
    );
  };
}
