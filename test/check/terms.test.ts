import { expect, test } from "vitest";
import { checkText } from "../../src/check/text.ts";
import { readDocument } from "../../src/read/read.ts";
import { lines } from "../support.ts";

const read = (definition, use) => readDocument(lines("第1条（定義）", definition, "第2条（契約）", use), "terms.txt");
async function found(now, old) {
  const text = await read(...now);
  const findings = checkText({ ...text, views: [{ before: old && (await read(...old)) }] });
  return findings.map(({ code, block, range }) => `${code} ${text.blocks[block].text.slice(range.start, range.end)}`);
}
const MEMBER = "「会員」とは、登録した者をいいます。";

test.each([
  [MEMBER, "契約は、書面で結びます。", ["unused-term 会員"]],
  ["登録した者（以下「会員」といいます。）に適用します。", "契約は、書面で結びます。", ["unused-term 会員"]],
  ["用語は、次のとおりです。\n(1) 会員　登録した者\n(2) 施設　当社の建物", "施設で結びます。", ["unused-term 会員"]],
  ["「何々店」とは、店舗の所在する区域をいいます。", "契約は、書面で結びます。", []],
  [MEMBER, "契約は、会員ごとに結びます。", []],
  ["登録した者（以下「会員」又は「甲」という。）に適用します。", "甲と結びます。", []],
])("unused: %s %s", async (definition, use, expected) => {
  expect(await found([definition, use])).toEqual(expected);
});

test.each([
  ["renamed", "「利用者」とは、登録した者をいいます。", "利用者と結び、会員又は代理人に知らせます。", ["undefined-term 会員"]],
  ["gone", "用語は、法令の例によります。", "会員と結び、会員に知らせます。", ["undefined-term 会員"]],
  ["renamed throughout", "「個人の会員」とは、登録した者をいいます。", "個人の会員と結び、会員証を渡します。", []],
  ["defined in other words", "会員（登録した者をいいます。）に適用します。", "会員と結びます。", []],
])("a definition %s", async (_, definition, use, expected) => {
  expect(await found([definition, use], [MEMBER, "会員と結び、会員に知らせます。"])).toEqual(expected);
});

test("a term that was defined for one article is not missed in another", async () => {
  const use = "組合の会員と結びます。";
  expect(
    await found(["登録した者に適用します。", use], ["登録した者（以下この条において「会員」という。）に適用します。", use]),
  ).toEqual([]);
});

test("an everyday word that was only narrowed is not missed", async () => {
  const use = "登録は、書面で行います。";
  expect(await found(["施設の登録を定めます。", use], ["施設の登録（以下単に「登録」という。）を定めます。", use])).toEqual([]);
});
