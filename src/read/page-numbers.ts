// How page numbers are spelt. They are presentation in every format.

import { CLOSE, OPEN } from "../japanese/brackets.ts";
import { DIGIT } from "../japanese/numerals.ts";

const NUMBER = `${DIGIT}{1,4}`;
const DASH = "[-－―–—]";

/** "- 3 -" or "Page 3", alone on a line. This is a page number wherever it stands. */
export const SURE_PAGE_NUMBER: RegExp = new RegExp(
  `^(?:${DASH}\\s*${NUMBER}\\s*${DASH}|(?:Page|P\\.)\\s*\\d{1,4}(?:\\s*of\\s*\\d+)?)$`,
  "i",
);
/** The same, or "3ページ", which is a page number in a margin but may be text elsewhere. */
export const PAGE_NUMBER: RegExp = new RegExp(`${SURE_PAGE_NUMBER.source}|^${NUMBER}\\s*(?:ページ|頁)$`, "i");
/** "3", "(3)" or "3 / 12", which is a page number only if there is other evidence. */
export const BARE_PAGE_NUMBER: RegExp = new RegExp(`^${OPEN}?${NUMBER}${CLOSE}?(?:\\s*[/／]\\s*${NUMBER})?$`);
/** What remains of a page number without its figures: "- -", "/ ページ", "Page of". */
export const AROUND_PAGE_NUMBER = /^(?:[\s\p{P}|｜−]|ページ|頁|全|page|of|p\.)*$/iu;
/** The end of an entry in a table of contents: 総則………１０. */
export const PAGE_LEADER: RegExp = new RegExp(`[….・･‥]{4}\\s*${DIGIT}+$`);
/** The same, where only a gap stands before the page: "附則\t12". */
export const PAGE_AFTER_TAB: RegExp = new RegExp(`\\t${DIGIT}{1,3}$`);
