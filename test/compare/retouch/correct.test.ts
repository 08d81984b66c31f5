import fc from "fast-check";
import { expect, test } from "vitest";
import { compareDocuments } from "../../../src/compare/compare.ts";
import { nameOfFinding } from "../../../src/compare/retouch/dismiss.ts";
import { readRetouches } from "../../../src/compare/retouch/file.ts";
import { omitRetouch } from "../../../src/compare/retouch/make.ts";
import { amendCorrections, exclusion, readSide } from "../../../src/compare/retouch/make-correction.ts";
import { lineOf } from "../../../src/compare/retouch/restructure.ts";
import { writeRetouches } from "../../../src/compare/retouch/retouch.ts";
import { lineage } from "../../../src/document/document.ts";
import { readDocument } from "../../../src/read/read.ts";
import { compared, folder, lines, yakkan } from "../../support.ts";

const amendCorrection = (comparison, which, at, amend) => amendCorrections(comparison, [{ which, at, amend }])[0];
const stored = (retouches) => readRetouches(writeRetouches(retouches), "retouch.json");
const outline = (comparison) => {
  const { blocks } = readSide(comparison, "new");
  return blocks.map(
    (block, at) => "  ".repeat(lineage(blocks, at).length - 1) + (block.kind === "heading" ? "#" : "") + lineOf(block),
  );
};
const lapses = ({ retouched }) => retouched.outcomes.map(({ lapse }) => lapse);

/** Each step names a block of the new side by some of its words, and says what to do to its line. */
async function corrections(text, ...steps) {
  const retouches = [];
  for (const [words, amend] of steps) {
    const comparison = await compared(text, text, { retouches: stored(retouches) });
    const { blocks } = readSide(comparison, "new");
    const at = blocks.findIndex((block) => lineOf(block).includes(words));
    retouches.push(amendCorrection(comparison, "new", at, amend(lineOf(blocks[at]))));
  }
  return stored(retouches);
}
const after = async (text, ...steps) => outline(await compared(text, text, { retouches: await corrections(text, ...steps) }));
const reword = (from, to) => [from, (line) => ({ type: "reword", line: line.replace(from, to) })];
const split = (words) => [words, (line) => ({ type: "split", offset: line.indexOf(words) })];
const plain = (words, type) => [words, () => ({ type })];

const TERMS = lines(
  "第1条（会費）",
  "1　会費は、毎月末臼に引き落とします。",
  "2　会費は、月額500円とします。",
  "第2条（雑則）",
  "細則は、別に定めます。",
);

test("a misread word is no longer a change, and a later draft's own edit of that paragraph still is", async () => {
  const [old, retouches] = [TERMS.replace("臼", "日"), await corrections(TERMS, reword("臼", "日"))];
  const marks = async (now) =>
    (await compared(old, now, { retouches })).entries.flatMap(({ new: side }) =>
      side.marks.map(({ start, end }) => side.block.text.slice(start, end)),
    );
  expect(await marks(TERMS)).toEqual([]);
  expect(await marks(TERMS.replace("引き落とします", "引き落とします。休日は翌日とします"))).toEqual(["休日は翌日とします。"]);
  expect(lapses(await compared(old, TERMS.replace("毎月末臼", "毎月10日"), { retouches }))).toEqual(["edited"]);
});

test.each([
  ["at the start", "会費は、月額", "年会費は、月額"],
  ["at the end", "500円とします。", "500円とします。税込みです。"],
  ["by a character beyond the basic plane", "月額", "𠮷額"],
  ["by deleting", "月額500円", "500円"],
])("words are corrected %s", async (_, from, to) => {
  expect((await after(TERMS, reword(from, to)))[2]).toBe("  2　会費は、月額500円とします。".replace(from, to));
});

test("a misread number is corrected, and text that gains a number joins its series", async () => {
  expect((await after(TERMS, reword("2　会費", "3　会費")))[2]).toBe("  3　会費は、月額500円とします。");
  expect((await after(TERMS.replace("2　会費", "Z会費"), reword("Z会費", "2　会費")))[2]).toBe(
    "  2　会費は、月額500円とします。",
  );
});

test("an article that ran into the paragraph before it is split off, and takes what follows", async () => {
  const text = lines("第1条（会費）", "1　会費は、500円です。第2条（退会）", "いつでも退会できます。");
  expect(await after(text, split("第2条"))).toEqual([
    "#第1条　（会費）",
    "  1　会費は、500円です。",
    "#第2条　（退会）",
    "  いつでも退会できます。",
  ]);
});

test("an item is split from its lead-in, and a false item is joined to its sentence", async () => {
  const text = lines(
    "第1条（禁止）",
    "次の行為を禁じます。(1)　喫煙",
    "第2条（期間）",
    "利用できる期間は、",
    "1　年とし、更新できます。",
  );
  expect(await after(text, split("(1)"), plain("年とし", "join"))).toEqual([
    "#第1条　（禁止）",
    "  次の行為を禁じます。",
    "  (1)　喫煙",
    "#第2条　（期間）",
    "  利用できる期間は、1年とし、更新できます。",
  ]);
});

test("a heading takes the paragraphs after it, and gives them back", async () => {
  const text = lines(
    "# 架空規約",
    "",
    "## 会費",
    "",
    "会費は無料です。",
    "",
    "退会について。",
    "",
    "いつでも退会できます。",
    "",
    "## 雑則",
    "",
    "別に定めます。",
  );
  const made = await after(text, plain("退会について", "heading"));
  expect(made.slice(1, 6)).toEqual(["#会費", "  会費は無料です。", "#退会について。", "  いつでも退会できます。", "#雑則"]);
  expect(await after(text, plain("退会について", "heading"), plain("退会について", "paragraph"))).toEqual(await after(text));
});

