// Tells an edit by the author from a difference that only follows from a changed value or a renumbering.

import type { Block } from "../document/document.ts";
import { cellTexts, rowFrom, rowText } from "../document/row.ts";
import { fold } from "../japanese/fold.ts";
import type { Range } from "../japanese/range.ts";
import { type Entry, KINDS, type Kind } from "./comparison.ts";

/** Parts of a pair of blocks, one list for each side, whose differences have one cause. */
export interface Explained {
  readonly kind: "parameter" | "reference";
  readonly old: readonly Range[];
  readonly new: readonly Range[];
}

export function boundValues(old: Block, now: Block): Explained {
  const shared = (block: Block, other: Block): Range[] =>
    block.bindings?.filter(({ name }) => other.bindings?.some((binding) => binding.name === name)) ?? [];
  return { kind: "parameter", old: shared(old, now), new: shared(now, old) };
}

function without(text: string, ranges: readonly Range[]): string {
  let at = 0;
  const pieces = [...ranges]
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }) => {
      const piece = text.slice(at, Math.max(at, start));
      at = Math.max(at, end);
      return piece;
    });
  return [...pieces, text.slice(at)].map((piece) => rowText(cellTexts(rowFrom(piece)).map(fold))).join("\n");
}

/** Adds the kind of each cause whose parts differ, and takes `edited` away if nothing else does. */
export function withCauses(entry: Entry, causes: readonly Explained[]): Entry {
  const [old, now] = [entry.old?.block.text ?? "", entry.new?.block.text ?? ""];
  const texts = (text: string, ranges: readonly Range[]): Set<string> =>
    new Set(ranges.map(({ start, end }) => fold(text.slice(start, end))));
  const acting = causes.filter((cause) => [...texts(old, cause.old)].join("\n") !== [...texts(now, cause.new)].join("\n"));
  if (!acting.length) return entry;
  const explained =
    without(
      old,
      acting.flatMap((cause) => cause.old),
    ) ===
    without(
      now,
      acting.flatMap((cause) => cause.new),
    );
  const has = (kind: Kind): boolean =>
    kind === "edited" ? !explained : entry.kinds.includes(kind) || acting.some((cause) => cause.kind === kind);
  return { ...entry, kinds: KINDS.filter(has) };
}
