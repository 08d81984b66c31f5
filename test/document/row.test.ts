import { expect, test } from "vitest";
import { cellTexts, rowOf, withText } from "../../src/document/row.ts";

const row = rowOf([{ text: "基本料金", header: true }, { text: "", merged: "left" }, { text: "3,000\t円" }]);

test("each cell knows its range in the row's text", () => {
  expect(cellTexts(row)).toEqual(["基本料金", "", "3,000 円"]);
  expect(row.cells.map(({ start, end }) => row.text.slice(start, end))).toEqual(cellTexts(row));
});

test("a row's cells follow its new text, and keep their formats", () => {
  expect(withText(row, row.text.replace("基本料金", "月額")).cells).toEqual([
    { header: true, text: "月額", start: 0, end: 2 },
    { merged: "left", text: "", start: 3, end: 3 },
    { text: "3,000 円", start: 4, end: 11 },
  ]);
  expect(cellTexts(withText({ text: "旧" }, "新"))).toEqual(["新"]);
});
