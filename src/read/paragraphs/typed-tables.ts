// Finds tables whose columns were typed with tabs or spaces. They matter because a figure's column says what it is the price of.
//
//   区分    平日    休日            区分 ｜ 平日  ｜ 休日
//   小人            300円     →     小人 ｜       ｜ 300円

import { item } from "../../document/document.ts";
import { rankOf, splitLabel } from "../../document/label.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import { displayWidth } from "../../japanese/width.ts";
import { BULLET_MARKER } from "../bullets.ts";
import type { Line, Origin } from "../line.ts";
import { tableLines } from "../tables.ts";
import { type Chunk, cellsUnder, fullestOf } from "./columns.ts";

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

/** Words separated by no more than one narrow space: 月額 500円. */
const CHUNK = /\S+(?: \S+)*/g;
/** A gap wider than one space of either width, between words. */
const WIDE_GAP = /\S\s{2,}\S/;
/** A word spread out to fill a width: 住　　所. */
const SPREAD = /(?:^|\s)(?![甲乙丙丁有無可否大中小])\p{sc=Han}\s+(?![甲乙丙丁有無可否大中小])\p{sc=Han}(?:\s|$)/u;
/** A wide gap, or a word between two full-width spaces: 区分　平日　休日. */
const SPACED_OUT = /\S[ \u3000]{2}|\u3000\S+\u3000/;
/** In characters. A longer line is prose. */
const LONGEST_ROW = 200;
/** With fewer columns there is only one place for a figure, so its column tells nothing. */
const FEWEST_COLUMNS = 3;

function chunksOf(raw: string | undefined): Chunk[] {
  if (
    !raw ||
    raw.length > LONGEST_ROW ||
    hasSentence(raw) ||
    raw.includes("\t") ||
    SPREAD.test(raw) ||
    BULLET_MARKER.test(raw.trim())
  )
    return [];
  const labelled = splitLabel(raw.trim());
  if (labelled && (rankOf(labelled.label) >= 0 || !WIDE_GAP.test(labelled.rest))) return [];
  return Array.from(raw.matchAll(CHUNK), ({ 0: text, index }) => {
    const left = displayWidth(raw.slice(0, index));
    return { text, left, right: left + displayWidth(text) };
  });
}

function spacedRows(raws: readonly string[], start: number): string[][] {
  const lines: Chunk[][] = [];
  for (let chunks = chunksOf(raws[start]); chunks.length > 1; chunks = chunksOf(raws[start + lines.length])) lines.push(chunks);
  const columns = fullestOf(lines);
  if (columns.length < FEWEST_COLUMNS || !raws.slice(start, start + lines.length).some((raw) => WIDE_GAP.test(raw))) return [];
  const rows = lines.map((chunks) => cellsUnder(chunks, columns));
  const end = rows.indexOf(undefined);
  return rows.slice(0, end < 0 ? undefined : end).filter((row) => row !== undefined);
}

/** The table that starts at the line `start`, and the index of the line after it. A table has at least two rows. */
export function typedTableAt(
  raws: readonly string[],
  start: number,
  originOf: (at: number) => Origin,
): readonly [Line[], number] | undefined {
  const raw = item(raws, start);
  const isTabbed = raw.includes("\t");
  if (!isTabbed && (hasSentence(raw) || !SPACED_OUT.test(raw) || splitLabel(raw.trim()))) return undefined;
  const rows = isTabbed ? tabbedRows(raws, start) : spacedRows(raws, start);
  if (rows.length < 2) return undefined;
  const lines = tableLines(
    rows.map((row) => row.map((text) => ({ text }))),
    (row) => originOf(start + row),
  );
  return [lines, start + rows.length];
}
