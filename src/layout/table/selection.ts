// Which entries a table shows: each change, under its ancestors' headings and lead-in sentence.
// What is unchanged, or only renumbered, is gathered into runs that take one row each.

import { type Comparison, type Entry, isChanged, SIDES, type Side } from "../../compare/comparison.ts";
import { type Block, isNumbered, item } from "../../document/document.ts";
import { follows, rankOf } from "../../document/label.ts";
import { blockOf, crossheads, leadIns, namesOfFigures } from "./context.ts";

export type Item =
  | { readonly show: "text"; readonly at: number }
  /** The rows of one table. */
  | { readonly show: "grid"; readonly rows: number[] }
  /** Siblings whose text is left out, with all that is under them. */
  | { readonly show: "unchanged" | "renumbered"; readonly run: number[] };

/** Fewer renumbered provisions than this are listed one by one, with their captions. */
const LONG_RUN = 3;

/** A plain block that is left out shows as a bare 「（略）」, and two of those in a row say no more than one. */
const isPlain = (block: Block): boolean => block.kind !== "heading" && !isNumbered(block) && !block.cells;
/** Whether only the number changes, so that the text can be left out. A paragraph that gains or loses its number must be shown. */
const onlyRenumbered = (entry: Entry): boolean =>
  entry.kinds.length === 1 &&
  entry.kinds[0] === "renumbered" &&
  SIDES.every((which) => !entry[which] || !isPlain(entry[which].block));

const entryAbove = (entryOf: Int32Array, side: Side | undefined): number =>
  side && side.block.parent >= 0 ? item(entryOf, side.block.parent) : -1;

/** For each entry, the entries of its parents on the old and new side; -1 for none. */
export type Parents = readonly (readonly [number, number])[];

export function parentEntries({ entries, old, new: now }: Comparison): Parents {
  const [ofOld, ofNew] = [new Int32Array(old.blocks.length), new Int32Array(now.blocks.length)];
  entries.forEach((entry, at) => {
    if (entry.old) ofOld[entry.old.index] = at;
    if (entry.new) ofNew[entry.new.index] = at;
  });
  return entries.map((entry) => [entryAbove(ofOld, entry.old), entryAbove(ofNew, entry.new)]);
}

/** Whether two entries carry consecutive numbers on both sides, so that a range can stand for them. */
function consecutive(first: Entry, second: Entry): boolean {
  return SIDES.every((which) => {
    const [a, b] = [first[which]?.block, second[which]?.block];
    if (!a || !b || !isNumbered(a) || !isNumbered(b))
      return (
        !!a &&
        !!b &&
        !isNumbered(a) &&
        !isNumbered(b) &&
        (a.kind === "heading") === (b.kind === "heading") &&
        a.kind !== "heading"
      );
    return a.label.family === b.label.family && a.label.family !== "annex" && follows(a.label, b.label);
  });
}

/** Gathers each table's rows; any other entry stands alone. */
function unitsOf(entries: readonly Entry[]): number[][] {
  const units: number[][] = [];
  let has = { old: false, new: false };
  entries.forEach((entry, at) => {
    const continues = blockOf(entry).cells && at > 0 && blockOf(item(entries, at - 1)).cells;
    const opens =
      !entry.kinds.includes("moved") && ((has.old && entry.old?.block.opensTable) || (has.new && entry.new?.block.opensTable));
    if (continues && !opens) units.at(-1)?.push(at);
    else {
      units.push([at]);
      has = { old: false, new: false };
    }
    has.old ||= !!entry.old;
    has.new ||= !!entry.new;
  });
  return units;
}

