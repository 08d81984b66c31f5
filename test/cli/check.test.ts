import { expect, test } from "vitest";
import { folder, found, lines, put, root, starter, yakkan } from "../support.ts";

const FAULTY = lines(
  "第1条（目的）",
  "料金は、第9条と第2条（解約）によります。",
  "第2条（料金）",
  "イ　基本料金",
  "口　従量料金",
  "第2条（割引）",
  "割引はありません。",
  "第4条（解約）",
  "いつでも解約できます。",
);

test("finds each kind of slip in a loose file, with its position", () => {
  expect(found(folder({ "a.txt": FAULTY.replace("第2条（解約）", "第1条（解約）") }), "a.txt")).toEqual([
    "2:5 error unknown-reference",
    "2:9 error caption-mismatch",
    "5:1 warning look-alike-label",
    "6:1 error duplicate-number",
    "8:1 warning skipped-number",
  ]);
});

test("the example workspace has no findings", () => {
  expect(yakkan(root, "check")).toMatchObject({ status: 0, stdout: "" });
});

test("a rule can be turned off, and one finding silenced in place", () => {
  const path = starter({
    "a.md": lines(
      "第1条（目的）",
      "",
      "<!-- yakkan-ignore unknown-reference -->",
      "第8条によります。",
      "",
      "第9条によります。",
      "",
      "第3条（料金）",
    ),
  });
  expect(found(path, "a.md")).toEqual(["6:1 error unknown-reference", "8:1 warning skipped-number"]);
  put(path, { "yakkan.yaml": "rules: { skipped-number: off, unknown-reference: warning }" });
  expect(found(path, "a.md")).toEqual(["6:1 warning unknown-reference"]);
});

test("writes GitHub annotations, with the file name escaped", () => {
  const path = folder({ "a,100%.txt": FAULTY });
  expect(yakkan(path, "check a,100%.txt --format github", { GITHUB_WORKSPACE: path }).stdout).toMatch(
    /^::error file=a%2C100%25.txt,line=2,col=5,title=unknown-reference::"第9条" cites/,
  );
});

test("an unused term is told in passing, unless an amendment took its last use away", () => {
  const text = (use) =>
    lines("第1条（定義）", "「会員」とは、登録した者をいいます。", "第2条（契約）", `契約は、${use}と結びます。`);
  const path = folder({ "old.txt": text("会員"), "new.txt": text("登録者") });
  const alone = yakkan(path, "check new.txt");
  expect(alone.stdout).toBe("");
  expect(alone.stderr).toContain('For your information: 第1条 (line 2): "会員" is defined and never used.');
  expect(found(path, "new.txt")).toEqual(["2:2 warning unused-term"]);
  expect(yakkan(path, "check new.txt --against old.txt").stdout).toContain("warning [unused-term]");
});
