// Two documents to a Comparison: pair first, then mark.

import type { Document } from "../document/document.ts";
import { distinct } from "../document/finding.ts";
import { followCitations } from "./citations/follow.ts";
import type { Comparison, Entry } from "./comparison.ts";
import { markedWhole, marksOf, pairedEntry } from "./entry.ts";
import { leftOutChanged } from "./left-out.ts";
import type { Mark } from "./mark/marks.ts";
import { type MarkedPair, markingAlike } from "./mark/recurring.ts";
import { moveOf } from "./moved.ts";
import { entryOrder } from "./pair/order.ts";
import { pair } from "./pair/pair.ts";
import { reflow } from "./pair/reflow.ts";
import { withSameReading } from "./pair/same-reading.ts";
import { cutAtSentences } from "./pair/sentences.ts";
import { cutStackedRows } from "./pair/stacked-rows.ts";
import { type Pairing, treeOf, UNPAIRED } from "./pair/tree.ts";
import { retouched } from "./retouch/apply.ts";
import { corrected } from "./retouch/correct.ts";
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

type Paired = readonly [old: Document, now: Document, pairing: Pairing];

const paired = (old: Document, now: Document): Paired => [old, now, pair(treeOf(old), treeOf(now))];

/** Pairs the documents. In the ones that it gives back, lines are joined and paragraphs are cut to match the other side. */
const pairedAcrossBreaks = (old: Document, now: Document): Paired =>
  paired(...cutAtSentences(...withSameReading(...reflow(...cutStackedRows(old, now)))));

/** The marks of every pair that differs, by its old block. */
function allMarks(pairing: Pairing, strict: boolean, known?: KnownMarks): Map<number, readonly Mark[]> {
  const { old, new: now } = pairing;
  const pairs = new Map<number, MarkedPair>();
  old.partners.forEach((b, a) => {
    if (b === UNPAIRED || (old.key(a) === now.key(b) && !(strict && old.block(a).text !== now.block(b).text))) return;
    const marks = known?.get(`${a} ${b}`) ?? marksOf(pairing, a, { strict });
    known?.set(`${a} ${b}`, marks);
    pairs.set(a, { old: old.block(a).text, new: now.block(b).text, marks });
  });
  const alike = markingAlike([...pairs.values()]);
  return new Map(Array.from(pairs, ([a, marked]) => [a, alike(marked)]));
}

function comparisonOf(
  oldDocument: Document,
  newDocument: Document,
  [old, now, pairing]: Paired,
  strict: boolean,
  known?: KnownMarks,
): Comparison {
  const marks = allMarks(pairing, strict, known);
  const followed = followCitations(pairing, now);
  // The old file's pictures are either in the new file too, or are shown as removed.
  const ofOld = oldDocument.findings.filter(({ code }) => code !== "uncompared-content");
  const findings = distinct([...ofOld, ...newDocument.findings, ...leftOutChanged(old, now, pairing)]);
  const entries = entryOrder(pairing).map(([a, b]): Entry => {
    if (a === UNPAIRED) return { kinds: ["added"], new: markedWhole(pairing.new, b) };
    if (b === UNPAIRED) return { kinds: ["removed"], old: markedWhole(pairing.old, a) };
    return pairedEntry(pairing, a, moveOf(pairing, a, old, now), marks.get(a) ?? [], strict, followed[b]?.explained);
  });
  return { old, new: now, entries, pairing, parameters: [], formulas: [], findings };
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
  const find = keepBreaks ? paired : pairedAcrossBreaks;
  if (!retouches) return comparisonOf(oldDocument, newDocument, find(oldDocument, newDocument), strict);
  const read = corrected(oldDocument, newDocument, retouches);
  const [kept, options] = [cache.get(read.old), `${strict} ${keepBreaks}`];
  const cached: Cached =
    kept?.now === read.new && kept.options === options
      ? kept
      : { now: read.new, options, found: find(read.old, read.new), marks: new Map() };
  cache.set(read.old, cached);
  const [old, now, pairing] = cached.found;
  const manualPairs = retouches.flatMap((retouch) => manualPairOf(old.blocks, now.blocks, retouch) ?? []);
  if (cached.latest?.manualPairs !== JSON.stringify(manualPairs))
    cached.latest = {
      manualPairs: JSON.stringify(manualPairs),
      comparison: comparisonOf(read.old, read.new, [old, now, overruled(pairing, manualPairs)], strict, cached.marks),
    };
  return retouched(cached.latest.comparison, retouches, strict, read);
}
