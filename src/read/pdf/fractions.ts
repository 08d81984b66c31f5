// A fraction is a free-standing rule with words over and under it, in a formula. It becomes over／under.
//
//   基本料金＋設備料金
//       ──────      ×日数    →   （基本料金＋設備料金）／暦日数×日数
//       暦日数

import { item } from "../../document/document.ts";
import { PARENTHESIS } from "../../japanese/brackets.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import { type Box, centreOf, grown, heightOf, intersection, isHorizontal, meet, union, widthOf } from "./geometry.ts";
import { ASCENT, type Piece } from "./glyphs.ts";
import { printedLinesOf } from "./printed-lines.ts";
import { UNDERLINE } from "./tables.ts";

/** A page with more rules than this is a drawing. */
const MOST_BARS = 500;
/** In ems: how far a half may be from its bar, a gap within a half, and how far off a sign beside the fraction may be. */
const [REACH, GAP, SIGN_REACH] = [1.3, 0.7, 4];
/** A half that was centred by hand, with spaces, is off by less than this share of the bar. */
const OFF_CENTRE = 0.2;
/** ×1.25 */
const SIGN = /[×÷＋+－−＝=≦≧＜＞]/;
/** A dash may be a hyphen, as in 様式１－２, so it alone makes no formula. */
const SURE_SIGN = /[×÷＋+]/;
/** What needs parentheses on one line: a sum over the bar, and a sum or a product under it. */
const [SUM, SUM_OR_PRODUCT] = [/.[＋+－−]/, /.[＋+－−×÷]/];
/** （又は366日） */
const BRACKETED = new RegExp(PARENTHESIS, "g");

/** The numerator or denominator: the pieces of `near` on the line closest to the bar, including those that continue past its ends. */
function halfAt(bar: Box, near: readonly Piece[]): Piece[] {
  const distance = (piece: Piece): number => Math.abs(centreOf(piece)[1] - bar.top);
  const [closest] = near.filter((piece) => widthOf(intersection(piece, bar)) > 1).sort((a, b) => distance(a) - distance(b));
  if (!closest) return [];
  const line = near.filter((piece) => Math.abs(piece.bottom - closest.bottom) < closest.size / 2);
  let [half, reach]: [Piece[], Box] = [[], bar];
  for (;;) {
    const more = line.filter((piece) => widthOf(intersection(piece, reach)) > 0);
    if (more.length <= half.length) return half;
    [half, reach] = [more, union(bar, grown(more.reduce<Box>(union, closest), closest.size * GAP))];
  }
}

function textOf(half: readonly Piece[], loose: RegExp): string {
  const text = printedLinesOf(half)
    .map((row) => row.text)
    .join("");
  return loose.test(text.replace(BRACKETED, "_")) ? `（${text}）` : text;
}

function withFraction(pieces: readonly Piece[], bar: Box): readonly Piece[] {
  const isLevelWith = ({ top, bottom }: Piece): boolean => top < bar.top && bar.top < bottom;
  const over = halfAt(
    bar,
    pieces.filter(({ bottom, size }) => bottom <= bar.top && bar.top - bottom < size * REACH),
  );
  const under = halfAt(
    bar,
    pieces.filter(({ top, size }) => top >= bar.top - 1 && top - bar.top < size * REACH),
  );
  if (!over.length || !under.length) return pieces;
  const { size, bottom } = item(over, 0);
  const halves = [...over, ...under];
  const whole = halves.reduce<Box>(union, bar);
  const [above, below] = [textOf(over, SUM), textOf(under, SUM_OR_PRODUCT)];
  const beside = pieces.find((piece) => {
    const [before, after] = [whole.left - piece.right, piece.left - whole.right];
    const isSign = SIGN.test(before > after ? piece.text.slice(-1) : piece.text.charAt(0));
    const gap = Math.max(before, after) / size;
    return (
      isLevelWith(piece) &&
      !halves.includes(piece) &&
      gap > -1 &&
      (isSign ? gap < SIGN_REACH : gap < 1 && widthOf(whole) < widthOf(bar) + size)
    );
  });
  const isCentred =
    Math.abs(centreOf(under.reduce<Box>(union, item(under, 0)))[0] - centreOf(bar)[0]) < widthOf(bar) * OFF_CENTRE;
  const standsAlone =
    SURE_SIGN.test(above) &&
    isCentred &&
    bar.top - bottom > size * UNDERLINE &&
    widthOf(whole) < widthOf(bar) + size &&
    !SIGN.test(below.charAt(0)) &&
    !/[＝=]/.test(above);
  if ((!beside && !standsAlone) || hasSentence(above + below)) return pieces;
  const line = beside ?? { size, top: bar.top - (size * ASCENT) / 2, bottom: bar.top + (size * ASCENT) / 2 };
  return [
    ...pieces.filter((piece) => !halves.includes(piece)),
    { ...line, text: `${above}／${below}`, left: whole.left, right: whole.right },
  ];
}

/** `rules` are whole rules, as `joinEdges` gives them. One that meets a vertical rule belongs to a table, and is no fraction's bar. */
export function withFractions(rules: readonly Box[], pieces: readonly Piece[]): readonly Piece[] {
  const uprights = rules.filter((rule) => heightOf(rule) > widthOf(rule)).map((rule) => grown(rule, 1));
  return rules
    .filter((rule) => isHorizontal(rule))
    .slice(0, MOST_BARS)
    .filter((bar) => !uprights.some((upright) => meet(upright, bar)))
    .reduce(withFraction, pieces);
}
