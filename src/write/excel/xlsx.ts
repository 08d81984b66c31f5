// Pages as an Excel workbook. sheet.ts places the cells, and this file writes them.
//
// Row heights and page breaks are fixed when the file is written, so they do not follow later edits in Excel.

import { item } from "../../document/document.ts";
import { type Page, type Span, textOf } from "../../layout/page.ts";
import type { Box } from "./rows.ts";
import { sheetOf } from "./sheet.ts";
import { FONTS, PAGE_THEME, StyleSheet } from "./styles.ts";
import { columnLetters, numberCell, textCell, textXml, type Worksheet, writeWorkbook } from "./workbook.ts";

function richText({ spans, cellStyle }: Box): string {
  const font = cellStyle.font ?? "plain";
  if (!spans.some((span) => span.changed || span.strong)) return textXml(textOf(spans));
  const run = ({ text, changed, strong }: Span): string => {
    const face = strong && font === "plain" ? "bold" : font;
    return `<r><rPr>${face === "plain" ? "" : "<b/>"}${changed ? "<u/>" : ""}${FONTS[face].replace("<name", "<rFont")}</rPr>${textXml(text)}</r>`;
  };
  return spans
    .filter((span) => span.text)
    .map(run)
    .join("");
}

function cellXml(address: string, style: number, box: Box): string {
  const text = textOf(box.spans);
  return text && box.cellStyle.places !== undefined
    ? numberCell(address, style, text)
    : textCell(address, style, text && richText(box));
}

function worksheetOf(page: Page, styles: StyleSheet): Worksheet {
  const { edges, rows, ...rest } = sheetOf(page);
  const columnAt = new Map(edges.map((edge, c) => [edge, c]));
  const letters = columnLetters(edges.length);
  const merges: string[] = [];
  let mergedDown: { readonly box: Box; readonly until: number }[] = [];
  const data = rows.map(({ boxes, height }, r) => {
    mergedDown = mergedDown.filter(({ until }) => until > r);
    const covered = mergedDown.map(({ box }): Box => ({ ...box, spans: [] }));
    const cells = [...boxes, ...covered]
      .sort((a, b) => a.left - b.left)
      .map((box) => {
        const [first, last] = [columnAt.get(box.left) ?? 0, (columnAt.get(box.right) ?? 0) - 1];
        const [address, style] = [`${letters[first]}${r + 1}`, styles.idOf(box.cellStyle)];
        if (!covered.includes(box)) {
          if (box.down) mergedDown.push({ box, until: r + box.down });
          if (box.down || last > first) merges.push(`${address}:${letters[last]}${r + (box.down ?? 1)}`);
        }
        // Excel draws a merged cell's border from the cells that it covers. A cell without an address follows the last.
        return cellXml(address, style, box) + `<c s="${style}"/>`.repeat(last - first);
      });
    return `<row r="${r + 1}" ht="${height}" customHeight="1">${cells.join("")}</row>`;
  });
  const widths = edges.slice(1).map((edge, c) => edge - item(edges, c));
  return { ...rest, title: page.title, widths, rowCount: rows.length, rows: data, merges };
}

/** Writes one sheet for each page, named by its title. */
export function writeXlsx(pages: readonly Page[]): Uint8Array {
  const styles = new StyleSheet(PAGE_THEME);
  const sheets = pages.map((page) => worksheetOf(page, styles));
  return writeWorkbook(sheets, styles);
}
