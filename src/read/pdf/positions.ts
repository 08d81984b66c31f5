// Where position alone says something: which column a figure is in when its row is not read as cells, and whether a
// proviso belongs to the item above it or to the whole list.
//
//   区分    平日    休日
//   大人            500円     → columns 0 and 2

import { item } from "../../document/document.ts";
import { splitLabel } from "../../document/label.ts";
import { endsSentence } from "../../japanese/sentences.ts";
import type { Unplaced } from "../line.ts";
import { isFull, type Row } from "./paragraphs.ts";
import type { Span } from "./rows.ts";
import { offsetOf, unruledRows } from "./unruled.ts";

/** A row with a stretch of text wider than this many ems is prose. */
const WIDEST_CELL = 20;
/** ただし、… */
const PROVISO = /^(?:ただし|但し|なお|この場合|この限り|もっとも)/;

const partOf = ({ text, page }: Row, digest: string): Unplaced => ({ kind: "position", words: "", digest, page, near: text });

function columnsIn(rows: readonly Row[]): Unplaced[] {
  const inRows = unruledRows(rows);
  const runs: Row[][] = [[]];
  for (const row of rows) {
    const isCells = !endsSentence(row.text) && row.spans.every(({ left, right }) => right - left < row.size * WIDEST_CELL);
    if (isCells) runs.at(-1)?.push(row);
    else runs.push([]);
  }
  return runs.flatMap((run) => {
    const heads = run.filter(({ spans, text }) => spans.length > 2 || (text.includes("\t") && !splitLabel(text)));
    if (!heads.length) return [];
    const { spans: columns } = heads.reduce((fullest, row) => (row.spans.length > fullest.spans.length ? row : fullest));
    const columnOf = (span: Span): number =>
      columns.reduce((best, column, at) => (offsetOf(column, span) < offsetOf(item(columns, best), span) ? at : best), 0);
    return run.flatMap((row, at) => {
      const inTable =
        [row, run[at - 1]].some((one) => one && heads.includes(one)) && !(row.spans.length < 2 && splitLabel(row.text));
      const taken = row.spans.map(columnOf);
      return inTable && !inRows.get(row)?.includes("") && taken.some((column, k) => column > k)
        ? partOf(row, `columns ${taken}`)
        : [];
    });
  });
}

function provisosIn(rows: readonly Row[]): Unplaced[] {
  /** The indents of the labels that are open, from the outermost. */
  let open: number[] = [];
  return rows.flatMap((row, at) => {
    const [indent, above] = [row.left - row.edge, rows[at - 1]];
    const outer = open.filter((one) => one < indent - row.size / 2);
    if (splitLabel(row.text)) open = [...outer, indent];
    else if (PROVISO.test(row.text) && above && !isFull(above, row) && open.length > 1 && outer.length < open.length)
      return partOf(row, `outside ${open.length - Math.max(1, outer.length)}`);
    return [];
  });
}

export const positionsOf = (rows: readonly Row[]): Unplaced[] => [...columnsIn(rows), ...provisosIn(rows)];
