import { expect, test } from "vitest";
import { pressed } from "../../src/web/terms/prices/pressing.ts";

const keyOf = (word) =>
  word === "→"
    ? { kind: "next" }
    : ["最大", "最小", "（）"].includes(word)
      ? { kind: "brackets", text: word.replace("（）", "") }
      : { kind: "＋－×÷".includes(word) ? "sign" : "term", text: word };

test.each([
  ["最大 会費 ＋ 段階（重さ、運賃） 最低料金", "最大（会費＋段階（重さ、運賃）、最低料金）"],
  ["会費 ＋ 箱代 最大 最低料金", "最大（会費＋箱代、最低料金）"],
  ["会費 箱代", "会費＋箱代"],
  ["会費 ＋ × 人数", "会費×人数"],
  ["会費 ＋ 箱代 （） × 人数", "（会費＋箱代）×人数"],
  ["（） 会費 箱代 → × 人数", "（会費＋箱代）×人数"],
  ["会費 ＋ 最小 運賃 上限 → － 割引", "会費＋最小（運賃、上限）－割引"],
  ["最小 会費 ＋ 箱代 最大 最低料金 → 上限", "最小（最大（会費＋箱代、最低料金）、上限）"],
])("the buttons %s write %s", (words, formula) => {
  const { head, tail } = words.split(" ").reduce((typed, word) => pressed(typed, keyOf(word)), { head: "", tail: "" });
  expect(head + tail).toBe(formula);
});
