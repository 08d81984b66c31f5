// Limits to editions can be spelt in many ways that give every edition the same text. Which way is the author's choice,
// so the merge and the editor first respell a text like the author's, and then see only the real changes.
//
//   {editions=東京,九州} or {editions=九州,東京}      a limit that names every edition, or none
//   A {editions=a} before or after B {editions=b}      A {editions=a} and A {editions=b}, or A once for both

import { type Block, childrenOf, item } from "../document/document.ts";
import { inOrder } from "./order.ts";

export type LimitedBlock = Block & { readonly editions?: readonly string[] };

/** For each block of a text, the index of the same block in another. */
export type Partners = readonly (number | undefined)[];

interface Respelt<T> {
  readonly blocks: readonly T[];
  /** For each block, its index in the typed text. */
  readonly partners: Partners;
}

/** The editions among `editions` that a limit lets in. */
const admitted = (limit: readonly string[] | undefined, editions: readonly string[]): string[] =>
  editions.filter((edition) => limit?.includes(edition) ?? true);

export const hasLimits = (...texts: readonly (readonly LimitedBlock[])[]): boolean =>
  texts.flat().some(({ editions }) => editions);

/** Where the editions are not known, this stands for any that no limit names. No limit can name it, so its blocks are never split. */
const UNNAMED = "";

const namedEditions = (blocks: readonly LimitedBlock[]): string[] => [
  ...new Set(blocks.flatMap(({ editions = [] }) => editions)),
  UNNAMED,
];

/** For each block, the editions that have it. */
export function editionsOfEach(blocks: readonly LimitedBlock[], editions: readonly string[]): (readonly string[])[] {
  const each: (readonly string[])[] = [];
  for (const block of blocks) {
    const above = each[block.parent] ?? editions;
    each.push(block.editions ? admitted(block.editions, above) : above);
  }
  return each;
}

const wordsOf = ({ kind, label, text, cells, opensTable, digest, ignore }: Block): string =>
  JSON.stringify([kind, label?.text, text, cells, opensTable, digest, ignore]);

/** A block as one edition has it. */
interface Copy {
  readonly edition: string;
  /** Its index among the given blocks. */
  readonly given: number;
  /** The index of the typed block that this edition had in its place. The roots have the length of their texts. */
  readonly typed: number | undefined;
  /** Copies with the same key can be written as one block. */
  readonly key: string;
}

/** Takes from the front of the editions' queues the copies that are written next, as one block. */
function takeNext(queues: readonly Copy[][]): Copy[] {
  const heads = queues.flatMap((queue) => queue[0] ?? []);
  const ready = heads.filter(({ key }) => queues.every((queue) => queue.findIndex((copy) => copy.key === key) <= 0));
  const isEarlier = (a: Copy, b: Copy): boolean =>
    ready.length && a.typed !== undefined && b.typed !== undefined ? a.typed < b.typed : a.given < b.given;
  // If the editions disagree on the typed order, none is ready, and the given order decides.
  const { key } = (ready.length ? ready : heads).reduce((first, other) => (isEarlier(other, first) ? other : first));
  return queues.flatMap((queue) => (queue[0]?.key === key ? queue.splice(0, 1) : []));
}

