// Where the source states how its lists nest, as Markdown, HTML and Word do, the outline follows it.

import { rankOf } from "../../document/label.ts";
import type { Candidate } from "./candidates.ts";
import { AGAINST, type Evidence } from "./costs.ts";
import type { Open, Placement } from "./partial-outline.ts";
import { asMemberOf, evidenceAfter } from "./series.ts";

/** The least and the greatest depth that the open items of a line's own list leave for it. */
function statedDepths(stack: readonly Open[], { line: { listed }, label }: Candidate): readonly [number, number] {
  const floor = stack.findLastIndex((open) => open.heading !== undefined || rankOf(open.label) >= 0) + 1;
  let [least, most] = [0, stack.length];
  stack.forEach((open, depth) => {
    if (!listed || open.listed?.list !== listed.list || depth < floor) return;
    const deeper = listed.level - (open.listed?.level ?? 0);
    // Authors also put bullets, or labels of their own, in a flat list, and mean those to nest.
    if (deeper > 0) least = depth + 1;
    else if (deeper < 0 || open.label?.family === label?.family) most = Math.min(most, depth);
  });
  return [Math.min(least, most), most];
}

export function sourceEvidence(stack: readonly Open[], depth: number, candidate: Candidate): Evidence {
  if (!candidate.line.listed) return 0;
  const [least, most] = statedDepths(stack, candidate);
  return depth < least || depth > most ? AGAINST.againstSource : 0;
}

/** Weighs the placements of a list item against its stated level. If none of them has that level, one that does is added. */
export function withSourceEvidence(stack: readonly Open[], candidate: Candidate, placements: readonly Placement[]): Placement[] {
  const { label } = candidate;
  if (!label || rankOf(label) >= 0) return [...placements];
  const weighed = placements.map((one) => ({ ...one, evidence: one.evidence | sourceEvidence(stack, one.depth, candidate) }));
  if (weighed.some(({ evidence }) => !(evidence & AGAINST.againstSource))) return weighed;
  const [least, most] = statedDepths(stack, candidate);
  const depth = (placements[0]?.depth ?? 0) < least ? least : most;
  const previous = stack[depth]?.label;
  const member = previous && asMemberOf(previous, label);
  return [
    { as: "clause", depth, label: member ?? label, evidence: evidenceAfter(member && previous, member ?? label) },
    ...weighed,
  ];
}
