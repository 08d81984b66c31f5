// Saves that can be taken back. The page keeps what each did to the files, and hands it in to undo or redo that.

import { refuse, say } from "../../../document/message.ts";
import type { Result } from "../../../tasks/result.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { carryOut } from "./session.ts";
import { bytesOf, isSame } from "./snapshot.ts";

/** A file that is not there has no bytes. */
export interface FileEdit {
  readonly path: string;
  readonly before?: Uint8Array;
  readonly after?: Uint8Array;
}

export async function undoable(what: string, task: (workspace: Workspace) => Result | Promise<Result>): Promise<FileEdit[]> {
  let edits: FileEdit[] = [];
  await carryOut(what, async (workspace) => {
    const { changes = [] } = await task(workspace);
    edits = changes.map(({ path, content }) => ({
      path,
      before: workspace.files.read(path),
      after: content === undefined ? undefined : bytesOf(content),
    }));
    return { changes };
  });
  return edits;
}

/** It is refused if a file has been edited since, because that edit would be lost. */
export async function replay(what: string, edits: readonly FileEdit[], isUndo: boolean): Promise<void> {
  await carryOut(what, ({ files }) => {
    if (edits.some(({ path, before, after }) => !isSame(files.read(path), isUndo ? after : before)))
      refuse(say("The files have been edited since.", "その後に別の変更が保存されているため、この操作はできません。"));
    return { changes: edits.map(({ path, before, after }) => ({ path, content: isUndo ? before : after })) };
  });
}
