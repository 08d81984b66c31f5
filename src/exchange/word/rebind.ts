// Puts the bindings of the text that was sent back into the text that returned from Word. Whatever now stands in a binding's
// place is collected separately, as an occurrence of its value.
//
//   sent 月額{{fee}}とします,  back 月額3,300円（税込）とします  →  月額{{fee}}（税込）とします,  fee: 3,000円 → 3,300円

import { wholeWords, wordBoundaries } from "../../citation/words.ts";
import type { Pairing } from "../../compare/pair/tree.ts";
import { type Block, item } from "../../document/document.ts";
import { formatOf } from "../../document/row.ts";
import { fold } from "../../japanese/fold.ts";
import { overlaps, type Range, replaced } from "../../japanese/range.ts";
import { isSame } from "../../merge/conflict.ts";
import type { Clause, Part } from "../../source/terms.ts";
import { textOfParts } from "../../source/terms.ts";
import { own, type Tariff } from "../../tariff/tariff.ts";
import { type BoundRange, placesOf, textAt } from "./places.ts";
import { type UnappliedEdit, whereIs } from "./report.ts";
import { normalised, type SentBlock, typeIn } from "./sent-blocks.ts";
import type { SentText } from "./stamp.ts";
import { readTables } from "./tables.ts";
import type { Occurrence } from "./values.ts";

export interface ReboundText {
  readonly clauses: readonly Clause[];
  readonly occurrences: readonly Occurrence[];
  readonly unapplied: readonly UnappliedEdit[];
}

/** A binding at its place in a returned block, and what it showed when it was sent. */
interface FoundBinding extends Range {
  readonly binding: string;
  readonly old: string;
}

/** Looks among new words, in its own block first, for a value that has moved with its unit. Adds its place to `found`. */
function findMovedValue(
  sentBlocks: readonly SentBlock[],
  { old, new: now }: Pairing,
  found: FoundBinding[][],
  from: number,
  bound: BoundRange,
): boolean {
  const { text } = item(sentBlocks, from);
  const { start, end } = wholeWords(text, bound);
  const word = text.slice(start, end);
  for (const at of new Set([old.partner(from), ...now.blocks.keys()])) {
    const [written, former] = [now.blocks[at]?.text ?? "", sentBlocks[now.partner(at)]];
    if (!word || !written.includes(word) || former?.table) continue;
    const blanks = former?.bounds.map((one) => ({ ...one, text: "\n" })) ?? [];
    const typed = former && replaced(former.text, blanks);
    if (typed?.includes(word)) continue;
    const starts = wordBoundaries(written);
    const place = starts
      .filter((boundary) => written.startsWith(word, boundary) && starts.includes(boundary + word.length))
      .map((boundary) => ({ start: boundary + bound.start - start, end: boundary + bound.end - start }))
      .find((range) => !item(found, at).some((other) => overlaps(other, range)));
    if (!place) continue;
    item(found, at).push({ ...place, binding: bound.binding, old: textAt(text, bound) });
    return true;
  }
  return false;
}

/** The bindings in each returned block, and the returned blocks that must stay as they were sent. */
function findBindings(
  sentBlocks: readonly SentBlock[],
  pairing: Pairing,
  unapplied: UnappliedEdit[],
): { found: FoundBinding[][]; keptAsSent: Set<number> } {
  const returned = pairing.new.blocks;
  const found = returned.map((): FoundBinding[] => []);
  const keptAsSent = new Set<number>();
  const missing = sentBlocks.flatMap(({ text, bounds, kind }, from) => {
    const at = pairing.old.partner(from);
    const now = returned[at]?.text;
    const isWhole = kind === "formula" && bounds.length === 1 && textAt(text, item(bounds, 0)) === text;
    const places = now === undefined ? [] : isWhole ? [{ start: 0, end: now.length }] : placesOf(text, now, bounds);
    return bounds.flatMap((bound, k) => {
      const place = places[k] ?? "gone";
      if (typeof place === "string") return { from, at, bound, place };
      item(found, at).push({ ...place, binding: bound.binding, old: textAt(text, bound) });
      return [];
    });
  });
  for (const { from, at, bound, place } of missing) {
    if (findMovedValue(sentBlocks, pairing, found, from, bound) || keptAsSent.has(at)) continue;
    const { text } = item(sentBlocks, from);
    if (place === "gone") unapplied.push({ why: "unbound", place: whereIs(sentBlocks, from), old: textAt(text, bound) });
    else {
      const why = bound.binding.startsWith("formula ") ? "formula" : "no-value";
      unapplied.push({ why, place: whereIs(sentBlocks, from), old: text, now: item(returned, at).text });
      keptAsSent.add(at);
    }
  }
  return { found: found.map((some) => some.sort((a, b) => a.start - b.start)), keptAsSent };
}

/** The values in a formula; undefined if more than they were edited. */
function valuesInFormula(
  { shown }: SentText,
  tariff: Tariff,
  binding: string,
  now: string,
): Omit<Occurrence, "place">[] | undefined {
  const formula = own(shown, binding);
  if (typeof formula !== "object" || !("text" in formula)) return undefined;
  const bounds = formula.bindings.map(({ name, ...range }) => ({ ...range, binding: name, type: typeIn(tariff, name) }));
  const places = placesOf(formula.text, now, bounds).filter((place) => typeof place !== "string");
  if (places.length < bounds.length) return undefined;
  const olds = bounds.map((bound) => textAt(formula.text, bound));
  const restorations = places.map((place, k) => ({ ...place, text: item(olds, k) }));
  if (fold(replaced(now, restorations)) !== fold(formula.text)) return undefined;
  return places.map((place, k) => ({ binding: item(bounds, k).binding, old: item(olds, k), now: textAt(now, place) }));
}

