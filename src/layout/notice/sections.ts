// What people write in a revision, as paragraphs and tables. Nothing in it is markup but the | of a table.

import type { RevisionFields } from "../../workspace/revision.ts";
import { type Grid, gridOf } from "../page.ts";

/** | 区分 | 金額 | */
const TABLE_ROW = /^[|｜].*[|｜]$/;
/** | --- | --: | */
const HEADER_RULE = /^(?=.*-)[-:|｜\s]+$/;
/** A | that is not written \| */
const CELL_BORDER = /(?<!\\)[|｜]/;

export const paragraphsOf = (text: string): string[] =>
  text
    .split(/\n+/)
    .map((line) => line.trim())
    .filter(Boolean);

/** Short rows are filled, so that a long one loses no cell. */
function tableOf(rows: readonly (readonly string[])[]): Grid[] {
  const length = Math.max(...rows.map((row) => row.length));
  return [{ ...gridOf(rows.map((row) => Array.from({ length }, (_, c) => row[c] ?? ""))), indent: 1 }];
}

/** A table stands among the paragraphs of `text`, so a template that prints those prints it too. */
export function sectionOf({ heading, text = "", table }: NonNullable<RevisionFields["sections"]>[number]): {
  readonly heading: string;
  readonly text: readonly (string | Grid[])[];
} {
  const parts: (string | string[])[] = [];
  for (const line of text.split("\n").map((one) => one.trim())) {
    const last = parts.at(-1);
    if (!TABLE_ROW.test(line)) parts.push(line);
    else if (Array.isArray(last)) last.push(line);
    else parts.push([line]);
  }
  const cellsOf = (line: string): string[] =>
    line
      .slice(1, -1)
      .split(CELL_BORDER)
      .map((cell) => cell.trim().replaceAll("\\|", "|"));
  const contents = parts
    .filter(Boolean)
    .map((part) =>
      typeof part === "string" ? part : tableOf(part.filter((line, at) => at !== 1 || !HEADER_RULE.test(line)).map(cellsOf)),
    );
  return { heading, text: [...contents, ...(table ? [tableOf(table)] : [])] };
}
