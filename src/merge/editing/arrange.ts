// Deletes, moves, indents and joins a clause with all under it. An edit that cannot be made gives undefined.

import { item, lineage } from "../../document/document.ts";
import type { Label } from "../../document/label.ts";
import { firstRowOf } from "../../document/row.ts";
import { areWordings, type Edit, endOfAll } from "./add.ts";
import { blocksOf, type Clauses, type EditedClause, endOf, isHeading, parentOf } from "./clause.ts";
import { firstLabelUnder, isBareFirst, labelAfter, labelAt, secondParagraph } from "./labels.ts";

const deeper = (clauses: Clauses, by: number): EditedClause[] =>
  clauses.map((clause) => ({ ...clause, depth: clause.depth + by }));
const startOf = (clauses: Clauses, at: number): number => (clauses[at]?.cells ? firstRowOf(clauses, at) : at);
const replacing = (clauses: Clauses, from: number, to: number, ...parts: Clauses[]): Clauses =>
  [clauses.slice(0, from), ...parts, clauses.slice(to)].flat();

/** The limits that the clause at `at` is under, its own included. */
const limitsAbove = (clauses: Clauses, at: number): string =>
  lineage(blocksOf(clauses), at)
    .flatMap((k) => clauses[k]?.editions?.join() ?? [])
    .join(";");

/** The sibling before a clause, or -1. */
function previous(clauses: Clauses, at: number): number {
  const parent = parentOf(clauses, at);
  const found = lineage(blocksOf(clauses), at - 1).find((k) => parentOf(clauses, k) === parent);
  return found === undefined || clauses[found]?.kind === "title" ? -1 : startOf(clauses, found);
}

/** A row stands for its table. */
export function remove(clauses: Clauses, at: number): Edit | undefined {
  const start = startOf(clauses, at);
  const isWhole = isBareFirst(clauses, at) && !clauses[at]?.editions && !!clauses[at]?.text;
  const rest = replacing(clauses, start, isWhole ? endOfAll(clauses, at) : endOf(clauses, start));
  const near = Math.max(0, start - 1);
  const end = rest[near]?.text.length ?? 0;
  return rest.length ? { clauses: rest, at: near, words: { start: end, end } } : undefined;
}

/** The first of a clause's wordings for different editions, and the index after the last. */
function wordingsOf(clauses: Clauses, at: number): readonly [number, number] {
  let start = startOf(clauses, at);
  while (areWordings(clauses[previous(clauses, start)], clauses[start])) start = previous(clauses, start);
  return [start, isBareFirst(clauses, start) ? start + 1 : endOfAll(clauses, start)];
}

/** An article at the edge of its chapter passes into the next chapter, or the one before. */
function acrossChapters(clauses: Clauses, at: number, isUp: boolean): Edit | undefined {
  const [[start, end], parent] = [wordingsOf(clauses, at), parentOf(clauses, at)];
  if (clauses[at]?.kind !== "heading" || parent < 0 || (isUp ? start !== parent + 1 : end !== endOf(clauses, parent)))
    return undefined;
  const other = isUp ? previous(clauses, parent) : end;
  const [from, to] = [item(clauses, parent), clauses[other]];
  if (!to?.label || to.label.family !== from.label?.family || to.depth !== from.depth || to.label.family === "annex")
    return undefined;
  if (to.editions || from.editions) return undefined;
  const moved = clauses.slice(start, end);
  if (isUp) return { clauses: replacing(clauses, parent, end, moved, [from]), at: at - 1 };
  return { clauses: replacing(clauses, start, end + 1, [to], moved), at: at + 1 };
}

function moveRow(clauses: Clauses, at: number, isUp: boolean): Edit | undefined {
  const [upper, lower] = isUp ? [at - 1, at] : [at, at + 1];
  const [a, b] = [clauses[upper], clauses[lower]];
  const isMergedDown = clauses.slice(upper, lower + 2).some(({ cells }) => cells?.some(({ merged }) => merged === "above"));
  if (!a?.cells || !b?.cells || b.opensTable || isMergedDown) return undefined;
  // Headings stay at the top of the table, whichever row has them.
  const like = (row: EditedClause, { cells, opensTable }: EditedClause): EditedClause => ({
    ...row,
    opensTable,
    cells: row.cells?.map((cell, c) => ({ ...cell, header: cells?.[c]?.header })),
  });
  return { clauses: replacing(clauses, upper, lower + 1, [like(b, a), like(a, b)]), at: isUp ? upper : lower };
}

