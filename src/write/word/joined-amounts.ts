// Keeps an amount on one line in LibreOffice, which ignores the rules for breaking lines that a Word file states.
//
// A word joiner (U+2060) does it, but in Word it would get into the text that is copied and searched. So it is written as the
// fallback of an empty choice that needs Word 2013. Word takes the choice and sees no joiner, and LibreOffice takes the fallback.

import { splitAtAmounts } from "../../layout/figures.ts";

const OPEN_TEXT = '<w:t xml:space="preserve">';
const JOINER = `</w:t><mc:AlternateContent><mc:Choice Requires="w15"/><mc:Fallback><w:t>\u2060</w:t></mc:Fallback></mc:AlternateContent>${OPEN_TEXT}`;
/** The words of a run, if they have a figure. */
const TEXT_WITH_FIGURE = /(?<=<w:t xml:space="preserve">)[^<\p{N}]*\p{N}[^<]*/gu;
/** The places in 1,247|円|00|銭 where a line could break: on either side of a kanji. */
const BESIDE_KANJI = /(?<=\p{sc=Han})(?=.)|(?<=.)(?=\p{sc=Han})/gu;

export const withAmountsJoined = (xml: string): string =>
  xml.replace(TEXT_WITH_FIGURE, (text) =>
    splitAtAmounts(text)
      .map((piece, at) => (at % 2 ? piece.replace(BESIDE_KANJI, JOINER) : piece))
      .join(""),
  );
