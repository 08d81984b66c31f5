// The runs of clauses that are numbered one after another: the articles of a document, the 号 of one 項.

import { type Block, isNumbered, item } from "../document/document.ts";
import { annexName, isDivision, type Label } from "../document/label.ts";

export interface Member {
  readonly index: number;
  readonly label: Label;
}

/** The block within which a series counts. Articles, chapters and numbered headings count on across the divisions that group them. */
function holderOf(blocks: readonly Block[], { label, kind, parent }: Block & { readonly label: Label }): number {
  let at = parent;
  const runsOn =
    label.family === "条" || label.family === "章" || (kind === "heading" && (label.family === "1" || label.family === "第"));
  while (runsOn && at >= 0 && (isDivision(item(blocks, at).label) || !item(blocks, at).label)) at = item(blocks, at).parent;
  return at;
}

export function seriesOf(blocks: readonly Block[]): Member[][] {
  const all: Member[][] = [];
  const open = new Map<string, Member[]>();
  /** For each parent, its latest child. */
  const latest = new Map<number, number>();
  blocks.forEach((block, index) => {
    const before = latest.get(block.parent);
    latest.set(block.parent, index);
    if (!isNumbered(block) || !block.label.number.length) return;
    const { label } = block;
    const key = `${holderOf(blocks, block)} ${label.family === "annex" ? annexName(label) : label.family}`;
    const series = open.get(key);
    const previous = series?.at(-1);
    // A 1 after something else opens a new list, as does the second 項 after the 号 of an unnumbered first.
    const restarts = label.number.at(-1) === 1 && previous?.index !== before;
    const afterItems =
      label.family === "1" &&
      label.number[0] === 2 &&
      (previous?.label.number[0] ?? 0) > 2 &&
      (series?.[0]?.index ?? 0) > block.parent + 1 &&
      blocks[block.parent]?.kind === "heading";
    // Where the articles have no labels, each unnumbered paragraph may be the first 項 of another.
    const afterFirst =
      label.number[0] === 2 &&
      series?.[0]?.label.number[0] === 2 &&
      !blocks[index - 1]?.label &&
      blocks[block.parent]?.label?.family !== "条";
    if (series && !restarts && !afterItems && !afterFirst) series.push({ index, label });
    else open.set(key, item(all, all.push([{ index, label }]) - 1));
  });
  return all;
}
