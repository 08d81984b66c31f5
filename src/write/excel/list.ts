// A plain list as a workbook to sort, filter and edit: one header row, and one cell for each value.
// Rows are generated as they are packed, so that a list of customers is never in memory as XML.

import { item } from "../../document/document.ts";
import { refuse, say } from "../../document/message.ts";
import type { List } from "../../layout/list.ts";
import { sum } from "../sum.ts";
import { HEADER, placesIn } from "./grid.ts";
import { MARGINS, naturalWidth } from "./measure.ts";
import { LIST_THEME, MOST_PLACES, StyleSheet } from "./styles.ts";
import { columnLetters, numberCell, textCell, textXml, writeWorkbook } from "./workbook.ts";

/** This many rows are enough to tell how wide a column has to be. */
const SAMPLE_ROWS = 1000;
/** A column stays wide enough to type in, and narrow enough to leave others on the screen. */
const [NARROWEST, WIDEST] = [10, 60];
/** The width of a filter's button, which stands beside a heading. */
const BUTTON = 2;
/** A wider list is printed in landscape. */
const WIDEST_PORTRAIT = 110;
/** Excel's limit, less the header. */
const MOST_ROWS = 2 ** 20 - 1;

function widthsOf({ header, rows }: List): number[] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  return header.map((title, c) => {
    const needed = Math.max(NARROWEST, naturalWidth(title) + BUTTON, ...sample.map((row) => naturalWidth(row[c] ?? "")));
    return Math.ceil(Math.min(needed, WIDEST) + MARGINS);
  });
}

export function writeList(list: List): Uint8Array {
  if (list.rows.length > MOST_ROWS)
    refuse(
      say("There are more rows than a sheet of Excel holds.", "Excel のシートに収まらない行数です。"),
      say("Write a .csv file instead.", ".csv に出力してください。"),
    );
  const { title, header, rows, numeric } = list;
  const styles = new StyleSheet(LIST_THEME);
  const [headerStyle, textStyle] = [styles.idOf(HEADER), styles.idOf({ edges: "lrtb" })];
  const numberStyles = Array.from({ length: MOST_PLACES + 1 }, (_, places) => styles.idOf({ edges: "lrtb", places }));
  const letters = columnLetters(header.length);

  function rowXml(cells: readonly string[], number: number): string {
    const xml = letters.map((letter, c) => {
      const text = cells[c] ?? "";
      const places = number > 1 && numeric.includes(c) ? placesIn(text) : undefined;
      if (places !== undefined) return numberCell(letter + number, item(numberStyles, places), text);
      return textCell(letter + number, number > 1 ? textStyle : headerStyle, text && textXml(text));
    });
    return `<row r="${number}">${xml.join("")}</row>`;
  }

  function* allRows(): Generator<string> {
    yield rowXml(header, 1);
    for (const [at, cells] of rows.entries()) yield rowXml(cells, at + 2);
  }

  const widths = widthsOf(list);
  const print = { landscape: sum(widths) > WIDEST_PORTRAIT, breaks: [] };
  return writeWorkbook(
    [{ ...print, title, widths, rowCount: rows.length + 1, rows: allRows(), header: 0, isList: true }],
    styles,
  );
}
