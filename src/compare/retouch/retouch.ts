// A retouch is a person's correction of the table. It names its clauses by their text, so that it still applies to a later draft.

export const RETOUCH_FORMAT = "yakkan.retouch/1";

/** A block, by its text. The rest tells it from others like it, and finds it again once it has been edited. */
export interface ClauseName {
  readonly text: string;
  /** As a drafter would cite it: 第8条第2項. */
  readonly place?: string;
  /** The text of the heading above it, and of the blocks before and after it. */
  readonly under?: string;
  readonly before?: string;
  readonly after?: string;
  /** Other blocks had the same text. */
  readonly repeated?: boolean;
  /** How alike the most similar other block was, in per cent. A block that is no more alike than this may be that other block. */
  readonly rival?: number;
  /** The digest of its image. */
  readonly digest?: string;
}

/** A row of the table. It has at least one side. */
export interface RowName {
  readonly old?: ClauseName;
  readonly new?: ClauseName;
}

export interface PairRetouch {
  readonly kind: "pair" | "part";
  readonly old: ClauseName;
  readonly new: ClauseName;
}

export interface UnderlineRetouch {
  readonly kind: "widen" | "narrow";
  readonly side: "old" | "new";
  readonly clause: ClauseName;
  readonly words: string;
  /** Where the words start in the clause's text; at their first occurrence, unless given. */
  readonly start?: number;
}

export interface RemarkRetouch extends RowName {
  readonly kind: "remark";
  readonly text: string;
  readonly internal?: boolean;
  /** The texts under each side, or in the rest of its table, as they were when the remark was written. */
  readonly around?: { readonly old?: readonly string[]; readonly new?: readonly string[] };
}

interface OfOneSide {
  readonly side: "old" | "new";
  readonly clause: ClauseName;
}

/** Corrects how a file was read. Unlike the other retouches, a correction can hide a change. */
export type Correction =
  /** `words` are in the block's text. If they are not, they are the start of its line, with its label. */
  | (OfOneSide & { readonly kind: "reword"; readonly words: string; readonly start?: number; readonly to: string })
  /** A new paragraph begins with `words`. */
  | (OfOneSide & { readonly kind: "split"; readonly words: string; readonly start?: number })
  | (OfOneSide & { readonly kind: "join" | "heading" | "paragraph" })
  /** Without `parent`, the block stands at the outermost level. */
  | (OfOneSide & { readonly kind: "nest"; readonly parent?: ClauseName })
  | Exclusion;

/** A stretch that is no part of the terms, such as a contents page. */
export interface Exclusion extends OfOneSide {
  readonly kind: "exclude";
  readonly through?: ClauseName;
  /** What the foot of the table calls it. */
  readonly name: string;
  /** How many blocks it had. */
  readonly blocks?: number;
}

/** A finding that a person has looked at and put aside. It is known by what it says, so it returns if that changes. */
export interface Dismissal {
  readonly kind: "dismiss";
  readonly code: string;
  readonly place: string;
  readonly message: string;
  readonly reason: string;
}

export type Retouch =
  | Correction
  | Dismissal
  | PairRetouch
  | UnderlineRetouch
  | (RowName & { readonly kind: "context" })
  | (RowName & { readonly kind: "omit" })
  | (RowName & { readonly kind: "checked" })
  | RemarkRetouch;

/** Why a retouch no longer applies. */
export type Lapse =
  "missing" | "edited" | "outdated" | "unchanged" | "unpairable" | "overruled" | "differs" | "grown" | "needed" | "stored";

export interface Outcome {
  readonly retouch: Retouch;
  /** The positions of the entries that it applies to; none if it has lapsed. */
  readonly entries: readonly number[];
  readonly lapse?: Lapse;
}

export const isPairing = (retouch: Retouch): retouch is PairRetouch => retouch.kind === "pair" || retouch.kind === "part";
export const isUnderline = (retouch: Retouch): retouch is UnderlineRetouch =>
  retouch.kind === "widen" || retouch.kind === "narrow";

const CORRECTIONS: readonly Retouch["kind"][] = ["reword", "split", "join", "heading", "paragraph", "nest", "exclude"];
export const isCorrection = (retouch: Retouch): retouch is Correction => CORRECTIONS.includes(retouch.kind);

/** Whether customers can see what it does. */
export const isPublic = (retouch: Retouch): boolean =>
  retouch.kind !== "checked" && retouch.kind !== "dismiss" && !(retouch.kind === "remark" && retouch.internal);

/** The clauses that a retouch is on, the new side first, each with the field that holds it. */
export function clausesOf(retouch: Retouch): (readonly [field: string, side: "old" | "new", clause: ClauseName])[] {
  if (retouch.kind === "dismiss") return [];
  if ("clause" in retouch) return [["clause", retouch.side, retouch.clause]];
  return (["new", "old"] as const).flatMap((side) => (retouch[side] ? [[side, side, retouch[side]] as const] : []));
}

export const mainClauseOf = (retouch: Retouch): ClauseName | undefined => clausesOf(retouch)[0]?.[2];

/** The text of a retouch file. */
export const writeRetouches = (retouches: readonly Retouch[]): string =>
  `${JSON.stringify({ format: RETOUCH_FORMAT, retouches }, null, 2)}\n`;
