// The characters of symbol fonts, by font and code: all of Symbol, and those of Wingdings that documents use.

/** Stands for a code that has no character. */
const GAP = "\ufffd";

/** Runs of characters, by the code of the first. Symbol's ≤ ≥ − are spelt as Japanese text spells them. */
const FONTS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  symbol: {
    "0x20": " !∀#∃%&∋()∗+,－./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    "0xa0": "€ϒ′≦⁄∞ƒ♣♦♥♠↔←↑→↓°±″≧×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓",
    "0xe0": `◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪${GAP}〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭`,
  },
  wingdings: {
    "0x20": ` ${GAP}✂`,
    "0x28": `☎✆✉`,
    "0x45": "☜☞☝☟",
    "0x6c": `●❍■□${GAP}□❒⬧⧫◆❖`,
    "0x80": "⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿",
    "0x9e": `·•${GAP}○${GAP}${GAP}◉◎${GAP}▪□${GAP}✦★`,
    "0xd8": "➢",
    "0xdf": "←→↑↓↖↗↙↘⬅➔⬆⬇",
    "0xef": "⇦⇨⇧⇩⬄⇳",
    "0xfb": "✗✓☒☑",
  },
  "wingdings 2": { "0x4f": "✗✓☒☑☒☒", "0x69": "⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿", "0xa3": "□" },
};

const SYMBOLS: ReadonlyMap<string, string> = new Map(
  Object.entries(FONTS).flatMap(([font, runs]) =>
    Object.entries(runs).flatMap(([first, signs]) =>
      [...signs].flatMap((sign, at) => (sign === GAP ? [] : [[`${font} ${Number(first) + at}`, sign] as const])),
    ),
  ),
);

/** What a symbol font shows as another sign: a, ´, U+F0B4. */
const SYMBOL_LETTER = /[!-~¡-ÿ\uf020-\uf0ff]/g;

/** `code` is hexadecimal: F0FE. */
export const symbolOf = (font: string, code: string): string | undefined =>
  SYMBOLS.get(`${font.toLowerCase()} ${Number.parseInt(code.slice(-2), 16)}`);
export const unknownSymbol = (code: string): string => `［記号${code.toUpperCase()}］`;

const signOf = (font: string, letter: string): string | undefined => symbolOf(font, letter.charCodeAt(0).toString(16));
export const inSymbolFont = (font: string, text: string): string =>
  text.replace(SYMBOL_LETTER, (one) => signOf(font, one) ?? one);
export const hasUnknownSymbol = (font: string, text: string): boolean =>
  !!text.match(SYMBOL_LETTER)?.some((one) => !signOf(font, one));
