// terms.md cut into passages: the lines of one clause, of an article with its first sentence, or of a table.
// A passage owns the comments that touch it. A comment set apart, a rule or a wrapping tag belongs to none.

import { item } from "../../document/document.ts";
import type { Range } from "../../japanese/range.ts";
import { visibleSource } from "../../read/markdown/markdown.ts";
import { pictureNote } from "../print-terms.ts";
import type { ClauseBlock } from "../terms.ts";
import { ATTRIBUTES } from "./words.ts";

export interface Passage extends Range {
  /** Indices of its blocks. */
  readonly members: readonly number[];
  /** Where the text starts, after the comments above it. */
  readonly body: number;
}

/** Stands for each character of a comment. */
const HIDDEN = "\ufdd3";
/** A line without text of the terms: ---, ```, <div>, [1]: https://… */
const FURNITURE = /^(?:>|(?:[-*] *){3,}|_{3}|(?:`{3,}|~{3,})[^`]*|(?:<(?!img|\/t[rdh]>)\/?[a-z][^<>]*>\s*)+|\[[^\]]+\]: .*)?$/i;

/** The source with its comments masked, line breaks within them too. */
export function masked(source: string): string {
  let text = "";
  visibleSource(source, (hidden, offset) => {
    text += source.slice(text.length, offset) + HIDDEN.repeat(hidden.length);
  });
  return text + source.slice(text.length);
}

/** The blocks that are typed together. `sharesLine` tells of a block whether it is on the line of the one before. */
export function groupsOf(blocks: readonly ClauseBlock[], first: number, sharesLine: (at: number) => boolean): number[][] {
  const groups: number[][] = [];
  for (let at = first; at < blocks.length; at++) {
    const [above, { cells, opensTable, parent, label }] = [blocks[at - 1], item(blocks, at)];
    const joins = cells
      ? above?.cells && !opensTable
      : (above?.runIn && parent === at - 1 && !label) || (!above?.cells && sharesLine(at));
    if (joins && groups.length) groups.at(-1)?.push(at);
    else groups.push([at]);
  }
  return groups;
}

export function passagesOf(source: string, blocks: readonly ClauseBlock[], first: number): Passage[] {
  const mask = masked(source);
  const lineStarts = [0, ...Array.from(source.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  const lines = Array.from(mask.matchAll(/(?<=^|\n|\r(?!\n))[^\r\n]*/g), ({ 0: text, index: start }) => {
    const shown = text.replaceAll(HIDDEN, "").trim();
    return { start, end: start + text.length, shown, isComment: !shown && text.includes(HIDDEN) };
  });
  const groups = groupsOf(blocks, first, (at) => blocks[at - 1]?.line === blocks[at]?.line);
  let cursor = 0;
  const tops = groups.map((members) => {
    const offset = lineStarts[item(blocks, item(members, 0)).line - 1] ?? 0;
    while ((lines[cursor + 1]?.start ?? Infinity) <= offset) cursor++;
    return cursor;
  });
  let free = 0;
  return groups.map((members, at) => {
    const next = tops[at + 1] ?? lines.length;
    let [top, last] = [item(tops, at), Math.max(item(tops, at), next - 1)];
    while (last > top && FURNITURE.test(item(lines, last).shown)) last--;
    if (item(blocks, item(members, 0)).cells) {
      const opens = lines.slice(free, top + 1).findLastIndex(({ shown }) => /^<table/i.test(shown));
      const closes = lines.slice(last, next).findIndex(({ shown }) => /<\/table>/i.test(shown));
      if (opens >= 0 && closes >= 0) [top, last] = [free + opens, last + closes];
    }
    let [above, below] = [top, last];
    while (above > free && item(lines, above - 1).isComment) above--;
    while (lines[below + 1]?.isComment) below++;
    if (below + 1 < next || next === lines.length) last = below;
    free = last + 1;
    return { members, start: item(lines, above).start, body: item(lines, top).start, end: item(lines, last).end };
  });
}

/** <!-- yakkan-ignore code -->, and its line if it has one to itself. */
const IGNORE_NOTE = /^[ \t]*<!--\s*yakkan-ignore\b[^>]*-->[ \t]*\r?\n| ?<!--\s*yakkan-ignore\b[^>]*-->/gm;
const PICTURE_NOTE = /<!-- yakkan-picture [\w-]+ -->/g;
export const isOwnNote = (comment: string): boolean => /^<!--\s*yakkan-(?:ignore|picture)\b/.test(comment);

/** `text` with the id, limit to editions, silenced findings and picture of the blocks `now` instead of those of `old`. */
export function withNotes(text: string, old: readonly ClauseBlock[], now: readonly ClauseBlock[]): string {
  const attributes = (blocks: readonly ClauseBlock[]): string => {
    const [id, editions] = [blocks.find((block) => block.id)?.id, blocks[0]?.editions];
    const words = [id && `#${id}`, editions && `editions=${editions.join(",")}`].filter(Boolean);
    return words.length ? ` {${words.join(" ")}}` : "";
  };
  const ignore = (blocks: readonly ClauseBlock[]): string => {
    const codes = blocks.find((block) => block.ignore)?.ignore;
    return codes ? ` <!-- yakkan-ignore ${codes.join(" ")} -->` : "";
  };
  const picture = (blocks: readonly ClauseBlock[]): string => pictureNote(blocks.find((block) => block.digest));
  const notes = [
    [attributes, ATTRIBUTES],
    [ignore, IGNORE_NOTE],
    [picture, PICTURE_NOTE],
  ] as const;
  return notes.reduce((noted, [spell, pattern]) => {
    if (spell(old) === spell(now)) return noted;
    const bare = noted.replace(pattern, "");
    const lines = Array.from(masked(bare).matchAll(/[^\r\n]+/g)).filter(([line]) => line.replaceAll(HIDDEN, "").trim());
    // Attributes read best after the last word; a comment counts only on the line where its block starts.
    const line = (pattern === ATTRIBUTES) === !now[0]?.cells || now[0]?.runIn ? lines.at(-1) : lines[0];
    const end = line ? line.index + line[0].replace(/[ \t]+$/, "").length : bare.length;
    return bare.slice(0, end) + spell(now) + bare.slice(end);
  }, text);
}
