import { expect, test } from "vitest";
import { readText } from "../../src/read/text.ts";
import { lines, outlineOf } from "../support.ts";

const wrapped = [
  "(1) 当会は、会員から届出があったときは、その内容を確認したう",
  "えで、名簿の記載をあらため、その結果を会員に書面または電子メー",
  "ルで通知します。",
  "(2) 通知は無料です。",
];
const joined = [
  "(1)|当会は、会員から届出があったときは、その内容を確認したうえで、名簿の記載をあらため、その結果を会員に書面または電子メールで通知します。",
  "(2)|通知は無料です。",
];

test("hard wraps are joined, with or without blank lines", async () => {
  expect(await outlineOf(wrapped.join("\n"))).toEqual(joined);
  expect(await outlineOf(wrapped.join("\r\n\r\n"))).toEqual(joined);
});

test("a page number in mid-sentence is dropped", async () => {
  expect(await outlineOf(lines(wrapped[0], "", "- 3 -", `\f${wrapped[1]}`, ...wrapped.slice(2)))).toEqual(joined);
});

test("a short heading is not joined to its text", async () => {
  expect(await outlineOf(lines("(1) 会員番号", "会員を特定するために当会が付ける番号をいいます。"))).toEqual([
    "(1)|会員番号",
    "(1)|会員を特定するために当会が付ける番号をいいます。",
  ]);
});

test("tab-separated lines are a table, but a tab after a label is a space", async () => {
  expect(await outlineOf(lines("1\t会費は次による。", "区分\t金額", "個人\t500円", "2\t前納とする。"))).toEqual([
    "1|会費は次による。",
    "1|区分\t金額",
    "1|個人\t500円",
    "2|前納とする。",
  ]);
});

const hex = (text) => Buffer.from(text, "hex");
test.each([
  ["UTF-8 with a mark", Buffer.from("\ufeff第1条　会費は月額とする。")],
  ["UTF-16LE", Buffer.from("\ufeff第1条　会費は月額とする。", "utf16le")],
  ["UTF-16BE", Buffer.from("\ufeff第1条　会費は月額とする。", "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from("第1条　会費は月額とする。", "utf16le")],
  ["Shift_JIS", hex("91e6318ff0814089ef94ef82cd8c8e8a7a82c682b782e98142")],
  ["EUC-JP", hex("c2e831bef2a1a1b2f1c8f1a4cfb7eeb3dba4c8a4b9a4eba1a3")],
])("%s is decoded", async (_, bytes) => expect(await outlineOf(bytes)).toEqual(["第1条|", "第1条|会費は月額とする。"]));

test("damaged UTF-8 is refused, not read as another encoding", async () => {
  await expect(
    outlineOf(Buffer.concat([Buffer.from("会費は月額とする。"), hex("ff"), Buffer.from("会員が支払う。")])),
  ).rejects.toThrow("cannot be decoded");
});

test("a line that starts with the ending of a verb carries on the one above", () => {
  const texts = (source) => readText(source).lines.map(({ text }) => text);
  expect(texts("届出が受理され\n\nた場合に退会とする。")).toEqual(["届出が受理された場合に退会とする。"]);
  expect(texts("禁止する物品\nたばこ")).toEqual(["禁止する物品", "たばこ"]);
});
