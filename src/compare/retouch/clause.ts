// Names a block by its text, and finds it again in a later draft. If two blocks fit equally well, neither is chosen.

import { type Block, item, lineage, placeOf } from "../../document/document.ts";
import { fold } from "../../japanese/fold.ts";
import type { Range } from "../../japanese/range.ts";
import { remembered } from "../../japanese/remembered.ts";
import { type Bigrams, bigramsOf, similarity } from "../pair/similarity.ts";
import type { ClauseName } from "./retouch.ts";

type Blocks = readonly Block[];

const indexes = new WeakMap<Blocks, Map<string, number[]>>();

function blocksWithText(blocks: Blocks, text: string | undefined): readonly number[] {
  let index = indexes.get(blocks);
  if (!index) {
    index = new Map();
    for (const [at, block] of blocks.entries()) {
      const key = fold(block.text);
      if (!index.get(key)?.push(at)) index.set(key, [at]);
    }
    indexes.set(blocks, index);
  }
  return (text !== undefined && index.get(fold(text))) || [];
}

/** Each correction gives a new document, whose texts are nearly all those of the one before. */
const bigramsIn = remembered((text) => bigramsOf(fold(text)));

const likenesses = new WeakMap<Blocks, { readonly grams: readonly Bigrams[]; readonly byText: Map<string, Uint8Array> }>();

/** How alike each block is to a text, in per cent. It is kept, since every retouch is looked for again after each new one. */
function likenessTo(blocks: Blocks, text: string): Uint8Array {
  const known = likenesses.get(blocks) ?? { grams: blocks.map((block) => bigramsIn(block.text)), byText: new Map() };
  likenesses.set(blocks, known);
  const own = bigramsIn(text);
  const alike = known.byText.get(text) ?? Uint8Array.from(known.grams, (grams) => Math.round(100 * similarity(own, grams)));
  known.byText.set(text, alike);
  return alike;
}

const headingOver = (blocks: Blocks, at: number): Block | undefined =>
  blocks[lineage(blocks, item(blocks, at).parent).findLast((up) => item(blocks, up).kind === "heading") ?? -1];

export function clauseAt(blocks: Blocks, at: number): ClauseName {
  const { text, digest } = item(blocks, at);
  const twins = new Set(blocksWithText(blocks, text));
  return {
    text,
    place: placeOf(blocks, at) || undefined,
    under: headingOver(blocks, at)?.text,
    before: blocks[at - 1]?.text ?? "",
    after: blocks[at + 1]?.text ?? "",
    repeated: twins.size > 1 || undefined,
    rival: likenessTo(blocks, text).reduce((most, alike, other) => (twins.has(other) ? most : Math.max(most, alike)), 0),
    digest,
  };
}

const hasText = (block: Block | undefined, text: string | undefined): number =>
  Number(text !== undefined && fold(block?.text ?? "") === fold(text));
const sameNeighbours = (blocks: Blocks, at: number, { before, after }: ClauseName): number =>
  hasText(blocks[at - 1], before) + hasText(blocks[at + 1], after);

/** The candidate that scores highest, if only one does. */
function best(candidates: readonly number[], scoreOf: (at: number) => number): number | undefined {
  const [first, second] = candidates.map((at) => ({ at, score: scoreOf(at) })).sort((a, b) => b.score - a.score);
  return first && first.score !== second?.score ? first.at : undefined;
}

/** The block that still has the clause's text. */
export function findSame(blocks: Blocks, clause: ClauseName): number | undefined {
  const isUnder = (at: number): number => hasText(headingOver(blocks, at), clause.under);
  const isPlaced = (at: number): number => Number(placeOf(blocks, at) === clause.place);
  // If the text stood in several places, the one that is left may not be the one that was meant.
  const isItself = (at: number): boolean =>
    (!clause.under || !!isUnder(at) || sameNeighbours(blocks, at, clause) === 2) &&
    sameNeighbours(blocks, at, clause) + isPlaced(at) + (clause.under ? isUnder(at) : 0) > 0;
  const isSamePicture = (at: number): boolean => !!clause.digest && item(blocks, at).digest === clause.digest;
  const candidates = blocksWithText(blocks, clause.text).filter((at) => !clause.repeated || isItself(at) || isSamePicture(at));
  // Words count for more than a number, which any insertion shifts.
  return best(
    candidates,
    (at) =>
      2 * (isUnder(at) + sameNeighbours(blocks, at, clause) + Number(item(blocks, at).digest === clause.digest)) + isPlaced(at),
  );
}

/** How alike an edited clause must still be, in per cent, by how many of its two neighbours are as they were. */
const ALIKE_ENOUGH = [70, 50, 20] as const;

/** The block that the clause has been edited into. */
export function findEdited(blocks: Blocks, clause: ClauseName): number | undefined {
  const alike = likenessTo(blocks, clause.text);
  // When a clause is deleted, another takes its place, and may well read like it.
  const isOther = (block: Block): boolean => [clause.text, clause.before, clause.after].some((text) => hasText(block, text));
  const fits = (at: number): boolean => {
    if (item(alike, at) < ALIKE_ENOUGH[2] || isOther(item(blocks, at))) return false;
    const neighbours = sameNeighbours(blocks, at, clause);
    const standsOut = item(alike, at) > (clause.rival ?? 0) && (neighbours > 0 || !clause.repeated);
    return item(alike, at) >= item(ALIKE_ENOUGH, neighbours) && (neighbours === 2 || standsOut);
  };
  return best([...blocks.keys()].filter(fits), (at) => item(alike, at) / 100 + sameNeighbours(blocks, at, clause));
}

export const findClause = (blocks: Blocks, clause: ClauseName): number | undefined =>
  findSame(blocks, clause) ?? findEdited(blocks, clause);

/** In an edited clause, words are the same words if this many characters on either side of them are too. */
const SURROUNDINGS = 4;

/** Where `words`, which began at `start` in the text as it `was`, stand in `text`. */
export function findWords(text: string, was: string, words: string, start: number = was.indexOf(words)): Range | undefined {
  if (start < 0 || !was.startsWith(words, start)) return undefined;
  if (text === was) return { start, end: start + words.length };
  const from = Math.max(0, start - SURROUNDINGS);
  const passage = was.slice(from, start + words.length + SURROUNDINGS);
  const at = text.indexOf(passage);
  if (at < 0 || at !== text.lastIndexOf(passage)) return undefined;
  return { start: at + start - from, end: at + start - from + words.length };
}
