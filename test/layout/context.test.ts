import { expect, test } from "vitest";
import { lines } from "../support.ts";
import { rowsAfter, rowsOf } from "./support.ts";

test("text that is left out at the end of an article has its （略）", async () => {
  const text = lines(
    "## 第1条（会費）",
    "会費は月500円とする。",
    "",
    "会費は返さない。",
    "## 第2条（退会）",
    "いつでも退会できる。",
  );
  expect(await rowsAfter(text, "500円", "600円")).toEqual([
    "第1条（会費）",
    "会費は月《500円》とする。 → 会費は月《600円》とする。",
    "（略）",
    "第2条（退会）　（略）",
  ]);
});

test("a run of unnumbered sections gives its first and last heading", async () => {
  const text = lines(
    "# 会員規約",
    ...["入会", "会費", "休会", "退会"].flatMap((name) => [`## ${name}`, `${name}は窓口で扱う。`]),
  );
  expect((await rowsAfter(text, "入会は窓口", "入会は本部")).at(-1)).toBe("「会費」～「退会」　（略）");
});

test("a list whose lead-in is left out is not listed by its numbers", async () => {
  const text = lines("第1条（届出）", "次の事項を届け出る。", "(1) 氏名", "(2) 住所", "2 届出は7日以内に行う。");
  expect((await rowsAfter(text, "7日", "9日", "terms.txt")).slice(0, -1)).toEqual(["第1条（届出）", "（略）"]);
});

test("an item of a list without bullets is located by the lead-in, however long the other items are", async () => {
  const items = ["利用の状況（操作の記録、閲覧の記録など、画面の上で行われたすべてのこと）", "障害の記録", "端末の番号"];
  const text = lines("第1条（取得）", "当店は、以下の情報を取得します：", ...items);
  expect((await rowsAfter(text, "端末の番号", "端末の名前", "terms.txt")).slice(1, -1)).toEqual([
    "当店は、以下の情報を取得します：",
    "（略）",
  ]);
});

test("a sentence that its author broke over lines is printed whole, in one row", async () => {
  const text = lines(
    "## 第1条（記録）",
    "当店は、来店の日時  ",
    "購入した品の名前  ",
    "支払の方法を記録する。",
    "",
    "記録は1年で消す。",
  );
  expect(await rowsAfter(text, "購入した品", "注文した品")).toEqual([
    "第1条（記録）",
    "当店は、来店の日時 / 《購入》した品の名前 / 支払の方法を記録する。 → 当店は、来店の日時 / 《注文》した品の名前 / 支払の方法を記録する。",
    "（略）",
  ]);
});

test("a changed heading row is printed with a row of values", async () => {
  const text = lines(
    "## 第1条（休暇）",
    "| 入社 | 半年後 |",
    "|---|---|",
    "| 有給休暇を十日とし翌年に繰り越せる | 有給休暇を十二日とする |",
  );
  expect((await rowsAfter(text, "半年後", "一年後")).at(-1)).toContain("有給休暇を十二日とする");
});

test.each([
  ["terms.md", lines("## 第1条（窓口）", "窓口は本部とする。", "", "---", "", "- 担当 見本係")],
  ["terms.html", "<section><h2>第1条（窓口）</h2><p>窓口は本部とする。</p></section><p>担当 見本係</p>"],
])("what follows a rule or the end of a section in %s is no part of the last article", async (name, text) => {
  const dated = text.replace("- 担当 見本係", "- 制定日：2025年4月1日 見本係");
  expect((await rowsAfter(dated, "見本係", "架空係", name))[0]).toBe("第1条（窓口）　（略）");
});

test("a move is shown at both ends, in the document's own labels", async () => {
  const moved = "会員は、会員証を他人に貸し、又は譲ってはならず、失くしたときは直ちに届け出る。";
  const [first, second] = [
    ["第1条（入会）", "1 入会は書面で申し込む。"],
    ["第2条（義務）", "1 会員は、この規約を守る。"],
  ];
  const rows = await rowsOf(lines(...first, `2 ${moved}`, ...second), lines(...first, ...second, `2 ${moved}`), "terms.txt");
  expect(rows.filter((row) => row.includes("移動"))).toEqual([
    `2　${moved} → 《（第2条第2項へ移動）》`,
    `《（第1条第2項から移動）》 → 2　${moved}`,
  ]);
});

test("a site's own addresses, icons and footnote marks are printed as a reader saw them", async () => {
  const text = lines(
    "# 会員規約",
    "## 📋 料金[^1]",
    "[料金表](./fees.html)と[example.com](https://example.com/)に7日前までに載せる。",
  );
  expect((await rowsAfter(text, "7日", "9日")).map((row) => row.split(" → ")[0])).toEqual([
    "料金¹",
    "料金表とexample.comに《7日》前までに載せる。",
  ]);
});

test("an address within the site is printed when it is the change", async () => {
  const text = lines("## 料金", "[料金表](./fees.html)による。");
  expect((await rowsAfter(text, "fees", "prices")).at(-1)).toMatch(/fees.* → .*prices/);
});

test("the name of a second document in the file locates its clauses", async () => {
  const part = (name, subject) => [
    name,
    "最終更新日: 2024年9月25日",
    "1. 目的",
    `${subject}を定める。`,
    "2. 窓口",
    `${subject}の窓口は本部とする。`,
  ];
  const text = lines(...part("利用規約", "利用"), ...part("プライバシーポリシー", "情報"));
  expect(await rowsAfter(text, "情報の窓口は本部", "情報の窓口は支部", "terms.txt")).toContain("プライバシーポリシー");
});

test.each(["（/kg）", "(/kWh)", "（/kW/h）"])("the unit %s is not taken for an address", async (unit) => {
  const text = lines("# 配送規約", "## 料金", `単価${unit}は30円とする。`);
  expect((await rowsAfter(text, "30円", "35円")).at(-1)).toBe(`単価${unit}は《30円》とする。 → 単価${unit}は《35円》とする。`);
});

test("the heading of a typed table does not introduce the list after that table", async () => {
  const text = lines(
    "第1条（得点）",
    "得点は、合計によります。",
    "",
    "等級 点数",
    "",
    "1~2 12",
    "",
    "3~4 9",
    "",
    "■ 加点は1点とします。",
  );
  expect(await rowsAfter(text, "1点", "2点", "terms.txt")).not.toContain("等級 点数");
});
