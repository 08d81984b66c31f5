import { expect, test } from "vitest";
import { gridFromColumns } from "../../src/layout/grid-from-columns.ts";
import { gridLines, textOf } from "../../src/layout/page.ts";

const KINDS = ["group", "group", "text", "figure"] as const;
const columns = ["対象", "項目", "区分", "差額"].map((heading, c) => ({ heading, kind: KINDS[c], cell: (row) => row[c] }));
const printed = (rows) => gridLines(gridFromColumns(rows, columns, 0)).map(textOf);

test("a name is printed once, but again when a group to its left changes", () => {
  expect(
    printed([
      ["個人", "会費", "平日", "100円"],
      ["個人", "会費", "平日", undefined],
      ["法人", "会費", "", "300円"],
    ]),
  ).toEqual([
    "対象 ｜ 項目 ｜ 区分 ｜ 差額",
    "個人 ｜ 会費 ｜ 平日 ｜ 100円",
    "〃 ｜ 〃 ｜ 平日 ｜ ―",
    "法人 ｜ 会費 ｜  ｜ 300円",
  ]);
});

test("a column with nothing in it is left out, and figures are aligned to the right", () => {
  const rows = [[undefined, "会費", "", "廃止"]];
  expect(printed(rows)).toEqual(["項目 ｜ 差額", "会費 ｜ 廃止"]);
  expect(gridFromColumns(rows, columns, 0).rows[1].map(({ align }) => align)).toEqual([undefined, "right"]);
});
