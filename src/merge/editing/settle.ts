// The conflicts that are marked in a text, and the text once a person has settled one.

import { citationsIn } from "../../citation/grammar.ts";
import { item } from "../../document/document.ts";
import { cellTexts, withText } from "../../document/row.ts";
import { type Range, replaced } from "../../japanese/range.ts";
import type { Names } from "../conflict.ts";
import type { Edit } from "./add.ts";
import { type Clauses, type EditedClause, endOf, isHeading, parentOf } from "./clause.ts";

/** <<<<<<< A: x ======= B: y >>>>>>>. In a cell, the two spaces around an empty version have become one. */
export const WHOLE_MARK = /<{7} ([^:\t]*): ([^\t]*?) ?={7} ([^:\t]*): ([^\t]*?) ?>{7}/g;
/** What a mark holds where the two sides disagree on something other than words: editions=east,west */
const PROPERTY = /^(editions|ignore|digest|kind)=(.*)$/;

export interface Marked extends Range {
  /** The index of its clause. */
  readonly at: number;
  readonly names: Names;
  readonly ours: string;
  readonly theirs: string;
  /** What the two sides disagree on. A `clause` is one that a side deleted. */
  readonly about: "words" | "clause" | "editions" | "place" | "other";
}

const isOnlyCitation = (text: string): boolean => citationsIn(text).some(({ start, end }) => end - start === text.length);

function aboutOf({ text, cells }: EditedClause, { start, end }: Range, sides: readonly [string, string]): Marked["about"] {
  const property = PROPERTY.exec(sides[0])?.[1];
  if (property) return property === "editions" ? "editions" : "other";
  if (start > 0 && end === text.length && !cells && sides.every(isOnlyCitation)) return "place";
  const isAllMarked = !text.replace(WHOLE_MARK, "").trim();
  return isAllMarked && sides.includes("") ? "clause" : "words";
}

export function conflictsIn(clauses: Clauses): Marked[] {
  return clauses.flatMap((clause, at) =>
    clause.text.includes("<<<<<<<")
      ? Array.from(
          clause.text.matchAll(WHOLE_MARK),
          ({ 0: mark, 1: us = "", 2: ours = "", 3: them = "", 4: theirs = "", index: start }) => {
            const range = { start, end: start + mark.length };
            return {
              ...range,
              at,
              names: { ours: us, theirs: them },
              ours,
              theirs,
              about: aboutOf(clause, range, [ours, theirs]),
            };
          },
        )
      : [],
  );
}

/** The editions that one side of a conflict about a limit names. It is undefined for all. */
export function editionsIn(side: string): string[] | undefined {
  const names = PROPERTY.exec(side)?.[2];
  return names ? names.split(",") : undefined;
}

/** Takes out a clause that has no words left, and the heading that it leaves with nothing under it. */
function withoutEmptied(clauses: Clauses, at: number): Clauses {
  const clause = item(clauses, at);
  if (cellTexts(clause).some((text) => text.trim()) || clauses.length === 1) return clauses;
  const [parent, next] = [parentOf(clauses, at), clauses[at + 1]];
  const rest = (clause.opensTable && next?.cells ? clauses.with(at + 1, { ...next, opensTable: true }) : clauses).toSpliced(
    at,
    1,
  );
  return isHeading(rest[parent]) && endOf(rest, parent) === parent + 1 && rest.length > 1 ? rest.toSpliced(parent, 1) : rest;
}

/** With `both`, the two versions stand one after the other, and are selected to be rewritten. */
export function settle(clauses: Clauses, marked: Marked, choice: keyof Names | "both"): Edit {
  const { at, about, start, end } = marked;
  const clause = item(clauses, at);
  const words = choice === "both" ? marked.ours + marked.theirs : marked[choice];
  // The cells of a deleted row are marked one by one, and are settled together.
  const text =
    about === "clause"
      ? clause.text.replace(WHOLE_MARK, choice === "ours" ? "$2" : "$4")
      : replaced(clause.text, [{ start, end, text: about === "words" ? words : "" }]);
  const editions = about === "editions" ? editionsIn(words) : clause.editions;
  const settled = withoutEmptied(clauses.with(at, { ...withText(clause, text), editions }), at);
  return {
    clauses: settled,
    at: Math.min(at, settled.length - 1),
    words: choice === "both" ? { start, end: start + words.length } : undefined,
  };
}
