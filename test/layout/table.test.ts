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

test("a moved article is printed in both places, and each column keeps its own order", async () => {
  expect((await rows(articles([..."甲乙丙丁"]), articles([..."乙丙丁甲"]))).slice(1)).toEqual([
    ["《第1条》（甲） / （略）", "《（第4条へ移動）》"],
    ["《第2条》～《第4条》　（略）", "《第1条》～《第3条》　（略）"],
    ["《（第1条から移動）》", "《第4条》（甲） / （略）"],
  ]);
});

test("an article keeps its caption above and its number on the line of its text", async () => {
  expect(
    (await rows(lines("（会費）", "第1条　会費は500円とする。"), lines("（会費）", "第1条　会費は600円とする。")))[1],
  ).toEqual(["（会費） / 第1条　会費は《500円》とする。", "（会費） / 第1条　会費は《600円》とする。"]);
});

test("a changed table is reprinted, row facing row", async () => {
  expect((await rows(lines("区分\t額", "個人\t500円"), lines("区分\t額", "学生\t300円", "個人\t500円"))).slice(1)).toEqual([
    ["区分 ｜ 額", "区分 ｜ 額"],
    ["（新設）", "《学生》 ｜ 《300円》"],
    ["個人 ｜ 500円", "個人 ｜ 500円"],
  ]);
});

const flat = async (old, now) => (await rows(old, now)).slice(1).map((row) => row.join(" → "));
const article = (number, name) => [`第${number}条（${name}）`, `${name}については、理事会が別に定めるところによる。`];

test("（新設） faces a new article in a new chapter, and not its paragraphs", async () => {
  const kept = ["第1章 総則", ...article(1, "名称")];
  expect((await flat(lines(...kept), lines(...kept, "第2章 会計", ...article(2, "会費")))).slice(1)).toEqual([
    "（新設） → 《第2章　会計》",
    "（新設） → 《第2条（会費）》 / 《会費については、理事会が別に定めるところによる。》",
  ]);
});

test("a range of renumbered articles breaks at a chapter", async () => {
  const text = (first) => {
    const numbered = [...first, ..."丁戊己"].map((name, at) => article(at + 1, name));
    return lines("第1章 総則", ...numbered.slice(0, -3).flat(), "第2章 会計", ...numbered.slice(-3).flat());
  };
  expect((await flat(text("甲乙丙"), text("乙丙"))).slice(-2)).toEqual([
    "第2章　会計 → 第2章　会計",
    "《第4条》～《第6条》　（略） → 《第3条》～《第5条》　（略）",
  ]);
});

test("a list whose first sentence gains a number has not moved", async () => {
  const list = ["(1) 氏名を偽ること", "(2) 設備を壊すこと"];
  const table = await flat(
    lines("第1条（禁止）", "会員は、次のことをしてはならない。", ...list),
    lines("第1条（禁止）", "1 会員は、次のことをしてはならない。", ...list, "2 違反した者は、除名する。"),
  );
  expect(table.join()).not.toMatch(/移動|位置/);
});

test("each item that moves is named at both ends", async () => {
  const moving = ["(2) 緊急の際の連絡先となる電話番号", "(3) 会費を引き落とす金融機関の口座"];
  const [first, second] = [
    ["第1条（届出）", "次の事項を届け出る。", "(1) 氏名"],
    ["第2条（変更）", "次の事項は、いつでも変更できる。", "(1) 住所"],
  ];
  const between = article(3, "雑則");
  const table = await flat(lines(...first, ...moving, ...second, ...between), lines(...first, ...second, ...moving, ...between));
  expect(table.join().match(/（[^（]*移動）/g)).toEqual([
    "（第2条(2)へ移動）",
    "（第2条(3)へ移動）",
    "（第1条(2)から移動）",
    "（第1条(3)から移動）",
  ]);
});

test("a price on a line of its own is shown under its name", async () => {
  const list = (price) => ["貸し会議室", "3,000円", "貸しロッカー", price].join("\n\n");
  expect(await flat(list("500円"), list("600円"))).toEqual(["貸しロッカー → 貸しロッカー", "《500円》 → 《600円》"]);
});

test("a price is shown under its name though a description stands between them", async () => {
  const about = "荷物を一日預けられます。";
  const list = (price) => ["貸し会議室", "3,000円", "貸しロッカー", about, price].join("\n\n");
  expect(await flat(list("500円"), list("600円"))).toEqual([
    "貸しロッカー → 貸しロッカー",
    `${about} → ${about}`,
    "《500円》 → 《600円》",
  ]);
});

test("words that stand for a price are not taken for the next one's name", async () => {
  const list = (price) => ["貸し会議室", "応相談", "貸しロッカー", price].join("\n\n");
  expect(await flat(list("応相談"), list("600円"))).toEqual(["貸しロッカー → 貸しロッカー", "《応相談》 → 《600円》"]);
});

test("an article that says only 削除 is printed so, and not as left out", async () => {
  const rest = (first) => ["第1条　会費は月500円とする。", ...first, "第4条　退会は届出による。"];
  const table = await rows(lines(...rest(["第2条　削除", "第3条　削除"])), lines(...rest(["第2条から第3条まで　削除"])));
  expect(table[2]).toEqual(["《第2条》　削除", "《第2条から第3条まで》　削除"]);
});

test("a paragraph that gains a number is printed, since no number tells which it was", async () => {
  const article = (mark) => lines("第1条（料金）", "1. 料金は月ごとに計算する。", `${mark}端数は切り捨てる。`);
  expect((await rows(article(""), article("2. "))).at(-1)).toEqual(["端数は切り捨てる。", "《2.》　端数は切り捨てる。"]);
});

test("untouched lists that each count from 1 take one row between them", async () => {
  const list = ["1. 申し込む。", "2. 支払う。"];
  const within = (days) => lines("第1条（手続）", ...list, ...list, ...list, `3. ${days}以内とする。`);
  expect((await rows(within("7日"), within("9日"))).slice(2)).toEqual([
    ["1・2　（略）", "1・2　（略）"],
    ["3.　《7日》以内とする。", "3.　《9日》以内とする。"],
  ]);
});

test("the title is not the name of a price", async () => {
  const list = (price) => lines("配送規約", "送料", price, "返品は受け付けません。");
  expect((await rows(list("500円"), list("600円"))).slice(1).map(([cell]) => cell)).toEqual(["送料", "《500円》"]);
});

test("the sentence that announces a list without numbers is printed", async () => {
  const list = (last) => lines("第1条（役員）", "本会に次の役員を置く。", "会長　1名", "理事　3名", last);
  expect((await rows(list("監事　1名"), list("監事　2名"))).slice(2).map(([cell]) => cell)).toEqual([
    "本会に次の役員を置く。",
    "（略）",
    "監事　《1名》",
  ]);
});

test("（新設） faces a new section within a new chapter", async () => {
  const first = ["第1章　総則", "第1条　本会を置く。"];
  const table = await rows(lines(...first), lines(...first, "第2章　会計", "第1節　予算", "第2条　予算は総会で決める。"));
  expect(table.slice(-3).map(([cell]) => cell)).toEqual(["（新設）", "（新設）", "（新設）"]);
});
