// Lays out the full text of a document, or some of its clauses, as published terms.

import type { Side } from "../compare/comparison.ts";
import { type Block, type Document, item } from "../document/document.ts";
import { titleOf } from "../document/title.ts";
import type { Range } from "../japanese/range.ts";
import { type Content, type GridCell, type Page, type Paragraph, type Span, textOf } from "./page.ts";
import { gridRow, indentOf, provision, runIn, squared, unmarked } from "./provision.ts";

/** A range of a block's text that is a link. */
export interface Link extends Range {
  readonly href: string;
}

/** Gives, for a block, the anchor by which links reach it, and the links in its text. */
export type Linking = (index: number) => { readonly anchor?: string; readonly links: readonly Link[] };

/** `from` is the offset in the block's text at which the spans begin. */
function withLinks(spans: readonly Span[], links: readonly Link[], from: number): readonly Span[] {
  if (!links.length) return spans;
  let end = from;
  return spans.flatMap((span) => {
    const start = end;
    end += span.text.length;
    const inner = links.flatMap((link) => [link.start, link.end]).filter((cut) => start < cut && cut < end);
    const cuts = [...new Set([start, ...inner, end])].sort((a, b) => a - b);
    return cuts.slice(1).map((to, at) => {
      const cut = item(cuts, at);
      const href = links.find((link) => link.start <= cut && cut < link.end)?.href;
      return { ...span, text: span.text.slice(cut - start, to - start), href };
    });
  });
}

function linkedRow(side: Side, linking?: Linking): GridCell[] {
  const links = linking?.(side.index).links ?? [];
  return gridRow(side).map((cell, c) => ({ ...cell, spans: withLinks(cell.spans, links, side.block.cells?.[c]?.start ?? 0) }));
}

function linkedProvision(blocks: readonly Block[], side: Side, linking?: Linking): Paragraph {
  const plain = provision(blocks, side);
  if (!linking) return plain;
  const { anchor, links } = linking(side.index);
  // In a heading such as 第3条（目的）, the label is the first span, so the spans start before the block's text.
  return { ...plain, anchor, spans: withLinks(plain.spans, links, side.block.text.length - textOf(plain.spans).length) };
}

/** `topLevel` is the level of the outermost headings. */
export function layOutBlocks(
  blocks: readonly Block[],
  indices: readonly number[],
  topLevel: number,
  linking?: Linking,
): Content[] {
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
      contents.push({ type: "grid", rows: squared(rows.map((row) => linkedRow(row, linking))), indent: indentOf(blocks, index) });
    } else if (block.runIn && indices[k + 1] === index + 1) {
      contents.push(
        ...runIn(side, provision(blocks, unmarked(blocks, item(indices, ++k)))).filter((found) => found !== undefined),
      );
    } else if (block.kind === "title") contents.push({ ...linkedProvision(blocks, side, linking), role: "title", level: 1 });
    else contents.push({ ...linkedProvision(blocks, side, linking), level: block.kind === "heading" ? level : undefined });
  }
  return contents;
}

export function layOutDocument(document: Document): Page {
  return { title: titleOf(document) ?? document.name, nodes: layOutBlocks(document.blocks, [...document.blocks.keys()], 2) };
}
