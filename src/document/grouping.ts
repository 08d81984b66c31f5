// Divides a list into groups. The groups, and the members of each, keep the order of the list.

import { item } from "./document.ts";

/** This is Map.groupBy, which Node 20 lacks. */
export function groupBy<T, K>(members: readonly T[], keyOf: (member: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (!groups.get(key)?.push(member)) groups.set(key, [member]);
  }
  return groups;
}

export const groupsOf = <T>(members: readonly T[], keyOf: (member: T) => unknown): T[][] => [...groupBy(members, keyOf).values()];

/** Cuts a list into groups of neighbours. The first member always starts a group. */
export function splitBefore<T>(members: readonly T[], startsGroup: (member: T, previous: T) => boolean): T[][] {
  const starts = [...members.keys()].filter((at) => at === 0 || startsGroup(item(members, at), item(members, at - 1)));
  return starts.map((start, k) => members.slice(start, starts[k + 1]));
}
