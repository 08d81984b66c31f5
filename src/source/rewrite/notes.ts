// Edits the notes of a passage: its {#id}, its limit to editions, its silenced findings and the digest of its picture.
// A note that stays is not touched, and one that changes is changed where it stands.

import { replaced } from "../../japanese/range.ts";
import { pictureNote } from "../print-terms.ts";
import type { ClauseBlock } from "../terms.ts";
import { ATTRIBUTES } from "./locate.ts";
import { HIDDEN, masked } from "./passages.ts";

type Blocks = readonly ClauseBlock[];

/** <!-- yakkan-ignore code -->, and its line if it has one to itself. */
const IGNORE_NOTE = /^[ \t]*<!--\s*yakkan-ignore\b[^>]*-->[ \t]*\r?\n| ?<!--\s*yakkan-ignore\b[^>]*-->/gm;
const PICTURE_NOTE = /<!-- yakkan-picture [\w-]+ -->/g;
/** #fee, within attributes. */
const ID = /#[^\s{}]+/;
/** editions = east, west, within attributes. The groups are the part before the names, and the first comma with its spaces. */
const LIMIT = /(editions\s*=\s*)[^\s,{}]+(?:(\s*,\s*)[^\s,{}]+(?:\s*,\s*[^\s,{}]+)*)?/;

export const isOwnNote = (comment: string): boolean => /^<!--\s*yakkan-(?:ignore|picture)\b/.test(comment);

/** Adds a note at the end of the first or the last line that shows text. */
function appended(text: string, note: string, onLastLine: boolean): string {
  const lines = Array.from(masked(text).matchAll(/[^\r\n]+/g)).filter(([line]) => line.replaceAll(HIDDEN, "").trim());
  const line = lines.at(onLastLine ? -1 : 0);
  const end = line ? line.index + line[0].replace(/[ \t]+$/, "").length : text.length;
  return text.slice(0, end) + note + text.slice(end);
}

/** Replaces the attribute that `pattern` matches by `attribute`, adds it, or removes it if `attribute` is empty. */
function withAttribute(text: string, pattern: RegExp, attribute: string, onLastLine: boolean): string {
  const all = Array.from(masked(text).matchAll(ATTRIBUTES));
  const found = all.findLast(([braces]) => pattern.test(braces)) ?? all.at(-1);
  if (!found) return attribute ? appended(text, ` {${attribute}}`, onLastLine) : text;
  const { 0: braces, index: start } = found;
  // An id goes first in its braces, and a limit goes last.
  const added = pattern === ID ? braces.replace("{", () => `{${attribute} `) : braces.replace("}", () => ` ${attribute}}`);
  const edited = pattern.test(braces) ? braces.replace(pattern, () => attribute) : added;
  const tidied = attribute
    ? edited
    : edited
        .replace(/\{\s+/, "{")
        .replace(/\s+\}/, "}")
        .replace(/^\s*\{\}$/, "");
  return replaced(text, [{ start, end: start + braces.length, text: tidied }]);
}

/** Gives `text`, which has the notes of the blocks `old`, those of `now` instead. */
export function withNotes(text: string, old: Blocks, now: Blocks): string {
  const [, key = "editions=", comma = ","] = LIMIT.exec(masked(text)) ?? [];
  const id = (blocks: Blocks): string => blocks.find((block) => block.id)?.id?.replace(/^/, "#") ?? "";
  const limit = ([first]: Blocks): string => (first?.editions ? key + first.editions.join(comma) : "");
  const ignore = (blocks: Blocks): string => {
    const codes = blocks.find((block) => block.ignore)?.ignore;
    return codes ? ` <!-- yakkan-ignore ${codes.join(" ")} -->` : "";
  };
  const picture = (blocks: Blocks): string => pictureNote(blocks.find((block) => block.digest));
  // Attributes read best after the last word, but a comment counts only on the line where its block starts.
  const [isRow, isRunIn] = [!!now[0]?.cells, !!now[0]?.runIn];
  let noted = text;
  for (const [spell, pattern] of [
    [id, ID],
    [limit, LIMIT],
  ] as const)
    if (spell(old) !== spell(now)) noted = withAttribute(noted, pattern, spell(now), !isRow);
  for (const [spell, pattern] of [
    [ignore, IGNORE_NOTE],
    [picture, PICTURE_NOTE],
  ] as const)
    if (spell(old) !== spell(now)) noted = appended(noted.replace(pattern, ""), spell(now), isRow || isRunIn);
  return noted;
}
