// Widens or narrows an underline, on both sides at once, so that what is not underlined stays the same on both.
//
//   [30日前]までに → [60日前]までに     narrowed by 30日前     [30]日前までに → [60]日前までに

import { item } from "../../document/document.ts";
import { CELL_BREAK, cellTexts } from "../../document/row.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import { foldWithOffsets, verbatim } from "../../japanese/fold.ts";
import { DIGIT } from "../../japanese/numerals.ts";
import type { Range } from "../../japanese/range.ts";
import { overlaps } from "../../japanese/range.ts";
import type { Entry, Side, Which } from "../comparison.ts";
import { facingCells } from "../mark/columns.ts";

/** A character as it is compared, or several that stay together, and the part of the block that it stands for. */
interface Letter extends Range {
  readonly text: string;
  readonly cell: number;
}

/** One side while it is worked on. `marked` has a flag for each character of the block. */
interface MarkedText {
  readonly side: Side;
  readonly letters: readonly Letter[];
  readonly marked: Uint8Array;
}

function markedTextOf(side: Side, strict: boolean, bare: boolean): MarkedText {
  const whole = side.block.text;
  const text = bare && !side.block.cells ? unbracketed(whole) : whole;
  let offset = text === whole ? 0 : 1;
  const letters: Letter[] = [];
  (side.block.cells ? cellTexts(side.block) : [text]).forEach((piece, cell) => {
    const { text: folded, starts, ends } = strict ? verbatim(piece) : foldWithOffsets(piece);
    let at = 0;
    for (const letter of folded) {
      letters.push({ text: letter, cell, start: offset + item(starts, at), end: offset + item(ends, at + letter.length - 1) });
      at += letter.length;
    }
    offset += piece.length + 1;
  });
  const marked = new Uint8Array(whole.length);
  for (const { start, end } of side.marks) marked.fill(1, start, end);
  return { side, letters, marked };
}

const unmarked = ({ letters, marked }: MarkedText): Letter[] => letters.filter(({ start }) => !marked[start]);
const spelt = (letters: readonly Letter[]): string => letters.map(({ text }) => text).join("");
const agree = (own: MarkedText, other: MarkedText): boolean => spelt(unmarked(own)) === spelt(unmarked(other));

function setMarks({ marked }: MarkedText, letters: readonly Letter[], flag: 0 | 1): void {
  if (letters.length) marked.fill(flag, item(letters, 0).start, item(letters, letters.length - 1).end);
}

function widen(own: MarkedText, other: MarkedText, range: Range): void {
  const kept = unmarked(own);
  const facing = unmarked(other).filter((_, at) => overlaps(item(kept, at), range));
  const selected = own.letters.filter((letter) => overlaps(letter, range));
  setMarks(other, facing, 1);
  setMarks(own, selected, 1);
}

/** 3,000 or 1.5, or the start of one. Half a figure underlined would mislead. */
const PART_OF_FIGURE = new RegExp(`^${DIGIT}+(?:[,.，．]${DIGIT}+)*$`);

/** The underlined letters before each letter that is not, and after the last, with each figure as one. */
function gapsOf({ letters, marked }: MarkedText): Letter[][] {
  const gaps: Letter[][] = [[]];
  for (const [at, letter] of letters.entries()) {
    if (!marked[letter.start]) {
      gaps.push([]);
      continue;
    }
    const gap = item(gaps, gaps.length - 1);
    const last = gap.at(-1);
    const continues =
      last?.cell === letter.cell &&
      ["", letters[at + 1]?.text].some((next) => PART_OF_FIGURE.test(last.text + letter.text + next));
    if (last && continues) gap[gap.length - 1] = { ...last, text: last.text + letter.text, end: letter.end };
    else gap.push(letter);
  }
  return gaps;
}

type Match = readonly [own: number, other: number, length: number];

