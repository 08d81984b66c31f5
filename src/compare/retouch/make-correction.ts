// Makes corrections of the reading from what a person points at. `at` is an index among the blocks as they were read, which
// the comparison may since have joined or cut.

import { diffArrays } from "diff";
import { type Block, type Document, item, lineage } from "../../document/document.ts";
import { splitBefore } from "../../document/grouping.ts";
import { fold } from "../../japanese/fold.ts";
import { rememberedFor } from "../../japanese/remembered.ts";
import type { Comparison, Which } from "../comparison.ts";
import { clauseAt } from "./clause.ts";
import { withCorrection } from "./correct.ts";
import { lineOf } from "./restructure.ts";
import type { Correction } from "./retouch.ts";

export const readSide = (comparison: Comparison, which: Which): Document =>
  comparison.retouched?.read[which] ?? comparison[which];

/** For each block of `compared`, the blocks of `read` that it was made from. */
const originsOf = rememberedFor((compared: readonly Block[]) =>
  rememberedFor((read: readonly Block[]): (readonly number[])[] => {
    const origins: number[][] = [];
    let [next, replaced] = [0, [] as number[]];
    for (const { added, removed, count } of diffArrays(read.map(lineOf), compared.map(lineOf))) {
      const taken = added ? [] : Array.from({ length: count }, () => next++);
      if (!added && !removed) origins.push(...taken.map((at) => [at]));
      for (let k = 0; added && k < count; k++) {
        const own = fold(item(compared, origins.length).text);
        const sharing = replaced.filter(
          (at) => own.includes(fold(item(read, at).text)) || fold(item(read, at).text).includes(own),
        );
        origins.push(sharing.length ? sharing : replaced.length ? replaced : [Math.max(0, next - 1)]);
      }
      replaced = removed ? taken : [];
    }
    return origins;
  }),
);

const originsIn = (comparison: Comparison, which: Which, entry: number): readonly number[] =>
  originsOf(comparison[which].blocks)(readSide(comparison, which).blocks)[comparison.entries[entry]?.[which]?.index ?? -1] ?? [];

/** The blocks, as they were read, of one side of some entries. They are in order. */
export function readBlocksOf(comparison: Comparison, which: Which, entries: readonly number[]): number[] {
  const all = entries.flatMap((at) => originsIn(comparison, which, at));
  return [...new Set(all)].sort((a, b) => a - b);
}

export type Amend =
  | { readonly type: "reword"; readonly line: string }
  /** `offset` is in the block's line, with its label. */
  | { readonly type: "split"; readonly offset: number }
  | { readonly type: "join" | "heading" | "paragraph" | "deeper" | "shallower" };

/** The new paragraph is known by this many characters. */
const OPENING = 8;

