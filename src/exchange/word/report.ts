// What a merge from Word has to tell: what it applied, what it left to the author, and the comments.

import { type Block, item, lineage, placeOf } from "../../document/document.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import type { Conflict, Names } from "../../merge/conflict.ts";

/** Words before and after. Either is undefined where there are none. */
export interface Edited {
  readonly place: string;
  readonly old?: string;
  readonly now?: string;
}

export interface Applied extends Edited {
  /** The other editions that it reaches. */
  readonly reaches: readonly string[];
}

export interface Left extends Edited {
  readonly why: "formula" | "uneven" | "no-value" | "table" | "effective" | "no-parameter" | "not-text" | "unbound";
}

export interface MergeReport {
  /** The working text or the draft, as a version is named. */
  readonly into: string;
  readonly edition: string;
  readonly clauses: readonly (Applied & { readonly moved?: boolean })[];
  /** How many clauses have a new number. */
  readonly renumbered: number;
  /** The other editions' clauses did not let the numbers be as they were given. */
  readonly isOutOfStep?: boolean;
  /** The place of each is the parameter's label and name. */
  readonly values: readonly Applied[];
  readonly left: readonly Left[];
  readonly conflicts: readonly Conflict[];
  readonly names: Names;
  readonly comments: readonly { readonly place: string; readonly words: string }[];
  /** The record that says that this file has been merged, and its conflicts marked. */
  readonly recordedIn?: string;
}

/** 第4条第2項, or for a clause that has no number, the heading above it. */
export function whereIs(blocks: readonly Block[], index: number): string {
  const heading = lineage(blocks, index).findLast((at) => item(blocks, at).kind === "heading");
  return placeOf(blocks, index) || unbracketed(item(blocks, heading ?? index).text).slice(0, CAPTION_LENGTH);
}

/** In characters: enough of a clause without a number to find it by. */
const CAPTION_LENGTH = 20;
