// The one cost of a pairing, in characters underlined. With nothing paired, every character of both texts is
// underlined. Each pair saves what it keeps, and pays for what it leaves to be explained: a move, a new number,
// another caption. The pairing sought saves most. The figures are in prices.ts.

import { deletedWord, saysDeleted } from "../../document/deleted.ts";
import { item } from "../../document/document.ts";
import { rankOf } from "../../document/label.ts";
import { namesDocument } from "../../document/title.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import { fold } from "../../japanese/fold.ts";
import { remembered } from "../../japanese/remembered.ts";
import { endsSentence } from "../../japanese/sentences.ts";
import { isDated } from "../../read/outline/closing.ts";
import { isWithin, Names } from "./names.ts";
import { PRICES, priceOf, WORTH } from "./prices.ts";
import { bigramsOf, sharedBigrams, similarity } from "./similarity.ts";
import type { Pairing, Tree } from "./tree.ts";

/** Stock phrases make even unrelated provisions this alike. The figure rises from `short` to `long` at LONG characters. */
const CHANCE = { short: 0.15, long: 0.32 } as const;
const LONG = 300;
/** From this likeness on, all that two texts share is taken as kept. */
const SURE = 0.85;
/** A short text that stands whole within another counts as this alike: 学生証, and 学生証の写し. */
const EXTENDED = 0.6;

/** A text that another begins with has been added to, and counts for more than one that is only found inside it. */
const SHORTEST_OPENING = 8;

/** A phrase that turns up elsewhere in a text this many times as long has been quoted, and has not moved. */
const MOST_GROWTH = 2.5;

const bigramsOfName = remembered(bigramsOf);
const isDeleted = (tree: Tree, index: number): boolean => deletedWord(tree.blocks, index) !== undefined;
const inAnnex = (tree: Tree, article: number): boolean => article >= 0 && tree.block(article).label?.family === "annex";
const isSubheading = (tree: Tree, index: number): boolean => tree.blocks[item(tree.articles, index)]?.label?.family === "条";
const captionKey = remembered((text) => fold(unbracketed(text)).replace(/^[:.]/, ""));

export type PairEvidence = Readonly<Record<"words" | "name" | "role" | "children" | "number" | "kind" | "place", number>>;

export class Costs {
  readonly pairing: Pairing;
  readonly old: Names;
  readonly new: Names;
  /** By pair of blocks. */
  readonly #kept = new Map<number, number>();

  readonly #hasArticles: boolean;
  /** Until the headings are paired, a block may count on its parents becoming partners. `hopes` counts how often one has. */
  isHopeful = true;
  hopes = 0;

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

  /** Whether the pair may be out of order. A 附則 in another place and with another date belongs to a different amendment. */
  canMove(a: number, b: number): boolean {
    const { old, new: now } = this.pairing;
    if (old.block(a).continues || now.block(b).continues) return false;
    const ratio = old.key(a).length / now.key(b).length;
    if (old.end(a) === a + 1 && now.end(b) === b + 1 && Math.max(ratio, 1 / ratio) > MOST_GROWTH) return false;
    return this.canPair(a, b) && (this.old.classes[a] !== "附則" || this.#replacedFigures(a, b) === 0);
  }

  /**
   * Whether the same number is more than chance. It is chance where all the numbers around have shifted, and where a chapter
   * with like captions has been put before the article's own, or taken from there.
   */
  neighboursAlsoMatch(a: number, b: number): boolean {
    const { old, new: now } = this.pairing;
    const [was, is] = [this.old.chapterName(old.block(a).parent), this.new.chapterName(now.block(b).parent)];
    const hasTwin = !this.old.isUnique(a) || !this.new.isUnique(b);
    if (hasTwin && was && is && was !== is && (this.new.hasChapter(was) || this.old.hasChapter(is))) return false;
    return this.old.beside(a, -1) === this.new.beside(b, -1) || this.old.beside(a, 1) === this.new.beside(b, 1);
  }

  /** How many characters, on both sides together, need no underline if the two blocks are paired. */
  kept(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    if (old.key(a) === now.key(b))
      return old.key(a) === "" || saysDeleted(old.key(a)) ? 0 : 2 * old.key(a).length + WORTH.sameWords;
    const cell = a * now.root + b;
    let kept = this.#kept.get(cell);
    if (kept === undefined) {
      kept = this.#keptOfDifferentText(a, b);
      this.#kept.set(cell, kept);
    }
    return kept;
  }

  #keptOfDifferentText(a: number, b: number): number {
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
    const masked = Math.max(kept / 2, kept - PRICES.figure * this.#replacedFigures(a, b));
    const opens = x !== y && shorter.length >= SHORTEST_OPENING && longer.startsWith(shorter.replace(/\.$/, ""));
    return Math.min(masked + 2 * staying + (opens ? shorter.length : 0), 2 * Math.min(old.key(a).length, now.key(b).length));
  }

  /** How many figures give way to others. */
  #replacedFigures(a: number, b: number): number {
    const before = this.pairing.old.distinctFigures(a);
    const after = this.pairing.new.distinctFigures(b);
    let others = Math.min(before.size, after.size);
    if (others) for (const figure of before) if (after.has(figure)) others--;
    return others;
  }

