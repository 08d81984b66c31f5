import { expect, test } from "vitest";
import { findClause } from "../../src/citation/address.ts";
import { readDocument } from "../../src/read/read.ts";
import { lines } from "../support.ts";

const GARDEN = lines(
  "架空農園利用規約",
  "（区画）",
  "区画は、次のとおりです。",
  "(1) 東の畑",
  "(2) 西の畑",
  "（利用料）",
  "利用料は、次のとおりです。",
  "(1) 年額",
  "(2) 月額",
  "（退園）",
  "いつでも退園できます。",
);

test.each([
  ["区画", "（区画）"],
  ["(利用料)", "（利用料）"],
  ["＜退園＞", "（退園）"],
  ["利用料(2)", "月額"],
  ["駐車場", undefined],
])("%s is found by the words of an unnumbered heading", async (address, text) => {
  const { blocks } = await readDocument(GARDEN, "terms.txt");
  expect(blocks[findClause(blocks, address)]?.text).toBe(text);
});
