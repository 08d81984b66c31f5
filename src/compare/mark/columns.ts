// Which cells of two rows face each other when a column came or went.
//
//   一般 | 1,000円 | 5,000円   →   一般 | 1,100円 | [300円] | 5,500円

import { item } from "../../document/document.ts";
import { FIGURE } from "../../japanese/amounts.ts";
import { fold } from "../../japanese/fold.ts";
import { bigramsOf, similarity } from "../pair/similarity.ts";
import { align } from "../sequence.ts";

/** The texts of the cells of a row on each side. */
export interface Rows {
  readonly old: readonly string[];
  readonly new: readonly string[];
}

const FIGURES = new RegExp(FIGURE, "g");
/** Even two unlike cells score a little, so that they face each other and not a gap. */
const UNLIKE = 0.01;
/** An equal cell outweighs one that is only alike, which scores at most 1. */
const EQUAL = 2;

const amountOf = (cell: string): number => Number(cell.match(FIGURES)?.[0].replaceAll(",", ""));

/** Amounts in one unit are alike by their size; the digits that they share mean nothing. */
function likeness(old: string, now: string): number {
  if (old === now) return old ? EQUAL : 1;
  if (old.replace(FIGURES, "0") !== now.replace(FIGURES, "0")) return UNLIKE + similarity(bigramsOf(old), bigramsOf(now));
  const amounts = [amountOf(old), amountOf(now)];
  return (1 + (Math.min(...amounts) / Math.max(...amounts) || 0)) / 2;
}

/**
 * Matches the cells of two rows. It goes by `heads`, the first rows of the two tables, if they are as wide as the rows, and
 * otherwise by the rows alone.
 */
export function facingCells(rows: Rows, heads?: Rows): (readonly [oldAt: number, newAt: number])[] {
  const headed = heads?.old.length === rows.old.length && heads.new.length === rows.new.length;
  const [olds, news] = [(headed ? heads : rows).old.map(fold), (headed ? heads : rows).new.map(fold)];
  const isShifted = (cell: string, at: number): boolean => cell !== news[at] && /\p{L}{2}/u.test(cell) && news.includes(cell);
  if (olds.length === news.length && !(headed && olds.some(isShifted))) return olds.map((_, at) => [at, at]);
  return align(olds.length, news.length, (i, k) => likeness(item(olds, i), item(news, k)));
}
