// Full-width and half-width characters, and how much room a text takes.

/** Ａ, １ or （: the full-width forms of ASCII. */
const WIDE = /[！-～]/g;

/** "３，０００円" gives "3,000円". The text keeps its length, so offsets into it stay true. */
export function halfWidth(text: string): string {
  return text.replace(WIDE, (character) => String.fromCharCode(character.charCodeAt(0) - 0xfee0));
}

export function fullWidth(text: string): string {
  return text.replace(/[!-~]/g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));
}

export function halfWidthKana(kana: string): string {
  const all = Array.from({ length: 0x38 }, (_, k) => String.fromCharCode(0xff66 + k));
  return Array.from(kana, (character) => all.find((half) => half.normalize("NFKC") === character) ?? character).join("");
}

/** A run of half-width characters, or one that joins the character before: a dakuten, or part of a surrogate pair. */
const NOT_WIDE = /([\0-\u036f\uff61-\uff9f]+)|\u3099|\u309a|\udb40|[\udc00-\udfff]/g;

/** The number of columns that a text takes up. A full-width character counts as two. */
export function displayWidth(text: string): number {
  let width = 2 * text.length;
  NOT_WIDE.lastIndex = 0;
  for (let found = NOT_WIDE.exec(text); found; found = NOT_WIDE.exec(text)) width -= found[1]?.length ?? 2;
  return width;
}
