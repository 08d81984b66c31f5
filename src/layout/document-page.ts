// The full text of a document, or some of its clauses, set as published terms.

import { type Block, type Document, item, titleOf } from "../document/document.ts";
import type { Content, Page } from "./page.ts";
import { gridRow, indentOf, provision, runIn, squared, unmarked } from "./provision.ts";

/** `topLevel` is the level of the outermost headings. */
export function layOutBlocks(blocks: readonly Block[], indices: readonly number[], topLevel: number): Content[] {
  const contents: Content[] = [];
  const levels = new Map<number, number>();
  for (let k = 0; k < indices.length; k++) {
    const index = item(indices, k);
    const side = unmarked(blocks, index);
    const { block } = side;
    const level = levels.get(block.parent) ?? topLevel;
    levels.set(index, level + Number(block.kind === "heading"));
    if (block.cells) {
      const rows = [side];
      for (let next = blocks[indices[k + 1] ?? -1]; next?.cells && !next.opensTable; next = blocks[indices[k + 1] ?? -1])
        rows.push(unmarked(blocks, item(indices, ++k)));
      contents.push({ type: "grid", rows: squared(rows.map(gridRow)), indent: indentOf(blocks, index) });
    } else if (block.runIn && indices[k + 1] === index + 1) {
      contents.push(
        ...runIn(side, provision(blocks, unmarked(blocks, item(indices, ++k)))).filter((found) => found !== undefined),
      );
    } else if (block.kind === "title") contents.push({ ...provision(blocks, side), role: "title", level: 1 });
    else contents.push({ ...provision(blocks, side), level: block.kind === "heading" ? level : undefined });
  }
  return contents;
}

export function layOutDocument(document: Document): Page {
  return { title: titleOf(document) ?? document.name, nodes: layOutBlocks(document.blocks, [...document.blocks.keys()], 2) };
}
