import { expect, test } from "vitest";
import { formatOf } from "../../src/document/row.ts";
import { readDocument } from "../../src/read/read.ts";
import { lines, outlineOf } from "../support.ts";

const md = (...texts) => outlineOf(lines(...texts), "terms.md");

test.each(["### 第3条　目的", "## 第 3 条（目的）", "### （目的）第3条", "**第3条（目的）**"])(
  "%s is an article",
  async (heading) => {
    expect((await md(heading, "本会を置く。")).at(-1)).toBe("第3条|本会を置く。");
  },
);

test("項 as headings", async () => {
  expect(await md("## 第1条", "### 第2項", "甲とする。", "### 三項", "#### ○４")).toEqual([
    "第1条|",
    "第1条>第2項|",
    "第1条>第2項|甲とする。",
    "第1条>三項|",
    "第1条>○４|",
  ]);
});

test("web terms", async () => {
  expect(await md("## 3. 提供", "**3.10** 提供します。", "", "**(4)** 除きます。", "## 連絡先", "窓口です。")).toEqual([
    "3|提供",
    "3>3.10|提供します。",
    "3>3.10>(4)|除きます。",
    "|連絡先",
    "|窓口です。",
  ]);
});

test("lists are numbered as they display, and do not swallow the next article", async () => {
  expect(
    await md(
      "第1条（甲）",
      "1. 一。",
      "    1. 内。",
      "    1. 内。",
      "1. 二。",
      "1. 第7条（検収）所定の三。",
      "第2条（乙）",
      "1. 一。",
      "2. 二。",
      "2. 三。",
      "5. 五。",
    ),
  ).toEqual([
    "第1条|（甲）",
    "第1条>1|一。",
    "第1条>1>1|内。",
    "第1条>1>2|内。",
    "第1条>2|二。",
    "第1条>3|第7条（検収）所定の三。",
    "第2条|（乙）",
    "第2条>1|一。",
    "第2条>2|二。",
    "第2条>3|三。",
    "第2条>5|五。",
  ]);
});

test("a bullet before a label is markup", async () => {
  expect(await md("- （１）届出", "  - イ）住所")).toEqual(["（１）|届出", "（１）>イ）|住所"]);
});

test.each([
  ["単価*数量*係数とする。", "単価*数量*係数とする。"],
  ["これは**「重要」**です。", "これは「重要」です。"],
  ["    字下げした`文`です。", "字下げした文です。"],
  ["[窓口](https://example.com/a)へ。", "窓口（https://example.com/a）へ。"],
  ["<script>alert(1)</script>と{{x}}です。", "<script>alert(1)</script>と{{x}}です。"],
  ["10<sup>2</sup>とする。<!-- 注 -->", "10²とする。"],
  ["[注]: 消えない。", "[注]: 消えない。"],
])("%s reads as it displays", async (source, text) => expect(await md(source)).toEqual([`|${text}`]));

test("front matter gives the title; comments and includes are not text", async () => {
  expect(
    await md("---", "title: 会則", "layout: page", "---", "{% include head.html %}", "<!--", "第9条（案）", "-->", "本文です。"),
  ).toEqual(["|会則", "|本文です。"]);
});

test("pipe tables and HTML tables", async () => {
  expect(await md("| 区分 | 額 |", "|-|-|", "| 個人<br>家族 | 1\\|2 |")).toEqual(["|区分\t額", "|個人\n家族\t1|2"]);
  const { blocks } = await readDocument(
    '<table>\n<tr><td rowspan="2">係数</td><td>α</td></tr>\n<tr><td>β</td></tr>\n</table>',
    "a.md",
  );
  expect(blocks.map(({ text, cells }) => [text, cells.map(formatOf)])).toEqual([
    ["係数\tα", [{}, {}]],
    ["\tβ", [{ merged: "above" }, {}]],
  ]);
});

test("a .txt that is really Markdown", async () => {
  expect(await outlineOf(lines("# 会則", "### （名称）", "第１条　本会という。"))).toEqual([
    "|会則",
    "第１条|（名称）",
    "第１条|本会という。",
  ]);
});

test("a heading's anchor and a doubled bullet are not text", async () => {
  expect(await outlineOf(lines("## 料金 {#fees}", "- - 前払い", "- - 500円", "## 記号 \\{#a}"), "a.md")).toEqual([
    "|料金",
    "|前払い",
    "|- 500円",
    "|記号 {#a}",
  ]);
});

test("a number with an escaped dot is a label, as typed", async () => {
  const text = lines("第1条　会費は前納とする。", "", "2\\. 会費は返さない。", "2\\. 額は別に定める。", "", "2024\\. 4\\. 1");
  expect((await outlineOf(text, "a.md")).slice(2)).toEqual([
    "第1条>2|会費は返さない。",
    "第1条>2|額は別に定める。",
    "第1条>2|2024. 4. 1",
  ]);
});

test("a link to the top of the site adds nothing", async () => {
  expect(await outlineOf("[当社サイト](/)と[料金表](/fees)に掲げる。", "a.md")).toEqual([
    "|当社サイトと料金表（/fees）に掲げる。",
  ]);
});

test("a doubled bullet stands under the item before it", async () => {
  const { blocks } = await readDocument(lines("- 基本料金", "- - 割引額"), "a.md");
  expect(blocks.map(({ parent }) => parent)).toEqual([-1, 0]);
});
