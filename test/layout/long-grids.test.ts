import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { partOf } from "../../src/layout/grid-parts.ts";
import { layOutNotice } from "../../src/layout/notice/notice.ts";
import { pagingOf } from "../../src/layout/table/paging.ts";
import { writeHtml } from "../../src/write/html/html.ts";
import { writeDocx } from "../../src/write/word/docx.ts";
import { subject, terms } from "./notice/support.ts";

async function pageWith(count) {
  const rows = (rise) => Array.from({ length: count }, (_, at) => `| 運賃（${at + 1}区） | ${100 * at + rise}円 |`).join("\n");
  const side = (rise) => [
    terms(["運賃", `運賃は、次のとおりです。\n\n| 区間 | 片道 |\n|---|---|\n${rows(rise)}`], ["払戻し", `${rise}日前までです。`]),
  ];
  return layOutNotice(...(await subject({ a: [side(10), side(20)] })));
}
const headsOf = (page) =>
  Array.from(writeHtml(page).matchAll(/<thead><tr role="row">.*?<\/thead>/gs), ([head]) => head.includes("片道"));

test("a short table of the terms stays on one page with its lead-in", async () => {
  const page = await pageWith(8);
  const table = page.nodes.find(({ type }) => type === "table");
  const end = table.rows.findLastIndex(partOf);
  expect(table.rows.slice(0, end).map((_, at) => pagingOf(table, at).keepsWithNext)).toEqual(Array(10).fill(true));
  expect(headsOf(page)).toEqual([false]);
});

test("a long one repeats its heading row on each page, and the clauses around it do not", async () => {
  const page = await pageWith(40);
  expect(headsOf(page)).toEqual([false, true, false]);
  const xml = strFromU8(unzipSync(await writeDocx(page))["word/document.xml"]);
  const repeated = xml.split("</w:tr>").filter((row) => row.includes("<w:tblHeader/>") && row.includes("片道"));
  expect([repeated.length, xml.split("40区").length - 1]).toEqual([1, 2]);
});

test("a name in a cell breaks before its bracket", async () => {
  expect(writeHtml(await pageWith(2))).toContain('<span class="phrases">運賃<wbr>（1区）</span>');
});
