// Brings the edits that were made to one edition in Word into the clauses of all editions. They are merged into that edition
// first, where nothing can be mistaken for another edition's clause. The other editions' clauses are then put back around it.

import { editsBetween } from "../../compare/mark/edits.ts";
import { type Block, item, labelName } from "../../document/document.ts";
import { withText } from "../../document/row.ts";
import { mergeClauses } from "../../merge/clauses.ts";
import { type Blend, CONFLICT_MARK, type Conflict, isSame, type Names } from "../../merge/conflict.ts";
import { clausesOfEdition } from "../../source/edition.ts";
import { BINDING } from "../../source/spelt-bindings.ts";
import { type Clause, type ClauseBlock, clauseBlocks, clausesFrom, presentIn, textOfParts } from "../../source/terms.ts";
import { type MergeReport, whereIs } from "./report.ts";

export interface MergedWording {
  readonly clauses: readonly Clause[];
  /** For each clause, its index before the merge, or -1 if it is new. */
  readonly origins: readonly number[];
  readonly conflicts: readonly Conflict[];
  readonly blended: readonly Blend[];
  /** False if other editions' clauses prevented the numbering that was given in Word. */
  readonly isInStep: boolean;
}

const BINDINGS = new RegExp(BINDING, "g");

const wordingKey = (clauses: readonly Clause[]): string =>
  JSON.stringify(clauseBlocks(clauses).map(({ label, text }) => [label?.text, text]));

/**
 * Where editions each have their own 第6条, only one of those clauses holds the number during the merge. This maps the line of
 * each of the others to the line of that one.
 */
function alternativesIn(whole: readonly Clause[], edition: string): Map<number, number> {
  const present = presentIn(whole, edition);
  const runs: number[][] = [];
  const latest = new Map<number, number[]>();
  whole.forEach(({ parent, label, editions }, at) => {
    if (!label?.number.length) return;
    const run = latest.get(parent);
    if (run && editions && isSame(whole[item(run, 0)]?.label, label)) run.push(at);
    else latest.set(parent, item(runs, runs.push([at]) - 1));
  });
  return new Map(
    runs.flatMap((run) => {
      const holder = run.find((at) => present[at]) ?? item(run, 0);
      return run.filter((at) => at !== holder && !present[at]).map((at) => [at + 1, holder + 1] as const);
    }),
  );
}

/** How often a clause has a lower number than the one before it. */
function countOutOfOrder(blocks: readonly Block[]): number {
  const latest = new Map<string, number>();
  return blocks.filter(({ parent, label }) => {
    const [series, number = 0] = [`${parent} ${label?.family}`, label?.number[0]];
    const isBack = number < (latest.get(series) ?? 0);
    latest.set(series, number);
    return isBack;
  }).length;
}

/** Puts the other editions' clauses back among one edition's merged clauses. */
function withOtherEditions(whole: readonly Clause[], theirs: readonly ClauseBlock[], edition: string, names: Names) {
  const alternatives = alternativesIn(whole, edition);
  const base = clauseBlocks(clausesOfEdition(whole, edition));
  const ours = clauseBlocks(whole).map((block) => (alternatives.has(block.line) ? { ...block, label: undefined } : block));
  // A new clause goes before or after the others' clauses at its place, whichever leaves it the number that it was given.
  const attempts = (["theirs", "ours"] as const).map((first) => {
    const { blocks: merged, conflicts } = mergeClauses(base, ours, theirs, names, { first });
    const labels = new Map(merged.map(({ line, label }) => [line, label]));
    const blocks = merged.map((block) => {
      const holder = alternatives.get(block.line);
      return holder ? { ...block, label: labels.get(holder) ?? whole[block.line - 1]?.label } : block;
    });
    const isInStep =
      wordingKey(clausesOfEdition(clausesFrom(blocks), edition)) === wordingKey(clausesFrom(theirs)) &&
      countOutOfOrder(blocks) <= countOutOfOrder(clauseBlocks(whole)) + countOutOfOrder(theirs) - countOutOfOrder(base) &&
      [...alternatives.values()].every((holder) => labels.has(holder));
    return { blocks, conflicts, isInStep };
  });
  return attempts.find(({ isInStep }) => isInStep) ?? item(attempts, 0);
}

