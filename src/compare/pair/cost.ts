// The one cost of a pairing, in characters underlined. With nothing paired, every character of both texts is
// underlined. Each pair saves what it keeps, and pays for what it leaves to be explained: a move, a new number,
// another caption. The pairing sought saves most. A wrong pairing is mended here, by a price or a piece of evidence.

import { deletedWord, saysDeleted } from "../../document/deleted.ts";
import { item } from "../../document/document.ts";
import { rankOf } from "../../document/label.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import { fold } from "../../japanese/fold.ts";
import { remembered } from "../../japanese/remembered.ts";
import { isWithin, Names } from "./names.ts";
import { bigramsOf, sharedBigrams, similarity } from "./similarity.ts";
import { isHome, type Pairing, type Tree } from "./tree.ts";

/** A price is a fixed part, and a share of what the blocks concerned keep. */
interface Price {
  readonly fixed: number;
  readonly share: number;
}

export const PRICE = {
  /** A removal with an addition in its place, which pairing them saves. It lets an item be rewritten where it stands. */
  replacement: 4,
  /** Another number. More than a replacement, so that place alone pairs only blocks that keep theirs. */
  renumbering: 5,
  /** With another number, a share of both texts too: a few stock phrases do not make two paragraphs one. */
  renumberedShare: 0.04,
  /** The same for an article, a chapter or an annex, whose numbers others cite. */
  renumberingHeading: 8,
  /** A heading that becomes a paragraph, a formula that becomes prose. */
  otherKind: 5,
  /** A row of values that becomes the row which names the columns, or the reverse. They share their units at most. */
  otherRow: 16,
  /** One figure for another, underlined on both sides. */
  figure: 6,
  /** Another caption, with a share of the clause's size: an article with another caption and other text is another article. */
  caption: { fixed: 8, share: 0.07 },
  /** Another parent within the same article, or another chapter. */
  depth: 5,
  /** A move to another article: so dear that a paragraph which can be read as amended in place is. The fixed part is paid once for blocks that travel together. */
  leaving: { fixed: 12, share: 0.65 },
  /** With it, a share of both texts if they differ: two stock sentences in different articles are two sentences. */
  leavingShare: 0.1,
  /** So many of those shares between an article that is removed and one that is added, which are better shown whole. */
  sharesWhenStranded: 3,
  /** An article's change of order, with a share of its size: a look-alike elsewhere is more likely another article. */
  reordering: { fixed: 32, share: 0.33 },
  /** A change of order within one article, where there is less to be mistaken for. */
  amongSiblings: { fixed: 4, share: 0.1 },
} as const;

const WORTH = {
  /** A caption or a row's heading that each text has once. It outweighs whatever the clause absorbs or loses. */
  identity: { fixed: 40, share: 0.3 },
  /** A caption that keeps its number too. Not even a closer copy of the clause elsewhere outweighs that. */
  numberAndName: { fixed: 40, share: 0.7 },
  /** What is paired under two headings, as evidence that they are one. */
  contents: { fixed: 24, share: 0.3 },
  /** Two alike paragraphs that each open the same article. */
  opening: 20,
  /** A name that recurs, as 「定義」 may. */
  commonName: 24,
  /** The same words to the letter, however few. */
  sameWords: 6,
  /** A clause turned into 「削除」 under its own number; a title; an annex of the same name. */
  samePlace: 20,
} as const;

export const priceOf = ({ fixed, share }: Price, kept: number): number => fixed + share * kept;

/** Unrelated provisions are this alike by their stock phrases: short ones, and those of LONG characters or more. */
const CHANCE = { short: 0.15, long: 0.32 } as const;
const LONG = 300;
/** From this likeness on, all that two texts share is taken as kept. */
const SURE = 0.85;
/** A short text that stands whole within another counts as this alike: 学生証, and 学生証の写し. */
const EXTENDED = 0.6;

const bigramsOfName = remembered(bigramsOf);
const isDeleted = (tree: Tree, index: number): boolean => deletedWord(tree.blocks, index) !== undefined;
const inAnnex = (tree: Tree, home: number): boolean => home >= 0 && tree.block(home).label?.family === "annex";
const captionKey = remembered((text) => fold(unbracketed(text)));

export class Costs {
  readonly pairing: Pairing;
  readonly old: Names;
  readonly new: Names;
  /** By pair of blocks. */
  readonly #kept = new Map<number, number>();

  readonly #hasArticles: boolean;

  constructor(pairing: Pairing) {
    this.#hasArticles = pairing.old.blocks.some(({ label }) => label?.family === "条");
    this.pairing = pairing;
    this.old = new Names(pairing.old);
    this.new = new Names(pairing.new);
  }

  canPair(a: number, b: number): boolean {
    const x = this.old.classes[a];
    const y = this.new.classes[b];
    if (x === y) return true;
    if ((x !== "text" && y !== "text") || x === "row" || y === "row") return false;
    // "3 定義" or a bare （定義） may become "第3条（定義）".
    const before = this.pairing.old.block(a);
    const after = this.pairing.new.block(b);
    return (
      (before.kind === "heading" && after.kind === "heading") ||
      (before.text.length < 60 &&
        before.text !== "" &&
        after.text.length < 60 &&
        captionKey(before.text) === captionKey(after.text))
    );
  }

