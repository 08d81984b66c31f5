// The text that came back from Word, with the bindings of the text that was sent put back in it.
// What stands where a binding stood is set apart, as a sighting of its value.
//
//   sent 月額{{fee}}とします,  back 月額3,300円（税込）とします  →  月額{{fee}}（税込）とします,  fee: 3,000円 → 3,300円

import type { Pairing } from "../../compare/pair/tree.ts";
import { type Block, item } from "../../document/document.ts";
import { formatOf } from "../../document/row.ts";
import { fold } from "../../japanese/fold.ts";
import { overlaps, type Range, replaced } from "../../japanese/range.ts";
import { isSame } from "../../merge/conflict.ts";
import type { Clause, Part } from "../../source/terms.ts";
import { own, type Tariff } from "../../tariff/tariff.ts";
import { type Bound, cutsOf, placesOf, within } from "./places.ts";
import { type Left, whereIs } from "./report.ts";
import { type SentBlock, spelling, typeIn } from "./sheet.ts";
import type { Sent } from "./stamp.ts";
import { sightTables } from "./tables.ts";
import type { Sighting } from "./values.ts";

export interface Rebound {
  readonly clauses: readonly Clause[];
  readonly sightings: readonly Sighting[];
  readonly left: readonly Left[];
}

/** A binding at its place in a returned block, and what it showed when it was sent. */
interface Found extends Range {
  readonly binding: string;
  readonly old: string;
}

/** Where a value now stands that left its place: in words that are new, with the same unit. Its own block is tried first. */
function sought(sheet: readonly SentBlock[], { old, new: now }: Pairing, found: Found[][], from: number, bound: Bound): boolean {
  const { text } = item(sheet, from);
  const cuts = cutsOf(text);
  const start = cuts.findLast((cut) => cut <= bound.start) ?? 0;
  const word = text.slice(
    start,
    cuts.find((cut) => cut >= bound.end),
  );
  for (const at of new Set([old.partner(from), ...now.blocks.keys()])) {
    const [written, former] = [now.blocks[at]?.text ?? "", sheet[now.partner(at)]];
    if (!word || !written.includes(word) || former?.table) continue;
    const blanks = former?.bounds.map((one) => ({ ...one, text: "\n" })) ?? [];
    const typed = former && replaced(former.text, blanks);
    if (typed?.includes(word)) continue;
    const starts = cutsOf(written);
    const place = starts
      .filter((cut) => written.startsWith(word, cut) && starts.includes(cut + word.length))
      .map((cut) => ({ start: cut + bound.start - start, end: cut + bound.end - start }))
      .find((range) => !item(found, at).some((other) => overlaps(other, range)));
    if (!place) continue;
    item(found, at).push({ ...place, binding: bound.binding, old: within(text, bound) });
    return true;
  }
  return false;
}

/** The bindings in each returned block, and the returned blocks that must stay as they were sent. */
function findBindings(sheet: readonly SentBlock[], pairing: Pairing, left: Left[]): { found: Found[][]; held: Set<number> } {
  const returned = pairing.new.blocks;
  const found = returned.map((): Found[] => []);
  const held = new Set<number>();
  const missing = sheet.flatMap(({ text, bounds, kind }, from) => {
    const at = pairing.old.partner(from);
    const now = returned[at]?.text;
    const isWhole = kind === "formula" && bounds.length === 1 && within(text, item(bounds, 0)) === text;
    const places = now === undefined ? [] : isWhole ? [{ start: 0, end: now.length }] : placesOf(text, now, bounds);
    return bounds.flatMap((bound, k) => {
      const place = places[k] ?? "gone";
      if (typeof place === "string") return { from, at, bound, place };
      item(found, at).push({ ...place, binding: bound.binding, old: within(text, bound) });
      return [];
    });
  });
  for (const { from, at, bound, place } of missing) {
    if (sought(sheet, pairing, found, from, bound) || held.has(at)) continue;
    const { text } = item(sheet, from);
    if (place === "gone") left.push({ why: "unbound", place: whereIs(sheet, from), old: within(text, bound) });
    else {
      const why = bound.binding.startsWith("formula ") ? "formula" : "no-value";
      left.push({ why, place: whereIs(sheet, from), old: text, now: item(returned, at).text });
      held.add(at);
    }
  }
  return { found: found.map((some) => some.sort((a, b) => a.start - b.start)), held };
}

