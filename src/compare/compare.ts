// Two documents to a Comparison: pair first, then mark.

import type { Block, Document } from "../document/document.ts";
import { isNumbered, item } from "../document/document.ts";
import { distinct } from "../document/finding.ts";
import { labelKey } from "../document/label.ts";
import { cellTexts } from "../document/row.ts";
import type { Range } from "../japanese/range.ts";
import { boundValues, type Explained, withCauses } from "./causes.ts";
import { captionsInChanges } from "./citations/captions.ts";
import { followerOf } from "./citations/follow.ts";
import { type Comparison, type Entry, KINDS, type Kind, runsOf, type Side } from "./comparison.ts";
import { leftOutChanged } from "./left-out.ts";
import { type Mark, marksBetween } from "./mark/marks.ts";
import { type Depth, entryOrder, movedBlocks } from "./pair/order.ts";
import { pair } from "./pair/pair.ts";
import { closeBreaks, reflow } from "./pair/reflow.ts";
import { piecesIn } from "./pair/split.ts";
import { type Pairing, type Tree, treeOf, UNPAIRED } from "./pair/tree.ts";
import { retouched } from "./retouch/apply.ts";
import { manualPairOf, overruled } from "./retouch/pairs.ts";
import type { Retouch } from "./retouch/retouch.ts";

export interface CompareOptions {
  /** Mark cosmetic differences too. */
  readonly strict?: boolean;
  /** Never join blocks over a line break, so that indices stay those of the documents given. */
  readonly keepBreaks?: boolean;
  /** If this is given, even empty, the pairing is cached for the next call with the same two documents. */
  readonly retouches?: readonly Retouch[];
}

/** Marks that have been worked out, by the indices of the two blocks. */
type KnownMarks = Map<string, readonly Mark[]>;

const NO_MARKS: readonly Range[] = [];
const isMark = (range: Range): boolean => range.end > range.start;

function markedWhole(tree: Tree, index: number): Side {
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

function pairedEntry(
  pairing: Pairing,
  a: number,
  moved: boolean,
  strict: boolean,
  citations?: Explained,
  known?: KnownMarks,
): Entry {
  const b = pairing.old.partner(a);
  const before = pairing.old.block(a);
  const after = pairing.new.block(b);
  const sameLabel = before.label?.text === after.label?.text;
  const relabelled = !sameLabel && labelKey(before.label) !== labelKey(after.label);
  const renumbered = relabelled && (isNumbered(before) || isNumbered(after));
  const differs = pairing.old.key(a) !== pairing.new.key(b);
  const marks =
    differs || (strict && before.text !== after.text)
      ? (known?.get(`${a} ${b}`) ??
        marksBetween(before, after, strict, before.cells && { old: headOf(pairing.old, a), new: headOf(pairing.new, b) }))
      : [];
  if (marks.length) known?.set(`${a} ${b}`, marks);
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
  const edited =
    marks.length > 0 || (labelChanged && !renumbered) || (!!before.cells && (differs || mergesDiffer(before, after)));
  const holds: Partial<Record<Kind, boolean>> = { renumbered, moved, edited };
  const kinds = renumbered || moved || edited ? KINDS.filter((kind) => holds[kind]) : [];
  const cosmetic = (!sameLabel && !labelChanged) || unmarked(old) !== unmarked(now);
  const entry = { kinds, old, new: now, cosmetic };
  return differs && (before.bindings || citations)
    ? withCauses(entry, [boundValues(before, after), ...(citations ? [citations] : [])])
    : entry;
}

function depthOf(old: Document, now: Document): Depth {
  return (old.format ?? "markdown") === (now.format ?? "markdown") && old.format !== "pdf" ? "stated" : "numbered";
}

type Paired = readonly [old: Document, now: Document, pairing: Pairing];

const paired = (old: Document, now: Document): Paired => [old, now, pair(treeOf(old), treeOf(now))];

/** Pairs the documents. In the ones that it gives back, paragraphs are joined where the other side has them as one. */
function pairedAcrossBreaks(oldDocument: Document, newDocument: Document): Paired {
  const [old, now, pairing] = paired(...reflow(oldDocument, newDocument));
  const [merged, split] = [piecesIn(pairing.old, pairing.new), piecesIn(pairing.new, pairing.old)];
  return merged.size || split.size ? paired(closeBreaks(old, merged, now), closeBreaks(now, split, old)) : [old, now, pairing];
}

function comparisonOf(
  oldDocument: Document,
  newDocument: Document,
  [old, now, pairing]: Paired,
  strict: boolean,
  known?: KnownMarks,
): Comparison {
  const moved = movedBlocks(pairing, depthOf(old, now));
  const follow = followerOf(pairing, newDocument.name, { severity: "warning" });
  const findings = distinct([...oldDocument.findings, ...newDocument.findings, ...leftOutChanged(old, now, pairing)]);
  const entries = entryOrder(pairing, moved).map(([a, b]): Entry => {
    if (a === UNPAIRED) return { kinds: ["added"], new: markedWhole(pairing.new, b) };
    if (b === UNPAIRED) return { kinds: ["removed"], old: markedWhole(pairing.old, a) };
    const followed = follow(a, b);
    if (followed) findings.push(...followed.findings);
    return pairedEntry(pairing, a, moved.has(a), strict, followed?.explained, known);
  });
  return {
    old,
    new: now,
    entries,
    parameters: [],
    formulas: [],
    findings: [...findings, ...captionsInChanges({ ...now, blocks: pairing.new.blocks }, entries, findings)],
  };
}

/** The work that is cached for two documents while they are retouched, so that they are paired and marked only once. */
interface Cached {
  readonly now: Document;
  readonly options: string;
  readonly found: Paired;
  readonly marks: KnownMarks;
  latest?: { readonly manualPairs: string; readonly comparison: Comparison };
}

/** The key is the old document. */
const cache = new WeakMap<Document, Cached>();

export function compareDocuments(
  oldDocument: Document,
  newDocument: Document,
  { strict = false, keepBreaks = false, retouches }: CompareOptions = {},
): Comparison {
  const find = (): Paired => (keepBreaks ? paired : pairedAcrossBreaks)(oldDocument, newDocument);
  if (!retouches) return comparisonOf(oldDocument, newDocument, find(), strict);
  const [kept, options] = [cache.get(oldDocument), `${strict} ${keepBreaks}`];
  const cached: Cached =
    kept?.now === newDocument && kept.options === options ? kept : { now: newDocument, options, found: find(), marks: new Map() };
  cache.set(oldDocument, cached);
  const [old, now, pairing] = cached.found;
  const manualPairs = retouches.flatMap((retouch) => manualPairOf(old.blocks, now.blocks, retouch) ?? []);
  if (cached.latest?.manualPairs !== JSON.stringify(manualPairs))
    cached.latest = {
      manualPairs: JSON.stringify(manualPairs),
      comparison: comparisonOf(oldDocument, newDocument, [old, now, overruled(pairing, manualPairs)], strict, cached.marks),
    };
  return retouched(cached.latest.comparison, retouches, strict);
}
