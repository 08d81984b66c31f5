import { expect, test } from "vitest";
import { styleOf } from "../../src/layout/table/style.ts";
import { layOutTable } from "../../src/layout/table/table.ts";
import { bracketed, linesOf } from "../../src/write/text.ts";
import { compared, lines } from "../support.ts";

async function rows(old, now, style, options = {}) {
  const table = layOutTable(await compared(old, now), { style: styleOf(style), ...options });
  const cell = (contents) =>
    contents
      .flatMap(linesOf)
      .map((spans) => bracketed(spans).trim())
      .join(" / ");
  return [table.columns.map((column) => column.title), ...table.rows.map((row) => row.cells.map(cell))];
}

const items = ["第1条（届出）", "会員は、次の事項を届け出る。", "(1) 氏名", "(2) 住所", "(3) 口座"];
const [old, now] = [lines(...items), lines(...items, "(4) 電話番号")];
const context = [
  ["第1条（届出）", "第1条（届出）"],
  ["会員は、次の事項を届け出る。", "会員は、次の事項を届け出る。"],
];

test("standard", async () => {
  expect(await rows(old, now)).toEqual([
    ["変更前", "変更後"],
    ...context,
    ["(1)～(3)　（略）", "(1)～(3)　（略）"],
    ["（新設）", "《(4)　電話番号》"],
  ]);
});

test("utility", async () => {
  expect(await rows(old, now, "utility")).toEqual([["現約款", "新約款"], ...context, ["", "《(4)　電話番号》"]]);
});

test("ministry", async () => {
  const table = await rows(now, old, "ministry");
  expect([table[0], table.at(-1)]).toEqual([
    ["改正後", "改正前", "備考"],
    ["（削る）", "《(4)　電話番号》", "削除"],
  ]);
});

test("articles, and an overridden field", async () => {
  const table = await rows(old, now, { preset: "articles", added: "〈新設〉" });
  expect(table.slice(-2)).toEqual([
    ["(1)～(3)　（条文省略）", "(1)～(3)　（現行どおり）"],
    ["〈新設〉", "《(4)　電話番号》"],
  ]);
});

test("all shows unchanged text", async () => {
  expect(await rows(old, now, "standard", { all: true })).toContainEqual(["(2)　住所", "(2)　住所"]);
});

const articles = (names) =>
  lines(...names.flatMap((name, at) => [`第${at + 1}条（${name}）`, `${name}については、理事会が別に定めるところによる。`]));

test("a long run of renumbered articles takes one row", async () => {
  expect((await rows(articles([..."甲乙丙丁戊"]), articles([..."乙丙丁戊"]))).at(-1)).toEqual([
    "《第2条》～《第5条》　（略）",
    "《第1条》～《第4条》　（略）",
  ]);
});

test("a moved article says where it came from", async () => {
  expect(await rows(articles([..."甲乙丙丁"]), articles([..."乙丙丁甲"]))).toContainEqual([
    "《第1条》（甲）",
    "《第4条》（甲） / （変更前の第1条から移動）",
  ]);
});

test("an article keeps its caption above and its number on the line of its text", async () => {
  expect(
    (await rows(lines("（会費）", "第1条　会費は500円とする。"), lines("（会費）", "第1条　会費は600円とする。")))[1],
  ).toEqual(["（会費） / 第1条　会費は《500円》とする。", "（会費） / 第1条　会費は《600円》とする。"]);
});

test("a changed table is reprinted, row facing row", async () => {
  expect((await rows(lines("区分\t額", "個人\t500円"), lines("区分\t額", "学生\t300円", "個人\t500円")))[1]).toEqual([
    "区分 ｜ 額 / （新設） / 個人 ｜ 500円",
    "区分 ｜ 額 / 《学生》 ｜ 《300円》 / 個人 ｜ 500円",
  ]);
});
