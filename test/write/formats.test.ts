import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import * as XLSX from "xlsx";
import { layOutComparison } from "../../src/layout/comparison-page.ts";
import { styleOf } from "../../src/layout/table/style.ts";
import { markdownParser } from "../../src/read/markdown/inline.ts";
import { writeTerminal } from "../../src/write/terminal.ts";
import { writePage } from "../../src/write/write.ts";
import { compared, lines } from "../support.ts";

const hostile = "=SUM(A1) <script>alert(1)</script> a|b {{x}} *c* _x0041_ $&";
const pageOf = async (text) =>
  layOutComparison(
    await compared(lines("第1条（甲）", "会費は500円とする。"), lines("第1条（甲）", "会費は600円とする。", text)),
    { style: styleOf() },
  );
const sheetXml = (bytes) => strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]);

test("HTML underlines changes and keeps text as text", async () => {
  const html = await writePage(await pageOf(hostile), "html");
  expect(html).toContain("会費は<del>500円</del>とする。");
  expect(html).toContain("<ins>=SUM(A1) &lt;script&gt;alert(1)&lt;/script&gt; a|b {{x}}");
  expect(html).toContain("下線部が変更箇所です");
  expect(html).not.toContain("<script");
});

test("Markdown parses back to a table whose cell holds the text", async () => {
  const table = markdownParser([])
    .parse(await writePage(await pageOf(hostile), "markdown"))
    .children.find((node) => node.type === "table");
  const cell = table.children.at(-1).children[1];
  expect(
    cell.children
      .filter((node) => node.type === "text")
      .map((node) => node.value)
      .join("")
      .trim(),
  ).toBe(hostile);
});

test("Excel has underlined runs, strings only, and its print set-up", async () => {
  const bytes = await writePage(await pageOf(hostile), "xlsx");
  const book = XLSX.read(bytes);
  const cells = Object.values(book.Sheets.新旧対照表).filter((cell) => cell.v);
  expect(cells.map((cell) => cell.v)).toContain(hostile);
  expect(cells.filter((cell) => cell.f || cell.t !== "s")).toEqual([]);
  expect(sheetXml(bytes)).toMatch(/<u\/>(?:(?!<\/r>).)*>600円</);
  expect(sheetXml(bytes)).toMatch(/fitToPage="1".*state="frozen".*fitToWidth="1"/s);
  expect(book.Workbook.Names[0]).toMatchObject({ Name: "_xlnm.Print_Titles", Ref: "'新旧対照表'!$3:$3" });
});

test("text too tall for one Excel row runs on into the next ones, whole", async () => {
  const long = "長い条文です。".repeat(6000);
  const bytes = await writePage(await pageOf(long), "xlsx");
  const column = XLSX.utils.sheet_to_json(XLSX.read(bytes).Sheets.新旧対照表, { header: 1 }).map((row) => row[1] ?? "");
  expect(column.join("")).toContain(long);
  expect(Math.max(...Array.from(sheetXml(bytes).matchAll(/ ht="([\d.]+)"/g), (match) => Number(match[1])))).toBeLessThanOrEqual(
    409,
  );
});

test("the terminal shows marks by colour, or by brackets without it", async () => {
  const page = await pageOf("\u009b31m追加する。");
  expect(writeTerminal(page, { columns: 80, colour: true })).toContain("\u001b[4;32m600円\u001b[0m");
  const plain = writeTerminal(page, { columns: 80, colour: false });
  expect(plain).toMatch(/《500円》.* \| .*《600円》/);
  expect(plain.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});
