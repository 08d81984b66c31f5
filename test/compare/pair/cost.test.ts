import fc from "fast-check";
import { expect, test } from "vitest";
import { changes, compared, lines } from "../../support.ts";

const md = { name: "terms.md" };

test("twin clauses whose figures shift stay where they are", async () => {
  const text = (one, two) =>
    lines(
      "第1条（個人の退会）",
      `退会の${one}日前までに、書面で届け出ます。`,
      "第2条（法人の退会）",
      `退会の${two}日前までに、書面で届け出ます。`,
    );
  expect(await changes(text(14, 30), text(30, 60))).toEqual([
    "edited: 退会の[14日]前までに、書面で届け出ます。 → 退会の[30日]前までに、書面で届け出ます。",
    "edited: 退会の[30日]前までに、書面で届け出ます。 → 退会の[60日]前までに、書面で届け出ます。",
  ]);
  expect((await changes(text(14, 30), text(30, 14))).map((change) => change.split(":")[0])).toEqual(["edited", "edited"]);
});

test("in a rate table every price faces its own, whatever else it equals and whichever plan is added", async () => {
  const PLANS = ["標準", "夜間", "法人", "学生"];
  const table = (plans, priceOf, blank) =>
    lines(
      "第1条（料金）",
      "プラン\t区分\t料金",
      ...plans.flatMap((plan) => ["小型", "大型"].map((size, k) => `${blank && k ? "" : plan}\t${size}\t${priceOf(plan, k)}円`)),
    );
  const prices = fc.array(fc.constantFrom(300, 400, 500), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(prices, prices, fc.nat(4), fc.boolean(), async (before, after, place, blank) => {
      const from = (list) => (plan, k) => list[PLANS.indexOf(plan) * 2 + k] ?? 400;
      const { entries } = await compared(
        table(PLANS, from(before), blank),
        table(PLANS.toSpliced(place, 0, "家族"), from(after), blank),
      );
      const rows = entries.slice(2);
      expect(rows.map((entry) => entry.old?.index)).toEqual(
        [2, 3, 4, 5, 6, 7, 8, 9].toSpliced(place * 2, 0, undefined, undefined),
      );
      expect(rows.flatMap((entry) => entry.kinds)).not.toContain("moved");
    }),
    { seed: 13, numRuns: 60 },
  );
});

test("an article that absorbs a longer one survives by its caption", async () => {
  const own = ["1　管理人は、毎月1回、棚を点検する。"];
  const absorbed = [
    "点検の記録は、管理室の書庫に3年間保管する。",
    "記録は、利用者の求めがあれば閲覧させる。",
    "期間を過ぎた記録は、裁断して捨てる。",
  ];
  const numbered = (from) => absorbed.map((text, at) => `${at + from}　${text}`);
  const found = await changes(
    lines("第1条（点検）", ...own, "第2条（記録）", ...numbered(1)),
    lines("第1条（点検）", ...own, ...numbered(2)),
  );
  expect(found.map((change) => change.split(":")[0])).toEqual(["removed", ...absorbed.map(() => "renumbered+moved")]);
});

test("an article that keeps its number and caption is not its closer copy elsewhere", async () => {
  const article = (number, body) => [
    `第${number}条（登録の取消し）`,
    `本会は、${body}が会費を納めないときは、その登録を取り消すことができる。`,
  ];
  const found = await changes(
    lines(...article("1", "講師")),
    lines(...article("1", "認定を受けた助手"), ...article("1", "講師").map((line) => line.replace("第1条", "第1条の2"))),
  );
  expect(found[0]).toMatch(/^edited: 本会は、\[講師\]/);
  expect(found.slice(1).map((change) => change.split(":")[0])).toEqual(["added", "added"]);
});

test("captions that only gain numbers are the same clauses", async () => {
  const found = await changes(
    lines("きまり", "（区画）", "区画は抽選で決めます。", "（水やり）", "水道は朝から使えます。"),
    lines("きまり", "第1条（区画）", "区画は抽選で決めます。", "第2条（水やり）", "水道は朝から使えます。"),
  );
  expect(found.map((change) => change.split(":")[0])).toEqual(["renumbered", "renumbered"]);
});

test("a short item that is extended faces its old self, beside a new one", async () => {
  const found = await changes(
    lines("・印鑑", "・学生証", "・寝具"),
    lines("・印鑑", "・連絡先を書いた紙", "・番号が分かる物（学生証の写し等）", "・寝具"),
  );
  expect(found.map((change) => change.replace(/[[\]]/g, ""))).toEqual([
    "added:  → ・ 連絡先を書いた紙",
    "edited: ・ 学生証 → ・ 番号が分かる物（学生証の写し等）",
  ]);
});

test("a label on a line of its own goes with its text", async () => {
  const text = (word) => lines("## 第1条（行事）", "### 第1項", `${word}の演奏会を開く。`);
  expect(await changes(text("春"), text("秋"), md)).toEqual(["edited: 第1項 [春]の演奏会を開く。 → 第1項 [秋]の演奏会を開く。"]);
});

