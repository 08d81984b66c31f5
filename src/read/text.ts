// Reads plain text, which may have been typed, or pasted from a PDF or a spreadsheet.

import { item } from "../document/document.ts";
import { startsWithBracket } from "../japanese/brackets.ts";
import { displayWidth } from "../japanese/width.ts";
import { BULLET_MARKER, MAY_BE_SIGN } from "./bullets.ts";
import type { Origin, ReadResult } from "./line.ts";
import { BARE_PAGE_NUMBER, PAGE_NUMBER, SURE_PAGE_NUMBER } from "./page-numbers.ts";
import { barredTableAt } from "./paragraphs/barred-tables.ts";
import { indentedParagraphs } from "./paragraphs/positions.ts";
import { typedTableAt } from "./paragraphs/typed-tables.ts";
import { type PhysicalLine, unwrap } from "./paragraphs/unwrap.ts";
import { EQUATION } from "./paragraphs/wording.ts";
import { lineSpans, linesIn } from "./source-lines.ts";

/** A page has at least this many lines. */
const SHORTEST_PAGE = 15;

/** Numbers count as page numbers when they stand at a form feed, or count up through the file with a page between them. */
function pageNumberLines(raws: readonly string[]): Set<number> {
  const found = raws.flatMap((raw, at) =>
    raw.length < 200 && (BARE_PAGE_NUMBER.test(raw.trim()) || PAGE_NUMBER.test(raw.trim())) ? [at] : [],
  );
  const value = (at: number | undefined): number => Number(/\d+/.exec(raws[at ?? -1]?.normalize("NFKC") ?? "")?.[0]);
  const isNextPage = (from: number | undefined, to: number | undefined): boolean =>
    value(to) === value(from) + 1 && (to ?? 0) - (from ?? 0) >= SHORTEST_PAGE;
  return new Set(
    found.filter((at, k) => {
      const raw = item(raws, at);
      const atFormFeed = /^\s*\f|\f\s*$/.test(raws.slice(at + 1, at + 4).join("")) || raw.includes("\f");
      return (
        atFormFeed ||
        SURE_PAGE_NUMBER.test(raw.trim()) ||
        (!startsWithBracket(raw.trim()) && (isNextPage(found[k - 1], at) || isNextPage(at, found[k + 1])))
      );
    }),
  );
}

/** "1. " or a typed bullet. */
const LISTED = /^(?:\d+\. |[・･•●○■□◆◇])/;
const BLANKS = /[\t\f\v]/g;

const indentOf = (raw: string): number =>
  displayWidth(raw.slice(0, raw.search(/\S/)).replaceAll("\t", "    ").replaceAll("\f", ""));

export function readText(source: string): ReadResult {
  const raws = linesIn(source);
  const spans = lineSpans(source, raws);
  const originOf = (at: number): Origin => ({ line: at + 1, span: spans[at] });
  const pageNumbers = pageNumberLines(raws);
  const lines: PhysicalLine[] = [];
  let afterBlank = false;
  let pageTurned = false;
  let inFormula = false;
  for (let at = 0; at < raws.length; at++) {
    const raw = item(raws, at);
    const text = raw.trim();
    const table = barredTableAt(raws, at, originOf) ?? typedTableAt(raws, at, originOf);
    if (table) {
      for (const row of table[0]) lines.push(row);
      at = table[1] - 1;
    } else if (pageNumbers.has(at)) pageTurned = true;
    else if (text === "") afterBlank = true;
    else {
      const continuesFormula: boolean = inFormula && BULLET_MARKER.test(text);
      const marker: string | undefined = continuesFormula || MAY_BE_SIGN.test(text) ? undefined : BULLET_MARKER.exec(text)?.[0];
      inFormula = continuesFormula || (!marker && !text.endsWith("。") && EQUATION.test(text));
      const listed = marker !== undefined || LISTED.test(text);
      lines.push({
        text: text.replace(BLANKS, " ").slice(marker?.length),
        line: at + 1,
        span: spans[at],
        width: displayWidth(raw.trimEnd()),
        afterBlank: afterBlank && !pageTurned && !raw.includes("\f"),
        endsPassage: (!!raws[at - 1]?.trim() && raws[at + 1]?.trim() === "") || undefined,
        indent: listed ? indentOf(raw) : undefined,
        bullet: marker ? true : undefined,
      });
      afterBlank = pageTurned = false;
    }
  }
  const joined = unwrap(lines);
  return { lines: joined, leftOut: indentedParagraphs(joined, ({ line }) => indentOf(raws[line - 1] ?? "")) };
}
