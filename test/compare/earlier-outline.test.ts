import { expect, test } from "vitest";
import { compareDocuments } from "../../src/compare/compare.ts";
import { verdictOf } from "../../src/compare/comparison.ts";
import { readDocument } from "../../src/read/read.ts";
import { lines } from "../support.ts";

const text = (days) =>
  lines("第1条（退会）", "1項. 退会は、次の方法による。", "(1) 書面", "(2) 電話", `2項. 前項の届出は、${days}日前までとする。`);

/** As the first release format's outliner stored it: 1項. was no label, so its items hung from the article. */
async function stored() {
  const { blocks } = await readDocument(text(10), "terms.md");
  const plain = (block) =>
    block.label?.family === "項" ? { ...block, label: undefined, text: `${block.label.text} ${block.text}` } : block;
  return {
    name: "release",
    findings: [],
    earlierOutline: true,
    blocks: blocks.map((block, at) => ({ ...plain(block), parent: at ? 0 : -1 })),
  };
}

test("a release that was outlined otherwise equals its untouched text", async () => {
  const comparison = compareDocuments(await stored(), await readDocument(text(10), "terms.md"));
  expect([verdictOf(comparison), comparison.findings]).toEqual(["same", []]);
});

test("and an amendment of it shows in its own clause alone", async () => {
  const { entries } = compareDocuments(await stored(), await readDocument(text(20), "terms.md"));
  expect(entries.flatMap((entry, at) => (entry.kinds.length ? at : []))).toEqual([4]);
});
