// What a document is called.

import { OPEN_BRACKET } from "../japanese/brackets.ts";
import type { Document } from "./document.ts";

/** ver2.0, v1, 第3版 */
const VERSION = "(?:\\s*(?:[Vv](?:er)?\\.?\\s?\\d[\\d.]*|第[\\d.]+版))?";
/** 会員規約, or 利用約款（2024年版） */
const NAMES_DOCUMENT = new RegExp(
  `(?:約款|規[約程則定]|会則|契約書?|定款|覚書|細則|要[綱領項]|条[件例]|法律?|ポリシー|方針|基づく表[記示])${VERSION}(?:\\s*${OPEN_BRACKET}.*)?$`,
);
/** 📋 */
const ICON = /^(?:[\ud83c-\ud83e][\udc00-\udfff]|[\u2600-\u27bf])\ufe0f?\s*/;
const LONGEST_SUBTITLE = 30;

export const namesDocument = (text: string): boolean => NAMES_DOCUMENT.test(text);

export const withoutIcon = (text: string): string => text.replace(ICON, "");

/**
 * The document's title. If that is only the name of a service or a company, the line below is added when it says what the
 * document is.
 */
export function titleOf({ blocks }: Document): string | undefined {
  const at = blocks.findIndex((block) => block.kind === "title");
  const [title, below] = [blocks[at]?.text, blocks[at + 1]];
  // A heading of the same level as the chapters is no title to the outliner, but may still name the document.
  if (title === undefined)
    return blocks[0]?.kind === "heading" && !blocks[0].label && namesDocument(blocks[0].text) ? blocks[0].text : undefined;
  const completes =
    !namesDocument(title) && below && !below.label && below.text.length <= LONGEST_SUBTITLE && namesDocument(below.text);
  return withoutIcon(completes ? `${title}　${below.text}` : title) || title;
}
