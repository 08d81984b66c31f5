import { expect, test } from "vitest";
import { compareDocuments } from "../../../src/compare/compare.ts";
import { isChanged } from "../../../src/compare/comparison.ts";
import { layOutDocument } from "../../../src/layout/document-page.ts";
import { readDocument } from "../../../src/read/read.ts";
import { importDocument } from "../../../src/records/text/import.ts";
import { writePage } from "../../../src/write/write.ts";
import { lines } from "../../support.ts";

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
  const original = format === "markdown" ? typed : await readDocument(await writePage(layOutDocument(typed), format), `a.${format}`);
  const source = importDocument(original);
  expect(source.match(/[□■○◆]|^## .*/gm)).toEqual(["## ご利用の前に", "□", "■", "○", "## お支払い", "□", "◆"]);
  expect(compareDocuments(original, await readDocument(source, "terms.md")).entries.filter(isChanged)).toEqual([]);
});
