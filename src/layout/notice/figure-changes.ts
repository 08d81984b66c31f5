// Finds the amounts, periods and rates that change in a clause's text. Each is taken whole, even if only part is underlined.
//
//   年10パーセントの利息を30日以内に → 年14.6パーセントの利息を14日以内に     年10パーセント → 年14.6パーセント, 30日 → 14日

import type { Entry, Side } from "../../compare/comparison.ts";
import { type Amount, amountsIn } from "../../japanese/amounts.ts";
import { datesIn } from "../../japanese/dates.ts";
import { overlaps } from "../../japanese/range.ts";

/** Bound values are left out, because value-sentences.ts describes their parameters. */
const figuresIn = ({ block }: Side): Amount[] =>
  amountsIn(block.text).filter((found) => !block.bindings?.some((binding) => overlaps(binding, found)));

/** `more` says whether anything else is underlined. Figures are paired only if their kinds come in the same order. */
export function figureChanges(
  { kinds, old, new: now }: Entry,
  withoutDates: boolean,
): {
  readonly pairs: readonly (readonly [before: string, after: string])[];
  readonly more: boolean;
} {
  if (!old || !now || !kinds.includes("edited")) return { pairs: [], more: true };
  const marked = (side: Side): Amount[] => figuresIn(side).filter((found) => side.marks.some((mark) => overlaps(mark, found)));
  const choose = figuresIn(old).length === figuresIn(now).length ? figuresIn : marked;
  const [before, after] = [choose(old), choose(now)];
  const paired = before.flatMap((one, at) => {
    const other = after[at];
    return other && one.kind === other.kind ? [[one, other] as const] : [];
  });
  if (paired.length !== before.length || paired.length !== after.length) return { pairs: [], more: true };
  const changed = paired.filter(
    ([a, b]) => a.text.normalize("NFKC") !== b.text.normalize("NFKC") && !(withoutDates && datesIn(b.text).length),
  );
  const marksOutside = (side: Side, at: 0 | 1): boolean =>
    side.marks.some((mark) => !changed.some((pair) => pair[at].start <= mark.start && mark.end <= pair[at].end));
  return { pairs: changed.map(([a, b]) => [a.text, b.text]), more: marksOutside(old, 0) || marksOutside(now, 1) };
}
