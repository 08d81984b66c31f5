// A block's name says which clause it is, even if its figures change. It is a heading's caption, the term that a paragraph
// defines, or a row's heading cells.
//
//   平日 ｜ 大人 ｜ 500円      平日·大人
//        ｜ 子供 ｜ 200円      平日·子供

import { saysDeleted } from "../../document/deleted.ts";
import { type Block, item } from "../../document/document.ts";
import { annexName, isDivision, rankOf, splitLabel } from "../../document/label.ts";
import { rowText } from "../../document/row.ts";
import { isAmount } from "../../japanese/amounts.ts";
import { CLOSE_QUOTE, OPEN_QUOTE, outsideParentheses, QUOTE_CHARS } from "../../japanese/brackets.ts";
import { LIST_JOINER } from "../../japanese/conjunctions.ts";
import { fold } from "../../japanese/fold.ts";
import { remembered } from "../../japanese/remembered.ts";
import type { Tree } from "./tree.ts";

/** What a cell may hold in place of an amount. */
const NO_AMOUNT = /^(?:無料|なし|[-―○×△])$/;
/** 500円（税込）, 1.5倍 or 無料 is what a row says, and not what it is about. */
const isValue = (cell: string): boolean => NO_AMOUNT.test(cell) || isAmount(outsideParentheses(cell));
/** 第5条関係 only cites the article that an annex serves. */
const SERVES = /^第.{1,30}関係$/;
/** A longer cell is a provision, and no heading. */
const LONGEST_HEADING_CELL = 40;

const JOINER = new RegExp(LIST_JOINER);
const membersOf = remembered((name) => name.split(JOINER));

/** Whether `other` lists everything that `name` does: プラン及び料金 is within プラン、料金、支払条件. */
export const isWithin = (name: string, other: string): boolean => membersOf(name).every((member) => other.includes(member));

/** 「会員」とは、… or 会員：… */
const DEFINES = new RegExp(`^${OPEN_QUOTE}?([^、，:：${QUOTE_CHARS}\\s]{2,20}?)${CLOSE_QUOTE}?\\s?(?:とは|[:：](?!//))`);

/** The name of a paragraph that defines a term. It ends in a colon, so that it is never the same as a caption. */
function termOf(text: string): string {
  const term = DEFINES.exec(text)?.[1];
  return term ? `${fold(term)}:` : "";
}

/** For each block its name, or "" if it has none. */
function namesOf(tree: Tree): string[] {
  let above: string[] = [];
  return tree.blocks.map(({ kind, text, cells, opensTable }, index) => {
    const key = tree.key(index);
    if (kind === "paragraph") return termOf(text);
    if (!cells) return kind !== "heading" || SERVES.test(key) || saysDeleted(key) ? "" : key;
    const own = cells.map((cell) => fold(cell.text));
    const first = own.findIndex(Boolean);
    // A merged cell, or a blank one at the start of a row, is that of the row above.
    above = own.map(
      (text, at) => text || (!opensTable && (at < first || cells[at]?.merged === "above") ? (above[at] ?? "") : ""),
    );
    const end = above.findIndex(
      (text, at) => at > 0 && (at === above.length - 1 || isValue(text) || text.length > LONGEST_HEADING_CELL),
    );
    return rowText(above.slice(0, end < 0 ? undefined : end).filter(Boolean));
  });
}

/** Rows pair with rows, articles with articles, chapters with chapters, and a clause in a contents list with another there. */
function classOf({ kind, label, text }: Block): string {
  if (kind === "contents" && rankOf(splitLabel(text)?.label) >= 0) return "listed clause";
  if (kind === "row") return "row";
  if (label?.family === "annex") return annexName(label) === "附則" ? "附則" : "annex";
  return rankOf(label) >= 0 ? (isDivision(label) ? "division" : "article") : "text";
}

/** The names and classes of the blocks of one text. */
export class Names {
  readonly names: readonly string[];
  readonly classes: readonly string[];
  /** For each block, the 附則 that it is in, or -1. */
  readonly supplements: number[] = [];
  readonly #counts = new Map<string, number>();

  constructor(tree: Tree) {
    this.names = namesOf(tree);
    this.classes = tree.blocks.map(classOf);
    for (const { parent } of tree.blocks)
      this.supplements.push(parent < 0 ? -1 : this.classes[parent] === "附則" ? parent : (this.supplements[parent] ?? -1));
    this.names.forEach((name, index) => {
      if (name) this.#counts.set(this.#keyOf(index), (this.#counts.get(this.#keyOf(index)) ?? 0) + 1);
    });
  }

  #keyOf(index: number): string {
    const kind = item(this.classes, index);
    return (kind === "article" ? "text" : kind) + item(this.names, index);
  }

  /** The name of the nearest clause of the same class, before or after one. */
  beside(index: number, step: 1 | -1): string | undefined {
    let at = index + step;
    while (at >= 0 && at < this.classes.length && this.classes[at] !== this.classes[index]) at += step;
    return this.names[at];
  }

  /** The name of a block that is a chapter, if no other chapter has it. */
  chapterName(index: number): string | undefined {
    return this.classes[index] === "division" && this.isUnique(index) ? this.names[index] : undefined;
  }

  hasChapter(name: string): boolean {
    return this.#counts.get(`division${name}`) === 1;
  }

  isUnique(index: number): boolean {
    return this.#counts.get(this.#keyOf(index)) === 1;
  }
}
