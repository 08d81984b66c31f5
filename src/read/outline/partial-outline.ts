// One possible outline of the lines so far: the clauses that are still open, and where each line was placed.

import { type Label, placeOfFamily } from "../../document/label.ts";
import { FAMILIES, type Family } from "../../document/label-shapes.ts";
import type { Listed } from "../line.ts";
import type { Evidence } from "./costs.ts";

/** A clause that can still take children. */
export interface Open {
  /** The position of its line among the candidates. */
  readonly at: number;
  readonly label?: Label;
  /** The level that the format gives it. */
  readonly heading?: number;
  /** For a heading that was inferred, how it is set. */
  readonly style?: string;
  readonly indent?: number;
  readonly listed?: Listed;
  /** It is a heading, by the format, by its label, or as a short line with an outermost number. */
  readonly heads: boolean;
  /** Its own text announces a list. */
  readonly leadsIn: boolean;
  /** It has an unnumbered paragraph, which counts as its first 項. */
  readonly hasText: boolean;
}

/** One way to place a line. */
export interface Placement {
  /** What speaks against it. */
  readonly evidence: Evidence;
  /** How many of the open clauses stay open. The last of them is the parent. */
  readonly depth: number;
  readonly as: "clause" | "inferred heading" | "text";
  /** The label as its series reads it. */
  readonly label?: Label;
}

export interface PartialOutline {
  readonly cost: number;
  readonly stack: readonly Open[];
  /** The latest article outside the annexes, whose numbers run on through chapters, and whether it was in a chapter. */
  readonly article?: { readonly label: Label; readonly grouped: boolean };
  /** Each family that has stood directly above another, as given by `nesting`. */
  readonly order: ReadonlySet<number>;
  /** The style of the latest line in this article, chapter or annex that might have been a heading and was taken as text. */
  readonly plainStyle?: string;
  readonly last?: Placed;
}

/** Where a line was placed. Only this is kept of the earlier states of an outline, so that a long text takes little memory. */
export interface Placed {
  readonly as: Placement["as"];
  readonly label?: Label;
  /** The position of its parent's line, or -1. */
  readonly above: number;
  readonly heads: boolean;
  /** Its placement broke a series, and another placement cost little more. */
  readonly unsure: boolean;
  readonly evidence: Evidence;
  /** The evidence against the next best way to place the line, if there was another. */
  readonly rival?: Evidence;
  readonly before?: Placed;
}

export const nesting = (outer: Family, inner: Family): number => placeOfFamily(outer) * FAMILIES.length + placeOfFamily(inner);
