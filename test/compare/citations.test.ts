import { expect, test } from "vitest";
import { changes, compared, lines } from "../support.ts";

const A = ["目的", "この規約は、会員の権利と義務を定めます。"];
const B = ["解約", "1　会員は、いつでも解約を申し出ることができます。", "2　解約の通知は、書面または電子メールで行います。"];
const C = ["休会", "会員は、三か月を限度として休会できます。"];
const citing = (citation) => ["精算", `残額は、${citation}の場合に日割りで返金します。`];
const terms = (...articles) => lines(...articles.flatMap(([caption, ...body], at) => [`第${at + 1}条（${caption}）`, ...body]));
const stale = async (old, now) =>
  (await compared(old, now)).findings.map(({ code, path, expected }) => `${code} ${path.join(" ")} ${expected}`);

test("a citation that follows its target is a reference, not an edit", async () => {
  const [old, now] = [terms(A, B, citing("第2条第2項")), terms(A, C, B, citing("第3条第2項"))];
  expect((await changes(old, now)).at(-1)).toBe(
    "reference: 残額は、[第2条]第2項の場合に日割りで返金します。 → 残額は、[第3条]第2項の場合に日割りで返金します。",
  );
  expect(await stale(old, now)).toEqual([]);
});

test("a citation pointed elsewhere on purpose is an edit", async () => {
  const [old, now] = [terms(A, B, C, citing("第2条")), terms(A, B, C, citing("第3条"))];
  expect(await changes(old, now)).toEqual([expect.stringMatching(/^edited/)]);
  expect(await stale(old, now)).toEqual([]);
});

test.each([
  ["第2条", "第3条"],
  ["第二条（解約）第二項", "第三条（解約）第二項"],
  ["第２条第1項及び第2項", "第３条第1項"],
])("%s, left behind, should be %s", async (citation, expected) => {
  expect(await stale(terms(A, B, citing(citation)), terms(A, C, B, citing(citation)))).toEqual([
    `stale-reference 第4条 ${expected}`,
  ]);
});

test.each([
  ["第2、4条", "第3"],
  ["第１・２・４条", "３"],
  // 第3～4条 would leave out an article that the range had, so no rewrite is offered.
  ["第2～4条", undefined],
])("every number of %s is followed, though the last stays right", async (citation, expected) => {
  const D = ["通知", "会員への通知は、届出のあった住所に宛てて行います。"];
  expect(await stale(terms(A, B, C, D, citing(citation)), terms(A, C, B, D, citing(citation)))).toEqual([
    `stale-reference 第5条 ${expected}`,
  ]);
});

test("an inserted 枝番 changes what 前条 means", async () => {
  const old = terms(A, B, citing("前条第2項"));
  expect(await stale(old, old.replace("第3条", lines("第2条の2（休会）", C[1]).concat("第3条")))).toEqual([
    "stale-reference 第3条 第2条第2項",
  ]);
});

test("an inserted 項 changes what 前項 and 前二項 mean, but not 前各項", async () => {
  const old = lines("第1条（解約）", ...B.slice(1), "3　前項の費用と、前二項の期限と、前各項の様式は別に定めます。");
  expect(await stale(old, old.replace("3　", `3　${C[1]}\n4　`))).toEqual([
    "stale-reference 第1条 4 第2項",
    "stale-reference 第1条 4 第1項及び第2項",
  ]);
});

test("a 項 that moves to another article is cited afresh", async () => {
  const now = terms(A, B.slice(0, 2), ["休会", `1　${C[1]}`, B[2]], citing("第2条第2項"));
  expect(await stale(terms(A, B, ["休会", `1　${C[1]}`], citing("第2条第2項")), now)).toEqual([
    "stale-reference 第4条 第3条第2項",
  ]);
});

test.each([[[]], [[["解約", "削除"]]]])("a citation of a deleted clause has no right number", async (left) => {
  expect(await stale(terms(A, B, C, citing("第2条")), terms(A, ...left, C, citing("第2条")))).toEqual([
    `stale-reference 第${3 + left.length}条 undefined`,
  ]);
});
