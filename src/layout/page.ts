// A laid-out document. Every choice of wording, order and indentation has been made by the time a
// writer gets one, so that all formats say the same thing.

import { splitBefore } from "../document/grouping.ts";
import type { CellFormat } from "../document/row.ts";
import { MERGED_MARKS } from "../document/row.ts";
import { isAmount } from "../japanese/amounts.ts";
import { unbrokenWidth } from "./figures.ts";

/** Marks something that only the old or only the new text has. Only a Word file shows it as a tracked change. */
export interface TrackedChange {
  readonly kind: "inserted" | "deleted";
  /** Both ends of a move have the same number. */
  readonly move?: number;
}

export interface Span {
  readonly text: string;
  /** True if the span is underlined as a change. */
  readonly changed?: boolean;
  readonly tracked?: TrackedChange;
  readonly strong?: boolean;
  readonly href?: string;
  /** The span's place in a fraction. A writer that cannot stack a fraction prints the parts in a row. */
  readonly part?: "over" | "bar" | "under";
}

export type Role = "title" | "heading" | "subheading" | "caption" | "text" | "formula" | "marker" | "note";

/** The place on the paper that shows through an envelope's window, in millimetres from the paper's top left corner. */
export interface AddressWindow {
  readonly top: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
  /** The size of the type and the distance between lines, in points. */
  readonly size: number;
  readonly leading: number;
}

export interface Paragraph {
  readonly type: "paragraph";
  readonly role: Role;
  readonly label?: Span;
  readonly spans: readonly Span[];
  /** The distance from the margin to the label, in full-width characters. */
  readonly indent?: number;
  /** The distance from the label to the text and its later lines, in full-width characters. */
  readonly hang?: number;
  readonly align?: "center" | "right";
  /** Only a heading of the page itself has a level. The outermost is 1. */
  readonly level?: number;
  /** The name by which the table of contents points to it. */
  readonly anchor?: string;
  /** The change to the paragraph's end. Without its end, a paragraph joins the next one. */
  readonly tracked?: TrackedChange;
  /** The paragraph's format before a tracked change of its role or indent. */
  readonly former?: Paragraph;
  /** Makes it a letter's address. Right-aligned paragraphs that follow it stand beside it, and all else goes below. */
  readonly window?: AddressWindow;
}

export interface GridCell extends CellFormat {
  readonly spans: readonly Span[];
  readonly align?: "center" | "right";
  /** A spreadsheet should hold it as a number, if it is a plain decimal. */
  readonly numeric?: boolean;
  readonly tracked?: TrackedChange;
}

/** An ordinary table. Every row has a cell for each column, merged or not. */
export interface Grid {
  readonly type: "grid";
  readonly rows: readonly (readonly GridCell[])[];
  readonly indent?: number;
  /** `tracked` is the change to the whole grid, and `trackedRows` has the change to each row. */
  readonly tracked?: TrackedChange;
  readonly trackedRows?: readonly (TrackedChange | undefined)[];
  /** It is one row of a larger grid, whose column widths and merged cells it shares. */
  readonly part?: { readonly of: Grid; readonly at: number };
}

export type Content = Paragraph | Grid;

export interface Column {
  readonly title: string;
  readonly side: "old" | "new" | "remarks";
  /** The column's share of the table's width, from 0 to 1. */
  readonly share: number;
}

export interface Row {
  /** There is one cell for each column. */
  readonly cells: readonly (readonly Content[])[];
  /** True for the first row of a provision, which has a rule above it. */
  readonly opens: boolean;
  /** True if the row introduces the next row, and so must not end a page. */
  readonly leads: boolean;
  /** The positions, among the comparison's entries, of the changes that it shows. */
  readonly entries: readonly number[];
  /** The positions of all the entries that it stands for, changed or not. */
  readonly covers: readonly number[];
}

/** A 新旧対照表. */
export interface Table {
  readonly type: "table";
  readonly title: string;
  readonly note: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  /** On paper it may be set as several tables, so that a long table within the terms has its headings on every page. */
  readonly isDivisible?: boolean;
  /** This many of its first rows are printed again on each page, under the column headings. */
  readonly headingRows?: number;
}

export interface Axis {
  readonly label: string;
  /** The ticks are in ascending order. The first and the last are the ends of the axis. */
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
}

export interface Chart {
  readonly type: "chart";
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly {
    readonly name: string;
    readonly dashed: boolean;
    readonly points: readonly (readonly [x: number, y: number])[];
  }[];
  /** The same figures, for a format that cannot draw. */
  readonly grid: Grid;
}

export interface PageBreak {
  readonly type: "break";
}

export type Node = Content | Table | Chart | PageBreak;

/** A line of a table of contents. */
export interface ContentsEntry {
  readonly text: string;
  /** The outermost entries have depth 1. */
  readonly depth: number;
  readonly anchor: string;
}

export interface Cover {
  /** The lines under the title, such as the date and the company. */
  readonly lines: readonly string[];
}

export interface Page {
  readonly title: string;
  /** Only formats that have pages or links show the cover and the contents: Word, HTML and PDF. */
  readonly cover?: Cover;
  readonly contents?: readonly ContentsEntry[];
  /** The number of nodes that go on the cover, before the contents. The last of them is the title. */
  readonly opening?: number;
  /** A Word file stores these as its custom document properties. */
  readonly properties?: Readonly<Record<string, string>>;
  /** The author of the tracked changes. It is set only on a page that has tracked changes. */
  readonly trackedBy?: string;
  readonly nodes: readonly Node[];
  /** How the page is divided in a workbook, if it takes more than one sheet or another name. */
  readonly sheets?: readonly Page[];
}

