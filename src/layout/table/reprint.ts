// A table within the terms, reprinted on one side of the 新旧対照表.

import { type Entry, isChanged, type Which } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import type { GridCell } from "../page.ts";
import { gridRow, squared } from "../provision.ts";

/** A longer table shows only its header and the rows around each change. */
const LONG_TABLE = 30;

/** A row across the table that says 「（略）」 or 「（新設）」, passing through any cell that is merged over it. */
function markerRow(text: string, width: number, below: readonly GridCell[] | undefined): GridCell[] {
  const first = Math.max(0, below?.findIndex((cell) => cell.merged !== "above") ?? 0);
  return Array.from({ length: width }, (_, at): GridCell => {
    if (below?.[at]?.merged === "above") return { spans: [], merged: "above" };
    if (at === first) return { spans: [{ text }], align: "center" };
    return below?.[at - 1]?.merged === "above" ? { spans: [] } : { spans: [], merged: "left" };
  });
}

export interface Markers {
  /** For a row that only the other side has. */
  readonly absent: string;
  /** For rows that are left out; undefined to show them all. */
  readonly omitted: string | undefined;
}

export function reprint(entries: readonly Entry[], which: Which, { absent, omitted }: Markers): GridCell[][] {
  const sides = entries.flatMap((entry) => entry[which] ?? []);
  if (!sides.length) return [];
  const reordered = entries.some((entry) => entry.kinds.includes("moved"));
  const facing = entries.some((entry) => entry.old && entry.new);
  if (reordered || !facing) return squared(sides.sort((a, b) => a.index - b.index).map(gridRow));
  const width = sides.reduce((widest, side) => Math.max(widest, side.block.cells?.length ?? 0), 0);
  const merged = entries.some((entry) =>
    [entry.old, entry.new].some((side) => side?.block.cells?.some((cell) => cell.merged === "above")),
  );
  const shortens = omitted !== undefined && entries.length > LONG_TABLE && !merged;
  const isShown = (at: number): boolean =>
    !shortens || at === 0 || !!entries[at]?.shown || entries.slice(at - 1, at + 2).some(isChanged);
  const rows: GridCell[][] = [];
  for (let at = entries.length - 1; at >= 0; at--) {
    const side = item(entries, at)[which];
    if (!isShown(at)) {
      if (isShown(at - 1)) rows.push(markerRow(omitted ?? "", width, undefined));
    } else if (side) rows.push(gridRow(side));
    else rows.push(markerRow(absent, width, rows.at(-1)));
  }
  return squared(rows.reverse());
}
