import { expect, test } from "vitest";
import * as XLSX from "xlsx";
import { gridOf } from "../../../src/layout/page.ts";
import { sheetNames } from "../../../src/write/excel/names.ts";
import { writeXlsx } from "../../../src/write/excel/xlsx.ts";

test.each([..."：＼￥／？＊’＇:\\/?*'\n"])("a sheet's name has no %j", (character) => {
  expect(sheetNames([`${character}甲${character}乙${character}`])).toEqual(["甲 乙"]);
});

test.each([
  [
    ["約款［東京］", "約款[東京]"],
    ["約款（東京）", "約款（東京） (2)"],
  ],
  [
    ["Plan A", "ｐｌａｎ　Ａ"],
    ["Plan A", "ｐｌａｎ　Ａ (2)"],
  ],
  [
    ["history", "履歴", "？", "a_x003A_"],
    ["history (2)", "履歴 (2)", "Sheet", "a x003A_"],
  ],
])("%j are named %j", (titles, names) => {
  expect(sheetNames(titles)).toEqual(names);
});

test("long names fit, differ, and keep characters whole", () => {
  const names = sheetNames(Array(12).fill(`あ${"𠮷".repeat(40)}`));
  expect(new Set(names).size).toBe(12);
  expect(names.filter((name) => name.length > 31 || !name.isWellFormed())).toEqual([]);
});

test("print titles refer to the sheet by its name", () => {
  const book = XLSX.read(writeXlsx([{ title: "Q&A［甲's］", nodes: [gridOf([["項目"], ["会費"]])] }]));
  expect(book.SheetNames).toEqual(["Q A（甲 s）"]);
  expect(book.Workbook.Names).toMatchObject([{ Name: "_xlnm.Print_Titles", Sheet: 0, Ref: "'Q A（甲 s）'!$1:$1" }]);
});
