// What an edit does not change stays byte for byte, however the author has spelt it.

import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeClauses } from "../../src/merge/clauses.ts";
import { rewriteParams } from "../../src/source/rewrite-params.ts";
import { rewriteTerms } from "../../src/source/rewrite-terms.ts";
import { clauseBlocks, presentIn, readTerms } from "../../src/source/terms.ts";
import { onlyEditions, unite, without } from "../../src/timeline/editions.ts";
import { readSources } from "../../src/timeline/texts.ts";
import { lines } from "../support.ts";

const EDITIONS = ["東京", "中部", "九州"];
const PARAMS = "editions: { 東京: {}, 中部: {}, 九州: {} }\n";
const read = async (source) => ({ ...(await readTerms(source, "terms.md")), editions: EDITIONS });

/** The wording as the time line gives it back when one edition was released apart from the others. */
async function reunited(terms, edition, params = PARAMS) {
  const wording = await readSources({ terms, params });
  const clauses = wording.clauses.map((clause) => ({ ...clause, id: undefined, line: 0, span: undefined }));
  return unite([onlyEditions({ ...wording, clauses }, [edition]), without({ ...wording, clauses }, [edition])]);
}

/** Words that no other clause has. */
const wordsOf = (id) => Array.from({ length: 8 }, (_, k) => String.fromCharCode(0x7000 + id * 8 + k)).join("");

/** A source in which `pick` chooses every spelling. Each clause that may be edited has 30日 once. */
function sourceOf(pick) {
  let ids = 0;
  const words = () => `${wordsOf(ids++)}${pick(["30日", "**30日**", "30日<!-- 確認 -->", "{{ fee }}の30日", "30日の{{fee}}"])}`;
  const limit = (names) => `${pick(["editions=", "editions = "])}${pick([names, names.toReversed()]).join(pick([",", ", "]))}`;
  const notes = () => {
    const [id, some] = [`#n${ids}`, limit(pick([EDITIONS, ["東京", "九州"], ["中部"], ["東京"], ["九州"]]))];
    return pick(["", ` {${some}}`, `{${some} }`, `  {${id} ${some}}`, ` {${some} ${id}}`, ` {${id}} {${some}}`, ` {${id}}`]);
  };
  const sentence = () => pick([() => `${words()}とします。${notes()}`, () => `${words()}${notes()}とします。`])();
  const bodies = [
    () => [sentence(), "", sentence(), "", sentence()],
    () =>
      pick([
        ["1.", "1.", "1."],
        ["1.", "2.", "3."],
        ["1)", "2)", "3)"],
        ["*", "*"],
        ["+", "+"],
      ]).map((marker) => `${marker} ${sentence()}`),
    () => [
      "| 区分 | 期間 |",
      pick(["|:--|--:|", "| --- | --- |"]),
      `| 一般   | ${words()} |${notes()}`,
      `|学生|${words()}|${notes()}`,
    ],
  ];
  const articles = [1, 2, 3].flatMap((number) => {
    const heading = `${pick(["## ", "##  "])}第${number}条${pick(["", "　"])}（${wordsOf(ids++)}）`;
    const article = (note, body) => [
      heading + note,
      ...pick([[""], ["", ""]]),
      ...body,
      ...pick([[""], ["", "<!-- 覚書 -->", ""]]),
    ];
    const repeated = () =>
      [["中部"], ["東京", "九州"]].flatMap((names) => article(` {${limit(names)}}`, [`${words()}とします。`]));
    return pick([false, false, true]) ? repeated() : article(pick(["", ` {${limit(EDITIONS)}}`]), pick(bodies)());
  });
  return ["# 架空約款", "", ...articles].join(pick(["\n", "\r\n"]));
}

test("an edit of one clause, or of none, leaves every other byte of terms.md alone", async () => {
  const dice = fc.infiniteStream(fc.noBias(fc.nat(999)));
  const property = fc.asyncProperty(dice, async (rolls) => {
    const pick = (choices) => choices[rolls.next().value % choices.length];
    const source = sourceOf(pick);
    const at = pick([-1, -1, ...Array.from(source.matchAll(/30日/g), ({ index }) => index)]);
    const edited = at < 0 ? source : `${source.slice(0, at)}45${source.slice(at + 2)}`;
    const { clauses } = await reunited(edited, pick(EDITIONS));
    expect(await rewriteTerms(await read(source), clauses)).toBe(edited);
  });
  await fc.assert(property, { seed: 24, numRuns: 100 });
});