  /** A 附則 is known by its date: with another, and in another place, it is another amendment's. */
  canMove(a: number, b: number): boolean {
    return this.canPair(a, b) && (this.old.classes[a] !== "附則" || this.#otherFigures(a, b) === 0);
  }

  /**
   * Whether the same number is more than chance. It is chance where all the numbers around have shifted, and where a chapter
   * with like captions has been put before the article's own, or taken from there.
   */
  keepsCompany(a: number, b: number): boolean {
    const { old, new: now } = this.pairing;
    const [was, is] = [this.old.chapterName(old.block(a).parent), this.new.chapterName(now.block(b).parent)];
    const hasTwin = !this.old.isUnique(a) || !this.new.isUnique(b);
    if (hasTwin && was && is && was !== is && (this.new.hasChapter(was) || this.old.hasChapter(is))) return false;
    return this.old.beside(a, -1) === this.new.beside(b, -1) || this.old.beside(a, 1) === this.new.beside(b, 1);
  }

  /** The characters, of both sides, that pairing two blocks spares an underline. */
  kept(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    if (old.key(a) === now.key(b))
      return old.key(a) === "" || saysDeleted(old.key(a)) ? 0 : 2 * old.key(a).length + WORTH.sameWords;
    const cell = a * now.root + b;
    let kept = this.#kept.get(cell);
    if (kept === undefined) {
      kept = this.#keptOfAnother(a, b);
      this.#kept.set(cell, kept);
    }
    return kept;
  }

  #keptOfAnother(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    const x = old.wording(a);
    const y = now.wording(b);
    const shorter = x.length < y.length ? x : y;
    const longer = x.length < y.length ? y : x;
    const extended = shorter.length > 1 && shorter.length < 30 && longer.includes(shorter.replace(/\.$/, ""));
    const shared = extended ? shorter.length : sharedBigrams(old.bigrams(a), now.bigrams(b));
    const likeness = Math.max(similarity(old.bigrams(a), now.bigrams(b), shared), extended ? EXTENDED : 0);
    const chance = CHANCE.short + (CHANCE.long - CHANCE.short) * Math.min(1, shorter.length / LONG);
    if (likeness <= chance) return 0;
    const kept = 2 * shared * Math.min(1, (likeness - chance) / (SURE - chance));
    const figures = now.distinctFigures(b);
    const staying = old.figures(a).reduce((sum, figure) => sum + (figures.has(figure) ? figure.length : 0), 0);
    const masked = Math.max(kept / 2, kept - PRICE.figure * this.#otherFigures(a, b));
    return Math.min(masked + 2 * staying, 2 * Math.min(old.key(a).length, now.key(b).length));
  }

  /** How many figures give way to others. */
  #otherFigures(a: number, b: number): number {
    const before = this.pairing.old.distinctFigures(a);
    const after = this.pairing.new.distinctFigures(b);
    let others = Math.min(before.size, after.size);
    if (others) for (const figure of before) if (after.has(figure)) others--;
    return others;
  }