export function paragraph(text: string, role: Role = "text", more: Partial<Paragraph> = {}): Paragraph {
  return { type: "paragraph", role, spans: [{ text }], ...more };
}

/** A heading of the page itself. Level 1 is the page's title. */
export function heading(text: string, level: number = 2): Paragraph {
  return paragraph(text, level === 1 ? "title" : level === 2 ? "heading" : "subheading", { level });
}

/** Puts a heading over `contents`. If there are none, the heading is left out too. */
export function section<T>(title: string, contents: readonly T[], level: number = 2): (Paragraph | T)[] {
  return contents.length ? [heading(title, level), ...contents] : [];
}

export function textOf(spans: readonly Span[]): string {
  return spans.map((span) => span.text).join("");
}

/** The label and text as one run of spans, for a format without hanging indents. */
export function labelled({ label, spans }: Paragraph): readonly Span[] {
  return label ? [label, ...(spans.length ? [{ text: "　" }] : []), ...spans] : spans;
}

export interface Extent {
  readonly colspan: number;
  readonly rowspan: number;
}

/** Counts the columns and rows that a cell spans, including the merged cells beside and below it. */
export function extentOf({ rows }: Grid, row: number, column: number): Extent {
  let [colspan, rowspan] = [1, 1];
  while (rows[row]?.[column + colspan]?.merged === "left") colspan++;
  while (rows[row + rowspan]?.[column]?.merged === "above") rowspan++;
  return { colspan, rowspan };
}

/** A grid as one line for each row, for a format that cannot nest tables. A cell that fills its row stands alone. */
export function gridLines(grid: Grid): Span[][] {
  return grid.rows.map((row) =>
    (row.slice(1).every((cell) => cell.merged === "left") ? row.slice(0, 1) : row).flatMap((cell, at): Span[] => [
      ...(at ? [{ text: " ｜ " }] : []),
      ...(cell.merged
        ? [{ text: MERGED_MARKS[cell.merged] }]
        : cell.spans.map((span) => ({ ...span, text: span.text.replaceAll("\n", " "), strong: span.strong || cell.header }))),
    ]),
  );
}

export function cellAlignment(text: string): GridCell["align"] {
  return isAmount(text) ? "right" : undefined;
}

/** A word no longer than this, such as 無料 or なし, can stand for an amount. */
const LONGEST_AMOUNT_WORD = 4;

/** Aligns a whole column of figures to the right, including the words in it that stand for amounts. */
export function alignedColumns(rows: readonly (readonly GridCell[])[]): GridCell[][] {
  const holdsFigures = (rows[0] ?? []).map((_, c) => {
    const body = rows.slice(1).flatMap((row) => row[c] ?? []);
    const words = body.filter((cell) => !cell.align).map((cell) => textOf(cell.spans));
    return c > 0 && body.some((cell) => cell.align === "right") && words.every((word) => word.length <= LONGEST_AMOUNT_WORD);
  });
  return rows.map((row, r) =>
    row.map((cell, c) => (r > 0 && holdsFigures[c] && !cell.align && textOf(cell.spans) ? { ...cell, align: "right" } : cell)),
  );
}

/** A Latin word of up to this many letters is kept whole. A letter of a proportional face is a little over half a character wide. */
const [LONGEST_WORD, LETTER_WIDTH] = [8, 0.6];

const leastWidthOf = (text: string): number =>
  (text.match(/[A-Za-z]+/g) ?? []).reduce(
    (widest, { length }) => Math.max(widest, Math.min(length, LONGEST_WORD) * LETTER_WIDTH),
    unbrokenWidth(text),
  );

/** In full-width characters, how narrow each column can be without breaking an amount or a Latin word. Two characters is the least for words. */
export function leastWidths(grid: Grid): number[] {
  return (grid.rows[0] ?? []).map((_, c) =>
    grid.rows.reduce(
      (widest, row) => (row[c + 1]?.merged === "left" ? widest : Math.max(widest, leastWidthOf(textOf(row[c]?.spans ?? [])))),
      2,
    ),
  );
}

/** The font may shrink to keep amounts on one line, but not below this share of its size, or it cannot be read. */
export const SMALLEST_TYPE = 0.6;

/** Makes a grid whose first row is its header. A cell that is given as text is aligned to the right if it is an amount. */
export function gridOf(rows: readonly (readonly (string | GridCell)[])[], indent?: number): Grid {
  const cellOf = (text: string, r: number): GridCell =>
    r === 0 ? { spans: [{ text }], header: true } : { spans: [{ text }], align: cellAlignment(text) };
  return {
    type: "grid",
    rows: rows.map((row, r) => row.map((cell) => (typeof cell === "string" ? cellOf(cell, r) : cell))),
    indent,
  };
}

/** Splits a formula before its ＝, which is the only place where it may break across lines. */
export function splitAtEquals(spans: readonly Span[]): readonly [name: readonly Span[], rest: readonly Span[]] {
  const at = spans.findIndex((span) => span.text.includes("＝"));
  const span = spans[at];
  if (!span || span.part) return [spans, []];
  const cut = span.text.indexOf("＝");
  return [
    [...spans.slice(0, at), { ...span, text: span.text.slice(0, cut) }].filter(({ text }) => text),
    [{ ...span, text: span.text.slice(cut) }, ...spans.slice(at + 1)],
  ];
}

/** Groups the spans, so that each fraction is one group and the text between two fractions is another. */
export function byFraction(spans: readonly Span[]): Span[][] {
  return splitBefore(spans, (span, before) => !before.part !== !span.part || (before.part === "under" && span.part === "over"));
}