test("a depth is kept as the block's parent, so a draft that is read rightly is not indented twice", async () => {
  const retouches = await corrections(TERMS, plain("月額", "deeper"));
  expect(outline(await compared(TERMS, TERMS, { retouches: [...retouches, ...retouches] }))[2]).toBe(
    "    2　会費は、月額500円とします。",
  );
  expect(await after(TERMS, plain("月額", "deeper"), plain("月額", "shallower"))).toEqual(await after(TERMS));
  expect(amendCorrection(await compared(TERMS, TERMS, { retouches: [] }), "new", 1, { type: "deeper" })).toBeUndefined();
});

const withDiagram = (fee, ...figure) =>
  lines(
    "第1条（会費）",
    `会費は、${fee}円です。`,
    "（図の始め）申込み",
    ...figure,
    "（図の終わり）利用開始",
    "第2条（雑則）",
    "細則は、別に定めます。",
  );

test("an exclusion works from the command, is named at the foot, and lapses if a draft puts more there", async () => {
  const [old, now] = [withDiagram(500, "→審査→"), withDiagram(600, "↓　審　査　↓　承認")];
  const comparison = await compared(old, now, { retouches: [] });
  const has = (words) => (entry) => (entry.new ?? entry.old).block.text.includes(words);
  const entries = [...comparison.entries.keys()].slice(
    comparison.entries.findIndex(has("始め")),
    comparison.entries.findIndex(has("終わり")) + 1,
  );
  const retouches = ["old", "new"].map((side) => exclusion(comparison, side, entries, "第1条の図"));
  const grown = withDiagram(600, "↓", "入会金は、1万円です。", "返金はしません。");
  const path = folder({ "old.txt": old, "new.txt": now, "grown.txt": grown, "retouch.json": writeRetouches(retouches) });
  const table = yakkan(path, "diff old.txt new.txt --retouch retouch.json --format text").stdout;
  expect(table).toMatch(/600円.*※　第1条の図は、この表の対象に含めていません。/s);
  expect(table).not.toContain("審");
  const later = yakkan(path, "diff old.txt grown.txt --retouch retouch.json --format text");
  expect(later.stdout).toContain("入会金は、1万円です。");
  expect(later.stderr).toContain("the stretch has grown");
});

test("no correction applies to the text of a workspace", async () => {
  const text = { ...(await readDocument(TERMS, "terms.md")), format: undefined };
  expect(lapses(compareDocuments(text, text, { retouches: await corrections(TERMS, reword("500", "600")) }))).toEqual(["stored"]);
});

test("a lead-in can be left out, until it changes", async () => {
  const terms = (lead, item) =>
    lines(
      "第1条（禁止）",
      `1　${lead}は、施設の中で次の行為をしてはなりません。`,
      "2　次の物は、理由を問わず施設の中に持ち込めません。",
      "(1)　危険物",
      `(2)　${item}`,
    );
  const [old, now] = [terms("会員", "動物"), terms("会員", "生き物")];
  const comparison = await compared(old, now, { retouches: [] });
  const retouches = [
    omitRetouch(
      comparison,
      comparison.entries.findIndex((entry) => entry.new.block.text.includes("次の物")),
    ),
  ];
  expect(stored(retouches)).toEqual(JSON.parse(JSON.stringify(retouches)));
  expect(lapses(await compared(old, now.replace("次の物は", "次の品は"), { retouches }))).toEqual(["needed"]);
});

test("a dismissed finding is not reported, but another of its kind is", async () => {
  const terms = (...more) => lines("第1条（会費）", "会費は、第9条によります。", ...more);
  const old = lines("第1条（会費）", "会費は、無料です。");
  const [finding] = (await compared(old, terms())).findings;
  const retouches = stored([{ kind: "dismiss", ...nameOfFinding(finding), reason: "別冊の条番号です。" }]);
  const { findings } = await compared(old, terms("第2条（雑則）", "細則は、第8条によります。"), { retouches });
  expect(findings.map(({ path }) => path)).toEqual([["第2条"]]);
});

test("no correction of the structure loses or adds a character, and every parent comes before its child", async () => {
  const text = await readDocument(
    lines(TERMS, "(1)　施設の利用", "(2)　物品の貸出し", "区分\t料金", "一般\t100円", "附則", "4月から施行します。"),
    "terms.txt",
  );
  const letters = ({ blocks }) => blocks.map(lineOf).join("").replace(/\s/g, "");
  const step = fc.tuple(fc.nat(), fc.constantFrom("split", "join", "heading", "paragraph", "deeper", "shallower"), fc.nat(12));
  const property = fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
    const retouches = [];
    for (const [at, type, offset] of steps) {
      const comparison = compareDocuments(text, text, { retouches });
      const made = amendCorrection(comparison, "new", at % readSide(comparison, "new").blocks.length, { type, offset });
      if (made) retouches.push(made);
    }
    const comparison = compareDocuments(text, text, { retouches: stored(retouches) });
    expect(lapses(comparison).filter(Boolean)).toEqual([]);
    expect(letters(readSide(comparison, "new"))).toBe(letters(text));
    expect(readSide(comparison, "new").blocks.every(({ parent }, at) => parent < at)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
