import { expect, test } from "vitest";
import { partRetouch, remarkRetouch } from "../../../src/compare/retouch/make.ts";
import { writeRetouches } from "../../../src/compare/retouch/retouch.ts";
import { PARAMS, revisionOf, runAll, TERMS } from "../../cli/in-process.ts";
import { compared, edit, folder, git, put, yakkan } from "../../support.ts";

const [WORKING, PRICES, REVISION] = ["clauses/a/terms.md", "clauses/a/params.yaml", "clauses/revisions/apr.yaml"];
const DRAFT = "clauses/a/drafts/apr/terms.md";
const SHOPS = {
  [WORKING]: `${TERMS.replace("利用規約", "架空ジム利用規約［{{shop}}］")}\n## 第5条（駐車場） {editions=west}\n\n駐車は、2時間までとします。\n`,
  [PRICES]: `editions:
  east: { shop: 東店, fee: 1200, locker: 500 }
  west: { shop: 西店, fee: 1000, locker: 400 }
parameters:
  shop: { label: 店名, type: text }
  fee: { label: 月額料金, unit: 円, show: 円 }
  locker: { label: ロッカー, unit: 円, show: 円 }
`,
};

function commit(path) {
  for (const args of ["add -A", "commit -m terms"]) git(path, ...args.split(" "));
}
async function repository(files = {}) {
  const path = folder({ [WORKING]: TERMS, [PRICES]: PARAMS, "yakkan.yaml": "notice_days: 14\n", ...files });
  await runAll(path, "release a --effective 2020-04-01");
  git(path, "init", "-b", "main");
  commit(path);
  return path;
}
async function drafted(path, more = "") {
  put(path, { [REVISION]: revisionOf("2099-04-01").replace("2020-01-10", "2099-03-01") + more });
  await runAll(path, "draft apr");
  edit(path, DRAFT, "15日", "20日");
  return path;
}
const review = (path) => yakkan(path, "review --base main --lang ja").stdout;
const opening = (report) => report.slice(0, report.indexOf("## 変更のある文書"));

test("opens with the dates, the assurances, an amount that changes, and that a draft is not released", async () => {
  const path = await drafted(await repository(), "prices_unchanged: true\n");
  edit(path, DRAFT, "解約できます。", "手数料500円を払って解約できます。");
  expect(opening(review(path))).toMatch(
    /周知期間は 31 日です（設定は 14 日以上）.*料金は変わらない旨の記載.*金額が変わります.*利用規約：草案です/s,
  );
});

test("a released change is given once, and a later edit of the working text apart from it", async () => {
  const path = await drafted(await repository());
  await runAll(path, "release --revision apr");
  expect(review(path)).not.toMatch(/作業中の本文|未確定/);
  edit(path, WORKING, "東京", "大阪");
  const report = review(path);
  expect(report.match(/<ins>(?:20日|大阪)/g)).toEqual(["<ins>20日", "<ins>大阪"]);
  expect(opening(report)).toContain("どの版にも、どの改定のお知らせにも入っていない変更");
});

test("a postponement gives both dates and its reason, and a correction is not put down to a revision", async () => {
  const path = await drafted(await repository());
  await runAll(path, "release --revision apr");
  commit(path);
  await runAll(path, "postpone apr --to 2099-05-01 --reason 準備の遅れ");
  expect(opening(review(path))).toMatch(/2099年4月1日 から 2099年5月1日 に変更.*準備の遅れ/s);
  commit(path);
  await runAll(path, "correct a@2020-04-01 支払らい 支払い --reason 誤記");
  const report = review(path);
  expect(opening(report)).toMatch(/2020年4月1日実施の版（実施済み）.*誤記/);
  expect(report).not.toContain("規約の改定");
  expect(report.match(/第2条の料金を/g)).toHaveLength(2);
});

test("a withdrawal shows the draft that is left, and not the same change undone as well", async () => {
  const path = await drafted(await repository());
  await runAll(path, "release --revision apr");
  commit(path);
  await runAll(path, "withdraw apr --reason 見送り");
  expect(review(path).match(/<ins>20日/g)).toHaveLength(1);
});

test.each(["draft", "release"])("the table of a %s has the notice's retouches and remarks, each once", async (state) => {
  const path = await drafted(await repository(), "retouch: apr.json\nremarks: { 第1条: 手続に日数を要するため }\n");
  edit(path, DRAFT, "東京", "大阪");
  edit(path, "clauses/a/drafts/apr/params.yaml", "1200", "1500");
  const old = TERMS.replace("{{fee}}", "1,200円");
  const comparison = await compared(old, old.replace("東京", "大阪"), { name: "terms.md" });
  const at = comparison.entries.findIndex(({ kinds }) => kinds.length);
  const retouches = [partRetouch(comparison, at), remarkRetouch(comparison, 1, "解約の見直し")];
  put(path, { "clauses/revisions/apr.json": writeRetouches(retouches) });
  if (state === "release") await runAll(path, "release --revision apr");
  const [report] = review(path).split("## お知らせの文面の変更");
  expect(report).toContain("<ins>紛争は、大阪地方裁判所で解決します。</ins>");
  expect(report.match(/手続に日数を要するため|解約の見直し/g)).toHaveLength(2);
  expect(report).not.toContain("お客さま向けの備考");
});

test("the editions are listed once, and a provision that editions change alike is printed once", async () => {
  const path = await drafted(await repository(SHOPS));
  edit(path, DRAFT, "2時間", "3時間");
  const report = review(path);
  expect(report.match(/規約［|<ins>20日|<ins>3時間/g)).toEqual(["規約［", "<ins>20日", "<ins>3時間"]);
  expect(report).toMatch(/次の条項は、東店.*の表と同じ変更です：第1条（解約）/);
});

test("says for each edition how its prices move, and prints each price once", async () => {
  const path = await repository(SHOPS);
  edit(path, PRICES, "fee: 1200, locker: 500", "fee: 1260, locker: 550");
  edit(path, PRICES, "fee: 1000", "fee: 900");
  const report = review(path);
  expect(opening(report)).toMatch(/東店：\S+・\S+の値上げ 2 件（＋5.0%～＋10.0%）<br>西店：\S+の値下げ 1 件（－10.0%）/);
  expect(report.match(/1,260円/g)).toHaveLength(1);
});

test("an edition that does not change is said to be unchanged", async () => {
  const path = await repository(SHOPS);
  edit(path, PRICES, "fee: 1200", "fee: 1300");
  expect(opening(review(path))).toContain("対象：架空ジム利用規約［東店］\n\n変更なし：西店\n");
});

test("a closing line is not called the preamble", async () => {
  const path = await repository({ [WORKING]: `${TERMS}\n以上\n\n2020年3月1日作成\n` });
  edit(path, WORKING, "2020年3月1日", "2021年5月6日");
  expect(review(path)).toContain("<br>末尾の記載 |");
});
