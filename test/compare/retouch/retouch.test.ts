import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compareDocuments } from "../../../src/compare/compare.ts";
import { isChanged, runsOf, SIDES } from "../../../src/compare/comparison.ts";
import { checkedIn, remarksIn } from "../../../src/compare/retouch/apply.ts";
import { readRetouches } from "../../../src/compare/retouch/file.ts";
import * as make from "../../../src/compare/retouch/make.ts";
import { writeRetouches } from "../../../src/compare/retouch/retouch.ts";
import { compare, table, tracked } from "../../../src/index.ts";
import { fold } from "../../../src/japanese/fold.ts";
import { layOutComparison } from "../../../src/layout/comparison-page.ts";
import { styleOf } from "../../../src/layout/table/style.ts";
import { layOutTracked } from "../../../src/layout/tracked-page.ts";
import { readDocument } from "../../../src/read/read.ts";
import { changes, compared, contentOf, lines, root, yakkan } from "../../support.ts";

const frozen = join(root, "test/fixtures/retouch-1");
const [old, now, file] = ["old.txt", "new.txt", "retouch.json"].map((name) => contentOf(frozen, name));
const retouches = readRetouches(file, "retouch.json");
const source = (content, name = "terms.txt") => ({ name, content });
const at = (comparison, words, side = "new") => comparison.entries.findIndex((entry) => entry[side]?.block.text.includes(words));
const lapses = ({ retouched }) => retouched.outcomes.flatMap(({ retouch, lapse }) => (lapse ? `${retouch.kind} ${lapse}` : []));

test("the frozen sample has every kind, and all apply", async () => {
  expect(new Set(retouches.map(({ kind }) => kind)).size).toBe(7);
  expect(lapses(await compared(old, now, { retouches }))).toEqual([]);
  const found = (await changes(old, now, { retouches })).join("\n");
  expect(found).toContain("会員は、[15]日前までに書面で届け出て、退会できます。 → 会員は、[30]日前");
  expect(found).toContain("[窓口で支払います]。 → 会費は、毎月末日までに[口座振替で支払います]。");
  expect(found).toMatch(/edited: .*先着順.* → .*お車/);
  expect(found).toContain("removed: [紛争は、架空地方裁判所で解決します。]");
});

test.each(["text", "html", "markdown"])(
  "a table in %s has the context and the public remark, not the internal one",
  async (format) => {
    const printed = await table(source(old), source(now), format, { retouch: source(file) });
    expect(printed).toContain("利用条件を定めます");
    expect(printed).toContain("窓口の廃止のため");
    expect(printed).not.toContain("部長");
  },
);

test("renumbering and edits elsewhere disturb nothing", async () => {
  const draft = now
    .replace(/第(\d)条/g, (_, n) => `第${Number(n) + 1}条`)
    .replace("第2条", "第1条（名称）\n名称は架空クラブです。\n第2条");
  expect(lapses(await compared(old, draft, { retouches }))).toEqual([]);
});

test("an edit of the row keeps its remark and its pair, and takes its tick", async () => {
  const draft = now.replace("30日", "45日").replace("お車での", "お車やバイクでの").replace("来場の方法", "ご来場の方法");
  const comparison = await compared(old, draft, { retouches });
  expect(lapses(comparison)).toEqual(["narrow edited", "checked edited"]);
  expect(remarksIn(comparison, true).get(at(comparison, "45日"))).toBe("部長に確認中");
  expect(checkedIn(comparison).size).toBe(0);
  expect(at(comparison, "バイク")).toBe(at(comparison, "先着順", "old"));
});

test("what no longer applies is a warning, which quotes no internal remark", async () => {
  const draft = now.replace("口座振替", "窓口").replace("30日", "15日");
  const { findings } = await compare(source(old), source(draft), { retouch: source(file) });
  expect(findings.map(({ code }) => code)).toEqual(Array(5).fill("lapsed-retouch"));
  expect(JSON.stringify(findings)).toContain("窓口の廃止のため");
  expect(JSON.stringify(findings)).not.toContain("部長");
  expect(await table(source(old), source(draft), "text", { retouch: source(file) })).not.toContain("窓口の廃止");
});

