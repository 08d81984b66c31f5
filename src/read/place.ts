// Finds the block at which each left-out part stands. A reader names the place by the words there,
// so no later step that joins, splits or drops lines has to carry the parts, and none can lose one.

import type { Block } from "../document/document.ts";
import type { LeftOut } from "../document/left-out.ts";
import { fold } from "../japanese/fold.ts";
import type { UnplacedPart } from "./line.ts";

/** This many characters tell a place. They are taken from the end, where no label stands. */
const TELLING = 12;
/** Blocks searched for one part, ahead of the last one placed. It keeps the work linear. */
const REACH = 2000;

export function placed(parts: readonly UnplacedPart[], blocks: readonly Block[]): LeftOut[] {
  const folded: string[] = [];
  const wordsAt = (index: number): string => {
    folded[index] ??= fold((blocks[index]?.label?.text ?? "") + (blocks[index]?.text ?? ""));
    return folded[index];
  };
  let latest = 0;

  function find(words: string): number | undefined {
    for (let step = 0; words && step < Math.min(REACH, blocks.length); step++) {
      const index = (latest + step) % blocks.length;
      if (wordsAt(index).includes(words)) return index;
    }
    return undefined;
  }

  function atLine(line: number): number | undefined {
    let index = (blocks[latest]?.line ?? 0) > line ? 0 : latest;
    while ((blocks[index + 1]?.line ?? Infinity) <= line) index++;
    return blocks.length ? index : undefined;
  }

  return parts.map(({ near = "", ...part }) => {
    if (part.kind === "margin") return part;
    const words = fold(near);
    const block = part.line ? atLine(part.line) : (find(words) ?? find(words.slice(-TELLING)));
    latest = block ?? latest;
    return { ...part, block };
  });
}
