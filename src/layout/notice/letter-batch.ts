// Many letters in one file. Each is laid out when a writer asks for it and forgotten afterwards, so that thousands fit in memory.

import type { Node, Page } from "../page.ts";

/** It has no nodes of its own. */
export interface LetterBatch extends Page {
  letters(): Iterable<readonly Node[]>;
}

export const isBatch = (page: Page): page is LetterBatch => "letters" in page;
