// Reports a citation that an amendment has left pointing at another clause than before.

import { type Followed, followerOf } from "../../compare/citations/follow.ts";
import { pair } from "../../compare/pair/pair.ts";
import { link, type Pairing, Tree } from "../../compare/pair/tree.ts";
import type { Document } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import type { Label } from "../../document/label.ts";
import { renumber, withLabels } from "../../merge/renumber.ts";
import { duplicateNumber } from "./duplicate-number.ts";

export const pairOf = (old: Document, now: Document): Pairing => pair(new Tree(old.blocks), new Tree(now.blocks));

/** For each block of the new text, its citations as they would be judged if it had these labels. */
export function followAll(pairing: Pairing, document: Document, labels: ReadonlyMap<number, Label>): (Followed | undefined)[] {
  const relabelled = { old: pairing.old, new: new Tree(withLabels(document.blocks, labels), pairing.new.keys) };
  pairing.new.partners.forEach((a, b) => {
    if (a >= 0) link(relabelled, a, b);
  });
  const typedNumberOf = (index: number): readonly number[] | undefined => document.blocks[index]?.label?.number;
  const follow = followerOf(relabelled, document.name, { severity: "error", typedNumberOf });
  return document.blocks.map((_, b) => follow(pairing.new.partner(b), b));
}

export function staleReference(old: Document, now: Document): Finding[] {
  const pairing = pairOf(old, now);
  // If the amendment uses a number twice, the clauses must be renumbered, so judge the citations by the coming numbers.
  // A gap does not count, since it may be meant to stay.
  const labels = duplicateNumber(now).length > duplicateNumber(old).length ? renumber(pairing) : new Map();
  return followAll(pairing, now, labels).flatMap((followed) => followed?.findings ?? []);
}
