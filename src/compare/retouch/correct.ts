// Applies the corrections of the reading to two documents, before they are compared. Each correction names its block as the
// corrections before it have left it.

import { type Document, item } from "../../document/document.ts";
import { withText } from "../../document/row.ts";
import { rememberedFor } from "../../japanese/remembered.ts";
import { findClause, findWords } from "./clause.ts";
import {
  asHeading,
  asParagraph,
  blocksOfLine,
  documentOf,
  endOfClause,
  lineOf,
  openBefore,
  type Placed,
  placedBlocks,
  shifted,
  withoutLayout,
  withoutTable,
} from "./restructure.ts";
import { type Correction, type Exclusion, isCorrection, type Lapse, type Retouch } from "./retouch.ts";

export interface Corrected {
  readonly old: Document;
  readonly new: Document;
  readonly lapses: ReadonlyMap<Retouch, Lapse>;
}

/** A stretch may grow by this share and still be what was excluded. More than that may be terms that a new draft has put there. */
const MOST_GROWTH = 0.2;

function excluded(document: Document, placed: readonly Placed[], at: number, { through, blocks }: Exclusion): Placed[] | Lapse {
  const last = through ? findClause(document.blocks, through) : at;
  if (last === undefined || last < at) return "missing";
  const count = last + 1 - at;
  if (count === placed.length || count > Math.ceil((blocks ?? count) * (1 + MOST_GROWTH))) return "grown";
  return placed.toSpliced(at, count);
}

function joined(placed: readonly Placed[], at: number): Placed[] | Lapse {
  const [first, second] = [placed[at - 1], item(placed, at)];
  if (!first || first.block.cells || second.block.cells || first.block.digest || second.block.digest) return "edited";
  const text = first.block.text + (second.block.label?.text ?? "") + second.block.text;
  const whole = { ...first, block: { ...withoutLayout(first.block), text }, from: [...first.from, ...second.from] };
  return shifted(placed, at + 1, endOfClause(placed, at), Math.min(0, first.depth - second.depth)).toSpliced(at - 1, 2, whole);
}

function reworded(placed: readonly Placed[], at: number, correction: Extract<Correction, { words: string }>): Placed[] | Lapse {
  const own = item(placed, at);
  const [line, label] = [lineOf(own.block), lineOf({ ...own.block, text: "" })];
  // The label is left out of the search, since a new draft may have numbered the block anew.
  const { words, start, clause } = correction;
  const range = findWords(own.block.text, clause.text, words, start);
  const inLine = range ? { start: range.start + label.length, end: range.end + label.length } : undefined;
  const found = inLine ?? (start === undefined && line.startsWith(words) ? { start: 0, end: words.length } : undefined);
  if (!found) return "edited";
  const keepingLabel = (text: string): Placed => ({
    ...own,
    block: withText(withoutLayout(own.block), text.slice(label.length)),
  });
  if (correction.kind === "reword") {
    const text = line.slice(0, found.start) + correction.to + line.slice(found.end);
    return placed.toSpliced(
      at,
      1,
      ...(inLine && (label || found.start) ? [keepingLabel(text)] : blocksOfLine(placed, at, own, text)),
    );
  }
  if (own.block.cells || !found.start) return "edited";
  const first = placed.with(at, keepingLabel(line.slice(0, found.start).trimEnd()));
  const depth = own.depth + Number(!!own.block.label || own.block.kind === "heading");
  const like: Placed = { block: { ...own.block, kind: "paragraph", digest: undefined }, depth, from: [] };
  return first.toSpliced(at + 1, 0, ...blocksOfLine(first, at + 1, like, line.slice(found.start).trimStart()));
}

function changed(document: Document, correction: Correction): Placed[] | Lapse {
  const at = findClause(document.blocks, correction.clause);
  if (at === undefined) return "missing";
  const placed = placedBlocks(document);
  const { block, depth } = item(placed, at);
  switch (correction.kind) {
    case "exclude":
      return excluded(document, placed, at, correction);
    case "join":
      return joined(placed, at);
    case "reword":
    case "split":
      return reworded(placed, at, correction);
    case "heading":
      return block.cells ? "edited" : block.kind === "heading" ? placed : asHeading(placed, at);
    case "paragraph":
      return block.cells ? withoutTable(placed, at) : block.kind === "paragraph" ? placed : asParagraph(placed, at);
    case "nest": {
      const parent = correction.parent ? findClause(document.blocks, correction.parent) : -1;
      if (parent === undefined || (parent >= 0 && !openBefore(placed, at).includes(parent))) return "missing";
      return shifted(placed, at, endOfClause(placed, at), (placed[parent]?.depth ?? -1) + 1 - depth);
    }
  }
}

/** Each result is kept, so that the same corrections give the very same document, whose pairing is then still cached. */
const resultsFor = rememberedFor((_: Document) => new Map<string, Document | Lapse>());

export function withCorrection(document: Document, correction: Correction): Document | Lapse {
  // The text of a workspace was not read from a file. It is edited, and no retouch may hide a change in it.
  if (!document.format) return "stored";
  const [results, key] = [resultsFor(document), JSON.stringify(correction)];
  const placed = results.get(key) ?? changed(document, correction);
  const result = Array.isArray(placed) ? documentOf(document, placed) : placed;
  results.set(key, result);
  return result;
}

export function corrected(old: Document, now: Document, retouches: readonly Retouch[]): Corrected {
  const read = { old, new: now, lapses: new Map<Retouch, Lapse>() };
  for (const correction of retouches.filter(isCorrection)) {
    const result = withCorrection(read[correction.side], correction);
    if (typeof result === "string") read.lapses.set(correction, result);
    else read[correction.side] = result;
  }
  return read;
}
