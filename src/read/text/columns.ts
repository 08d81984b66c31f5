// Columns that are set with tabs or spaces are a table: the column that a figure stands in says what it is the price of.
//
//   区分    平日    休日            区分 ｜ 平日  ｜ 休日
//   小人            300円     →     小人 ｜       ｜ 300円

import { item } from "../../document/document.ts";
import { rankOf, splitLabel } from "../../document/label.ts";
import { displayWidth } from "../../japanese/width.ts";
import { type Line, type Origin, tableLines } from "../line.ts";

/** A Markdown bullet. */
export const BULLET_MARKER = /^[-*+][ \t]+(?=\S)/;

/** The 500円 of "- 500円": nothing follows it, so a sign before it is no bullet. */
export const BARE_AMOUNT = "[0-9０-９][0-9０-９,，.]*\\s?\\S{0,3}$";

/** The second sign of "- - 前払い", an item that opens a list within itself. */
export const INNER_BULLET = new RegExp(`^[-*][ \\t]+(?=\\S)(?!${BARE_AMOUNT})`);

/** The cells of a tab-separated line. A tab after a label, or before the text, is only a space. */
function tabbedCells(raw: string): string[] | undefined {
  if (!raw.includes("\t") || raw.startsWith("#")) return undefined;
  const text = raw.trim();
  const rest = splitLabel(text.replace(BULLET_MARKER, ""))?.rest ?? text.replace(BULLET_MARKER, "");
  return rest.includes("\t") ? raw.split("\t") : undefined;
}

function tabbedRows(raws: readonly string[], start: number): string[][] {
  const first = tabbedCells(item(raws, start));
  if (!first) return [];
  const rows = [first];
  for (let at = start + 1; raws[at]?.includes("\t"); at++) {
    const cells = item(raws, at).split("\t");
    // "2⇥…" is a row of a numbered table, or the next clause.
    const isClause = cells.length !== first.length || item(raws, at).startsWith("#") || item(raws, at).endsWith("。");
    if (!tabbedCells(item(raws, at)) && isClause) break;
    rows.push(cells);
  }
  return rows;
}

/** Words between gaps, and the display columns that they take. */
interface Field {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** Words parted by no more than one narrow space: 月額 500円. */
const FIELD = /\S+(?: \S+)*/g;
/** A gap wider than one space of either width, between words. */
const WIDE_GAP = /\S\s{2,}\S/;
/** A word spread out to fill a width: 住　　所. */
const SPREAD = /(?:^|\s)(?![甲乙丙丁有無可否大中小])\p{sc=Han}\s+(?![甲乙丙丁有無可否大中小])\p{sc=Han}(?:\s|$)/u;
/** A wide gap, or a word between two full-width spaces: 区分　平日　休日. */
const SPACED_OUT = /\S[ \u3000]{2}|\u3000\S+\u3000/;
/** With fewer, no figure can stand in two places. */
const FEWEST_COLUMNS = 3;

function fieldsOf(raw: string | undefined): Field[] {
  if (!raw || raw.length > 200 || /[。\t]/.test(raw) || SPREAD.test(raw) || BULLET_MARKER.test(raw.trim())) return [];
  const labelled = splitLabel(raw.trim());
  if (labelled && (rankOf(labelled.label) >= 0 || !WIDE_GAP.test(labelled.rest))) return [];
  return Array.from(raw.matchAll(FIELD), ({ 0: text, index }) => {
    const from = displayWidth(raw.slice(0, index));
    return { text, from, to: from + displayWidth(text) };
  });
}

/** Each field under the column that it is nearest, whether set to the left or the right; undefined if two fall under one. */
function underColumns(fields: readonly Field[], columns: readonly Field[]): string[] | undefined {
  if (fields.length === columns.length) return fields.map(({ text }) => text);
  const cells = columns.map(() => "");
  for (const { text, from, to } of fields) {
    const distances = columns.map((column) => Math.min(Math.abs(column.from - from), Math.abs(column.to - to)));
    const nearest = distances.indexOf(Math.min(...distances));
    if (cells[nearest]) return undefined;
    cells[nearest] = text;
  }
  return cells;
}

function spacedRows(raws: readonly string[], start: number): string[][] {
  const lines: Field[][] = [];
  for (let fields = fieldsOf(raws[start]); fields.length > 1; fields = fieldsOf(raws[start + lines.length])) lines.push(fields);
  const columns = lines.reduce((fullest, fields) => (fields.length > fullest.length ? fields : fullest), []);
  if (columns.length < FEWEST_COLUMNS || !raws.slice(start, start + lines.length).some((raw) => WIDE_GAP.test(raw))) return [];
  const rows = lines.map((fields) => underColumns(fields, columns));
  const end = rows.indexOf(undefined);
  return rows.slice(0, end < 0 ? undefined : end).filter((row) => row !== undefined);
}

/** The table that starts at the line `start`, as typed, and the index after it. It takes two lines to make one. */
export function columnTable(
  raws: readonly string[],
  start: number,
  originOf: (at: number) => Origin,
): readonly [Line[], number] | undefined {
  const raw = item(raws, start);
  const isTabbed = raw.includes("\t");
  if (!isTabbed && (raw.includes("。") || !SPACED_OUT.test(raw) || splitLabel(raw.trim()))) return undefined;
  const rows = isTabbed ? tabbedRows(raws, start) : spacedRows(raws, start);
  if (rows.length < 2) return undefined;
  const lines = tableLines(
    rows.map((row) => row.map((text) => ({ text }))),
    (row) => originOf(start + row),
  );
  return [lines, start + rows.length];
}
