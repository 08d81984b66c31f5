// The widths of a grid's columns in HTML, and the size of its type.

import { item } from "../../document/document.ts";
import { displayWidth } from "../../japanese/width.ts";
import { phrasesOf } from "../../layout/figures.ts";
import { naturalWidths, sharedOut } from "../../layout/grid-cells.ts";
import { type Grid, leastWidths, SMALLEST_TYPE, textOf } from "../../layout/page.ts";
import { sum } from "../sum.ts";

/** The width of the printed page, and a cell's padding and rule, in characters of a grid's type. */
const [PAGE_EMS, CELL_EMS] = [54, 0.85];
/** The width of a character in a grid, with room for digits that are wider than half a kanji. */
const LETTER_EMS = 1.1;

const leastEms = (grid: Grid): number[] => leastWidths(grid).map((width) => width * LETTER_EMS + CELL_EMS);

/** The type shrinks no further than this to keep the phrases of names whole. */
const SMALLEST_FOR_PHRASES = 0.8;

const roomOf = (grid: Grid, share: number): number => PAGE_EMS * share - (grid.indent ?? 0);

/** The same as `leastEms`, but wide enough for each phrase of a name, such as （30分まで）, if there is room. */
function leastEmsWithPhrases(grid: Grid, room: number): number[] {
  const least = leastEms(grid);
  const roomy = least.map((ems, c) => {
    const phrases = grid.rows.flatMap((row) => (row[c + 1]?.merged === "left" ? [] : phrasesOf(textOf(row[c]?.spans ?? []))));
    return phrases.reduce((widest, phrase) => Math.max(widest, (displayWidth(phrase) / 2) * LETTER_EMS + CELL_EMS), ems);
  });
  return room / sum(roomy) >= SMALLEST_FOR_PHRASES ? roomy : least;
}

/** A grid has `share` of the page's width. Its type shrinks to keep amounts whole, and if that is not enough, they may break. */
export function gridAttributes(grid: Grid, share: number, least: readonly number[] = leastEms(grid)): string {
  const scale = roomOf(grid, share) / sum(least);
  if (scale >= 1) return 'class="grid"';
  const size = Math.floor(92 * Math.max(scale, SMALLEST_TYPE));
  return `class="grid${scale < SMALLEST_TYPE ? " crowded" : ""}" style="font-size:${size}%"`;
}

/** For a grid that is set row by row, what every row starts with: its attributes, and the widths of its columns. */
export function openingOf(grid: Grid, share: number): string {
  const room = roomOf(grid, share);
  const least = leastEmsWithPhrases(grid, room);
  const wanted = naturalWidths(grid, (line) => displayWidth(line) / 2).map((width, c) =>
    Math.max(item(least, c), width * LETTER_EMS + CELL_EMS),
  );
  const columns = sharedOut(least, wanted, room).map((width) => `<col style="width:${((100 * width) / room).toFixed(1)}%">`);
  // On a screen that is narrower than the paper, the style sheet shrinks the type until this many characters fit.
  const ems = Math.ceil(Math.min(sum(least), room / SMALLEST_TYPE));
  const style = `--ems:${ems}${grid.indent ? `;padding-left:${grid.indent}em` : ""}`;
  return `<div class="part" style="${style}"><table ${gridAttributes(grid, share, least)}><colgroup>${columns.join("")}</colgroup>`;
}
