import { expect, test } from "vitest";
import { isToCheck } from "../../src/compare/left-out.ts";
import { readHtml } from "../../src/read/html/html.ts";
import { listNumber } from "../../src/read/list-numbers.ts";
import { readMarkdown } from "../../src/read/markdown/markdown.ts";
import { readDocument, readTracked } from "../../src/read/read.ts";
import { readWord } from "../../src/read/word/word.ts";
import { level, listed, p, run, word } from "../office.ts";
import { compared } from "../support.ts";

const field = (instruction) => `<w:fldSimple w:instr="${instruction.replaceAll('"', "&quot;")}"/>`;
const numbering = (format, text) =>
  `<w:abstractNum w:abstractNumId="1">${level(0, format, text)}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>`;
const texts = (body, parts = {}) => readWord(word(body, parts), "accepted").lines.map(({ text }) => text);
const table = (content, ofRow = "", ofTable = "") =>
  `<w:tbl><w:tblPr>${ofTable}</w:tblPr><w:tr><w:trPr>${ofRow}</w:trPr><w:tc>${p("賠償")}</w:tc><w:tc>${content}</w:tc></w:tr></w:tbl>`;

test.each([
  [["eq \\o\\ac(○,印)", "eq \\o\\ac(○,\\s\\up 1(２))", "eq \\o\\ac(□,1)"], "㊞②□（1）"],
  [["eq \\o\\ad(利用料,　　　　)", "eq \\o(\\s\\up 5(有限),\\s\\do 2(会社))"], "利用料有限会社"],
  [["eq \\f(a+b,\\r(2))"], "（a+b）／（√2）"],
  [["AUTONUMLGL", "AUTONUMLGL \\e"], "1.2"],
  [["LISTNUM", "LISTNUM \\l 2", "LISTNUM"], "1)a)2)"],
  [["SEQ 表", "SEQ 図", "SEQ 表 \\* ROMAN", "SEQ 表 \\c", "SEQ 表 \\r 7"], "11II27"],
  [['SYMBOL 184 \\f "Symbol"', "SYMBOL 0x203B \\u", "MACROBUTTON NoMacro 十日"], "÷※十日"],
])("fields with no stored result: %j", (instructions, shown) => {
  expect(texts(p(run("") + instructions.map(field).join("")))).toEqual([shown]);
});

test("symbol fonts are read in runs", () => {
  const font = (name) => `<w:rFonts w:ascii="${name}"/>`;
  expect(texts(p(run("a~´\uf0aeÖå", font("Symbol")) + run("\uf081\uf0a8\uf0ab\uf0fe", font("Wingdings"))))).toEqual([
    "α∼×→√∑①□★☑",
  ]);
});

test("rarer ways of counting", () => {
  expect(
    ["ideographZodiacTraditional", "ideographEnclosedCircle", "ideographLegalTraditional", "ordinal"].map((style) =>
      listNumber(2, style),
    ),
  ).toEqual(["乙丑", "㈡", "貳", "2nd"]);
});

test("a bullet that says something is read, and the end of a section takes no number", () => {
  expect(texts(p("税込", listed(1)), { numbering: numbering("bullet", "（注）") })).toEqual(["（注）　税込"]);
  const body = p("目的", listed(1)) + p("", `${listed(1)}<w:sectPr/>`) + p("定義", listed(1));
  expect(texts(body, { numbering: numbering("decimal", "第%1条") })).toEqual(["第1条　目的", "第2条　定義"]);
});

test("words do not run on into a table", () => {
  expect(texts(p("次のとおり。", "<w:rPr><w:del/></w:rPr>") + table(p("なし")))).toEqual(["次のとおり。", "賠償\tなし"]);
});

test("a file with only formatting revisions is told so", async () => {
  await expect(readTracked(word(p(run("本文", "<w:b/><w:rPrChange><w:rPr/></w:rPrChange>"))), "a.docx")).rejects.toThrow(
    /only of formatting/,
  );
});

test("short bold lines stand out, and are not joined to the next", async () => {
  const readings = [
    readWord(
      word(p(run("入会と", "<w:b/>")) + p(run("会費を払う。", "<w:b/>")) + p(run("退会", "<w:b/>") + run("など"))),
      "accepted",
    ),
    readHtml("<p><b>入会と</b><p><b>会費を払う。</b><p><b>退会</b>など"),
    await readMarkdown("**入会と**\n**会費を払う。**\n\n**退会**など"),
  ];
  for (const { lines } of readings) expect(lines.map((line) => !!line.standsOut)).toEqual([true, false, false]);
});

