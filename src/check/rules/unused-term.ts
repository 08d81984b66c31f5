// A term that is defined and never used.

import { definitionsIn, termKey } from "../../citation/definitions.ts";
import { atBlock } from "../../document/at-block.ts";
import type { Document } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";

/** `elsewhere` has words outside the blocks that may use its terms. Any occurrence counts, even within a longer word. */
export function unusedTerm(document: Document, elsewhere: readonly string[] = []): Finding[] {
  const { blocks } = document;
  const definitions = definitionsIn(blocks);
  if (!definitions.length) return [];
  // Run together, since a line break may fall within a term.
  const words = termKey([...blocks.map(({ text }) => text), ...elsewhere].join(""));
  const isUsed = (term: string): boolean =>
    words.split(termKey(term)).length - 1 > definitions.filter((other) => termKey(other.term) === termKey(term)).length;
  return definitions.flatMap(({ term, synonyms, block, start, end }) =>
    [term, ...synonyms].some(isUsed)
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
