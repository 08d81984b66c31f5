// The workspace on disk.

import { type Files, Workspace } from "../workspace/workspace.ts";
import { diskFiles } from "./files.ts";
import { requiredRoot } from "./root.ts";
import { withUnfinishedChanges } from "./transaction.ts";

export const filesAt = (root: string): Files => withUnfinishedChanges(root, diskFiles(root));

export const openWorkspace = (root: string = requiredRoot()): Workspace => new Workspace(filesAt(root));
