// A tree as one string of letters, in which nothing that an outliner decides is left: no labels told from text, and no nesting.
// Two trees of the same source have the same letters, whichever outliners made them.

import { type Block, item } from "../../document/document.ts";
import { DIGIT_CHARS } from "../../japanese/numerals.ts";
import { FULL_STOP } from "../../japanese/sentences.ts";
import { INNER_BULLET } from "../../read/bullets.ts";
import { withoutUnshown } from "../../read/markdown/markdown.ts";
import { markContents } from "../../read/outline/contents.ts";

/** A space, unless it parts two numbers or two Latin words. */
const SPACE = new RegExp(`(?<![${DIGIT_CHARS}A-Za-z])\\s+|\\s+(?![${DIGIT_CHARS}A-Za-z])`, "g");
/** The signs in "## 第1章". */
const HEADING_SIGNS = /^(?:#+ |#{2,})/;
/** 3. or 3), which Markdown may count for the author. */
const LIST_NUMBER = /^\d+[.)]$/;

export const hasListNumber = ({ label }: Block): boolean => LIST_NUMBER.test(label?.text ?? "");

/** All numbers of lists are alike here, since a reader may have counted them. */
const labelLetters = (block: Block): string => (hasListNumber(block) ? "№" : (block.label?.text.replace(SPACE, "") ?? ""));

/** A block's text without what a reader may take for presentation: markup, and a page number. */
function withoutPresentation({ kind, label, text }: Block): string {
  if (kind === "contents") return item(markContents([{ text, line: 0, contents: true }]), 0).text;
  return withoutUnshown(text)
    .replace(label?.family === "bullet" ? INNER_BULLET : HEADING_SIGNS, "")
    .replace(HEADING_SIGNS, "");
}

/** A row's columns, a picture and a break after a sentence are the author's, so they count as letters. */
function textLetters(block: Block): string {
  const { text, cells, digest = "" } = block;
  const isRow = cells && !HEADING_SIGNS.test(text);
  const letters = isRow ? `${text}\t${cells.map(({ merged }) => merged)}\n` : withoutPresentation(block).replace(SPACE, "");
  return letters + digest + (letters.endsWith(FULL_STOP) ? "\n" : "");
}

export interface Letters {
  readonly all: string;
  /** The offset where each block starts, and lastly the one where the last block ends. */
  readonly starts: readonly number[];
  /** The offset where each block's text starts, after its label. */
  readonly textStarts: readonly number[];
}

export function lettersOf(blocks: readonly Block[]): Letters {
  const starts = [0];
  const textStarts: number[] = [];
  let all = "";
  for (const block of blocks) {
    all += labelLetters(block);
    textStarts.push(all.length);
    all += textLetters(block);
    starts.push(all.length);
  }
  return { all, starts, textStarts };
}

/** The stored blocks from `from` up to `to` have the same letters as the newer ones from `first` up to `end`. */
export interface Match {
  readonly from: number;
  readonly to: number;
  readonly first: number;
  readonly end: number;
  /** The two runs start with different labels, as after a renumbering. Only the letters after the label are the same. */
  readonly isRenumbered: boolean;
}

/** The shortest runs, from these two blocks on, that have the same letters and both end with a block. */
function matchAt(stored: Letters, newer: Letters, from: number, first: number, isRenumbered: boolean): Match | undefined {
  const offsetOf = ({ starts, textStarts }: Letters, at: number): number => item(isRenumbered ? textStarts : starts, at);
  const [a, b] = [offsetOf(stored, from), offsetOf(newer, first)];
  if (isRenumbered && (a === stored.starts[from] || b === newer.starts[first])) return undefined;
  let [to, end] = [from + 1, first + 1];
  for (let same = 0; to < stored.starts.length && end < newer.starts.length; ) {
    const [storedLength, newerLength] = [item(stored.starts, to) - a, item(newer.starts, end) - b];
    for (; same < Math.min(storedLength, newerLength); same++) if (stored.all[a + same] !== newer.all[b + same]) return undefined;
    if (storedLength === newerLength) return { from, to, first, end, isRenumbered };
    if (storedLength < newerLength) to++;
    else end++;
  }
  return undefined;
}

/** The runs of stored blocks that the newer text still has, in the stored order. */
export function matchesOf(storedBlocks: readonly Block[], newerBlocks: readonly Block[]): Match[] {
  const [stored, newer] = [lettersOf(storedBlocks), lettersOf(newerBlocks)];
  const tryAt = (from: number, first: number): Match | undefined =>
    from < storedBlocks.length && first < newerBlocks.length
      ? (matchAt(stored, newer, from, first, false) ?? matchAt(stored, newer, from, first, true))
      : undefined;
  /** Out of its place, one block that is read otherwise may be a namesake, such as a heading's entry in the contents. */
  const tryElsewhere = (from: number, first: number): Match | undefined => {
    const match = tryAt(from, first);
    return match && (storedBlocks[from]?.kind === newerBlocks[first]?.kind || tryAt(match.to, match.end)) ? match : undefined;
  };
  const matches: Match[] = [];
  for (let from = 0; from < storedBlocks.length; ) {
    const next = matches.at(-1)?.end ?? 0;
    // If the texts agree again after this block, it was amended or deleted, and the same words elsewhere are another clause.
    let match = tryAt(from, next) ?? tryAt(from + 1, next) ?? tryAt(from + 1, next + 1);
    for (let ahead = 1; !match && ahead <= newerBlocks.length; ahead++)
      match = tryElsewhere(from, (next + ahead) % newerBlocks.length);
    if (match) matches.push(match);
    from = match?.to ?? from + 1;
  }
  return matches;
}
