// From a comparison's entries to the signs that two texts share.

import { type Comparison, runsOf, type Side } from "../../compare/comparison.ts";
import { type Block, item, lineage } from "../../document/document.ts";
import type { Grid } from "../page.ts";
import { type FacingRows, trackedGrid } from "./grid.ts";
import { agreeing, type Sign, staying } from "./pieces.ts";

/** A passage or a table, and its counterpart. */
export interface Link {
  readonly old: readonly Sign[];
  readonly new: readonly Sign[];
  readonly shared: readonly (readonly [Sign, Sign])[];
  /** The comparison says that it has moved, or that its clause has. */
  readonly moved: boolean;
  readonly grid?: Grid;
}

/** A text as it was given, before the comparison put any of its blocks together. */
export interface Given {
  readonly blocks: readonly Block[];
  readonly signs: readonly Sign[];
}

const inkOf = ({ label, text }: Block): number => `${label?.text ?? ""}${text}`.replace(/\s/g, "").length;

/** For each block that was compared, the signs of the given blocks that it was made of. Every row of a table has the table's one sign. */
function passagesOf({ blocks, signs }: Given, compared: readonly Block[]): { signs: Sign[]; first: number }[] {
  const own = blocks.map((): Sign[] => []);
  for (const sign of signs) for (let k = 0; k < (sign.grid?.rows.length ?? 1); k++) item(own, sign.block + k).push(sign);
  let next = 0;
  return compared.map((block, at) => {
    const first = next;
    const spare = (): number => blocks.length - next - (compared.length - at - 1);
    for (let ink = inkOf(item(blocks, next++)); spare() > 0 && ink < inkOf(block); ) ink += inkOf(item(blocks, next++));
    return { signs: own.slice(first, next).flat(), first };
  });
}

/** The signs that stand for a side's marked label and text. */
function markedIn(side: Side, other: Side, signs: readonly Sign[]): Sign[] {
  const label = side.labelChanged ? signs.filter(({ inLabel, block }) => inLabel && block === signs[0]?.block) : [];
  if (!side.marks.length) return label;
  // A table shows a split by marking the full stop before it on both sides. Here the paragraph's end shows it.
  const others = new Set(runsOf(other).flatMap(({ text, changed }) => (changed ? text : [])));
  const showsSplit = (text: string): boolean => others.has(`${text}\n`) || (text.endsWith("\n") && others.has(text.slice(0, -1)));
  const letters = runsOf(side).flatMap(({ text, changed }) =>
    Array.from(text, (letter) => ({ letter, changed: changed && !showsSplit(text) })),
  );
  // From the end, so that a label or its gap is never taken for the start of the text.
  const [texts, backwards] = [letters.reverse().map(({ letter }) => letter), [...signs].reverse()];
  const words = backwards[0]?.ends ? backwards.slice(1) : backwards;
  const text = agreeing(
    texts,
    words.map(({ text }) => text),
  ).flatMap(([i, k]) => (item(letters, i).changed ? item(words, k) : []));
  return [...label, ...text];
}

export function linksOf(comparison: Comparison, old: Given, now: Given): Link[] {
  const [olds, news] = [passagesOf(old, comparison.old.blocks), passagesOf(now, comparison.new.blocks)];
  const movers = new Set(comparison.entries.filter(({ kinds }) => kinds.includes("moved")).map((entry) => entry.old?.index));
  const links: Link[] = [];
  const tables = new Map<string, { old: Sign; new: Sign; rows: FacingRows[] }>();
  for (const entry of comparison.entries) {
    if (!entry.old || !entry.new) continue;
    const [before, after] = [item(olds, entry.old.index), item(news, entry.new.index)];
    const [oldTable, newTable] = [before, after].map(({ signs }) => signs.find(({ grid }) => grid));
    if (oldTable && newTable) {
      const key = `${oldTable.block} ${newTable.block}`;
      const pair = tables.get(key) ?? { old: oldTable, new: newTable, rows: [] };
      pair.rows.push({
        old: entry.old,
        new: entry.new,
        oldAt: before.first - oldTable.block,
        newAt: after.first - newTable.block,
      });
      tables.set(key, pair);
    } else if (!oldTable && !newTable) {
      const marked = new Set([...markedIn(entry.old, entry.new, before.signs), ...markedIn(entry.new, entry.old, after.signs)]);
      const moved = lineage(comparison.old.blocks, entry.old.index).some((at) => movers.has(at));
      links.push({ old: before.signs, new: after.signs, shared: staying(before.signs, after.signs, marked), moved });
    }
  }
  // A table goes on as the one that has most of its rows.
  const taken = new Set<Sign>();
  for (const pair of [...tables.values()].sort((a, b) => b.rows.length - a.rows.length)) {
    if (taken.has(pair.old) || taken.has(pair.new)) continue;
    const grid = pair.old.grid && pair.new.grid && trackedGrid(pair.old.grid, pair.new.grid, pair.rows);
    if (!grid) continue;
    taken.add(pair.old).add(pair.new);
    links.push({ old: [pair.old], new: [pair.new], shared: [[pair.old, pair.new]], moved: false, grid });
  }
  return links.filter(({ shared }) => shared.length).sort((a, b) => item(a.old, 0).block - item(b.old, 0).block);
}
