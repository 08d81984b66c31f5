import { expect, test } from "vitest";
import { readSheets } from "../../../src/read/sheet/spreadsheet.ts";
import { pack, unpack } from "../../../src/write/office/package.ts";
import { workbook } from "../../sheets.ts";

function editZip(bytes, edit) {
  const parts = unpack(bytes);
  edit(parts);
  return pack(parts);
}

const firstRow = (bytes) => readSheets(bytes)[0].rows[0];

test.each([
  [0.1, "0%", "10%", { value: "10", unit: "%" }],
  [123, "000000", "000123", { value: "000123" }],
  [0.4375, "h:mm", "10:30", undefined],
  [-1200, "#,##0;(#,##0)", "(1,200)", { value: "-1200" }],
  [30.992, '0.00"円"', "30.99円", { value: "30.99", unit: "円", unrounded: "30.992" }],
  [0.1 + 0.2, "General", "0.3", undefined],
  [1234567890123, "General", "1234567890123", undefined],
  [45658, '[$-411]ggge"年"m"月"d"日"(aaa)', "令和7年1月1日(水)", { value: "2025-01-01" }],
  [45658, "m/d/yy", "2025-01-01", undefined],
])("%s as %s displays as %s", (value, format, shown, reading) => {
  const row = firstRow(workbook({ a: [[[value, format]]] }));
  expect([row.cells[0], row.values?.[0]]).toEqual([shown, reading]);
});

test.each([
  [57, "R7.1.1"],
  [31, "2025年1月1日"],
  [55, "2025年1月"],
])("the numbered format %s is a Japanese date", (id, shown) => {
  const bytes = editZip(workbook({ a: [[[45658, "m/d/yy"]]] }), (parts) =>
    parts.set("xl/styles.xml", parts.get("xl/styles.xml").replace('numFmtId="14"', `numFmtId="${id}"`)),
  );
  expect(firstRow(bytes)).toMatchObject({ cells: [shown], values: [{ value: "2025-01-01" }] });
});

test("a merged cell stands in every row that has something of its own", () => {
  const [{ rows }] = readSheets(workbook({ a: [["甲", 5], ["乙"], [], ["丙"]] }, ["B1:B3"]));
  expect(rows.map(({ cells }) => cells.join())).toEqual(["甲,5", "乙,5", "丙"]);
});

test.each(["", "<v></v>"])("a formula saved with the value %j is neither empty nor zero", (value) => {
  const bytes = editZip(workbook({ a: [[1, 2]] }), (parts) =>
    parts.set("xl/worksheets/sheet1.xml", parts.get("xl/worksheets/sheet1.xml").replace("<v>2</v>", `<f>500*2</f>${value}`)),
  );
  expect(firstRow(bytes).cells).toEqual(["1", "=500*2"]);
});
