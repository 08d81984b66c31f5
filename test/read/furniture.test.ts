import { expect, test } from "vitest";
import { lines, outlineOf } from "../support.ts";

const ARTICLE = "<h2>第1条（目的）</h2><p>この規約は、会の運営を定める。</p>";
const READ = ["第1条|（目的）", "第1条|この規約は、会の運営を定める。"];
const page = (body) => outlineOf(`<html><body>${body}</body></html>`, "terms.html");

test.each([
  ["a picture with an empty description", '<p><img src="line.png" alt=""></p>'],
  ["an icon", '<p><img src="mark.png" alt="印" width="16"></p>'],
  [
    "a button with a long address",
    '<div><a class="cancel-btn" href="https://example.com/a/very/long/way/to/the/form">解約へ進む</a></div>',
  ],
])("%s is not text", async (_, furniture) => {
  expect(await page(ARTICLE + furniture)).toEqual(READ);
});

test("a break in a heading or in mid-sentence does not part it", async () => {
  expect(await page("<h2>第1条<br>（目的）</h2><p>この規約は、<br>会の運営を定める。</p>")).toEqual(READ);
});

test("a footer with a dated 附則 belongs to the terms", async () => {
  expect((await page(`${ARTICLE}<div class="footer"><p>附則<br>制定日：2025年6月6日<br>見本商会</p></div>`)).at(-1)).toBe(
    "附則|見本商会",
  );
});

test("a bullet that a style sheet spells with six digits is read", async () => {
  const list = '<style>li{list-style:none}li:before{content:"\\0025cf  "}</style><ul><li>迷惑をかける行為</li></ul>';
  expect((await page(ARTICLE + list)).at(-1)).toMatch(/\|迷惑をかける行為$/);
});

test.each([
  [
    "tags that only lay out the page",
    lines('<header class="major">', "", "## 第1条（目的）", "この規約は、会の運営を定める。", "", "<hr />"),
  ],
  ["a fence", lines("~~~", "（目的）", "第1条　この規約は、会の運営を定める。", "~~~")],
  ["a backspace and an escape", lines("## 第1条（目的）", "この規約は、\b会の運営を\u001b定める。")],
])("Markdown with %s has the same article", async (_, source) => {
  expect(await outlineOf(source, "terms.md")).toEqual(READ);
});

test("an indent typed with a full-width space nests", async () => {
  const outline = await outlineOf(
    lines("## 第1条（時期）", "1. 次の日に限る。", "　 1. 4月1日とする。", "1. 延期できる。"),
    "terms.md",
  );
  expect(outline.slice(2).map((line) => line.split("|")[0].split(">").length)).toEqual([3, 2]);
});

test("lines set with ■ head the parts of a numbered heading, and the numbers go on after them", async () => {
  const parts = ["■ 消火器", "各自で用意する。", "■ ごみ", "各自で持ち帰る。"];
  const outline = await outlineOf(lines("出店規約", "1. 準備", "以下を確かめる。", ...parts, "2. 駐車場", "市営のものを使う。"));
  expect(outline.slice(-3).map((line) => line.split("|")[0].split(">")[0].replace(".", ""))).toEqual(["1", "2", "2"]);
});

test.each([
  ["signs without a space", "##会員規約"],
  ["a tag within a tag", '<div style="text-align:center"><h1>会員規約</h1></div>'],
])("a title that is set with %s has no markup", async (_, title) => {
  expect((await outlineOf(lines(title, "", "### 第1条（目的）", "この規約は、会の運営を定める。"), "terms.md"))[0]).toBe(
    "|会員規約",
  );
});

test("3.2 without a space is a label only where it fits a series", async () => {
  const outline = await outlineOf(
    lines("大会規約", "3.1参加資格", "高校生とする。", "3.2棄権", "いつでもできる。", "1.5倍率を掛ける。"),
  );
  expect(outline.slice(1).map((line) => line.split("|")[0])).toEqual(["3.1", "3.1", "3.2", "3.2", "3.2"]);
});

test("an item that is indented less than the one above it is counted with it", async () => {
  const outline = await outlineOf(
    lines("## 第1条（手当）", "1. 次による。", "\t1. 電車とする。", "  1. バスとする。", "\t1. 徒歩とする。"),
    "terms.md",
  );
  expect(outline.slice(-3).map((line) => /(\d)\.?\|/.exec(line)[1])).toEqual(["1", "2", "3"]);
});

test("a parenthesis above an article that has its own caption stays with the text before it", async () => {
  const outline = await page(
    "<h2>第1条 改造の禁止</h2><p>改造を禁じる。</p><p>（色は除く）</p><h2>第2条 宣伝の禁止</h2><p>宣伝を禁じる。</p>",
  );
  expect(outline).toContain("第1条|（色は除く）");
});

test("two bare numbers on a line are no numbered item", async () => {
  expect((await outlineOf(lines("第1条（得点）", "順位 点数", "1 12", "2 9"))).slice(-2)).toEqual(["第1条|1 12", "第1条|2 9"]);
});
