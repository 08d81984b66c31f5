// Which entries a table shows: each change, under its ancestors' headings and lead-in sentence.
// What is unchanged, or only renumbered, is gathered into runs that take one row each.

import { type Comparison, type Entry, isChanged, SIDES, type Side } from "../../compare/comparison.ts";
import { type Block, isNumbered, item } from "../../document/document.ts";
import { follows, isDivision } from "../../document/label.ts";

export type Item =
  | { readonly show: "text"; readonly at: number }
  /** The rows of one table. */
  | { readonly show: "grid"; readonly rows: number[] }
  /** Siblings whose text is left out, with all that is under them. */
  | { readonly show: "unchanged" | "renumbered"; readonly run: number[] };

/** Fewer renumbered provisions than this are listed one by one, with their captions. */
const LONG_RUN = 3;

export const blockOf = (entry: Entry): Block => ((entry.new ?? entry.old) as Side).block;
const onlyRenumbered = (entry: Entry): boolean => entry.kinds.length === 1 && entry.kinds[0] === "renumbered";

/** For each entry, the entries of its parents on the old and new side; -1 for none. */
export function parentEntries({ entries, old, new: now }: Comparison): (readonly [number, number])[] {
  const [ofOld, ofNew] = [new Int32Array(old.blocks.length), new Int32Array(now.blocks.length)];
  entries.forEach((entry, at) => {
    if (entry.old) ofOld[entry.old.index] = at;
    if (entry.new) ofNew[entry.new.index] = at;
  });
  return entries.map((entry) => [ofOld[entry.old?.block.parent ?? -1] ?? -1, ofNew[entry.new?.block.parent ?? -1] ?? -1]);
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
    has = { old: has.old || !!entry.old, new: has.new || !!entry.new };
  });
  return units;
}

/** The unnumbered sentences that introduce a list, table or formula of which some part is shown. */
function leadIns(entries: readonly Entry[], parentOf: (at: number) => number, isShown: (at: number) => boolean): Set<number> {
  const MOST_SENTENCES = 2;
  const found = new Set<number>();
  const latest = new Map<number, { sentences: number[]; family?: string }>();
  entries.forEach((entry, at) => {
    const [{ kind, label }, parent] = [blockOf(entry), parentOf(at)];
    const lead = latest.get(parent);
    if (kind === "paragraph" && !label)
      latest.set(parent, { sentences: [...(lead?.family ? [] : (lead?.sentences ?? [])), at].slice(-MOST_SENTENCES) });
    // An unnumbered first 項 does not introduce the second.
    else if (kind === "heading" || (label?.number[0] === 2 && label.family !== lead?.family)) latest.delete(parent);
    else if (lead && parent >= 0) {
      lead.family = label?.family ?? lead.family ?? kind;
      if (isShown(at)) for (const sentence of lead.sentences) found.add(sentence);
    }
  });
  return found;
}

export function selectItems(comparison: Comparison, all: boolean): Item[] {
  const { entries } = comparison;
  const units = unitsOf(entries);
  const whole = (unit: number[]): Item =>
    blockOf(item(entries, item(unit, 0))).cells ? { show: "grid", rows: unit } : { show: "text", at: item(unit, 0) };
  if (all) return units.map(whole);

  const parents = parentEntries(comparison);
  const parentOf = (at: number): number => item(parents, at)[item(entries, at).new ? 1 : 0];
  const holdsChange = new Uint8Array(entries.length);
  /** A chapter that holds more than renumbered articles. */
  const needsHeading = new Uint8Array(entries.length);
  const raise = (flags: Uint8Array, from: number): void => {
    for (let up = parentOf(from); up >= 0 && !flags[up]; up = parentOf(up)) flags[up] = 1;
  };
  entries.forEach((entry, at) => {
    if (!isChanged(entry)) return;
    raise(holdsChange, at);
    if (!onlyRenumbered(entry) || !isDivision(blockOf(entries[parentOf(at)] ?? entry).label) || isDivision(blockOf(entry).label))
      raise(needsHeading, at);
  });

  const leadsIn = leadIns(entries, parentOf, (at) => isChanged(item(entries, at)) || holdsChange[at] === 1);
  const isMinor = (block: Block, previous: number): boolean => {
    const before = blockOf(item(entries, previous));
    const opensArticle = entries[parentOf(previous)]?.new?.block.kind === "heading" && parentOf(previous) === previous - 1;
    return (
      block.kind !== "heading" && before.kind !== "heading" && (!isNumbered(block) || (!isNumbered(before) && !opensArticle))
    );
  };
  const items: Item[] = [];
  const leftOut = new Uint8Array(entries.length);
  for (const unit of units) {
    const at = item(unit, 0);
    const entry = item(entries, at);
    const block = blockOf(entry);
    const changed = unit.some((row) => isChanged(item(entries, row)));
    const last = items.at(-1);
    if (!changed && holdsChange[at] && !needsHeading[at] && isDivision(block.label) && last?.show === "renumbered") continue;
    // A changed condition means little without its formula.
    const completes =
      block.kind === "formula" && !block.label && parentOf(at) === at - 1 && entries[at - 1]?.kinds.includes("edited");
    if (holdsChange[at] || leadsIn.has(at) || completes || (changed && !onlyRenumbered(entry)) || (changed && block.cells)) {
      items.push(whole(unit));
      continue;
    }
    leftOut[at] = 1;
    const frontMatter = block.parent < 0 && !isNumbered(block) && block.kind !== "heading";
    if (!changed && (leftOut[parentOf(at)] || frontMatter)) continue;
    const show = changed ? "renumbered" : "unchanged";
    const previous = last?.show === show ? item(last.run, last.run.length - 1) : -1;
    if (last?.show === show && (changed || parentOf(previous) === parentOf(at)) && consecutive(item(entries, previous), entry))
      last.run.push(at);
    else if (last?.show === "unchanged" && !changed && parentOf(previous) === parentOf(at) && isMinor(block, previous)) {
      // One 「（略）」 serves a numbered run and the unnumbered text beside it.
      if (isNumbered(block)) items[items.length - 1] = { show, run: [at] };
    } else items.push({ show, run: [at] });
  }
  return items.flatMap((found): Item[] =>
    found.show === "renumbered" && found.run.length < LONG_RUN
      ? found.run.map((at) => ({ show: "renumbered", run: [at] }))
      : [found],
  );
}
