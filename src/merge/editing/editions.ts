// Gives a clause to some editions only, or words it differently for some.

import { item, lineage } from "../../document/document.ts";
import type { Label } from "../../document/label.ts";
import { type Edit, endOfAll } from "./add.ts";
import { setLabel } from "./arrange.ts";
import { blocksOf, type Clauses, type EditedClause, endOf, isHeading, newKeys, reachOf } from "./clause.ts";
import { labelAt } from "./labels.ts";

/** The clause that carries a limit for the one at `at`. An article that is typed on one line with its first 項 is limited whole. */
export const limitedBy = (clauses: Clauses, at: number): number => (clauses[at - 1]?.runIn && !clauses[at]?.label ? at - 1 : at);

/** Limits a clause to `chosen` of the editions that its parent has, which are `possible`. */
export const limit = (clauses: Clauses, at: number, chosen: readonly string[], possible: readonly string[]): Edit => ({
  clauses: clauses.with(at, { ...item(clauses, at), editions: chosen.length < possible.length ? chosen : undefined }),
  at,
});

/** Gives `chosen` of the editions that have a clause, which are `having`, a copy of it to word in their own way. */
export function divide(clauses: Clauses, at: number, chosen: readonly string[], having: readonly string[]): Edit {
  const [end, key] = [clauses[at]?.cells ? at + 1 : endOf(clauses, at), newKeys(clauses)];
  const only = (editions: readonly string[]): Clauses => {
    const has = (clause: EditedClause): boolean => clause.editions?.some((one) => editions.includes(one)) ?? true;
    const kept = clauses
      .slice(at, end)
      .filter((_, k) => lineage(blocksOf(clauses), at + k).every((above) => has(item(clauses, above))));
    return kept.with(0, { ...item(kept, 0), editions });
  };
  const rest = only(having.filter((one) => !chosen.includes(one)));
  const copy = only(chosen).map((clause, k) => ({
    ...clause,
    key: key(),
    id: undefined,
    opensTable: k ? clause.opensTable : undefined,
  }));
  return { clauses: clauses.toSpliced(at, end - at, ...rest, ...copy), at: at + rest.length };
}

/** The items after the one at `at` in its series. */
export function itemsAfter(clauses: Clauses, at: number): number[] {
  const { label, parent } = item(blocksOf(clauses), at);
  if (!label?.number.length || isHeading(clauses[at])) return [];
  return blocksOf(clauses).flatMap((other, k) =>
    k >= endOfAll(clauses, at) && other.parent === parent && other.label?.family === label.family ? k : [],
  );
}

/** Like `limit`, but the editions that lose the item get copies of the later items, with numbers that leave no gap. */
export function limitClosingUp(clauses: Clauses, at: number, chosen: readonly string[], possible: readonly string[]): Edit {
  const losing = item(reachOf(clauses, possible), at).filter((one) => !chosen.includes(one));
  let result = limit(clauses, at, chosen, possible).clauses;
  for (const k of itemsAfter(clauses, at).toReversed()) {
    const having = item(reachOf(result, possible), k);
    const some = having.filter((one) => losing.includes(one));
    if (!some.length) continue;
    const copy = some.length < having.length ? divide(result, k, some, having) : { clauses: result, at: k };
    const label = item(result, k).label as Label;
    result = setLabel(copy.clauses, copy.at, labelAt(label, (label.number.at(-1) ?? 2) - 1)).clauses;
  }
  return { clauses: result, at };
}
