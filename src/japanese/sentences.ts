// Where sentences end.

import { CLOSE } from "./brackets.ts";

export const FULL_STOP = "。";
/** One character of a sentence, before its full stop. */
export const IN_SENTENCE = "[^。]";

/** …します。, …します。」, （以下同じ。） */
const ENDS_SENTENCE = new RegExp(`[。．.！？!?][」』]?$|。${CLOSE}$`);
/** A full stop that a word follows, as opposed to the bracket of （以下同じ。） or the digit of 1。5. */
const BEFORE_SENTENCE = /。(?=[ぁ-ゖァ-ヺ一-鿿])/g;

export const endsSentence = (text: string): boolean => ENDS_SENTENCE.test(text);

/** Whether a sentence ends anywhere in the text. A caption, a name and a formula have none. */
export const hasSentence = (text: string): boolean => text.includes(FULL_STOP);

/** The offsets at which the second and later sentences of a text start. */
export const sentenceStarts = (text: string): number[] => Array.from(text.matchAll(BEFORE_SENTENCE), ({ index }) => index + 1);
