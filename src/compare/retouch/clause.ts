// Names a block by its text, and finds it again in a later draft. Where it could be either of two, it is neither.

import { type Block, item, lineage, placeOf } from "../../document/document.ts";
import { fold } from "../../document/fold.ts";
import { bigramsOf, similarity } from "../pair/similarity.ts";
import type { Clause } from "./retouch.ts";

type Blocks = readonly Block[];

const indexes = new WeakMap<Blocks, Map<string, number[]>>();

function withText(blocks: Blocks, text: string | undefined): readonly number[] {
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

const headingOver = (blocks: Blocks, at: number): Block | undefined =>
  blocks[lineage(blocks, item(blocks, at).parent).findLast((up) => item(blocks, up).kind === "heading") ?? -1];

export function clauseAt(blocks: Blocks, at: number): Clause {
  const { text, digest } = item(blocks, at);
  return {
    text,
    place: placeOf(blocks, at) || undefined,
    under: headingOver(blocks, at)?.text,
    before: blocks[at - 1]?.text ?? "",
    after: blocks[at + 1]?.text ?? "",
    repeated: withText(blocks, text).length > 1 || undefined,
    digest,
  };
}

const reads = (block: Block | undefined, text: string | undefined): number =>
  Number(text !== undefined && fold(block?.text ?? "") === fold(text));
const sameNeighbours = (blocks: Blocks, at: number, { before, after }: Clause): number =>
  reads(blocks[at - 1], before) + reads(blocks[at + 1], after);

/** The candidate that scores highest, if only one does. */
function best(candidates: readonly number[], scoreOf: (at: number) => number): number | undefined {
  const [first, second] = candidates.map((at) => ({ at, score: scoreOf(at) })).sort((a, b) => b.score - a.score);
  return first && first.score !== second?.score ? first.at : undefined;
}

/** The block that still has the clause's text. */
export function findSame(blocks: Blocks, clause: Clause): number | undefined {
  const isUnder = (at: number): number => reads(headingOver(blocks, at), clause.under);
  const isPlaced = (at: number): number => Number(placeOf(blocks, at) === clause.place);
  // Of a text that stood in several places, the one that is left may be another.
  const isItself = (at: number): boolean =>
    (!clause.under || !!isUnder(at) || sameNeighbours(blocks, at, clause) === 2) &&
    sameNeighbours(blocks, at, clause) + isPlaced(at) + (clause.under ? isUnder(at) : 0) > 0;
  const candidates = withText(blocks, clause.text).filter((at) => !clause.repeated || isItself(at));
  // Words count for more than a number, which any insertion shifts.
  return best(
    candidates,
    (at) =>
      2 * (isUnder(at) + sameNeighbours(blocks, at, clause) + Number(item(blocks, at).digest === clause.digest)) + isPlaced(at),
  );
}

/** How alike an edited clause must still be, by how many of its two neighbours are as they were. */
const ALIKE_ENOUGH = [0.7, 0.5, 0.2] as const;

/** The block that the clause has been edited into: beside one of its old neighbours, or at its old place under its old heading. */
export function findEdited(blocks: Blocks, clause: Clause): number | undefined {
  const grams = bigramsOf(fold(clause.text));
  const alike = (at: number): number => similarity(grams, bigramsOf(fold(item(blocks, at).text)));
  const [befores, afters] = [withText(blocks, clause.before), withText(blocks, clause.after)];
  const inPlace = withText(blocks, clause.under).flatMap((heading) => {
    const under: number[] = [];
    for (let at = heading + 1; (blocks[at]?.parent ?? -1) >= heading; at++) under.push(at);
    return under.filter((at) => placeOf(blocks, at) === clause.place);
  });
  const near = new Set([...befores.map((at) => at + 1), ...afters.map((at) => at - 1), ...inPlace]);
  // When a clause is deleted, its neighbour takes its place, and may well read like it.
  const isOther = (block: Block): boolean => [clause.text, clause.before, clause.after].some((text) => reads(block, text));
  const candidates = [...near].filter(
    (at) => blocks[at] && !isOther(item(blocks, at)) && alike(at) >= item(ALIKE_ENOUGH, sameNeighbours(blocks, at, clause)),
  );
  return best(candidates, (at) => alike(at) + sameNeighbours(blocks, at, clause));
}

export const findClause = (blocks: Blocks, clause: Clause): number | undefined =>
  findSame(blocks, clause) ?? findEdited(blocks, clause);
