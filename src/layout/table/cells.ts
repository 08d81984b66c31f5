// The two cells of each row of a 新旧対照表, before they are arranged in the columns of a style.

import { type Comparison, type EntryIndex, SIDES, type Side, type Which } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import { type Content, type Grid, type Paragraph, paragraph } from "../page.ts";
import { indentOf, provision, runIn } from "../provision.ts";
import { runsOn } from "./context.ts";
import type { Item } from "./fold.ts";
import { markersFor } from "./markers.ts";
import { omittedLines } from "./omitted.ts";
import { reprint } from "./reprint.ts";
import { selectItems, tablesOf } from "./selection.ts";
import { blockOf, otherSide, type Slot, slotsOf } from "./slots.ts";
import type { Style } from "./style.ts";

export interface Cells extends Record<Which, Content[]> {
  /** The first decides the row's place in the tree. */
  readonly slots: readonly Slot[];
  /** Its text is left out. */
  readonly omitted: boolean;
  /** It goes on from the row above, and is not ruled off from it. */
  readonly continues: boolean;
}

/** A table within the terms gives up any deeper indent, since it needs the width. */
const DEEPEST_GRID = 2;

/** The lines that stand for a row's slots on a side that has them. */
function linesOf(comparison: Comparison, index: EntryIndex, { slots, show }: Item, which: Which, omitted: string): Paragraph[] {
  const { blocks } = comparison[which];
  const sides = slots.flatMap((slot) => slot[which] ?? []);
  const side = item(sides, 0);
  const lines = show === "text" ? [provision(blocks, side)] : omittedLines(blocks, sides, omitted);
  // An article's number that was typed on the line of its first paragraph is printed there, and its caption stands alone.
  if (show === "text" && side.block.runIn)
    return runIn(side, item(lines, 0))
      .slice(0, 1)
      .filter((line) => line !== undefined);
  const heading = blocks[side.index - 1]?.runIn && comparison.entries[item(index[which], side.index - 1)]?.[which];
  return heading ? [runIn(heading, item(lines, 0))[1]] : lines;
}

const continuesIn = ({ slots }: Cells, which: Which): boolean => !!slots[0]?.[which]?.block.continues;
const textIn = (row: Cells, which: Which): Content[] => (row.slots.some((slot) => slot[which]) ? row[which] : []);

/** Two rows as one. The pieces of a paragraph run on again, and a marker gives way to text. */
function joined(first: Cells, second: Cells): Cells {
  const cell = (which: Which): Content[] => {
    const [above, below] = [textIn(first, which), textIn(second, which)];
    const [last, next] = [above.at(-1), below[0]];
    if (continuesIn(second, which) && last?.type === "paragraph" && next?.type === "paragraph")
      return [...above.slice(0, -1), { ...last, spans: [...last.spans, ...next.spans] }];
    return above.length || below.length ? [...above, ...below] : second[which].length ? second[which] : first[which];
  };
  const isEmpty = SIDES.every((which) => !textIn(first, which).length);
  return {
    old: cell("old"),
    new: cell("new"),
    slots: [...first.slots, ...second.slots],
    omitted: isEmpty && second.omitted,
    continues: first.continues,
  };
}

/** Joins the rows that a reader takes for one: a paragraph that was cut or broken with all that faces it, and a caption with its article. */
function withParagraphsWhole(rows: readonly Cells[], comparison: Comparison): Cells[] {
  const whole: Cells[] = [];
  const isCut = { old: false, new: false };
  rows.forEach((row) => {
    const last = whole.at(-1);
    const [heading, next] = [last?.slots.at(-1), row.slots[0]];
    const isCaption = last && !last.omitted && SIDES.some((which) => heading?.[which]?.block.runIn);
    // The caption keeps a row of its own if the line below has a marker of its own, or would put text in the cell of a marker.
    const hasNoText = SIDES.every((which) => !last || !textIn(last, which).length);
    const fits =
      hasNoText || SIDES.every((which) => !heading?.[which] === !next?.[which] && (!!next?.[which] || !row[which].length));
    // Plain paragraphs that share one marker share its row.
    const sharesMarker =
      row.continues && !!next && !blockOf(next).label && SIDES.every((which) => !heading?.[which] === !next[which]);
    const holdsGrid = [last, row].some((one) => one && SIDES.some((which) => one[which][0]?.type === "grid"));
    if (last && !holdsGrid && (isCut.old || isCut.new || sharesMarker || (isCaption && fits)))
      whole[whole.length - 1] = joined(last, row);
    else whole.push(row);
    for (const which of SIDES) {
      const side = row.slots.at(-1)?.[which];
      if (side)
        isCut[which] =
          !!comparison[which].blocks[side.index + 1]?.continues ||
          (!row.omitted && !!row.slots.at(-1)?.[otherSide(which)] && runsOn(comparison[which].blocks, side.index));
    }
  });
  return whole;
}

