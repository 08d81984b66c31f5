// Which entries a table prints: each change, and what locates it. Every other run is left out, as one （略） for each level.

import { type Comparison, type Entry, type EntryIndex, isChanged, SIDES, type Which } from "../../compare/comparison.ts";
import { isNumbered, item } from "../../document/document.ts";
import { annexName, follows, rankOf, rises } from "../../document/label.ts";
import { titleOf } from "../../document/title.ts";
import { isAmount } from "../../japanese/amounts.ts";
import { isHeadingRow, locatorsIn } from "./context.ts";
import { blockOf, mainSide, otherSide, parentOf, type Slot } from "./slots.ts";

/** One row to be: a slot that is printed, or a run of siblings whose text is left out, with all that is under them. */
export interface Item {
  readonly slots: readonly Slot[];
  readonly show: "text" | "unchanged" | "renumbered";
}

/** Fewer renumbered provisions than this are listed one by one, with their captions. */
const LONG_RUN = 3;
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
      for (const block of locators[which](side.index)) print(index[which][block]);
    }
  };
  const isUnderLoneItem = (entry: Entry, which: Which): boolean => {
    const parent = entries[index[which][entry[which]?.block.parent ?? -1] ?? -1];
    return !!parent && !parent[otherSide(which)] && parent[which]?.block.kind === "paragraph";
  };
  entries.forEach((entry, at) => {
    if (entry.shown || (isChanged(entry) && !onlyRenumbered(entry))) print(at);
    else if (isChanged(entry)) locate(entry, true);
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

const isPlain = (slot: Slot): boolean => !isNumbered(blockOf(slot));

const isBare = (found: Item | undefined): boolean =>
  found?.show === "unchanged" && found.slots.every((slot) => isPlain(slot) && blockOf(slot).kind !== "heading");

/** Whether one line can stand for both: a range of numbers that rise on both sides, or a bare （略）. */
function sharesLine(first: Slot, second: Slot, isRenumbered: boolean): boolean {
  return SIDES.every((which) => {
    const [a, b] = [first[which]?.block.label, second[which]?.block.label];
    if (!first[which] || !second[which]) return !first[which] && !second[which];
    if (isPlain(first) || isPlain(second) || !a || !b) return isPlain(first) && isPlain(second);
    if (a.family !== b.family || annexName(a) !== annexName(b)) return false;
    return isRenumbered ? a.family !== "annex" && follows(a, b) : !b.number.length || rises(a, b);
  });
}

/** The lines that stand for a run of slots that are not printed. */
function foldRun(run: readonly Slot[], following: Slot | undefined, comparison: Comparison, index: EntryIndex): Item[] {
  const items: { readonly slots: Slot[]; readonly show: Item["show"] }[] = [];
  const covered = new Set<number>();
  const title = titleOf(comparison.new);
  const groupsArticles = new Set(run.flatMap((slot) => (blockOf(slot).label?.family === "条" ? parentOf(index, slot) : [])));
  for (const slot of run) {
    const block = blockOf(slot);
    // Articles count on past an unnumbered heading, so such a heading hides none of their numbers.
    const isCovered = covered.has(parentOf(index, slot));
    if (block.kind === "heading" && !block.label && groupsArticles.has(slot.at) && !isCovered) continue;
    covered.add(slot.at);
    // A line that stands for 5 stands for 5.1 too, even where they are set as headings of one level.
    const [last, above] = [items.at(-1), items.at(-1)?.slots.map(blockOf).at(-1)?.label];
    const isBranch = block.label?.family === "1.1" && above?.family === "1" && above.number[0] === block.label.number[0];
    if (!block.label && block.text === title) continue;
    if (isCovered || (isBranch && !isChanged(slot.entry)) || (block.parent < 0 && isPlain(slot) && block.kind !== "heading"))
      continue;
    const show = isChanged(slot.entry) ? "renumbered" : "unchanged";
    const previous = last?.slots.at(-1);
    const isSibling =
      previous && (isPlain(slot) || rankOf(block.label) > 0 || parentOf(index, previous) === parentOf(index, slot));
    if (last?.show === show && isSibling && sharesLine(previous, slot, show === "renumbered")) last.slots.push(slot);
    else items.push({ show, slots: [slot] });
  }
  const opensArticle = (slot: Slot): boolean =>
    comparison[mainSide(slot)].blocks[(slot[mainSide(slot)]?.index ?? 0) - 1]?.kind === "heading" &&
    blockOf(slot).kind !== "heading";
  const isNeeded = ({ slots: [slot], show }: Item, k: number): boolean => {
    const unchanged = (other: Item | undefined): Slot | undefined => (other?.show === "unchanged" ? other.slots[0] : undefined);
    const [before, after] = [unchanged(items[k - 1]), unchanged(items[k + 1])];
    if (!slot || show === "renumbered" || (isPlain(slot) && blockOf(slot).kind === "heading")) return true;
    const isSibling = (other: Slot | undefined): other is Slot => !!other && parentOf(index, other) === parentOf(index, slot);
    // A numbered sibling stands for unnumbered text too, unless more of that is printed next, or it is the first 項 and
    // the second follows.
    if (isPlain(slot) && k === items.length - 1 && isSibling(following) && isPlain(following)) return true;
    if (isPlain(slot))
      return !isSibling(before) && (!isSibling(after) || (opensArticle(slot) && blockOf(after).label?.number[0] !== 1));
    // Where several unchanged lists each count from 1, only the last is listed.
    const later = items.slice(k + 1, k + 3).flatMap((other) => unchanged(other) ?? []);
    const restarts = (other: Slot): boolean =>
      isSibling(other) &&
      rankOf(blockOf(other).label) < 0 &&
      blockOf(other).label?.family === blockOf(slot).label?.family &&
      blockOf(other).label?.number[0] === 1;
    return !later.some(restarts);
  };
  return items
    .filter(isNeeded)
    .flatMap((found) =>
      found.show === "renumbered" && found.slots.length < LONG_RUN
        ? found.slots.map((slot) => ({ ...found, slots: [slot] }))
        : found,
    );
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
    else if (openTableOf(first) === undefined) {
      const folded = foldRun(run, slots[end], comparison, index);
      // The （略） in the last row of a table stands for the plain text after it too.
      items.push(...(items.at(-1)?.show === "unchanged" && isBare(folded[0]) ? folded.slice(1) : folded));
    }
    // One short row takes no more room than the （略） that would stand for it.
    else items.push({ show: run.length === 1 && blockOf(first).text.length <= SHORT_ROW ? "text" : "unchanged", slots: run });
  }
  return items;
}
