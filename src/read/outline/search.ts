// Finds the cheapest outline of all the lines. A few partial outlines are carried from line to line, and those that leave
// the same clauses open are merged, so that what comes later can overturn what seemed best before.

import { item } from "../../document/document.ts";
import { isDivision, rankOf } from "../../document/label.ts";
import { endsSentence, hasSentence } from "../../japanese/sentences.ts";
import { DEEPEST_NESTING, refuseNesting } from "../limits.ts";
import type { Candidate } from "./candidates.ts";
import { isCaption } from "./candidates.ts";
import { COST, costOf, type Evidence, MARGIN, MOST_OUTLINES } from "./costs.ts";
import { nesting, type Open, type PartialOutline, type Placed, type Placement } from "./partial-outline.ts";
import { LEADS_IN, placementsFor } from "./placements.ts";

/** Whether an article has a sentence on its own line, as 第3条　本会は… has. */
const statesText = ({ rest, caption, line }: Candidate): boolean =>
  rest !== "" && (!!caption || hasSentence(rest) || (!line.heading && rest.length > 60));

/** 20 料金の算定, directly under the document, a chapter or an annex. */
function isNumberedHeading(above: Open | undefined, { label }: Placement, rest: string): boolean {
  const outermost = !above?.style && (!above?.label || above.label.family === "annex" || isDivision(above.label));
  return outermost && (label?.family === "1" || label?.family === "Ⅰ") && isCaption(rest) && !endsSentence(rest);
}

/** The fields are spelt out, because a spread would give the object another shape in V8 and slow the search. */
const withParagraph = ({ at, label, heading, style, indent, listed, heads, leadsIn }: Open): Open => ({
  at,
  label,
  heading,
  style,
  indent,
  listed,
  heads,
  leadsIn,
  hasText: true,
});

function stackAfter({ stack }: PartialOutline, placement: Placement, candidate: Candidate, at: number): readonly Open[] {
  const { line, rest, style } = candidate;
  if (placement.as === "text") {
    const kept = placement.depth === stack.length ? stack : stack.slice(0, placement.depth);
    const top = kept.at(-1);
    return top && !top.hasText && !line.cells ? kept.with(-1, withParagraph(top)) : kept;
  }
  if (placement.depth >= DEEPEST_NESTING) refuseNesting();
  const opened: Open = {
    at,
    label: placement.label,
    heading: line.heading ?? candidate.caption?.heading,
    style: placement.as === "inferred heading" ? (style ?? candidate.closes) : undefined,
    indent: line.indent,
    listed: line.listed,
    heads:
      line.heading !== undefined ||
      placement.as === "inferred heading" ||
      rankOf(placement.label) >= 0 ||
      isNumberedHeading(placement.depth ? stack[placement.depth - 1] : undefined, placement, rest),
    leadsIn: LEADS_IN.test(rest),
    hasText: placement.label?.family === "条" && statesText(candidate),
  };
  return stack.toSpliced(placement.depth, stack.length, opened);
}

function after(
  outline: PartialOutline,
  placement: Placement,
  candidate: Candidate,
  at: number,
  rival: Evidence | undefined,
): PartialOutline {
  const cost = costOf(placement.evidence);
  const unsure = cost >= COST.restart && rival !== undefined && costOf(rival) < cost + COST.paragraphElsewhere;
  const stack = stackAfter(outline, placement, candidate, at);
  const { label } = placement;
  const parent = placement.depth ? stack[placement.depth - 1] : undefined;
  const above = parent?.label;
  const inBody = label?.family === "条" && !stack.some((open) => open.label?.family === "annex" || open.style);
  const pair = label && above && label.family !== above.family && rankOf(above) < 0 ? nesting(above.family, label.family) : -1;
  const isNew =
    pair >= 0 && label && above && !outline.order.has(pair) && !outline.order.has(nesting(label.family, above.family));
  return {
    cost: outline.cost + cost,
    stack,
    article: inBody ? { label, grouped: stack.some((open) => isDivision(open.label)) } : outline.article,
    order: isNew ? new Set([...outline.order, pair]) : outline.order,
    plainStyle: rankOf(label) >= 0 ? undefined : (placement.as !== "inferred heading" && candidate.style) || outline.plainStyle,
    last: {
      as: placement.as,
      label,
      above: parent?.at ?? -1,
      heads: !!stack.at(-1)?.heads,
      unsure,
      evidence: placement.evidence,
      rival,
      before: outline.last,
    },
  };
}

const leavesSameOpen = (a: PartialOutline, b: PartialOutline): boolean =>
  a.stack.length === b.stack.length &&
  a.plainStyle === b.plainStyle &&
  a.article?.label === b.article?.label &&
  a.stack.every((open, depth) => {
    const other = item(b.stack, depth);
    return (
      open.at === other.at &&
      open.hasText === other.hasText &&
      open.style === other.style &&
      open.label?.family === other.label?.family &&
      open.label?.number[0] === other.label?.number[0]
    );
  });

interface Choice {
  readonly outline: PartialOutline;
  readonly placement: Placement;
  /** The other ways to go on from that outline, and this one. */
  readonly all: readonly Placement[];
  readonly cost: number;
}

/** The ways to go on, cheapest first. They are so few that placing each as it comes is quicker than sorting. */
function choicesFor(outlines: readonly PartialOutline[], candidate: Candidate, next: Candidate | undefined): Choice[] {
  const choices: Choice[] = [];
  for (const outline of outlines) {
    const all = placementsFor(outline, candidate, next);
    for (const placement of all) {
      const cost = outline.cost + costOf(placement.evidence);
      let place = choices.length;
      for (; place > 0 && (choices[place - 1] as Choice).cost > cost; place--) choices[place] = choices[place - 1] as Choice;
      choices[place] = { outline, placement, all, cost };
    }
  }
  return choices;
}

/** How the cheapest outline takes each candidate. */
export function cheapestOutline(candidates: readonly Candidate[]): Placed[] {
  let outlines: PartialOutline[] = [{ cost: 0, stack: [], order: new Set() }];
  candidates.forEach((candidate, at) => {
    const choices = choicesFor(outlines, candidate, candidates[at + 1]);
    outlines = [];
    for (const { outline, placement, all, cost } of choices) {
      if (cost > item(choices, 0).cost + MARGIN || outlines.length === MOST_OUTLINES) break;
      let rival: Evidence | undefined;
      for (const { depth, as, evidence } of all)
        if ((depth !== placement.depth || as !== placement.as) && (rival === undefined || costOf(evidence) < costOf(rival)))
          rival = evidence;
      const next = after(outline, placement, candidate, at, rival);
      if (!outlines.some((kept) => leavesSameOpen(kept, next))) outlines.push(next);
    }
  });
  const path: Placed[] = [];
  for (let placed = outlines[0]?.last; placed; placed = placed.before) path.push(placed);
  return path.reverse();
}
