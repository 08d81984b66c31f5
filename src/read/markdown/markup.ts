// Takes inline markup out of lines and table rows. Only those that need it go to remark, which is slow to load and to run.

import { item } from "../../document/document.ts";
import type { PhysicalLine } from "../paragraphs/unwrap.ts";
import type { HtmlReader } from "./inline.ts";

/** Anything that remark might read as markup. */
const MARKUP = /[`\\]|~~|\*.*\*|(?<![\p{L}\p{N}_])_.*_|\]\(|<[A-Za-z/]|&#?\w+;/u;
/** Code or bold around plain text is common, and simple enough to spare remark's time. */
const PLAIN_SPAN =
  /(?<![`\\])`([^`\\ ](?:[^`\\]*[^`\\ ])?)`(?!`)|(?<![*\\])\*\*([\p{L}\p{N}](?:[^*`\\_<&[\]]*[\p{L}\p{N}])?)\*\*(?!\*)/gu;
const CELL_PADDING = /^[ \t]+|(?<![ \t])[ \t]+$/g;

export async function withoutMarkup(lines: readonly PhysicalLine[], readHtml?: HtmlReader): Promise<PhysicalLine[]> {
  const shown = [...lines];
  const marked: number[] = [];
  lines.forEach((line, at) => {
    if (line.cells || (line.literal && !/&#|\\/.test(line.text)) || !MARKUP.test(line.text)) return;
    if (MARKUP.test(line.text.replace(PLAIN_SPAN, "x"))) marked.push(at);
    else shown[at] = { ...line, text: line.text.replace(PLAIN_SPAN, "$1$2") };
  });
  if (marked.length) {
    const { inlineTexts } = await import("./inline.ts");
    inlineTexts(
      marked.map((at) => item(lines, at).text),
      readHtml,
    ).forEach((text, k) => {
      shown[item(marked, k)] = { ...item(lines, item(marked, k)), text: text.replaceAll("\t", " ") };
    });
  }
  return shown.filter((line) => line.text !== "");
}

/** The cells of each row of a pipe table. */
export async function cellsOf(rows: readonly string[], readHtml?: HtmlReader): Promise<string[][]> {
  const marked = rows.filter((row) => MARKUP.test(row));
  const parsed = marked.length ? (await import("./inline.ts")).tableCells(marked, readHtml) : [];
  const shown = new Map(marked.map((row, at) => [row, item(parsed, at)]));
  return rows.map(
    (row) =>
      shown.get(row) ??
      row
        .replace(/^\||\|$/g, "")
        .split("|")
        .map((cell) => cell.replace(CELL_PADDING, "")),
  );
}
