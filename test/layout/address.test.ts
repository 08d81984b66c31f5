import { expect, test } from "vitest";
import { addressOf } from "../../src/layout/table/markers.ts";
import { readDocument } from "../../src/read/read.ts";

test("an item under an article's subheading is not called a paragraph of the article", async () => {
  const text = "# 架空規約\n\n## 第1条（会費）\n\n1. 会費は無料です。\n\n### 解説\n\n1. 入会金もありません。\n";
  const { blocks } = await readDocument(text, "terms.md");
  const address = (words) =>
    addressOf(
      blocks,
      blocks.findIndex((block) => block.text.includes(words)),
    );
  expect([address("無料"), address("入会金")]).toEqual(["第1条第1項", "第1条「解説」1"]);
});
