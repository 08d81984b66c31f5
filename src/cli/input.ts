// A task's input, from the name that the user typed: a file, git's REV:path, or a version in the workspace.

import type { Input, InputFile } from "../tasks/input.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { kindOf, readBytes } from "./files.ts";
import { workspaceRoot } from "./root.ts";

/** main:clauses/terms.md, but not C:\terms.docx */
const IN_GIT = /^(?![A-Za-z]:[\\/])[^:]+:./;
/** terms.docx, ./terms or old\terms */
const FILE_NAME = /\.(?:md|markdown|txt|docx?|pdf|html?)$|^[./\\]|\\/i;

export const readFile = (name: string): InputFile => ({ name, content: readBytes(name) });
export const readOptionalFile = (name: string | undefined): InputFile | undefined =>
  name === undefined ? undefined : readFile(name);

export const openWorkspace = async (root?: string): Promise<Workspace> => (await import("./transaction.ts")).openWorkspace(root);

export async function inputNamed(name: string): Promise<Input> {
  if (kindOf(name) === "file") return readFile(name);
  if (IN_GIT.test(name)) return { name, content: (await import("./git.ts")).readFromGit(name) };
  const isVersion = !FILE_NAME.test(name) && (workspaceRoot() || name.includes("@"));
  return isVersion ? { name, workspace: await openWorkspace() } : readFile(name);
}