test.each([
  ["{editions = 東京, 中部 #a}", ["中部", "九州"], "{editions = 中部, 九州 #a}"],
  ["{editions=東京,中部}", ["中部"], "{editions=中部}"],
  ["{#a editions=東京}", undefined, "{#a}"],
  ["{editions=東京}", undefined, ""],
])("the limit %s is changed where it stands", async (typed, editions, expected) => {
  const sourceWith = (note) => lines("## 第1条（料金）", "", `料金は${note}月額とします。`);
  const terms = await read(sourceWith(typed));
  expect(await rewriteTerms(terms, terms.clauses.with(1, { ...terms.clauses[1], editions }))).toBe(sourceWith(expected));
});

test("the spelling of limits is no change in a merge", async () => {
  const ours = lines(
    ...["## 第1条（料金） {editions=中部}", "料金は年額です。", "## 第1条（料金） {editions=東京,九州}", "料金は月額です。"],
    ...[
      "## 第2条（周波数）",
      "周波数は別に定めます。 {editions=東京,九州}",
      "",
      "電圧は標準とします。 {editions=東京,中部,九州}",
    ],
  );
  const theirs = ours.replaceAll("（料金）", "（料金の額）").replace(/## 第2条.*/s, "");
  const [base, changed] = [await reunited(ours, "東京"), await reunited(theirs, "東京")];
  const sides = [base, await read(ours), changed].map(({ clauses }) => clauseBlocks(clauses));
  const { blocks, conflicts } = mergeClauses(...sides, { ours: "a", theirs: "b" }, { editions: EDITIONS });
  const shown = ({ text, editions }) => [text, editions];
  expect(conflicts).toEqual([]);
  expect(blocks.map(shown)).toEqual(clauseBlocks((await read(theirs)).clauses).map(shown));
});

test("a change of one value, or of none, leaves every other byte of params.yaml alone", async () => {
  const property = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat(999))), async (rolls) => {
    const pick = (choices) => choices[rolls.next().value % choices.length];
    const list = () => pick(["[東京, 九州]", "[九州,東京]", '[ "九州", 中部, 東京 ]', "[中部]"]);
    const source = lines(
      "editions:",
      `  東京: ${pick(["{ fee: 701 }", "{fee: '701'}  # 税込", '\n    fee: "701"'])}`,
      `  中部: ${pick(["{ fee: 702 }", "{ fee: 702.0 }"])}`,
      "  九州: { fee: 703 }",
      "parameters:",
      `  fee: { label: 基本料金, unit: 円${pick(["", `, illustrative: ${list()}`, ", illustrative: false"])} }`,
      "  rate:",
      "    label: 単価",
      "    values:",
      `      - { kind: A, edition: ${pick([list(), "中部"])}, value: 704 }`,
      `      - { kind: B, edition: ${pick([list(), "東京"])}, value: ${pick(["705", '"1,705"'])} }`,
      `      - { value: 706, kind: ${pick(["C", "[C]"])} }`,
      "inputs: { kind: { label: 種別, type: text } }",
      "formulas:",
      `  total: { label: 合計, is: fee * 2${pick(["", `, editions: ${list()}`])} }`,
    ).replaceAll("\n", pick(["\n", "\r\n"]));
    const edited = source.replace(pick(["none", "701", "703", "704", "706"]), "990");
    expect(rewriteParams(source, (await reunited("本文", pick(EDITIONS), edited)).tariffs)).toBe(edited);
  });
  await fc.assert(property, { seed: 24, numRuns: 100 });
});

test("whatever the two texts are, the edit gives each edition the text that was asked for", async () => {
  const limit = fc.option(fc.subarray(EDITIONS, { minLength: 1 }), { freq: 2 });
  const article = fc.tuple(fc.nat(2), limit, fc.array(fc.tuple(fc.nat(3), limit), { minLength: 1, maxLength: 3 }));
  const note = (names) => (names ? ` {editions=${names}}` : "");
  const source = fc
    .array(article, { minLength: 1, maxLength: 4 })
    .map((articles) =>
      articles
        .flatMap(([n, names, body]) => [
          `## 第${n + 1}条（${wordsOf(n)}）${note(names)}`,
          ...body.map(([k, own]) => `${wordsOf(9 + k)}とします。${note(own)}`),
        ])
        .join("\n\n"),
    );
  const textsOf = ({ clauses }) =>
    EDITIONS.map((edition) =>
      clauses.filter((_, at) => presentIn(clauses, edition)[at]).map(({ label, parts }) => [label?.text, parts]),
    );
  const property = fc.asyncProperty(source, source, fc.constantFrom(EDITIONS, undefined), async (from, to, editions) => {
    const target = await read(to);
    const written = await read(await rewriteTerms({ ...(await read(from)), editions }, target.clauses));
    expect(textsOf(written)).toEqual(textsOf(target));
    expect(written.source).not.toMatch(/[=,][,}]/);
  });
  await fc.assert(property, { seed: 24, numRuns: 100 });
});
