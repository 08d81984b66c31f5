import { expect, test } from "vitest";
import { gridOf, paragraph } from "../../src/layout/page.ts";
import { leadingRows, leadsOn, pagingOf, sharingPages, tableHeadedBy } from "../../src/layout/table/paging.ts";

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

const columns = ["old", "new"].map((side) => ({ title: side, side, share: 0.5 }));
const rowOf = (text, more = {}, indent = 0) => ({
  ...row,
  cells: columns.map(() => [paragraph(text, "text", { indent })]),
  ...more,
});
const change = (lines, more = {}, indent = 0) => rowOf("あ".repeat(20 * lines), { entries: [0], ...more }, indent);
const omitted = rowOf("第9条　（略）");
const pagings = (...rows) => {
  const table = { type: "table", title: "", note: "", columns, rows };
  return rows.map((_, at) => pagingOf(table, at));
};
const keeps = (...rows) => pagings(...rows).map(({ keepsWithNext }) => keepsWithNext);

test("the （略） at the end of a table stay with its last change", () => {
  expect(keeps(change(5), change(5), change(5), omitted, omitted)).toEqual([false, false, true, true, false]);
});

test("a closing row of one line takes the change before it along", () => {
  expect(keeps(change(5), change(5), change(5), change(1))).toEqual([false, false, true, false]);
});

test("a line that heads a deeper one does not end a page, even if it changes", () => {
  const title = rowOf("(2) 会費", { entries: [1] });
  expect(keeps(change(6), title, change(7, { opens: false }, 1), change(7))).toEqual([false, true, false, false]);
});

test("a tall row may be split, and a short one may not", () => {
  expect(pagings(change(4), change(14)).map(({ staysWhole }) => staysWhole)).toEqual([true, false]);
});

test("a grid stays whole by its height and not by its number of rows, and no row of it is left alone", () => {
  const grid = (text) => gridOf([["区分", "内容"], ...Array(6).fill(["会員", text])]);
  expect(leadingRows(grid("500円"), 1)).toEqual([true, true, true, true, true, true, false]);
  expect(leadingRows(grid("一行目\n二行目\n三行目"), 1)).toEqual([true, true, false, false, false, true, false]);
});

test("以上 stays with the table or the lines before it, and 記 with what follows", () => {
  const [closing, long] = [paragraph("以上", "text", { align: "right" }), paragraph("あ".repeat(200))];
  const leading = (...nodes) => nodes.map((_, at) => leadsOn(nodes, at));
  expect(leading(section(30)[2], closing)).toEqual([true, false]);
  expect(leading(paragraph("記", "text", { align: "center" }), long, long, closing, { type: "break" }, long)).toEqual([
    true,
    false,
    true,
    false,
    false,
    false,
  ]);
});

test("the last line of a section does not start a page", () => {
  const nodes = [paragraph("架空ジム　受付"), paragraph("電話：0120-000-000"), ...section(30)];
  expect([leadsOn(nodes, 0), leadsOn(nodes, 1)]).toEqual([true, false]);
});

test("a table's first page goes past its date and headings to some text, which may then be split", () => {
  const heading = rowOf("第2章　料金", { leads: true });
  const paged = pagings(change(1), omitted, heading, heading, omitted, change(6), change(7), change(7));
  expect(paged.map(({ keepsWithNext }) => keepsWithNext)).toEqual([true, true, true, true, true, false, false, false]);
  expect(paged.slice(5).map(({ staysWhole }) => staysWhole)).toEqual([false, true, true]);
});

test("a small table is not moved whole to the next page for the sake of its ending", () => {
  const heading = rowOf("第2条（料金）", { leads: true });
  expect(keeps(heading, change(2), change(1), change(1), omitted, heading, change(2)).indexOf(false)).toBeLessThan(6);
});

test("a contact's name stays with its telephone number, whatever follows", () => {
  const nodes = [
    "架空ジム　受付",
    "電話：0120-000-000\nメール：a@gym.example",
    "架空ジム　本部",
    "電話：03-0000-0000",
    "あ".repeat(200),
  ];
  expect(
    [0, 1, 2].map((at) =>
      leadsOn(
        nodes.map((text) => paragraph(text)),
        at,
      ),
    ),
  ).toEqual([true, false, true]);
});

test("a formula stays with its condition", () => {
  const formula = { ...row, opens: false, cells: columns.map(() => [paragraph("料金＝単価×回数", "formula")]) };
  expect(keeps(change(7), change(3), formula, change(7), change(7))).toEqual([false, true, false, false, false]);
});

test("a small grid and 以上 are not left alone after the last table", () => {
  const after = (count) => [section(30)[2], gridOf(Array(count).fill(["係数", "7"])), paragraph("以上")];
  expect([leadsOn(after(3), 0), leadsOn(after(12), 0)]).toEqual([true, false]);
});
