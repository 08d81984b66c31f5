import { expect, test } from "vitest";
import { amountWidth, lineStarts, naturalWidth } from "../../../src/write/excel/measure.ts";

test.each(["甲乙丙）丁", "甲乙丙)丁"])("a closing bracket of either width does not start a line: %s", (text) =>
  expect(lineStarts(text, 6)).toEqual([0, 2]),
);

test("an amount is measured whole, with its 銭", () =>
  expect(amountWidth("1契約につき1,247円00銭とします。")).toBe(naturalWidth("1,247円00銭")));
