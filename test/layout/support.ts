import { styleOf } from "../../src/layout/table/style.ts";
import { layOutTable } from "../../src/layout/table/table.ts";
import { bracketed, linesOf } from "../../src/write/text.ts";
import { compared } from "../support.ts";

/** Each row as "old → new", or once if both cells are the same. */
export async function rowsOf(old, now, name = "terms.md") {
  const table = layOutTable(await compared(old, now, { name }), { style: styleOf() });
  const textOf = (contents) =>
    contents
      .flatMap(linesOf)
      .map((spans) => bracketed(spans).trim())
      .join(" / ");
  return table.rows.map((row) => [...new Set(row.cells.map(textOf))].join(" → "));
}

/** The table of a text against itself with one replacement. */
export const rowsAfter = (text, from, to, name) => rowsOf(text, text.replace(from, to), name);
