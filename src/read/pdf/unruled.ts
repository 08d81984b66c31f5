// Rows and columns that no rule shows, found by how the text lines up: in a ruled cell that holds many rows, and in
// a table without any rules.

import { item } from "../../document/document.ts";
import { splitLabel } from "../../document/label.ts";
import { isFigure } from "./figures.ts";
import type { Box } from "./geometry.ts";
import type { Piece } from "./glyphs.ts";
import { CELL_GAP, type PrintedLine, rowsOf, type Span } from "./rows.ts";

/** Lines of words, unlike figures, are rows only if this many stand level in each cell: two may be a heading and its unit. */
const FEWEST_ROWS_OF_WORDS = 3;
/** A line that ends within this many ems of its cell's edge may have been wrapped. */
const FULL = 2;
/** A wrapped line of this many characters is prose, which is not cut into rows. */
const SHORTEST_PROSE = 8;

/** A cell of lines like these is written downwards: ７ 時 間. */
const ONE_LETTER = /^[\p{sc=Han}ぁ-ん]$/u;
/** The end of a blank to fill in: （　　）. */
const CLOSING = /^[)）]/;

type HeldCell = Box & { readonly pieces: readonly Piece[] };

const isLevel = (a: Piece, b: Piece): boolean => Math.abs(a.bottom - b.bottom) < a.size / 2;

/** The rules that are left unprinted between the rows that cells of one height hold. */
function rulesBetweenRows(cells: readonly HeldCell[]): Box[] {
  const read = cells.map((cell) => {
    const lines = rowsOf(cell.pieces);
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
      lines.every((line, at) => isLevel(line, item(first.lines, at)) && !/[。、]/.test(line.text));
    const isWords = band.length > 1 && first.lines.length >= FEWEST_ROWS_OF_WORDS && band.every(linesUp);
    const anchors = (isWords ? first.lines : band.flatMap(({ figures }) => (figures.length > 1 ? figures : [])))
      .toSorted((a, b) => a.bottom - b.bottom)
      .filter((line, at, all) => at === 0 || !isLevel(line, item(all, at - 1)));
    const levelWith = (lines: readonly Piece[]): number =>
      anchors.filter((anchor) => lines.some((line) => isLevel(line, anchor))).length;
    if (band.filter(({ lines }) => levelWith(lines) > 1).length < 2) return [];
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
      const isProse = cuts.every(wrapsOver) && lines.some((line) => /[。、]/.test(line.text));
      const isUpright = isDownwards && lines.length > 1 && levelWith(lines) < anchors.length;
      const isTaller = `${cell.top} ${cell.bottom}` !== height && levelWith(lines) < 2;
      return isProse || isUpright || isTaller
        ? []
        : cuts.filter(isCut).map((y) => ({ left: cell.left, right: cell.right, top: y, bottom: y }));
    });
  });
}

/** And those between the columns of a cell that holds a block of figures. */
function rulesBetweenColumns(cells: readonly HeldCell[]): Box[] {
  const xs: number[] = [];
  return cells.flatMap(({ pieces, top, bottom }) => {
    const lines = rowsOf(pieces).map(({ spans }) => spans);
    const [first = []] = lines;
    if (lines.length < 2 || !lines.every((spans) => spans.length === first.length && spans.every(({ text }) => isFigure(text))))
      return [];
    return first.slice(1).flatMap((_, at) => {
      const from = Math.max(...lines.map((spans) => item(spans, at).right));
      const to = Math.min(...lines.map((spans) => item(spans, at + 1).left));
      if (from >= to) return [];
      const x = xs.find((known) => from < known && known < to) ?? (from + to) / 2;
      xs.push(x);
      return { left: x, right: x, top, bottom };
    });
  });
}

export const unprintedRules = (cells: readonly HeldCell[]): Box[] => [...rulesBetweenRows(cells), ...rulesBetweenColumns(cells)];

export const offsetOf = (a: Span, b: Span): number =>
  Math.min(Math.abs(a.left - b.left), Math.abs(a.right - b.right), Math.abs(a.left + a.right - b.left - b.right) / 2);

/** A line's stretches as cells: they part at a gap too wide for a space, and on both sides of a figure. */
function cellsOf({ spans, size }: PrintedLine): Span[] {
  const cells: Span[] = [];
  spans.forEach((span, at) => {
    const [before, last] = [spans[at - 1], cells.at(-1)];
    const isUnit = span.text.length === 1 && !isFigure(span.text);
    if (
      !before ||
      !last ||
      (span.left - before.right > size * CELL_GAP && !CLOSING.test(span.text)) ||
      isFigure(span.text) ||
      (isFigure(before.text) && !isUnit)
    )
      cells.push(span);
    else cells[cells.length - 1] = { left: last.left, right: span.right, text: `${last.text}\u3000${span.text}` };
  });
  return cells;
}

/** 第１条　保管料は… and 一　重い荷物　９００円 are provisions, whereas １　101,200 is a row. */
function mayBeRow({ text }: PrintedLine, cells: readonly Span[]): boolean {
  const figures = cells.slice(1).filter((cell) => isFigure(cell.text)).length;
  if (cells.length < 2) return false;
  return splitLabel(text)
    ? figures > 1 || (cells.length === 2 && figures === 1 && isFigure(item(cells, 0).text))
    : text.includes("\t") || figures === cells.length - 1;
}

/** The cells of each line that is a row of a table without rules. An undefined line is something else, and ends a table. */
export function unruledRows(lines: readonly (PrintedLine | undefined)[]): Map<PrintedLine, string[]> {
  const runs: (readonly [PrintedLine, Span[]])[][] = [[]];
  for (const line of lines) {
    const cells = line ? cellsOf(line) : [];
    if (line && mayBeRow(line, cells)) runs.at(-1)?.push([line, cells]);
    else if (runs.at(-1)?.length) runs.push([]);
  }
  const rows = new Map<PrintedLine, string[]>();
  for (const run of runs) {
    const columns = run.reduce<Span[]>((fullest, [, cells]) => (cells.length >= fullest.length ? cells : fullest), []);
    const placed = run.map(([line, cells]) => {
      if (cells.length === columns.length) return cells.map(({ text }) => text);
      const under = columns.map((column) =>
        cells.filter((cell) => offsetOf(cell, column) < line.size || (cell.left < column.right && column.left < cell.right)),
      );
      const fits =
        under.every((held) => held.length < 2) && cells.every((cell) => under.filter((held) => held.includes(cell)).length === 1);
      // Two lines of words that differ in number are more likely a form or a diagram.
      const isTable = run.length >= FEWEST_ROWS_OF_WORDS || cells.some(({ text }) => isFigure(text));
      return fits && isTable ? under.map(([cell]) => cell?.text ?? "") : undefined;
    });
    run.forEach(([line, cells], at) => {
      const texts = placed[at];
      const isLike = (k: number): boolean => run[k]?.[1].length === cells.length || !!(texts && placed[k]);
      if (isLike(at - 1) || isLike(at + 1)) rows.set(line, texts ?? cells.map(({ text }) => text));
    });
  }
  return rows;
}
