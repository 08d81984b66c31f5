import { expect, test } from "vitest";
import { isMachineLink } from "../../src/read/html/site.ts";
import { cellsUnder } from "../../src/read/paragraphs/columns.ts";
import { levelProviso } from "../../src/read/paragraphs/positions.ts";
import { unwrap } from "../../src/read/paragraphs/unwrap.ts";

const MARGIN = 40;
const printed = { isFull: true, isFlush: true, isClose: true, isShort: false, shift: 0 };

test.each([
  ["料金は１２，", "９００円です。", 1],
  ["料金は150,100", "151,200", 2],
  ["総則…………10", "契約", 2],
  ["会員（個人をいう。", "以下同じ。）は支払う。", 1],
  ["会員（個人をいう。", "第9条において同じ。）は支払う。", 1],
  ["［取消線：この規約を］", "［取消線：変更］します。", 1],
  ["料金を支払います。", "第9条　解約", 2],
])("a full line is judged alike whether typed or printed: %s / %s", (above, below, count) => {
  const lines = [above, below].map((text) => ({ text, line: 0 }));
  const typed = unwrap(
    lines.map((line) => ({ ...line, width: MARGIN })),
    MARGIN,
  );
  const measured = unwrap(
    lines.map((line) => ({ ...line, printed })),
    Infinity,
  );
  expect(typed).toHaveLength(count);
  expect(measured.map(({ text }) => text)).toEqual(typed.map(({ text }) => text));
});

test("a line that ends with any conjunction continues", () => {
  expect(unwrap(["料金並びに", "利息"].map((text) => ({ text, line: 0 })))).toHaveLength(1);
});

test("a centred figure stands in its column, and two in one column make no row", () => {
  const columns = [0, 10, 30].map((left, at) => ({ left, right: left + [4, 18, 2][at], text: "" }));
  expect(cellsUnder([{ left: 18, right: 20, text: "5" }], columns)).toEqual(["", "5", ""]);
  expect(
    cellsUnder(
      [10, 13].map((left) => ({ left, right: left + 1, text: "5" })),
      columns,
    ),
  ).toBeUndefined();
});

test("a proviso may start with もっとも", () => {
  const item = { text: "(1) 故障した場合", line: 0, indent: 2 };
  expect(levelProviso({ ...item, text: "もっとも、点検を除く。" }, item)).toHaveLength(1);
});

test("only a citation or a statute's name makes a link a site's cross-reference", () => {
  for (const text of ["民法", "第三条の二", "前項", "別表第一"]) expect(isMachineLink("/law?id=1", text)).toBe(true);
  for (const text of ["禁止事項", "電話番号"]) expect(isMachineLink("/page?id=1", text)).toBe(false);
});
