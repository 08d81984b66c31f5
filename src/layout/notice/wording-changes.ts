// Finds what the underlines of a clause replace, and the terms that are renamed throughout a text.
//
//   生徒は、書面または電話で届け出ます。 → 受講者は、電話で届け出ます。      生徒 → 受講者,  書面または → nothing

import type { Comparison, Side } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { fold } from "../../japanese/fold.ts";
import type { Range } from "../../japanese/range.ts";

/** 生徒, or 運営委員会: a noun, and not a piece of a sentence. */
const TERM =
  /^[\p{sc=Han}\p{sc=Katakana}\p{sc=Latin}ー][\p{L}ー]{0,18}[\p{sc=Han}\p{sc=Katakana}\p{sc=Latin}ー]$|^お\p{sc=Han}+(?:さま)?$/u;

/** An underline with the one that faces it. The side that has no words there has an empty range, at the place where they would be. */
export interface Edit {
  readonly old: Range;
  readonly new: Range;
}

export type Renaming = readonly [before: string, after: string];

export const wordsAt = ({ block }: Side, { start, end }: Range): string => block.text.slice(start, end);

/** What is not underlined is the same on both sides, so two underlines face each other if as much of it stands before each. */
export function editsOf(old: Side, now: Side): Edit[] {
  const edits: Edit[] = [];
  let [oldAt, newAt, oldMark, newMark] = [0, 0, 0, 0];
  const keptBefore = (side: Side, start: number, mark: number): number =>
    side.marks[mark] ? fold(wordsAt(side, { start, end: item(side.marks, mark).start })).length : Infinity;
  const emptyAfter = (side: Side, start: number, kept: number): Range => {
    let end = Math.min(start + kept, side.block.text.length);
    while (end < side.block.text.length && fold(wordsAt(side, { start, end })).length < kept) end++;
    return { start: end, end };
  };
  while (oldMark < old.marks.length || newMark < now.marks.length) {
    const [oldKept, newKept] = [keptBefore(old, oldAt, oldMark), keptBefore(now, newAt, newMark)];
    const edit = {
      old: oldKept <= newKept ? item(old.marks, oldMark++) : emptyAfter(old, oldAt, newKept),
      new: newKept <= oldKept ? item(now.marks, newMark++) : emptyAfter(now, newAt, oldKept),
    };
    edits.push(edit);
    [oldAt, newAt] = [edit.old.end, edit.new.end];
  }
  return edits;
}

export const renamed = (text: string, renamings: readonly Renaming[]): string =>
  renamings.reduce((result, [before, after]) => result.replaceAll(before, () => after), text);

/** The terms that are replaced in several places, and of which the new text has none left. */
export function renamingsIn({ entries, new: { blocks } }: Comparison): Renaming[] {
  const pairs = entries.flatMap(({ old, new: now }): Renaming[] =>
    old && now ? editsOf(old, now).map((edit) => [wordsAt(old, edit.old).trim(), wordsAt(now, edit.new).trim()]) : [],
  );
  const isGone = ([before, after]: Renaming): boolean => !blocks.some(({ text }) => text.replaceAll(after, "").includes(before));
  const terms = groupsOf(
    pairs.filter((pair) => pair.every((word) => TERM.test(word))),
    ([before]) => before,
  );
  return terms
    .filter((same) => same.length > 1 && same.every(([, after]) => after === item(same, 0)[1]))
    .map((same) => item(same, 0))
    .filter(isGone);
}
