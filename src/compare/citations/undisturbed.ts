// Most paragraphs of a long document are unchanged, and cite only articles whose numbering is unchanged too.
// Telling so at a glance spares resolving their citations twice.

import type { Clauses } from "../../citation/clauses.ts";
import { KANJI_NUMBER, readNumber } from "../../document/numerals.ts";
import type { Pairing, Tree } from "../pair/tree.ts";

const NUMBER = `([0-9０-９]+|${KANJI_NUMBER})\\s?`;
const ARTICLE_NUMBER = new RegExp(`${NUMBER}条(?:\\s?の\\s?${NUMBER})?`, "g");
/** Whatever may cite something outside its own article other than by a number with its own 条, which the 2 of 第2、4条 lacks. */
const OTHER_REACH = /[前次].{0,4}条|[別附付][表紙添記則]|[編章節款目]|[0-9０-９](?:.?[(（]|\.\d|[、・～〜][0-9０-９]+条)/;

/** Whether a pair of blocks, old `a` and new `b`, surely holds no citation that has changed its target. */
export function undisturbedIn(pairing: Pairing, old: Clauses, now: Clauses): (a: number, b: number) => boolean {
  const disturbed = [new Set<number>(), new Set<number>()] as const;
  const numbers = new Set<string>();
  const survey = (tree: Tree, other: Tree, clauses: Clauses, articles: Set<number>): void => {
    tree.blocks.forEach(({ label, parent }, index) => {
      const partner = tree.partner(index);
      const article = clauses.articleOf(index);
      const twin = other.blocks[partner];
      const inPlace = index === article || (tree.partner(parent) === twin?.parent && tree.partner(index - 1) === partner - 1);
      const renamed = index === article && tree.key(index) !== other.keys[partner];
      if (twin && twin.label?.text === label?.text && inPlace && !renamed && !tree.key(index).startsWith("削除")) return;
      articles.add(article);
      numbers.add(clauses.labelOf(article)?.number.slice(0, 2).join() ?? "");
    });
  };
  survey(pairing.old, pairing.new, old, disturbed[0]);
  survey(pairing.new, pairing.old, now, disturbed[1]);
  const numbersArticles = old.all("条").length > 0;

  return (a, b) => {
    const { text } = pairing.new.block(b);
    if (a < 0 || pairing.old.block(a).text !== text) return false;
    if (!numbersArticles || disturbed[0].has(old.articleOf(a)) || disturbed[1].has(now.articleOf(b)) || OTHER_REACH.test(text))
      return false;
    for (const [, number = "", branch = ""] of text.matchAll(ARTICLE_NUMBER)) {
      const base = String(readNumber(number));
      if (numbers.has(base) || (branch && numbers.has(`${base},${readNumber(branch)}`))) return false;
    }
    return true;
  };
}