export function mergeWording(
  sent: readonly Clause[],
  returned: readonly Clause[],
  target: readonly Clause[],
  edition: string,
  names: Names,
): MergedWording {
  // The merge keeps the lines of `ours`, so here a clause's line is its index, counted from 1.
  const whole = target.map((clause, at) => ({ ...clause, line: at + 1, id: `@${at}` }));
  const ours = clausesOfEdition(whole, edition);
  const bare = (clauses: readonly Clause[]): ClauseBlock[] =>
    clauseBlocks(clauses).map(({ id: _id, editions: _editions, ignore: _ignore, ...block }) => block);
  const inEdition = mergeClauses(bare(sent), bare(ours), bare(returned), names);
  const withAttributes = (blocks: readonly ClauseBlock[], source: readonly Clause[]): ClauseBlock[] =>
    blocks.map((block) => {
      const { id, editions, ignore } = source[block.line - 1] ?? {};
      return { ...block, id, editions, ignore };
    });
  const theirs = withAttributes(inEdition.blocks, whole);
  const { blocks, conflicts, isInStep } =
    ours.length === whole.length
      ? { blocks: theirs, conflicts: [], isInStep: true }
      : withOtherEditions(whole, theirs, edition, names);
  return {
    clauses: clausesFrom(withAttributes(blocks, target).map((block) => ({ ...block, line: target[block.line - 1]?.line ?? 0 }))),
    origins: blocks.map(({ line }) => line - 1),
    conflicts: [...inEdition.conflicts, ...conflicts],
    blended: inEdition.blended,
    isInStep,
  };
}

/** Describes what changed, and which of the `others` each change reaches. `show` gives a binding's text. */
export function describeWording(
  target: readonly Clause[],
  { clauses, origins, blended }: MergedWording,
  others: readonly string[],
  show: (binding: string) => string,
): Pick<MergeReport, "clauses" | "renumbered" | "blended"> {
  const sideOf = (some: readonly Clause[]) => {
    const present = others.map((other) => presentIn(some, other));
    const blocks = some.map((clause): Block => withText(clause, textOfParts(clause.parts, show)));
    return {
      blocks,
      describe: (at: number) => ({ place: whereIs(blocks, at), reaches: others.filter((_, k) => present[k]?.[at]) }),
    };
  };
  const [before, after] = [sideOf(target), sideOf(clauses)];
  const kept = origins.filter((origin) => origin >= 0);
  const moved = new Set(
    editsBetween({ old: kept.toSorted((a, b) => a - b).map(String), new: kept.map(String) }).flatMap(({ newFrom, newTo }) =>
      kept.slice(newFrom, newTo),
    ),
  );
  /** A label without a number counts as wording: 附則（2025年4月1日）. */
  const wordsOf = ({ label, text }: Block): string => (label?.number.length === 0 ? `${label.text} ${text}`.trim() : text);
  const changed = after.blocks.flatMap((block, at) => {
    const origin = item(origins, at);
    const former = before.blocks[origin];
    const [old, now] = [former && wordsOf(former), wordsOf(block)];
    const isMoved = !!former && (moved.has(origin) || (origins[block.parent] ?? -1) !== former.parent);
    return (old === now && !isMoved) || CONFLICT_MARK.test(now) ? [] : { ...after.describe(at), old, now, moved: isMoved };
  });
  const stays = new Set(origins);
  const removed = before.blocks.flatMap((block, at) => (stays.has(at) ? [] : { ...before.describe(at), old: wordsOf(block) }));
  const numberOf = ({ label }: Block): string => (label?.number.length ? labelName(label) : "");
  const renumbered = after.blocks.filter((block, at) => numberOf(before.blocks[item(origins, at)] ?? block) !== numberOf(block));
  const shown = blended.map(({ place, text }) => ({ place, text: text.replace(BINDINGS, (typed) => show(typed.slice(2, -2))) }));
  return { clauses: [...changed, ...removed], renumbered: renumbered.length, blended: shown };
}
