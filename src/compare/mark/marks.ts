// What to underline in two paired blocks, as ranges of their text as typed.

import { type Block, bareCaption, item, withJoints } from "../../document/document.ts";
import { type Folded, fold, foldWithOffsets, verbatim } from "../../document/fold.ts";
import type { Range } from "../../document/range.ts";
import { bigramsOf, similarity } from "../pair/similarity.ts";
import { align } from "../sequence.ts";
import { asDrafted } from "./drafting.ts";
import { editsBetween } from "./edits.ts";
import { tokenize } from "./tokens.ts";

/** One change: the range it covers on each side, empty on the side where nothing stood. */
export interface Mark {
  readonly old: Range;
  readonly new: Range;
}

/** A piece of a block's text, and where in the block it starts. */
interface Piece {
  readonly text: string;
  readonly start: number;
}

function measured(
  { text, start }: Piece,
  strict: boolean,
): { readonly tokens: string[]; range(from: number, to: number): Range } {
  const folded: Folded = strict ? verbatim(text) : foldWithOffsets(text);
  // Unfolded text is cut into the same words as folded text, wherever folding keeps its length.
  const shape = strict ? text.replace(/[！-～、。]/g, fold) : folded.text;
  const offsets = [0];
  const tokens = tokenize(shape).map((token) => {
    const from = item(offsets, offsets.length - 1);
    offsets.push(from + token.length);
    return strict ? text.slice(from, from + token.length) : token;
  });
  const range = (from: number, to: number): Range => {
    const first = start + (folded.starts[item(offsets, from)] ?? text.length);
    return { start: first, end: to > from ? start + item(folded.ends, item(offsets, to) - 1) : first };
  };
  return { tokens, range };
}

function markPieces(before: Piece, after: Piece, strict: boolean): Mark[] {
  if (before.text === after.text) return [];
  const [old, now] = [measured(before, strict), measured(after, strict)];
  const texts = { old: old.tokens, new: now.tokens };
  return asDrafted(texts, editsBetween(texts)).map((edit) => ({
    old: old.range(edit.oldFrom, edit.oldTo),
    new: now.range(edit.newFrom, edit.newTo),
  }));
}

function cellsOf(text: string): Piece[] {
  let start = 0;
  return text.split("\t").map((cell) => {
    start += cell.length + 1;
    return { text: cell, start: start - cell.length - 1 };
  });
}

/** Cells face each other by position, or by content where a column came or went. */
function markRow(before: string, after: string, strict: boolean): Mark[] {
  const [olds, news] = [cellsOf(before), cellsOf(after)];
  const [x = [], y = []] =
    olds.length === news.length ? [] : [olds, news].map((cells) => cells.map((cell) => bigramsOf(fold(cell.text))));
  const facing =
    olds.length === news.length
      ? olds.map((_, at) => [at, at] as const)
      : align(olds.length, news.length, (i, k) => similarity(item(x, i), item(y, k)) + 0.01);
  const marks: Mark[] = [];
  let [i, k] = [0, 0];
  for (const [oldAt, newAt] of [...facing, [olds.length, news.length] as const]) {
    for (; i < oldAt; i++) marks.push(...markPieces(item(olds, i), { text: "", start: news[k]?.start ?? after.length }, strict));
    for (; k < newAt; k++) marks.push(...markPieces({ text: "", start: olds[i]?.start ?? before.length }, item(news, k), strict));
    if (i < olds.length) marks.push(...markPieces(item(olds, i++), item(news, k++), strict));
  }
  return marks;
}

export function marksBetween(old: Block, now: Block, strict: boolean): Mark[] {
  // An image was replaced, which no word shows.
  if (old.digest !== now.digest && ((old.digest && now.digest) || fold(old.text) === fold(now.text)))
    return [{ old: { start: 0, end: old.text.length }, new: { start: 0, end: now.text.length } }];
  if (old.cells && now.cells) return markRow(old.text, now.text, strict);
  const pieceOf = (block: Block): Piece => {
    const text = block.kind === "heading" && !strict ? bareCaption(block.text) : withJoints(block);
    return { text, start: text.length === block.text.length ? 0 : 1 };
  };
  return markPieces(pieceOf(old), pieceOf(now), strict);
}
