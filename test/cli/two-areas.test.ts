// From two areas' files, which have one title, to the notice of a price revision.
import { expect, test } from "vitest";
import { contentOf, edit, put, starter, yakkan } from "../support.ts";

const terms = (area, price) =>
  `# 宅配規約\n\n第1条（適用）\n\nこの規約は、${area}エリアの宅配に適用します。\n\n第2条（料金）\n\n` +
  `| 区分 | 料金（税込） |\n| --- | --- |\n| ボトル単価 | ${price}円 |\n`;

test("two areas' prices go from a sheet to a notice that says which area each is for", () => {
  const path = starter({ "東日本.md": terms("東日本", 800), "西日本.md": terms("西日本", 900) });
  yakkan(path, "import 東日本.md 西日本.md --as 宅配");
  yakkan(path, "release 宅配 --effective 2025-04-01");
  put(path, {
    "clauses/revisions/値上げ.yaml":
      "title: 料金改定のお知らせ\nannounced: 2099-01-10\neffective: 2099-04-01\ndocuments: [宅配]\nreason: 配送費が上がったためです。\n",
    "料金.csv": "項目,東日本,西日本\nボトル単価,850,980\n",
  });
  yakkan(path, "draft 値上げ");
  const imported = yakkan(path, "params 宅配@値上げ --import 料金.csv");
  const released = yakkan(path, "release --revision 値上げ --lang ja");

  expect(contentOf(path, "clauses/宅配/terms.md")).toMatch(/\{\{エリア\}\}エリア[\s\S]*\{\{ボトル単価\}\}/);
  expect(imported.stdout).toContain("東日本 ボトル単価: 800 → 850 円\n");

  expect(released.stderr).toContain("params.yaml を更新しました");
  expect(released.stderr).toContain("宅配@2099-04-01 を確定しました");

  const { stdout } = yakkan(path, "notice 値上げ");
  expect(stdout).toContain("　・　宅配規約（東日本、西日本）\n");
  expect(stdout).toContain("\n　西日本 ｜ ボトル単価 ｜ 900円 ｜ 980円");
  expect(stdout.match(/^.*　新旧対照表$/gm)).toEqual(["宅配規約［東日本］　新旧対照表", "宅配規約［西日本］　新旧対照表"]);
  expect(yakkan(path, "notice 値上げ --fold").stdout).toContain("\n西日本 ｜ 900円 → 980円");

  expect(yakkan(path, "notice 値上げ --only 宅配/西日本").stdout).toContain("「宅配規約」を2099年4月1日");

  const postponed = yakkan(path, "postpone 値上げ --to 2099-05-01 --on 2099-02-01 --reason 準備のため --format text");
  expect(postponed.stdout).toContain("対象となる規約\n　・　宅配規約（東日本、西日本）\n");
});

test("a formula added since the last release is said to be missing from that release", () => {
  const path = starter();
  edit(path, "clauses/terms/params.yaml", "monthly_fee:", "bill:");
  edit(path, "clauses/terms/terms.md", "monthly_fee", "bill");
  edit(path, "clauses/revisions/2025-04-fees.yaml", "monthly_fee", "bill");
  const { status, stderr } = yakkan(path, "notice 2025-04-fees");
  expect(status).toBe(2);
  expect(stderr).toMatch(/The release of 2024-04-01 has no formula "bill".*--replace/);
});