  /** What their names say for two blocks being one clause, or against it. */
  #named(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    const x = this.old.names[a];
    const y = this.new.names[b];
    if (!x || !y) return 0;
    const size = item(old.weights, a) + item(now.weights, b);
    const number = old.number(a);
    const whole = isHome(old.block(a)) ? size : 0;
    if (x === y && number !== "" && number === now.number(b) && this.keepsCompany(a, b))
      return priceOf(WORTH.numberAndName, whole);
    if (x === y) return this.old.isUnique(a) && this.new.isUnique(b) ? priceOf(WORTH.identity, whole) : WORTH.commonName;
    const alike = isWithin(x, y) || isWithin(y, x) ? SURE : similarity(bigramsOfName(x), bigramsOfName(y));
    const heads = isHome(old.block(a)) && old.ends[a] !== a + 1 && now.ends[b] !== b + 1;
    // Captions share stock words (…の禁止), so a family likeness is worth little.
    return WORTH.commonName * alike ** 3 - (heads ? (1 - alike) * priceOf(PRICE.caption, size) : 0);
  }

  /** What the pairs under two blocks say for their being one. */
  #held(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    if (old.ends[a] === a + 1 || now.ends[b] === b + 1) return 0;
    const isHomely = isHome(old.block(a)) && isHome(now.block(b));
    let kept = 0;
    let children = 0;
    // All that is under a home counts; under any other block, only its children.
    for (let c = a + 1; c < old.end(a); c = isHomely ? c + 1 : old.end(c)) {
      const d = old.partner(c);
      if (d <= b || d >= now.end(b)) continue;
      const own = this.kept(c, d);
      kept += own;
      if (now.block(d).parent === b && old.block(c).parent === a) children += Math.min(PRICE.depth, own);
    }
    return isHomely ? Math.min(kept, priceOf(WORTH.contents, kept)) : children + (WORTH.contents.share / 2) * kept;
  }

  /** What pairing two blocks saves, wherever they stand. */
  worth(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    const x = old.block(a);
    const y = now.block(b);
    const keepsPlace =
      (x.kind === "title" && y.kind === "title") ||
      (x.label?.family === "annex"
        ? old.number(a) === now.number(b)
        : !!x.label?.number.length &&
          (isDeleted(old, a) || isDeleted(now, b)) &&
          x.label.number.join() === y.label?.number.join());
    return this.kept(a, b) + this.#named(a, b) + (keepsPlace ? WORTH.samePlace : 0) + this.#held(a, b);
  }

  /** Whether two ancestors are partners, or are free and worth becoming so. */
  #areOne(a: number, b: number): boolean {
    const { old, new: now } = this.pairing;
    if (a < 0 || b < 0) return a === b;
    if (old.partner(a) === b) return true;
    return old.isFree(a) && now.isFree(b) && this.canMove(a, b) && this.saving(a, b, false) > 0;
  }

  /** The price of where two blocks stand, given how the rest is paired. */
  #place(a: number, b: number, worth: number): number {
    const { old, new: now } = this.pairing;
    const x = old.block(a);
    const y = now.block(b);
    const opens = x.parent === a - 1 && y.parent === b - 1 && x.kind === "paragraph" && old.blocks[x.parent]?.kind === "heading";
    if (x.parent < 0 ? y.parent < 0 : old.partner(x.parent) === y.parent && y.parent >= 0)
      return opens ? -Math.min(WORTH.opening, worth / 2) : 0;
    // The 附則 of two amendments are alike by their form alone.
    const was = this.old.provisional[a] ?? -1;
    const is = this.new.provisional[b] ?? -1;
    if (was >= 0 && is >= 0 && !this.#areOne(was, is)) return Infinity;
    const from = old.homes[a] ?? -1;
    const to = now.homes[b] ?? -1;
    // A heading that is added or removed above a clause does not move it; an annex does.
    const regrouped = (isHome(x) && isHome(y)) || from < 0 || to < 0;
    if ((regrouped && !inAnnex(old, from) && !inAnnex(now, to)) || this.#areOne(from, to))
      return x.parent === from && y.parent === to && !regrouped ? 0 : PRICE.depth;
    return this.#leaving(a, b, worth);
  }

  #leaving(a: number, b: number, worth: number): number {
    const { old, new: now } = this.pairing;
    const [from, to] = [item(old.homes, a), item(now.homes, b)];
    const follows = old.partner(a - 1) === b - 1 && old.homes[a - 1] === from && now.homes[b - 1] === to;
    const shares = old.isFree(from) && now.isFree(to) ? PRICE.sharesWhenStranded : 1;
    return (
      priceOf(PRICE.leaving, worth) +
      (old.key(a) === now.key(b) ? 0 : shares * PRICE.leavingShare * (old.wording(a).length + now.wording(b).length)) -
      (follows ? PRICE.leaving.fixed : 0)
    );
  }

  /** A pair that counted on its two articles becoming partners, which they did not, and cannot pay for leaving the one for the other. */
  isStranded(a: number, b: number): boolean {
    const { old, new: now } = this.pairing;
    if (isHome(old.block(a)) || !old.isFree(item(old.homes, a)) || !now.isFree(item(now.homes, b))) return false;
    return old.key(a) !== now.key(b) && this.saving(a, b, false) < this.#leaving(a, b, this.worth(a, b));
  }

  #otherKind(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    if (old.block(a).kind !== now.block(b).kind) return PRICE.otherKind;
    if (!old.block(a).cells) return 0;
    const namesColumns = (tree: Tree, row: number): boolean => !!tree.block(row).opensTable && tree.figures(row).length < 2;
    const holdsValues = (tree: Tree, row: number): boolean => tree.figures(row).length > 1;
    return (namesColumns(old, a) && holdsValues(now, b)) || (holdsValues(old, a) && namesColumns(now, b)) ? PRICE.otherRow : 0;
  }

  /** What pairing two blocks saves, net of its prices. Until some blocks are paired, `placed` is false, and place is not judged. */
  saving(a: number, b: number, placed: boolean): number {
    if (!this.canPair(a, b)) return 0;
    const { old, new: now } = this.pairing;
    const x = old.block(a);
    const worth = this.worth(a, b);
    const renumbering = old.number(a) === now.number(b) ? 0 : rankOf(x.label) >= 0 ? PRICE.renumberingHeading : PRICE.renumbering;
    const size = old.key(a).length + now.key(b).length;
    const prices = (renumbering && renumbering + PRICE.renumberedShare * size) + this.#otherKind(a, b);
    if (!placed) return worth - prices;
    // Among the loose lines before and after the clauses, a place says nothing.
    const isLoose = x.parent < 0 && !x.label && !x.cells && this.#hasArticles;
    const net = worth + (isLoose ? 0 : PRICE.replacement) - prices;
    return net <= 0 && worth < PRICE.depth ? net : net - this.#place(a, b, worth);
  }
}