/** The longest run that both have; of several, the one that stands most nearly in the same place. */
function longestRun(owns: readonly Letter[], others: readonly Letter[], same: (a: Letter, b: Letter) => boolean): Match {
  let [found, nearest]: [Match, number] = [[0, 0, 0], 0];
  const lengths = new Int32Array(others.length + 1);
  owns.forEach((letter, i) => {
    for (let k = others.length - 1; k >= 0; k--) {
      const length = same(letter, item(others, k)) ? item(lengths, k) + 1 : 0;
      lengths[k + 1] = length;
      if (!length || length < found[2]) continue;
      const distance = Math.min(Math.abs(i - k), Math.abs(owns.length - i - others.length + k));
      if (length > found[2] || distance < nearest) [found, nearest] = [[i + 1 - length, k + 1 - length, length], distance];
    }
  });
  return found;
}

/** Beside the longest run, a single letter in common is chance, unless it stands at the edge of the underline. */
const SHORTEST_FURTHER_RUN = 2;

function narrow(own: MarkedText, other: MarkedText, range: Range, faces: (own: number, other: number) => boolean): void {
  const same = (a: Letter, b: Letter): boolean => overlaps(a, range) && a.text === b.text && faces(a.cell, b.cell);
  const free = (owns: readonly Letter[], others: readonly Letter[], shortest: number): void => {
    const [i, k, length] = longestRun(owns, others, same);
    const atEdge = (i === 0 && k === 0) || (i + length === owns.length && k + length === others.length);
    if (length < (atEdge ? 1 : shortest)) return;
    setMarks(own, owns.slice(i, i + length), 0);
    setMarks(other, others.slice(k, k + length), 0);
    free(owns.slice(0, i), others.slice(0, k), SHORTEST_FURTHER_RUN);
    free(owns.slice(i + length), others.slice(k + length), SHORTEST_FURTHER_RUN);
  };
  const facing = gapsOf(other);
  for (const [at, gap] of gapsOf(own).entries()) if (gap.length) free(gap, item(facing, at), 1);
}

function sideOf({ side, marked }: MarkedText): Side {
  const marks: Range[] = [];
  marked.forEach((flag, at) => {
    if (!flag || (side.block.cells && side.block.text[at] === CELL_BREAK)) return;
    const last = marks.at(-1);
    if (last?.end === at) marks[marks.length - 1] = { start: last.start, end: at + 1 };
    else marks.push({ start: at, end: at + 1 });
  });
  return { ...side, marks };
}

/** The entry with `range` of one side underlined, or freed as far as it can be. Undefined if none of that can be done. */
export function underlined(
  entry: Entry,
  kind: "widen" | "narrow",
  which: Which,
  range: Range,
  strict: boolean,
): Entry | undefined {
  const { old, new: now } = entry;
  if (!old || !now || old.block.digest !== now.block.digest) return kind === "widen" ? entry : undefined;
  // A caption's brackets may have been no part of the comparison.
  const texts = [false, true]
    .map((bare) => [markedTextOf(old, strict, bare), markedTextOf(now, strict, bare)] as const)
    .find((both) => agree(...both));
  if (!texts) return undefined;
  const [own, other] = which === "old" ? texts : [texts[1], texts[0]];
  const count = (): number => own.letters.filter((letter) => own.marked[letter.start] && overlaps(letter, range)).length;
  if (kind === "widen") widen(own, other, range);
  else if (count()) {
    const before = count();
    const cells = new Map(old.block.cells ? facingCells({ old: cellTexts(old.block), new: cellTexts(now.block) }) : [[0, 0]]);
    narrow(own, other, range, (a, b) => (which === "old" ? cells.get(a) === b : cells.get(b) === a));
    if (count() === before) return undefined;
  }
  const sides = { old: sideOf(texts[0]), new: sideOf(texts[1]) };
  return agree(own, other) && sides.old.marks.length + sides.new.marks.length > 0 ? { ...entry, ...sides } : undefined;
}
