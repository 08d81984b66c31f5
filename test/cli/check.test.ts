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
