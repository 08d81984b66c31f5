// A laid-out document. Every choice of wording, order and indentation has been made by the time a
// writer gets one, so that all formats say the same thing.

import type { Cell } from "../document/document.ts";

export interface Span {
  readonly text: string;
  /** Underlined as a change. */
  readonly changed?: boolean;
  readonly strong?: boolean;
  readonly href?: string;
  /** Part of a fraction. A writer that cannot stack one prints the parts in a row. */
  readonly part?: "over" | "bar" | "under";
}

export type Role = "title" | "heading" | "subheading" | "caption" | "text" | "formula" | "marker" | "note";

export interface Paragraph {
  readonly type: "paragraph";
  readonly role: Role;
  readonly label?: Span;
  readonly spans: readonly Span[];
  /** From the margin to the label, in full-width characters. */
  readonly indent?: number;
  /** From the label to the text and its later lines, in full-width characters. */
  readonly hang?: number;
  readonly align?: "center" | "right";
  /** For a heading of the page itself: 1 for the outermost. */
  readonly level?: number;
}

export interface GridCell extends Cell {
  readonly spans: readonly Span[];
  readonly align?: "center" | "right";
}

/** An ordinary table. Every row has a cell for each column, merged or not. */
export interface Grid {
  readonly type: "grid";
  readonly rows: readonly (readonly GridCell[])[];
  readonly indent?: number;
}

export type Content = Paragraph | Grid;

export interface Column {
  readonly title: string;
  readonly side: "old" | "new" | "remarks";
  /** Of the table's width, from 0 to 1. */
  readonly share: number;
}

export interface Row {
  /** One for each column. */
  readonly cells: readonly (readonly Content[])[];
  /** The first row of a provision, which has a rule above it. */
  readonly opens: boolean;
  /** It introduces the next row, and must not end a page. */
  readonly leads: boolean;
  /** The positions, among the comparison's entries, of the changes that it shows. */
  readonly entries: readonly number[];
}

/** A 新旧対照表. */
export interface Table {
  readonly type: "table";
  readonly title: string;
  readonly note: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

export type Node = Content | Table;

export interface Page {
  readonly title: string;
  readonly nodes: readonly Node[];
  /** How the page is divided in a workbook, if it takes more than one sheet or another name. */
  readonly sheets?: readonly Page[];
}

export function paragraph(text: string, role: Role = "text", more: Partial<Paragraph> = {}): Paragraph {
  return { type: "paragraph", role, spans: [{ text }], ...more };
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

/** How far the cell at a place reaches over the merged cells beside and below it. */
export function extentOf({ rows }: Grid, row: number, column: number): Extent {
  let [colspan, rowspan] = [1, 1];
  while (rows[row]?.[column + colspan]?.merged === "left") colspan++;
  while (rows[row + rowspan]?.[column]?.merged === "above") rowspan++;
  return { colspan, rowspan };
}

/** A grid as one line for each row, for a format that cannot nest tables. */
export function gridLines(grid: Grid): Span[][] {
  return grid.rows.map((row) =>
    row
      .filter((cell) => cell.merged !== "left")
      .flatMap((cell, at): Span[] => [
        ...(at ? [{ text: " ｜ " }] : []),
        ...(cell.merged
          ? [{ text: "〃" }]
          : cell.spans.map((span) => ({ ...span, text: span.text.replaceAll("\n", " "), strong: span.strong || cell.header }))),
      ]),
  );
}