/** Writes the texts that `given` has for each edition as one tree again, in the way that `typed` does. `found` pairs the two. */
function rejoined<T extends LimitedBlock>(
  typed: readonly T[],
  given: readonly T[],
  found: Partners,
  editions: readonly string[],
): Respelt<T> {
  const has = { typed: editionsOfEach(typed, editions), given: editionsOfEach(given, editions) };
  const children = { typed: childrenOf(typed), given: childrenOf(given) };
  // A block that no edition has would be lost.
  if (!hasLimits(typed, given) || has.given.some(({ length }) => !length)) return { blocks: given, partners: found };
  const words = { typed: typed.map(wordsOf), given: given.map(wordsOf) };
  const blocks: T[] = [];
  const partners: (number | undefined)[] = [];

  /** If the edition lacks a block's partner, the block may be repeated for other editions in either text. */
  function partnerIn(edition: string, index: number, typedParent: number | undefined): number | undefined {
    const partner = found[index] ?? -1;
    if (has.typed[partner]?.includes(edition)) return partner;
    const repeats = [...given.keys()].filter((at) => words.given[at] === words.given[index] && !has.given[at]?.includes(edition));
    const isSame = (at: number): boolean =>
      [words.given[index], words.typed[partner]].includes(words.typed[at]) || repeats.some((repeat) => found[repeat] === at);
    return children.typed[typedParent ?? -1]?.find((at) => item(has.typed, at).includes(edition) && isSame(at));
  }

  /** A limit stays as it is typed, or else as it is given, if that lets in the right ones of the parent's editions. */
  function limitOf(partner: T | undefined, block: T, own: readonly string[], above: readonly string[]): T["editions"] {
    const fits = (limit: T["editions"]): boolean =>
      (limit ?? []).every((edition) => editions.includes(edition)) && admitted(limit, above).join() === own.join();
    if (partner && fits(partner.editions)) return partner.editions;
    const limit = fits(block.editions) ? block.editions : fits(undefined) ? undefined : own;
    return limit && admitted(limit, inOrder(partner?.editions ?? [], limit));
  }

  function addChildren(parents: readonly Copy[], parent: number): void {
    const lists = parents.map(({ edition, ...above }) =>
      item(children.given, above.given)
        .filter((at) => item(has.given, at).includes(edition))
        .map((at) => ({ edition, given: at, typed: partnerIn(edition, at, above.typed) })),
    );
    const queues = lists.map((list) =>
      list.map((copy): Copy => {
        const all = lists.flatMap((other) => other.find(({ given: at }) => at === copy.given)?.typed ?? []);
        const main = all.find((at) => words.typed[at] === words.given[copy.given]) ?? all[0] ?? found[copy.given];
        // A block is written separately for some editions only if the author repeated it. Wordings that become the same are joined.
        const isWhole = item(has.given, copy.given).includes(UNNAMED);
        const at = !isWhole && words.typed[copy.typed ?? -1] === words.typed[main ?? -1] ? copy.typed : main;
        const key =
          isWhole || at === undefined ? String(copy.given) : `${at} ${given[copy.given]?.id} ${words.given[copy.given]}`;
        return { ...copy, typed: at, key };
      }),
    );
    while (queues.some(({ length }) => length)) {
      const copies = takeNext(queues);
      const [block, at] = [item(given, item(copies, 0).given), item(copies, 0).typed];
      const [own, above] = [copies.map(({ edition }) => edition), parents.map(({ edition }) => edition)];
      partners.push(partners.includes(at) ? undefined : at);
      addChildren(copies, blocks.push({ ...block, parent, editions: limitOf(typed[at ?? -1], block, own, above) }) - 1);
    }
  }
  addChildren(
    editions.map((edition) => ({ edition, given: given.length, typed: typed.length, key: "" })),
    -1,
  );
  return { blocks, partners };
}

/** Respells the limits of `given` like those of `typed`. The text of each of `editions` stays as it is given. */
export function withLimitsLike<T extends LimitedBlock>(
  typed: readonly T[],
  given: readonly T[],
  partnersOf: (typed: readonly T[], given: readonly T[]) => Partners,
  editions: readonly string[] = namedEditions([...typed, ...given]),
): Respelt<T> {
  const first = rejoined(typed, given, partnersOf(typed, given), editions);
  // A changed block is easier to pair once the trees have the same shape.
  const isReshaped = first.blocks.some(({ text, parent }, at) => text !== given[at]?.text || parent !== given[at].parent);
  return isReshaped ? rejoined(typed, first.blocks, partnersOf(typed, first.blocks), editions) : first;
}
