import fc from "fast-check";
import { expect, test } from "vitest";
import { rewriteTerms, spellTerms } from "../../src/source/rewrite-terms.ts";
import { clauseBlocks, clausesFrom, readTerms } from "../../src/source/terms.ts";
import { lines } from "../support.ts";

const read = (source) => readTerms(source, "terms.md");
const tree = (clauses) => clauseBlocks(clauses).map(({ label, text, parent, editions }) => [label?.text, text, parent, editions]);
/** The clauses of a text as a release holds them: no lines, and an id for each. */
const released = async (source) => (await read(source)).clauses.map((clause, at) => ({ id: `@${at}`, ...clause, line: 0 }));

const FEE = lines(
  "## 第1条（料金） {#fee}",
  "",
  "<!-- 経理 -->",
  "1. 料金は、**月額{{ fee }}**とし、",
  "   末日までに支払います。",
  "2. 前項の料金は返しません。",
);
const ARTICLES = lines(
  "<!-- 社外秘 -->",
  "",
  "### 第1条（目的）",
  "",
  "貸出しの条件を定めます。",
  "",
  "<!-- 法務 -->",
  "### 第2条（返却）",
  "",
  "自転車は借りた店に返します。",
  "",
  "### 第3条（管轄）",
  "",
  "東京地方裁判所とします。",
);
const PIPES = lines("## 別表", "", "| 区分 | 単価 |", "|:--|--:|", "| 一般   | **100円** |", "| 学生   | 80円 | <!-- 仮 -->");
const HTML = lines(
  "## 別表",
  "",
  '<table class="a">',
  "<thead>",
  "  <tr><th>区分</th><th>単価</th></tr>",
  "</thead>",
  "<tbody>",
  '  <tr><td>一般</td><td align="right">100円</td></tr>',
  "</tbody>",
  "</table>",
);
const RUN_IN = lines(
  "（目的）",
  "第1条　貸出しの条件を定めます。",
  "２　細則は別に定めます。",
  "",
  "（管轄）",
  "第2条　東京地方裁判所とします。",
);
const LAZY = lines(
  "## 第1条（禁止）",
  "",
  "1. 転貸をしてはいけません。",
  "1. 改造をしてはいけません。",
  "1. 放置をしてはいけません。",
);
const BULLETS = lines("## 第1条（持ち物）", "", "* 身分証", "    * 運転免許証", "* 会員証");

