// Reports a term that is defined and never used.

import { type Definition, definitionsIn, termKey } from "../../citation/definitions.ts";
import { atBlock } from "../../document/at-block.ts";
import type { Block, Document } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { groupBy } from "../../document/grouping.ts";
import { say } from "../../document/message.ts";
import { fold } from "../../japanese/fold.ts";

/** 「組織的に利用する」とは and 「犯罪の捜査」とは explain words of another text, and 「何々地」とは a pattern of words. They coin no term. */
const QUOTES_PHRASE = /何々|[〇○]{2}|[^ぁ-ん][のをがる][^ぁ-ん]|[^ぁ-ん]に.|[るた]$/;

/** `elsewhere` has words outside the blocks that may use its terms. Any occurrence counts, even within a longer word. */
function unusedIn(blocks: readonly Block[], elsewhere: readonly string[]): Definition[] {
  const definitions = definitionsIn(blocks).filter(({ term }) => !QUOTES_PHRASE.test(term));
  if (!definitions.length) return [];
  // The texts are joined without a separator, since a line break may fall within a term.
  const words = [...blocks.map(({ text }) => text), ...elsewhere].map(fold).join("").toLowerCase();
  const defining = groupBy(definitions, ({ term }) => termKey(term));
  const isUsed = (term: string): boolean => {
    const times = defining.get(termKey(term))?.length ?? 0;
    // The search stops at the first occurrence that is not a definition.
    return words.split(termKey(term), times + 2).length - 1 > times;
  };
  return definitions.filter(({ term, synonyms }) => ![term, ...synonyms].some(isUsed));
}

/** A term that was `released` unused is not reported, since removing it would take an amendment and a notice. */
export function unusedTerm(document: Document, elsewhere: readonly string[] = [], released: readonly Block[] = []): Finding[] {
  const unused = unusedIn(document.blocks, elsewhere);
  const accepted = unused.length ? unusedIn(released, elsewhere).map(({ term }) => term) : [];
  return unused.flatMap(({ term, block, start, end }) =>
    accepted.includes(term)
      ? []
      : atBlock(document, block, {
          code: "unused-term",
          severity: "warning",
          range: { start, end },
          cause: say(`"${term}" is defined and never used.`, `「${term}」は定義されていますが、どこにも使われていません。`),
          remedy: say(
            "Remove the definition, or see whether the text calls it something else.",
            "定義を削るか、本文で別の呼び方をしていないか確かめてください。",
          ),
        }),
  );
}
