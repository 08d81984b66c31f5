// Finds the other places that need a correction which a person has just made. Each place gets a correction of its own, so a
// place that only a later draft has is shown, and is never corrected unseen.

import { type Block, item } from "../../document/document.ts";
import { fold } from "../../japanese/fold.ts";
import { type Comparison, SIDES, type Which } from "../comparison.ts";
import { type CorrectionRequest, readBlocksOf, readSide } from "./make-correction.ts";
import { lineOf } from "./restructure.ts";
import type { Correction } from "./retouch.ts";

/** A line longer than this is a paragraph that merely opens with a symbol. */
const LONGEST_HEADING = 50;
/** ■ of ■料金, or both ends of 【解説】. */
const ORNAMENT = /^(?:(\p{So})|(\p{Ps}).*(\p{Pe})$)/u;

/** What marks a line out as a heading, or "". */
const ornamentOf = (line: string): string =>
  line.length > LONGEST_HEADING ? "" : (ORNAMENT.exec(line)?.slice(1).join("") ?? "");

function headingsLike(comparison: Comparison, { side, clause }: Correction): CorrectionRequest[] {
  const model = readSide(comparison, side).blocks.find(({ kind, text }) => kind === "heading" && text === clause.text);
  const ornament = model && ornamentOf(lineOf(model));
  const isLike = (block: Block): boolean => block.kind === "paragraph" && !block.digest && ornamentOf(lineOf(block)) === ornament;
  return (ornament ? SIDES : []).flatMap((which) =>
    readSide(comparison, which).blocks.flatMap((block, at) => (isLike(block) ? { which, at, amend: { type: "heading" } } : [])),
  );
}

/** This many characters on each side of the words tell one occurrence of them from another. */
const AROUND = 2;

/** The last occurrence of `words` before `end` at which the facing text has `to` instead, or -1. */
function misreadAt(text: string, facing: string, words: string, to: string, end: number): number {
  for (let at = end - words.length; at >= 0; at--) {
    if (!text.startsWith(words, at)) continue;
    const [before, after] = [text.slice(Math.max(0, at - AROUND), at), text.slice(at + words.length, at + words.length + AROUND)];
    // The words beside it may hold the same misreading, which is yet to be corrected.
    const corrected = [before, before.replaceAll(words, to)].map((lead) => fold(lead + to + after));
    if (corrected.some((one) => facing.includes(one)) && !facing.includes(fold(before + words + after))) return at;
  }
  return -1;
}

/** Only places where the table shows this very difference count. So カ for 力 leaves every true カ alone. */
function misreadLike(comparison: Comparison, which: Which, words: string, to: string): CorrectionRequest[] {
  const { blocks } = readSide(comparison, which);
  const lines = new Map<number, string>();
  const found: CorrectionRequest[] = [];
  comparison.entries.forEach((entry, position) => {
    const [own, other] = [entry[which], entry[which === "old" ? "new" : "old"]];
    if (!own || !other || !(own.marks.length + other.marks.length) || !own.block.text.includes(words)) return;
    const facing = fold(other.block.text);
    for (const at of readBlocksOf(comparison, which, [position])) {
      const block = item(blocks, at);
      let text = lines.get(at) ?? block.text;
      for (
        let start = misreadAt(text, facing, words, to, text.length);
        start >= 0;
        start = misreadAt(text, facing, words, to, start)
      ) {
        text = text.slice(0, start) + to + text.slice(start + words.length);
        found.push({ which, at, amend: { type: "reword", line: lineOf({ ...block, text }) } });
      }
      lines.set(at, text);
    }
  });
  return found;
}

/** What is still to be done to make the latest retouch everywhere. None of it adds or removes a block. */
export function repetitions(comparison: Comparison): CorrectionRequest[] {
  const latest = comparison.retouched?.outcomes.at(-1);
  if (!latest || latest.lapse) return [];
  const { retouch } = latest;
  if (retouch.kind === "heading") return headingsLike(comparison, retouch);
  return retouch.kind === "reword" ? misreadLike(comparison, retouch.side, retouch.words, retouch.to) : [];
}
