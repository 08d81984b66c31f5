// Spells a new citation of a clause, in the way that the text cites its clauses.

import { type Block, isNumbered, item, labelName, lineage, placeOf } from "../document/document.ts";
import { isDivision } from "../document/label.ts";
import { citationsIn } from "./grammar.ts";
import { References, referencesOf } from "./references.ts";

/** Whether most citations of an article give its caption too, as in 第3条（料金）. */
function quotesCaptions(blocks: readonly Block[]): boolean {
  const steps = blocks.flatMap(({ text }) => citationsIn(text)).flatMap(({ steps: [first] }) => first ?? []);
  const named = steps.filter(({ unit, relative }) => !relative && (unit === "条" || unit === "heading"));
  return named.filter(({ caption }) => caption).length * 2 > named.length;
}

/** Whether a clause can be cited: it has a number, or is the first of an article's several 項. */
export function isCitable(blocks: readonly Block[], index: number): boolean {
  const block = item(blocks, index);
  if (isNumbered(block)) return true;
  const paragraphs = blocks[block.parent]?.label?.family === "条" ? referencesOf(blocks).partsOf(block.parent).paragraphs : [];
  return paragraphs.length > 1 && paragraphs[0] === index;
}

/** The words that cite `target` in the block `from`. Of the usual spellings, the first is taken that is read as that clause. */
export function citationOf(blocks: readonly Block[], from: number, target: number): string {
  const clauses = referencesOf(blocks);
  const article = clauses.articleOf(target);
  const [name, caption] = article < 0 ? ["", ""] : [placeOf(blocks, article), clauses.captionOf(article)];
  const paragraph = clauses.paragraphOf(target);
  const isInBareFirst = paragraph !== undefined && !blocks[paragraph]?.label && isCitable(blocks, paragraph);
  const below = lineage(blocks, target)
    .filter((at) => at > article)
    .flatMap((at) => blocks[at]?.label ?? []);
  const first = isInBareFirst ? "第1項" : "";
  const placed = first + placeOf(blocks, target).slice(name.length);
  const isArticle = clauses.labelOf(article)?.family === "条";
  const asItem =
    isArticle && below.at(-1)?.family === "(1)"
      ? [placed.replace(labelName(item(below, below.length - 1)), `第${clauses.numberOf(target)[0]}号`)]
      : [];
  const usesItems = blocks.some(({ text }) => citationsIn(text).some(({ steps }) => steps.some(({ unit }) => unit === "号")));
  const rests = [...(usesItems ? asItem : []), placed, first + below.map(labelName).join(""), ...asItem];
  const captioned = name && caption && !isDivision(clauses.labelOf(article)) ? [`${name}（${caption}）`] : [];
  const heads = quotesCaptions(blocks) || !isArticle ? [...captioned, name] : [name, ...captioned];
  const spellings = heads.flatMap((head) => rests.map((rest) => head + rest));
  const reaches = (text: string): boolean => {
    const tried = new References(blocks.with(from, { ...item(blocks, from), cells: undefined, text: `${text}の定め` }));
    return tried.in(from)[0]?.targets.at(-1)?.[0] === target;
  };
  return spellings.find(reaches) ?? item(spellings, 0);
}
