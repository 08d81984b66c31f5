// The command line as it is typed on a Japanese keyboard, and Commander's own words about it in Japanese.

import { readDay } from "../japanese/dates.ts";

/** －－lang, ーーｌａｎｇ＝ｊａ, or –lang as a word processor corrects it; and -o */
const FLAG = /^([-－ー−‐–—―]{1,2})([a-zａ-ｚ][a-zａ-ｚ\-－ー]*)(?:[=＝](.*))?$/s;
const DATE_FLAGS = ["--effective", "--to", "--on"];

/** Rewrites flags in ASCII, and the dates that follow date flags as 2025-04-01. Any other word stays as it is. */
export function normalizeArguments(words: readonly string[]): string[] {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  const day = (flag: string | undefined, word: string): string => (DATE_FLAGS.includes(flag ?? "") && readDay(word)) || word;
  const flags = words
    .slice(0, end)
    // A shell does not split words at a full-width space.
    .flatMap((word) => (word.split("\u3000").some((part) => FLAG.test(part)) ? word.split("\u3000").filter(Boolean) : word))
    .map((word) => {
      const [, dashes, letters, value] = FLAG.exec(word) ?? [];
      if (!letters || dashes === "-") return word;
      const flag = (letters.length > 1 ? "--" : "-") + letters.normalize("NFKC").replaceAll("ー", "-");
      return value === undefined ? flag : `${flag}=${day(flag, value)}`;
    });
  return [...flags.map((word, at) => day(flags[at - 1], word)), ...words.slice(end)];
}

const TRANSLATIONS: readonly (readonly [RegExp, string])[] = [
  [/^Usage:$/, "使い方："],
  [/^Options:$/, "オプション："],
  [/\(choices: (.*)\)/, "（$1 のいずれか）"],
  [/error: unknown command '(.*)'/, "「$1」というコマンドはありません。"],
  [/error: unknown option '(.*)'/, "「$1」というオプションはありません。"],
  [/error: (?:missing required argument|required option) '(.*)'.*/, "「$1」を指定してください。"],
  [/error: option '(.*)' argument missing/, "「$1」には値が必要です。"],
  [/error: option '(.*)' argument '(.*)' is invalid.*/, "「$1」に「$2」は指定できません。"],
  [/error: too many arguments.*/, "引数が多すぎます。空白を含む名前は引用符で囲んでください。"],
  [/\n\(Did you mean (?:one of )?(.*)\?\)/, "「$1」の誤りではありませんか。"],
];

export function inJapanese(words: string): string {
  return TRANSLATIONS.reduce((text, [english, japanese]) => text.replace(english, japanese), words);
}
