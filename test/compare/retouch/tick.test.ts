import { expect, test } from "vitest";
import { checkedRetouch } from "../../../src/compare/retouch/make.ts";
import { compared, lines } from "../../support.ts";

test("a tick lapses when its row takes another number, and not when only its article does", async () => {
  const [first, item] = ["1　退会は、書面で届け出ます。", (number, days) => `${number}　会費は、${days}日以内に精算します。`];
  const old = lines("第1条（退会）", first, item(2, 10));
  const retouches = [checkedRetouch(await compared(old, lines("第1条（退会）", first, item(2, 20))), 2)];
  const lapse = async (...draft) => (await compared(old, lines(...draft), { retouches })).retouched.outcomes[0].lapse;
  expect(await lapse("第1条（退会）", first, "2　会員証は、窓口に返します。", item(3, 20))).toBe("edited");
  expect(await lapse("第1条（入会）", "入会は、窓口で受け付けます。", "第2条（退会）", first, item(2, 20))).toBeUndefined();
});
