import { expect, test } from "vitest";
import { edit, folder, json, lines, put, yakkan } from "../support.ts";

const TERMS = lines(
  "第1条（支払）",
  "支払期日は、請求書を発行した日の翌日から起算して30日目とします。",
  "第2条（延滞）",
  "支払が遅れたときは、年14.6パーセントの割合で計算した利息を申し受けます。",
);
const GUIDE = lines(
  "1　お支払いの期日は、請求書を発行した日の翌日から起算して３０日目です。",
  "2　ご解約は、30日前までにお申し出ください。",
  "3　期日を過ぎると、年14.6パーセントの割合で計算した利息を申し受けます。",
  "附則",
  "従前の契約の期日は、請求書を発行した日の翌日から起算して30日目です。",
);

test("another document that has a changed period or rate in the same words is pointed out, until it follows", () => {
  const path = folder({
    "yakkan.yaml": "company: 架空商事株式会社\n",
    "clauses/規約/terms.md": TERMS,
    "clauses/案内/terms.md": GUIDE,
  });
  for (const document of ["規約", "案内"]) yakkan(path, `release ${document} --effective 2024-04-01`);
  const revision = lines(
    "title: 変更のお知らせ",
    "announced: 2025-01-10",
    "effective: 2025-04-01",
    "documents: [規約, 案内]",
    "reason: 見直しのためです。",
  );
  put(path, { "clauses/revisions/短縮.yaml": revision });
  yakkan(path, "draft 短縮");
  const places = () => json(path, "check").findings.flatMap(({ code, path }) => (code === "old-figure" ? path : []));
  edit(path, "clauses/規約/drafts/短縮/terms.md", "30日", "28日");
  expect(places()).toEqual(["1"]);
  edit(path, "clauses/規約/drafts/短縮/terms.md", "14.6", "10");
  expect(places()).toEqual(["1", "3"]);
  const { stdout, stderr } = yakkan(path, "release --revision 短縮 --dry-run");
  expect(stdout + stderr).toContain("in the same words as 規約 第1条, which 短縮 changes to 28日");
  edit(path, "clauses/案内/drafts/短縮/terms.md", "３０日", "２８日");
  expect(places()).toEqual(["3"]);
});
