// Turns the text that people write in a revision into paragraphs and tables. The only markup is the | of a table.

import { item } from "../../document/document.ts";
import { splitBefore } from "../../document/grouping.ts";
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
  const filled = rows.map((row) => Array.from({ length }, (_, c) => row[c] ?? ""));
  return [gridOf(filled, 1)];
}

/** Tables are listed among the paragraphs of `text`, so a template that prints the paragraphs prints the tables too. */
export function sectionOf({ heading, text = "", table }: NonNullable<RevisionFields["sections"]>[number]): {
  readonly heading: string;
  readonly text: readonly (string | Grid[])[];
} {
  const lines = text.split("\n").map((line) => line.trim());
  const groups = splitBefore(lines, (line, previous) => !TABLE_ROW.test(line) || !TABLE_ROW.test(previous));
  const cellsOf = (line: string): string[] =>
    line
      .slice(1, -1)
      .split(CELL_BORDER)
      .map((cell) => cell.trim().replaceAll("\\|", "|"));
  const contents = groups.flatMap((group): (string | Grid[])[] => {
    if (!TABLE_ROW.test(item(group, 0))) return group.filter(Boolean);
    return [tableOf(group.filter((line, at) => at !== 1 || !HEADER_RULE.test(line)).map(cellsOf))];
  });
  return { heading, text: [...contents, ...(table ? [tableOf(table)] : [])] };
}
