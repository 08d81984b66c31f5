// The counts of a comparison, in words for the author.

import { KINDS, type Kind } from "../compare/comparison.ts";
import type { Summary } from "../compare/json.ts";
import { type Message, say } from "../document/message.ts";

export const KIND_NAMES: Readonly<Record<Kind, string>> = {
  added: "新設",
  removed: "削除",
  renumbered: "番号の変更",
  moved: "移動",
  edited: "文言の変更",
  reference: "引用箇所の変更",
  parameter: "数値の変更",
};

export function describeSummary(summary: Summary): Message {
  const kinds = KINDS.filter((kind) => summary[kind] > 0);
  const { changed, cosmetic, to_check: toCheck } = summary;
  const sentences = [
    changed
      ? say(
          `Changed blocks: ${changed} (${kinds.map((kind) => `${summary[kind]} ${kind}`).join(", ")}).`,
          `変更 ${changed} 件（${kinds.map((kind) => `${KIND_NAMES[kind]} ${summary[kind]}`).join("、")}）。`,
        )
      : toCheck
        ? say("The text is the same, but the files are not.", "条文は同じですが、ファイルには違いがあります。")
        : say("No change in the text.", "条文の変更はありません。"),
    toCheck && say(`Places to check by eye: ${toCheck}.`, `目で確認が必要な箇所が ${toCheck} 件あります。`),
    cosmetic &&
      say(
        `Blocks with cosmetic differences, not marked: ${cosmetic} (--strict marks them).`,
        `表記だけの違いが ${cosmetic} 件あります（--strict で下線を付けます）。`,
      ),
  ].filter((sentence) => sentence !== 0);
  return say(sentences.map(({ en }) => en).join(" "), sentences.map(({ ja }) => ja).join(""));
}
