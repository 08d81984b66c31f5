// Finds the cheapest reading of all the lines. A few readings are carried from line to line, and those that leave the
// same clauses open are one, so that what comes later can overturn what seemed best before.

import { item } from "../../document/document.ts";
import { isDivision, rankOf } from "../../document/label.ts";
import { endsSentence, hasSentence } from "../../japanese/sentences.ts";
import { DEEPEST_NESTING, refuseNesting } from "../limits.ts";
import type { Candidate } from "./candidates.ts";
import { isCaption } from "./candidates.ts";
import { COST, MARGIN, MOST_READINGS } from "./costs.ts";
import { nesting, type Open, type Reading, type Step, type Taken } from "./reading.ts";
import { LEADS_IN, stepsFor } from "./steps.ts";

/** Whether an article has a sentence on its own line, as 第3条　本会は… has. */
const statesText = ({ rest, caption, line }: Candidate): boolean =>
  rest !== "" && (!!caption || hasSentence(rest) || (!line.heading && rest.length > 60));

/** 20 料金の算定, directly under the document, a chapter or an annex. */
function isNumberedHeading(above: Open | undefined, { label }: Step, rest: string): boolean {
  const outermost = !above?.style && (!above?.label || above.label.family === "annex" || isDivision(above.label));
  return outermost && (label?.family === "1" || label?.family === "Ⅰ") && isCaption(rest) && !endsSentence(rest);
}

/** Spelt out, since a spread would give it another shape, and slow all that reads a stack. */
const withText = ({ at, label, heading, style, indent, heads, leadsIn }: Open): Open => ({
  at,
  label,
  heading,
  style,
  indent,
  heads,
  leadsIn,
  hasText: true,
});

function stackAfter({ stack }: Reading, step: Step, candidate: Candidate, at: number): readonly Open[] {
  const { line, rest, style } = candidate;
  if (step.as === "text") {
    const kept = step.depth === stack.length ? stack : stack.slice(0, step.depth);
    const top = kept.at(-1);
    return top && !top.hasText && !line.cells ? kept.with(-1, withText(top)) : kept;
  }
  if (step.depth >= DEEPEST_NESTING) refuseNesting();
  const opened: Open = {
    at,
    label: step.label,
    heading: line.heading ?? candidate.caption?.heading,
    style: step.as === "inferred heading" ? (style ?? candidate.closes) : undefined,
    indent: line.indent,
    heads:
      line.heading !== undefined ||
      step.as === "inferred heading" ||
      rankOf(step.label) >= 0 ||
      isNumberedHeading(step.depth ? stack[step.depth - 1] : undefined, step, rest),
    leadsIn: LEADS_IN.test(rest),
    hasText: step.label?.family === "条" && statesText(candidate),
  };
  return stack.toSpliced(step.depth, stack.length, opened);
}

function after(reading: Reading, step: Step, candidate: Candidate, at: number, unsure: boolean): Reading {
  const stack = stackAfter(reading, step, candidate, at);
  const { label } = step;
  const parent = step.depth ? stack[step.depth - 1] : undefined;
  const above = parent?.label;
  const inBody = label?.family === "条" && !stack.some((open) => open.label?.family === "annex" || open.style);
  const pair = label && above && label.family !== above.family && rankOf(above) < 0 ? nesting(above.family, label.family) : -1;
  const isNew =
    pair >= 0 && label && above && !reading.order.has(pair) && !reading.order.has(nesting(label.family, above.family));
  return {
    cost: reading.cost + step.cost,
    stack,
    article: inBody ? { label, grouped: stack.some((open) => isDivision(open.label)) } : reading.article,
    order: isNew ? new Set([...reading.order, pair]) : reading.order,
    plainStyle: rankOf(label) >= 0 ? undefined : (step.as !== "inferred heading" && candidate.style) || reading.plainStyle,
    last: { as: step.as, label, above: parent?.at ?? -1, heads: !!stack.at(-1)?.heads, unsure, before: reading.last },
  };
}

const leavesSameOpen = (a: Reading, b: Reading): boolean =>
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

interface Offer {
  readonly reading: Reading;
  readonly step: Step;
  /** The other ways to go on from that reading, and this one. */
  readonly all: readonly Step[];
  readonly cost: number;
}

/** The ways to go on, cheapest first. They are so few that placing each as it comes is quicker than sorting. */
function offersFor(readings: readonly Reading[], candidate: Candidate, next: Candidate | undefined): Offer[] {
  const offers: Offer[] = [];
  for (const reading of readings) {
    const all = stepsFor(reading, candidate, next);
    for (const step of all) {
      const cost = reading.cost + step.cost;
      let place = offers.length;
      for (; place > 0 && (offers[place - 1] as Offer).cost > cost; place--) offers[place] = offers[place - 1] as Offer;
      offers[place] = { reading, step, all, cost };
    }
  }
  return offers;
}

/** How the cheapest reading takes each candidate. */
export function cheapestReading(candidates: readonly Candidate[]): Taken[] {
  let readings: Reading[] = [{ cost: 0, stack: [], order: new Set() }];
  candidates.forEach((candidate, at) => {
    const offers = offersFor(readings, candidate, candidates[at + 1]);
    readings = [];
    for (const { reading, step, all, cost } of offers) {
      if (cost > item(offers, 0).cost + MARGIN || readings.length === MOST_READINGS) break;
      const unsure =
        step.cost >= COST.restart &&
        all.some(
          (other) => (other.depth !== step.depth || other.as !== step.as) && other.cost < step.cost + COST.paragraphElsewhere,
        );
      const next = after(reading, step, candidate, at, unsure);
      if (!readings.some((kept) => leavesSameOpen(kept, next))) readings.push(next);
    }
  });
  const path: Taken[] = [];
  for (let taken = readings[0]?.last; taken; taken = taken.before) path.push(taken);
  return path.reverse();
}
