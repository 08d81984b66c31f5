// A clause that is kept only for its number: 「第5条　削除」.

import { CLOSE, OPEN } from "../japanese/brackets.ts";
import { FULL_STOP } from "../japanese/sentences.ts";
import { type Block, item } from "./document.ts";

const DELETED = new RegExp(`^${OPEN}?(?:削\\s*除|欠番)${CLOSE}?[${FULL_STOP}．.]?$`);

export const saysDeleted = (text: string): boolean => text.length < 9 && DELETED.test(text);

/** The word that stands in for a deleted clause: its own text, or that of the one paragraph under a heading. */
export function deletedWord(blocks: readonly Block[], index: number): string | undefined {
  const { text, kind } = item(blocks, index);
  if (saysDeleted(text)) return text;
  const under = blocks[index + 1];
  const isAll = kind === "heading" && under?.parent === index && (blocks[index + 2]?.parent ?? -1) < index;
  return isAll && saysDeleted(under.text) ? under.text : undefined;
}
