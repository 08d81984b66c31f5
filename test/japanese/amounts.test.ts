import { expect, test } from "vitest";
import { amountsIn, isAmount } from "../../src/japanese/amounts.ts";
import { inSen, inYenAndSen, readYen } from "../../src/japanese/decimals.ts";

test("amounts are found whole, with what they measure, and a citation is none", () => {
  const found = amountsIn("第3条により、１万２，０００円と29円80銭に年14.6パーセントを加え、三十日以内に5名へ");
  expect(found.map(({ text, kind }) => `${text} ${kind}`)).toEqual([
    "１万２，０００円 money",
    "29円80銭 money",
    "年14.6パーセント ratio",
    "三十日 time",
    "5名 count",
  ]);
});

test("a cell is an amount only if it holds nothing else", () => {
  expect(["1,247円00銭", "▲3.5％", "月額1,000円（税込）", "20日"].filter(isAmount)).toHaveLength(4);
  expect(["10日以上", "第3条", "料金は500円"].filter(isAmount)).toEqual([]);
});

test.each([
  ["1,247円00銭", "1247.00"],
  ["280円5銭", "280.05"],
  ["2円47銭5厘", "2.475"],
  ["▲２３銭", "-0.23"],
  ["1万5,000円", "15000"],
  ["1.5千円", "1500"],
  ["0.10円", "0.10"],
  ["円", undefined],
  ["500", undefined],
  ["1,20円", undefined],
])("%s is %s yen", (typed, value) => {
  expect(readYen(typed)).toBe(value);
});

test("what is printed in 銭 reads back as the same value", () => {
  for (const value of ["2.475", "0.232", "1247.50", "-0.05", "0.0125"])
    expect([inSen(value), inYenAndSen(value)].map(readYen)).toEqual([value, value]);
});
