// Finds the rules that a table leaves unprinted: a ruled cell may hold several rows or columns, which only their alignment shows.

import { item } from "../../document/document.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import { FEWEST_ROWS_OF_WORDS } from "../paragraphs/aligned-tables.ts";
import { isFigure } from "../paragraphs/figures.ts";
import type { Box } from "./geometry.ts";
import type { Piece } from "./glyphs.ts";
import { printedLinesOf, SAME_LINE } from "./printed-lines.ts";

/** A line that ends within this many ems of its cell's edge may have been wrapped. */
const FULL = 2;
/** A wrapped line of this many characters is prose, which is not cut into rows. */
const SHORTEST_PROSE = 8;

/** A cell whose lines are single letters is written downwards: ７ 時 間. */
const ONE_LETTER = /^[\p{sc=Han}ぁ-ん]$/u;

type CellWithPieces = Box & { readonly pieces: readonly Piece[] };

const isProse = ({ text }: Piece): boolean => hasSentence(text) || text.includes("、");
const isOnSameLine = (a: Piece, b: Piece): boolean => Math.abs(a.bottom - b.bottom) < a.size * SAME_LINE;

/** The rules that are left unprinted between rows. Cells of the same height are looked at together, since their rows line up. */
function rulesBetweenRows(cells: readonly CellWithPieces[]): Box[] {
  const read = cells.map((cell) => {
    const lines = printedLinesOf(cell.pieces);
    const full = lines.slice(0, -1).filter((line) => !isFigure(line.text) && cell.right - line.right < line.size * FULL);
    const isDownwards = lines.filter(({ text }) => ONE_LETTER.test(text)).length * 2 > lines.length;
    return {
      cell,
      lines,
      full,
      isDownwards,
      figures: (isDownwards ? [] : lines).filter((line) => line.text.split(/\s+/).every(isFigure)),
    };
  });
  return [...new Set(cells.map(({ top, bottom }) => `${top} ${bottom}`))].flatMap((height) => {
    const band = read.filter(({ cell }) => `${cell.top} ${cell.bottom}` === height && cell.pieces.length);
    const [first] = band;
    if (!first) return [];
    const linesUp = ({ lines, full }: typeof first): boolean =>
      !full.length &&
      lines.length === first.lines.length &&
      lines.every((line, at) => isOnSameLine(line, item(first.lines, at)) && !isProse(line));
    const isWords = band.length > 1 && first.lines.length >= FEWEST_ROWS_OF_WORDS && band.every(linesUp);
    const anchors = (isWords ? first.lines : band.flatMap(({ figures }) => (figures.length > 1 ? figures : [])))
      .toSorted((a, b) => a.bottom - b.bottom)
      .filter((line, at, all) => at === 0 || !isOnSameLine(line, item(all, at - 1)));
    const anchorsBeside = (lines: readonly Piece[]): number =>
      anchors.filter((anchor) => lines.some((line) => isOnSameLine(line, anchor))).length;
    if (band.filter(({ lines }) => anchorsBeside(lines) > 1).length < 2) return [];
    // An amount stands on the first line of its row, or else on the last.
    const all = band.flatMap(({ lines }) => lines);
    const [highest, lowest] = [item(anchors, 0), item(anchors, anchors.length - 1)];
    const onLast = all.some((line) => line.bottom < highest.top) && !all.some((line) => line.top > lowest.bottom);
    const cuts = onLast
      ? anchors.slice(0, -1).map((line) => line.bottom + line.size / 8)
      : anchors.slice(1).map((line) => line.top - line.size / 8);
    return read.flatMap(({ cell, lines, full, isDownwards }) => {
      const isCut = (y: number): boolean => cell.top < y && y < cell.bottom;
      const wrapsOver = (y: number): boolean =>
        full.some((line) => line.text.length >= SHORTEST_PROSE && line === lines.findLast(({ top }) => top < y));
      const isWrapped = cuts.every(wrapsOver) && lines.some(isProse);
      const isUpright = isDownwards && lines.length > 1 && anchorsBeside(lines) < anchors.length;
      const isTaller = `${cell.top} ${cell.bottom}` !== height && anchorsBeside(lines) < 2;
      return isWrapped || isUpright || isTaller
        ? []
        : cuts.filter(isCut).map((y) => ({ left: cell.left, right: cell.right, top: y, bottom: y }));
    });
  });
}

/** The rules that are left unprinted between the columns of a cell that holds a block of figures. */
function rulesBetweenColumns(cells: readonly CellWithPieces[]): Box[] {
  const xs: number[] = [];
  return cells.flatMap(({ pieces, top, bottom }) => {
    const lines = printedLinesOf(pieces).map(({ chunks }) => chunks);
    const [first = []] = lines;
    if (
      lines.length < 2 ||
      !lines.every((chunks) => chunks.length === first.length && chunks.every(({ text }) => isFigure(text)))
    )
      return [];
    return first.slice(1).flatMap((_, at) => {
      const from = Math.max(...lines.map((chunks) => item(chunks, at).right));
      const to = Math.min(...lines.map((chunks) => item(chunks, at + 1).left));
      if (from >= to) return [];
      const x = xs.find((known) => from < known && known < to) ?? (from + to) / 2;
      xs.push(x);
      return { left: x, right: x, top, bottom };
    });
  });
}

export const unprintedRules = (cells: readonly CellWithPieces[]): Box[] => [
  ...rulesBetweenRows(cells),
  ...rulesBetweenColumns(cells),
];
