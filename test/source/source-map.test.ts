import { expect, test } from "vitest";
import { replaced } from "../../src/japanese/range.ts";
import { readDocument } from "../../src/read/read.ts";
import { SourceMap } from "../../src/source/source-map.ts";
import { blocksWithBindings, readTerms } from "../../src/source/terms.ts";
import { lines } from "../support.ts";

const read = async (source, name) =>
  name === "terms.md" ? { blocks: blocksWithBindings((await readTerms(source, name)).clauses) } : readDocument(source, name);

/** Changes the last occurrence of `old` in the last block. */
async function changed(source, name, old, text) {
  const document = await read(source, name);
  const start = document.blocks.at(-1).text.lastIndexOf(old);
  const change = { block: document.blocks.length - 1, range: { start, end: start + old.length }, text };
  return replaced(source, [new SourceMap(source, document).replacementFor(change)]);
}

test.each([
  ["bold", "a.md", "第2条と**第2条**による。", "第2条", "第10条", "第2条と**第10条**による。"],
  [
    "a comment within it",
    "a.md",
    "第2<!-- 第2条 -->条第1項による。",
    "第2条第1項",
    "第3条第2項",
    "第3<!-- 第2条 -->条第2項による。",
  ],
  ["a comment that ends on its line", "a.md", "<!--\n第2条 -->第2条による。", "第2条", "第3条", "<!--\n第2条 -->第3条による。"],
  ["markup that is left empty", "a.md", "**同条**第3項による。", "同条第3項", "第3項", "第3項による。"],
  ["a wrap", "a.md", "料金は、第2条の\r\n2による。", "第2条の2", "第3条の4", "料金は、第3条の\r\n4による。"],
  ["what is markup only in Markdown", "a.txt", "<!-- 第2条 -->による。", "第2条", "第3条", "<!-- 第3条 -->による。"],
  [
    "bindings and attributes",
    "terms.md",
    "{{ a2 }}は第2条による。 {#第2条}",
    "第2条",
    "第3条",
    "{{ a2 }}は第3条による。 {#第2条}",
  ],
])("words are changed through %s", async (_, name, source, old, text, expected) => {
  expect(await changed(source, name, old, text)).toBe(expected);
});

test("a finding gets the line and column of its label or its words", async () => {
  const source = lines("（目的）", "第1条　{{ fee }}は、**第1条**による。");
  const map = new SourceMap(source, await read(source, "terms.md"));
  expect(map.place({ block: 0 })).toMatchObject({ line: 2, column: 1 });
  expect(map.place({ block: 1, range: { start: 9, end: 12 } })).toMatchObject({ line: 2, column: 18 });
});

test("the spans of terms.md count its bindings and attributes as they are typed", async () => {
  const typed = [
    "## 第1条（料金） {#fee}",
    "{{ fee }}と\\{{名前}}と{{table  rates}}",
    "{#b}返しません。  {editions = a, b}",
    "以上です。",
  ];
  const source = typed.join("\r\n\r\n");
  const { clauses } = await readTerms(source, "terms.md");
  expect(clauses.map(({ span }) => source.slice(span.start, span.end))).toEqual(typed);
});
