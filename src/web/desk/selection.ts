// Turns the text that is selected in the table into ranges in the clauses. A printed line ends with its clause's text,
// whatever number stands before it, so positions are counted from the end.

import { SIDES } from "../../compare/comparison.ts";
import type { TextRange } from "../worker/desk/actions.ts";
import type { ClausePair } from "../worker/desk/preview.ts";

/** Cell borders and line breaks, which the page draws as elements and not as characters: 区分⇥料金 */
const UNPRINTED = /[\t\n]/;
/** A paragraph, or a row of a table within the terms. */
const LINES = ":scope>p,.grid tr";

const printedPlaces = (text: string): number[] => text.split("").flatMap((unit, at) => (UNPRINTED.test(unit) ? [] : at));
const printed = (text: string): string => text.split(UNPRINTED).join("");

/** How many characters of the line come after a point, which may be outside it. */
function charactersAfter(line: Element, node: Node, offset: number): number {
  const rest = document.createRange();
  rest.selectNodeContents(line);
  const side = rest.comparePoint(node, offset);
  if (side > 0) return 0;
  if (side === 0) rest.setStart(node, offset);
  return rest.toString().length;
}

/** Only the column in which the selection starts counts. A selection over several rows also covers the other, by accident. */
export function selectedRanges(clauses: readonly ClausePair[], entriesIn: (cell: Element) => readonly number[]): TextRange[] {
  const selection = getSelection();
  if (!selection?.rangeCount || selection.isCollapsed) return [];
  const { anchorNode } = selection;
  const first = (anchorNode instanceof Element ? anchorNode : anchorNode?.parentElement)?.closest("#sheet td:is(.old,.new)");
  const which = SIDES.find((side) => first?.classList.contains(side));
  if (!which) return [];
  const range = selection.getRangeAt(0);
  const cells = [...document.querySelectorAll(`#sheet td.${which}`)].filter((cell) => range.intersectsNode(cell));
  return cells.flatMap((cell) => {
    let waiting = entriesIn(cell)
      .flatMap((entry) => {
        const clause = clauses[entry]?.[which];
        return clause?.text ? { entry, ...clause } : [];
      })
      .sort((a, b) => a.index - b.index);
    return [...cell.querySelectorAll(LINES)].flatMap((line) => {
      const words = line.textContent ?? "";
      // A line holds one clause, or the pieces of one that the comparison has cut.
      // A row that is set by itself may start with a merged cell, repeated from a row that is left out.
      const holds = (text: string): boolean => (line.matches(".scroll tr") ? words === text : words.endsWith(text));
      const joined = (from: number, to?: number): string =>
        printed(
          waiting
            .slice(from, to)
            .map(({ text }) => text)
            .join(""),
        );
      const last = waiting.findIndex((_, k) => holds(joined(k, k + 1)));
      let first = last;
      while (first > 0 && holds(joined(first - 1, last + 1))) first--;
      const own = last < 0 ? [] : waiting.slice(first, last + 1);
      waiting = waiting.filter((other) => !own.includes(other));
      let later = printed(own.map(({ text }) => text).join("")).length;
      return own.flatMap(({ entry, text }) => {
        const places = printedPlaces(text);
        later -= places.length;
        const from = Math.max(0, places.length + later - charactersAfter(line, range.startContainer, range.startOffset));
        const to = Math.min(places.length, places.length + later - charactersAfter(line, range.endContainer, range.endOffset));
        return from < to ? { entry, which, start: places[from] ?? 0, end: (places[to - 1] ?? 0) + 1 } : [];
      });
    });
  });
}
