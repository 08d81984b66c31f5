import { expect, test } from "vitest";
import { earlierWording } from "../../src/tasks/edit/earlier-wording.ts";
import { catchUp, earlierOpen } from "../../src/tasks/other-revisions.ts";
import { release } from "../../src/tasks/release.ts";
import { lines } from "../support.ts";
import { PARAMS, PLACE, shop, TERMS } from "./shop.ts";

const LATER = { effective: "2099-07-01", documents: ["配送"] };
const LATER_TERMS = "clauses/配送/drafts/後/terms.md";

async function withLater() {
  const one = await shop();
  one.files["clauses/revisions/後.yaml"] = lines(
    "title: 後",
    "announced: 2099-05-01",
    "effective: 2099-07-01",
    "documents: [配送]",
    "reason: 見直し",
  );
  await one.draft("後");
  return one;
}

test("an earlier revision is pointed out while it changes the same editions and is not released", async () => {
  const { files, open, release: settle } = await withLater();
  expect(await earlierOpen(open(), LATER)).toEqual([]);
  files[PARAMS] = files[PARAMS].replace("least: 500", "least: 550");
  expect(await earlierOpen(open(), LATER)).toEqual([{ title: "料金改定のお知らせ", effective: "2099-04-01" }]);
  for (const other of [{ documents: ["配送/西"] }, { documents: ["案内"] }, { effective: "2099-03-01" }])
    expect(await earlierOpen(open(), { ...LATER, ...other })).toEqual([]);
  await settle("値上げ");
  expect(await earlierOpen(open(), LATER)).toEqual([]);
});

test("what came in is told even beside a conflict, whose earlier wording is found", async () => {
  const { files, open, release: settle } = await withLater();
  files[PARAMS] = files[PARAMS].replace("least: 500", "least: 550");
  files[TERMS] = files[TERMS].replace("末日", "20日");
  files[LATER_TERMS] = files[LATER_TERMS].replace("末日", "25日");
  await settle("値上げ");
  expect((await catchUp(open(), "後")).summary.map(({ ja }) => ja)).toEqual([
    "配送（東）に取り込んだ変更：第2条（支払）、最低料金 500円 → 550円。",
    "配送（西）に取り込んだ変更：第2条（支払）。",
  ]);
  const wording = (day) => `料金は、翌月の${day}までにお支払いいただきます。`;
  const place = { ...PLACE, revision: "後" };
  expect(await earlierWording(open(), place, [wording("25日"), wording("20日")])).toEqual({
    effective: "2020-04-01",
    text: wording("末日"),
  });
  expect(await earlierWording(open(), place, ["荷物を預かります。", "荷物を運びます。"])).toBeUndefined();
});

test.each([
  ["2020年4月1日作成", 1],
  ["（2020年3月現在）", 1],
  ["最終更新日：令和2年4月1日", 1],
  ["2020年4月版", 1],
  ["2020年4月1日実施", 1],
  ["{{effective}}実施\n\n2020年3月15日作成", 1],
  ["2099年2月1日作成", 0],
  ["2020年4月1日制定", 0],
  ["2020年4月1日施行\n\n2099年4月1日施行", 0],
  ["2020年4月1日現在の会員には、適用しません。", 0],
])("an amended text that ends with %s is said %i times to have an old day", async (ending, count) => {
  const { files, open } = await shop();
  files[TERMS] += `\n${ending}\n`;
  const { findings } = await release(open(), { revision: "値上げ", dryRun: true, today: "2099-01-01" });
  expect(findings.filter(({ code }) => code === "old-day")).toHaveLength(count);
});
