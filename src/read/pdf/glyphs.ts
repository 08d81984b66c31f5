// Where each character of a string lands (ISO 32000, 9.4.4), and how characters that follow one another make a piece of text.

import { fold } from "../../japanese/fold.ts";
import { fullWidth } from "../../japanese/width.ts";
import { type Box, type Matrix, multiply } from "./geometry.ts";

/** A piece of text in one font on one line. The bottom of its box is its baseline. */
export interface Piece extends Box {
  readonly text: string;
  readonly size: number;
  /** All of its text is bold. */
  readonly bold?: boolean;
}

export interface Font {
  readonly loadedName?: string;
  readonly name?: string;
  readonly fontMatrix?: Matrix;
  readonly bbox?: readonly number[];
  readonly vertical?: boolean;
  readonly isType3Font?: boolean;
  readonly charProcOperatorList?: Readonly<Record<string, unknown>>;
}

/** A character as PDF.js gives it. */
export interface Character {
  readonly unicode: string;
  readonly fontChar: string;
  readonly originalCharCode: number;
  readonly operatorListId?: string;
  readonly width: number;
  readonly vmetric?: readonly number[];
  readonly isSpace: boolean;
}

export interface TextState {
  readonly font: Font;
  readonly fontSize: number;
  readonly charSpacing: number;
  readonly wordSpacing: number;
  readonly scale: number;
  readonly rise: number;
}

export interface Glyph extends Piece {
  readonly character: Character;
  readonly font: Font;
  readonly slant: "level" | "sideways" | "slanting";
}

/** What a font without a table of its characters yields: U+0003, U+E001, U+FFFD. */
export const GARBLED = /[\p{Cc}\p{Co}\ufffd]/gu;
/** The share of an em that stands above the baseline. */
export const ASCENT = 0.88;
/** A font that draws two characters with one glyph may report the wrong one: the radical ⽉ for 月, or ‧ for ・. */
const RADICAL = /[\u2e80-\u2fdf\u2027]/g;
/** ︒ for 。 */
const VERTICAL_FORM = /[\ufe10-\ufe19\ufe30-\ufe48]/g;
const VERTICAL_MARKS: Readonly<Record<string, string>> = { "︙": "…", "︱": "―" };
/** Spaces, and marks without width such as U+200B. They count only by the gap that they leave. */
const BLANK = /^[\s\p{Cf}]+$/u;

/** A character slants if its baseline is off both axes by more than this many ems for each em of its length. */
const SLANTING = 0.25;
/** In vertical writing, a character stands less than this many ems below the last. Lines of horizontal text are further apart. */
const VERTICAL_PITCH = 1.3;
/** YuGothic-Bold, HiraKakuPro-W6 */
const BOLD_FONT = /bold|heavy|black|demi|-W[6-9]\b/i;

const spelt = ({ unicode }: Character): string =>
  (unicode || "\ufffd")
    .replace(RADICAL, fold)
    .replace(VERTICAL_FORM, (form) => VERTICAL_MARKS[form] ?? fullWidth(form.normalize("NFKC")));

