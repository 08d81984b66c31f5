// The paragraphs around a row as they were read from one file, for the pane in which the reading is corrected.

import type { Comparison, Which } from "../../../compare/comparison.ts";
import { readBlocksOf, readSide } from "../../../compare/retouch/make-correction.ts";
import { lineOf } from "../../../compare/retouch/restructure.ts";
import { type BlockKind, item, lineage } from "../../../document/document.ts";

export interface ReadLine {
  readonly at: number;
  readonly line: string;
  readonly kind: BlockKind;
  readonly depth: number;
  /** The page of a PDF. */
  readonly page?: number;
}

export interface Reading {
  readonly lines: readonly ReadLine[];
  /** The first block of the row that has an underline, or else its first block. */
  readonly first?: number;
}

/** This many paragraphs are shown before a row's first one, and as many after it. */
const AROUND = 4;

export function readingOf(comparison: Comparison, which: Which, entries: readonly number[]): Reading {
  const { blocks } = readSide(comparison, which);
  // A row that lacks this side is shown from the last paragraph before it.
  const before = comparison.entries.findLastIndex((entry, at) => at <= (entries[0] ?? 0) && entry[which]);
  const marked = entries.filter((at) => comparison.entries[at]?.[which]?.marks.length);
  const first = [marked, entries, [before]].flatMap((some) => readBlocksOf(comparison, which, some))[0] ?? 0;
  const shown = [...blocks.keys()].slice(Math.max(0, first - AROUND), first + AROUND + 1);
  const lines = shown.map((at): ReadLine => {
    const block = item(blocks, at);
    return { at, line: lineOf(block), kind: block.kind, depth: lineage(blocks, at).length - 1, page: block.page };
  });
  return { lines, first };
}
