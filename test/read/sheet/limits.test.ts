import { expect, test } from "vitest";
import { readSheets } from "../../../src/read/sheet/spreadsheet.ts";
import { csv, respelt, workbook } from "../../sheets.ts";

const withRows = (xml) => readSheets(respelt(workbook({ 顧客: [["氏名"]] }), ["</sheetData>", `${xml}</sheetData>`]));

test.each([
  ["rows of CSV", () => csv("a\n".repeat(500_001)), "500,000 rows"],
  ["rows of CSV after a quote within a cell", () => csv('5" disk', "a\n".repeat(500_000)), "500,000 rows"],
  ["cells of CSV", () => csv(`${"a,".repeat(100)}\n`.repeat(30_001)), "three million cells"],
  ["rows of a workbook", () => withRows("<row><c><v>1</v></c></row>".repeat(500_000)), "500,000 rows"],
])("too many %s are refused, with the remedy", (_, read, cause) => {
  expect(read).toThrow(new RegExp(`${cause}.*Split it`));
});

test("line breaks within a cell are no rows", () => {
  expect(csv("備考", `"${"a\n".repeat(500_001)}"`)[0].rows).toHaveLength(2);
});
