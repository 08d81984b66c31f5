// Finds where each character of a text is typed in its source, which also holds markup, comments, wraps and attributes.
// The source is cut into atoms, each of which shows one character or one binding, and these are aligned with the text.
//
//   **15日**前{{ fee }}   shows   15日前{{fee}}   and 前 is typed at 7-8

import type { Range } from "../../japanese/range.ts";
import { BINDING, LITERAL_BRACE } from "../spelt-bindings.ts";
import { bindingName } from "../terms.ts";
import { matches } from "./arrange.ts";

/** For each offset of a text, the characters of the source that show it. Undefined for one that is not typed. */
export type Places = readonly (Range | undefined)[];

/** {#fee editions=east}, with the space before it. */
export const ATTRIBUTES = /[ \t]*(?<![{\\])\{(?:#|editions?\s*=)[^{}\n]*\}/g;
export const COMMENT = /(?<!\\)<!--[\s\S]*?-->/g;
const ATOM = new RegExp(`${BINDING.source}|.`, "gsu");
/** A comment, attributes, a Liquid tag, the address of a link within the page or of an embedded picture, a tag, or a wrap. */
const UNSEEN = String.raw`${COMMENT.source}|\ufeff+|${ATTRIBUTES.source}|\{%[^\n%]*%\}|\]\((?:#|data:)[^()\n]*\)|<(?!br)\/?[a-z][^<>]*>|\r?\n[ \t]*`;
/** What shows nothing, in the first group; or else \{{, a binding, \*, &amp;, <br> or a character. */
const MARKDOWN_ATOM = new RegExp(
  String.raw`(${UNSEEN})|\\\{\{|${BINDING.source}|\\[!-\/:-@\[-\x60\{-~]|&#?\w+;|<br\s*\/?>|.`,
  "gisu",
);
/** In plain text, only a wrap shows nothing. */
const PLAIN_ATOM = new RegExp(String.raw`(\s*\n\s*)|${ATOM.source}`, "gsu");
const ENTITIES: Readonly<Record<string, string>> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&nbsp;": "\u00a0" };
/** Aligning takes time by the square of the atoms that differ. If more differ than this, nothing is located. */
const MOST_DIFFERENCES = 3000;

function shownBy(atom: string): string {
  if (atom === LITERAL_BRACE) return "{";
  if (atom.length === 1) return atom;
  if (atom.startsWith("{{")) return `{{${bindingName(atom.slice(2, -2))}}}`;
  if (atom.startsWith("\\") && atom.length > 1) return atom.slice(1);
  if (/^<br/i.test(atom)) return "\n";
  const code = atom.startsWith("&#") ? Number(`0${atom.slice(2, -1)}`) : Number.NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES[atom] ?? atom);
}

/** The places of each of `texts`, which `source` shows in this order. */
export function locate(source: string, texts: readonly string[], isPlainText: boolean = false): Places[] {
  const typed: (Range & { readonly shows: string })[] = [];
  for (const { 0: atom, 1: unseen, index: start } of source.matchAll(isPlainText ? PLAIN_ATOM : MARKDOWN_ATOM)) {
    const end = start + atom.length;
    if (atom === "\\{{") typed.push({ shows: "{", start, end: end - 1 }, { shows: "{", start: end - 1, end });
    else if (!unseen) typed.push({ shows: shownBy(atom), start, end });
  }
  const wanted = texts.map((text): string[] => text.match(ATOM) ?? []);
  const found = matches(typed, wanted.flat().map(shownBy), ({ shows }, atom) => shows === atom, MOST_DIFFERENCES);
  let next = 0;
  return wanted.map((atoms) => {
    const places: (Range | undefined)[] = [];
    for (const { length } of atoms) {
      const place = typed[found[next++] ?? -1];
      for (let k = 0; k < length; k++) places.push(place);
    }
    return places;
  });
}
