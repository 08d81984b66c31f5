// Cuts a text into the pieces that Word tracks. The end of a paragraph is a piece, just as a run of characters is. A run is
// cut only where the two texts part, since a piece for every character of a long text would not fit in memory.
//
//   （目的）⏎第1条　この規約は…   →   （目的） ¶ 第1条 ␣ この規約は… ¶

import { editsBetween } from "../../compare/mark/edits.ts";
import { type Block, item } from "../../document/document.ts";
import { splitBefore } from "../../document/grouping.ts";
import { layOutBlocks } from "../document-page.ts";
import { byFraction, type Grid, type Paragraph, type Span, type TrackedChange } from "../page.ts";

/** A run of characters, the end of a paragraph, or a whole table. */
export interface Piece extends Pick<Span, "text" | "strong" | "part"> {
  /** The index of the block that the piece belongs to. For a table, this is its first row. */
  readonly block: number;
  /** The spans of the fraction that the piece is in. Pieces of the same fraction hold the very same array. */
  readonly fraction?: readonly Span[];
  readonly inLabel?: boolean;
  /** If the piece is the end of a paragraph, this is the paragraph. */
  readonly ends?: Paragraph;
  readonly grid?: Grid;
}

/** One place in the interleaved text. If only one side has a piece there, it is a tracked change. */
export interface Slot {
  readonly old?: Piece;
  readonly new?: Piece;
  readonly move?: number;
}

export type Match = readonly [oldAt: number, newAt: number];

export function changeOf({ old, new: now, move }: { old?: unknown; new?: unknown; move?: number }): TrackedChange | undefined {
  if (old !== undefined && now !== undefined) return undefined;
  return { kind: old === undefined ? "inserted" : "deleted", move };
}

export function piecesOfSpans(spans: readonly Span[], block: number): Piece[] {
  return byFraction(spans).flatMap((group) =>
    group.flatMap(({ text, part }) => (text ? { text, block, part, fraction: part && group } : [])),
  );
}

/** A new piece for each character of a run. A paragraph's end or a table stays the piece that it is. */
export function lettersOf(piece: Piece): Piece[] {
  const { text, block, strong, part, fraction, inLabel } = piece;
  return text ? Array.from(text, (letter) => ({ text: letter, block, strong, part, fraction, inLabel })) : [piece];
}

/** Whether `piece` may be part of one run with the piece before it. It may if both are missing. */
function continues(piece: Piece | undefined, before: Piece | undefined): boolean {
  if (!piece?.text || !before?.text) return piece === before;
  return (
    piece.block === before.block &&
    piece.strong === before.strong &&
    piece.part === before.part &&
    piece.fraction === before.fraction
  );
}

/** Joins neighbouring slots that differ in nothing but their characters. */
export function joined(slots: readonly Slot[]): Slot[] {
  const runs = splitBefore(slots, (slot, before) => !continues(slot.old, before.old) || !continues(slot.new, before.new));
  return runs.map((run) => {
    const { old, new: now } = item(run, 0);
    const text = run.map((slot) => (slot.old ?? slot.new)?.text).join("");
    return { old: old && { ...old, text }, new: now && { ...now, text } };
  });
}

/** Cuts the blocks, laid out as `show` does it, into pieces. A block's pieces stay together, even in a run-in article. */
export function piecesOf(blocks: readonly Block[]): Piece[] {
  let next = 0;
  return layOutBlocks(blocks, [...blocks.keys()], 2).flatMap((content): Piece[] => {
    const block = next;
    if (content.type === "grid") {
      next += content.rows.length;
      return [{ text: "", block, grid: content }];
    }
    const { runIn, label: typed } = item(blocks, block);
    if (content.role === "caption") return [...piecesOfSpans(content.spans, block), { text: "", block, ends: content }];
    const body = runIn && block + 1 < blocks.length ? block + 1 : block;
    next = body + 1;
    // In a heading such as 第3条（目的）, the label is the first span.
    const [label, spans] = content.label || !typed ? [content.label, content.spans] : [content.spans[0], content.spans.slice(1)];
    const hasGap = content.label && spans.length > 0 && content.label.text !== "・";
    return [
      ...(label?.text ? [{ text: label.text, strong: label.strong, inLabel: true, block }] : []),
      ...(hasGap ? [{ text: content.hang ? "\t" : "　", block }] : []),
      ...piecesOfSpans(spans, body),
      { text: "", block: body, ends: content },
    ];
  });
}

/** The positions at which two lists agree, in order. */
export function matchingPositions(old: readonly string[], now: readonly string[]): Match[] {
  const matches: Match[] = [];
  let [i, k] = [0, 0];
  const last = { oldFrom: old.length, oldTo: old.length, newTo: now.length };
  // Each text gets an end marker, because `editsBetween` would skip an empty text such as a paragraph end.
  const closed = (texts: readonly string[]): string[] => texts.map((text) => `${text}\0`);
  for (const { oldFrom, oldTo, newTo } of [...editsBetween({ old: closed(old), new: closed(now) }), last]) {
    for (; i < oldFrom; i++, k++) if (old[i] === now[k]) matches.push([i, k]);
    [i, k] = [oldTo, newTo];
  }
  return matches;
}

export const keyOf = ({ text, strong }: Piece): string => (strong ? `strong ${text}` : text);

/** Pairs the pieces that are unmarked and exactly equal in two passages. So cosmetic differences are tracked too. */
export function sharedPieces(
  old: readonly Piece[],
  now: readonly Piece[],
  marked: ReadonlySet<Piece>,
): (readonly [Piece, Piece])[] {
  const [olds, news] = [old.filter((piece) => !marked.has(piece)), now.filter((piece) => !marked.has(piece))];
  return matchingPositions(olds.map(keyOf), news.map(keyOf)).map(([i, k]) => [item(olds, i), item(news, k)]);
}

/** Makes one list of two, given their shared items in order. Between shared items, old items come before new ones. */
export function interleaved<T>(old: readonly T[], now: readonly T[], shared: Iterable<readonly [T, T]>): { old?: T; new?: T }[] {
  const all: { old?: T; new?: T }[] = [];
  let [i, k] = [0, 0];
  for (const [before, after] of [...shared, []]) {
    for (; i < old.length && old[i] !== before; i++) all.push({ old: old[i] });
    for (; k < now.length && now[k] !== after; k++) all.push({ new: now[k] });
    if (before !== undefined) all.push({ old: old[i++], new: now[k++] });
  }
  return all;
}

/** A fraction with a change in it is printed in a row, as a／b, because only Word tracks changes inside an equation. */
export function spansOf(slots: readonly Slot[]): Span[] {
  const touched = new Set(
    slots.filter(({ old, new: now }) => old?.part !== now?.part).flatMap(({ old, new: now }) => [old?.fraction, now?.fraction]),
  );
  const spans: Span[] = [];
  for (const slot of slots) {
    const { text, strong, part: typed } = slot.new ?? slot.old ?? { text: "" };
    const part = touched.has(slot.old?.fraction) || touched.has(slot.new?.fraction) ? undefined : typed;
    const [tracked, last] = [changeOf(slot), spans.at(-1)];
    const isAlike = last?.tracked?.kind === tracked?.kind && last?.tracked?.move === tracked?.move;
    if (last && isAlike && last.strong === strong && last.part === part)
      spans[spans.length - 1] = { ...last, text: last.text + text };
    else spans.push({ text, strong, part, tracked });
  }
  return spans;
}
