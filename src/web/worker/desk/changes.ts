// The changes of a table as a person counts them. The list, the filters, the ticks and every count of the desk are of these.

import { type Comparison, type Entry, SIDES, type Side } from "../../../compare/comparison.ts";
import { checkedIn } from "../../../compare/retouch/apply.ts";
import { opening } from "../../../compare/retouch/lapse.ts";
import { lineOf } from "../../../compare/retouch/restructure.ts";
import { item, lineage } from "../../../document/document.ts";
import type { Row } from "../../../layout/page.ts";
import { addressOf } from "../../../layout/table/markers.ts";

export type ChangeKind = "edited" | "added" | "removed" | "moved" | "renumbered";

/** An added or removed article is one change, however many rows it takes. So is a clause that stands at both ends of a move. */
export interface Change {
  readonly kind: ChangeKind;
  readonly entries: readonly number[];
  readonly place: string;
  /** Enough to know it by: its first underlined words on each side. */
  readonly old: string;
  readonly new: string;
  readonly checked: boolean;
}

/** A heading of either document. */
export interface Section {
  readonly entry: number;
  readonly text: string;
  readonly depth: number;
  /** How many changes lie between it and the next heading. */
  readonly changes: number;
}

function kindOf(entries: readonly Entry[]): ChangeKind {
  const kinds = new Set(entries.flatMap((entry) => entry.kinds));
  if (kinds.size === 1 && kinds.has("added")) return "added";
  if (kinds.size === 1 && kinds.has("removed")) return "removed";
  if (kinds.has("moved")) return "moved";
  return [...kinds].every((kind) => kind === "renumbered" || kind === "reference") ? "renumbered" : "edited";
}

function wordsOf(side: Side | undefined, isAlone: boolean): string {
  if (!side) return "";
  const { block, marks, labelChanged } = side;
  if (isAlone) return opening(block.text || lineOf(block));
  return opening(
    marks.map(({ start, end }) => block.text.slice(start, end)).join("…") || (labelChanged && block.label?.text) || "",
  );
}

export function changesOf(rows: readonly Row[], comparison: Comparison): Change[] {
  const groups: number[][] = [];
  const groupOf = new Map<number, number[]>();
  const kindsAt = (entry: number | undefined): string | undefined => comparison.entries[entry ?? -1]?.kinds.join();
  for (const [at, { entries, opens }] of rows.entries()) {
    const fresh = entries.filter((entry) => !groupOf.has(entry));
    if (!fresh.length) continue;
    const [last, kinds] = [rows[at - 1]?.entries.at(-1), kindsAt(entries[0])];
    const goesOn = !opens && kinds === kindsAt(last) && (kinds === "added" || kinds === "removed");
    const group =
      groupOf.get(item(entries, 0)) ?? (goesOn ? groupOf.get(last ?? -1) : undefined) ?? item(groups, groups.push([]) - 1);
    group.push(...fresh);
    for (const entry of fresh) groupOf.set(entry, group);
  }
  const checked = checkedIn(comparison);
  return groups.map((entries) => {
    const all = entries.map((at) => item(comparison.entries, at));
    const first = all.find((entry) => SIDES.some((which) => entry[which]?.marks.length)) ?? item(all, 0);
    const which = item(all, 0).new ? "new" : "old";
    const isAlone = !first.old || !first.new;
    return {
      kind: kindOf(all),
      entries,
      place: addressOf(comparison[which].blocks, item(all, 0)[which]?.index ?? 0),
      old: wordsOf(first.old, isAlone),
      new: wordsOf(first.new, isAlone),
      checked: entries.every((entry) => checked.has(entry)),
    };
  });
}

export function sectionsOf(comparison: Comparison, changes: readonly Change[]): Section[] {
  const starts = new Set(changes.map(({ entries }) => entries[0]));
  const sections: (Omit<Section, "changes"> & { changes: number })[] = [];
  for (const [entry, { old, new: now }] of comparison.entries.entries()) {
    const side = now ?? old;
    if (side?.block.kind === "heading") {
      const depth = lineage(comparison[now ? "new" : "old"].blocks, side.index).length - 1;
      sections.push({ entry, text: lineOf(side.block), depth, changes: 0 });
    }
    if (!starts.has(entry)) continue;
    if (!sections.length) sections.push({ entry, text: "（冒頭）", depth: 0, changes: 0 });
    item(sections, sections.length - 1).changes++;
  }
  return sections;
}