/** The least part of `was` that must be replaced to give `now`. It is never empty, so that it can be found again. */
function difference(was: string, now: string): { readonly start: number; readonly words: string; readonly to: string } {
  const [old, wanted] = [[...was], [...now]];
  const shorter = Math.min(old.length, wanted.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === wanted[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
  if (head + tail === old.length) [head, tail] = head ? [head - 1, tail] : [0, tail - 1];
  const middle = (letters: readonly string[]): string => letters.slice(head, letters.length - tail).join("");
  return { start: old.slice(0, head).join("").length, words: middle(old), to: middle(wanted) };
}

function correctionFor(blocks: readonly Block[], side: Which, at: number, amend: Amend): Correction | undefined {
  const [block, own] = [item(blocks, at), { side, clause: clauseAt(blocks, at) }];
  const [line, label] = [lineOf(block), lineOf({ ...block, text: "" })];
  const under = (parent: number): Correction => ({
    kind: "nest",
    ...own,
    parent: parent < 0 ? undefined : clauseAt(blocks, parent),
  });
  switch (amend.type) {
    case "reword": {
      if (amend.line === line || !amend.line.trim() || !line) return undefined;
      if (block.text && amend.line.startsWith(label))
        return { kind: "reword", ...own, ...difference(block.text, amend.line.slice(label.length)) };
      const { start, words, to } = difference(line, amend.line);
      const end = Math.max(start + words.length, label.length);
      return {
        kind: "reword",
        ...own,
        words: line.slice(0, end),
        to: line.slice(0, start) + to + line.slice(start + words.length, end),
      };
    }
    case "split": {
      const start = amend.offset - label.length;
      const words = [...block.text.slice(start)].slice(0, OPENING).join("");
      return start >= 0 && words.trim() ? { kind: "split", ...own, words, start } : undefined;
    }
    case "deeper": {
      const before = at ? lineage(blocks, at - 1)[lineage(blocks, at).length - 1] : undefined;
      return before === undefined ? undefined : under(before);
    }
    case "shallower":
      return block.parent < 0 ? undefined : under(item(blocks, block.parent).parent);
    default:
      return { kind: amend.type, ...own };
  }
}

/** What is to be done to one block of one side. */
export interface CorrectionRequest {
  readonly which: Which;
  readonly at: number;
  readonly amend: Amend;
}

/** The corrections for several blocks, each named as those before it have left it. On one side, none but the last may add or remove a block. What cannot be done is passed over. */
export function amendCorrections(comparison: Comparison, amendments: readonly CorrectionRequest[]): Correction[] {
  const read = { old: readSide(comparison, "old"), new: readSide(comparison, "new") };
  return amendments.flatMap(({ which, at, amend }) => {
    const correction = correctionFor(read[which].blocks, which, at, amend);
    const result = correction && withCorrection(read[which], correction);
    if (!result || typeof result === "string") return [];
    read[which] = result;
    return correction;
  });
}

/** A heading or a depth is mostly misread in both files alike. If so, the block that faces this one is corrected with it. */
export function withFacing(comparison: Comparison, own: CorrectionRequest): CorrectionRequest[] {
  const { which, at, amend } = own;
  if (amend.type === "reword" || amend.type === "split" || amend.type === "join") return [own];
  const other = which === "old" ? "new" : "old";
  const entry = [...comparison.entries.keys()].find((one) => originsIn(comparison, which, one).includes(at));
  const [facing] = originsIn(comparison, other, entry ?? -1);
  const formOf = (side: Which, index: number): string => {
    const { blocks } = readSide(comparison, side);
    const isOfDepth = amend.type === "deeper" || amend.type === "shallower";
    return `${item(blocks, index).kind} ${isOfDepth ? lineage(blocks, index).length : ""}`;
  };
  return facing !== undefined && formOf(other, facing) === formOf(which, at) ? [{ which: other, at: facing, amend }, own] : [own];
}

/** The entries whose blocks on a side follow one another. A clause that has moved into a stretch stands far from it on one side. */
function longestStretch(comparison: Comparison, side: Which, entries: readonly number[]): number[] {
  const indexOf = (at: number): number => comparison.entries[at]?.[side]?.index ?? -1;
  const inOrder = entries.filter((at) => indexOf(at) >= 0).sort((a, b) => indexOf(a) - indexOf(b));
  const stretches = splitBefore(inOrder, (at, before) => indexOf(at) > indexOf(before) + 1);
  return stretches.sort((a, b) => b.length - a.length)[0] ?? [];
}

function stretchOf(blocks: readonly Block[], side: Which, first: number, last: number, name: string): Correction {
  const through = last > first ? clauseAt(blocks, last) : undefined;
  return { kind: "exclude", side, clause: clauseAt(blocks, first), through, name, blocks: last + 1 - first };
}

/** Excludes one side of some entries, with all that is under them. A part of a table of contents stands for the whole of it. */
export function exclusion(comparison: Comparison, side: Which, entries: readonly number[], name: string): Correction | undefined {
  const read = readSide(comparison, side);
  const [{ blocks }, own] = [read, readBlocksOf(comparison, side, longestStretch(comparison, side, entries))];
  let [first, last] = [own[0], own.at(-1)];
  if (first === undefined || last === undefined) return undefined;
  const inContents = (at: number, beside: number): boolean => [at, beside].every((one) => blocks[one]?.kind === "contents");
  while (inContents(first, first - 1)) first--;
  // The name of a site may stand as a heading over the title.
  const isUnder = (at: number, top: number): boolean =>
    at < blocks.length && blocks[at]?.kind !== "title" && lineage(blocks, at).includes(top);
  for (const top = last; inContents(last, last + 1) || isUnder(last + 1, top); ) last++;
  const made = stretchOf(blocks, side, first, last, name);
  return typeof withCorrection(read, made) === "string" ? undefined : made;
}

/** Excludes every picture of one side. A PDF may hold one figure as many pictures, which then match nothing in the other file. */
export function pictureExclusions(comparison: Comparison, side: Which, name: string): Correction[] {
  let read = readSide(comparison, side);
  const pictures = [...read.blocks.keys()].filter((at) => read.blocks[at]?.digest && !read.blocks[at].cells);
  // The last goes first, so that the others keep their indexes.
  return splitBefore(pictures, (at, before) => at > before + 1)
    .reverse()
    .flatMap((run) => {
      const made = stretchOf(read.blocks, side, item(run, 0), item(run, run.length - 1), name);
      const result = withCorrection(read, made);
      if (typeof result === "string") return [];
      read = result;
      return made;
    });
}