export function selectItems(comparison: Comparison, all: boolean, parents: Parents = parentEntries(comparison)): Item[] {
  const { entries } = comparison;
  const units = unitsOf(entries);
  const whole = (unit: number[]): Item =>
    blockOf(item(entries, item(unit, 0))).cells ? { show: "grid", rows: unit } : { show: "text", at: item(unit, 0) };
  if (all) return units.map(whole);

  const ownParent = (at: number): number => item(parents, at)[item(entries, at).new ? 1 : 0];
  const crossing = crossheads(entries, ownParent);
  /** A crosshead hides no article: those under it are listed with those beside it. */
  const parentOf = (at: number): number => (crossing.has(ownParent(at)) ? parentOf(ownParent(at)) : ownParent(at));
  const wanted = new Set([...namesOfFigures(entries), ...entries.flatMap((entry, at) => (entry.shown ? at : []))]);
  const holdsChange = new Uint8Array(entries.length);
  entries.forEach((entry, at) => {
    if (!isChanged(entry) && !wanted.has(at)) return;
    for (let up = parentOf(at); up >= 0 && !holdsChange[up]; up = parentOf(up)) holdsChange[up] = 1;
  });

  const leadsIn = leadIns(entries, parentOf, (at) => isChanged(item(entries, at)) || holdsChange[at] === 1);
  const isMinor = (block: Block, previous: number): boolean => {
    const before = blockOf(item(entries, previous));
    const opensArticle = entries[parentOf(previous)]?.new?.block.kind === "heading" && parentOf(previous) === previous - 1;
    return (
      block.kind !== "heading" && before.kind !== "heading" && (!isNumbered(block) || (!isNumbered(before) && !opensArticle))
    );
  };
  const opensList = (at: number): boolean => {
    const { kind, label } = blockOf(item(entries, at));
    const headsText = kind === "heading" && (rankOf(label) >= 0 || parents[at + 1]?.includes(at));
    return !headsText && label?.number.length === 1 && label.number[0] === 1;
  };
  const items: Item[] = [];
  const leftOut = new Uint8Array(entries.length);
  for (const unit of units) {
    const at = item(unit, 0);
    const entry = item(entries, at);
    const block = blockOf(entry);
    const changed = unit.some((row) => isChanged(item(entries, row)));
    const last = items.at(-1);
    if (crossing.get(at) === false && !entry.shown) continue;
    // A changed condition means little without its formula.
    const completes =
      block.kind === "formula" && !block.label && parentOf(at) === at - 1 && entries[at - 1]?.kinds.includes("edited");
    const isContext = holdsChange[at] || leadsIn.has(at) || unit.some((row) => wanted.has(row)) || crossing.has(at) || completes;
    if (isContext || (changed && !onlyRenumbered(entry)) || (changed && block.cells)) {
      items.push(whole(unit));
      continue;
    }
    leftOut[at] = 1;
    const frontMatter = block.parent < 0 && !isNumbered(block) && block.kind !== "heading";
    if (!changed && (leftOut[parentOf(at)] || frontMatter)) continue;
    const show = changed ? "renumbered" : "unchanged";
    const previous = last?.show === show ? item(last.run, last.run.length - 1) : -1;
    if (last?.show === show && parentOf(previous) === parentOf(at) && consecutive(item(entries, previous), entry))
      last.run.push(at);
    else if (last?.show === "unchanged" && !changed && parentOf(previous) === parentOf(at) && isMinor(block, previous)) {
      // One 「（略）」 serves a numbered run and the unnumbered text beside it.
      if (isNumbered(block)) items[items.length - 1] = { show, run: [at] };
    } else if (
      last?.show === "unchanged" &&
      !changed &&
      parentOf(previous) === parentOf(at) &&
      [item(last.run, 0), at].every(opensList)
    )
      // Where several unchanged lists each count from 1, only the last is listed.
      items[items.length - 1] = { show, run: [at] };
    else if (changed || last?.show !== "unchanged" || !isPlain(block) || !isPlain(blockOf(item(entries, previous))))
      items.push({ show, run: [at] });
  }
  return items.flatMap((found): Item[] =>
    found.show === "renumbered" && found.run.length < LONG_RUN
      ? found.run.map((at) => ({ show: "renumbered", run: [at] }))
      : [found],
  );
}
