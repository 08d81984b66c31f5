import { expect, test } from "vitest";
import { readShownValue } from "../../../src/exchange/word/places.ts";

test.each([
  ["number", "3,000円", "３，３００円", "3300"],
  ["number", "3,000円", "2万円", "20000"],
  ["number", "3,000円", "3,000ドル", undefined],
  ["number", "3,000円", "3,30円", undefined],
  ["number", "5万円", "6万円", "6"],
  ["number", "280円50銭", "300円05銭", "300.05"],
  ["number", "280円50銭", "300円", "300"],
  ["number", "23銭2厘", "1円24銭5厘", "1.245"],
  ["number", "0.1970", "0.2000", "0.2000"],
  ["number", "10パーセント", "14.6パーセント", "14.6"],
  ["number", "－5円", "▲7円", "-7"],
  ["date", "令和7年4月1日", "2026年5月1日", "2026-05-01"],
  ["date", "2025年4月1日", "2025年4月31日", undefined],
  ["date", "2025年4月1日", "令和十一年四月一日", "2029-04-01"],
  ["date", "2025年4月1日", "2029/4/1", "2029-04-01"],
  ["date", "2025年4月1日", "2029年4月1日(日)", undefined],
  ["number", "3,000円", "3千円", "3000"],
  ["number", "500ポイント", "1万5,000ポイント", "15000"],
  ["month", "2025年4月分", "2025年10月分", "2025-10"],
])("a %s shown as %s, edited to %s, is %s", (type, sample, text, value) =>
  expect(readShownValue(type, sample, text)).toBe(value),
);
