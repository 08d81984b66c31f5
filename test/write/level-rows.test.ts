// The rows of a table within the terms stay level with each other, and fold, in every format.

import { strFromU8, unzipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import * as XLSX from "xlsx";
import { paragraph } from "../../src/layout/page.ts";
import { styleOf } from "../../src/layout/table/style.ts";
import { layOutTable } from "../../src/layout/table/table.ts";
import { writeXlsx } from "../../src/write/excel/xlsx.ts";
import { writeHtml } from "../../src/write/html/html.ts";
import { writeMarkdown } from "../../src/write/markdown.ts";
import { writeText } from "../../src/write/text.ts";
import { writeDocx } from "../../src/write/word/docx.ts";
import { launchBrowser } from "../chromium.ts";
import { browser as executablePath } from "../office.ts";
import { compared, lines } from "../support.ts";

const LONG = "再発行（会員証を紛失し、または汚損した場合に、本人の申出により行うものに限ります。）";
const UNCHANGED = ["入会\t100円", "更新\t200円", "証明\t300円", "郵送\t400円"];
const fees = (...rows) => lines("第1条（手数料）", "手数料は、次のとおりとします。", "区分\t金額", ...rows);
const OLD = fees(...UNCHANGED, "再発行\t1,000円", "休会\t500円");
const NEW = fees(...UNCHANGED, `${LONG}\t1,000円`, "名義変更\t2,200円", "休会\t550円");
/** The cells of both sides, for each row of the table of fees. */
const ROWS = [
  ["区分", "金額", "区分", "金額"],
  ["（略）", "（略）"],
  ["再発行", "1,000円", LONG, "1,000円"],
  ["（新設）", "名義変更", "2,200円"],
  ["休会", "500円", "休会", "550円"],
];

async function pageOf(old = OLD, now = NEW, remark = "") {
  const comparison = await compared(old, now);
  const remarks = new Map(remark ? [[comparison.entries.findIndex((entry) => entry.kinds.includes("edited")), remark]] : []);
  return { title: "表", nodes: [layOutTable(comparison, { style: styleOf(), remarks })] };
}

const wordXml = async (page) => strFromU8(unzipSync(await writeDocx(page))["word/document.xml"]);
const wordRows = (xml) =>
  xml
    .match(/<w:tr>.*?<\/w:tr>/g)
    .map((row) => row.match(/<w:tc>.*?<\/w:tc>/g).flatMap((cell) => cell.replace(/<.*?>|\u2060/g, "") || []))
    .filter((cells) => cells.length);

describe("Word", () => {
  test("both sides of a row are cells of one row, and no table is nested", async () => {
    const xml = await wordXml(await pageOf());
    expect(wordRows(xml).slice(-ROWS.length)).toEqual(ROWS);
    expect(xml.match(/<w:tbl>/g)).toHaveLength(1);
  });

  test("a remark is merged over the rows below it", async () => {
    const xml = await wordXml(await pageOf(OLD, NEW, "要件の明記"));
    expect(Array.from(xml.matchAll(/<w:vMerge w:val="(\w+)"/g), (match) => match[1])).toEqual([
      "restart",
      "continue",
      "continue",
    ]);
  });

  test("a note on a row is printed", async () => {
    const page = await pageOf();
    page.nodes[0].rows.at(-1).cells[1].push(paragraph("（表の欄の区切りを変更）", "note"));
    expect(
      wordRows(await wordXml(page))
        .at(-1)
        .at(-1),
    ).toBe("550円（表の欄の区切りを変更）");
  });

  test("many tables of different shapes stay within the 63 columns that Word opens", async () => {
    const row = (count, last) => [...Array.from({ length: count }, (_, c) => `区分${c}`), last].join("\t");
    const terms = (amount) =>
      lines(
        ...[1, 2, 3, 4, 5, 6, 7, 8].flatMap((count) => [`第${count}条（料金${count}）`, row(count, "金額"), row(count, amount)]),
      );
    const xml = await wordXml(await pageOf(terms("100円"), terms("200円")));
    expect(xml.match(/<w:tbl>/g)).toHaveLength(1);
    expect(xml.match(/<w:gridCol /g).length).toBeLessThanOrEqual(63);
  });
});

describe("Excel", () => {
  const sheetOf = (page) => XLSX.read(writeXlsx([page])).Sheets.表;

  test("both sides of a row are cells of one row", async () => {
    const rows = XLSX.utils.sheet_to_json(sheetOf(await pageOf()), { header: 1 }).map((cells) => cells.filter(Boolean));
    expect(rows.filter((cells) => cells.length).slice(-ROWS.length)).toEqual(ROWS);
  });

  test("a remark is merged over the rows below it", async () => {
    const sheet = sheetOf(await pageOf(OLD, NEW, "要件の明記"));
    const merge = sheet["!merges"].find(({ s }) => sheet[XLSX.utils.encode_cell(s)]?.v === "要件の明記");
    expect(merge.e.r - merge.s.r).toBe(2);
  });
});

test.skipIf(!executablePath)("in HTML, both sides of a row have the same top, height and columns", async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  await tab.setContent(writeHtml(await pageOf()));
  for (const media of ["screen", "print"]) {
    await tab.emulateMedia({ media });
    const rows = await tab.$$eval(".level", (found) =>
      found.map((row) => ({
        texts: Array.from(row.querySelectorAll(".grid :is(th,td)"), (cell) => cell.textContent),
        boxes: Array.from(row.querySelectorAll(".grid"), (grid) => grid.getBoundingClientRect().toJSON()),
        widths: Array.from(row.querySelectorAll("colgroup"), (columns) => columns.innerHTML),
      })),
    );
    expect(rows.map(({ texts }) => texts)).toEqual(ROWS);
    for (const [at, { boxes, widths }] of rows.entries()) {
      expect([boxes[0].top, boxes[0].bottom, widths[0]]).toEqual([boxes[1].top, boxes[1].bottom, widths[1]]);
      if (at) expect(boxes[0].top).toBeCloseTo(rows[at - 1].boxes[0].bottom, 0);
    }
  }
});

test("a short table stays on one page, and a long one keeps its heading row with its first change", async () => {
  const keeps = (page) =>
    Array.from(writeHtml(page).matchAll(/<tr role="row" class="([^"]*level[^"]*)"/g), (match) => match[1].includes("leads"));
  const short = (yen) => fees(...UNCHANGED, `再発行\t${yen}円`, `休会\t${yen}円`);
  expect(keeps(await pageOf(short(600), short(700)))).toEqual([true, true, true, false]);
  // This one stays whole too, though the lines above it take it beyond the limit for other rows.
  expect(keeps(await pageOf())).toEqual([true, true, true, true, false]);
  const long = (yen) => fees(...UNCHANGED, ...Array.from({ length: 12 }, (_, k) => `第${k + 1}種会員\t${yen + k}円`));
  expect(keeps(await pageOf(long(600), long(700))).slice(0, 4)).toEqual([true, true, false, false]);
});

test("plain text and Markdown give each side's table in one piece", async () => {
  const page = await pageOf();
  expect(writeText(page).match(/［変更.］/g)).toEqual(["［変更前］", "［変更後］"]);
  expect(writeMarkdown(page).match(/<table>/g)).toHaveLength(2);
});

test("in plain text, every line of an added article names its column", async () => {
  const old = lines("第1条（目的）", "この規約は、利用条件を定めます。");
  const text = writeText(await pageOf(old, old + lines("第2条（休会）", "会員は、休会できます。")));
  expect(text).toContain(lines("［変更前］（新設）", "［変更後］《第2条（休会）》", "［変更後］《会員は、休会できます。》"));
});
