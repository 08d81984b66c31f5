// The characters of symbol fonts that contracts use, by font and code.

const SYMBOLS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Symbol: { b4: "×", b8: "÷", b1: "±", a3: "≦", b3: "≧", "2d": "－", "61": "α", "62": "β", "67": "γ" },
  Wingdings: { "6c": "●", "6e": "■", "6f": "□", "71": "□", a1: "○", a8: "□", fe: "☑", fd: "☒", fc: "✓", fb: "✗" },
  "Wingdings 2": { a3: "□", "52": "☑", "53": "☒", "54": "☒", "50": "✓" },
};

/** `code` is hexadecimal: F0FE. */
export const symbolOf = (font: string, code: string): string | undefined => SYMBOLS[font]?.[code.slice(-2).toLowerCase()];
export const unknownSymbol = (code: string): string => `［記号${code.toUpperCase()}］`;
