// A text while a person edits it: a flat list of clauses, each with its depth and a key that stays with it.
// The keys say which clause is which from one edit to the next, so nothing has to be paired by its words.

import { item } from "../../document/document.ts";
import { rememberedFor } from "../../japanese/remembered.ts";
import { editionsOfEach, type LimitedBlock } from "../limits.ts";

type Kept = "kind" | "label" | "text" | "cells" | "opensTable" | "runIn" | "soft" | "unsure" | "id" | "ignore" | "digest";

export interface EditedClause extends Pick<LimitedBlock, Kept | "editions"> {
  readonly key: number;
  /** Its parent is the nearest earlier clause that is less deep. */
  readonly depth: number;
  /** The citations in it whose clauses were deleted. They no longer follow anything. */
  readonly lost?: readonly string[];
}

export type Clauses = readonly EditedClause[];
export type EditedBlock = EditedClause & LimitedBlock;

/** Each clause gets its index as its key. */
export function editedFrom(blocks: readonly LimitedBlock[]): EditedClause[] {
  const depths: number[] = [];
  return blocks.map(
    ({ kind, label, text, cells, opensTable, runIn, soft, unsure, id, ignore, digest, editions, parent }, key) => {
      const depth = item(depths, depths.push((depths[parent] ?? -1) + 1) - 1);
      return { key, depth, kind, label, text, cells, opensTable, runIn, soft, unsure, id, ignore, digest, editions };
    },
  );
}

export const blocksOf: (clauses: Clauses) => readonly EditedBlock[] = rememberedFor((clauses: Clauses) => {
  const open: number[] = [];
  return clauses.map(
    ({ key, depth, kind, label, text, cells, opensTable, runIn, soft, unsure, id, ignore, digest, editions }, at) => {
      while ((clauses[open.at(-1) ?? -1]?.depth ?? -1) >= depth) open.pop();
      const parent = open.at(-1) ?? -1;
      open.push(at);
      // The fields are named, since spreading them takes several times as long, and this runs at every key.
      return {
        key,
        depth,
        kind,
        label,
        text,
        cells,
        opensTable,
        runIn,
        soft,
        unsure,
        id,
        ignore,
        digest,
        editions,
        parent,
        line: 0,
      };
    },
  );
});

export const parentOf = (clauses: Clauses, at: number): number => blocksOf(clauses)[at]?.parent ?? -1;

export const isHeading = (clause: EditedClause | undefined): boolean => clause?.kind === "heading" || clause?.kind === "title";

/** The index after a clause and all under it. A row stands for the rest of its table. */
export function endOf(clauses: Clauses, at: number): number {
  const { depth, cells } = item(clauses, at);
  const belongs = (next: EditedClause): boolean => (cells ? !!next.cells && !next.opensTable : next.depth > depth);
  let end = at + 1;
  while (end < clauses.length && belongs(item(clauses, end))) end++;
  return end;
}

/** For each clause, the editions that have it. */
export const reachOf = (clauses: Clauses, editions: readonly string[]): readonly (readonly string[])[] =>
  editionsOfEach(blocksOf(clauses), editions);

/** Gives keys that none of the clauses has. */
export function newKeys(clauses: Clauses): () => number {
  // They are negative, so that none is taken for a clause that the text was opened with.
  let last = clauses.reduce((least, { key }) => Math.min(least, key), -1);
  return () => --last;
}
