// Carries out a plan of the time line, under the workspace's lock, and says what it did.

import { say } from "../document/message.ts";
import type { FileChange, Workspace } from "../workspace/workspace.ts";
import { tell, tellWritten } from "./console.ts";
import { changeWorkspace } from "./transaction.ts";
import { openWorkspace } from "./workspace.ts";

/** Files that only yakkan reads: a draft's base, and the note beside a superseded release. */
const BOOKKEEPING = /\/base\.json$|\.why\.yaml$/;

export async function carryOut(plan: (workspace: Workspace) => Promise<readonly FileChange[]>): Promise<void> {
  let changes: readonly FileChange[] = [];
  let existing: readonly FileChange[] = [];
  await changeWorkspace(openWorkspace().root, async () => {
    const { workspace } = openWorkspace();
    changes = await plan(workspace);
    existing = changes.filter(({ path }) => workspace.files.read(path));
    return changes;
  });
  if (!changes.length) tell(say("Nothing needed changing.", "変更の必要はありませんでした。"));
  for (const { path, content } of changes.filter((change) => !BOOKKEEPING.test(change.path))) {
    if (content === undefined) tell(say(`Removed ${path}`, `${path} を削除しました`));
    else if (existing.some((change) => change.path === path)) tell(say(`Wrote ${path}`, `${path} を更新しました`));
    else tellWritten(path);
  }
}

/** A revision may be named by its file, as the shell completes it. */
export const revisionName = (typed: string): string => typed.replace(/^(?:.*[\\/])?revisions[\\/]|\.ya?ml$/g, "");
