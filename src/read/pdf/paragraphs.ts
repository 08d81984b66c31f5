// Printed lines to paragraphs. A line runs on if it reaches the margin and the next does not start something of its own.

import { isInSeries, type Label, rankOf, splitLabel } from "../../document/label.ts";
import { rowOf } from "../../document/row.ts";
import { isBracketed } from "../../japanese/brackets.ts";
import { endsSentence } from "../../japanese/sentences.ts";
import { joinStruck } from "../inline-text.ts";
import { FORMULA, joinWrapped, type PhysicalLine } from "../text/unwrap.ts";
import { areTwoAmounts, isOneAmount } from "./figures.ts";
import type { Piece } from "./glyphs.ts";
import type { PrintedLine } from "./rows.ts";
import { unruledRows } from "./unruled.ts";

export interface Row extends PrintedLine {
  readonly page?: number;
  /** The x at which the lines of its column wrap. */
  readonly margin: number;
  /** The x at which its column starts. */
  readonly edge: number;
  /** The first of a page or a column, so that its distance from the line before means nothing. */
  readonly turns?: boolean;
}

/** Lines that are all shorter than this were ended by their writer. */
const SHORTEST_WRAPPED = 14;

/** Where no sentence runs over a line, the longest line shows the margin only if it is this many ems long. */
const SHORTEST_SURELY_FULL = 36;

/** A bold line of more characters than this is a stressed sentence, not a heading. */
const LONGEST_HEADING = 40;
/** 目　次 */
const CONTENTS_HEADING = /^.?目\s*次.?$/;
/** 総則………１０ */
const LEADER = /[….・･‥]{4}\s*[0-9０-９]+$/;
/** The page of an entry that has no leader: "附則\t12". */
const ENTRY_PAGE = /\t[0-9０-９]{1,3}$/;

/** The entries under a 目次 heading whose page is set apart by a gap. The list ends with a page on which there is none, or a sentence. */
function entriesIn(rows: readonly (Row | undefined)[]): Set<Row> {
  const entries = new Set<Row>();
  const heading = rows.findIndex((row) => row && CONTENTS_HEADING.test(row.text));
  let page = rows[heading]?.page ?? 0;
  for (const row of heading < 0 ? [] : rows.slice(heading + 1)) {
    if (!row || row.text.includes("。") || (row.page !== page && !(row.turns && ENTRY_PAGE.test(row.text)))) break;
    page = row.page ?? 0;
    if (ENTRY_PAGE.test(row.text)) entries.add(row);
  }
  return entries;
}

/** The rightmost x at which two lines end; a lone line may stick out. */
export function marginOf(rows: readonly Piece[]): number {
  const sorted = [...rows].sort((a, b) => b.right - a.right);
  const shared = sorted.find(
    (row, at) => row.right - (sorted[at + 1]?.right ?? -Infinity) < row.size * 0.3 && row.text.length > 10,
  );
  const [widest] = sorted;
  if (!rows.some((row) => row.text.length >= SHORTEST_WRAPPED)) return Infinity;
  return shared && widest && widest.right - shared.right < widest.size * 4 ? shared.right : (widest?.right ?? 0);
}

/** Line breaking may carry over two or three characters, or a whole number or Latin word. */
export function isFull(row: Row, next: Piece): boolean {
  const unbreakable = /^.?[!-~]*/.exec(next.text)?.[0].length ?? 0;
  const setRight = row.left - row.edge > (row.margin - row.edge) * 0.4;
  return !setRight && row.margin - row.right < row.size * (2.2 + unbreakable * 0.6);
}

/** The usual distance from a full line to the next, in ems. */
function pitchOf(rows: readonly Row[]): number {
  const pitches = rows.flatMap((row, at) => {
    const next = rows[at + 1];
    return next && !next.turns && isFull(row, next) && !endsSentence(row.text) ? (next.bottom - row.bottom) / row.size : [];
  });
  return pitches.sort((a, b) => a - b)[pitches.length >> 1] ?? 1.6;
}

