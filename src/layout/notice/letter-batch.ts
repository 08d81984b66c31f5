// Many letters in one file. Each is laid out only when a writer asks for it, and is not kept, so that thousands fit in memory.

import type { Node, Page } from "../page.ts";

/** A batch has no nodes of its own. */
export interface LetterBatch extends Page {
  /** If the letters have addresses, how many millimetres below the top of the paper they start. */
  readonly addressTop?: number;
  readonly count: number;
  /** One letter, counted from 0. */
  letter(at: number): readonly Node[];
  letters(): Iterable<readonly Node[]>;
}

export const isBatch = (page: Page): page is LetterBatch => "letters" in page;
