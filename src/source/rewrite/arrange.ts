// Puts the pieces of a file in a new order, with some gone and some added. What stood between them stays where it was.

import { diffArrays } from "diff";
import { item } from "../../document/document.ts";
import type { Range } from "../../japanese/range.ts";

export interface Placed {
  readonly text: string;
  /** The index of the old piece that it was made from, if any. */
  readonly from?: number;
  /** What is typed between the previous piece and this one, unless the two were neighbours already. */
  readonly separator: string;
  /** The separator is used even after an old neighbour. */
  readonly apart?: boolean;
  /** It belongs after whatever stands between the pieces around it, as a body's first row does after </thead>. */
  readonly late?: boolean;
  /** As `late`, and it also belongs after what follows the last piece, such as the fence that closes a block of signatures. */
  readonly outside?: boolean;
}

/** For each of `now`, the index of its equal in `old`, as far as their order allows. None matches if more than `limit` differ. */
export function matches<A, B>(
  old: readonly A[],
  now: readonly B[],
  same: (a: A, b: B) => boolean,
  limit: number = Infinity,
): (number | undefined)[] {
  const options = { comparator: (a: A | B, b: A | B) => same(a as A, b as B), maxEditLength: limit };
  const found: (number | undefined)[] = now.map(() => undefined);
  let [oldAt, nowAt] = [0, 0];
  for (const { added, removed, count } of diffArrays<A | B>([...old], [...now], options) ?? []) {
    if (!added && !removed) for (let k = 0; k < count; k++) found[nowAt + k] = oldAt + k;
    if (!added) oldAt += count;
    if (!removed) nowAt += count;
  }
  return found;
}

/** Pairs each new item that has no partner with a free old item in the same place, if they are `alike`. There are `count` old items. */
export function withReplaced(
  partners: readonly (number | undefined)[],
  count: number,
  alike: (old: number, now: number) => boolean,
): (number | undefined)[] {
  const taken = new Set(partners);
  let next = 0;
  return partners.map((partner, at) => {
    let found = partner;
    for (let old = next; found === undefined && old < count && !taken.has(old); old++) if (alike(old, at)) found = old;
    if (found !== undefined) next = found + 1;
    taken.add(found);
    return found;
  });
}

/** Replaces the `pieces` of `source`, of which there is at least one, by `placed`. */
export function arrange(source: string, pieces: readonly Range[], placed: readonly Placed[]): string {
  const gaps = pieces.map(({ start }, at) => (at ? source.slice(item(pieces, at - 1).end, start) : ""));
  const staying = matches([...pieces.keys()], placed, (at, { from }) => at === from);
  let passed = 0;
  const standingUpTo = (last: number): string => {
    const standing = gaps.slice(passed, last + 1).filter((gap) => gap.trim());
    passed = Math.max(passed, last + 1);
    return standing.map((gap, at) => (at + 1 < standing.length ? gap.trimEnd() : gap)).join("");
  };
  let tail = source.slice(item(pieces, pieces.length - 1).end);
  const texts = placed.map(({ text, from, separator, apart, late, outside }, at) => {
    if (outside && passed === pieces.length) {
      const closing = tail.trimEnd();
      tail = tail.slice(closing.length);
      return closing + separator + text;
    }
    const standing = standingUpTo(staying[at] ?? (late || outside ? passed : -1));
    if (at === 0) return standing.trimStart() + text;
    const asBefore = from && placed[at - 1]?.from === from - 1 && !apart && !gaps[from]?.trim();
    return (standing || (asBefore ? gaps[from] : separator)) + text;
  });
  const rest = standingUpTo(pieces.length).trimEnd() + tail;
  return source.slice(0, item(pieces, 0).start) + texts.join("") + rest;
}