function partsOf(text: string, found: readonly FoundBinding[]): Part[] {
  const parts = found.flatMap(({ start, binding }, k): Part[] => [text.slice(found[k - 1]?.end ?? 0, start), { binding }]);
  return [...parts, text.slice(found.at(-1)?.end ?? 0)].filter((part) => part !== "");
}

/** The clause as it was sent, with only the changes that a person can have made in Word. */
function edited(clause: Clause, block: Block, parts: readonly Part[]): Clause {
  const name = ({ label }: Clause | Block): string | undefined =>
    label?.family === "bullet" ? "-" : label?.text.replace(/\s/g, "");
  const merges = ({ cells }: Clause | Block): unknown => cells?.map(({ merged }) => merged);
  const [old, now] = [textOfParts(clause.parts), textOfParts(parts)];
  const isAsSent = old === now || normalised(old) === normalised(now);
  const keepsCells = isSame(merges(clause), merges(block)) || (isAsSent && clause.cells?.length !== block.cells?.length);
  const keepsKind = !clause.cells === !block.cells && (isAsSent || clause.kind !== "formula");
  return {
    ...clause,
    parts: isAsSent ? clause.parts : parts,
    ...(name(clause) !== name(block) && { label: block.label }),
    ...(!keepsCells && { cells: block.cells?.map(formatOf) }),
    ...(!keepsKind && { kind: block.kind }),
    opensTable: block.opensTable,
  };
}

export function rebind(sent: SentText, sentBlocks: readonly SentBlock[], pairing: Pairing, tariff: Tariff): ReboundText {
  const returned = pairing.new.blocks;
  const tables = readTables(sentBlocks, pairing);
  const [occurrences, unapplied] = [[...tables.occurrences], [...tables.unapplied]];
  const { found, keptAsSent } = findBindings(sentBlocks, pairing, unapplied);
  const clauses: Clause[] = [];
  /** Where each returned block, and each clause that was sent, is among `clauses`. */
  const [ofBlock, ofClause] = [new Map<number, number>(), new Map<number, number>([[-1, -1]])];
  let open: number[] = [-1];

  /** Word shows no tree, so a clause keeps its parent while it still follows it, unless a new clause has come between. */
  const parentOf = (block: Block, former: Clause | undefined): number => {
    let read = block.parent;
    while (read >= 0 && !open.includes(ofBlock.get(read) ?? Number.NaN)) read = item(returned, read).parent;
    const kept = former && former.label?.family === block.label?.family ? ofClause.get(former.parent) : undefined;
    const isUnderNew = read >= 0 && pairing.new.isFree(read);
    return kept !== undefined && open.includes(kept) && !isUnderNew ? kept : (ofBlock.get(read) ?? -1);
  };

  returned.forEach((block, at) => {
    const row = tables.rows.get(at);
    const origin = row ?? sentBlocks[pairing.new.partner(at)];
    const former = origin && item(sent.clauses, origin.clause);
    const place = (): string => (origin ? whereIs(sentBlocks, sentBlocks.indexOf(origin)) : whereIs(returned, at));
    if (origin && ofClause.has(origin.clause)) return;
    if (block.digest && block.digest !== former?.digest) unapplied.push({ why: "not-text", place: place(), now: block.text });
    if (block.digest && !former) return;
    const recordOccurrence = (binding: string, old: string, now: string): boolean => {
      const values = binding.startsWith("formula ") ? valuesInFormula(sent, tariff, binding, now) : [{ binding, old, now }];
      occurrences.push(...(values ?? []).map((one) => ({ ...one, place: place() })));
      return !!values;
    };
    // A block that is kept as it was sent still shows its old values, so they count as unchanged occurrences.
    if (origin && keptAsSent.has(at))
      for (const bound of origin.bounds) recordOccurrence(bound.binding, textAt(origin.text, bound), textAt(origin.text, bound));
    for (const { binding, old, ...range } of keptAsSent.has(at) ? [] : item(found, at)) {
      const now = textAt(block.text, range);
      if (recordOccurrence(binding, old, now)) continue;
      unapplied.push({ why: "formula", place: place(), old, now });
      recordOccurrence(binding, old, old);
    }
    const { text, cells, bindings: _bindings, fractions: _fractions, indent: _indent, placing: _placing, ...added } = block;
    const parts = partsOf(text, item(found, at));
    const clause = !former
      ? { ...added, cells: cells?.map(formatOf), parts }
      : row
        ? former
        : edited(former, block, keptAsSent.has(at) ? former.parts : parts);
    const parent = parentOf(block, former);
    open = [...open.slice(0, open.indexOf(parent) + 1), clauses.length];
    ofBlock.set(at, clauses.length);
    if (origin) ofClause.set(origin.clause, clauses.length);
    clauses.push({ ...clause, parent, line: 0 });
  });
  return { clauses, occurrences, unapplied };
}
