import { expect, test } from "vitest";
import { referencesOf } from "../../src/citation/references.ts";
import { placeOf } from "../../src/document/document.ts";
import { readDocument } from "../../src/read/read.ts";
import { lines } from "../support.ts";

async function cited(source, sentence) {
  const { blocks } = await readDocument(source.replace("@", sentence), "terms.txt");
  const from = blocks.findIndex((block) => block.text === sentence);
  return referencesOf(blocks)
    .in(from)
    .map(({ targets, missing }) =>
      missing
        ? "missing"
        : targets
            .at(-1)
            ?.map((index) => placeOf(blocks, index))
            .join("+"),
    )
    .join(" ");
}

const ARTICLES = lines(
  "架空会員規約",
  "第1章　総則",
  "第1条（目的）",
  "会員は、次の事項を守ります。",
  "(1) 時間",
  "(2) 順番",
  "2　細目は別に定めます。",
  "第2条（解約）",
  "1　解約は自由です。",
  "2　通知が必要です。",
  "(1) 書面",
  "(2) 電話",
  "第2条の2（休会）",
  "休会できます。",
  "第3条（料金）",
  "1　料金は月額です。",
  "2　前払とします。",
  "3　@",
  "第4条（雑則）",
  "協議します。",
  "別表1　料金表",
  "月額は別に定めます。",
);

test.each([
  ["第2条第2項によります。", "第2条第2項"],
  ["第二条第二項第一号によります。", "第2条第2項(1)"],
  ["第 ２ 条２項の2号によります。", "第2条第2項(2)"],
  ["第1条第2号と第1条第1項第1号によります。", "第1条(2) 第1条(1)"],
  ["第2条の2の休会には、第2条の30日を使います。", "第2条の2 第2条"],
  ["前条と次条によります。", "第2条の2 第4条"],
  ["前二項と前項によります。", "第3条第1項+第3条第2項 第3条第2項"],
  ["第2条第2項の通知は、同項第2号と同条第1項によります。", "第2条第2項 第2条第2項(2) 第2条第1項"],
  ["第1条から第2条までによります。", "第1条 第2条"],
  ["第2条（解約）第1項及び第2項並びに第1章によります。", "第2条第1項 第2条第2項 第1章"],
  ["第2条（第1項を除きます。）及び第4条によります。", "第2条 第2条第1項 第4条"],
  ["本規約第2条、この規約の第4条、会員規約第1条と別表1によります。", "第2条 第4条 第1条 別表1"],
  ["第9条、第2条第3項と別表2によります。", "missing missing missing"],
  ["民法第548条の4、第2条及び第3条によります。", ""],
  ["架空法（平成5年法律第2号）第1条と、同法第3条と同条第2項によります。", ""],
  ["賃金規程第4条、「返金の手引き」第2条、原契約の第1条によります。", ""],
  ["改正前の第2条によります。", ""],
  ["第3号被保険者には、従前条件の2項目を使います。", ""],
])("in articles: %s", async (sentence, places) => {
  expect(await cited(ARTICLES, sentence)).toBe(places);
});

const UTILITY = lines(
  "Ⅰ 総則",
  "1 適用",
  "この約款によります。",
  "2 料金の算定期間",
  "(1) 次の期間とします。",
  "イ 検針の期間",
  "ロ 計量の期間",
  "(2) 日割りにします。",
  "(3) @",
  "別表",
  "1 賦課金",
  "別に定めます。",
  "2 調整額",
  "(1) 次によります。",
  "イ 平均価格",
  "ロ 単価",
);

test.each([
  ["2（料金の算定期間）によります。", "2"],
  ["別表2（調整額）(1)ロの単価とします。", "別表2(1)ロ"],
  ["この期間は、(2)にかかわらず、(1)イまたはロの期間とします。", "2(2) 2(1)イ 2(1)ロ"],
  ["記載するのは、(1)氏名、(2)住所と、100分の1（税込）の額です。", ""],
])("in utility terms: %s", async (sentence, places) => {
  expect(await cited(UTILITY, sentence)).toBe(places);
});
