// Whether a name before a citation is this document's own. In 架空大学非常勤職員給与規程:
//
//   本規程, この規程, the title        ours
//   職員給与規程                       in doubt: the title ends so, but so may other documents' titles
//   規程, after 職員就業規程（以下「規程」という。）     another's

import type { Block } from "../document/document.ts";
import { CLOSE_QUOTE, OPEN, OPEN_QUOTE, QUOTE_CHARS } from "../japanese/brackets.ts";
import { fold } from "../japanese/fold.ts";

export type Owner = "ours" | "another's" | "in doubt";

/** The noun that a text ends with. */
export const WORD = /[\p{sc=Han}ァ-ヺーA-Za-z]{1,40}$/u;
/** The end of a name in quotation marks: 「配送約款」. */
export const ENDS_IN_QUOTE = new RegExp(`${CLOSE_QUOTE}$`);
/** この規約, 本利用規約 */
const OWN_NAME =
  /(?:この|[本当])(?:利用|基本)?(?:法律|規[約程則定]|約款|契約書?|定款|会則|細則|協定書?|覚書|要[綱領項]|条[例件]|ポリシー|則|文|書)$/;
/** A name with a phrase in it: 勤務時間等に関する規程. */
const LONG_NAME = /[\p{sc=Han}ァ-ヺー]+に(?:関する|係る)[\p{sc=Han}]+$/u;
/** （以下「基金規程」という。） */
export const SHORT_NAME = new RegExp(
  `${OPEN}以下[、，]?(?:単に)?${OPEN_QUOTE}([^${QUOTE_CHARS}]{1,20})${CLOSE_QUOTE}と(?:い[うい]|称)`,
  "g",
);
/** What a title may have before the name by which it is cited: 架空商事株式会社|就業規則. */
const ISSUER = /^$|会社|(?:法人|大学|組合|協会|財団)$/;
/** A company has one of these for each service, and cites it without the name of the service: 架空クラウド|利用規約. */
const TERMS = /(?:規約|約款|契約書?|定款|会則)$/;

export class Names {
  readonly #blocks: readonly Block[];
  readonly #title: string;
  #given: Map<string, Owner> | undefined;

  constructor(blocks: readonly Block[]) {
    this.#blocks = blocks;
    this.#title = fold(blocks.find((block) => block.kind === "title")?.text ?? "").replace(/[([].*$/, "");
  }

  /** The owner of each short name that the document gives. */
  #shortNames(): Map<string, Owner> {
    if (this.#given) return this.#given;
    this.#given = new Map();
    for (const { text } of this.#blocks)
      for (const { 1: name = "", index } of text.matchAll(SHORT_NAME)) {
        const full = text.slice(Math.max(0, index - 60), index).replace(ENDS_IN_QUOTE, "");
        if (WORD.test(full)) this.#given.set(name, this.ownerOf(full) ?? "another's");
      }
    return this.#given;
  }

  /** Whose name `words` end with. Undefined if that name is nothing like the title of this document. */
  ownerOf(words: string): Owner | undefined {
    const word = WORD.exec(words)?.[0] ?? "";
    if ((OWN_NAME.exec(words)?.[0].length ?? 0) >= word.length || words.endsWith(`この${word}`)) return "ours";
    const name = fold((LONG_NAME.exec(words)?.[0] ?? word).replace(/^[本当]/, ""));
    if (word.length < 2 || word.endsWith("法") || !this.#title.endsWith(name)) return undefined;
    if (/^[本当]/.test(word) || name === this.#title) return "ours";
    const isWhole = TERMS.test(name) || ISSUER.test(this.#title.slice(0, -name.length));
    return this.#shortNames().get(word) ?? (isWhole ? "ours" : "in doubt");
  }
}
