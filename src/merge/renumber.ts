// Gives clauses their numbers after some were added, deleted or moved. `countSeries` counts and spells every series,
// for an amended text here and for a merged one in numbers.ts.
//
//   before 第1条 第2条 第3条     typed 第1条 第2条(new) 第2条 第3条     should be 第1条 第2条 第3条 第4条

import { isForm } from "../citation/apart.ts";
import { referencesOf } from "../citation/references.ts";
import { respellLabel } from "../citation/respell.ts";
import { type Member, seriesOf } from "../citation/series.ts";
import type { Pairing, Tree } from "../compare/pair/tree.ts";
import { type Block, item } from "../document/document.ts";
import { follows, type Label } from "../document/label.ts";

/** How one clause of a series is to be numbered. */
export interface Count {
  /** The new label is spelt like this one. */
  readonly label: Label;
  /** The index of the part of its number that is counted: 0 for the 3 of 第3条, 1 for the 2 of 第3条の2 or of 3.2. */
  readonly level: number;
  /** The parts before the counted one. They are those of the previous clause, unless given. */
  readonly stem?: readonly number[];
  /** The parts after the counted one. */
  readonly branches?: readonly number[];
  /** Gives the counted part from the same part of the previous clause's new number. */
  readonly after: (previous: number) => number;
}

/** 3.1 and 3.1.2 repeat the number of their parent. */
export const isDotted = ({ family }: Label): boolean => family === "1.1" || family === "1.1.1";

export const lastNumberOf = (label: Label): readonly number[] => label.through ?? label.number;

/** A label with another number. A range such as 第5条から第9条まで keeps its length. `first` opens the label's series. */
export function withNumber(label: Label, number: readonly number[], first: Label): Label {
  if (number.join() === label.number.join()) return label;
  const through = label.through?.with(0, item(label.through, 0) + item(number, 0) - item(label.number, 0));
  return { ...label, number, ...(through && { through }), text: respellLabel(label, [...number, ...(through ?? [])], first) };
}

/** The new labels of one series. `first` is the label that opened it, which tells アイウ from イロハ. */
export function countSeries(counts: readonly Count[], first: Label): Label[] {
  let previous: readonly number[] = [];
  return counts.map(({ label, level, stem = previous, branches = [], after }) => {
    const leading = Array.from({ length: level }, (_, at) => stem[at] ?? 1);
    const counted = withNumber(label, [...leading, after(previous[level] ?? 1), ...branches], first);
    previous = lastNumberOf(counted);
    return counted;
  });
}

/** The series of the terms themselves. Forms and commentary have numbers of their own, which are never judged. */
export function seriesOutsideForms(blocks: readonly Block[]): Member[][] {
  const clauses = referencesOf(blocks);
  return seriesOf(blocks).filter((series) => {
    const { index } = item(series, 0);
    return (
      clauses.apartOf(index) !== "form" &&
      clauses.apartOf(index) !== "commentary" &&
      !series.every((member) => isForm(blocks, member.index))
    );
  });
}

/** Where a clause stood in its series before the amendment. */
interface FormerPlace {
  readonly label: Label;
  readonly previous?: Label;
  /** The number that the series started at. */
  readonly start: number;
}

/** By the index of a block in the new text. */
type FormerPlaces = ReadonlyMap<number, FormerPlace>;

/** A series starts where it did before, unless the author has restarted it or an unnumbered first 項 has come or gone. */
function startOf(now: Tree, former: FormerPlaces, series: readonly Member[], level: number): number {
  const { index, label } = item(series, 0);
  const [typed, { parent }] = [item(label.number, level), now.block(index)];
  const isSecond = label.family === "1" && typed === 2;
  const hasLostFirst = index === parent + 1 && now.blocks[parent]?.kind === "heading" && former.get(index)?.previous;
  if (isSecond && hasLostFirst) return 1;
  const hasNewFirst = index > parent + 1 && now.isFree(parent + 1);
  if (typed === 1 || label.number.length > level + 1 || (isSecond && hasNewFirst)) return typed;
  return series.map((member) => former.get(member.index)?.start).find((start) => start !== undefined) ?? typed;
}

/** The number of a later clause, where `last` is the new number of the clause before it. */
function numberAfter(last: number, former: FormerPlaces, series: readonly Member[], at: number, level: number): number {
  const { index, label } = item(series, at);
  const [typed, was] = [item(label.number, level), former.get(index)];
  // A 枝番 stays one, and moves with the clause that it hangs from.
  if (label.number.length > level + 1)
    return series.slice(0, at).some((member) => member.label.number[0] === typed) ? last : Math.max(last, typed);
  if (!was?.previous || follows(was.previous, was.label) || typed === last + 1) return last + 1;
  const step = item(was.label.number, level) - item(lastNumberOf(was.previous), level);
  return step === 0 ? last : step < 0 || typed > last ? typed : last + 1;
}

/** Whether a new article stands between an old 枝番 and the article that it hung from. Only the author can say which goes where. */
function isCutOffBranch(former: FormerPlaces, series: readonly Member[], at: number): boolean {
  const [{ index, label }, previous] = [item(series, at), series[at - 1]];
  if (label.number.length === 1 || isDotted(label) || !former.has(index)) return false;
  if (previous?.label.number.length !== 1 || former.has(previous.index)) return false;
  return series.slice(0, at - 1).some((other) => other.label.number[0] === label.number[0]);
}

/**
 * The labels that must change in an amended text, by the index of their blocks. Gaps, repeats and restarts that the old
 * text already had are kept, because customers know those numbers.
 */
export function renumber({ old, new: now }: Pairing): Map<number, Label> {
  const former = new Map<number, FormerPlace>();
  for (const series of seriesOf(old.blocks)) {
    const start = item(series, 0).label.number.at(-1) ?? 1;
    for (const [at, { index, label }] of series.entries())
      former.set(old.partner(index), { label, previous: series[at - 1]?.label, start });
  }
  const changed = new Map<number, Label>();
  for (const series of seriesOutsideForms(now.blocks)) {
    // A list typed as 1. 1. 1. numbers itself.
    if (series.some(({ index }) => now.block(index).typedNumber === 1)) continue;
    const isRearranged = series.some(
      ({ index }, at) => !former.has(index) || former.get(index)?.previous !== former.get(series[at - 1]?.index ?? -1)?.label,
    );
    const counts = series.flatMap(({ index, label }, at): (Count & Member)[] => {
      const level = isDotted(label) ? label.number.length - 1 : 0;
      const stem = (changed.get(now.block(index).parent) ?? label).number;
      const after = (last: number): number =>
        at ? numberAfter(last, former, series, at, level) : startOf(now, former, series, level);
      return isCutOffBranch(former, series, at)
        ? []
        : [{ index, label, level, stem, branches: label.number.slice(level + 1), after }];
    });
    countSeries(counts, item(series, 0).label).forEach((counted, at) => {
      const { index, label } = item(counts, at);
      // Markdown may display the right number for an item that is typed with another.
      if (counted !== label || (isRearranged && now.block(index).typedNumber !== undefined)) changed.set(index, counted);
    });
  }
  return changed;
}

export function withLabels(blocks: readonly Block[], labels: ReadonlyMap<number, Label>): Block[] {
  return blocks.map((block, index) =>
    labels.has(index) ? { ...block, label: labels.get(index), typedNumber: undefined, unsure: undefined } : block,
  );
}
