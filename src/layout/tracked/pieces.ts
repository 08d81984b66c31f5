// A text as Word tracks it: one row of signs, in which a paragraph's end is a sign like any letter.
//
//   （目的）⏎第1条　この…   →   （ 目 的 ） ¶ 第 1 条 ␣ こ の …

import { editsBetween } from "../../compare/mark/edits.ts";
import { type Block, item } from "../../document/document.ts";
import { layOutBlocks } from "../document-page.ts";
import { byFraction, type Grid, type Paragraph, type Span, type TrackedChange } from "../page.ts";

/** A character, the end of a paragraph, or a whole table. */
export interface Sign extends Pick<Span, "text" | "strong" | "part"> {
  /** The block that it belongs to; for a table, its first row. */
  readonly block: number;
  /** The fraction that it is in, which is told by its identity. */
  readonly fraction?: readonly Span[];
  readonly inLabel?: boolean;
  readonly ends?: Paragraph;
  readonly grid?: Grid;
}

/** A sign of the woven text: of both sides, or of one and then tracked. */
export interface Stitch {
  readonly old?: Sign;
  readonly new?: Sign;
  readonly move?: number;
}

export type Match = readonly [oldAt: number, newAt: number];

export function changeOf({ old, new: now, move }: { old?: unknown; new?: unknown; move?: number }): TrackedChange | undefined {
  if (old !== undefined && now !== undefined) return undefined;
  return { kind: old === undefined ? "inserted" : "deleted", move };
}

export function lettersOf(spans: readonly Span[], block: number): Sign[] {
  return byFraction(spans).flatMap((group) =>
    group.flatMap(({ text, part }) => Array.from(text, (letter) => ({ text: letter, block, part, fraction: part && group }))),
  );
}

/** The blocks as `show` sets them. Each block's signs stand together, even those of a run-in article. */
export function signsOf(blocks: readonly Block[]): Sign[] {
  let next = 0;
  return layOutBlocks(blocks, [...blocks.keys()], 2).flatMap((content): Sign[] => {
    const block = next;
    if (content.type === "grid") {
      next += content.rows.length;
      return [{ text: "", block, grid: content }];
    }
    const { runIn, label: typed } = item(blocks, block);
    if (content.role === "caption") return [...lettersOf(content.spans, block), { text: "", block, ends: content }];
    const body = runIn && block + 1 < blocks.length ? block + 1 : block;
    next = body + 1;
    // A label that is set solid with its caption is the first span.
    const [label, spans] = content.label || !typed ? [content.label, content.spans] : [content.spans[0], content.spans.slice(1)];
    const hasGap = content.label && spans.length > 0 && content.label.text !== "・";
    return [
      ...Array.from(label?.text ?? "", (text) => ({ text, strong: label?.strong, inLabel: true, block })),
      ...(hasGap ? [{ text: content.hang ? "\t" : "　", block }] : []),
      ...lettersOf(spans, body),
      { text: "", block: body, ends: content },
    ];
  });
}

/** The positions at which two lists agree, in order. */
export function agreeing(old: readonly string[], now: readonly string[]): Match[] {
  const matches: Match[] = [];
  let [i, k] = [0, 0];
  const last = { oldFrom: old.length, oldTo: old.length, newTo: now.length };
  // Each is closed off, or the edits would pass over an empty one.
  const closed = (texts: readonly string[]): string[] => texts.map((text) => `${text}\0`);
  for (const { oldFrom, oldTo, newTo } of [...editsBetween({ old: closed(old), new: closed(now) }), last]) {
    for (; i < oldFrom; i++, k++) if (old[i] === now[k]) matches.push([i, k]);
    [i, k] = [oldTo, newTo];
  }
  return matches;
}

/** What stays of two passages: the signs that are not marked and are the very same, so that cosmetic differences are tracked too. */
export function staying(old: readonly Sign[], now: readonly Sign[], marked: ReadonlySet<Sign>): (readonly [Sign, Sign])[] {
  const [olds, news] = [old.filter((sign) => !marked.has(sign)), now.filter((sign) => !marked.has(sign))];
  const keyOf = ({ text, strong }: Sign): string => (strong ? `strong ${text}` : text);
  return agreeing(olds.map(keyOf), news.map(keyOf)).map(([i, k]) => [item(olds, i), item(news, k)]);
}

/** Two lists as one, given what they share in order. Between shared items, the old come before the new. */
export function woven<T>(old: readonly T[], now: readonly T[], shared: Iterable<readonly [T, T]>): { old?: T; new?: T }[] {
  const all: { old?: T; new?: T }[] = [];
  let [i, k] = [0, 0];
  for (const [before, after] of [...shared, []]) {
    for (; i < old.length && old[i] !== before; i++) all.push({ old: old[i] });
    for (; k < now.length && now[k] !== after; k++) all.push({ new: now[k] });
    if (before !== undefined) all.push({ old: old[i++], new: now[k++] });
  }
  return all;
}

/** A fraction that a change touches is set on the line, as a／b, since only Word tracks changes within an equation. */
export function spansOf(stitches: readonly Stitch[]): Span[] {
  const touched = new Set(
    stitches
      .filter(({ old, new: now }) => old?.part !== now?.part)
      .flatMap(({ old, new: now }) => [old?.fraction, now?.fraction]),
  );
  const spans: Span[] = [];
  for (const stitch of stitches) {
    const { text, strong, part: typed } = stitch.new ?? stitch.old ?? { text: "" };
    const part = touched.has(stitch.old?.fraction) || touched.has(stitch.new?.fraction) ? undefined : typed;
    const [tracked, last] = [changeOf(stitch), spans.at(-1)];
    const isAlike = last?.tracked?.kind === tracked?.kind && last?.tracked?.move === tracked?.move;
    if (last && isAlike && last.strong === strong && last.part === part)
      spans[spans.length - 1] = { ...last, text: last.text + text };
    else spans.push({ text, strong, part, tracked });
  }
  return spans;
}
