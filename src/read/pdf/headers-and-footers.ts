// Removes running headers, footers and page numbers: whatever stands in the margin of many pages.

import { NAMED_STEP } from "../../citation/spelling.ts";
import { splitLabel } from "../../document/label.ts";
import { PRICE } from "../../japanese/amounts.ts";
import { startsWithBracket } from "../../japanese/brackets.ts";
import { fold } from "../../japanese/fold.ts";
import { imageText } from "../inline-text.ts";
import type { UnplacedPart } from "../line.ts";
import { BARE_PAGE_NUMBER, PAGE_NUMBER } from "../page-numbers.ts";
import { type Box, medianOf } from "./geometry.ts";
import type { Piece } from "./glyphs.ts";
import type { PdfPage } from "./page.ts";
import { printedLinesOf, SAME_LINE } from "./printed-lines.ts";

/** The share of a page's height, at the top and at the bottom, in which a header or a footer may stand. */
const MARGIN = 0.13;
/** A header or a footer stands at least this many ems from the nearest other line. */
const SET_OFF = 1.9;
/** A header repeats on at least this share of the pages. It is low because odd and even pages may differ, and a cover has none. */
const SHARE_OF_PAGES = 0.3;
/** A header or a footer has no more lines than this. */
const MOST_LINES = 2;
/** Heights are rounded to this many points, because a header may stand a little higher on one page than on another. */
const LEVEL_STEP = 6;

/** 12 */
const NUMBER = /\d+/;
/** A number that may be a page's. The alternatives before it skip the numbers of citations and amounts: 第3条, 500円. */
const NUMBERS = new RegExp(`第\\d+|(?=\\d)(?:${NAMED_STEP}|${PRICE})|(?<digits>\\d+)`, "g");
/** 様式２, 別紙3 */
const NAMES_FORM = /^.?(?:別表|別紙|別記|別添|様式|付表|附表)/;
/** A printer's code for the form, at the foot: AB-1234, K102-03(2026.04), 1234-567 26.04改. */
const FORM_CODE = /^(?:No\.)?(?:[A-Z]{1,6}-?\d{2,}|\d{3,}-\d{2,})[-A-Z\d.()/改訂版]*$/i;
/** A letter or a digit. 2026.4.1 and 初版 are worth comparing, but the dashes around a page number are not. */
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** 別表２（第３条関係） is a heading and not a header, even if its number goes up with the pages. */
function isHeading({ text }: Piece): boolean {
  const label = splitLabel(startsWithBracket(text) ? text.slice(1) : text)?.label;
  return label?.family === "annex" || NAMES_FORM.test(text);
}

function linesInMargins({ pieces, height }: PdfPage): (Piece & { readonly setOff: boolean })[] {
  const lines = printedLinesOf(pieces);
  return lines.flatMap((line, at) => {
    const inward =
      line.bottom < height * MARGIN && at < MOST_LINES
        ? 1
        : line.top > height * (1 - MARGIN) && at >= lines.length - MOST_LINES
          ? -1
          : 0;
    const gaps = [at, at + inward]
      .filter((k) => k === at || k < MOST_LINES || k >= lines.length - MOST_LINES)
      .map((k) => Math.abs((lines[k + inward]?.bottom ?? Infinity) - (lines[k]?.bottom ?? 0)));
    return inward ? { ...line, setOff: gaps.some((gap) => gap > line.size * SET_OFF) } : [];
  });
}

