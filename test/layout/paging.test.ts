import { expect, test } from "vitest";
import { paragraph } from "../../src/layout/page.ts";
import { sharingPages, tableHeadedBy } from "../../src/layout/table/paging.ts";

const row = { cells: [[paragraph("旧")], [paragraph("新")]], opens: true, leads: false, entries: [], covers: [] };
const section = (length) => [
  paragraph("会員規約", "heading", { level: 2 }),
  paragraph("会費を改めます。"),
  { type: "table", title: "", note: "", columns: [], rows: Array(length).fill(row) },
];
const breaks = (before, after) => sharingPages([...before, { type: "break" }, ...after]).some((node) => node.type === "break");

test("a small table shares a page with the table before it, but not with the letter", () => {
  expect([breaks(section(3), section(3)), breaks(section(3), section(40)), breaks([paragraph("以上")], section(3))]).toEqual([
    false,
    true,
    true,
  ]);
});

test("a heading and its summary lead to their table", () => {
  const nodes = [paragraph("以上"), ...section(3)];
  expect(nodes.map((_, at) => !!tableHeadedBy(nodes, at))).toEqual([false, true, true, false]);
});