/** Each edit is one that a person would make; from the clauses alone, the same bytes must come out. */
test.each([
  ["words in bold and over a line break", FEE, (s) => s.replace("月額", "年額").replace("末日", "25日")],
  ["a binding", FEE, (s) => s.replace("返しません", "{{refund}}を返します")],
  ["a list item", FEE, (s) => s.replace("2. 前項", "2. 税は別です。\n3. 第1項")],
  ["a limit to editions", FEE, (s) => s.replace("返しません。", "返しません。 {editions=a,b}")],
  ["a limit beside an id", FEE, (s) => s.replace("{#fee}", "{#fee editions=a}")],
  ["a silenced finding", FEE, (s) => s.replace("返しません。", "返しません。 <!-- yakkan-ignore typed-price -->")],
  [
    "an article, renumbering the rest",
    ARTICLES,
    (s) =>
      s
        .replace("第3条", "第4条")
        .replace("<!-- 法務 -->\n### 第2条", "### 第2条（保険）\n\n傷害保険を付けます。\n\n<!-- 法務 -->\n### 第3条"),
  ],
  ["an article deleted, with its comment", ARTICLES, (s) => s.replace(/<!-- 法務[\s\S]*第3条/, "### 第2条")],
  [
    "the first article deleted",
    ARTICLES,
    (s) =>
      s
        .replace(/### 第1条[^<]*/, "")
        .replace("第2条", "第1条")
        .replace("第3条", "第2条"),
  ],
  [
    "an article moved, with its comment",
    ARTICLES,
    (s) => s.replace(/(<!-- 法務[\s\S]*?。\n)\n([\s\S]*)/, (_, a, b) => `${b.replace("3", "2")}\n${a.replace("2", "3")}`),
  ],
  ["a cell", PIPES, (s) => s.replace("100", "120")],
  ["a row", PIPES, (s) => s.replace("| 学生", "| 子供 | 50円 | {editions=a}\n| 学生")],
  [
    "a column",
    PIPES,
    (s) =>
      s
        .replace("単価 |", "単価 | 注 |")
        .replace("--:|", "--:|---|")
        .replace("** |", "** | a\\|b |")
        .replace("80円 |", "80円 | なし |"),
  ],
  ["an HTML cell", HTML, (s) => s.replace("100円", "{{fee}}")],
  ["an HTML row", HTML, (s) => s.replace("<tbody>", '<tbody>\n  <tr><td colspan="2">平日</td></tr>')],
  ["a run-in article", RUN_IN, (s) => s.replace("（管轄）\n第2条", "（保険）\n第2条　傷害保険を付けます。\n\n（管轄）\n第3条")],
  ["a run-in paragraph", RUN_IN, (s) => `${s}２　調停も同様とします。\n`],
  ["an item of a list typed 1. 1. 1.", LAZY, (s) => s.replace("1. 改造", "1. 飲酒運転は禁止します。\n1. 改造")],
  ["a bullet", BULLETS, (s) => s.replace("* 会員証", "    * 旅券\n* 会員証")],
  ["the title", `---\ntitle: "貸出規約"\nlayout: x\n---\n\n${FEE}`, (s) => s.replace("貸出規約", "貸出約款")],
  ["a conflict's mark", FEE, (s) => s.replace("返しません", "<<<<<<< 2025-04_a: 返します ======= terms.md: 充てます >>>>>>>")],
  ["a conflict's mark in a cell", HTML, (s) => s.replace("100円", "<<<<<<< a: 1円 ======= b: 2円 >>>>>>>")],
  ["braces and stars that are text", FEE, (s) => s.replace("返しません", "\\{{名前}}\\*と書きます")],
])("%s", async (_, source, edit) => {
  expect(edit(source)).not.toBe(source);
  for (const end of ["\n", "\r\n"]) {
    const [from, to] = [source, edit(source)].map((text) => text.replaceAll("\n", end));
    expect(await rewriteTerms(await read(from), await released(to))).toBe(to);
  }
});

test("a pinned id outlives a release that was made before it", async () => {
  expect(await rewriteTerms(await read(FEE), await released(FEE.replace(" {#fee}", "")))).toBe(FEE);
});

test("plain headings take # when one must go under another", async () => {
  const source = lines("1. 名称  ", "自転車の会と称する。", "", "2. 役割  ", "代表を置く。");
  const target = await released(lines("## 1. 名称", "自転車の会と称する。", "## 2. 構成", "### 2.1. 役割", "代表を置く。"));
  expect(tree((await read(await rewriteTerms(await read(source), target))).clauses)).toEqual(tree(target));
});

test("a pipe table that gains merged cells becomes HTML, and keeps its comments", async () => {
  const target = await released(HTML.replace("<tbody>", '<tbody><tr><td colspan="2">平日</td></tr>'));
  const text = await rewriteTerms(await read(PIPES), target);
  expect(tree((await read(text)).clauses)).toEqual(tree(target));
  expect(text).toContain("<!-- 仮 -->");
});

test("what no Markdown can say is refused, with its place", async () => {
  const terms = await read(FEE);
  const target = terms.clauses.with(2, { ...terms.clauses[2], parts: ["タブ\tを含みます。"] });
  await expect(rewriteTerms(terms, target)).rejects.toThrow(/terms.md:6: 第1条第2項.*by hand/);
});

test("clauses survive being blocks, with braces that are text", () => {
  const clauses = [{ kind: "paragraph", parent: -1, line: 1, editions: ["a"], parts: ["{{x}}と{", { binding: "fee" }] }];
  expect(clausesFrom(clauseBlocks(clauses))).toEqual(clauses);
});

const PIECES = [
  "料金",
  "を支払い",
  "は、",
  "30日",
  "{{fee}}",
  "*",
  "_",
  "`",
  "|",
  "<b>",
  "&amp;",
  "\\",
  "[a](b)",
  "~~",
  "第2条",
  "(1) ",
  "- ",
  "# ",
  "{#x}",
  "{",
  "<!--",
  "a b",
  "𠮷",
  "<<<<<<< a: 甲 ======= b: 乙 >>>>>>>",
];

test("any words can be put anywhere, and only their lines change", async () => {
  const sources = fc.constantFrom(FEE, ARTICLES, PIPES, HTML, RUN_IN, LAZY, BULLETS);
  const words = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(sources, fc.nat(), fc.nat(), words, async (source, which, where, pieces) => {
      const terms = await read(source);
      const blocks = clauseBlocks(terms.clauses);
      const open = [...blocks.keys()].filter((at) => blocks[at].kind !== "heading");
      const at = open[which % open.length];
      const atoms = blocks[at].text.match(/\{\{.*?\}\}|./gsu);
      const text = atoms.toSpliced(where % atoms.length, 0, ...pieces, "等").join("");
      const target = clausesFrom(blocks.with(at, { ...blocks[at], text }));
      const written = await rewriteTerms(terms, target);
      expect(tree((await read(written)).clauses)).toEqual(tree(target));
      expect(source.split("\n").filter((line) => !written.split("\n").includes(line)).length).toBeLessThanOrEqual(2);
    }),
    { seed: 14, numRuns: 100 },
  );
});

test("any choice and order of articles is reached from any other, comments following", async () => {
  const captions = ["目的", "料金", "返却", "保険", "禁止", "管轄"];
  const bodies = [
    "貸出しの条件を定めます。",
    "| 区分 | 単価 |\n| --- | --- |\n| 一般 | {{fee}} |",
    "1. 自転車は借りた店に返します。\n2. 鍵も添えます。",
    "傷害保険を付けます。 {editions=a}",
    "次の行為を禁じます。\n\n- 転貸\n- 改造",
    "東京地方裁判所とします。",
  ];
  const textOf = (order) =>
    order.map((k, at) => `<!-- ${k} -->\n## 第${at + 1}条（${captions[k]}）\n\n${bodies[k]}\n`).join("\n");
  const orders = fc.shuffledSubarray([...captions.keys()], { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(orders, orders, async (from, to) => {
      const target = await released(textOf(to));
      const written = await rewriteTerms(await read(textOf(from)), target);
      expect(tree((await read(written)).clauses)).toEqual(tree(target));
      for (const k of to.filter((one) => from.includes(one)))
        expect(written).toContain(`<!-- ${k} -->\n## 第${to.indexOf(k) + 1}条（${captions[k]}）`);
      expect(tree((await read(await spellTerms(target))).clauses)).toEqual(tree(target));
    }),
    { seed: 14, numRuns: 30 },
  );
});

test.each([[""], ["\n## 別表\n\n月額500円とする。\n"]])(
  "a clause that follows a fenced block is put after its fence",
  async (rest) => {
    const signed = lines("## 第1条（目的）", "", "貸出しの条件を定めます。", "", "```", "甲　見本堂", "```");
    const amended = `${signed}\n## 附則\n\n4月1日から実施します。\n${rest}`;
    expect(await rewriteTerms(await read(signed + rest), await released(amended))).toBe(amended);
  },
);