/** Exchanges a clause with its neighbour in the same series. The numbers stay where they are. */
export function move(clauses: Clauses, at: number, isUp: boolean): Edit | undefined {
  if (clauses[at]?.cells) return moveRow(clauses, at, isUp);
  const own = wordingsOf(clauses, at);
  const next = isUp ? previous(clauses, own[0]) : own[1];
  if (next < 0 || next >= clauses.length || parentOf(clauses, next) !== parentOf(clauses, at))
    return acrossChapters(clauses, at, isUp);
  const [[start, middle], [, end]] = isUp ? [wordingsOf(clauses, next), own] : [own, wordingsOf(clauses, next)];
  const [a, b] = [item(clauses, start), item(clauses, middle)];
  const family = isBareFirst(clauses, start) && b.label ? secondParagraph(clauses)?.family : a.label?.family;
  if (family !== b.label?.family || isHeading(a) !== isHeading(b) || a.kind === "title" || a.label?.through || b.label?.through)
    return undefined;
  const labelled = (from: number, to: number, { label, depth }: EditedClause): Clauses =>
    clauses
      .slice(from, to)
      .map((clause) => (clause.depth === depth && family !== "annex" && !clause.cells ? { ...clause, label } : clause));
  const swapped = replacing(clauses, start, end, labelled(middle, end, a), labelled(start, middle, b));
  return { clauses: swapped, at: at + (isUp ? start - middle : end - middle) };
}

/** Gives the clause at `at` a label, and the items under it those that the text uses at their new depth. */
function relabelled(clauses: Clauses, at: number, label: Label | undefined): Clauses {
  let result = clauses.with(at, { ...item(clauses, at), label, unsure: undefined });
  const end = endOf(result, at);
  const items = [...result.keys()]
    .slice(at + 1, end)
    .filter((k) => parentOf(result, k) === at && result[k]?.label?.number.length);
  const without = result.map((clause, k) => (k > at && k < end ? { ...clause, label: undefined } : clause));
  const first = items.length ? firstLabelUnder(without, at) : undefined;
  let number = 0;
  items.forEach((k, position) => {
    if (!areWordings(clauses[items[position - 1] ?? -1], clauses[k])) number++;
    if (first) result = [...relabelled(result, k, labelAt(first, number))];
  });
  return result;
}

/** Puts an item under the one before it. */
export function indent(clauses: Clauses, at: number): Edit | undefined {
  const { label, depth } = item(clauses, at);
  if (!label || isHeading(clauses[at])) return undefined;
  const [parent, end] = [parentOf(clauses, at), endOf(clauses, at)];
  const joinsFirst = isBareFirst(clauses, parent + 1) && endOfAll(clauses, parent + 1) === at;
  const holder = joinsFirst ? parent + 1 : previous(clauses, at);
  if (holder < 0 || clauses[holder]?.editions || (!joinsFirst && clauses[holder]?.label?.family !== label.family))
    return undefined;
  const sibling = blocksOf(clauses).findLast(
    (block, k) => k > holder && k < at && block.parent === (joinsFirst ? parent : holder) && block.label,
  );
  const moved = replacing(
    clauses,
    at,
    end,
    deeper(clauses.slice(at, end), joinsFirst ? 0 : (sibling?.depth ?? depth + 1) - depth),
  );
  const own = sibling?.label ? labelAfter(sibling.label) : label.family === "bullet" ? label : firstLabelUnder(clauses, holder);
  return own && { clauses: relabelled(moved, at, own), at };
}

/** Makes an item the next after the one that it is under. The items that followed it come under it. */
export function outdent(clauses: Clauses, at: number): Edit | undefined {
  const [{ label, depth }, parent, end] = [item(clauses, at), parentOf(clauses, at), endOf(clauses, at)];
  const holder = clauses[parent];
  if (!label || !holder || isHeading(clauses[at])) return undefined;
  if (isBareFirst(clauses, parent + 1) && at < endOfAll(clauses, parent + 1)) {
    const last = endOfAll(clauses, parent + 1);
    return {
      clauses: relabelled(replacing(clauses, end, last, deeper(clauses.slice(end, last), 1)), at, secondParagraph(clauses)),
      at,
    };
  }
  if (isHeading(holder) || !holder.label || holder.editions) return undefined;
  // What followed it would come under its limit.
  if (clauses[at]?.editions && end < endOf(clauses, parent)) return undefined;
  const moved = replacing(clauses, at, end, deeper(clauses.slice(at, end), holder.depth - depth));
  return { clauses: relabelled(moved, at, labelAfter(holder.label)), at };
}

export const setLabel = (clauses: Clauses, at: number, label: Label | undefined): Edit => ({
  clauses: clauses.with(at, { ...item(clauses, at), label, unsure: undefined }),
  at,
});

/** What Backspace does at the start of a clause: it joins the words to those above, if the same editions have both. */
export function join(clauses: Clauses, at: number): Edit | undefined {
  const [above, clause] = [clauses[at - 1], item(clauses, at)];
  if (!clause.text && !isHeading(clause) && endOf(clauses, at) === at + 1) return remove(clauses, at);
  if (!above || above.cells || isHeading(above) || isHeading(clause) || clause.digest) return undefined;
  if (limitsAbove(clauses, at - 1) !== limitsAbove(clauses, at)) return undefined;
  // An empty line above simply goes, so that the words keep their identity.
  const joined = above.text
    ? { ...above, text: above.text + clause.text }
    : { ...clause, label: above.label, depth: above.depth };
  return {
    clauses: replacing(clauses, at - 1, at + 1, [joined]),
    at: at - 1,
    words: { start: above.text.length, end: above.text.length },
  };
}
