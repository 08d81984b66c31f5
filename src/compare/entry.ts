// One pair of blocks, or one block without a partner, as an entry of the comparison: its marks and its kinds.

import { type Block, isNumbered, item } from "../document/document.ts";
import { labelKey } from "../document/label.ts";
import { cellTexts } from "../document/row.ts";
import type { Range } from "../japanese/range.ts";
import { boundValues, type Explained, withCauses } from "./causes.ts";
import { type Entry, KINDS, type Kind, runsOf, type Side } from "./comparison.ts";
import { type Mark, type MarkOptions, marksBetween } from "./mark/marks.ts";
import type { Move } from "./moved.ts";
import type { Pairing, Tree } from "./pair/tree.ts";

const NO_MARKS: readonly Range[] = [];
const isMark = (range: Range): boolean => range.end > range.start;

export function markedWhole(tree: Tree, index: number): Side {
  const block = tree.block(index);
  return { index, block, labelChanged: true, marks: [{ start: 0, end: block.text.length }] };
}

const unmarked = (side: Side): string =>
  side.marks.length ? runsOf(side).reduce((text, run) => (run.changed ? text : text + run.text), "") : side.block.text;

/** Whether different cells are merged. That changes what a figure applies to, even if no word changes. */
function mergesDiffer(old: Block, now: Block): boolean {
  return (
    old.cells?.length === now.cells?.length &&
    !!old.cells?.some((cell, at) => cell.merged !== now.cells?.[at]?.merged && !cell.text && !now.cells?.[at]?.text)
  );
}

const heads = new WeakMap<Tree, readonly number[]>();

/** The cells of the first row of the table that a row is in. */
function headOf(tree: Tree, row: number): string[] {
  const { blocks } = tree;
  let first = 0;
  const firsts =
    heads.get(tree) ?? blocks.map(({ opensTable }, at) => (first = opensTable || !blocks[at - 1]?.cells ? at : first));
  heads.set(tree, firsts);
  return cellTexts(tree.block(item(firsts, row)));
}

/** Whether one side starts a new paragraph after this pair where the other runs on, and no label shows it. */
function breaksDifferently({ old, new: now }: Pairing, a: number): boolean {
  const [before, after] = [old.blocks[a + 1], now.blocks[old.partner(a) + 1]];
  return before?.continues !== after?.continues && old.partner(a + 1) === old.partner(a) + 1 && !before?.label && !after?.label;
}

/** A break has no width, so the full stop before it is marked. */
function withLastCharacter(marks: readonly Mark[], old: Block, now: Block): readonly Mark[] {
  const [oldEnd, newEnd, last] = [old.text.trimEnd().length, now.text.trimEnd().length, marks.at(-1)];
  if (last && (last.old.end >= oldEnd || last.new.end >= newEnd)) return marks;
  return [...marks, { old: { start: oldEnd - 1, end: oldEnd }, new: { start: newEnd - 1, end: newEnd } }];
}

/** The marks between the old block `a` and its partner. */
export function marksOf({ old, new: now }: Pairing, a: number, options: MarkOptions): readonly Mark[] {
  const b = old.partner(a);
  const [before, after] = [old.block(a), now.block(b)];
  return marksBetween(before, after, { ...options, heads: before.cells && { old: headOf(old, a), new: headOf(now, b) } });
}

export function pairedEntry(
  pairing: Pairing,
  a: number,
  move: Move | undefined,
  inWords: readonly Mark[],
  strict: boolean,
  citations?: Explained,
): Entry {
  const b = pairing.old.partner(a);
  const before = pairing.old.block(a);
  const after = pairing.new.block(b);
  const sameLabel = before.label?.text === after.label?.text;
  const relabelled = !sameLabel && labelKey(before.label) !== labelKey(after.label);
  const renumbered = relabelled && (isNumbered(before) || isNumbered(after));
  const differs = pairing.old.key(a) !== pairing.new.key(b);
  const marks = breaksDifferently(pairing, a) ? withLastCharacter(inWords, before, after) : inWords;
  const labelChanged = relabelled || (strict && !sameLabel);
  const old: Side = {
    index: a,
    block: before,
    labelChanged,
    marks: marks.length ? marks.map((mark) => mark.old).filter(isMark) : NO_MARKS,
  };
  const now: Side = {
    index: b,
    block: after,
    labelChanged,
    marks: marks.length ? marks.map((mark) => mark.new).filter(isMark) : NO_MARKS,
  };
  const moved = move !== undefined;
  const edited =
    marks.length > 0 || (labelChanged && !renumbered) || (!!before.cells && (differs || mergesDiffer(before, after)));
  const holds: Partial<Record<Kind, boolean>> = { renumbered, moved, edited };
  const kinds = renumbered || moved || edited ? KINDS.filter((kind) => holds[kind]) : [];
  const cosmetic = (!sameLabel && !labelChanged) || unmarked(old) !== unmarked(now);
  const entry = { kinds, old, new: now, cosmetic, move, displaced: pairing.old.displaced[a] === 1 };
  return differs && (before.bindings || citations)
    ? withCauses(entry, [boundValues(before, after), ...(citations ? [citations] : [])])
    : entry;
}
