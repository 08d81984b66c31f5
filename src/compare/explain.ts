// Gathers the evidence that decided an entry: its place in each outline, its partner, and its marks.

import { type EvidenceName, namesIn } from "../read/outline/costs.ts";
import type { Comparison, Entry, Side, Which } from "./comparison.ts";
import { marksOf } from "./entry.ts";
import type { MarkRule } from "./mark/drafting.ts";
import type { Mark } from "./mark/marks.ts";
import { Costs, type PairEvidence } from "./pair/cost.ts";
import { nearestIn } from "./pair/similarity.ts";
import { type IndexPair, link, treeOf } from "./pair/tree.ts";

/** What spoke against a block's place in the tree, and against the next best place if there was one. */
export interface OutlineEvidence {
  readonly own: readonly EvidenceName[];
  readonly rival?: readonly EvidenceName[];
}

/** An old and a new block, and the evidence for pairing them. */
export interface Weighed {
  readonly a: number;
  readonly b: number;
  readonly evidence: PairEvidence;
}

export interface Explanation {
  readonly entry: Entry;
  readonly outline: Partial<Record<Which, OutlineEvidence>>;
  readonly pair?: Weighed;
  /** The best other block that it might have been paired with. */
  readonly rival?: Weighed;
  /** Each rule that changed the marks, with the marks that it left. */
  readonly rules: readonly (readonly [MarkRule, readonly Mark[]])[];
}

function outlineEvidence({ block }: Side): OutlineEvidence {
  const [own = 0, rival] = block.placing ?? [];
  return { own: namesIn(own), rival: rival === undefined ? undefined : namesIn(rival) };
}

export function explain(comparison: Comparison, entries: readonly Entry[], strict: boolean): Explanation[] {
  const pairing = { old: treeOf(comparison.old), new: treeOf(comparison.new) };
  for (const { old, new: now } of comparison.entries) if (old && now) link(pairing, old.index, now.index);
  const costs = new Costs(pairing);
  costs.isHopeful = false;
  const nearest = { old: nearestIn(pairing.old.keys), new: nearestIn(pairing.new.keys) };
  const weigh = (a: number, b: number): Weighed => ({ a, b, evidence: costs.evidence(a, b) });

  return entries.map((entry) => {
    const { old, new: now } = entry;
    const others: IndexPair[] = old
      ? nearest.new(pairing.old.key(old.index)).map((b) => [old.index, b])
      : nearest.old(pairing.new.key(now?.index ?? 0)).map((a) => [a, now?.index ?? 0]);
    const [rival] = others
      .filter(([a, b]) => pairing.old.partner(a) !== b && costs.canPair(a, b) && costs.worth(a, b) > 0)
      .sort((x, y) => costs.worth(...y) - costs.worth(...x));
    const rules: (readonly [MarkRule, readonly Mark[]])[] = [];
    const onRule = (rule: MarkRule, marks: readonly Mark[]): void => {
      if (marks.length && JSON.stringify(marks) !== JSON.stringify(rules.at(-1)?.[1])) rules.push([rule, marks]);
    };
    if (old && now) marksOf(pairing, old.index, { strict, onRule });
    return {
      entry,
      outline: { old: old && outlineEvidence(old), new: now && outlineEvidence(now) },
      pair: old && now && weigh(old.index, now.index),
      rival: rival && weigh(...rival),
      rules,
    };
  });
}
