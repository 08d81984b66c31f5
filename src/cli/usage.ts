// Commander's own complaints about usage, in Japanese.

const TRANSLATIONS: readonly (readonly [RegExp, string])[] = [
  [/error: unknown command '(.*)'/, "「$1」というコマンドはありません。"],
  [/error: unknown option '(.*)'/, "「$1」というオプションはありません。"],
  [/error: (?:missing required argument|required option) '(.*)'.*/, "「$1」を指定してください。"],
  [/error: option '(.*)' argument missing/, "「$1」には値が必要です。"],
  [/error: option '(.*)' argument '(.*)' is invalid.*/, "「$1」に「$2」は指定できません。"],
  [/error: too many arguments.*/, "引数が多すぎます。空白を含む名前は引用符で囲んでください。"],
  [/\n\(Did you mean (?:one of )?(.*)\?\)/, "「$1」の誤りではありませんか。"],
];

export function inJapanese(complaint: string): string {
  return TRANSLATIONS.reduce((text, [english, japanese]) => text.replace(english, japanese), complaint);
}