/** The glyphs of a string, and the move to its end. On a page that is `turned` a quarter, vertical writing reads as horizontal writing does. */
export function glyphsOf(
  string: readonly (Character | number)[],
  { font, fontSize, charSpacing, wordSpacing, scale, rise }: TextState,
  matrix: Matrix,
  turned: boolean,
): readonly [Glyph[], Matrix] {
  const [unit = 0.001, , , unitHeight = 0.001] = font.fontMatrix ?? [];
  const [, low = 0, , high = 0] = font.bbox ?? [];
  // A font of drawn glyphs may carry its size in the glyphs themselves.
  const em = font.isType3Font && fontSize <= 1 && unit !== 0.001 && high > low ? (high - low) * unitHeight : 1;
  const moveBy = (distance: number): Matrix => [1, 0, 0, 1, font.vertical ? 0 : distance * scale, font.vertical ? distance : 0];
  const bold = BOLD_FONT.test(font.name ?? "");
  const glyphs: Glyph[] = [];
  let distance = 0;
  for (const character of string) {
    if (typeof character === "number") {
      distance -= (character * fontSize) / 1000;
      continue;
    }
    const advance = (font.vertical ? (character.vmetric?.[0] ?? -character.width) : character.width) * unit * fontSize;
    const [, , , , x = 0, y = 0] = moveBy(distance);
    const [a = 0, b = 0, c = 0, d = 0, left = 0, bottom = 0] = multiply(matrix, [
      fontSize * scale,
      0,
      0,
      fontSize * em,
      x,
      y + rise,
    ]);
    const size = Math.hypot(c, d);
    distance += advance + charSpacing + (character.isSpace ? wordSpacing : 0);
    if (BLANK.test(character.unicode) || !(size > 0)) continue;
    const slant =
      Math.min(Math.abs(a), Math.abs(b)) > size * SLANTING ? "slanting" : Math.abs(b) > Math.abs(a) ? "sideways" : "level";
    const length = Math.abs(advance / fontSize) * (font.vertical ? size : Math.hypot(a, b));
    const baseline = turned && font.vertical ? bottom + size * (ASCENT - 0.5) : bottom;
    // A character that stands upright in vertical writing now lies on its side.
    const box =
      turned && !font.vertical && slant === "sideways"
        ? {
            left: left - size * ASCENT,
            right: left + size * (1 - ASCENT),
            top: bottom - size,
            bottom: bottom - size * (1 - ASCENT),
          }
        : { left, right: left + length, top: baseline - size * ASCENT, bottom: baseline };
    glyphs.push({ text: spelt(character), size, bold, ...box, character, font, slant });
  }
  return [glyphs, moveBy(distance)];
}

/** Most programs set vertical writing one character at a time, each under the last. */
export function isVertical(glyphs: readonly Glyph[]): boolean {
  const standsUnder = ({ left, bottom, size, slant }: Glyph, before: Glyph | undefined): boolean =>
    !!before &&
    slant === "level" &&
    Math.abs(left - before.left) < size / 2 &&
    bottom > before.bottom + size / 2 &&
    bottom - before.bottom < size * VERTICAL_PITCH;
  return glyphs.filter((glyph, at) => glyph.font.vertical || standsUnder(glyph, glyphs[at - 1])).length * 2 > glyphs.length;
}

/** Gaps between two characters, in ems: the most that they overlap, the least that is a space, and the most within a piece. */
export const [OVERLAP, SPACE, BREAK] = [0.2, 0.102, 0.6];
/** A character this many ems off the baseline of the last starts a new piece. */
const OFF_LINE = 0.1;
/** Sizes within this share of each other differ only by rounding. */
const SAME_SIZE = 0.02;

/** Joins glyphs in one font on one baseline into pieces, each with its first glyph. `isParted` says where else a piece must end. */
export function piecesOf<T extends Glyph>(
  glyphs: readonly T[],
  isParted: (before: T, glyph: T) => boolean = () => false,
): (readonly [Piece, T])[] {
  const runs: [Piece, T][] = [];
  glyphs.forEach((glyph, at) => {
    const [before, run] = [glyphs[at - 1], runs.at(-1)];
    const { text, size, bold, left, right, top, bottom } = glyph;
    const gap = before ? (left - before.right) / size : Infinity;
    const follows =
      before?.font === glyph.font &&
      gap > -OVERLAP &&
      gap <= BREAK &&
      Math.abs(size / before.size - 1) < SAME_SIZE &&
      Math.abs(bottom - before.bottom) < size * OFF_LINE;
    if (run && follows && !isParted(before, glyph))
      run[0] = { ...run[0], text: run[0].text + (gap > SPACE ? " " : "") + text, right, bold: run[0].bold && bold };
    else runs.push([{ text, size, bold, left, right, top, bottom }, glyph]);
  });
  return runs;
}