test("a wrapped line does not end its list", async () => {
  const { blocks } = await readDocument("# 規則\n\n1. 払う。\n振込による。\n1. 届ける。\n", "a.md");
  expect(blocks.at(-1).typedNumber).toBe(1);
});

const both = (write, ...values) => values.map(write);
const page = (body) => `<html><p>条件は次のとおり。</p>${body}`;
const markdown = (body) => `# 規則\n\n${body}\n`;
const tabbed = (name, tabs) => p(`${run(name)}<w:r>${"<w:tab/>".repeat(tabs)}</w:r>${run("500円")}`);
const LAST_STRUCK = {
  styles:
    '<w:style w:type="table" w:styleId="T"><w:tblStylePr w:type="lastRow"><w:rPr><w:strike/></w:rPr></w:tblStylePr></w:style>',
};

test.each(
  Object.entries({
    "a clipped row": both(
      (rule) => word(table(p("する。") + p("ただし書。"), `<w:trHeight w:val="300" w:hRule="${rule}"/>`)),
      "atLeast",
      "exact",
    ),
    "a table's look": both(
      (bits) => word(table(p("する"), "", `<w:tblStyle w:val="T"/><w:tblLook w:val="${bits}"/>`), LAST_STRUCK),
      "0000",
      "0040",
    ),
    "an arrow": both(
      (end) =>
        word(
          p(
            `${run("甲　乙")}<w:r><w:pict><v:line style="position:absolute" from="0,0" to="9,0"><v:stroke ${end}arrow="block"/></v:line></w:pict></w:r>`,
          ),
        ),
      "start",
      "end",
    ),
    "a figure's column": both((tabs) => word(tabbed("(1) 大人", 1) + tabbed("(2) 小人", tabs)), 1, 3),
    "a filled box": both((fill) => page(`<p><i style="display:inline-block;background:${fill}"></i>認める`), "#fff", "#000"),
    "a band": both(
      (image) => page(`<p style="background:${image}">払う。`),
      "none",
      "linear-gradient(transparent 45%,#000 50%,transparent 55%)",
    ),
    "a clipped box": both((height) => page(`<p style="overflow:hidden;height:${height}em">払う。`), 1, 2),
    "the colour of the ground": both(
      (ground) => page(`<p style="background:${ground}"><b style="color:#335">払う。</b>`),
      "#ccd",
      "rgb(51,51,85)",
    ),
    capitals: both((casing) => page(`<p style="text-transform:${casing}">5mW`), "none", "uppercase"),
    "a link's definition": both(markdown, "[特約]\\: 払う。", "[特約]: 払う。"),
    "a reference's address": both((to) => markdown(`[表][t]による。\n\n[t]: ${to}`), "a.html", "b.html"),
    "an indent that falls short": both(markdown, "- 費用\n  - 宿泊", "- 費用\n - 宿泊"),
    "a proviso that falls short": both(markdown, "1. 払う。\n\n   ただし書。", "1. 払う。\n\n  ただし書。"),
    "a lazy quotation": both(markdown, "> 払う。\n\n返す。", "> 払う。\n返す。"),
    "paired tildes": both(markdown, "1\\~5日と7\\~9日", "1~5日と7~9日"),
    "paired stars": both(markdown, "2\\*3\\*4個", "2*3*4個"),
  }),
)("%s is noticed", async (_, [old, now]) => {
  const { entries, findings } = await compared(old, now);
  expect(entries.length > 0 || findings.some(isToCheck)).toBe(true);
});

test("a reference link is the link", async () => {
  expect(await readMarkdown("[表][T]による。\n\n[t]: a.html")).toEqual(
    await readMarkdown("[表](a.html)による。").then((reading) => ({
      ...reading,
      lines: reading.lines.map((line) => ({ ...line, width: expect.any(Number), span: { start: 0, end: 10 } })),
    })),
  );
});

test("a chart is told by what it says, not by its bytes", () => {
  const digest = (value, more = "") =>
    readWord(
      word(p('<w:r><w:drawing><c:chart r:id="c"/></w:drawing></w:r>'), {
        "word/_rels/document.xml.rels": '<Relationships><Relationship Id="c" Type="x/chart" Target="chart.xml"/></Relationships>',
        "word/chart.xml": `<c:chartSpace>${more}<c:barChart><c:ser><c:val><c:v>${value}</c:v></c:val></c:ser></c:barChart></c:chartSpace>`,
      }),
      "accepted",
    ).lines[0].digest;
  expect(digest("4.4000000000000004", '<c:lang val="ja"/>')).toBe(digest("4.4"));
  expect(digest("4.5")).not.toBe(digest("4.4"));
});
