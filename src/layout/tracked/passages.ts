// Uses a comparison's entries to find the pieces that two texts share.

import { type Comparison, runsOf, type Side, type Which } from "../../compare/comparison.ts";
import { type Block, item, lineage } from "../../document/document.ts";
import { groupsOf, splitBefore } from "../../document/grouping.ts";
import { FULL_STOP } from "../../japanese/sentences.ts";
import type { Grid } from "../page.ts";
import { type FacingRows, trackedGrid } from "./grid.ts";
import { interleaved, joined, keyOf, lettersOf, matchingPositions, type Piece, sharedPieces } from "./pieces.ts";

/** A passage or a table, and its counterpart. */
export interface PassagePair {
  readonly old: readonly Piece[];
  readonly new: readonly Piece[];
  readonly shared: readonly (readonly [Piece, Piece])[];
  /** True if the comparison says that the passage, or a clause that holds it, has moved. */
  readonly moved: boolean;
  readonly grid?: Grid;
}

/** A text as it was read, before the comparison joined or cut any of its blocks. */
export interface OriginalText {
  readonly blocks: readonly Block[];
  readonly pieces: readonly Piece[];
}

/** The pieces that have been cut otherwise, each with those that take its place. */
type Recut = Map<Piece, readonly Piece[]>;

const visibleLength = ({ label, text }: Block): number => `${label?.text ?? ""}${text}`.replace(/\s/g, "").length;

/** For each compared block, finds the pieces of the original blocks in it. All rows of a table share its one piece. */
function passagesOf(
  { blocks, pieces }: OriginalText,
  compared: readonly Block[],
  recut: Recut,
): { pieces: Piece[]; first: number }[] {
  const own = blocks.map((): Piece[] => []);
  for (const piece of pieces) for (let k = 0; k < (piece.grid?.rows.length ?? 1); k++) item(own, piece.block + k).push(piece);
  let next = 0;
  const paragraphs = splitBefore(compared, (block) => !block.continues);
  return paragraphs.flatMap((parts, at) => {
    const first = next;
    const spare = (): number => blocks.length - next - (paragraphs.length - at - 1);
    const wanted = parts.reduce((sum, part) => sum + visibleLength(part), 0);
    for (let length = visibleLength(item(blocks, next++)); spare() > 0 && length < wanted; )
      length += visibleLength(item(blocks, next++));
    return dividedAmong(parts, own.slice(first, next).flat(), recut).map((some) => ({ pieces: some, first }));
  });
}

/** The pieces of a paragraph that the comparison has cut, for each of its parts. The last part has the paragraph's end. */
function dividedAmong(parts: readonly Block[], whole: Piece[], recut: Recut): Piece[][] {
  if (parts.length === 1) return [whole];
  for (const piece of whole) if (piece.text) recut.set(piece, lettersOf(piece));
  const pieces = whole.flatMap((piece) => recut.get(piece) ?? piece);
  const divided = parts.toReversed().map((part, k) => {
    let start = pieces.length;
    for (let left = visibleLength(part); start > 0 && left > 0; ) left -= item(pieces, --start).text.trim().length;
    return pieces.splice(k === parts.length - 1 ? 0 : start);
  });
  return divided.reverse();
}

/** Finds the pieces of a side's label and text that are underlined. */
function markedIn(side: Side, other: Side, pieces: readonly Piece[]): Piece[] {
  const label = side.labelChanged ? pieces.filter(({ inLabel, block }) => inLabel && block === pieces[0]?.block) : [];
  if (!side.marks.length) return label;
  // A 新旧対照表 shows a split paragraph by underlining the full stop on both sides. Here the paragraph end shows it.
  const others = new Set(runsOf(other).flatMap(({ text, changed }) => (changed ? text : [])));
  const showsSplit = (text: string): boolean => text === FULL_STOP && others.has(text);
  const letters = runsOf(side).flatMap(({ text, changed }) =>
    Array.from(text, (letter) => ({ letter, changed: changed && !showsSplit(text) })),
  );
  // Match from the end, so that a label or the gap after it is never taken for the start of the text.
  const [texts, backwards] = [letters.reverse().map(({ letter }) => letter), [...pieces].reverse()];
  const words = backwards[0]?.ends ? backwards.slice(1) : backwards;
  const text = matchingPositions(
    texts,
    words.map(({ text }) => text),
  ).flatMap(([i, k]) => (item(letters, i).changed ? item(words, k) : []));
  return [...label, ...text];
}

