// The words and signs that join the members of a list, or the two ends of a range.

/** Each has a spelling with kanji and one without. */
const SPELLINGS = [
  ["及び", "および"],
  ["並びに", "ならびに"],
  ["又は", "または"],
  ["若しくは", "もしくは"],
] as const;
const ALL: ReadonlySet<string> = new Set(SPELLINGS.flat());

/** What stands before the last member of a list. */
export const CONJUNCTION = `(?:${[...ALL].join("|")})`;
export const KANJI_CONJUNCTION = `(?:${SPELLINGS.map(([kanji]) => kanji).join("|")})`;
export const KANA_CONJUNCTIONS: readonly string[] = SPELLINGS.map(([, kana]) => kana);
/** Only "and", which is all that a label of several clauses may have: 第5条及び第6条. */
export const AND = `(?:${SPELLINGS[0].join("|")})`;
/** What stands between any two members of a list. */
export const LIST_JOINER = `(?:${CONJUNCTION}|[、，,・])`;
/** What stands between the two ends of a range. */
export const RANGE_JOINER = "(?:から|ないし|乃至|[～〜~])";

const KANA_SPELLING = new RegExp(KANA_CONJUNCTIONS.join("|"), "g");

export const isConjunction = (word: string): boolean => ALL.has(word);

/** Spells every conjunction with its kanji, so that two spellings of a phrase compare equal. */
export const withKanjiConjunctions = (text: string): string =>
  text.replace(KANA_SPELLING, (word) => SPELLINGS.find(([, kana]) => kana === word)?.[0] ?? word);
