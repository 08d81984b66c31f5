// What every task returns. A task decides, and does nothing: the command, the page or a test carries out its result.

import type { Finding } from "../document/finding.ts";
import type { Message, Problem } from "../document/message.ts";
import type { List } from "../layout/list.ts";
import type { Page } from "../layout/page.ts";
import type { FileChange } from "../workspace/workspace.ts";

export type PageFormat = "terminal" | "html" | "docx" | "pdf" | "xlsx" | "markdown" | "text";
export type Format = PageFormat | "json" | "csv" | "github";

/** A file to write, or without a path, what is shown to the user. */
export interface Destination<F extends Format = Format> {
  readonly path?: string;
  readonly format: F;
}

export type Content = { readonly page: Page } | { readonly list: List } | { readonly json: unknown } | { readonly text: string };

/** A list of findings is left to the front end to print, since it knows where the reader's files are. */
export type FindingList = { readonly findings: readonly Finding[] };
export type Output = Destination & (Content | FindingList);

/** A front end carries out the fields in the order in which they stand here. */
export interface Result {
  /** Changes to the workspace, to be made all together or not at all. */
  readonly changes?: readonly FileChange[];
  /** Changes to other files: those in the folder that the task was given, or else a file that the user named. */
  readonly files?: readonly FileChange[];
  /** Subfolders that hold only what this task writes. Documents in them that are not among `files` must be removed. */
  readonly replacedFolders?: readonly string[];
  readonly messages?: readonly Message[];
  /** The documents that the user asked for. */
  readonly outputs?: readonly Output[];
  /** The outputs must be written before the changes are made. */
  readonly outputsFirst?: boolean;
  readonly findings?: readonly Finding[];
  /** What is said last. */
  readonly summary?: readonly Message[];
  /** Parts of the work that could not be done. They are reported as errors, once the rest is written. */
  readonly problems?: readonly Problem[];
  /** The task ran, and its answer is "no": it found an error, or a difference that it was asked to watch for. */
  readonly failed?: boolean;
}