/** Two passages that face each other, cut so that each piece is either wholly shared or not at all. */
function facingPieces(
  old: Side,
  now: Side,
  before: readonly Piece[],
  after: readonly Piece[],
  recut: Recut,
): Pick<PassagePair, "old" | "new" | "shared"> {
  const marksIn = (olds: readonly Piece[], news: readonly Piece[]): Set<Piece> =>
    new Set([...markedIn(old, now, olds), ...markedIn(now, old, news)]);
  // Most passages differ in their labels at most, and need no cutting.
  if (!old.marks.length && !now.marks.length) {
    const marked = marksIn(before, after);
    const [olds, news] = [before.filter((piece) => !marked.has(piece)), after.filter((piece) => !marked.has(piece))];
    if (olds.length === news.length && olds.every((piece, at) => keyOf(piece) === keyOf(item(news, at))))
      return { old: before, new: after, shared: olds.map((piece, at) => [piece, item(news, at)]) };
  }
  const [olds, news] = [before.flatMap(lettersOf), after.flatMap(lettersOf)];
  const slots = joined(interleaved(olds, news, sharedPieces(olds, news, marksIn(olds, news))));
  const replaced = (pieces: readonly Piece[], which: Which): Piece[] => {
    const runs = slots.flatMap((slot) => slot[which] ?? []);
    for (const [at, piece] of pieces.entries()) recut.set(piece, at ? [] : runs);
    return runs;
  };
  return {
    old: replaced(before, "old"),
    new: replaced(after, "new"),
    shared: slots.flatMap((slot) => (slot.old && slot.new ? [[slot.old, slot.new] as const] : [])),
  };
}

/** The passages that share pieces, and all the pieces of the two texts as they are cut for that. */
export function passagePairsOf(
  comparison: Comparison,
  old: OriginalText,
  now: OriginalText,
): { pairs: PassagePair[]; olds: Piece[]; news: Piece[] } {
  const recut: Recut = new Map();
  const [olds, news] = [passagesOf(old, comparison.old.blocks, recut), passagesOf(now, comparison.new.blocks, recut)];
  const movedBlocks = new Set(comparison.entries.filter(({ kinds }) => kinds.includes("moved")).map((entry) => entry.old?.index));
  const pairs: PassagePair[] = [];
  const rowPairs: (FacingRows & { readonly oldTable: Piece; readonly newTable: Piece })[] = [];
  for (const entry of comparison.entries) {
    if (!entry.old || !entry.new) continue;
    const [before, after] = [item(olds, entry.old.index), item(news, entry.new.index)];
    const [oldTable, newTable] = [before, after].map(({ pieces }) => pieces.find(({ grid }) => grid));
    if (oldTable && newTable) {
      const [oldAt, newAt] = [before.first - oldTable.block, after.first - newTable.block];
      rowPairs.push({ old: entry.old, new: entry.new, oldAt, newAt, oldTable, newTable });
    } else if (!oldTable && !newTable) {
      const moved = lineage(comparison.old.blocks, entry.old.index).some((at) => movedBlocks.has(at));
      pairs.push({ ...facingPieces(entry.old, entry.new, before.pieces, after.pieces, recut), moved });
    }
  }
  // Each old table is paired with the new table that has the most of its rows.
  const taken = new Set<Piece>();
  const byTables = groupsOf(rowPairs, ({ oldTable, newTable }) => `${oldTable.block} ${newTable.block}`);
  for (const rows of byTables.sort((a, b) => b.length - a.length)) {
    const { oldTable, newTable } = item(rows, 0);
    if (taken.has(oldTable) || taken.has(newTable)) continue;
    const grid = oldTable.grid && newTable.grid && trackedGrid(oldTable.grid, newTable.grid, rows);
    if (!grid) continue;
    taken.add(oldTable).add(newTable);
    pairs.push({ old: [oldTable], new: [newTable], shared: [[oldTable, newTable]], moved: false, grid });
  }
  const asCut = (piece: Piece): Piece | Piece[] => recut.get(piece)?.flatMap(asCut) ?? piece;
  return {
    // The sort is stable, so the parts of one paragraph stay in their order.
    pairs: pairs.filter(({ shared }) => shared.length).sort((a, b) => item(a.old, 0).block - item(b.old, 0).block),
    olds: old.pieces.flatMap(asCut),
    news: now.pieces.flatMap(asCut),
  };
}
