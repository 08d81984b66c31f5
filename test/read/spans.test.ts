import { expect, test } from "vitest";
import { readDocument } from "../../src/read/read.ts";

/** Source lines, and the text that the span of each block read from them must cover. */
type Sample = readonly [lines: readonly string[], spans: readonly string[]];

const oneBlock = (...lines: string[]): Sample => [lines, [lines.join("\n")]];
const blockPerLine = (...lines: string[]): Sample => [lines, lines];

const COMMON: readonly ((n: number) => Sample)[] = [
  (n) => oneBlock(`  当社は𠮷田様に${n}日前までに通知します。 `),
  (n) => oneBlock(`会員は、${n}日以内に、`, "料金を支払います。"),
  (n) => oneBlock("(1)", `${n}回の違反をしたとき。`),
  (n) => {
    const [caption, article] = ["（目的）", `第${n}条　この規約は条件を定めます。`];
    return [
      [caption, article],
      [`${caption}\n${article}`, article],
    ];
  },
  (n) => blockPerLine("区分\t料金", `大人\t${n}円`),
];
const MARKDOWN: readonly ((n: number) => Sample)[] = [
  (n) => oneBlock(`<!-- メモ -->当社は**${n}日**で[回答](a.html)します。<!-- 𠮷 -->`),
  () => [["<!-- 二行の", "メモ -->"], []],
  (n) => [
    ["| 区分 | 料金 |", "|---|---|", `| 大人 | ${n}円 |`],
    ["| 区分 | 料金 |", `| 大人 | ${n}円 |`],
  ],
  (n) => {
    const rows = ["<tr><th>区分<th>料金</tr>", `<tr class="a"><td>A&amp;B<!-- <tr> --></td>\n<td>${n}円</td></tr>`];
    return [[`<table><!-- 表 -->${rows.join(" ")}</table>`], rows];
  },
  (n) => [
    ["<table>", "<tr><td>区分<td>料金", `<tr><td>大人<td>${n}円`, "</table>"],
    ["<tr><td>区分<td>料金", `<tr><td>大人<td>${n}円`],
  ],
  (n) => [["<ul>", `<li>${n}日で`, "届きます。</li>", "</ul>"], [`<li>${n}日で\n届きます。</li>`]],
  (n) => [["```", `code ${n};`, "```"], [`code ${n};`]],
];

test.each(["terms.txt", "terms.md"])("each block of %s spans the source that it was read from", async (name) => {
  let seed = 24;
  const below = (limit: number): number => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const isMarkdown = name.endsWith(".md");
  const makers = isMarkdown ? [...COMMON, ...MARKDOWN] : COMMON;
  for (let round = 0; round < 150; round++) {
    const title: Sample = isMarkdown ? [["---", "layout: a", "title: 規約", "---"], ["title: 規約"]] : oneBlock("規\u0001約");
    const samples = [title, ...Array.from({ length: 8 }, (_, n) => makers[below(makers.length)](n + 1))];
    const ending = ["\n", "\r\n"][below(2)];
    const source =
      ["", "\ufeff"][below(2)] +
      samples
        .map(([lines]) => lines.join("\n"))
        .join("\n\n")
        .replaceAll("\n", ending);
    const { blocks } = await readDocument(source, name);
    expect(blocks.map(({ span }) => span && source.slice(span.start, span.end))).toEqual(
      samples.flatMap(([, spans]) => spans.map((text) => text.replaceAll("\n", ending))),
    );
  }
});

test("a web page has no spans", async () => {
  const { blocks } = await readDocument("<p>本文です。</p><table><tr><td>a<td>b</tr></table>", "terms.html");
  expect(blocks.map(({ span }) => span)).toEqual([undefined, undefined]);
});
