import { splitLabel } from "../document/label.ts";
import type { LeftOut } from "../document/left-out.ts";
import { type Cell, type CellFormat, cellTexts, rowOf } from "../document/row.ts";
import type { Range } from "../japanese/range.ts";
import { checkBlocks } from "./limits.ts";

/** What every format's reader yields: a paragraph or table row, with whatever the format says about its place. */
export interface Line {
  /** Label and text. A row's text holds all its cells. */
  readonly text: string;
  readonly line: number;
  /** The characters that it was read from, where the source is text or Markdown. */
  readonly span?: Range;
  /** 1 to 6, when the format says that this is a heading. */
  readonly heading?: number;
  /** All of it is bold: it may head what follows. */
  readonly standsOut?: true;
  /** What a web page calls it, where that says that it heads something: dt, or a class such as section-title. */
  readonly role?: string;
  /** The outermost role whose section has ended before it. */
  readonly ends?: string;
  /** How far the line is indented, in any unit, when the format nests lists that way. */
  readonly indent?: number;
  /** A list item whose marker is not a number. */
  readonly bullet?: true;
  /** Its start is not to be read as a label: code, or a line that the author escaped. */
  readonly literal?: true;
  /** Markdown: its number is displayed as typed. */
  readonly uncounted?: true;
  readonly contents?: true;
  /** The break before it may be only layout, as when the line above was full. Any other break is the author's. */
  readonly soft?: true;
  readonly typedNumber?: number;
  readonly cells?: readonly Cell[];
  readonly opensTable?: true;
  readonly digest?: string;
  readonly ignore?: readonly string[];
}

/** What stands for the role of a line that is only bold. */
export const BOLD = "bold";

/** A left-out part as a reader gives it, in reading order. Its place is its `line`, or else the words of the paragraph there. */
export interface UnplacedPart extends Omit<LeftOut, "block"> {
  readonly near?: string;
}

/** All of an input that is not presentation: its text, and the rest. */
export interface ReadResult {
  readonly lines: readonly Line[];
  readonly leftOut: readonly UnplacedPart[];
  /** Word: it has tracked changes. */
  readonly hasTracked?: boolean;
  /** PDF: the numbers of the pages that have no text. */
  readonly textlessPages?: readonly number[];
}

/** Where a line stands in its source. */
export type Origin = Pick<Line, "line" | "span">;

export interface SourceCell {
  readonly text: string;
  readonly header?: boolean;
  readonly colspan?: number;
  readonly rowspan?: number;
}

/** Browsers allow 1000 too; it keeps a tiny file from asking for a huge grid. */
const WIDEST_SPAN = 1000;

/** Lays cells out on a full grid, one line for each row. Rows with no text at all are dropped. */
export function tableLines(
  rows: readonly (readonly SourceCell[])[],
  originOf: (row: number) => Origin,
  digests: readonly string[] = [],
): Line[] {
  const coveredUntil: number[] = [];
  const lines: Line[] = [];
  let count = 0;
  rows.forEach((row, r) => {
    const cells: (CellFormat & { readonly text: string })[] = [];
    const add = (text: string, cell: CellFormat): void => {
      checkBlocks(++count);
      cells.push({ ...cell, text });
    };
    const skipCovered = (): void => {
      while ((coveredUntil[cells.length] ?? 0) > r) add("", { merged: "above" });
    };
    for (const { text, header, colspan = 1, rowspan = 1 } of row) {
      skipCovered();
      for (let k = 0; k < (cells.length < WIDEST_SPAN ? Math.min(colspan, WIDEST_SPAN) : 1); k++) {
        coveredUntil[cells.length] = r + rowspan;
        if (k === 0) add(text.trim(), header ? { header: true } : {});
        else add("", { merged: "left" });
      }
    }
    skipCovered();
    if (cells.some(({ text }) => text))
      lines.push({
        ...rowOf(cells),
        ...originOf(r),
        ...(digests[r] && { digest: digests[r] }),
        ...(!lines.length && { opensTable: true }),
      });
  });
  return lines;
}

/** A cell of a format whose cells hold whole paragraphs. */
export interface FlowCell extends Omit<SourceCell, "text"> {
  readonly lines: readonly Line[];
}

/** A list of named facts, as 特定商取引法 asks for, is no longer than this. */
const MOST_NAMED_ROWS = 200;

/** A table's rows; or, where the table only frames clauses on the page, the clauses themselves. */
export function tableOrFlow(rows: readonly (readonly FlowCell[])[], originOf: (row: number) => Origin): Line[] {
  const holdsClauses = ({ lines }: FlowCell): boolean =>
    lines.some((line) => line.heading) ||
    (lines.length > 1 && lines.some((line) => line.text.endsWith("。") && splitLabel(line.text)?.label.family === "条"));
  const oneCell = rows.length === 1 && rows[0]?.length === 1;
  const framing = rows.findIndex((row) => row.some(holdsClauses));
  const [head, body, more] = rows[framing] ?? [];
  const heading = body?.lines.findIndex((line) => line.heading) ?? -1;
  // A row that is named in its first cell stays a row. What its second has from a heading on follows the table so far.
  if (head?.header && body && !more && !holdsClauses(head) && heading > 0 && rows.length < MOST_NAMED_ROWS)
    return [
      ...tableOrFlow([...rows.slice(0, framing), [head, { ...body, lines: body.lines.slice(0, heading) }]], originOf),
      ...body.lines.slice(heading),
      ...tableOrFlow(rows.slice(framing + 1), (row) => originOf(framing + 1 + row)),
    ];
  if (oneCell || framing >= 0) return rows.flat().flatMap((cell) => cell.lines);
  const cells = rows.map((row) =>
    row.map((cell) => ({
      ...cell,
      text: cell.lines.map((line) => (line.bullet ? `・${line.text}` : cellTexts(line).join("｜"))).join("\n"),
    })),
  );
  const digests = rows.map((row) => row.flatMap((cell) => cell.lines.map((line) => line.digest ?? "")).join(""));
  return tableLines(cells, originOf, digests);
}
