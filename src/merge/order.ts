// The order of a list that both sides changed: clauses under one parent, a row's cells, a parameter's rows.
//
//   base a b c,  ours a X b c,  theirs c a Y b  →  c a Y X b

import { heaviestIncreasing } from "../compare/sequence.ts";
import { item } from "../document/document.ts";
import { each, type Three } from "./conflict.ts";

export interface Ordered<K> {
  readonly order: K[];
  /** The keys that the two sides put in different places. They stand where ours has them. */
  readonly disputed: K[];
}

/** The keys of `list` that keep the order they have in `base`. */
export function unmoved<K>(base: readonly K[], list: readonly K[], weightOf: (key: K) => number = () => 1): Set<K> {
  const places = new Map(base.map((key, at) => [key, at]));
  const known = list.filter((key) => places.has(key));
  const chain = heaviestIncreasing(
    known.map((key) => places.get(key) ?? 0),
    (at) => weightOf(item(known, at)),
  );
  return new Set(chain.map((at) => item(known, at)));
}

/** Joins two lists, `first` before `second`. A key that both have stands once. */
function interleaved<K>(first: readonly K[], second: readonly K[]): K[] {
  const order: K[] = [];
  let taken = 0;
  for (const key of first) {
    const at = second.indexOf(key, taken);
    if (at >= 0) order.push(...second.slice(taken, at));
    taken = Math.max(taken, at + 1);
    order.push(key);
  }
  return [...new Set([...order, ...second.slice(taken)])];
}

/** The lists hold only what is to be kept. `oursFirst` decides whose keys come first where both sides added some at one place. */
export function mergeOrder<K>(lists: Three<readonly K[]>, oursFirst: (ours: K, theirs: K) => boolean = () => false): Ordered<K> {
  const isAsBase = (list: readonly K[]): boolean =>
    list.length === lists.base.length && list.every((key, at) => key === lists.base[at]);
  if (isAsBase(lists.ours) && isAsBase(lists.theirs)) return { order: [...lists.base], disputed: [] };
  const has = each(lists, (list) => new Set(list));
  const shared = lists.base.filter((key) => has.ours.has(key) && has.theirs.has(key));
  const stays = each(lists, (list) => unmoved(shared, list));
  const anchors = shared.filter((key) => stays.ours.has(key) && stays.theirs.has(key));
  const gapAfter = new Map(anchors.map((key, at) => [key, at + 1]));
  const gapsOf = (side: "ours" | "theirs"): K[][] => {
    const gaps: K[][] = Array.from({ length: anchors.length + 1 }, () => []);
    let gap = 0;
    for (const key of lists[side]) {
      gap = gapAfter.get(key) ?? gap;
      if (!stays[side].has(key)) item(gaps, gap).push(key);
    }
    return gaps;
  };
  const [ourGaps, theirGaps] = [gapsOf("ours"), gapsOf("theirs")];
  const placedByUs = new Set(ourGaps.flat());
  const disputed: K[] = [];
  const order = ourGaps.flatMap((ours, gap) => {
    const both = item(theirGaps, gap).filter((key) => placedByUs.has(key));
    const agreed = unmoved(ours, both);
    disputed.push(...both.filter((key) => !agreed.has(key)));
    const theirs = item(theirGaps, gap).filter((key) => agreed.has(key) || !placedByUs.has(key));
    const leads = ours.length > 0 && theirs.length > 0 && oursFirst(item(ours, 0), item(theirs, 0));
    return [...(leads ? interleaved(ours, theirs) : interleaved(theirs, ours)), ...anchors.slice(gap, gap + 1)];
  });
  return { order, disputed };
}

/** Adds to `kept` the names of `wanted` that it lacks, each after the name that it follows in `wanted`. */
export function inOrder(kept: readonly string[], wanted: readonly string[]): string[] {
  const all = [...kept];
  wanted.forEach((name, at) => {
    if (!all.includes(name)) all.splice(all.indexOf(wanted[at - 1] ?? "") + 1, 0, name);
  });
  return all;
}

/** Gives each member of a list a key of its own. A member whose name is already taken gets a prime after it: a, a′. */
export function keyed<T>(members: readonly T[], nameOf: (member: T, at: number) => string): Map<string, T> {
  const map = new Map<string, T>();
  members.forEach((member, at) => {
    let name = nameOf(member, at);
    while (map.has(name)) name += "′";
    map.set(name, member);
  });
  return map;
}
