const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** XML forbids these, or a terminal would obey them: controls other than tab and line feed, and half a surrogate pair. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu;
/** A character that may need escaping or removing. Most text has none, and testing is faster than replacing. */
const NOT_PLAIN = /[^\t\n !#-%'-;=?-~\u00a0-\ud7ff\ue000-\ufffd]/;

export function printable(text: string): string {
  return NOT_PLAIN.test(text) ? text.replace(UNPRINTABLE, "") : text;
}

/** Escapes text or an attribute's value, for both HTML and XML. */
export function escapeMarkup(text: string): string {
  return NOT_PLAIN.test(text) ? printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character) : text;
}
