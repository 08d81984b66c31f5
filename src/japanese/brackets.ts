// Parentheses, the other brackets, and quotation marks, in both widths.

export const OPEN = "[(（]";
export const CLOSE = "[)）]";
export const PARENTHESIS_CHARS = "()（）";
/** One character between two parentheses. */
export const INSIDE = `[^${PARENTHESIS_CHARS}]`;
/** （以下同じ。）, with no other parenthesis inside it. */
export const PARENTHESIS = `${OPEN}${INSIDE}*${CLOSE}`;

/** Any bracket that may hold a caption or a note: （目的）, 【目的】, 〔目的〕, ［目的］. */
export const OPEN_BRACKET_CHARS = "(（【〔[［";
export const CLOSE_BRACKET_CHARS = ")）】〕\\]］";
export const OPEN_BRACKET = `[${OPEN_BRACKET_CHARS}]`;
export const CLOSE_BRACKET = `[${CLOSE_BRACKET_CHARS}]`;

export const OPEN_QUOTE_CHARS = "「｢『";
export const CLOSE_QUOTE_CHARS = "」｣』";
export const QUOTE_CHARS = OPEN_QUOTE_CHARS + CLOSE_QUOTE_CHARS;
export const OPEN_QUOTE = `[${OPEN_QUOTE_CHARS}]`;
export const CLOSE_QUOTE = `[${CLOSE_QUOTE_CHARS}]`;

const PARENTHESES = new RegExp(PARENTHESIS, "g");
/** （目的）, or 【別表1（第3条関係）】 */
const BRACKETED = new RegExp(`^${OPEN_BRACKET}(${INSIDE}*(?:${PARENTHESIS}${INSIDE}*)*)${CLOSE_BRACKET}$`);
/** A longer text is prose, however it starts and ends, and is slow to match. */
const LONGEST_BRACKETED = 200;
const STARTS_WITH_BRACKET = new RegExp(`^${OPEN_BRACKET}`);
const OPENER = new RegExp(`^[${OPEN_BRACKET_CHARS}${OPEN_QUOTE_CHARS}]$`);
const CLOSER = new RegExp(`^[${CLOSE_BRACKET_CHARS}${CLOSE_QUOTE_CHARS}]$`);

/** Takes out every parenthesis that opens and closes within the text, with what it holds. */
export function outsideParentheses(text: string): string {
  let rest = text;
  for (let before = ""; rest !== before; ) {
    before = rest;
    rest = rest.replace(PARENTHESES, "");
  }
  return rest;
}

/** Takes off the brackets around a whole text: "（目的）" gives "目的". */
export const unbracketed = (text: string): string => (text.length < LONGEST_BRACKETED && BRACKETED.exec(text)?.[1]) || text;

export const isBracketed = (text: string): boolean => unbracketed(text) !== text;

export const startsWithBracket = (text: string): boolean => STARTS_WITH_BRACKET.test(text);

/** 1 for a bracket or a quotation mark that opens, -1 for one that closes, and 0 for anything else. */
export const bracketDirection = (token: string): number =>
  token.length > 1 ? 0 : OPENER.test(token) ? 1 : CLOSER.test(token) ? -1 : 0;
