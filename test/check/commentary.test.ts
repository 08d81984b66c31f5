import { expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { lines } from "../support.ts";

test("a commentary on an article raises nothing, and the next article is checked again", async () => {
  const content = lines(
    "第1条　休憩は、1時間とする。",
    "【第1条　休憩】",
    "①　休憩は一斉に与えます（第34条第2項）。",
    "①　例外は協定によります。",
    "第2条　休日は、第9条による。",
  );
  expect((await check({ name: "terms.txt", content })).map(({ code, path }) => `${code} ${path}`)).toEqual([
    "unknown-reference 第2条",
  ]);
});
