import type { Block, Document } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import type { Range } from "../japanese/range.ts";
import type { ValueChange } from "../tariff/changes.ts";
import { isToCheck } from "./left-out.ts";
import type { Move } from "./moved.ts";
import type { Pairing } from "./pair/tree.ts";
import type { Outcome } from "./retouch/retouch.ts";

export const KINDS = ["added", "removed", "renumbered", "moved", "edited", "reference", "parameter"] as const;
export type Kind = (typeof KINDS)[number];

export const SIDES = ["old", "new"] as const;
export type Which = (typeof SIDES)[number];

export interface Side {
  /** The block's position in its own document. */
  readonly index: number;
  readonly block: Block;
  readonly labelChanged: boolean;
  /** The underlined parts of the block's text, in order. */
  readonly marks: readonly Range[];
}

/** A block and its counterpart. Every block of both documents is in exactly one entry. */
export interface Entry {
  readonly kinds: readonly Kind[];
  readonly old?: Side;
  readonly new?: Side;
  /** For the kind `moved`, how. */
  readonly move?: Move;
  /** It is out of the order that both sides share, by its own move or by that of its clause. */
  readonly displaced?: boolean;
  /** The two differ in width, spacing or the like, in text that is not marked. */
  readonly cosmetic?: boolean;
  /** A retouch asks for an entry that does not change to be printed, or with `false` to be left out. */
  readonly shown?: boolean;
}

export interface Comparison {
  readonly old: Document;
  readonly new: Document;
  readonly entries: readonly Entry[];
  /** The pairing that the entries were made from. */
  readonly pairing: Pairing;
  readonly parameters: readonly ValueChange[];
  readonly formulas: readonly ValueChange[];
  /** What could not be read or compared. `check/amendment.ts` adds what is wrong with the text. */
  readonly findings: readonly Finding[];
  readonly retouched?: {
    readonly strict: boolean;
    /** What became of each retouch, in the order given. */
    readonly outcomes: readonly Outcome[];
    /** The documents as they were read and corrected, before lines were joined and paragraphs were cut. */
    readonly read: Readonly<Record<Which, Document>>;
  };
}

export const isChanged = (entry: Entry): boolean => entry.kinds.length > 0;

/** "check": text, structure and values are the same, but something that was left out is not. */
export const VERDICTS = ["same", "check", "changed"] as const;
export type Verdict = (typeof VERDICTS)[number];

export function verdictOf({ entries, parameters, formulas, findings }: Comparison): Verdict {
  if (entries.some(isChanged) || parameters.length > 0 || formulas.length > 0) return "changed";
  return findings.some(isToCheck) ? "check" : "same";
}

export interface Run {
  readonly text: string;
  readonly changed: boolean;
}

/** The text from `start` to `end`, cut where its marks begin and end. */
export function runsOf(
  { block, marks }: Pick<Side, "block" | "marks">,
  start: number = 0,
  end: number = block.text.length,
): Run[] {
  const runs: Run[] = [];
  let at = start;
  const reach = (to: number, changed: boolean): void => {
    const last = runs.at(-1);
    if (to <= at) return;
    if (last?.changed === changed) runs[runs.length - 1] = { text: last.text + block.text.slice(at, to), changed };
    else runs.push({ text: block.text.slice(at, to), changed });
    at = to;
  };
  for (const mark of marks) {
    reach(Math.min(mark.start, end), false);
    reach(Math.min(mark.end, end), true);
  }
  reach(end, false);
  return runs;
}

/** For each side, the position of the entry that each block is in. */
export type EntryIndex = Readonly<Record<Which, Int32Array>>;

export function entryIndexOf({ old, new: now, entries }: Comparison): EntryIndex {
  const index = { old: new Int32Array(old.blocks.length), new: new Int32Array(now.blocks.length) };
  entries.forEach((entry, at) => {
    if (entry.old) index.old[entry.old.index] = at;
    if (entry.new) index.new[entry.new.index] = at;
  });
  return index;
}
