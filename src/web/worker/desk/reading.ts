// The paragraphs around a row as they were read from one file, for the pane in which the reading is corrected.

import type { Comparison, Which } from "../../../compare/comparison.ts";
import { opening } from "../../../compare/retouch/lapse.ts";
import { readBlocksOf, readSide } from "../../../compare/retouch/make-correction.ts";
import { repetitions } from "../../../compare/retouch/repeat.ts";
import { lineOf } from "../../../compare/retouch/restructure.ts";
import { type BlockKind, item, lineage } from "../../../document/document.ts";

export interface ReadLine {
  readonly at: number;
  readonly line: string;
  /** The texts of its cells, if it is a row. */
  readonly cells?: readonly string[];
  readonly kind: BlockKind;
  readonly depth: number;
  /** The page of a PDF. */
  readonly page?: number;
}

export interface Reading {
  readonly lines: readonly ReadLine[];
  /** The first block of the row that has an underline, or else its first block. */
  readonly first?: number;
  /** How many other places need the latest correction, and the first few of them as they are read now. */
  readonly again?: { readonly count: number; readonly samples: readonly string[] };
}

/** This many paragraphs are shown before a row's first one, and as many after it. */
const AROUND = 4;
/** So many places fit above the paragraphs. */
const SAMPLES = 3;

export function readingOf(comparison: Comparison, which: Which, entries: readonly number[]): Reading {
  const { blocks } = readSide(comparison, which);
  // A row that lacks this side is shown from the last paragraph before it.
  const before = comparison.entries.findLastIndex((entry, at) => at <= (entries[0] ?? 0) && entry[which]);
  const marked = entries.filter((at) => comparison.entries[at]?.[which]?.marks.length);
  const first = [marked, entries, [before]].flatMap((some) => readBlocksOf(comparison, which, some))[0] ?? 0;
  const shown = [...blocks.keys()].slice(Math.max(0, first - AROUND), first + AROUND + 1);
  const lines = shown.map((at): ReadLine => {
    const block = item(blocks, at);
    const cells = block.cells?.map(({ text }) => text);
    return { at, line: lineOf(block), cells, kind: block.kind, depth: lineage(blocks, at).length - 1, page: block.page };
  });
  const others = repetitions(comparison);
  const samples = others.slice(0, SAMPLES).map((one) => opening(lineOf(item(readSide(comparison, one.which).blocks, one.at))));
  return { lines, first, again: others.length ? { count: others.length, samples } : undefined };
}
