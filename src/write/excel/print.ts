// How a sheet falls on A4 paper. Excel cannot be told to keep a row with the next, so the pages are broken here.

import { item } from "../../document/document.ts";
import type { SheetRow } from "./rows.ts";

/** Points within the margins. */
const PORTRAIT = { width: 509, height: 734 };
const LANDSCAPE = { width: 755, height: 487 };
/** The fewest points that a unit of width takes. A wider font is scaled down further, so a page's rows still fit. */
const UNIT = 5.25;
/** A wider sheet would be printed upright in type of under 7 points. */
const WIDEST_PORTRAIT = 140;
/** Excel's limit. */
const MOST_BREAKS = 1026;

export interface Print {
  readonly landscape: boolean;
  /** The rows that begin a page. */
  readonly breaks: readonly number[];
}

export function printOf(rows: readonly SheetRow[], width: number, header: number | undefined): Print {
  const landscape = width > WIDEST_PORTRAIT;
  const paper = landscape ? LANDSCAPE : PORTRAIT;
  const room = paper.height * Math.max(1, (width * UNIT) / paper.width);
  const repeated = rows[header ?? -1]?.height ?? 0;
  const breaks: number[] = [];
  // Rows that stay together: where they begin, their height so far, and the last row that a merged cell reaches.
  let [first, together, reach] = [0, 0, 0];
  let [used, lastKept] = [0, 0];
  rows.forEach(({ height, boxes }, r) => {
    if (r > reach && !item(rows, r - 1).leads) [first, together] = [r, 0];
    else lastKept = r;
    for (const box of boxes) reach = Math.max(reach, r + (box.down ?? 1) - 1);
    if (used + height > room) {
      // Half a page is the most that is left empty for their sake.
      if (together > room / 2) [first, together] = [r, 0];
      breaks.push(first);
      used = repeated + together;
    }
    used += height;
    together += height;
  });
  return { landscape, breaks: breaks.filter((row) => row <= lastKept).slice(0, MOST_BREAKS) };
}
