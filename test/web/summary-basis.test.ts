import { expect, test } from "vitest";
import { isCurrentBasis } from "../../src/web/pair/summary-basis.ts";

const EARLIER = "第2条（解約）の「15日」を「30日」に変更します。\n第4条（連絡）の内容を改めます。";

test.each([
  [EARLIER, "第2条（解約）：15日前 → 30日前\n第4条（連絡）：「郵便で1回送ります」 → 「メールで送ります」", true],
  [EARLIER, "第2条（解約）：「30日前までに届け出ます」に変更（変更前は15日前）\n第4条（連絡）の内容を改めます。", true],
  [EARLIER, "第2条（解約）：「20日前までに届け出ます」に変更（変更前は15日前）\n第4条（連絡）の内容を改めます。", false],
  [EARLIER, "第2条（解約）：15日前 → 20日前\n第4条（連絡）の内容を改めます。", false],
  [EARLIER, "第2条（解約）：15日前 → 30日前\n第4条（連絡）、第5条（休会）の内容を改めます。", false],
  ["第2条（解約）：15日前 → 30日前", "第2条（解約）：30日前 → 15日前", false],
])("%s against %s", (basis, derived, isCurrent) => {
  expect(isCurrentBasis(basis, derived)).toBe(isCurrent);
});
