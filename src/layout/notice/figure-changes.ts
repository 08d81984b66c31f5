// The amounts, periods and rates that change in a clause's own words, each whole however little of it is underlined.
//
//   年10パーセントの利息を30日以内に → 年14.6パーセントの利息を14日以内に     年10パーセント → 年14.6パーセント, 30日 → 14日

import type { Entry, Side } from "../../compare/comparison.ts";
import type { Range } from "../../document/range.ts";
import { overlaps } from "../../document/range.ts";

const DIGITS = "[0-9０-９]+(?:[,，.．][0-9０-９]+)*";
const COUNTER = "円|銭|厘|[%％]|割|倍|営業日|日間?|週間|[かヶケカヵ箇]?月間?|年間?|時間?|分間?|秒|回|歳|名|人|件|台";
/** A figure with all its counters: 1万2,000円, 29円80銭, 年14.6パーセント, 2025年4月1日, 三十日, 10GB. 第3条 is none. */
const FIGURE = new RegExp(
  `(?<![第0-9０-９])(?:[年月日][利率]?|午[前後]|令和|平成)?(?:(?:${DIGITS}[千万億])*${DIGITS}[千万億]? ?(?:${COUNTER}|[ァ-ヶー]{2,}|[A-Za-z]+)|[一二三四五六七八九十百千万]+(?:${COUNTER}|パーセント))+`,
  "g",
);
/** Figures with the same match of this can take each other's place: 30日 and 1か月, but not 30日 and 500円. */
const KINDS = [/[円銭厘]/, /[%％割倍]|パーセント/, /[日週月年時分秒]/, /./];

interface Found extends Range {
  readonly text: string;
}

const kindOf = ({ text }: Found): number => KINDS.findIndex((kind) => kind.test(text));

/** Bound values are left out, since the parameters tell of them. */
function figuresIn({ block }: Side): Found[] {
  return Array.from(block.text.matchAll(FIGURE), ({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  })).filter((found) => !block.bindings?.some((binding) => overlaps(binding, found)));
}

/** `more` is whether anything else is underlined. Figures are paired only where they stand in the same order, kind for kind. */
export function figureChanges(
  { kinds, old, new: now }: Entry,
  withoutDates: boolean,
): {
  readonly pairs: readonly (readonly [before: string, after: string])[];
  readonly more: boolean;
} {
  if (!old || !now || !kinds.includes("edited")) return { pairs: [], more: true };
  const marked = (side: Side): Found[] => figuresIn(side).filter((found) => side.marks.some((mark) => overlaps(mark, found)));
  const choose = figuresIn(old).length === figuresIn(now).length ? figuresIn : marked;
  const [before, after] = [choose(old), choose(now)];
  const paired = before.flatMap((one, at) => {
    const other = after[at];
    return other && kindOf(one) === kindOf(other) ? [[one, other] as const] : [];
  });
  if (paired.length !== before.length || paired.length !== after.length) return { pairs: [], more: true };
  const changed = paired.filter(
    ([a, b]) => a.text.normalize("NFKC") !== b.text.normalize("NFKC") && !(withoutDates && /年.+月/.test(b.text)),
  );
  const outside = (side: Side, figures: readonly Found[]): boolean =>
    side.marks.some((mark) => !figures.some(({ start, end }) => start <= mark.start && mark.end <= end));
  return {
    pairs: changed.map(([a, b]) => [a.text, b.text]),
    more:
      outside(
        old,
        changed.map(([a]) => a),
      ) ||
      outside(
        now,
        changed.map(([, b]) => b),
      ),
  };
}
