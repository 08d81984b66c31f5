import { expect, test } from "vitest";
import { withAmountsJoined } from "../../../src/write/word/joined-amounts.ts";

const run = (text) => `<w:t xml:space="preserve">${text}</w:t>`;
const shown = (xml, fallback) => xml.replace(/<mc:Fallback>.*?<\/mc:Fallback>/g, fallback).replace(/<[^>]*>/g, "");

test("an amount has joiners for a program that takes the fallback, and none for Word", () => {
  const xml = withAmountsJoined(run("第3条の額は1,247円50銭または1万500円です。"));
  expect(shown(xml, "|")).toBe("第3条の額は1,247|円|50|銭または1|万|500|円です。");
  expect(shown(xml, "")).toBe("第3条の額は1,247円50銭または1万500円です。");
});