test.each([
  ["its twin", ["第1条（甲）", "別に定めます。", "第2条（乙）", "別に定めます。"], ["第1条（甲）", "別に定めます。"]],
  [
    "a neighbour like it",
    ["第1条（甲）", "(1) 平日の会費は千円", "(2) 休日の会費は千円"],
    ["第1条（甲）", "(1) 平日の会費は千円"],
  ],
])("a remark on a clause that is dropped does not pass to %s", async (_, first, second) => {
  const before = await compared("前文", lines(...first));
  const remark = make.remarkRetouch(
    before,
    before.entries.findLastIndex((entry) => entry.new),
    "理由",
  );
  expect(lapses(await compared("前文", lines(...second), { retouches: [remark] }))).toEqual(["remark missing"]);
});

test.each([
  ["第1条　会費は1,000円です。", "第1条　会費は11,000円です。", "[1,000]円です。 → 第1条 会費は[11,000]円"],
  ["| 甲 | 乙 |\n|-|-|\n| 無料 | |", "| 甲 | 乙 |\n|-|-|\n| | 無料 |", "[無料]\t → \t[無料]"],
])("narrowing all of %j frees neither half a figure nor another cell", async (a, b, expected) => {
  const { entries } = await compared(a, b, { name: "t.md" });
  const { text } = entries.at(-1).new.block;
  const narrow = { kind: "narrow", side: "new", clause: { text }, words: text };
  const narrowed = await changes(a, b, { name: "t.md", retouches: [narrow] });
  expect(narrowed.join("")).toContain(expected);
});

test.each([
  [file.slice(0, 200), /damaged/],
  ["null", /holds no retouches/],
  ['{"format":"yakkan.retouch/2"}', /later yakkan/],
  ['{"format":"yakkan.work/2","retouches":[]}', /later yakkan/],
  ['{"format":"yakkan.retouch/1","retouches":[{"kind":"context"}]}', /retouches\[0\]\.new/],
  [file.replace('"internal"', '"intenal"'), /retouches\[6\]\.intenal/],
])("bad file %# is refused", (content, message) => {
  expect(() => readRetouches(content, "r.json")).toThrow(message);
});

test("a remark on an article that is dropped does not pass to the next, whose caption is alike", async () => {
  const before = await compared(
    "前文",
    lines("前文", "第1条（入会の方法）", "申し込みます。", "第2条（退会の方法）", "届け出ます。"),
  );
  const remark = make.remarkRetouch(before, at(before, "入会"), "理由");
  const later = await compared("前文", lines("前文", "第1条（退会の方法）", "届け出ます。"), { retouches: [remark] });
  expect(lapses(later)).toEqual(["remark missing"]);
});

test("a work file gives its retouches, and tracked changes take them", async () => {
  const work = JSON.stringify({ format: "yakkan.work/1", documents: {}, retouches });
  expect(readRetouches(Buffer.from(`\uFEFF${work}`), "w.json")).toEqual(retouches);
  expect(await tracked(source(old), source(now), { retouch: source(work) })).not.toEqual(await tracked(source(old), source(now)));
});

test("diff --retouch warns of what has lapsed, and never writes over the file", () => {
  expect(yakkan(frozen, "diff old.txt old.txt --retouch retouch.json").stderr).toContain("no longer applies");
  expect(yakkan(frozen, "diff old.txt new.txt --retouch retouch.json -o retouch.json").status).toBe(2);
});

const words = fc
  .array(
    fc.constantFrom("会員は", "当社は", "、", "30日", "３０日", "300円", "前までに", "通知", "します。", "㈱", "𠮷田", " A "),
    { minLength: 1, maxLength: 6 },
  )
  .map((parts) => parts.join("").trim());