  /** What the captions of two blocks add to the worth of pairing them. It is negative if they differ. */
  #worthOfNames(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    const x = this.old.names[a];
    const y = this.new.names[b];
    if (!x || !y) return 0;
    const size = item(old.weights, a) + item(now.weights, b);
    const number = old.number(a);
    const whole = old.isArticle(a) ? size : 0;
    if (x === y && number !== "" && number === now.number(b) && this.neighboursAlsoMatch(a, b))
      return priceOf(WORTH.numberAndName, whole);
    if (x === y) return this.old.isUnique(a) && this.new.isUnique(b) ? priceOf(WORTH.identity, whole) : WORTH.commonName;
    const alike = isWithin(x, y) || isWithin(y, x) ? SURE : similarity(bigramsOfName(x), bigramsOfName(y));
    // An article that keeps its number and its place, and whose caption begins as it did, has been rewritten.
    const isRewritten =
      number !== "" && number === now.number(b) && x.slice(0, 2) === y.slice(0, 2) && this.neighboursAlsoMatch(a, b);
    const heads = old.isArticle(a) && old.ends[a] !== a + 1 && now.ends[b] !== b + 1 && !isRewritten;
    // Captions share stock words (…の禁止), so a family likeness is worth little.
    return WORTH.commonName * alike ** 3 - (heads ? (1 - alike) * priceOf(PRICES.caption, size) : 0);
  }

  /** What the pairs under two blocks add to the worth of pairing them. */
  #worthOfChildren(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    if (old.ends[a] === a + 1 || now.ends[b] === b + 1) return 0;
    // What is under a subheading is under its 条 too, and speaks for that.
    const bothAreArticles = old.isArticle(a) && now.isArticle(b) && isSubheading(old, a) === isSubheading(now, b);
    let kept = 0;
    let children = 0;
    // Under an article every descendant counts. Under any other block only the children do.
    for (let c = a + 1; c < old.end(a); c = bothAreArticles ? c + 1 : old.end(c)) {
      const d = old.partner(c);
      if (d <= b || d >= now.end(b)) continue;
      const own = this.kept(c, d);
      kept += own;
      if (now.block(d).parent === b && old.block(c).parent === a) children += Math.min(PRICES.depth, own);
    }
    return bothAreArticles ? Math.min(kept, priceOf(WORTH.contents, kept)) : children + (WORTH.contents.share / 2) * kept;
  }

  #worthOfPlace(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    const x = old.block(a);
    const y = now.block(b);
    if (x.kind === "title" && y.kind === "title" && namesDocument(x.text) && namesDocument(y.text))
      return WORTH.samePlace + old.key(a).length + now.key(b).length;
    const keepsPlace =
      (x.kind === "title" && y.kind === "title") ||
      (x.label?.family === "annex"
        ? old.number(a) === now.number(b)
        : !!x.label?.number.length &&
          (isDeleted(old, a) || isDeleted(now, b)) &&
          x.label.number.join() === y.label?.number.join());
    return keepsPlace ? WORTH.samePlace : 0;
  }

  /** What pairing two blocks saves, wherever they stand. */
  worth(a: number, b: number): number {
    return this.kept(a, b) + this.#worthOfNames(a, b) + this.#worthOfPlace(a, b) + this.#worthOfChildren(a, b);
  }

  #priceOfNumber(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    if (old.number(a) === now.number(b)) return 0;
    const fixed = rankOf(old.block(a).label) >= 0 ? PRICES.renumberingHeading : PRICES.renumbering;
    const [x, y] = [old.key(a).length, now.key(b).length];
    return fixed + (Math.min(x, y) < PRICES.renumberedLong.from ? PRICES.renumberedShare : PRICES.renumberedLong.share) * (x + y);
  }

  /** Each piece of evidence for a pair, and as a negative number each against it. */
  evidence(a: number, b: number): PairEvidence {
    return {
      words: this.kept(a, b),
      name: this.#worthOfNames(a, b),
      role: this.#worthOfPlace(a, b),
      children: this.#worthOfChildren(a, b),
      number: -this.#priceOfNumber(a, b),
      kind: -this.#priceOfKind(a, b),
      place: -this.#priceOfPlace(a, b, this.worth(a, b)),
    };
  }

  /** Whether two ancestors are partners, or, while the search is hopeful, are free and worth becoming so. */
  #areSameClause(a: number, b: number): boolean {
    const { old, new: now } = this.pairing;
    if (a < 0 || b < 0) return a === b;
    if (old.partner(a) === b) return true;
    const mayBecome = this.isHopeful && old.isFree(a) && now.isFree(b) && this.canMove(a, b) && this.saving(a, b, false) > 0;
    this.hopes += Number(mayBecome);
    return mayBecome;
  }

  /** The price of where two blocks stand, given how the rest is paired. */
  #priceOfPlace(a: number, b: number, worth: number): number {
    const { old, new: now } = this.pairing;
    const x = old.block(a);
    const y = now.block(b);
    const opens = x.parent === a - 1 && y.parent === b - 1 && x.kind === "paragraph" && old.blocks[x.parent]?.kind === "heading";
    if (x.parent < 0 ? y.parent < 0 : old.partner(x.parent) === y.parent && y.parent >= 0)
      return opens ? -Math.min(WORTH.opening, worth / 2) : 0;
    // The 附則 of two different amendments are alike only because they follow the same form.
    const was = this.old.supplements[a] ?? -1;
    const is = this.new.supplements[b] ?? -1;
    if (was >= 0 && is >= 0 && !this.#areSameClause(was, is)) return Infinity;
    const from = old.articles[a] ?? -1;
    const to = now.articles[b] ?? -1;
    // A heading that is added or removed above a clause does not move it; an annex does.
    const regrouped = (old.isArticle(a) && now.isArticle(b)) || from < 0 || to < 0;
    if ((regrouped && !inAnnex(old, from) && !inAnnex(now, to)) || this.#areSameClause(from, to))
      return x.parent === from && y.parent === to && !regrouped ? 0 : PRICES.depth;
    // Nor does a subheading that is added or removed.
    const gainsHeading = now.isFree(to) && item(now.articles, to) >= 0 && this.#areSameClause(from, item(now.articles, to));
    const losesHeading = old.isFree(from) && item(old.articles, from) >= 0 && this.#areSameClause(item(old.articles, from), to);
    return gainsHeading || losesHeading ? PRICES.depth + this.#priceOfRewording(a, b, 1) : this.#priceOfLeaving(a, b, worth);
  }

  /** What a block pays for changing its words as well as its heading. */
  #priceOfRewording(a: number, b: number, shares: number): number {
    const { old, new: now } = this.pairing;
    return old.key(a) === now.key(b) ? 0 : shares * PRICES.leavingShare * (old.wording(a).length + now.wording(b).length);
  }

  #priceOfLeaving(a: number, b: number, worth: number): number {
    const { old, new: now } = this.pairing;
    const [from, to] = [item(old.articles, a), item(now.articles, b)];
    const follows = old.partner(a - 1) === b - 1 && old.articles[a - 1] === from && now.articles[b - 1] === to;
    const shares = old.isFree(from) && now.isFree(to) ? PRICES.sharesBetweenUnpaired : 1;
    return priceOf(PRICES.leaving, worth) + this.#priceOfRewording(a, b, shares) - (follows ? PRICES.leaving.fixed : 0);
  }

  #priceOfKind(a: number, b: number): number {
    const { old, new: now } = this.pairing;
    const [x, y] = [old.block(a), now.block(b)];
    if (x.kind !== y.kind) {
      const isOtherForm = endsSentence(x.text) !== endsSentence(y.text);
      const isHeading = x.kind === "heading" || y.kind === "heading";
      return PRICES.otherKind + (isHeading && isOtherForm ? Math.abs(old.key(a).length - now.key(b).length) : 0);
    }
    if (!x.cells) return 0;
    const namesColumns = (tree: Tree, row: number): boolean => !!tree.block(row).opensTable && tree.figures(row).length < 2;
    const holdsValues = (tree: Tree, row: number): boolean => tree.figures(row).length > 1;
    return (namesColumns(old, a) && holdsValues(now, b)) || (holdsValues(old, a) && namesColumns(now, b)) ? PRICES.otherRow : 0;
  }

  /** What pairing two blocks saves, net of its prices. Until some blocks are paired, `placed` is false, and place is not judged. */
  saving(a: number, b: number, placed: boolean): number {
    if (!this.canPair(a, b)) return 0;
    const { old, new: now } = this.pairing;
    const x = old.block(a);
    const worth = this.worth(a, b);
    const prices = this.#priceOfNumber(a, b) + this.#priceOfKind(a, b);
    // The sentences of a piece were aligned already, so it pays nothing for where it stands.
    if (x.continues || now.block(b).continues) return worth - PRICES.renumbering;
    if (!placed) return worth - prices;
    // Do not pair cover or closing lines by position alone: a date and a company name can stand in the same place.
    const isLoose =
      x.parent < 0 && !x.cells && ((!x.label && this.#hasArticles) || isDated(x.text) !== isDated(now.block(b).text));
    const net = worth + (isLoose ? 0 : PRICES.replacement) - prices;
    return net <= 0 && worth < PRICES.depth ? net : net - this.#priceOfPlace(a, b, worth);
  }
}
