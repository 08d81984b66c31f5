import { expect, test } from "vitest";
import { layOutDocument } from "../../src/layout/document-page.ts";
import { readDocument } from "../../src/read/read.ts";
import { writeText } from "../../src/write/text.ts";
import { changes, lines, outlineOf } from "../support.ts";

const page = (...rows) =>
  `<html><body><h1>架空倉庫規約</h1><h2>第1条（料金）</h2><p>料金は、次のとおりです。</p><table>${rows.map((row) => `<tr>${row}</tr>`).join("")}</table></body></html>`;
const asText = async (source) => writeText(layOutDocument(await readDocument(source, "terms.html")));
const HEAD = "<td><td>平日<td>休日";

const TABLES = {
  "empty cells at either end": page(HEAD, "<td>大人<td>500円<td>", "<td>小人<td><td>300円"),
  "cells that span columns": page(HEAD, "<td>大人<td colspan=2>500円", "<td colspan=2>団体<td>応相談"),
  "a cell that spans rows and columns": page(HEAD, "<td>大人<td colspan=2 rowspan=2>無料", "<td>小人"),
  "lines and sentences in a cell": page(HEAD, "<td>1. 大人<td>500円<br>（税込）<td>休みです。"),
  "a cell that fills its row": page(HEAD, "<td colspan=3>夏の料金", "<td>大人<td><td>500円"),
  "one row": page("<td>大人<td>500円"),
  "one column": page("<td>大人", "<td>小人"),
  "a short row": page(HEAD, "<td>大人<td>500円"),
};

test.each(Object.entries(TABLES))("our text output of a table with %s reads back as the same", async (_, source) => {
  expect(await changes(source, await asText(source))).toEqual([]);
});

test("a figure in another column, or spanning other columns, is a change", async () => {
  const differ = async (a, b) => changes(page(HEAD, a), await asText(page(HEAD, b)));
  expect(await differ("<td>大人<td>500円<td>", "<td>大人<td><td>500円")).toHaveLength(1);
  expect(await differ("<td>大人<td>500円<td>", "<td>大人<td colspan=2>500円")).toHaveLength(1);
});

test("a bar without spaces, or on one line only, makes no table", async () => {
  const texts = ["｜瑕疵《かし》とします。", "｜約款《やっかん》とします。", "案内 ｜ 概要"];
  expect(await outlineOf(lines(...texts))).toEqual(texts.map((text) => `|${text}`));
});

const article = (heading, text) =>
  `<html><body><h1>架空倉庫規約</h1><h2>${heading}</h2>${text}<h2>第9条（雑則）</h2><p>別に定めます。</p></body></html>`;

test.each([
  ["a relative link", article("第1条（案内）", '<p>詳しくは<a href="./guide.html">案内</a>によります。</p>')],
  [
    "a link that shows its address",
    article("第1条（案内）", '<ul><li>2025年から<a href="https://example.com/">example.com</a>に載せます。</ul>'),
  ],
  ["a link in a cell", page(HEAD, '<td><a href="../fees">大人</a><td>500円<td>700円')],
  ["an icon in a heading", article("📦 保管", "<p>荷物を預かります。</p>")],
  ["a mark of a footnote", article("第1条（料金）", "<p>料金[^1]は、前払いとします。</p>")],
  [
    "a remark above an article",
    article("第1条（持込み）", "<p>持込みはできません。</p><p>（飲料を除く）</p><h2>第2条：退去</h2><p>退去を求めます。</p>"),
  ],
])("our text output with %s reads back as the same, and a changed word is still found", async (_, source) => {
  const text = await asText(source);
  expect(await changes(source, text)).toEqual([]);
  expect(await changes(source, text.replace(/案内に|載せ|大人|保管|前払い|飲料/, "別物"))).not.toEqual([]);
});

test("a table that is typed as lines with spaces is the same, unless a figure differs", async () => {
  const table = page("<td>等級<td>点数", "<td>1<td>12", "<td>2<td>9");
  const typed = (...rows) => table.replace(/<table>.*<\/table>/, rows.map((row) => `<p>${row}</p>`).join(""));
  expect(await changes(table, typed("等級 点数", "1 12", "2 9"))).toEqual([]);
  expect(await changes(table, typed("等級 点数", "11 2", "2 9"))).not.toEqual([]);
});