export function cellsOf(comparison: Comparison, index: EntryIndex, style: Style, all: boolean): Cells[] {
  const slots = slotsOf(comparison, index);
  const tables = tablesOf(slots);
  const markerOf = markersFor(comparison, index, slots, style);
  const omitted = { old: style.old_omitted, new: style.new_omitted };
  const items = selectItems(comparison, index, slots, tables, all);

  function textRow(found: Item): Cells {
    const first = item(found.slots, 0);
    const lacking = SIDES.find((which) => !first[which]);
    const marker = lacking && markerOf(first, lacking);
    const cell = (which: Which): Content[] => {
      if (first[which]) return linesOf(comparison, index, found, which, omitted[which]);
      const indent = indentOf(comparison[otherSide(which)].blocks, first[otherSide(which)]?.index ?? 0);
      // What moves may have no mark of its own, so its marker is underlined.
      const spans = [{ text: marker?.text ?? "", changed: first.entry.displaced }];
      return marker?.text && !marker.continues ? [paragraph("", "marker", { indent, spans })] : [];
    };
    return {
      old: cell("old"),
      new: cell("new"),
      slots: found.slots,
      omitted: found.show !== "text",
      continues: !!marker?.continues,
    };
  }

  /** A table that only one side has here is one row, which faces a marker. */
  function tableRows(rows: readonly Item[]): Cells[] {
    const gridsOf = (which: Which): Grid[] => {
      const { blocks } = comparison[which];
      const first = rows.flatMap((row) => row.slots).find((slot) => slot[which])?.[which];
      const lineOf = ({ slots: [slot], show }: Item): Side | string =>
        !slot?.[which] ? markerOf(slot as Slot, which).text : show === "text" ? slot[which] : omitted[which];
      return first ? reprint(blocks, rows.map(lineOf), Math.min(DEEPEST_GRID, indentOf(blocks, first.index))) : [];
    };
    const [olds, news] = [gridsOf("old"), gridsOf("new")];
    const lone = (olds.length && news.length ? undefined : (olds[0] ?? news[0]))?.part?.of;
    if (lone)
      return [{ ...textRow(item(rows, 0)), [olds.length ? "old" : "new"]: [lone], slots: rows.flatMap((row) => row.slots) }];
    return rows.map((row, r) => ({
      old: [item(olds, r)],
      new: [item(news, r)],
      slots: row.slots,
      omitted: row.show !== "text",
      continues: r > 0,
    }));
  }

  // The first paragraph of an article carries its number, and a moved clause must not seem empty, so every style lists those.
  const isListed = ({ show, slots: [slot] }: Item): boolean =>
    show !== "unchanged" ||
    style.list_unchanged ||
    !!slot?.entry.displaced ||
    !!comparison.new.blocks[(slot?.new?.index ?? 0) - 1]?.runIn;
  const printedTables = new Set(items.flatMap(({ show, slots: [slot] }) => (show === "text" && slot && tables.get(slot)) || []));
  const tableOf = (found: Item | undefined): number | undefined =>
    [found?.slots[0] && tables.get(found.slots[0])].find((table) => table && printedTables.has(table));
  const rows: Cells[] = [];
  for (let start = 0, end = 0; start < items.length; start = end) {
    const first = item(items, end++);
    while (tableOf(first) && tableOf(items[end]) === tableOf(first)) end++;
    if (tableOf(first)) for (const row of tableRows(items.slice(start, end))) rows.push(row);
    else if (isListed(first)) rows.push(textRow(first));
  }
  return withParagraphsWhole(rows, comparison);
}
