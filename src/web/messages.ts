// What the page and its worker say to each other. The worker does all the work, so that the page never freezes.

import type { Which } from "../compare/comparison.ts";
import type { Retouch } from "../compare/retouch/retouch.ts";
import type { Preset } from "../layout/table/style.ts";
import type { NoticeForm } from "./notice-form-fields.ts";

export const SIDE_NAMES = { old: "変更前", new: "変更後" } as const;

/** The preview in a format, or the full text with tracked changes. */
export type Download = "docx" | "xlsx" | "html" | "tracked";

export interface Given {
  readonly name: string;
  readonly content: Blob | string;
  /** Changes whenever the content does, so that a file is read once. */
  readonly serial: number;
}

/** All that the user has given and chosen. */
export interface Choices {
  readonly sources: Readonly<Partial<Record<Which, Given>>>;
  readonly style: Preset;
  readonly all: boolean;
  readonly strict: boolean;
  readonly retouches: readonly Retouch[];
  /** The notice is shown, and not the table alone. */
  readonly asNotice: boolean;
  /** The form's fields, which are kept while the table is shown. */
  readonly notice?: NoticeForm;
}

/** Part of a clause's text. */
export interface Stretch {
  readonly entry: number;
  readonly which: Which;
  readonly start: number;
  readonly end: number;
}

/** What the user wants done, by positions among the entries of the preview before them. */
export type Wish =
  | { readonly to: "pair"; readonly old: number; readonly new: number }
  | { readonly to: "widen" | "narrow"; readonly stretches: readonly Stretch[] }
  | { readonly to: "part" | "show" | "reset" | "tick" | "untick"; readonly entries: readonly number[] }
  | { readonly to: "remark"; readonly entries: readonly number[]; readonly remark: string; readonly memo: string };

export interface Request {
  readonly choices: Choices;
  readonly download?: Download;
  readonly wish?: Wish;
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
  readonly covers: readonly number[];
  /** A change starts in it. */
  readonly stop: boolean;
  /** Whether it has been checked; undefined if it shows no change. */
  readonly tick?: boolean;
  readonly remark: string;
  /** Internal remarks. */
  readonly memos: readonly string[];
  /** Its pairing, its underlines or its being shown is the user's doing. */
  readonly retouched: boolean;
}

export interface Clause {
  /** In its own document. */
  readonly index: number;
  readonly place: string;
  readonly text: string;
}

/** The two sides of an entry. */
export type Clauses = Readonly<Partial<Record<Which, Clause>>> & { readonly shown: boolean };

/** A retouch that does not apply to these documents. */
export interface Lapsed {
  /** Among the retouches of the choices. */
  readonly at: number;
  readonly text: string;
}

export interface Preview {
  readonly title: string;
  /** It is of one file's tracked changes. */
  readonly tracked: boolean;
  readonly counts: readonly (readonly [name: string, count: number])[];
  /** Differences that the table does not show. */
  readonly toCheck: readonly Note[];
  readonly findings: readonly Note[];
  readonly lapsed: readonly Lapsed[];
  readonly clauses: readonly Clauses[];
  /** The notice's summary as the comparison gives it. */
  readonly summary?: string;
  /** What is missing from the notice or wrong with it. An error holds back the downloads. */
  readonly checks: readonly Note[];
  /** The document with its table empty; the rows come apart, to be added a few at a time. */
  readonly frame: string;
  readonly rows: readonly PreviewRow[];
}

export type Reply =
  | { readonly type: "progress"; readonly text: string }
  | { readonly type: "preview"; readonly errors: Readonly<Partial<Record<Which, string>>>; readonly preview?: Preview }
  /** What a wish comes to. It is a difference, since the user may have done more meanwhile. */
  | { readonly type: "retouches"; readonly add: readonly Retouch[]; readonly remove: readonly Retouch[] }
  | { readonly type: "refusal"; readonly text: string }
  | { readonly type: "file"; readonly name: string; readonly content: string | Uint8Array }
  | { readonly type: "failure"; readonly text: string };
