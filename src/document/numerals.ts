// Reading and writing the numbers of labels: 12, １２, 十二, ⑫, Ⅻ, ヲ, シ, l.

export const KANJI_NUMBER = "[〇一二三四五六七八九十百千]+";
export const IROHA = "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス";
export const AIUEO = "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン";
const KANJI_DIGITS = "〇一二三四五六七八九";
const KANJI_POWERS = new Map([
  ["千", 1000],
  ["百", 100],
  ["十", 10],
]);
const ROMAN = new Map([
  ["M", 1000],
  ["CM", 900],
  ["D", 500],
  ["CD", 400],
  ["C", 100],
  ["XC", 90],
  ["L", 50],
  ["XL", 40],
  ["X", 10],
  ["IX", 9],
  ["V", 5],
  ["IV", 4],
  ["I", 1],
]);
const CIRCLED = "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳㉑㉒㉓㉔㉕㉖㉗㉘㉙㉚㉛㉜㉝㉞㉟㊱㊲㊳㊴㊵㊶㊷㊸㊹㊺㊻㊼㊽㊾㊿";

/** "12", "１２", "⑫", "十二" and "一二" are all 12. */
export function readNumber(text: string): number {
  if (text.charCodeAt(0) < 0x80 && Number(text) >= 0) return Number(text);
  if (!KANJI_DIGITS.includes(text.charAt(0)) && !KANJI_POWERS.has(text.charAt(0)))
    return Number(text.normalize("NFKC").replaceAll(" ", ""));
  let total = 0;
  let digits = 0;
  for (const character of text) {
    const power = KANJI_POWERS.get(character);
    if (power) total += (digits || 1) * power;
    digits = power ? 0 : digits * 10 + KANJI_DIGITS.indexOf(character);
  }
  return total + digits;
}

export function kanjiNumber(value: number): string {
  if (value === 0 || value > 9999) return kanjiDigits(value);
  let rest = value;
  let text = "";
  for (const [name, power] of KANJI_POWERS) {
    const digit = Math.floor(rest / power);
    if (digit) text += (digit > 1 ? KANJI_DIGITS.charAt(digit) : "") + name;
    rest %= power;
  }
  return rest ? text + KANJI_DIGITS.charAt(rest) : text;
}

/** 10 as 一〇. */
export function kanjiDigits(value: number): string {
  return String(value).replace(/\d/g, (digit) => KANJI_DIGITS.charAt(Number(digit)));
}

export function romanNumber(value: number): string {
  if (value > 3999) return String(value);
  let rest = value;
  let text = "";
  for (const [name, amount] of ROMAN) {
    for (; rest >= amount; rest -= amount) text += name;
  }
  return text;
}

export function readRoman(text: string): number {
  const values = Array.from(text.normalize("NFKC").toUpperCase(), (letter) => ROMAN.get(letter) ?? 0);
  return values.reduce((sum, value, at) => sum + (value < (values[at + 1] ?? 0) ? -value : value), 0);
}

export function circledNumber(value: number): string {
  return CIRCLED[value - 1] ?? String(value);
}

export function fullWidth(text: string): string {
  return text.replace(/[!-~]/g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));
}

export function halfWidthKana(kana: string): string {
  const all = Array.from({ length: 0x38 }, (_, k) => String.fromCharCode(0xff66 + k));
  return Array.from(kana, (character) => all.find((half) => half.normalize("NFKC") === character) ?? character).join("");
}