/** Anything among `flow` that is already a line, such as a table's row, is kept in its place. */
export function paragraphsOf(flow: readonly (Row | PhysicalLine)[]): PhysicalLine[] {
  const isRow = (thing: Row | PhysicalLine | undefined): thing is Row => !!thing && "margin" in thing;
  const rows = flow.map((thing) => (isRow(thing) ? thing : undefined));
  const entries = entriesIn(rows);
  const pitch = pitchOf(flow.filter(isRow));
  const latest = new Map<string, Label>();
  const lines: PhysicalLine[] = [];
  let wrapped = false;
  const wraps = flow.some((row, at) => {
    const next = flow[at + 1];
    return isRow(row) && isRow(next) && isFull(row, next) && !endsSentence(row.text) && !splitLabel(next.text);
  });
  const mayBeLayout = (previous: Row, row: Row): boolean =>
    !!row.turns || (isFull(previous, row) && (wraps || previous.right - previous.edge > previous.size * SHORTEST_SURELY_FULL));

  function continues(previous: Row, row: Row, label: Label | undefined): boolean {
    const distance = row.turns ? 1 : (row.bottom - previous.bottom) / previous.size / pitch;
    if (!isFull(previous, row) || distance > 1.6 || Math.abs(row.size / previous.size - 1) > 0.12) return false;
    if (isOneAmount(previous.text, row.text)) return true;
    if (areTwoAmounts(previous.text, row.text) || LEADER.test(previous.text) || entries.has(previous)) return false;
    const ended = endsSentence(previous.text) && !/[(（][^()（）]*。[)）]?$/.test(previous.text);
    if (label) {
      const inSeries = isInSeries(latest.get(label.family), label);
      const setApart = /^(?:\u3000|$)/.test(row.text.slice(label.text.length)) && rankOf(label) !== 0;
      const midSentence =
        previous.margin - previous.right < previous.size && !/(?:とき|場合|こと|もの|。[)）])$/.test(previous.text);
      const mayBeCitation = rankOf(label) >= 0 || !/^\s/.test(row.text.slice(label.text.length));
      return (
        !ended && !setApart && distance < 1.1 && (!inSeries || (midSentence && mayBeCitation && /[ぁ-ん、]$/.test(previous.text)))
      );
    }
    const standsAlone =
      (isBracketed(row.text) && row.margin - row.right > row.size * 2 && !row.text.includes("。")) ||
      /^[※・●]/.test(row.text) ||
      FORMULA.test(row.text);
    if (ended || previous.text.endsWith("。）"))
      return (
        !standsAlone &&
        distance < 1.1 &&
        (wrapped ? Math.abs(row.left - previous.left) < row.size / 3 : Math.abs(row.left - previous.left) > row.size / 3)
      );
    return (
      !(standsAlone && (distance > 1.1 || !/[ぁ-ん、]$/.test(previous.text))) &&
      !(FORMULA.test(previous.text) && distance > 1.1) &&
      row.left - previous.left < row.size * 14
    );
  }

  const tabular = unruledRows(rows.map((row) => (row && entries.has(row) ? undefined : row)));
  const cellsAt = (at: number): string[] | undefined => rows[at] && tabular.get(rows[at]);

  flow.forEach((row, at) => {
    const [previous, last] = [flow[at - 1], lines.at(-1)];
    const label = splitLabel(row.text)?.label;
    const cells = cellsAt(at);
    wrapped = isRow(row) && isRow(previous) && !cells && !cellsAt(at - 1) && continues(previous, row, label);
    const text = row.text.replaceAll("\t", "\u3000");
    if (cells)
      lines.push({
        ...rowOf(cells.map((text) => ({ text }))),
        line: 0,
        width: 0,
        opensTable: !cellsAt(at - 1) || undefined,
      });
    else if (isRow(row) && entries.has(row))
      lines.push({ text: row.text.replace(ENTRY_PAGE, "").replaceAll("\t", "\u3000"), line: 0, width: 0, contents: true });
    else if (wrapped && last)
      lines[lines.length - 1] = { ...last, text: joinStruck(joinWrapped(last.text, text)), standsOut: undefined };
    else {
      if (label) latest.set(label.family, label);
      const afterBlank =
        !isRow(row) || !isRow(previous) || (!row.turns && row.bottom - previous.bottom > previous.size * pitch * 1.1);
      const soft = (isRow(row) && isRow(previous) && mayBeLayout(previous, row)) || undefined;
      const standsOut = (isRow(row) && row.bold && text.length <= LONGEST_HEADING) || undefined;
      lines.push(isRow(row) ? { text, line: 0, width: 0, afterBlank, soft, standsOut } : row);
    }
  });
  return lines;
}
