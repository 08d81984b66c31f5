// Undoes what a typesetter does to characters without changing the words: printing twice for bold, spreading them
// out, and setting readings over them.
//
//     か し
//   瑕 瑕 疵 疵 が が   →   瑕疵（かし）が

import { item } from "../../document/document.ts";
import { splitBefore } from "../../document/grouping.ts";
import { type Box, finderOf, grown, medianOf, widthOf } from "./geometry.ts";
import { type Glyph, SPACE } from "./glyphs.ts";

/** A second print is within this many ems of the first, and this share of the character's own width. */
const [OVERPRINT, OVERPRINT_OF_WIDTH] = [0.15, 0.4];

export function withoutOverprint<T extends Glyph>(glyphs: readonly T[]): T[] {
  const kept: T[] = [];
  const places = new Map<string, number[]>();
  for (const glyph of glyphs) {
    const same = places.get(glyph.text) ?? [];
    const across = Math.min(glyph.size * OVERPRINT, widthOf(glyph) * OVERPRINT_OF_WIDTH);
    const first = same.findLast(
      (at) =>
        Math.abs(item(kept, at).left - glyph.left) < across &&
        Math.abs(item(kept, at).bottom - glyph.bottom) < glyph.size * OVERPRINT,
    );
    if (first === undefined) {
      same.push(kept.push(glyph) - 1);
      places.set(glyph.text, same);
    } else kept[first] = { ...item(kept, first), bold: true };
  }
  return kept;
}

/** かし */
const KANA = /^[ぁ-ヺー]/;
/** A character that may have ruby over it: 瑕, A. */
const BASE = /^(?![ぁ-ん])[\p{L}\p{N}]/u;
/** Ruby is smaller than this share of its base, and its baseline is this many of the base's ems higher. */
const [RUBY_SIZE, LOWEST_RUBY, HIGHEST_RUBY] = [0.66, 0.6, 1.35];
/** In the ems of a kana: how far from it its base or other small type is looked for, and the size up to which type is as small. */
const [RUBY_REACH, AS_SMALL] = [3, 1.1];

/** Puts ruby in parentheses after the characters that it stands over. */
export function withRubyInline<T extends Glyph>(glyphs: readonly T[]): T[] {
  const largest = glyphs.reduce((most, { size }) => Math.max(most, size), 0);
  const basesIn = finderOf(glyphs.filter(({ text }) => BASE.test(text)));
  const readings = new Map<T, T[]>();
  for (const kana of glyphs.filter(({ text, size }) => size < largest * RUBY_SIZE && KANA.test(text))) {
    const off = (base: Box): number => Math.abs(base.left + base.right - kana.left - kana.right) / 2;
    const [base] = basesIn(grown(kana, kana.size * RUBY_REACH))
      .filter((base) => {
        const rise = (base.bottom - kana.bottom) / base.size;
        return kana.size < base.size * RUBY_SIZE && rise > LOWEST_RUBY && rise < HIGHEST_RUBY && off(base) < base.size;
      })
      .sort((a, b) => off(a) - off(b));
    if (base) readings.set(base, [...(readings.get(base) ?? []), kana]);
  }
  // Kana among other small type are a line of small print.
  const all = new Set([...readings.values()].flat());
  const glyphsIn = finderOf(glyphs);
  const isProse = (kana: T): boolean =>
    glyphsIn(grown(kana, kana.size * RUBY_REACH, 0)).some((other) => other.size < kana.size * AS_SMALL && !KANA.test(other.text));
  const ruby = new Set([...all].filter((kana) => !isProse(kana)));
  const readingOf = (base: T | undefined): T[] => (base && readings.get(base)?.filter((kana) => ruby.has(kana))) || [];
  let word: T[] = [];
  return glyphs
    .filter((glyph) => !ruby.has(glyph))
    .map((glyph, at, rest) => {
      word.push(...readingOf(glyph).sort((a, b) => a.left - b.left));
      if (!word.length || readingOf(rest[at + 1]).length) return glyph;
      const text = `${glyph.text}（${word.map((kana) => kana.text).join("")}）`;
      word = [];
      return { ...glyph, text };
    });
}

/** Letters are spread by no more than this many ems, and evenly to within this many. */
const [WIDEST_SPACING, EVEN] = [1.6, 0.04];
/** Spacing shows in at least this many gaps, and in this share of them. */
const [FEWEST_GAPS, SHARE_OF_GAPS] = [5, 0.6];
/** Only a line that is mostly letters may be spread out. A row of marks or digits in a table is evenly spaced too. */
const LETTER = /\p{L}/u;

function spacingOf(gaps: readonly number[]): number | undefined {
  const usual = medianOf(gaps) ?? 0;
  const even = gaps.filter((gap) => Math.abs(gap - usual) < EVEN).length;
  return gaps.length >= FEWEST_GAPS && even >= gaps.length * SHARE_OF_GAPS ? usual : undefined;
}

/** Widens each character by the even spacing after it, so that only wider gaps are spaces. A short line takes the page's spacing. */
export function withoutSpacing<T extends Glyph>(glyphs: readonly T[], isWalled: (before: Box, glyph: Box) => boolean): T[] {
  const continuesLine = (glyph: T, before: T): boolean =>
    Math.abs(before.bottom - glyph.bottom) < 1 && before.left < glyph.left && !isWalled(before, glyph);
  const lines = splitBefore(glyphs, (glyph, before) => !continuesLine(glyph, before));
  const gapsOf = (line: readonly T[]): number[] =>
    line.slice(1).map(({ left, size }, at) => (left - item(line, at).right) / size);
  const ofPage = spacingOf(lines.flatMap(gapsOf)) ?? 0;
  return lines.flatMap((line) => {
    const gaps = gapsOf(line);
    const isWords = line.filter(({ text }) => LETTER.test(text)).length * 2 > line.length;
    const spacing = (isWords ? spacingOf(gaps) : undefined) ?? ofPage;
    if (spacing <= SPACE || spacing > WIDEST_SPACING) return line;
    return line.map((glyph, at) => ({
      ...glyph,
      right: glyph.right + glyph.size * Math.max(0, Math.min(spacing, gaps[at] ?? 0)),
    }));
  });
}
