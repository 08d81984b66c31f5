// Cuts terms.md into passages. A passage is the lines of one block, of an article with its first sentence, or of a table,
// with the comments that touch them. A comment between blank lines, a rule and a wrapping tag belong to no passage.

import { item } from "../../document/document.ts";
import { splitBefore } from "../../document/grouping.ts";
import type { Range } from "../../japanese/range.ts";
import { visibleSource } from "../../read/markdown/markdown.ts";
import { countUpTo } from "../../read/source-lines.ts";
import type { ClauseBlock } from "../terms.ts";

export interface Passage extends Range {
  /** Indices of its blocks. */
  readonly members: readonly number[];
  /** Where the text starts, after the comments above it. */
  readonly body: number;
}

/** Stands for each character of a comment. */
export const HIDDEN = "\ufdd3";
/** A line that has no block, but belongs to the one above: the === under a heading, or a table's rule or empty row. */
const CONTINUATION = /^={3,}$|\|/;

/** Replaces each character of a comment by `HIDDEN`, including the line breaks within it. */
export function masked(source: string): string {
  let text = "";
  visibleSource(source, (hidden, offset) => {
    text += source.slice(text.length, offset) + HIDDEN.repeat(hidden.length);
  });
  return text + source.slice(text.length);
}

/** Groups the blocks from `first` on by passage. `sharesLine` says whether a block is on the line of the one before. */
export function byPassage(blocks: readonly ClauseBlock[], first: number, sharesLine: (at: number) => boolean): number[][] {
  return splitBefore([...blocks.keys()].slice(first), (at, previous) => {
    const [above, { cells, opensTable, parent, label }] = [item(blocks, previous), item(blocks, at)];
    const joins = cells
      ? above.cells && !opensTable
      : (above.runIn && parent === previous && !label) || (!above.cells && sharesLine(at));
    return !joins;
  });
}

export function passagesOf(source: string, blocks: readonly ClauseBlock[], first: number): Passage[] {
  const lines = Array.from(masked(source).matchAll(/(?<=^|\n|\r(?!\n))[^\r\n]*/g), ({ 0: text, index: start }) => {
    const shown = text.replaceAll(HIDDEN, "").trim();
    return { start, end: start + text.length, shown, isComment: !shown && text.includes(HIDDEN) };
  });
  const starts = lines.map(({ start }) => start);
  const lineAt = (block: number | undefined, edge: keyof Range): number =>
    countUpTo(starts, blocks[block ?? -1]?.span?.[edge] ?? 0) - 1;
  const groups = byPassage(blocks, first, (at) => lineAt(at - 1, "end") === lineAt(at, "start"));
  let free = 0;
  return groups.map((members, at) => {
    const next = groups[at + 1] ? lineAt(groups[at + 1]?.[0], "start") : lines.length;
    let [top, last] = [lineAt(members[0], "start"), lineAt(members.at(-1), "end")];
    while (last + 1 < next && CONTINUATION.test(item(lines, last + 1).shown)) last++;
    if (item(blocks, item(members, 0)).cells) {
      const opens = lines.slice(free, top + 1).findLastIndex(({ shown }) => /^<table/i.test(shown));
      const closes = lines.slice(last, next).findIndex(({ shown }) => /<\/table>/i.test(shown));
      if (opens >= 0 && closes >= 0) [top, last] = [free + opens, last + closes];
    }
    let [above, below] = [top, last];
    while (above > free && item(lines, above - 1).isComment) above--;
    while (lines[below + 1]?.isComment) below++;
    // Comments that touch both this passage and the next belong to the next.
    if (below + 1 < next || next === lines.length) last = below;
    free = last + 1;
    return { members, start: item(lines, above).start, body: item(lines, top).start, end: item(lines, last).end };
  });
}
