// Finds the clause that a person names: 第8条第2項, 別表2(1)ロ, its caption or unnumbered heading, 区画(2), or #id.

import { type Block, isNumbered, item, lineage } from "../document/document.ts";
import { isDivision } from "../document/label.ts";
import { CLOSE, INSIDE, OPEN, unbracketed } from "../japanese/brackets.ts";
import { fold } from "../japanese/fold.ts";
import { KANJI_NUMBER, readNumber } from "../japanese/numerals.ts";

const KANJI_NUMBERS = new RegExp(KANJI_NUMBER, "g");

/** The numbers, letters and units that matter in an address: "第八条第2項" and "8条 2" both give "8 条 2". */
function stepsOf(address: string): string {
  const plain = address
    .normalize("NFKC")
    .replace(/([附付別])\s+/g, "$1")
    .replace("付則", "附則")
    .replace(KANJI_NUMBERS, (kanji) => String(readNumber(kanji)));
  return (plain.match(/\d+|[附別][則表紙添記]|[編章節款目条]|[ア-ンA-Za-z]/g) ?? []).join(" ");
}

/** The signs that decorate a heading: ■区画, ＜区画＞, 区画：. */
const ORNAMENTS = /^[■□◆◇●○◎▼▽★☆<＜〈《\s]+|[>＞〉》:：\s]+$/g;
/** The （解約） of 第8条（解約）. A shorter parenthesis is a label. */
const CAPTION = new RegExp(`${OPEN}${INSIDE}{3,}${CLOSE}`, "g");
const wordsOf = (heading: string): string => fold(unbracketed(heading.replace(ORNAMENTS, "")));

export function findClause(blocks: readonly Block[], address: string): number | undefined {
  const numbered = (index: number): string => {
    const labels = lineage(blocks, index)
      .map((at) => item(blocks, at))
      .filter(isNumbered)
      .map((block) => block.label);
    return stepsOf(
      labels
        .filter((label, k) => !isDivision(label) || k === labels.length - 1)
        .map((label) => label.text)
        .join(" "),
    );
  };
  const wanted = stepsOf(address.replace(CAPTION, (inner) => (/\d/.test(inner) ? inner : "")));
  const folded = fold(address);
  const tests = [
    (block: Block) => block.id === address.replace(/^#/, ""),
    (block: Block) => block.kind === "heading" && wordsOf(block.text) === wordsOf(address),
    // Where numbers start again under each unnumbered heading, the address begins with the words of that heading.
    (block: Block, index: number) =>
      isNumbered(block) &&
      lineage(blocks, index).some((at) => {
        const { kind, label, text } = item(blocks, at);
        const words = kind === "heading" && !label ? wordsOf(text) : "";
        return words !== "" && folded.startsWith(words) && stepsOf(folded.slice(words.length)) === numbered(index);
      }),
    (block: Block, index: number) => wanted !== "" && !address.startsWith("#") && isNumbered(block) && numbered(index) === wanted,
    // The first 項 of an article often has no number.
    (block: Block, index: number) => !block.label && block.parent === index - 1 && index > 0 && `${numbered(index)} 1` === wanted,
  ];
  return tests.map((test) => blocks.findIndex(test)).find((index) => index >= 0);
}
