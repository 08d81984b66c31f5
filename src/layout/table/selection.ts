// Which entries a table prints: each change, and what locates it. Every other run is left out, as one （略） for each level.

import { type Comparison, type Entry, type EntryIndex, isChanged, SIDES, type Which } from "../../compare/comparison.ts";
import { isNumbered, item } from "../../document/document.ts";
import { isAmount } from "../../japanese/amounts.ts";
import { isHeadingRow, locatorsIn } from "./context.ts";
import { foldRun, type Item, isBareLine } from "./fold.ts";
import { blockOf, mainSide, otherSide, type Slot } from "./slots.ts";

/** A row of a table with no more characters than this takes one line. */
const SHORT_ROW = 24;

/** Whether only the number changes, so that the text can be left out. A paragraph that gains or loses its number is printed. */
const onlyRenumbered = (entry: Entry): boolean =>
  entry.kinds.length === 1 &&
  entry.kinds[0] === "renumbered" &&
  SIDES.every((which) => entry[which] && (isNumbered(entry[which].block) || entry[which].block.kind === "heading"));

/** For each entry, 1 if its text is printed. */
export function printedEntries(comparison: Comparison, index: EntryIndex): Uint8Array {
  const { entries } = comparison;
  const printed = new Uint8Array(entries.length);
  const locators = { old: locatorsIn(comparison.old.blocks), new: locatorsIn(comparison.new.blocks) };
  const waiting: number[] = [];
  const print = (at: number | undefined): void => {
    if (at === undefined || printed[at]) return;
    printed[at] = 1;
    waiting.push(at);
  };
  const locate = (entry: Entry, byNumber: boolean): void => {
    for (const which of SIDES) {
      const side = entry[which];
      if (!side) continue;
      // The two outlines may have guessed differently, so one that stays is located in the new text alone.
      const isOwn = which === mainSide(entry) || entry.displaced || side.block.continues;
      if (isOwn) print(index[which][side.block.parent]);
      if (byNumber || !(isOwn || isAmount(side.block.text) || comparison[which].blocks[side.index + 1]?.continues)) continue;
      for (const block of locators[which](side.index))
        if (entries[index[which][block] ?? -1]?.shown !== false) print(index[which][block]);
    }
  };
  const isUnderLoneItem = (entry: Entry, which: Which): boolean => {
    const parent = entries[index[which][entry[which]?.block.parent ?? -1] ?? -1];
    return !!parent && !parent[otherSide(which)] && parent[which]?.block.kind === "paragraph";
  };
  entries.forEach((entry, at) => {
    if (entry.shown || (isChanged(entry) && !onlyRenumbered(entry))) print(at);
    else if (isChanged(entry)) locate(entry, true);
    // A paragraph is printed whole if something is added in the middle of it.
    if (SIDES.some((which) => entry[which]?.block.continues && !entries[at - 1]?.[which])) print(at);
    // An item that becomes a paragraph, or the reverse, may keep both its number and its words.
    if (entry.old && entry.new && isNumbered(entry.new.block) && SIDES.some((which) => isUnderLoneItem(entry, which))) print(at);
    // The number of an added or removed article may stand on the line of its first paragraph.
    for (const which of entry.old && entry.new ? [] : SIDES)
      if (entry[which]?.block.runIn) print(index[which][entry[which].index + 1]);
    // A changed condition means little without its formula.
    const next = entry.kinds.includes("edited") ? entries[at + 1]?.new?.block : undefined;
    if (next?.kind === "formula" && !next.label && next.parent === entry.new?.index) print(at + 1);
    // Nor does a changed heading row without any values.
    if (next?.cells && entry.new?.block.opensTable && !next.opensTable && isHeadingRow(entry.new.block)) print(at + 1);
  });
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) locate(item(entries, at), false);
  return printed;
}

/** Numbers the tables within the terms, by slot. Rows that follow each other are one table unless a side starts another. */
export function tablesOf(slots: readonly Slot[]): Map<Slot, number> {
  const tables = new Map<Slot, number>();
  let [count, has] = [0, { old: false, new: false }];
  slots.forEach((slot, k) => {
    if (!blockOf(slot).cells) return;
    const follows = k > 0 && tables.has(item(slots, k - 1));
    if (!follows || SIDES.some((which) => has[which] && slot[which]?.block.opensTable))
      [count, has] = [count + 1, { old: false, new: false }];
    for (const which of SIDES) has[which] ||= !!slot[which];
    tables.set(slot, count);
  });
  return tables;
}

/** One short line between two of its like takes no more room than the （略） that would stand for it. */
function isShortLine(slot: Slot, before: Slot | undefined, after: Slot | undefined): boolean {
  const block = blockOf(slot);
  const isLike = (other: Slot | undefined): boolean =>
    !!other && blockOf(other).kind === "paragraph" && blockOf(other).label?.family === block.label?.family;
  return (
    block.kind === "paragraph" && !isNumbered(block) && block.text.length <= SHORT_ROW / 2 && isLike(before) && isLike(after)
  );
}

export function selectItems(
  comparison: Comparison,
  index: EntryIndex,
  slots: readonly Slot[],
  tables: ReadonlyMap<Slot, number>,
  all: boolean,
): Item[] {
  const printed = all ? undefined : printedEntries(comparison, index);
  const openTables = new Set(Array.from(tables, ([slot, table]) => (!printed || printed[slot.at] ? table : undefined)));
  const openTableOf = (slot: Slot): number | undefined => (openTables.has(tables.get(slot)) ? tables.get(slot) : undefined);
  const items: Item[] = [];
  for (let start = 0, end = 0; start < slots.length; start = end) {
    const first = item(slots, end++);
    const isLike = (slot: Slot | undefined): boolean =>
      !!slot &&
      !printed?.[slot.at] &&
      !slot.old === !first.old &&
      !slot.new === !first.new &&
      openTableOf(slot) === openTableOf(first);
    if (printed && !printed[first.at]) while (isLike(slots[end])) end++;
    const run = slots.slice(start, end);
    if (!printed || printed[first.at]) items.push({ show: "text", slots: run });
    else if (run.length === 1 && isShortLine(first, slots[start - 1], slots[end])) items.push({ show: "text", slots: run });
    else if (openTableOf(first) === undefined) {
      const folded = foldRun({ slots: run, preceding: slots[start - 1], following: slots[end] }, comparison, index);
      // The （略） in the last row of a table stands for the plain text after it too.
      items.push(...(items.at(-1)?.show === "unchanged" && isBareLine(folded[0]) ? folded.slice(1) : folded));
    }
    // One short row takes no more room than the （略） that would stand for it.
    else items.push({ show: run.length === 1 && blockOf(first).text.length <= SHORT_ROW ? "text" : "unchanged", slots: run });
  }
  return items;
}