export function withoutHeadersAndFooters(pages: readonly PdfPage[]): {
  readonly pages: PdfPage[];
  readonly margins: UnplacedPart[];
} {
  const level = (box: Box): number => Math.round(box.bottom / LEVEL_STEP);
  /** The keys by which a line may repeat: its exact text, and its text with each of its numbers taken as the page number. */
  const keysOf = (line: Piece, page: number): { readonly key: string; readonly words: string }[] => {
    // Spaces are kept, so that the digits of a form's code do not run into the page number.
    const text = line.text.split(/\s+/).map(fold).join(" ");
    const isPaged = !(isHeading(line) && line.bottom < (pages[page]?.height ?? 0) / 2);
    const paged = (isPaged ? [...text.matchAll(NUMBERS)] : [])
      .filter(({ groups }) => groups?.digits)
      .map(({ 0: digits, index }) => {
        const words = (text.slice(0, index) + text.slice(index + digits.length).replace(/^ ?\/ ?\d+/, "")).replaceAll(" ", "");
        return { key: `${level(line)} ${Number(digits) - page} ${words}`, words };
      });
    return [{ key: `${level(line)} ${text}`, words: line.text }, ...paged];
  };
  const pictureKey = (picture: Box & { readonly digest?: string }): string => `${level(picture)} ${picture.digest}`;
  const candidates = pages.map(linesInMargins);
  const counts = new Map<string, number>();
  pages.forEach((page, at) => {
    const keys = (candidates[at] ?? []).filter((line) => line.setOff).flatMap((line) => keysOf(line, at).map(({ key }) => key));
    for (const key of new Set([...keys, ...[...page.pictures, ...page.parts].map(pictureKey)]))
      counts.set(key, (counts.get(key) ?? 0) + 1);
  });
  const repeats = (key: string): boolean => (counts.get(key) ?? 0) >= Math.max(2, pages.length * SHARE_OF_PAGES);
  const margins: UnplacedPart[] = [];
  /** A number alone is the page's if the document has that many pages, or if it counts up with them. */
  const isPageNumber = (line: Piece, at: number): boolean =>
    Number(NUMBER.exec(fold(line.text))?.[0]) <= pages.length || keysOf(line, at).some(({ key }, k) => k > 0 && repeats(key));
  const trimmed = pages.map((page, at) => {
    const running = (candidates[at] ?? []).filter((line) => {
      if (PAGE_NUMBER.test(line.text)) return true;
      if (BARE_PAGE_NUMBER.test(line.text) && line.setOff)
        return isPageNumber(line, at) || margins.push({ kind: "margin", words: line.text });
      // An annex's heading is a running header only from the annex's second page on.
      const isFirst = !candidates[at - 1]?.some(({ text }) => text === line.text);
      if (isHeading(line) && line.bottom < page.height / 2 && isFirst) return false;
      const repeated = line.text.endsWith("。") ? undefined : keysOf(line, at).find(({ key }) => repeats(key));
      if (repeated && LETTER_OR_DIGIT.test(repeated.words)) margins.push({ kind: "margin", words: repeated.words });
      if (repeated || !line.setOff || line.top < page.height / 2) return repeated;
      const words = line.text
        .split("\t")
        .filter((part) => !PAGE_NUMBER.test(part) && !(BARE_PAGE_NUMBER.test(part) && isPageNumber({ ...line, text: part }, at)));
      return FORM_CODE.test(fold(words.join(""))) && margins.push({ kind: "margin", words: fold(words.join("")) });
    });
    const inMargin = (box: Box): boolean => box.bottom < page.height * MARGIN || box.top > page.height * (1 - MARGIN);
    const isRunning = (thing: Box): boolean => inMargin(thing) && repeats(pictureKey(thing));
    for (const { digest } of page.pictures.filter(isRunning)) margins.push({ kind: "margin", words: imageText(""), digest });
    return {
      ...page,
      parts: page.parts.map((part) =>
        part.kind === "drawing" && !part.words && isRunning(part) ? { ...part, kind: "margin" as const } : part,
      ),
      pieces: page.pieces.filter(
        (piece) => !running.some((line) => Math.abs(piece.bottom - line.bottom) < line.size * SAME_LINE),
      ),
      pictures: page.pictures.filter((picture) => !isRunning(picture)),
    };
  });
  return { pages: trimmed, margins };
}

/** What a footnote starts with: 1, ※, 注. */
const NOTE_MARK = /^[\d¹²³⁴-⁹*＊※注†]/;
/** Type of no more than this share of the body's size is smaller on purpose, and not by rounding. */
const SMALL_TYPE = 0.97;
/** In ems below the last baseline of the body: the highest that a footnote's baseline is, and the lowest that an underline is. */
const [NOTE_DISTANCE, LOWEST_UNDERLINE] = [1.3, 0.4];
/** The rule above footnotes is thinner than `points`, longer than `ems`, shorter than `share` of the page, and within `offset` ems of them. */
const SEPARATOR = { points: 2, ems: 5, share: 0.4, offset: 2 };

/** Where a page's footnotes start: at a marked line in its lower half, under a short rule or in smaller type. Infinity if it has none. */
export function footnotesTop({ pieces, rules, width, height }: PdfPage): number {
  const lines = printedLinesOf(pieces);
  const body = medianOf(lines.map((line) => line.size)) ?? 0;
  const small = lines.findLastIndex((line) => line.size > body * SMALL_TYPE) + 1;
  const first = lines.find((line, at) => {
    const above = lines[at - 1]?.bottom ?? line.top;
    if (line.top < height / 2 || !NOTE_MARK.test(line.text) || line.bottom - above < body * NOTE_DISTANCE) return false;
    // The rule above footnotes is neither an underline, which is close to its words, nor a table's rule, which meets others.
    const between = rules.filter((rule) => rule.bottom > above + body * LOWEST_UNDERLINE && rule.top < line.top + 1);
    const isSeparator = ({ left, right, top, bottom }: Box): boolean =>
      bottom - top < SEPARATOR.points &&
      (right - left < SEPARATOR.points ||
        (right - left < width * SEPARATOR.share &&
          Math.abs(left - line.left) < SEPARATOR.offset * body &&
          right - left > SEPARATOR.ems * body));
    const inTable = rules.some((rule) => rule.bottom > line.bottom);
    return !inTable && (at === small || (between.length > 0 && between.every(isSeparator)));
  });
  return first ? first.top - body / 4 : Infinity;
}
