// Applies retouches to a comparison whose pairing they have already settled, and records what became of each.

import { isNumbered, item, placeOf } from "../../document/document.ts";
import { type Comparison, type Entry, entryIndexOf, isChanged, SIDES, type Which } from "../comparison.ts";
import { findClause, findEdited, findSame, findWords } from "./clause.ts";
import type { Corrected } from "./correct.ts";
import { lapseFinding } from "./lapse.ts";
import { isOutdated } from "./outdated.ts";
import { canFace, manualPairOf } from "./pairs.ts";
import {
  type Correction,
  isCorrection,
  isPairing,
  isUnderline,
  type Lapse,
  type Outcome,
  type Retouch,
  type RowName,
} from "./retouch.ts";
import { underlined } from "./underline.ts";

const readsAs = (entry: Entry, row: RowName): boolean =>
  SIDES.every((which) => entry[which]?.block.text === row[which]?.text && entry[which]?.block.digest === row[which]?.digest);

/** Whether a row still has its own numbers. The numbers of the clauses above it belong to other rows. */
const keepsNumbers = (comparison: Comparison, entry: Entry, row: RowName): boolean =>
  SIDES.every((which) => {
    const [side, { blocks }] = [entry[which], comparison[which]];
    if (!side || !isNumbered(side.block)) return true;
    const own = placeOf(blocks, side.index).replace(placeOf(blocks, side.block.parent), "");
    return row[which]?.place?.endsWith(own) ?? true;
  });

export function retouched(comparison: Comparison, retouches: readonly Retouch[], strict: boolean, read: Corrected): Comparison {
  const entries = [...comparison.entries];
  const positions = entryIndexOf(comparison);
  const entryOf = (which: Which, index: number | undefined): number | undefined => positions[which][index ?? -1];

  /** Finds a row by a side whose text is unchanged, or else by a side that has been edited. */
  const rowOf = (row: RowName): number | undefined => {
    for (const find of [findSame, findEdited])
      for (const which of ["new", "old"] as const) {
        const clause = row[which];
        const at = clause && entryOf(which, find(comparison[which].blocks, clause));
        if (at !== undefined) return at;
      }
    return undefined;
  };

  const show = (at: number): void => {
    entries[at] = { ...item(entries, at), shown: true };
  };

  /** The entry's position, and those of all under it on either side. */
  const wholeClause = (at: number): number[] => {
    const all = new Set([at]);
    for (const which of SIDES) {
      const [top, { blocks }] = [item(entries, at)[which]?.index, comparison[which]];
      if (top === undefined) continue;
      for (let index = top + 1; (blocks[index]?.parent ?? -1) >= top; index++) all.add(item(positions[which], index));
    }
    return [...all];
  };

  const apply = (retouch: Retouch): readonly number[] | Lapse => {
    if (retouch.kind === "dismiss") return [];
    if (isCorrection(retouch)) return read.lapses.get(retouch) ?? [];
    if (isPairing(retouch)) {
      const manual = manualPairOf(comparison.old.blocks, comparison.new.blocks, retouch);
      if (!manual) return "missing";
      const both = [...new Set([item(positions.old, manual.a), item(positions.new, manual.b)])];
      if ((both.length === 1) === (retouch.kind === "pair")) return both;
      return canFace(item(comparison.old.blocks, manual.a), item(comparison.new.blocks, manual.b)) ? "overruled" : "unpairable";
    }
    const at = isUnderline(retouch)
      ? entryOf(retouch.side, findClause(comparison[retouch.side].blocks, retouch.clause))
      : rowOf(retouch);
    if (at === undefined) return "missing";
    const entry = item(entries, at);
    if (isUnderline(retouch)) {
      const range = findWords(entry[retouch.side]?.block.text ?? "", retouch.clause.text, retouch.words, retouch.start);
      if (!range) return "edited";
      if (!SIDES.some((which) => entry[which]?.marks.length)) return "unchanged";
      const changed = underlined(entry, retouch.kind, retouch.side, range, strict);
      if (!changed) return "differs";
      entries[at] = changed;
      return [at];
    }
    if (retouch.kind === "checked") return readsAs(entry, retouch) && keepsNumbers(comparison, entry, retouch) ? [at] : "edited";
    if (retouch.kind === "omit") {
      if (isChanged(entry)) return "needed";
      entries[at] = { ...entry, shown: false };
      return [at];
    }
    if (retouch.kind === "context") {
      const all = wholeClause(at);
      all.forEach(show);
      return all;
    }
    // The reason for a change must not be printed once the change has been taken back.
    const wasChange = retouch.old?.text !== retouch.new?.text;
    if (
      wasChange &&
      !isChanged(entry) &&
      !readsAs(entry, retouch) &&
      !wholeClause(at).some((one) => isChanged(item(entries, one)))
    )
      return "unchanged";
    if (retouch.internal) return [at];
    if (isOutdated(comparison, entry, retouch)) return "outdated";
    show(at);
    return [at];
  };

  const outcomes = retouches.map((retouch): Outcome => {
    const result = apply(retouch);
    return typeof result === "string" ? { retouch, entries: [], lapse: result } : { retouch, entries: result };
  });
  const findings = [...comparison.findings, ...outcomes.flatMap((outcome) => lapseFinding(outcome) ?? [])];
  return { ...comparison, entries, findings, retouched: { strict, outcomes, read: { old: read.old, new: read.new } } };
}

/** The remarks that customers may read, or else the internal ones, by entry. */
export function remarksIn({ retouched }: Comparison, internal: boolean = false): Map<number, string> {
  const remarks = new Map<number, string>();
  for (const { retouch, entries } of retouched?.outcomes ?? [])
    if (retouch.kind === "remark" && !!retouch.internal === internal && retouch.text)
      for (const at of entries) remarks.set(at, remarks.has(at) ? `${remarks.get(at)}\n${retouch.text}` : retouch.text);
  return remarks;
}

/** The entries that are ticked as checked. */
export const checkedIn = ({ retouched }: Comparison): Set<number> =>
  new Set(retouched?.outcomes.flatMap(({ retouch, entries }) => (retouch.kind === "checked" ? entries : [])));

/** The corrections of the reading that apply. */
export const correctionsIn = ({ retouched }: Comparison): Correction[] =>
  retouched?.outcomes.flatMap(({ retouch, lapse }) => (isCorrection(retouch) && !lapse ? retouch : [])) ?? [];