test("a sentence that is reworded as it is split faces all its pieces", async () => {
  const [found, ...others] = await changes(
    lines("第1条（貸出）", "貸出は館内貸出と館外貸出の2種類とし、その期間は館長が別に定めるところによる。"),
    lines("第1条（貸出）", "貸出は館内貸出と館外貸出の2種類とする。", "その期間は館長が別に定めるところによる。"),
  );
  expect(others).toEqual([]);
  expect(found).toBe("edited: 貸出は館内貸出と館外貸出の2種類と[し、] → 貸出は館内貸出と館外貸出の2種類と[する。]");
});

test("a 附則 that is dropped has not moved to become a later amendment's", async () => {
  const part = (year, words) => [
    `附則（${year}年4月1日規程第${year - 2000}号）`,
    `この規程は、${year}年5月1日から施行する。${words}`,
  ];
  const kept = part(2020, "ただし、会費の定めは、翌年度の会費から適用する。");
  const found = await changes(
    lines("第1条　本会を置く。", ...part(2015, ""), ...kept),
    lines("第1条　本会を置く。", ...kept, ...part(2024, "")),
  );
  expect(found.map((change) => change.split(":")[0])).toEqual(["removed", "removed", "added", "added"]);
});

test("a row of values does not become the new row of column names", async () => {
  const table = (...rows) => lines("第1条（配達料）", ...rows);
  const old = table("2km以上5km未満\t1回あたり100円", "5km以上8km未満\t1回あたり150円", "8km以上\t1回あたり200円");
  const now = table("配達距離\t1回あたりの配達料", "2km以上10km未満\t100円", "10km以上\t200円");
  const { entries } = await compared(old, now);
  expect(entries.find((entry) => entry.new?.block.text.startsWith("配達距離")).kinds).toEqual(["added"]);
  expect(entries.flatMap((entry) => entry.kinds)).not.toContain("moved");
});

test("among shifted numbers, a look-alike that comes to bear an article's number and caption is not that article", async () => {
  const rules = (who) => [
    "規程",
    `${who}は、業務に関する規程を定め、${who}の事務所に備え置いて、会長の認可を受けなければならない。`,
  ];
  const [join, leave, fee] = [
    ["入会", "入会は、窓口で受け付ける。"],
    ["退会", "退会は、書面で届け出る。"],
    ["会費", "会費は、毎月の末日までに納める。"],
  ];
  const text = (...articles) => lines(...articles.flatMap(([caption, body], at) => [`第${at + 1}条（${caption}）`, body]));
  const [course, exam] = [rules("講習実施機関"), rules("検定試験委員会")];
  const found = await changes(
    text(join, course, leave, exam, fee),
    text(["目的", "本会は、技能の向上を図る。"], ["名称", "本会は、見本会という。"], join, course, leave, exam, fee),
  );
  expect(new Set(found.map((change) => change.split(":")[0]))).toEqual(new Set(["added", "renumbered"]));
});

test("in a contents list, an article that goes does not face a note that comes", async () => {
  const text = (entry) => lines("会則", "目次", "第1章 総則", entry, "第2章 会員", "第1章 総則", "第1条　本会を置く。");
  const found = await changes(text("第9条（休会の例）"), text("［例］休会を認める例"));
  expect(found.map((change) => change.split(":")[0])).toEqual(["removed", "added"]);
});

test("a rewritten article whose caption lists one thing more is still that article", async () => {
  const text = (caption, ...body) => lines("第1条（目的）", "本会は、技能の向上を図る。", `第2条（${caption}）`, ...body);
  const found = await changes(
    text(
      "入会金及び会費",
      "1 金額は、理事会が年度の初めに定め、掲示板に貼り出す。",
      "2 途中で退いた者にも、すでに納めた分は返さない。",
    ),
    text("入会金、会費、支払の方法", "1 一口を3,000円とし、何口でも申し込める。", "2 口座振替のほか、窓口で現金を受け付ける。"),
  );
  expect(found[0]).toBe("edited: 第2条 （入会金[及び]会費） → 第2条 （入会金[、]会費[、支払の方法]）");
});

test("a short item that goes is not moved to its namesake in another article", async () => {
  const text = (kinds, fees) =>
    lines(
      "第1条（種別）",
      "(1) 正会員",
      ...kinds,
      "第2条（総会）",
      "総会は、毎年5月に開く。",
      "第3条（会費）",
      "会費は、次のとおりとする。",
      ...fees,
    );
  const found = await changes(
    text(["(2) ジュニア会員", "18歳に満たない者"], []),
    text([], ["(1) 正会員", "年額　5,000円", "(2) ジュニア会員", "年額　1,000円"]),
  );
  expect(new Set(found.map((change) => change.split(":")[0]))).toEqual(new Set(["removed", "added"]));
});
