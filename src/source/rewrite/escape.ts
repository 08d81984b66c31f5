// Types text so that Markdown or HTML shows it as it is, and takes none of it for markup.

import { AROUND_BINDINGS, LITERAL_BRACE } from "../spelt-bindings.ts";

/** Where text is typed: in Markdown, in a cell of a pipe table, in HTML, or in a fence or a plain text file. */
export type Syntax = "markdown" | "cell" | "html" | "verbatim";

/** What Markdown would take for markup. The < and > of a conflict's mark are not, and stay legible. */
const MARKDOWN = /[\\`*]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|<(?=[A-Za-z/!?])|\](?=[([])|&(?=#?\w+;)|~(?=~)|(?<=~)~/gu;
/** What HTML would take for a tag or an entity. */
const HTML = /<(?=[A-Za-z/!?])|&(?=[#\w])/g;
/** A brace that would open a binding, attributes or a Liquid tag, and a backslash that would escape one. */
const BRACE = new RegExp(String.raw`${LITERAL_BRACE}|\{(?=[#%]|editions?\s*=)|\\\\?$`, "g");

const entity = (character: string): string => `&#${character === LITERAL_BRACE ? 123 : character.codePointAt(0)};`;

/** Escapes a text, and leaves its bindings as they are. */
export function typed(text: string, syntax: Syntax): string {
  if (syntax === "verbatim") return text.replaceAll(`${LITERAL_BRACE}{`, "\\{{").replaceAll(LITERAL_BRACE, "{");
  const escaped = (words: string): string =>
    (syntax === "html" ? words.replace(HTML, entity) : words.replace(MARKDOWN, "\\$&"))
      .replaceAll(`${LITERAL_BRACE}{`, "\\{{")
      .replace(BRACE, entity)
      .replaceAll("|", syntax === "cell" ? "\\|" : "|")
      .replaceAll("\n", "<br>");
  return text
    .split(AROUND_BINDINGS)
    .map((piece, at) => (at % 2 ? piece : escaped(piece)))
    .join("");
}

/** Keeps the start of a line from being read as a label or as markup. */
export const guarded = (text: string): string => text.replace(/^[^\\&{]/u, entity);
