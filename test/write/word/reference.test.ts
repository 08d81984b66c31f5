import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { compareDocuments } from "../../../src/compare/compare.ts";
import { layOutComparison } from "../../../src/layout/comparison-page.ts";
import { layOutDocument } from "../../../src/layout/document-page.ts";
import { styleOf } from "../../../src/layout/table/style.ts";
import { readDocument } from "../../../src/read/read.ts";
import { writePage } from "../../../src/write/write.ts";
import { contentOf, lines, put, starter, yakkan } from "../../support.ts";
import { house, LOGO, partsOf } from "../house.ts";

const terms = (fee) =>
  readDocument(lines("# 会員規約", "", "## 第1条（会費）", "", `会費は、月額${fee}円とします。`), "terms.md");
const inHouse = (page, referenceDoc = house()) => writePage(page, "docx", { referenceDoc });
const table = async () => layOutComparison(compareDocuments(await terms(500), await terms(600)), { style: styleOf(undefined) });
const widthOf = (xml) => Number(/<w:tblW [^>]*w:w="(\d+)"/.exec(xml)[1]);

test("styles are matched by name, whatever their ids", async () => {
  const parts = partsOf(await inHouse(layOutDocument(await terms(500))));
  expect(parts["word/document.xml"].match(/(?<=pStyle w:val=")\w+/g)).toEqual(["a3", "1"]);
  expect(parts["word/styles.xml"].match(/w:val="heading 1"|w:default="1"/gi)).toHaveLength(2);
});

test("a style that the file lacks is added, beside another that has its id or its name", async () => {
  const { "word/styles.xml": styles, "word/document.xml": body } = partsOf(await inHouse(await table()));
  expect(styles).toContain('w:styleId="TableTextY"><w:name w:val="表の本文"/><w:basedOn w:val="a"/>');
  expect(styles).toContain('<w:name w:val="注記 (yakkan)"/>');
  expect(body).toContain('w:val="TableTextY"');
  expect(body).not.toContain('w:val="TableText"');
});

test("a numbered heading style gives no second number, and an indent in characters does not move a clause", async () => {
  const written = await inHouse(layOutDocument(await terms(500)));
  expect((await readDocument(written, "a.docx")).blocks.map(({ label, text }) => [label?.text, text])).toEqual(
    (await terms(500)).blocks.map(({ label, text }) => [label?.text, text]),
  );
  expect(partsOf(written)["word/document.xml"]).toContain(
    '<w:ind w:left="240" w:firstLine="0" w:leftChars="0" w:firstLineChars="0"/>',
  );
  expect(partsOf(written)["word/styles.xml"]).toContain('w:eastAsia="ja-JP"');
});

test("the header, its picture and the theme come along, and the text does not", async () => {
  const written = await inHouse(await table());
  const parts = partsOf(written);
  expect(unzipSync(written)["word/media/house-image1.png"]).toEqual(LOGO);
  expect(parts["word/_rels/house-header1.xml.rels"]).toContain('Target="media/house-image1.png"');
  expect(parts["word/document.xml"]).toMatch(/<w:headerReference .*<w:footerReference .*<w:pgSz w:w="10318"/);
  expect(parts["word/theme/house-theme1.xml"]).toContain("游ゴシック");
  expect(Object.values(parts).join("")).not.toContain("社外秘");
});

const MARGINS = '<w:pgMar w:left="1000" w:right="1000" w:gutter="500"/>';
test.each([
  [undefined, 7000],
  [`<w:pgSz w:w="16500" w:orient="landscape"/>${MARGINS}`, 14000],
  [`<w:pgSz w:w="12000"/>${MARGINS}<w:cols w:num="2" w:space="500"/>`, 4500],
  ["", 9866],
])("a table takes the width of the page %s", async (page, width) => {
  expect(widthOf(partsOf(await inHouse(await table(), house(page)))["word/document.xml"])).toBe(width);
});

test("a file that we wrote can be the reference, again and again", async () => {
  const page = await table();
  const parts = partsOf(await inHouse(page, await inHouse(page)));
  expect(parts["word/styles.xml"].match(/表の本文/g)).toHaveLength(1);
  expect(widthOf(parts["word/document.xml"])).toBe(7000);
});

test.each([
  ["text", async () => Buffer.from("会員規約"), /not a Word document/],
  ["an empty file", async () => new Uint8Array(), /not a Word document/],
  ["a workbook", async () => writePage(await table(), "xlsx"), /not a Word document/],
  ["half a file", async () => house().slice(0, 900), /damaged/],
  ["a label", async () => house(`<w:pgSz w:w="3000"/>${MARGINS}`), /no room/],
])("%s is refused as a reference", async (_, bytes, cause) => {
  await expect(inHouse(await table(), await bytes())).rejects.toThrow(cause);
});

test("the setting reaches build, the flag overrules it, and a refusal writes nothing", () => {
  const path = starter({ "house.docx": house(), "memo.docx": "メモ" });
  put(path, { "yakkan.yaml": `${contentOf(path, "yakkan.yaml")}reference_doc: house.docx\ncover: true\ntoc: true\n` });
  const refused = yakkan(path, "build --no-pdf --reference-doc memo.docx");
  expect([refused.status, existsSync(join(path, "out"))]).toEqual([2, false]);
  expect(refused.stderr).toMatch(/memo\.docx.*not a Word document.*save it as/s);
  expect(yakkan(join(path, "clauses"), "show terms -o ../house.docx").stderr).toContain("overwrite an input");
  expect(yakkan(path, "build --no-pdf").status).toBe(0);
  const [, link] = /href="(terms\/[^"]*\.docx)"/.exec(contentOf(path, "out/index.html"));
  const parts = partsOf(readFileSync(join(path, "out", decodeURI(link))));
  expect(parts["word/house-header1.xml"]).toContain("架空商事");
  expect(parts["word/document.xml"]).toMatch(/ TOC .*<w:titlePg/);
  expect(parts["docProps/custom.xml"]).toContain("yakkan.digest");
});
