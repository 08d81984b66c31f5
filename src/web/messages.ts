// What the page and its worker say to each other. The worker does all the work, so that the page never freezes.

import type { Which } from "../compare/comparison.ts";
import type { Preset } from "../layout/table/style.ts";
import type { NoticeForm } from "./notice-form-fields.ts";

/** The preview in a format, or the full text with tracked changes. */
export type Download = "docx" | "xlsx" | "html" | "tracked";

export interface Given {
  readonly name: string;
  readonly content: Blob | string;
  /** Changes whenever the content does, so that a file is read once. */
  readonly serial: number;
}

export type { NoticeForm };

/** All that the user has given and chosen. */
export interface Choices {
  readonly sources: Readonly<Partial<Record<Which, Given>>>;
  readonly style: Preset;
  readonly all: boolean;
  readonly strict: boolean;
  readonly retouches: readonly unknown[];
  /** The notice is shown, and not the table alone. */
  readonly asNotice: boolean;
  /** The form's fields, which are kept while the table is shown. */
  readonly notice?: NoticeForm;
}

export interface Request {
  readonly choices: Choices;
  readonly remarks: ReadonlyMap<string, string>;
  readonly download?: Download;
}

export interface Note {
  readonly severity: "error" | "warning";
  readonly text: string;
  readonly place?: string;
  /** The entry that it is about. */
  readonly entry?: number;
}

export interface PreviewRow {
  readonly html: string;
  /** Made of its words, so that a remark stays with it when other rows change. */
  readonly key: string;
  readonly covers: readonly number[];
  /** A change starts in it. */
  readonly stop: boolean;
}

export interface Preview {
  readonly title: string;
  /** It is of one file's tracked changes. */
  readonly tracked: boolean;
  readonly counts: readonly (readonly [name: string, count: number])[];
  readonly findings: readonly Note[];
  /** What is missing from the notice or wrong with it. An error holds back the downloads. */
  readonly checks: readonly Note[];
  /** The document with its table empty; the rows come apart, to be added a few at a time. */
  readonly frame: string;
  readonly rows: readonly PreviewRow[];
}

export type Reply =
  | { readonly type: "progress"; readonly text: string }
  | { readonly type: "preview"; readonly errors: Readonly<Partial<Record<Which, string>>>; readonly preview?: Preview }
  | { readonly type: "file"; readonly name: string; readonly content: string | Uint8Array }
  | { readonly type: "failure"; readonly text: string };
