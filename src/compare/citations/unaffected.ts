// Most paragraphs of a long document are unchanged, and cite only articles whose numbering is unchanged too.
// Checking that quickly saves resolving their citations twice.

import type { Clauses } from "../../citation/clauses.ts";
import type { Citation, Step } from "../../citation/grammar.ts";
import type { Pairing, Tree } from "../pair/tree.ts";

/** Whether a pair of blocks, old `a` and new `b`, with these citations, surely holds none that has changed its target. */
export function unaffectedIn(
  pairing: Pairing,
  old: Clauses,
  now: Clauses,
): (a: number, b: number, citations: readonly Citation[]) => boolean {
  const affected = [new Set<number>(), new Set<number>()] as const;
  const numbers = new Set<string>();
  const noteChanges = (tree: Tree, other: Tree, clauses: Clauses, articles: Set<number>): void => {
    tree.blocks.forEach((block, index) => {
      const partner = tree.partner(index);
      const article = clauses.articleOf(index);
      const twin = other.blocks[partner];
      const inPlace = index === article || tree.partner(index - 1) === partner - 1;
      const renamed = index === article && tree.key(index) !== other.keys[partner];
      if (twin && twin.label?.text === block.label?.text && inPlace && !renamed && !tree.key(index).startsWith("削除")) return;
      articles.add(article);
      numbers.add(clauses.labelOf(article)?.number.slice(0, 2).join() ?? "");
    });
  };
  noteChanges(pairing.old, pairing.new, old, affected[0]);
  noteChanges(pairing.new, pairing.old, now, affected[1]);
  const numbersArticles = old.all("条").length > 0;

  /** It names a part of its own article, or an article that is as it was. */
  const isUnaffected = ({ unit, number, relative, label }: Step): boolean =>
    unit === "条"
      ? relative !== "前" && relative !== "次" && !numbers.has(String(number[0])) && !numbers.has(number.slice(0, 2).join())
      : unit === "項" || unit === "号" || (unit === "label" && !label?.family.startsWith("1."));

  return (a, b, citations) =>
    a >= 0 &&
    numbersArticles &&
    pairing.old.block(a).text === pairing.new.block(b).text &&
    !affected[0].has(old.articleOf(a)) &&
    !affected[1].has(now.articleOf(b)) &&
    citations.every(({ steps }) => steps.every(isUnaffected));
}
