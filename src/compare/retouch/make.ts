// Makes retouches from what a person points at. `at` is a position among the comparison's entries.

import { item } from "../../document/document.ts";
import type { Range } from "../../japanese/range.ts";
import { type Comparison, type Entry, SIDES, type Side, type Which } from "../comparison.ts";
import { clauseAt } from "./clause.ts";
import { textsAround } from "./outdated.ts";
import { canFace } from "./pairs.ts";
import { isPairing, type Retouch, type RowName } from "./retouch.ts";
import { underlined } from "./underline.ts";

function rowAt(comparison: Comparison, at: number): RowName {
  const { old, new: now } = item(comparison.entries, at);
  return { old: old && clauseAt(comparison.old.blocks, old.index), new: now && clauseAt(comparison.new.blocks, now.index) };
}

/** The heading that a block follows directly. Its row opens the article, and may be taken for all of it. */
function headingOpened(comparison: Comparison, which: Which, { index, block }: Side): Entry | undefined {
  const opens =
    block.kind === "paragraph" && block.parent === index - 1 && comparison[which].blocks[block.parent]?.kind === "heading";
  return opens ? comparison.entries.find((entry) => entry[which]?.index === block.parent) : undefined;
}

/** Sets the old clause of one entry opposite the new clause of another. Undefined if they cannot face each other, or already do. */
export function pairRetouch(comparison: Comparison, oldAt: number, newAt: number): Retouch | undefined {
  const [old, now] = [comparison.entries[oldAt]?.old, comparison.entries[newAt]?.new];
  if (!old || !now || oldAt === newAt || !canFace(old.block, now.block)) return undefined;
  const [above, over] = [headingOpened(comparison, "old", old), headingOpened(comparison, "new", now)];
  const bothAlone = above && over && !above.new && !over.old;
  const a = (bothAlone || now.block.kind === "heading") && above?.old ? above.old : old;
  const b = (bothAlone || old.block.kind === "heading") && over?.new ? over.new : now;
  return { kind: "pair", old: clauseAt(comparison.old.blocks, a.index), new: clauseAt(comparison.new.blocks, b.index) };
}

/** Pairs the removed clauses among some entries with the added ones: the first with the first, and so on. */
export function pairsInOrder(comparison: Comparison, entries: readonly number[]): Retouch[] {
  const outermost = (which: Which, other: Which): number[] => {
    const alone = new Map(
      entries.flatMap((at) => {
        const entry = item(comparison.entries, at);
        return entry[which] && !entry[other] ? [[entry[which].index, at] as const] : [];
      }),
    );
    return [...alone].flatMap(([index, at]) => (alone.has(item(comparison[which].blocks, index).parent) ? [] : at));
  };
  const added = outermost("new", "old");
  return outermost("old", "new").flatMap((at, k) => pairRetouch(comparison, at, added[k] ?? -1) ?? []);
}

/** Makes a removal and an addition of an entry, with all under it. Undefined if it has only one side. */
export function partRetouch(comparison: Comparison, at: number): Retouch | undefined {
  const { old, new: now } = rowAt(comparison, at);
  return old && now && { kind: "part", old, new: now };
}

/** `range` is of the block's text, without its label. Undefined if it would change no underline. */
export function underlineRetouch(
  comparison: Comparison,
  kind: "widen" | "narrow",
  at: number,
  side: Which,
  range: Range,
): Retouch | undefined {
  const entry = item(comparison.entries, at);
  const own = entry[side];
  const words = own?.block.text.slice(range.start, range.end);
  if (!own || !words || !SIDES.some((which) => entry[which]?.marks.length)) return undefined;
  const result = underlined(entry, kind, side, range, !!comparison.retouched?.strict);
  const extent = (one: Entry): number =>
    SIDES.flatMap((which) => one[which]?.marks ?? []).reduce((sum, { start, end }) => sum + end - start, 0);
  if (!result || extent(result) === extent(entry)) return undefined;
  return { kind, side, clause: clauseAt(comparison[side].blocks, own.index), words, start: range.start };
}

export const contextRetouch = (comparison: Comparison, at: number): Retouch => ({ kind: "context", ...rowAt(comparison, at) });

export const omitRetouch = (comparison: Comparison, at: number): Retouch => ({ kind: "omit", ...rowAt(comparison, at) });

export const checkedRetouch = (comparison: Comparison, at: number): Retouch => ({ kind: "checked", ...rowAt(comparison, at) });

export function remarkRetouch(comparison: Comparison, at: number, text: string, internal: boolean = false): Retouch {
  const [old, now] = SIDES.map((which) => {
    const side = item(comparison.entries, at)[which];
    return side && textsAround(comparison[which].blocks, side.index);
  });
  const around = !internal && (old?.length || now?.length) ? { old, new: now } : undefined;
  return { kind: "remark", ...rowAt(comparison, at), text, internal: internal || undefined, around };
}

/** The comparison's retouches and one more. A pair or a parting replaces those that it contradicts. */
export function retouchesWith({ retouched }: Comparison, added: Retouch): Retouch[] {
  const contradicts = (earlier: Retouch): boolean => {
    if (!isPairing(earlier) || !isPairing(added)) return false;
    const shared = SIDES.filter(
      (which) => earlier[which].text === added[which].text && earlier[which].place === added[which].place,
    );
    return shared.length >= (earlier.kind === "pair" && added.kind === "pair" ? 1 : 2);
  };
  return [...(retouched?.outcomes ?? []).flatMap(({ retouch }) => (contradicts(retouch) ? [] : retouch)), added];
}
