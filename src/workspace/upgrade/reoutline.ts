// A stored tree is turned back into lines, and today's outliner is run over them. It then finds the labels that it has learnt.
//
//   stored  1項. ⏎ 退会は自由とする。      now  [1項.] 退会は自由とする。

import { item } from "../../document/document.ts";
import { labelKey } from "../../document/label.ts";
import type { Line } from "../../read/line.ts";
import { outline } from "../../read/outline/outline.ts";
import type { ClauseBlock } from "../../source/terms.ts";

/** The columns of indent for one level of nesting. The outliner takes a single column for a slip of the hand. */
const INDENT = 4;
/** Markdown has no lower heading. */
const LOWEST_HEADING = 6;

/** The lines state the tree's headings and depths. */
function linesOf(blocks: readonly ClauseBlock[], unlabelled: ReadonlySet<string>): Line[] {
  const levels: number[] = [];
  const indents: number[] = [];
  const lines: Line[] = [];
  blocks.forEach(({ kind, label, text, parent, runIn, ...rest }, at) => {
    const above = blocks[parent];
    levels.push(Math.min(LOWEST_HEADING, (levels[parent] ?? 1) + Number(kind === "heading")));
    indents.push(above && above.kind !== "heading" ? item(indents, parent) + INDENT : 0);
    const isPlainBullet = label?.family === "bullet" && !labelKey(label);
    // An article's number may have been typed on the line of its first sentence, below its caption.
    const start = above?.runIn && parent === at - 1 ? above.label : runIn || isPlainBullet ? undefined : label;
    if (runIn && !text) return;
    lines.push({
      ...rest,
      text: [start?.text, text].filter(Boolean).join("\u3000"),
      heading: kind === "title" ? 1 : kind === "heading" && !runIn ? levels[at] : undefined,
      indent: indents[at],
      bullet: isPlainBullet || undefined,
      contents: kind === "contents" || undefined,
      literal: (!start && unlabelled.has(text)) || undefined,
    });
  });
  return lines;
}

/** A tree does not say which lines the author escaped, so `unlabelled` gives the texts that are known to have no label. */
export function reoutline(blocks: readonly ClauseBlock[], unlabelled: ReadonlySet<string>): ClauseBlock[] {
  // The outliner tells a formula by its signs, which a binding such as {{formula fee}} does not show.
  const formulas = new Set(blocks.flatMap(({ kind, text }) => (kind === "formula" ? text : [])));
  return outline(linesOf(blocks, unlabelled)).map((block) =>
    block.kind === "paragraph" && formulas.has(block.text) ? { ...block, kind: "formula" } : block,
  );
}
