import { expect, test } from "vitest";
import { normalizeArguments } from "../../src/cli/usage.ts";
import { folder, yakkan } from "../support.ts";

test.each([
  ["check －－ｌａｎｇ ja", "check --lang ja"],
  ["check ーーlang　ja －o a.html", "check --lang ja -o a.html"],
  ["postpone r —to＝2025/4/1", "postpone r --to=2025-04-01"],
  ["build --on 令和7年4月1日", "build --on 2025-04-01"],
  ["correct a 2025/4/1 甲　乙 -- －－x", "correct a 2025/4/1 甲　乙 -- －－x"],
])("%s is %s", (typed, declared) => {
  expect(normalizeArguments(typed.split(" "))).toEqual(declared.split(" "));
});

test("the command takes flags typed in full width", () => {
  const { status, stderr } = yakkan(folder(), ["diff", "old.txt", "new.txt", "－－ｌａｎｇ", "ja"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/old\.txt.*[ぁ-ん]/)]);
});
