// The line that stands for text that is left out: 「(1)～(3)　（略）」, 「第5条（退会）　（略）」, or a bare 「（略）」.

import type { Side } from "../../compare/comparison.ts";
import { deletedWord } from "../../document/deleted.ts";
import { type Block, isNumbered, item } from "../../document/document.ts";
import { LABEL_STOP } from "../../document/label.ts";
import { withoutIcon } from "../../document/title.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import type { Paragraph, Span } from "../page.ts";
import { hangOf, labelOf, provision, runIn } from "../provision.ts";

/** `sides` are siblings in `blocks`, and `omitted` is the style's word. */
export function omittedLines(blocks: readonly Block[], sides: readonly Side[], omitted: string): Paragraph[] {
  const [first, last] = [item(sides, 0), item(sides, sides.length - 1)];
  const line: Paragraph = { ...provision(blocks, first), role: "text" };
  // 「削除」 is no longer than 「（略）」, and says more.
  const gone = sides.map(({ index }) => deletedWord(blocks, index));
  const said = gone.every(Boolean) ? gone[0] : undefined;
  const word: Span = { text: said ?? (sides.every(({ block }) => block.cells) ? omitted.replace("（略", "（表　略") : omitted) };
  const unlabelled = (...spans: Span[]): Paragraph[] => [{ ...line, label: undefined, hang: 0, spans }];
  if (first === last && first.block.runIn) return runIn(first, { ...line, spans: [word] }).filter((found) => found !== undefined);
  // An article with nothing under its heading has its text there.
  const isAllHeading = first.block.label?.family === "条" && blocks[first.index + 1]?.parent !== first.index;
  if (first === last && first.block.kind === "heading" && first.block.text !== said && !isAllHeading)
    return [{ ...line, spans: [...line.spans, { text: line.spans.length ? "　" : "" }, word] }];
  const [from, to] = [labelOf(first), labelOf(last)];
  if (first !== last && !isNumbered(first.block) && first.block.kind === "heading")
    return unlabelled(
      {
        text: [first, last]
          .map(({ block }) => `「${unbracketed(withoutIcon(block.text))}」`)
          .join(sides.length === 2 ? "・" : "～"),
      },
      { text: "　" },
      word,
    );
  if (!from || !to || !isNumbered(first.block)) return unlabelled(word);
  if (first === last || from.text === to.text) return [{ ...line, hang: hangOf(from.text), spans: [word] }];
  const bare = (label: Span): Span => ({ ...label, text: label.text.replace(LABEL_STOP, "") });
  return unlabelled(bare(from), { text: sides.length === 2 ? "・" : "～" }, bare(to), { text: "　" }, word);
}
