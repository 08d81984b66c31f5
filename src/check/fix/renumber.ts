// The labels that an amended text should have, judged against the text before. Gaps, repeats and restarts that were
// already there are kept: customers know those numbers.
//
//   before 第1条 第2条 第3条     typed 第1条 第2条(new) 第2条 第3条     should be 第1条 第2条 第3条 第4条

import { respellLabel } from "../../citation/respell.ts";
import { type Member, seriesOf } from "../../citation/series.ts";
import type { Pairing } from "../../compare/pair/tree.ts";
import { type Block, item } from "../../document/document.ts";
import { follows, type Label } from "../../document/label.ts";
import { seriesOutsideForms } from "../numbering.ts";

/** By block of the new text; only those that change. */
export function renumber({ old, new: now }: Pairing): Map<number, Label> {
  const former = new Map<number, { readonly label: Label; readonly previous?: Label; readonly start: number }>();
  for (const series of seriesOf(old.blocks)) {
    series.forEach(({ index, label }, at) => {
      former.set(old.partner(index), { label, previous: series[at - 1]?.label, start: item(series, 0).label.number.at(-1) ?? 1 });
    });
  }
  const changed = new Map<number, Label>();

  function numberOf({ index, label }: Member, previous: Label | undefined, series: readonly Member[]): readonly number[] {
    const was = former.get(index);
    const own = label.family.startsWith("1.") ? label.number.length - 1 : 0;
    const typed = item(label.number, own);
    // 3.10 takes its 3 from its parent.
    const prefix = own ? (changed.get(now.block(index).parent)?.number ?? label.number).slice(0, own) : [];
    const branches = label.number.slice(own + 1);
    const as = (value: number): number[] => [...prefix, value, ...branches];
    if (!previous) {
      const { parent } = now.block(index);
      const opensParent =
        parent >= 0 && index === parent + 1 && now.block(parent).kind === "heading" && label.family === "1" && typed === 2;
      const start = series.map((member) => former.get(member.index)?.start).find((found) => found !== undefined) ?? typed;
      return as(
        opensParent && was?.previous
          ? 1
          : typed === 1 ||
              branches.length ||
              (typed === 2 && index > parent + 1 && label.family === "1" && now.isFree(parent + 1))
            ? typed
            : start,
      );
    }
    const last = item(previous.through ?? previous.number, own);
    // A 枝番 stays one, and goes with the number that it hangs from.
    if (branches.length)
      return as(series.some((member) => member.index < index && member.label.number[0] === typed) ? last : Math.max(last, typed));
    const wasIrregular = was?.previous && !follows(was.previous, was.label);
    if (!wasIrregular || typed === last + 1) return as(last + 1);
    const step = item(was.label.number, own) - item(was.previous.through ?? was.previous.number, own);
    return as(step === 0 ? last : step < 0 || typed > last ? typed : last + 1);
  }

  for (const series of seriesOutsideForms(now.blocks)) {
    // A list typed as 1. 1. 1. numbers itself.
    if (series.some(({ index }) => now.block(index).typedNumber === 1)) continue;
    let previous: Label | undefined;
    const disturbed = series.some(
      ({ index }, at) => !former.has(index) || former.get(index)?.previous !== former.get(series[at - 1]?.index ?? -1)?.label,
    );
    for (const [at, member] of series.entries()) {
      const { index, label } = member;
      // An old 枝番 is not hung from an article that was inserted before it: the author must say which goes where.
      if (
        label.number.length > 1 &&
        !label.family.startsWith("1.") &&
        former.has(index) &&
        previous &&
        previous.number.length === 1 &&
        !former.has(series[at - 1]?.index ?? -1) &&
        series.slice(0, at - 1).some((other) => other.label.number[0] === label.number[0])
      )
        continue;
      const number = numberOf(member, previous, series);
      const shift = item(number, 0) - item(label.number, 0);
      const through = label.through?.map((value, at) => (at ? value : value + shift));
      previous = { ...label, number, through, text: respellLabel(label, [...number, ...(through ?? [])], item(series, 0).label) };
      if (number.join() !== label.number.join() || (disturbed && now.block(index).typedNumber !== undefined))
        changed.set(index, previous);
    }
  }
  return changed;
}

export function withLabels(blocks: readonly Block[], labels: ReadonlyMap<number, Label>): Block[] {
  return blocks.map((block, index) =>
    labels.has(index) ? { ...block, label: labels.get(index), typedNumber: undefined, unsure: undefined } : block,
  );
}
