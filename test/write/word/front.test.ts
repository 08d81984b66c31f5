import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { layOutDocument } from "../../../src/layout/document-page.ts";
import { coverLines, withFrontMatter } from "../../../src/layout/front-matter.ts";
import { readDocument } from "../../../src/read/read.ts";
import { writePage } from "../../../src/write/write.ts";
import { changes, lines } from "../../support.ts";
import { house, partsOf } from "../house.ts";

const HEADED = lines(
  "会員規約",
  "第1章　総則",
  "第1条（目的）",
  "この規約は、会員の条件を定めます。",
  "第2条（会費）",
  "会費は、月額500円とします。",
  "附則",
  "この規約は、2025年4月1日から実施します。",
);
const RUN_IN = lines(
  "会員規約",
  "第1章　総則",
  "（目的）",
  "第1条　この規約は、会員の条件を定めます。",
  "（会費）",
  "第2条　会費は、月額500円とします。",
);
const UNTITLED = HEADED.replace("会員規約\n", "");
const BOTH = { cover: ["2025年4月1日実施", "架空商事 <&>"], toc: true };
const pageOf = async (text, front = BOTH) => withFrontMatter(layOutDocument(await readDocument(text, "terms.txt")), front);

test.each([HEADED, RUN_IN])("the contents list chapters and articles, however those are typed", async (text) => {
  expect((await pageOf(text)).contents.slice(0, 3).map(({ depth, text }) => `${depth} ${text}`)).toEqual([
    "1 第1章　総則",
    "2 第1条（目的）",
    "2 第2条（会費）",
  ]);
});

test("in Word they are a field, each line of which points to a bookmark", async () => {
  const body = partsOf(await writePage(await pageOf(RUN_IN), "docx"))["word/document.xml"];
  const links = body.match(/(?<=w:anchor=")\w+/g);
  expect(links).toHaveLength(3);
  expect(body.match(/(?<=<w:bookmarkStart [^>]*w:name=")\w+/g)).toEqual(links);
  expect(body.match(/(?<=> )(?:TOC|TC) /g)).toEqual(["TOC ", "TC ", "TC "]);
  expect(body.match(/"begin"/g)).toHaveLength(body.match(/"end"/g).length);
});

test("in HTML each line is a link to its heading, after a cover", async () => {
  const html = await writePage(await pageOf(HEADED), "html");
  expect(html.match(/(?<=href="#)\w+/g)).toEqual(["toc1", "toc2", "toc3", "toc4"]);
  expect(html.match(/(?<= id=")\w+/g)).toEqual(["toc1", "toc2", "toc3", "toc4"]);
  expect(html).toMatch(/class="cover"><h1[^>]*>会員規約<\/h1>.*架空商事 &lt;&amp;&gt;/);
});

test.each([HEADED, RUN_IN, UNTITLED])("read again, the file shows no change to the terms", async (text) => {
  for (const front of [BOTH, { toc: true }, { cover: [] }])
    for (const referenceDoc of [undefined, house()])
      expect(await changes(text, await writePage(await pageOf(text, front), "docx", { referenceDoc }))).toEqual([]);
});

test("a sentence typed into the contents is seen", async () => {
  const parts = partsOf(await writePage(await pageOf(HEADED), "docx"));
  parts["word/document.xml"] = parts["word/document.xml"].replace("第2条（会費）", "会費は返しません。");
  const edited = zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
  expect(JSON.stringify(await changes(HEADED, edited))).toContain("会費は返しません。");
});

test("a cover tells a draft from the terms in force", () => {
  const settings = { company: "架空商事", calendar: "和暦" } as const;
  expect(coverLines({ effective: "2025-04-01", draft: false }, settings)).toEqual(["令和7年4月1日実施", "架空商事"]);
  expect(coverLines({ draft: true }, {})).toEqual(["（案）"]);
});
