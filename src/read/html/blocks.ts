// The elements that start a new line, and a quick count of the paragraphs and cells that they make.

import { Parser } from "htmlparser2";
import { checkBlocks, MOST_BLOCKS } from "../limits.ts";
import { setOf } from "../name-set.ts";

export const BLOCKS =
  setOf(`address article aside blockquote body br caption center dd details dialog div dl dt fieldset figcaption figure
  footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre search section summary table tbody td tfoot th
  thead tr ul`);
const CELLS = setOf("td th");

/** Refuses a page that has too many paragraphs or cells. Counting them is far quicker than reading them. */
export function checkBlockCount(source: string): void {
  if (source.length <= MOST_BLOCKS * "<td>".length) return;
  let [paragraphs, cells, isLineEmpty] = [0, 0, true];
  new Parser({
    onopentagname(name) {
      isLineEmpty ||= BLOCKS.has(name);
      if (CELLS.has(name)) checkBlocks(++cells);
    },
    ontext(text) {
      if (!isLineEmpty || !text.trim()) return;
      isLineEmpty = false;
      checkBlocks(++paragraphs);
    },
  }).end(source);
}
