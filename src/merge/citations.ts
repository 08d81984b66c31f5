// Spells each citation of the merged text so that it reaches the clause that it reached where it was written.

import { captionKey } from "../citation/clauses.ts";
import { References, referencesOf } from "../citation/references.ts";
import { citeInFull, renumberSteps } from "../compare/citations/recite.ts";
import { type Block, item } from "../document/document.ts";
import { withText } from "../document/row.ts";
import { isSame } from "./conflict.ts";
import type { NodeTree } from "./identity.ts";
import { type CitationOrigin, referencesIn, textOf, type Word } from "./words.ts";

/** If a citation gave the right caption where it was written, it gets the caption that its clause has now. */
function withCurrentCaptions(
  spelt: string,
  { side, from, reference }: CitationOrigin,
  clauses: References,
  wanted: readonly (readonly number[])[],
): string {
  const { text } = item(side.blocks, from);
  return reference.steps.reduce((words, { caption }, at) => {
    const [old, now] = [reference.targets[at]?.[0], wanted[at]?.[0]];
    if (!caption || old === undefined || now === undefined || now < 0) return words;
    const [typed, current] = [text.slice(caption.start, caption.end), clauses.captionOf(now)];
    const wasRight = captionKey(typed) === captionKey(referencesOf(side.blocks).captionOf(old));
    return wasRight && current && captionKey(typed) !== captionKey(current) ? words.replace(typed, () => current) : words;
  }, spelt);
}

/** Gives the text of each merged block. `lost` gives the words for a citation that cannot be made to reach its clause. */
export function respellCitations(
  merged: NodeTree,
  texts: readonly (readonly Word[])[],
  lost: (index: number, word: Word, cited: CitationOrigin) => string,
): string[] {
  // A citation such as 同条 depends on the one before it, so each is resolved in the text as respelt so far.
  const blocks: Block[] = [...merged.blocks];
  const clauses = new References(blocks);
  return texts.map((words, index) => {
    let done = "";
    words.forEach((word, position) => {
      const { cited } = word;
      if (!cited) {
        done += word.text;
        return;
      }
      const { side, from, reference } = cited;
      const wanted = reference.targets.map((targets) => targets.map((at) => merged.indexOf(item(side.nodes, at))));
      const goal = item(wanted, wanted.length - 1);
      const reached = (spelt: string): readonly (readonly number[])[] | undefined => {
        blocks[index] = withText(item(blocks, index), done + spelt + textOf(words.slice(position + 1)));
        return referencesIn(clauses, index).find(({ start }) => start === done.length)?.targets;
      };
      const reaches = (spelt: string): boolean => isSame(reached(spelt)?.at(-1), goal);
      const respelt = (): string | undefined => {
        const now = reached(word.text);
        if (isSame(now?.[wanted.length - 1], goal)) return word.text;
        if (goal.includes(-1)) return undefined;
        const { text } = item(side.blocks, from);
        const stepwise = wanted.flat().includes(-1)
          ? undefined
          : renumberSteps(clauses, text, reference, wanted, (at) => isSame(now?.[at], wanted[at]));
        // Two results cannot be checked: 前二項 becomes two citations, and a citation within a conflict's mark may not be recognised.
        if (stepwise && (goal.length > 1 || !now || reaches(stepwise))) return stepwise;
        const isWhole = wanted.length === reference.steps.length;
        return [index, -1]
          .map((at) => isWhole && citeInFull(clauses, text, reference, at, item(goal, 0)))
          .find((spelt): spelt is string => !!spelt && reaches(spelt));
      };
      const spelt = respelt();
      done += spelt === undefined ? lost(index, word, cited) : withCurrentCaptions(spelt, cited, clauses, wanted);
    });
    return done;
  });
}
