import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import * as XLSX from "xlsx";
import { gridOf, paragraph, textOf } from "../../../src/layout/page.ts";
import { sheetOf } from "../../../src/write/excel/sheet.ts";
import { writeXlsx } from "../../../src/write/excel/xlsx.ts";

const columns = [
  { title: "変更前", side: "old", share: 0.42 },
  { title: "変更後", side: "new", share: 0.42 },
  { title: "備考", side: "remarks", share: 0.16 },
];
const row = (old, now, remarks = []) => ({ cells: [[old], [now], remarks], opens: true, leads: false, entries: [], covers: [] });
const pageOf = (...rows) => ({ title: "表", nodes: [{ type: "table", title: "", note: "", columns, rows }] });
const read = (page) => XLSX.read(writeXlsx([page])).Sheets.表;
const texts = (sheet) =>
  XLSX.utils
    .sheet_to_json(sheet, { header: 1 })
    .map((cells) => cells.filter(Boolean))
    .filter((cells) => cells.length);
const boxes = (page) => sheetOf(page).rows.flatMap((own) => own.boxes);
const cell = (text, more) => ({ spans: [{ text }], ...more });
const [left, above] = [
  { spans: [], merged: "left" },
  { spans: [], merged: "above" },
];

test("tables of different shapes are cells, row facing row, with their text as typed", () => {
  const page = pageOf(
    row(
      gridOf([
        ["区分", "額"],
        ["甲", "007"],
      ]),
      gridOf([
        ["区分", "額", "注"],
        ["甲", "1.50", "=A1"],
      ]),
    ),
    row(paragraph("（新設）"), gridOf([["a", "b", "c", "d"]])),
  );
  expect(texts(read(page)).slice(1)).toEqual([
    ["区分", "額", "区分", "額", "注"],
    ["甲", "007", "甲", "1.50", "=A1"],
    ["（新設）", "a", "b", "c", "d"],
  ]);
});

test("only the changed amount is underlined", () => {
  const grid = (text) => ({ type: "grid", rows: [[cell("100円"), { spans: [{ text, changed: true }] }]] });
  const xml = strFromU8(unzipSync(writeXlsx([pageOf(row(grid("200円"), grid("300円")))]))["xl/worksheets/sheet1.xml"]);
  expect(Array.from(xml.matchAll(/<u\/>.*?<t [^>]*>([^<]*)/g), (match) => match[1])).toEqual(["200円", "300円"]);
});

test("merged cells are kept, and a ragged merge does not overlap another", () => {
  const rows = [
    [cell("甲"), left, cell("乙")],
    [above, above, above],
    [cell("丙"), cell("丁"), left],
    [above, above, cell("戊")],
  ];
  const merges = read({ title: "表", nodes: [{ type: "grid", rows }] })["!merges"];
  expect(merges.map((range) => XLSX.utils.encode_range(range))).toEqual(["A1:B2", "C1:C2", "A3:A4", "B3:C3"]);
});

test("a wide table widens the sheet and turns the paper, and its amounts stay whole", () => {
  const grid = gridOf([Array(20).fill("月"), Array(20).fill("1,234,567円")]);
  const page = pageOf(row(grid, grid));
  const amounts = boxes(page).filter((box) => textOf(box.spans) === "1,234,567円");
  expect(
    amounts.filter(({ left, right, cellStyle }) => right - left > 12 && cellStyle.unbroken && cellStyle.align === "right"),
  ).toHaveLength(40);
  expect(sheetOf(page).landscape).toBe(true);
});

test("a long remark runs down beside a table without stretching its rows", () => {
  const grid = gridOf(Array(12).fill(["甲", "1円"]));
  const { rows } = sheetOf(pageOf(row(grid, grid, [paragraph("物価の上昇による。".repeat(4))])));
  expect(Math.max(...rows.map((own) => own.height))).toBe(18);
});

test("a merged cell too long for Excel runs on, whole", () => {
  const long = "長い条文です。".repeat(6000);
  const page = {
    title: "表",
    nodes: [
      {
        type: "grid",
        rows: [
          [cell(long), cell("a")],
          [above, cell("b")],
        ],
      },
    ],
  };
  const parts = boxes(page).flatMap((box) => (box.left ? [] : textOf(box.spans)));
  expect(parts.join("")).toBe(long);
  expect(Math.max(...parts.map((part) => part.length))).toBeLessThan(32767);
  expect(Math.max(...sheetOf(page).rows.map((own) => own.height))).toBeLessThan(409);
});

test("a page of small tables begins with a heading", () => {
  const grid = gridOf([
    ["区分", "額"],
    ["甲", "1円"],
  ]);
  const heading = paragraph("別表", "heading");
  const { rows, breaks } = sheetOf(
    pageOf(
      ...Array(40)
        .fill([row(heading, heading), row(grid, grid)])
        .flat(),
    ),
  );
  expect(breaks.map((at) => textOf(rows[at].boxes[0].spans))).toEqual(["別表", "別表", "別表"]);
});
