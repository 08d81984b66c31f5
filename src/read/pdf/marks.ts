// Makes left-out parts of what is drawn on a page besides text. A mark is identified by the words that it touches and by
// its outline, never by where it is on the page, so that it may move with its text.

import type { LeftOut } from "../../document/left-out.ts";
import { digestOf } from "../inline-text.ts";
import { type Box, finderOf, grown, heightOf, widthOf } from "./geometry.ts";
import type { Piece } from "./glyphs.ts";
import type { Shape } from "./paint.ts";
import { boxesOf } from "./tables.ts";
import { LARGEST_SLANT } from "./visible.ts";

export interface PagePart extends Box, Pick<LeftOut, "kind" | "words" | "digest"> {
  /** Its content cannot be read, so it is known to be the same only if the whole file is. */
  readonly unreadable?: true;
}

export const partAt = ({ left, right, top, bottom }: Box, kind: PagePart["kind"], words: string, digest?: string): PagePart => ({
  ...{ left, right, top, bottom },
  ...{ kind, words, digest },
});

/** A mark higher than this, in points, is about a passage rather than some words. */
const HIGHEST_ON_WORDS = 40;
/** A frame wider than this, in points, is around a line rather than a choice. */
const WIDEST_ON_WORDS = 180;
/** A mark that touches no text is identified by this many characters after it or before it, within this many points. */
const [NEARBY_CHARACTERS, REACH] = [4, 60];
/** A thin mark is taken to be this high, in points, so that it reaches the centres of the characters on its line. */
const LOWEST_MARK = 10;
/** PDF.js numbers fonts and pictures as it meets them: g_d0_f1, img_p0_1. */
const OBJECT_NAME = /"(?:g_|img_|mask_|pattern_)\w+"/g;

export const digestOfDrawing = (drawing: unknown): string => digestOf(JSON.stringify(drawing).replace(OBJECT_NAME, ""));

/** Finds the words that a mark is on, or else those beside it. */
export function wordsFinder(glyphs: readonly Piece[]): (box: Box) => string {
  const glyphsIn = finderOf(glyphs);
  const textsIn = (box: Box): string[] => glyphsIn(box).map(({ text }) => text);
  return (box) => {
    if (heightOf(box) > HIGHEST_ON_WORDS) return "";
    const line = grown(box, 0, Math.max(0, (LOWEST_MARK - heightOf(box)) / 2));
    return (
      textsIn(line).join("") ||
      textsIn({ ...line, right: box.right + REACH })
        .slice(0, NEARBY_CHARACTERS)
        .join("") ||
      textsIn({ ...line, left: box.left - REACH })
        .slice(-NEARBY_CHARACTERS)
        .join("")
    );
  };
}

/** A digest of the direction of each slanting or curved stroke. It distinguishes a tick from a cross at any size. */
function outlineOf({ subpaths, filled, tile }: Shape): string {
  const way = (distance: number): string => (Math.abs(distance) < LARGEST_SLANT ? "0" : distance > 0 ? "+" : "-");
  const strokes = subpaths.flat().map(({ from, to }) => way(to[0] - from[0]) + way(to[1] - from[1]));
  return digestOfDrawing([filled, strokes.filter((stroke) => !stroke.includes("0")), tile]);
}

export function marksOf(marks: readonly Shape[], rules: readonly Box[], wordsAt: (box: Box) => string): PagePart[] {
  const boxes = boxesOf(rules).filter((box) => heightOf(box) < HIGHEST_ON_WORDS && widthOf(box) < WIDEST_ON_WORDS);
  // A figure may be filled and outlined in one go, or in two.
  const placeOf = ({ left, right, top, bottom }: Box): string => [left, right, top, bottom].map((side) => side.toFixed(1)).join();
  const keyOf = (mark: Shape): string => placeOf(mark) + outlineOf({ ...mark, filled: true });
  const fills = new Set(marks.filter(({ filled }) => filled).map(keyOf));
  const subpaths = marks.filter((mark) => mark.filled || !fills.has(keyOf(mark)));
  return [
    ...subpaths.map((mark) => partAt(mark, "drawing", wordsAt(mark), outlineOf(mark))),
    ...boxes.map((box) => partAt(box, "drawing", wordsAt(box), "box")),
  ];
}
