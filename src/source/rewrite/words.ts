// Changes words within Markdown or HTML, around the markup, comments and line breaks that stand among them.
//
//   **15日前**までに<!-- 要確認 -->通知   with 15 → 40   gives   **40日前**までに<!-- 要確認 -->通知

import { item } from "../../document/document.ts";
import type { Range } from "../../japanese/range.ts";
import { bindingName, LITERAL_BRACE } from "../terms.ts";
import { type Edit, matches, withEdits } from "./arrange.ts";

export type Syntax = "markdown" | "cell" | "html" | "verbatim";

/** {#fee editions=east}, with the space before it. */
export const ATTRIBUTES = /[ \t]*(?<![{\\])\{(?:#|editions?\s*=)[^{}\n]*\}/g;
export const COMMENT = /(?<!\\)<!--[\s\S]*?-->/g;
/** A binding or a character. */
const ATOM = /\{\{[^{}\n]*\}\}|./gsu;
/** What shows nothing; else a binding, an escape, an entity, <br> or a character. */
const TYPED_ATOM = new RegExp(
  String.raw`(${COMMENT.source}|${ATTRIBUTES.source}|\{%[^\n%]*%\}|\]\(#[^()\n]*\)|<(?!br)\/?[a-z][^<>]*>|\r?\n[ \t]*)|\\\{\{|\{\{[^{}\n]*\}\}|\\[!-\/:-@\[-\x60\{-~]|&#?\w+;|<br\s*\/?>|.`,
  "gisu",
);
const ENTITIES: Readonly<Record<string, string>> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&nbsp;": "\u00a0" };
/** What Markdown would take for markup. The < and > of a conflict's mark are not, and stay legible. */
const MARKDOWN = /[\\`*]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|<(?=[A-Za-z/!?])|\](?=[([])|&(?=#?\w+;)|~(?=~)|(?<=~)~/gu;
/** What HTML would. */
const HTML = /<(?=[A-Za-z/!?])|&(?=[#\w])/g;
/** A brace that would open a binding, attributes or a Liquid tag, and a backslash that would escape one. */
const BRACE = new RegExp(String.raw`${LITERAL_BRACE}|\{(?=[#%]|editions?\s*=)|\\\\?$`, "g");

const entity = (character: string): string => `&#${character === LITERAL_BRACE ? 123 : character.codePointAt(0)};`;

/** Text, with its bindings, as it must be typed. */
export function typed(text: string, syntax: Syntax): string {
  if (syntax === "verbatim") return text.replaceAll(`${LITERAL_BRACE}{`, "\\{{").replaceAll(LITERAL_BRACE, "{");
  const escaped = (words: string): string =>
    (syntax === "html" ? words.replace(HTML, entity) : words.replace(MARKDOWN, "\\$&"))
      .replaceAll(`${LITERAL_BRACE}{`, "\\{{")
      .replace(BRACE, entity)
      .replaceAll("|", syntax === "cell" ? "\\|" : "|")
      .replaceAll("\n", "<br>");
  return text
    .split(/(\{\{[^{}\n]*\}\})/)
    .map((piece, at) => (at % 2 ? piece : escaped(piece)))
    .join("");
}

/** Keeps the start of a line from being read as a label or as markup. */
export const guarded = (text: string): string => text.replace(/^[^\\&{]/u, entity);

function shownBy(atom: string): string {
  if (atom.startsWith("{{")) return `{{${bindingName(atom.slice(2, -2))}}}`;
  if (atom.startsWith("\\") && atom.length > 1) return atom.slice(1);
  if (/^<br/i.test(atom)) return "\n";
  const code = atom.startsWith("&#") ? Number(`0${atom.slice(2, -1)}`) : Number.NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES[atom] ?? atom);
}

const atomsOf = (text: string): string[] => text.match(ATOM) ?? [];

/** For each atom of each field, where it is typed in `source`, if it is. */
export function locate(source: string, fields: readonly string[]): (Range | undefined)[][] {
  const atoms = Array.from(source.matchAll(TYPED_ATOM)).flatMap(({ 0: atom, 1: unseen, index: start }) => {
    const end = start + atom.length;
    if (atom !== "\\{{") return unseen ? [] : [{ shows: shownBy(atom), start, end }];
    return [
      { shows: "{", start, end: end - 1 },
      { shows: "{", start: end - 1, end },
    ];
  });
  const wanted = fields.map(atomsOf);
  const found = matches(atoms, wanted.flat(), ({ shows }, atom) => shows === (atom === LITERAL_BRACE ? "{" : atom));
  return wanted.map(({ length }) => found.splice(0, length).map((at) => atoms[at ?? -1]));
}

/** A binding, a number, a Latin word or a character: a number is replaced whole, so that no markup ends up within it. */
const WORD = /\{\{[^{}\n]*\}\}|[0-9０-９]+|[A-Za-z]+|./gsu;

function editsOf(old: string, now: string, places: readonly (Range | undefined)[], syntax: Syntax): Edit[] | undefined {
  const [before, after] = [old.match(WORD) ?? [], now.match(WORD) ?? []];
  const starts = [0];
  for (const word of before) starts.push(item(starts, starts.length - 1) + atomsOf(word).length);
  const edits: Edit[] = [];
  let [next, added] = [0, ""];
  for (const [at, kept] of [...matches(before, after, (a, b) => a === b), before.length].entries()) {
    if (kept === undefined) {
      added += after[at];
      continue;
    }
    const [from, to] = [item(starts, next), item(starts, kept)];
    const gone = places.slice(from, to).filter((place) => place !== undefined);
    const point = places[from - 1]?.end ?? places[from]?.start;
    const text = typed(added, syntax);
    if (gone.length) edits.push(...gone.map(({ start, end }, k) => ({ start, end, text: k ? "" : text })));
    else if (added && point === undefined) return undefined;
    else if (added && point !== undefined) edits.push({ start: point, end: point, text });
    [next, added] = [kept + 1, ""];
  }
  return edits;
}

/** Markup whose words are all gone: ****, or a link without text. */
const EMPTIED = /(?<![*\\])\*{4}(?!\*)|(?<![`\\])``(?!`)|(?<!!)\[\]\([^()\n]*\)|<(b|u|em|strong)><\/\1>/g;
/** A line that only has its indent left, with the break before it. */
const EMPTY_LINE = /\r?\n[ \t]*(?=\r?\n|$)/g;

/** `source`, which shows the fields `old`, showing `now` instead. Undefined if there is no place for the new words. */
export function withWords(source: string, old: readonly string[], now: readonly string[], syntax: Syntax): string | undefined {
  if (old.length !== now.length) return undefined;
  if (old.every((field, at) => field === now[at])) return source;
  const places = locate(source, old);
  const edits = old.map((field, at) => editsOf(field, item(now, at), item(places, at), syntax));
  if (edits.includes(undefined)) return undefined;
  return [EMPTIED, EMPTY_LINE].reduce(
    (text, remnant) => (source.search(remnant) < 0 ? text.replace(remnant, "") : text),
    withEdits(
      source,
      edits.flatMap((some) => some ?? []),
    ),
  );
}
