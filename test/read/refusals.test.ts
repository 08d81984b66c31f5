import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { InputError } from "../../src/document/message.ts";
import { readDocument } from "../../src/read/read.ts";
import { at, level, listed, p, pdf, word } from "../office.ts";

const ole = (stream) =>
  Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(504), Buffer.from(stream, "utf16le")]);
const sound = word(p("第1条　会費は、月額500円とする。"));

/** A Word file whose directory gives its one part another size. */
function claiming(size) {
  const bytes = Buffer.from(sound);
  bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
  return bytes;
}

test.each([
  ["an old .doc", () => ole("WordDocument"), /Word 97-2003.*save it as a Word document/],
  ["a password", () => ole("EncryptedPackage"), /password.*remove the password/],
  ["a zip cut short", () => sound.subarray(0, 80), /damaged.*Open and Repair/],
  ["a zip with a wrong byte", () => sound.map((byte, k) => (k === 90 ? byte ^ 1 : byte)), /damaged/],
  ["a workbook", () => zipSync({ "xl/workbook.xml": strToU8("<a/>") }), /not a Word document/],
  ["RTF", () => strToU8("{\\rtf1 a}"), /RTF/],
  ["a broken PDF", () => strToU8("%PDF-1.7\nnothing"), /PDF is damaged/],
  ["XML entities", () => word("", { "word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>' }), /XML entities/],
  ["over 100 MB", () => new Uint8Array(101 * 2 ** 20), /100 MB/],
  ["over 500 MB unzipped", () => claiming(600 * 2 ** 20), /500 MB/],
  ["more than its directory says", () => claiming(10), /damaged/],
  ["ten million characters of text", () => "a".repeat(10_000_001), /ten million/],
  ["ten million characters in Word", () => word(p("a".repeat(10_000_001))), /ten million/],
  ["tables 101 deep", () => word(`${"<w:tbl><w:tr><w:tc>".repeat(101)}${"</w:tc></w:tr></w:tbl>".repeat(101)}`), /100 levels/],
  ["lists 101 deep", () => `<html>${"<ol><li>a".repeat(101)}`, /100 levels/],
])("refuses %s, and says why", async (_, content, message) => {
  await expect(readDocument(content(), "a.docx")).rejects.toThrow(message);
});

async function readsOrRefuses(content, name) {
  const result = await readDocument(content, name).catch((error) => error);
  if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
  else expect(result.blocks.every((block, index) => block.parent < index)).toBe(true);
}

const mutated = (bytes) =>
  fc
    .array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 6 })
    .map((edits) => Object.assign(Uint8Array.from(bytes), Object.fromEntries(edits)));
const words = fc.constantFrom(
  "第1条",
  "（目的）",
  "1.",
  "(2)",
  "イ",
  "別表",
  "附則",
  "前項",
  "。",
  "\n",
  "\t",
  " ",
  "|",
  "|-|",
  "#",
  "- ",
  "**",
  "```",
  "0",
  "𠮷",
);

function trees(names, attributes, prefix) {
  return fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      words,
      fc
        .tuple(fc.constantFrom(...names.split(" ")), fc.constantFrom(...attributes), fc.array(tie("tree"), { maxLength: 4 }))
        .map(([name, attribute, inner]) => `<${prefix}${name} ${attribute}>${inner.join("")}</${prefix}${name}>`),
    ),
  })).tree;
}

const wordTrees = trees(
  "p p r r t t tbl tr tc tcPr vMerge gridSpan ins del pPr rPr fldChar instrText ruby oMath f pict txbxContent footnoteReference sym",
  ["", 'w:val="-1"', 'w:val="99999999"', 'w:fldCharType="begin"', 'w:fldCharType="end"', 'w:id="1"'],
  "w:",
);
const parts = (tree) => ({
  footnotes: `<w:footnote w:id="1">${tree}</w:footnote>`,
  numbering: `<w:abstractNum w:abstractNumId="1">${level(0, "iroha", "%1%9")}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>`,
});

test.each([
  ["a.txt", fc.uint8Array()],
  ["a.md", fc.array(words, { maxLength: 40 }).map((some) => some.join(""))],
  [
    "a.html",
    trees(
      "p ol li table tr td h2 main sup a br img",
      ["", 'colspan="9999"', 'rowspan="0"', 'start="-3"', 'type="i"', 'value="0"'],
      "",
    ).map((tree) => `<html>${tree}`),
  ],
  [
    "a.docx",
    fc
      .array(wordTrees)
      .map((some) => word(some.map((tree) => tree + p(`<w:r>${tree}</w:r>`, listed(1))).join(""), parts(some[0] ?? ""))),
  ],
  ["b.docx", mutated(sound)],
  ["a.pdf", mutated(pdf(`${at(60, 120, "第１条　会費は無料とする。")}60 662 200 60 re S`))],
])("any %s is a Document or a clear error", async (name, contents) => {
  await fc.assert(
    fc.asyncProperty(contents, (content) => readsOrRefuses(content, name)),
    { seed: 6, numRuns: 150 },
  );
});

test.each([
  ["a.docx", "paragraphs", () => word("<w:p/>".repeat(510_000))],
  ["a.docx", "lines", () => word(`<w:p><w:r>${"<w:br/>".repeat(1000)}</w:r></w:p>`.repeat(510))],
  ["a.html", "cells", () => `<table><tr>${"<td>".repeat(1000)}</table>`.repeat(501)],
  ["a.html", "paragraphs", () => "<p>a</p>".repeat(500_001)],
])("%s with too many %s is refused", async (name, _, content) => {
  await expect(readDocument(content(), name)).rejects.toThrow("limit of 500,000");
});

test("cells in a page's script do not count towards the limit", async () => {
  const { blocks } = await readDocument(`<p>第1条　会費は無料とする。</p><script>"${"<td>".repeat(500_001)}"</script>`, "a.html");
  expect(blocks.at(-1).text).toBe("会費は無料とする。");
});
