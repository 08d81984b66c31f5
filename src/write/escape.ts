const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What XML forbids or a terminal would obey: controls other than tab and line feed, and half a surrogate pair. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, "");
}

/** For text and attribute values in HTML and XML alike. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
