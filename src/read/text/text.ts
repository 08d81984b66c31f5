// Plain text, typed or pasted from a PDF or a spreadsheet.

import { item } from "../../document/document.ts";
import type { Reading } from "../line.ts";
import { BULLET_MARKER, columnTable } from "./columns.ts";
import { type PhysicalLine, unwrap, widthOf } from "./unwrap.ts";

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
/** "- 3 -", "3 / 12", "3ページ" or "Page 3", alone on a line. */
export const PAGE_NUMBER =
  /^(?:[-－―–—]\s*[0-9０-９]{1,4}\s*[-－―–—]|[0-9０-９]{1,4}\s*(?:ページ|頁)|(?:Page|P\.)\s*\d{1,4}(?:\s*of\s*\d+)?)$/i;
export const BARE_PAGE_NUMBER = /^[(（]?[0-9０-９]{1,4}[)）]?(?:\s*[/／]\s*[0-9０-９]{1,4})?$/;

/** Bare numbers count as page numbers when they stand at a form feed, or count up through the file with a page between them. */
function pageNumberLines(raws: readonly string[]): Set<number> {
  const bare = raws.flatMap((raw, at) => (raw.length < 200 && BARE_PAGE_NUMBER.test(raw.trim()) ? [at] : []));
  const value = (at: number | undefined): number => Number.parseInt(raws[at ?? -1]?.normalize("NFKC").replace("(", "") ?? "", 10);
  const SHORTEST_PAGE = 15;
  const turns = (from: number | undefined, to: number | undefined): boolean =>
    value(to) === value(from) + 1 && (to ?? 0) - (from ?? 0) >= SHORTEST_PAGE;
  return new Set(
    bare.filter((at, k) => {
      const atFormFeed = /^\s*\f|\f\s*$/.test(raws.slice(at + 1, at + 4).join("")) || item(raws, at).includes("\f");
      return atFormFeed || (!/[(（]/.test(item(raws, at)) && (turns(bare[k - 1], at) || turns(at, bare[k + 1])));
    }),
  );
}

export function readText(source: string): Reading {
  const raws = source.split(LINE_BREAK);
  const pageNumbers = pageNumberLines(raws);
  const lines: PhysicalLine[] = [];
  let afterBlank = false;
  let pageTurned = false;
  for (let at = 0; at < raws.length; at++) {
    const raw = item(raws, at);
    const text = raw.trim();
    const table = columnTable(raws, at);
    if (table) {
      for (const row of table[0]) lines.push({ ...row, width: 0 });
      at = table[1] - 1;
    } else if (pageNumbers.has(at) || PAGE_NUMBER.test(text)) pageTurned = true;
    else if (text === "") afterBlank = true;
    else {
      const marker = BULLET_MARKER.exec(text)?.[0];
      const line: PhysicalLine = {
        text: text.replace(/[\t\f\v]/g, " "),
        line: at + 1,
        width: widthOf(raw),
        afterBlank: afterBlank && !pageTurned && !raw.includes("\f"),
      };
      const listed = marker !== undefined || /^\d+\. /.test(text);
      const indent = listed ? widthOf(`${raw.slice(0, raw.indexOf(text)).replaceAll("\t", "    ")}.`) - 1 : undefined;
      lines.push(listed ? { ...line, indent, ...(marker && { bullet: true, text: line.text.slice(marker.length) }) } : line);
      [afterBlank, pageTurned] = [false, false];
    }
  }
  return { lines: unwrap(lines), leftOut: [] };
}
