// What the table says about a change, beyond its underline.

import type { Comparison, Entry } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import { addressOf } from "./markers.ts";

/** What is said of a change that no underline shows. It is printed even in a table without a 備考 column. */
export function noteOn({ old, new: now, kinds, move }: Entry, comparison: Comparison): string | undefined {
  if (!old || !now) return undefined;
  if (move === "article") return `${addressOf(comparison.old.blocks, old.index)}から移動`;
  if (move === "depth") return "字下げの位置を変更";
  if (old.block.continues !== now.block.continues && !old.block.label && !now.block.label && !kinds.includes("edited"))
    return old.block.continues ? "段落を分割" : "段落を結合";
  if (old.block.digest !== now.block.digest) return "図・画像を変更";
  return kinds.includes("edited") && !old.marks.length && !now.marks.length && now.block.cells
    ? "表の欄の区切りを変更"
    : undefined;
}

function shiftOf({ old, new: now }: Entry): string {
  const [before, after] = [old?.block.label, now?.block.label];
  if (!before || !after || before.family !== after.family || before.number[0] === after.number[0]) return "番号の変更";
  return item(after.number, 0) > (before.number[0] ?? 0) ? "番号の繰下げ" : "番号の繰上げ";
}

/** The 備考 that an entry gets when its author gives none. */
export function remarkOn(entry: Entry): string[] {
  const words = {
    added: "新設",
    removed: "削除",
    moved: entry.displaced ? "位置の変更" : "",
    edited: "文言の変更",
    reference: "引用箇所の変更",
    parameter: "数値等の変更",
  } as const;
  return entry.kinds
    .map((kind) =>
      kind === "renumbered" ? (entry.new?.block.label?.number.length ? shiftOf(entry) : "番号の変更") : words[kind],
    )
    .filter(Boolean);
}
