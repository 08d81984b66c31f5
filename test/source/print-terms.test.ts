import { expect, test } from "vitest";
import { compareDocuments } from "../../src/compare/compare.ts";
import { isChanged } from "../../src/compare/comparison.ts";
import { importText } from "../../src/exchange/masters/single.ts";
import { layOutDocument } from "../../src/layout/document-page.ts";
import { readDocument } from "../../src/read/read.ts";
import { importDocument } from "../../src/source/print-terms.ts";
import { writePage } from "../../src/write/write.ts";
import { lines } from "../support.ts";

const FORM = lines(
  "# 架空クラブ入会申込書",
  "## ご利用の前に",
  "次のいずれかをお選びください。",
  "□ 平日会員",
  "■ 全日会員",
  "○ 家族会員",
  "## お支払い",
  "- 会費は、前払いとします。",
  "    - □ 口座振替",
  "    - ◆ カード払い",
).replaceAll("\n", "\n\n");

test.each(["markdown", "html", "docx"])("signs before lines and unnumbered headings survive, from %s", async (format) => {
  const typed = await readDocument(FORM, "a.md");
  const original =
    format === "markdown" ? typed : await readDocument(await writePage(layOutDocument(typed), format), `a.${format}`);
  const source = importDocument(original);
  expect(source.match(/[□■○◆]|^## .*/gm)).toEqual(["## ご利用の前に", "□", "■", "○", "## お支払い", "□", "◆"]);
  expect(compareDocuments(original, await readDocument(source, "terms.md")).entries.filter(isChanged)).toEqual([]);
});

test("a paragraph stays with the item that it belongs to", async () => {
  const typed = lines(
    "## 第1条（休暇）",
    "休暇は、次のとおりとする。",
    "",
    "1. 結婚 5日  ",
    "   3か月以内に取得する。",
    "2. 忌引 7日  ",
    "   連続して取得する。",
  );
  const { record, differing } = await importText(await readDocument(typed, "a.md"));
  expect(differing).toEqual([]);
  expect(record.blocks[record.blocks.at(-1).parent].text).toBe("忌引 7日");
});

test("a heading's anchor is left behind, and braces in the text stay", async () => {
  const typed = lines("## 料金 {#fees}", "番号は {#a} と書く。");
  expect(await importText(await readDocument(typed, "a.md"), typed)).toMatchObject({
    source: lines("## 料金", "番号は \\{#a} と書く。"),
    differing: [],
  });
});
