// Makes one table that becomes the old table when its changes are rejected, and the new one when they are accepted.

import { type Entry, SIDES, type Side } from "../../compare/comparison.ts";
import { facingCells } from "../../compare/mark/columns.ts";
import { heaviestIncreasing } from "../../compare/sequence.ts";
import { item } from "../../document/document.ts";
import { type Grid, type GridCell, type Span, type TrackedChange, textOf } from "../page.ts";
import { gridRow } from "../provision.ts";
import { changeOf, interleaved, lettersOf, type Piece, piecesOfSpans, sharedPieces, spansOf } from "./pieces.ts";

/** A pair of rows, and where each is in its table. */
export interface FacingRows extends Required<Pick<Entry, "old" | "new">> {
  readonly oldAt: number;
  readonly newAt: number;
}

const trackedSpans = (spans: readonly Span[], tracked: TrackedChange | undefined): Span[] =>
  spans.map(({ text }) => ({ text, tracked }));

export function whollyTracked(grid: Grid, tracked: TrackedChange | undefined): Grid {
  const rows = grid.rows.map((row) => row.map((cell) => ({ ...cell, spans: trackedSpans(cell.spans, tracked) })));
  return { ...grid, rows, tracked, trackedRows: rows.map(() => tracked) };
}

function editedCell(rows: FacingRows, oldAt: number, newAt: number): Span[] {
  const marked = new Set<Piece>();
  const piecesIn = (side: Side, at: number): Piece[] =>
    (gridRow(side)[at]?.spans ?? []).flatMap((span) => {
      const letters = piecesOfSpans([span], side.index).flatMap(lettersOf);
      if (span.changed) for (const letter of letters) marked.add(letter);
      return letters;
    });
  const [old, now] = [piecesIn(rows.old, oldAt), piecesIn(rows.new, newAt)];
  return spansOf(interleaved(old, now, sharedPieces(old, now, marked)));
}

/** Returns undefined if accepting or rejecting would break a merged cell. The whole table is then replaced. */
export function trackedGrid(old: Grid, now: Grid, paired: readonly FacingRows[]): Grid | undefined {
  const textsOf = ({ rows }: Grid): string[] => item(rows, 0).map(({ spans }) => textOf(spans));
  const heads = { old: textsOf(old), new: textsOf(now) };
  const columns = interleaved([...heads.old.keys()], [...heads.new.keys()], facingCells(heads, heads));
  const hasMerges = [old, now].some(({ rows }) => rows.some((row) => row.some((cell) => cell.merged)));
  if (hasMerges && columns.some(changeOf)) return undefined;

  const shapeOf = ({ rows }: Grid, at: number): string =>
    (hasMerges ? item(rows, at).map((cell) => cell.merged ?? "") : []).join();
  const alike = paired
    .filter(({ oldAt, newAt }) => shapeOf(old, oldAt) === shapeOf(now, newAt))
    .sort((a, b) => a.oldAt - b.oldAt);
  const kept = heaviestIncreasing(alike.map(({ newAt }) => newAt)).map((at) => item(alike, at));
  const facing = new Map(kept.map((rows) => [rows.oldAt, rows]));
  const lines = interleaved(
    [...old.rows.keys()],
    [...now.rows.keys()],
    kept.map(({ oldAt, newAt }) => [oldAt, newAt] as const),
  );
  const rows = lines.map((line) =>
    columns.map((column): GridCell => {
      const [before, after] = [old.rows[line.old ?? -1]?.[column.old ?? -1], now.rows[line.new ?? -1]?.[column.new ?? -1]];
      const pair = facing.get(line.old ?? -1);
      const spans =
        pair && before && after
          ? editedCell(pair, column.old ?? 0, column.new ?? 0)
          : trackedSpans((after ?? before)?.spans ?? [], changeOf({ old: before, new: after }));
      return { ...(after ?? before), spans, tracked: changeOf(column) };
    }),
  );
  const losesTopCell = (r: number, c: number): boolean => {
    let top = r;
    while (rows[top]?.[c]?.merged === "above") top--;
    return SIDES.some((which) => lines[r]?.[which] !== undefined && lines[top]?.[which] === undefined);
  };
  if (rows.some((row, r) => row.some((_, c) => losesTopCell(r, c)))) return undefined;
  return { ...now, rows, trackedRows: lines.map(changeOf) };
}
