import { expect, test } from "vitest";
import { addressOf } from "../../../src/layout/notice/envelope.ts";
import { textOf } from "../../../src/layout/page.ts";

const printed = (line) => textOf(addressOf({ names: ["架空 太郎　様"], address: { lines: [line] } }, "", {}).spans).split("\n");

test("an address that is too long for a line is broken before its building, and a short one is not", () => {
  expect(printed("架空県見本市本町一丁目2番3号 かりそめレジデンス東棟1203号室")).toEqual([
    "架空県見本市本町一丁目2番3号",
    "かりそめレジデンス東棟1203号室",
    "架空 太郎　様",
  ]);
  expect(printed("見本市1-2 見本荘")).toEqual(["見本市1-2 見本荘", "架空 太郎　様"]);
});
