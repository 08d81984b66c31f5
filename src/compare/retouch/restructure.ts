// Changes the blocks of a document as a person who corrects its reading asks. While that is done, each block has a depth in
// place of a parent, so that what follows a new heading comes to stand under it with no further work.

import { type Block, type Document, isNumbered, item } from "../../document/document.ts";
import { type Label, rankOf, splitLabel } from "../../document/label.ts";
import { cellTexts, firstRowOf, withText } from "../../document/row.ts";
import { outline } from "../../read/outline/outline.ts";

export interface Placed {
  readonly block: Block;
  readonly depth: number;
  /** The indexes, in the document as it was, of the blocks that it stands for. */
  readonly from: readonly number[];
}

export function placedBlocks({ blocks }: Document): Placed[] {
  const placed: Placed[] = [];
  for (const [at, block] of blocks.entries()) placed.push({ block, depth: (placed[block.parent]?.depth ?? -1) + 1, from: [at] });
  return placed;
}

/** What was left out or found at a block that is gone goes with it. */
export function documentOf(document: Document, placed: readonly Placed[]): Document {
  const open: number[] = [];
  const blocks = placed.map(({ block, depth }, at): Block => {
    while (open.length && item(placed, item(open, open.length - 1)).depth >= depth) open.pop();
    const parent = open.at(-1) ?? -1;
    open.push(at);
    return parent === block.parent ? block : { ...block, parent };
  });
  const places = new Map(placed.flatMap(({ from }, at) => from.map((was) => [was, at] as const)));
  const moved = <T extends { readonly block?: number }>(things: readonly T[]): T[] =>
    things.flatMap((thing) => {
      if (thing.block === undefined || thing.block < 0) return thing;
      return places.has(thing.block) ? { ...thing, block: places.get(thing.block) } : [];
    });
  return { ...document, blocks, leftOut: document.leftOut && moved(document.leftOut), findings: moved(document.findings) };
}

/** A block as one line, the way that a person would type it. */
export const lineOf = ({ label, text }: Pick<Block, "label" | "text">): string => (label ? `${label.text}　${text}` : text);

/** The index after the last block under the one at `at`. */
export function endOfClause(placed: readonly Placed[], at: number): number {
  let end = at + 1;
  while (end < placed.length && item(placed, end).depth > item(placed, at).depth) end++;
  return end;
}

/** The block before `at` and those that it stands under, innermost first. Only these can be the parent of the block at `at`. */
export function openBefore(placed: readonly Placed[], at: number): number[] {
  const open: number[] = [];
  for (let up = at - 1, depth = Infinity; up >= 0 && depth > 0; up--)
    if (item(placed, up).depth < depth) {
      open.push(up);
      depth = item(placed, up).depth;
    }
  return open;
}

/** A numbered block stands level with the last one of its series. The first of a series goes under what is open. */
function depthFor(placed: readonly Placed[], at: number, label: Label): number {
  const open = openBefore(placed, at).map((up) => item(placed, up));
  const sibling = open.find(({ block }) => block.label?.family === label.family);
  const outranks = ({ block }: Placed): boolean =>
    rankOf(label) < 0
      ? !!block.label || block.kind === "heading"
      : rankOf(block.label) >= 0 && rankOf(block.label) < rankOf(label);
  return sibling?.depth ?? (open.find(outranks)?.depth ?? -1) + 1;
}

/** What is known of a block only from its layout does not hold for other words. */
export const withoutLayout = (block: Block): Block => ({ ...block, soft: undefined, stacked: undefined, fractions: undefined });

/** The blocks that `line` makes at `at`. They take their page, and unless they are numbered their depth, from `like`. */
export function blocksOfLine(placed: readonly Placed[], at: number, like: Placed, line: string): Placed[] {
  const found = like.block.cells ? undefined : splitLabel(line);
  const plain: Block = { ...withoutLayout(like.block), label: undefined, runIn: undefined, unsure: undefined };
  if (!found) return [{ ...like, block: withText(plain, line) }];
  const depth = depthFor(placed, at, found.label);
  const outlined = rankOf(found.label) < 0 ? [] : outline([{ text: line, line: plain.line, page: plain.page }]);
  if (!outlined[0]?.label) return [{ ...like, depth, block: { ...plain, label: found.label, text: found.rest } }];
  return outlined.map((block, k) => ({ block, depth: depth + block.parent + 1, from: k ? [] : like.from }));
}

export const shifted = (placed: readonly Placed[], from: number, to: number, by: number): Placed[] =>
  placed.map((one, at) => (at >= from && at < to ? { ...one, depth: one.depth + by } : one));

/** An unnumbered heading never stands under a paragraph. After another like it, it opens the next section and not a part of that one. */
function depthOfHeading(placed: readonly Placed[], at: number): number {
  const own = item(placed, at);
  if (isNumbered(own.block)) return own.depth;
  const above = openBefore(placed, at)
    .map((up) => item(placed, up))
    .find(({ block, depth }) => block.kind === "heading" && depth < own.depth);
  return above ? above.depth + Number(isNumbered(above.block) || above.block.label?.text !== own.block.label?.text) : 0;
}

/** A heading takes in the paragraphs that follow it, as far as the next heading or the end of the section that it is in. */
export function asHeading(placed: readonly Placed[], at: number): Placed[] {
  const [own, top] = [item(placed, at), depthOfHeading(placed, at)];
  const isTakenIn = ({ block, depth }: Placed): boolean =>
    depth > own.depth ||
    (depth >= top && block.kind !== "heading" && !(own.block.label && block.label?.family === own.block.label.family));
  const made = placed.with(at, { ...own, depth: top, block: { ...own.block, kind: "heading" } });
  const open: number[] = [];
  for (let next = at + 1; next < placed.length && isTakenIn(item(placed, next)); next++) {
    const one = item(placed, next);
    while ((open.at(-1) ?? -1) >= one.depth) open.pop();
    made[next] = { ...one, depth: top + open.push(one.depth) };
  }
  return made;
}

/** The table that holds the row at `at`, as text. A row gives a line, and a row with one cell, which is only a frame, gives its paragraphs. */
export function withoutTable(placed: readonly Placed[], at: number): Placed[] {
  const blocks = placed.map(({ block }) => block);
  const first = firstRowOf(blocks, at);
  const made = placed.slice(0, first);
  let end = first;
  for (; blocks[end]?.cells && (end === first || !blocks[end]?.opensTable); end++) {
    const row = item(placed, end);
    const cells = cellTexts(row.block).filter((text) => text.trim());
    const block: Block = { ...withoutLayout(row.block), kind: "paragraph", cells: undefined, opensTable: undefined };
    if (cells.length > 1) made.push({ ...row, block: { ...block, text: cells.join(" ").replaceAll("\n", " ") } });
    else
      for (const [k, line] of (cells[0]?.split("\n").filter(Boolean) ?? []).entries())
        made.push(...blocksOfLine(made, made.length, { ...row, block, from: k ? [] : row.from }, line));
  }
  return [...made, ...placed.slice(end)];
}

/** An unnumbered heading that becomes a paragraph goes, with what was under it, into the section before it. */
export function asParagraph(placed: readonly Placed[], at: number): Placed[] {
  const own = item(placed, at);
  const made = placed.with(at, { ...own, block: { ...own.block, kind: "paragraph", runIn: undefined } });
  if (own.block.label) return made;
  const before = placed[openBefore(placed, at).find((up) => item(placed, up).depth === own.depth) ?? -1];
  return before?.block.kind === "heading" ? shifted(made, at, at + 1, 1) : shifted(made, at + 1, endOfClause(placed, at), -1);
}