/** The values in a formula; undefined if more than they were edited. */
function sightFormula({ shown }: Sent, tariff: Tariff, binding: string, now: string): Omit<Sighting, "place">[] | undefined {
  const formula = own(shown, binding);
  if (typeof formula !== "object" || !("text" in formula)) return undefined;
  const bounds = formula.bindings.map(({ name, ...range }) => ({ ...range, binding: name, type: typeIn(tariff, name) }));
  const places = placesOf(formula.text, now, bounds).filter((place) => typeof place !== "string");
  if (places.length < bounds.length) return undefined;
  const olds = bounds.map((bound) => within(formula.text, bound));
  const restorations = places.map((place, k) => ({ ...place, text: item(olds, k) }));
  if (fold(replaced(now, restorations)) !== fold(formula.text)) return undefined;
  return places.map((place, k) => ({ binding: item(bounds, k).binding, old: item(olds, k), now: within(now, place) }));
}

function partsOf(text: string, found: readonly Found[]): Part[] {
  const parts = found.flatMap(({ start, binding }, k): Part[] => [text.slice(found[k - 1]?.end ?? 0, start), { binding }]);
  return [...parts, text.slice(found.at(-1)?.end ?? 0)].filter((part) => part !== "");
}

/** The clause as it was sent, with no more changed than Word's user can have changed. */
function edited(clause: Clause, block: Block, parts: readonly Part[]): Clause {
  const spelt = (some: readonly Part[]): string =>
    spelling(some.map((part) => (typeof part === "string" ? part : `{{${part.binding}}}`)).join(""));
  const name = ({ label }: Clause | Block): string | undefined =>
    label?.family === "bullet" ? "-" : label?.text.replace(/\s/g, "");
  const merges = ({ cells }: Clause | Block): unknown => cells?.map(({ merged }) => merged);
  const isAsSent = spelt(parts) === spelt(clause.parts);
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

export function rebind(sent: Sent, sheet: readonly SentBlock[], pairing: Pairing, tariff: Tariff): Rebound {
  const returned = pairing.new.blocks;
  const tables = sightTables(sheet, pairing);
  const [sightings, left] = [[...tables.sightings], [...tables.left]];
  const { found, held } = findBindings(sheet, pairing, left);
  const clauses: Clause[] = [];
  /** Where each returned block, and each clause that was sent, is among `clauses`. */
  const [ofBlock, ofClause] = [new Map<number, number>(), new Map<number, number>([[-1, -1]])];
  let open: number[] = [-1];

  /** Word shows no tree. A clause stays under its parent for as long as it follows it, unless a new clause has come between. */
  const parentOf = (block: Block, former: Clause | undefined): number => {
    let read = block.parent;
    while (read >= 0 && !open.includes(ofBlock.get(read) ?? Number.NaN)) read = item(returned, read).parent;
    const kept = former && former.label?.family === block.label?.family ? ofClause.get(former.parent) : undefined;
    const isUnderNew = read >= 0 && pairing.new.isFree(read);
    return kept !== undefined && open.includes(kept) && !isUnderNew ? kept : (ofBlock.get(read) ?? -1);
  };

  returned.forEach((block, at) => {
    const row = tables.rows.get(at);
    const origin = row ?? sheet[pairing.new.partner(at)];
    const former = origin && item(sent.clauses, origin.clause);
    const place = origin ? whereIs(sheet, sheet.indexOf(origin)) : whereIs(returned, at);
    if (origin && ofClause.has(origin.clause)) return;
    if (block.digest && block.digest !== former?.digest) left.push({ why: "not-text", place, now: block.text });
    if (block.digest && !former) return;
    const sight = (binding: string, old: string, now: string): boolean => {
      const seen = binding.startsWith("formula ") ? sightFormula(sent, tariff, binding, now) : [{ binding, old, now }];
      sightings.push(...(seen ?? []).map((one) => ({ ...one, place })));
      return !!seen;
    };
    // What is left to the author still shows its values, as they were.
    if (origin && held.has(at))
      for (const bound of origin.bounds) sight(bound.binding, within(origin.text, bound), within(origin.text, bound));
    for (const { binding, old, ...range } of held.has(at) ? [] : item(found, at)) {
      const now = within(block.text, range);
      if (sight(binding, old, now)) continue;
      left.push({ why: "formula", place, old, now });
      sight(binding, old, old);
    }
    const { text, cells, bindings: _bindings, fractions: _fractions, joints: _joints, ...added } = block;
    const parts = partsOf(text, item(found, at));
    const clause = !former
      ? { ...added, cells: cells?.map(formatOf), parts }
      : row
        ? former
        : edited(former, block, held.has(at) ? former.parts : parts);
    const parent = parentOf(block, former);
    open = [...open.slice(0, open.indexOf(parent) + 1), clauses.length];
    ofBlock.set(at, clauses.length);
    if (origin) ofClause.set(origin.clause, clauses.length);
    clauses.push({ ...clause, parent, line: 0 });
  });
  return { clauses, sightings, left };
}
