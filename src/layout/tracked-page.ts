// Lays out the full text with tracked changes. Both texts are laid out as `show` does it, and then interleaved piece by piece
// (see tracked/pieces.ts). So rejecting all changes always gives the old text, and accepting them gives the new one. The
// comparison decides only which pieces the two texts share.

import { type Comparison, SIDES, type Which } from "../compare/comparison.ts";
import { heaviestIncreasing } from "../compare/sequence.ts";
import { type Document, item } from "../document/document.ts";
import { titleOf } from "../document/title.ts";
import type { Content, Grid, Page, Paragraph } from "./page.ts";
import { whollyTracked } from "./tracked/grid.ts";
import { type OriginalText, type PassagePair, passagePairsOf } from "./tracked/passages.ts";
import { changeOf, interleaved, type Piece, piecesOf, type Slot, spansOf } from "./tracked/pieces.ts";

export interface TrackedOptions {
  readonly author?: string;
  readonly title?: string;
}

/** A passage that the comparison calls moved has almost no weight, so it stays in place only if no other must move. */
const WEIGHT_OF_MOVED = 1e-6;

const pieceOf = (slot: Slot): Piece | undefined => slot.new ?? slot.old;
const isTable = (slot: Slot): boolean => !!pieceOf(slot)?.grid;

/** Numbers the moves. Passages that are neighbours on both sides count as one move. Word cannot move a table. */
function movesOf(pairs: readonly PassagePair[]): Map<Piece, number> {
  const moves = new Map<Piece, number>();
  let count = 0;
  pairs.forEach((pair, at) => {
    const follows = (which: Which): boolean => (pairs[at - 1]?.[which].at(-1)?.block ?? -2) + 1 === pair[which][0]?.block;
    if (!SIDES.every(follows)) count++;
    for (const piece of pair.shared.flat()) moves.set(piece, count);
  });
  return moves;
}

/** Keeps a deletion at the start of a line on that line, below any whole lines inserted above: [-第6条][+第7条] 管理. */
function withLinesWhole(given: readonly Slot[]): Slot[] {
  const slots = [...given];
  const closes = (slot: Slot): boolean => !!pieceOf(slot)?.ends || isTable(slot);
  for (let start = 0; start < slots.length; start++) {
    if (start > 0 && !closes(item(slots, start - 1))) continue;
    let middle = start;
    while (slots[middle] && !slots[middle]?.new && !closes(item(slots, middle))) middle++;
    let end = middle;
    for (let at = middle; middle > start && slots[at] && !slots[at]?.old; at++) if (closes(item(slots, at))) end = at + 1;
    [...slots.slice(middle, end), ...slots.slice(start, middle)].forEach((slot, k) => {
      slots[start + k] = slot;
    });
  }
  return slots;
}

/** A line cannot continue across a table that only the other side has, so its start is moved to after the table. */
function withLinesAfterTables(slots: readonly Slot[]): Slot[] {
  const cleared: Slot[] = [];
  let waiting: Slot[] = [];
  for (const slot of slots) {
    if (!isTable(slot)) {
      cleared.push(...waiting, slot);
      waiting = [];
      continue;
    }
    for (const which of SIDES.filter((side) => !slot[side])) {
      const line = cleared.splice(cleared.findLastIndex((one) => one[which]?.ends || isTable(one)) + 1);
      const other = which === "old" ? "new" : "old";
      for (const { move, [which]: own, [other]: others } of line) {
        if (own) waiting.push({ [which]: own, move });
        if (others) cleared.push({ [other]: others, move });
      }
    }
    cleared.push(slot);
  }
  return cleared;
}

/**
 * When one side adds paragraphs after a shared paragraph end, moves that end behind them: A¶[B¶] → A[¶B]¶. Two cases need
 * this. At the end of the file, the last paragraph end cannot be removed. After a line that ends with a change of the same
 * kind, LibreOffice would read both changes and the shared end between them as one change.
 */
