// Finds the amounts, periods and rates that change in a clause's text. Each is taken whole, even if only part is underlined.
//
//   利息は、年10パーセントとし、30日以内に → 利息は、年14.6パーセントとし、14日以内に
//   利息　年10パーセント → 年14.6パーセント, 30日以内 → 14日以内

import type { Entry, Side } from "../../compare/comparison.ts";
import type { Block } from "../../document/document.ts";
import { firstRowOf } from "../../document/row.ts";
import { type Amount, type AmountKind, amountsIn, isAmount, kindOfAmount } from "../../japanese/amounts.ts";
import { fold } from "../../japanese/fold.ts";
import { overlaps, type Range } from "../../japanese/range.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import type { Edit } from "./wording-changes.ts";

export interface FigureChange extends Edit {
  readonly kind: AmountKind;
  /** What the text calls the figure, if it says so right beside it. */
  readonly about?: string;
  readonly before: string;
  readonly after: string;
}

/** The words after a figure that say which way it counts: 30日|前, 18歳|未満. */
const DIRECTION = /^(?:前|後|目|以[内上下前後降]|未満)(?!\p{sc=Han})/u;
/** The noun that opens a sentence or a phrase, and is followed at once by the figure: 入会金は、 */
const TOPIC = /(?:^|[\p{P}\s])([\p{sc=Han}\p{sc=Katakana}ー]{2,12}(?:の[\p{sc=Han}\p{sc=Katakana}ー]{2,12})?)は、?$/u;
/** The parties are the subject of many sentences, but are never what a figure is. */
const PARTY = /(?:[社者員方客人]|ユーザー|場合)$/;
/** A longer cell is not a heading. */
const LONGEST_HEADING = 20;

/** Bound values are left out, because value-changes.ts describes their parameters. */
const figuresIn = ({ block }: Side): Amount[] =>
  amountsIn(block.text).filter((found) => !block.bindings?.some((binding) => overlaps(binding, found)));

/** In a table, the headings of the figure's row and, if the row has other figures, of its column. In prose, the topic. */
function aboutOf({ block, index }: Side, figure: Amount, blocks: readonly Block[]): string | undefined {
  if (!block.cells) return [TOPIC.exec(block.text.slice(0, figure.start))?.[1]].find((topic) => topic && !PARTY.test(topic));
  const column = block.cells.findIndex((cell) => overlaps(cell, figure));
  const top = firstRowOf(blocks, index);
  const over = block.cells.length > 2 && top < index ? blocks[top]?.cells?.[column]?.text : undefined;
  const headings = [column > 0 ? block.cells[0]?.text : undefined, over && !isAmount(over) ? over : undefined];
  return headings.filter((text) => text && text.length <= LONGEST_HEADING && !hasSentence(text)).join("の") || undefined;
}

const spelt = ({ block: { text } }: Side, { start, end }: Range): string =>
  text.slice(start, end) + (DIRECTION.exec(text.slice(end))?.[0] ?? "");

/** The changes to the bound values that have these names. */
export function boundChanges({ old, new: now }: Entry, names: readonly string[]): FigureChange[] {
  return names.flatMap((name) => {
    const [from, to] = [old, now].map((side) => side?.block.bindings?.find((binding) => binding.name === name));
    if (!old || !now || !from || !to) return [];
    return { kind: kindOfAmount(spelt(now, to)), before: spelt(old, from), after: spelt(now, to), old: from, new: to };
  });
}

/** Figures are paired only if their kinds come in the same order. */
export function figureChanges({ kinds, old, new: now }: Entry, blocks: readonly Block[]): FigureChange[] {
  if (!old || !now || !kinds.includes("edited")) return [];
  // The figures of a row that has another name are those of another thing.
  const [oldName, newName] = [old, now].map(({ block }) => fold(block.cells?.[0]?.text ?? ""));
  if (oldName !== newName && !amountsIn(now.block.cells?.[0]?.text ?? "").length) return [];
  const marked = (side: Side): Amount[] => figuresIn(side).filter((found) => side.marks.some((mark) => overlaps(mark, found)));
  const choose = figuresIn(old).length === figuresIn(now).length ? figuresIn : marked;
  const [before, after] = [choose(old), choose(now)];
  const paired = before.flatMap((one, at) => {
    const other = after[at];
    return other && one.kind === other.kind ? [[one, other] as const] : [];
  });
  if (paired.length !== before.length || paired.length !== after.length) return [];
  return paired
    .filter(([a, b]) => a.text.normalize("NFKC") !== b.text.normalize("NFKC"))
    .map(([a, b]) => ({
      kind: b.kind,
      about: aboutOf(now, b, blocks),
      before: spelt(old, a),
      after: spelt(now, b),
      old: a,
      new: b,
    }));
}
