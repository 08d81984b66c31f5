// A Comparison and a Style to the rows of a 新旧対照表.

import { type Comparison, type EntryIndex, entryIndexOf, isChanged, SIDES } from "../../compare/comparison.ts";
import { remarksIn } from "../../compare/retouch/apply.ts";
import { item } from "../../document/document.ts";
import { isDivision, rankOf } from "../../document/label.ts";
import { titleOf } from "../../document/title.ts";
import { displayWidth } from "../../japanese/width.ts";
import { type Column, type Content, type Paragraph, paragraph, type Row, splitAtEquals, type Table, textOf } from "../page.ts";
import { type Cells, cellsOf } from "./cells.ts";
import { isHeadingRow } from "./context.ts";
import { COLUMN } from "./printed-lines.ts";
import { noteOn, remarkOn } from "./remarks.ts";
import { blockOf, parentOf, type Slot } from "./slots.ts";
import type { Style } from "./style.ts";

export interface TableOptions {
  readonly style: Style;
  /** Print unchanged text too. */
  readonly all?: boolean;
  /** 備考, by position among the comparison's entries, besides those of its retouches. */
  readonly remarks?: ReadonlyMap<number, string>;
}

const REMARKS_SHARE = 0.16;

function columnsOf(style: Style, hasRemarks: boolean): Column[] {
  const share = (hasRemarks ? 1 - REMARKS_SHARE : 1) / 2;
  const sides: Column[] = [
    { title: style.old_heading, side: "old", share },
    { title: style.new_heading, side: "new", share },
  ];
  return [
    ...(style.new_first ? sides.reverse() : sides),
    ...(hasRemarks ? [{ title: style.remarks_heading || "備考", side: "remarks", share: REMARKS_SHARE } as const] : []),
  ];
}

/** A formula can break only before its ＝, so a long one gives up some of its indent. Its column has `share` of the table. */
function inColumn(line: Content, share: number): Content {
  if (line.type === "grid" || !line.spans.some((span) => span.part)) return line;
  const width = displayWidth(textOf(splitAtEquals(line.spans)[1].filter(({ part }) => part !== "under"))) / 2;
  return { ...line, indent: Math.min(line.indent ?? 0, Math.max(0, Math.floor(2 * share * COLUMN - width))) };
}

const holdsGrid = (row: Cells | undefined): boolean => SIDES.some((which) => row?.[which][0]?.type === "grid");

/** Whether a rule stands above a row: it starts an article, a heading or a loose line, and not just under its own heading. */
function opens(row: Cells, previous: Cells | undefined, comparison: Comparison, index: EntryIndex): boolean {
  const first = item(row.slots, 0);
  const [block, parent] = [blockOf(first), parentOf(index, first)];
  const above = parent < 0 ? undefined : blockOf(item(comparison.entries, parent));
  const groups =
    !above || (above.kind === "heading" && (isDivision(above.label) || above.label?.family === "annex" || !above.label));
  const isClause = rankOf(block.label) >= 0 || block.kind === "heading" || !above;
  const followsParent = previous?.slots.some(({ at }) => at === parent);
  return !previous || (!row.continues && isClause && (groups || block.label?.family === "annex") && !followsParent);
}

export function layOutTable(comparison: Comparison, options: TableOptions): Table {
  const { style, all = false } = options;
  const remarks = remarksIn(comparison);
  for (const [at, text] of options.remarks ?? []) remarks.set(at, remarks.has(at) ? `${text}\n${remarks.get(at)}` : text);
  const hasRemarks = style.remarks_heading !== "" || remarks.size > 0;
  const columns = columnsOf(style, hasRemarks);
  const index = entryIndexOf(comparison);
  const notesOf = (words: readonly (string | undefined)[]): Paragraph[] =>
    [...new Set(words)].flatMap((text) => (text ? paragraph(text, "note") : []));
  /** An added or removed clause gets one 備考, and its parts none. */
  const isOutermost = (slot: Slot): boolean =>
    !!(slot.entry.old && slot.entry.new) || comparison.entries[parentOf(index, slot)]?.kinds[0] !== slot.entry.kinds[0];

  const rows = cellsOf(comparison, index, style, all).map((row, k, rows): Row => {
    // What is said of a displaced entry stands where it arrives.
    const own = row.slots.filter((slot) => slot.new || !slot.entry.displaced);
    const changes = own.filter(({ entry }) => isChanged(entry));
    const notes = own.map(({ entry }) => noteOn(entry, comparison));
    const given = own.flatMap(({ at }) => remarks.get(at) ?? []);
    const derived =
      style.remarks_heading && !given.length ? changes.filter(isOutermost).flatMap(({ entry }) => remarkOn(entry)) : [];
    const inCell = notesOf(hasRemarks ? [] : notes.map((note) => note && `（${note}）`));
    const cells = {
      old: row.old,
      new: [...row.new, ...inCell.map((note) => ({ ...note, indent: row.new[0]?.indent }))],
      remarks: notesOf([...given, ...derived, ...notes]),
    };
    const [block, next] = [blockOf(item(row.slots, 0)), rows[k + 1]];
    const introduces = block.cells
      ? isHeadingRow(block)
      : (block.kind === "heading" && row.slots.length === 1) || holdsGrid(next);
    return {
      cells: columns.map(({ side, share }) => cells[side].map((line) => inColumn(line, share))),
      opens: opens(row, rows[k - 1], comparison, index),
      leads: !!next && (row.omitted ? k === 0 : introduces && (!block.cells || next.continues)),
      entries: row.slots.flatMap(({ entry, at }) => (isChanged(entry) ? at : [])),
      covers: row.slots.map(({ at }) => at),
    };
  });
  const name = titleOf(comparison.new) ?? titleOf(comparison.old);
  return { type: "table", title: name ? `${name}　新旧対照表` : "新旧対照表", note: style.note, columns, rows };
}