function withEndsDeferred(given: readonly Slot[]): Slot[] {
  const slots = [...given];
  for (let at = 0; at < slots.length; at++) {
    const end = item(slots, at);
    if (!end.old?.ends || !end.new?.ends) continue;
    const [own, other] = slots[at + 1]?.old ? (["old", "new"] as const) : (["new", "old"] as const);
    const isOwn = (slot: Slot | undefined): boolean => !!slot && !slot[other] && !isTable(slot);
    let last = at;
    for (let k = at + 1; isOwn(slots[k]); k++) if (item(slots, k)[own]?.ends) last = k;
    if (last === at || !(isOwn(slots[at - 1]) || last === slots.length - 1)) continue;
    slots[at] = { [own]: end[own] };
    slots[last] = { [own]: item(slots, last)[own], [other]: end[other] };
  }
  return slots;
}

/** If the two sides end the file with different paragraphs, makes them share the last paragraph end anyway. */
function sharingLastEnd(slots: readonly Slot[]): readonly Slot[] {
  const at = slots.findLastIndex((slot) => slot.old || isTable(slot));
  const [end, last] = [slots[at], slots.at(-1)];
  if (!end?.old?.ends || end.new || !last?.new?.ends) return slots;
  return [...slots.slice(0, at), ...slots.slice(at + 1, -1), { old: end.old, new: last.new }];
}

/** Returns a paragraph's format for use when its label has become one of its spans. */
const formatWithoutLabel = (paragraph: Paragraph): Paragraph => ({
  ...paragraph,
  label: undefined,
  hang: paragraph.hang ?? (paragraph.label ? 1 : 0),
});
const formatKey = ({ role, level, indent, hang }: Paragraph): string => [role, level, indent, hang].join();

function contentsOf(slots: readonly Slot[], grids: ReadonlyMap<Piece | undefined, Grid | undefined>): Content[] {
  let start = 0;
  return slots.flatMap((slot, at): Content[] => {
    const { grid, ends } = pieceOf(slot) ?? {};
    if (!grid && !ends) return [];
    const line = slots.slice(start, at);
    // LibreOffice keeps a moved paragraph end if part of its line stays, so such an end is tracked as inserted or deleted.
    const tracked = changeOf(line.every(changeOf) ? slot : { ...slot, move: undefined });
    start = at + 1;
    if (grid) return [grids.get(slot.new) ?? whollyTracked(grid, tracked)];
    const [former, set] = [slot.old?.ends, ends].map((paragraph) => paragraph && formatWithoutLabel(paragraph));
    return set
      ? [{ ...set, spans: spansOf(line), tracked, former: former && formatKey(former) !== formatKey(set) ? former : undefined }]
      : [];
  });
}

/** `comparison` compares `old` with `now`. Its own copies of them may differ, because it joins split paragraphs. */
export function layOutTracked(old: Document, now: Document, comparison: Comparison, options: TrackedOptions = {}): Page {
  const textOf = ({ blocks }: Document): OriginalText => ({ blocks, pieces: piecesOf(blocks) });
  const { pairs, olds, news } = passagePairsOf(comparison, textOf(old), textOf(now));
  const places = new Map(news.map((piece, at) => [piece, at]));
  const inPlace = new Set(
    heaviestIncreasing(
      pairs.map((pair) => places.get(item(pair.new, 0)) ?? 0),
      (at) => (item(pairs, at).moved ? WEIGHT_OF_MOVED : 1),
    ).map((at) => item(pairs, at)),
  );
  const moves = movesOf(pairs.filter((pair) => !inPlace.has(pair) && !pair.grid));
  const slots = interleaved(
    olds,
    news,
    [...inPlace].flatMap(({ shared }) => shared),
  ).map((slot): Slot => {
    const piece = pieceOf(slot);
    return piece && moves.has(piece) ? { ...slot, move: moves.get(piece) } : slot;
  });
  const grids = new Map([...inPlace].map((pair) => [pair.new[0], pair.grid]));
  return {
    title: options.title ?? titleOf(now) ?? now.name,
    trackedBy: options.author?.trim() || "yakkan",
    nodes: contentsOf(withEndsDeferred(sharingLastEnd(withLinesAfterTables(withLinesWhole(slots)))), grids),
  };
}