const article = fc.record({
  caption: fc.constantFrom("目的", "会費", "退会"),
  items: fc.array(words, { minLength: 1, maxLength: 3 }),
  rows: fc.array(fc.tuple(words, words), { maxLength: 2 }),
});
const terms = fc
  .array(article, { minLength: 1, maxLength: 3 })
  .map((articles) =>
    articles
      .flatMap(({ caption, items, rows }, n) => [
        `## 第${n + 1}条（${caption}）`,
        ...items.map((text, k) => (k ? `(${k}) ${text}` : text)),
        rows.length ? ["| 区分 | 内容 |", "|-|-|", ...rows.map((row) => `| ${row.join(" | ")} |`)].join("\n") : "",
      ])
      .join("\n\n"),
  );
const step = fc.tuple(
  fc.constantFrom("pair", "pair", "part", "widen", "narrow", "narrow", "context"),
  fc.nat(),
  fc.nat(),
  fc.nat(6),
  fc.nat(30),
);

function made(comparison, [kind, first, second, start, length]) {
  const [a, b] = [first, second].map((n) => n % comparison.entries.length);
  if (kind === "pair") return make.pairRetouch(comparison, a, b);
  if (kind === "part") return make.partRetouch(comparison, a);
  if (kind === "context") return make.contextRetouch(comparison, a);
  const edited = comparison.entries.flatMap((entry, k) => (entry.kinds.includes("edited") ? k : []));
  return make.underlineRetouch(comparison, kind, edited[first % edited.length] ?? a, SIDES[second % 2], {
    start,
    end: start + length,
  });
}

function expectNothingHidden(comparison, strict) {
  for (const which of SIDES)
    expect(comparison.entries.flatMap((entry) => entry[which]?.index ?? []).sort((a, b) => a - b)).toEqual([
      ...comparison[which].blocks.keys(),
    ]);
  const kept = (side) =>
    runsOf(side)
      .flatMap((run) => (run.changed ? [] : run.text))
      .join("")
      .replaceAll("\t", "");
  const letters = (text) => (strict ? text : [...text].map(fold).join("")).replace(/[()（）]/g, "");
  const page = layOutComparison(comparison, { style: styleOf() });
  const printed = new Set(page.nodes.flatMap((node) => (node.type === "table" ? node.rows.flatMap((row) => row.covers) : [])));
  comparison.entries.forEach((entry, k) => {
    const [before, after] = SIDES.map((which) => (entry[which] ? letters(kept(entry[which])) : ""));
    expect(before).toBe(after);
    if (SIDES.some((which) => entry[which]?.marks.length)) expect(isChanged(entry) && printed.has(k)).toBe(true);
  });
}

test("no retouch leaves a difference unmarked or loses a block, in its own draft or in another", async () => {
  const applied = new Set();
  const steps = fc.array(step, { minLength: 4, maxLength: 10 });
  await fc.assert(
    fc.asyncProperty(terms, terms, terms, steps, fc.boolean(), async (a, b, c, chosen, strict) => {
      const [before, after, other] = await Promise.all([a, b, c].map((text) => readDocument(text, "t.md")));
      let [comparison, all] = [compareDocuments(before, after, { strict, retouches: [] }), []];
      for (const one of chosen) {
        const retouch = made(comparison, one);
        if (!retouch) continue;
        all = readRetouches(writeRetouches(make.retouchesWith(comparison, retouch)), "r.json");
        comparison = compareDocuments(before, after, { strict, retouches: all });
        expect(comparison.retouched.outcomes.at(-1).lapse).toBeUndefined();
        applied.add(retouch.kind);
        expectNothingHidden(comparison, strict);
      }
      expect(layOutTracked(before, after, comparison, {}).nodes.length).toBeGreaterThan(0);
      const later = compareDocuments(before, other, { strict, retouches: all });
      expectNothingHidden(later, strict);
      expect(later.retouched.outcomes.map(({ retouch }) => retouch)).toEqual(all);
    }),
    { seed: 17, numRuns: 50 },
  );
  expect(applied.size).toBe(5);
});
