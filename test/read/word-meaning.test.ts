import fc from "fast-check";
import { expect, test } from "vitest";
import { isToCheck } from "../../src/compare/left-out.ts";
import { readTracked } from "../../src/read/read.ts";
import { level, listed, p, run, word } from "../office.ts";
import { changes, compared, outlineOf } from "../support.ts";

const style = (id, type, format) => `<w:style w:type="${type}" w:styleId="${id}"><w:rPr>${format}</w:rPr></w:style>`;
const list = (id, format, text) =>
  `<w:abstractNum w:abstractNumId="${id}">${level(0, format, text)}</w:abstractNum><w:num w:numId="${id}"><w:abstractNumId w:val="${id}"/></w:num>`;
const relations = (...all) =>
  `<Relationships>${all.map(([id, type, target]) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}" ${type === "hyperlink" ? 'TargetMode="External"' : ""}/>`).join("")}</Relationships>`;
const PARTS = {
  styles:
    style("Gone", "paragraph", "<w:strike/>") +
    style("Memo", "paragraph", "<w:vanish/>") +
    style("Strike", "character", "<w:strike/>") +
    style("Void", "table", "<w:strike/>"),
  numbering: list(1, "bullet", "□") + list(2, "bullet", "■") + list(3, "decimal", "%1"),
  footnotes: ["a", "b"]
    .map((id) => `<w:footnote w:id="${id}">${p(`<w:hyperlink r:id="${id}">${run("料金表")}</w:hyperlink>`)}</w:footnote>`)
    .join(""),
  comments: `<w:comment w:id="1">${p("要確認")}</w:comment>`,
  "word/_rels/document.xml.rels": relations(
    ["a", "hyperlink", "https://example.com/"],
    ["b", "hyperlink", "https://example.com/"],
  ),
  "word/_rels/footnotes.xml.rels": relations(
    ["a", "hyperlink", "https://example.com/a"],
    ["b", "hyperlink", "https://example.com/b"],
  ),
};
const math = (text) => `<m:r><m:t>${text}</m:t></m:r>`;
const over = (a, b) => `<m:f><m:num>${math(a)}</m:num><m:den>${math(b)}</m:den></m:f>`;
const equation = (content) => p(`<m:oMath>${content}</m:oMath>`);
const fee = (format) => p(run("料金は10") + run("2", format) + run("円とします。"));
const inRun = (content) => p(`${run("区分は次のとおりです。")}<w:r>${content}</w:r>`);
const choice = (requires, content, fallback = "") =>
  inRun(
    `<mc:AlternateContent><mc:Choice Requires="${requires}">${content}</mc:Choice>${fallback && `<mc:Fallback><w:t>${fallback}</w:t></mc:Fallback>`}</mc:AlternateContent>`,
  );
const cell = (text, format = "") => `<w:tc><w:tcPr>${format}</w:tcPr>${p(text)}</w:tc>`;
const table = (format, first = "", second = "") =>
  `<w:tbl><w:tblPr>${format}</w:tblPr><w:tr>${cell("大人") + cell("可", first) + cell("可", second)}</w:tr></w:tbl>`;
const DIAGONAL = '<w:tcBorders><w:tl2br w:val="single"/></w:tcBorders>';
const left = (twips) => `<w:ind w:left="${twips}"/>`;
const proviso = (item, own) =>
  p("次の場合は返金します。") +
  p("(1) 故障の場合", item) +
  p("(2) 天災の場合", item) +
  p("ただし、過失があるときを除きます。", own);
const stops = (...all) => `<w:tabs>${all.map((at) => `<w:tab w:val="left" w:pos="${at}"/>`).join("")}</w:tabs>`;
const tabbed = (text, format = "") => p(`<w:r><w:t>${text.replaceAll("\t", "</w:t><w:tab/><w:t>")}</w:t></w:r>`, format);
const prices = (row, format) => tabbed("区分\t平日\t休日", stops(2000, 4000)) + tabbed(row, format);
const shape = (form, x) =>
  inRun(
    `<w:drawing><wp:anchor><wp:posOffset>${x}</wp:posOffset><wps:wsp><wps:spPr><a:prstGeom prst="${form}"/></wps:spPr></wps:wsp></wp:anchor></w:drawing>`,
  );
const link = (anchor) => p(`<w:hyperlink r:id="a" w:anchor="${anchor}">${run("当社サイト")}</w:hyperlink>`);
const HANGING = '<w:ind w:left="420" w:hanging="420"/>';

const VISIBLE = Object.entries({
  "a symbol": ["25B2", "25B3"].map((code) => choice("w16se", `<w16se:symEx w16se:char="${code}"/>`)),
  "a fallback": ["甲", "乙"].map((text) => choice("w99", "<w99:x/>", text)),
  "a choice with no fallback": ["1", "2"].map((value) => choice("w99", `<w99:x w99:val="${value}"/>`)),
  "striking by style": [p("返金します。"), p("返金します。", '<w:pStyle w:val="Gone"/>')],
  "striking by a table's style": [table(""), table('<w:tblStyle w:val="Void"/>')],
  "hidden words": ["甲", "乙"].map((text) => p(text, '<w:pStyle w:val="Memo"/>')),
  "a raised digit": [fee(""), fee('<w:position w:val="6"/>')],
  "white on white": [fee(""), fee('<w:color w:val="FFFFFF"/>')],
  "a black highlight": [fee(""), fee('<w:highlight w:val="black"/>')],
  "a box round a word": [fee(""), fee('<w:bdr w:val="single"/>')],
  "a symbol font": [fee(""), fee('<w:rFonts w:ascii="Wingdings"/>')],
  "an unknown property": [fee(""), fee("<w99:blink/>")],
  "an unknown element": ["甲", "乙"].map((text) => inRun(`<w99:stamp>${text}</w99:stamp>`)),
  "an unknown block": ["甲", "乙"].map((text) => `<w99:stamp>${text}</w99:stamp>`),
  "a field with no result": ["180", "184"].map((code) => p(`<w:fldSimple w:instr="SYMBOL ${code}"/>`)),
  "a denominator": [equation(over("A", "2B")), equation(over("A", "2") + math("B"))],
  "a mixed number": [equation(over("21", "2")), equation(math("2") + over("1", "2"))],
  "a diagonal": [table("", DIAGONAL), table("", "", DIAGONAL)],
  "a proviso's owner": [proviso(left(420), left(420)), proviso(left(420), left(0))],
  "a proviso under a hanging item": [proviso(HANGING, left(420)), proviso(HANGING, left(0))],
  "a column": [prices("大人\t500円"), prices("大人\t\t500円")],
  "a tab stop": [prices("大人\t500円", stops(2000)), prices("大人\t500円", stops(4000))],
  "a box as a bullet": [p("同意する", listed(1)), p("同意する", listed(2))],
  "a line over the text": [shape("line", 0), shape("line", 900000)],
  "a link's anchor": [link("a"), link("b")],
  "a link in a note": ["a", "b"].map((id) => inRun(`<w:footnoteReference w:id="${id}"/>`)),
  "a comment": [inRun(""), inRun('<w:commentReference w:id="1"/>')],
});

const raised = (text) => run(text, '<w:vertAlign w:val="superscript"/>');
const boxed = (text) => run(text, '<w:bdr w:val="single"/>');
const PRESENTATION = [
  [fee(""), fee('<w:b/><w:u w:val="single"/><w:color w:val="FF0000"/><w:sz w:val="28"/><w:highlight w:val="yellow"/>')],
  [fee(""), fee('<w:position w:val="1"/><w:bdr w:val="none"/><w:strike w:val="0"/>')],
  [fee(""), fee('<w:color w:val="FFFFFF"/><w:shd w:val="clear" w:fill="000080"/>')],
  [p(run("x") + raised("ab")), p(run("x") + raised("a") + raised("b"))],
  [p(boxed("普通")), p(`${boxed("普")}<w:proofErr/>${boxed("通")}`)],
  [
    p("返金します。"),
    p(`<w:sdt><w:sdtPr><w:id w:val="1"/></w:sdtPr><w:sdtContent>${run("返金します。")}</w:sdtContent></w:sdt>`, "<w:keepNext/>"),
  ],
  [proviso(left(420), left(420)), proviso(left(840), left(840))],
  [table(""), table('<w:tblW w:w="900"/>', '<w:shd w:fill="EEEEEE"/><w:tcBorders><w:top w:val="single"/></w:tcBorders>')],
  [choice("w16se", '<w16se:symEx w16se:char="25B2"/>', "▲"), inRun("<w:t>▲</w:t>")],
];

const terms = (bodies) => word(bodies.map((body, at) => p(`第${at + 1}条（事項${"甲乙丙丁戊己"[at]}）`) + body).join(""), PARTS);
const noticed = async (old, now) => (await changes(old, now)).length > 0 || (await compared(old, now)).findings.some(isToCheck);
const others = fc.array(fc.constantFrom(...VISIBLE.flatMap(([, pair]) => pair).filter((body) => !body.includes("footnoteRef"))), {
  maxLength: 4,
});
const amid = (bodies, at, pair) => pair.map((body) => terms(bodies.toSpliced(at % (bodies.length + 1), 0, body)));

test.each(VISIBLE)("notices %s, wherever it stands", async (_, pair) => {
  const property = fc.asyncProperty(others, fc.nat(), fc.boolean(), async (bodies, at, back) =>
    noticed(...amid(bodies, at, back ? pair.toReversed() : pair)),
  );
  await fc.assert(property, { seed: 11, numRuns: 6 });
});

test.each(PRESENTATION.map((pair, at) => [at, pair]))("presentation stays quiet: %i", async (_, pair) => {
  const property = fc.asyncProperty(others, fc.nat(), async (bodies, at) => !(await noticed(...amid(bodies, at, pair))));
  await fc.assert(property, { seed: 11, numRuns: 6 });
});

test("two styles that strike cancel out, and a run's own format is final", async () => {
  const runs =
    run("甲") + run("乙", '<w:rStyle w:val="Strike"/>') + run("丙", "<w:strike/>") + run("丁", '<w:strike w:val="0"/>');
  expect(await outlineOf(word(p(runs, '<w:pStyle w:val="Gone"/>'), PARTS))).toEqual(["|［取消線：甲］乙［取消線：丙］丁"]);
});

test("a proviso belongs where its indent puts it", async () => {
  const owner = async (twips) => (await outlineOf(terms([proviso(left(420), left(twips))]))).at(-1).split("|")[0];
  expect([await owner(630), await owner(0)]).toEqual(["第1条>(2)", "第1条"]);
});

test("a proviso under a hanging number, and not under its text, is the whole paragraph's", async () => {
  const outline = await outlineOf(terms([proviso('<w:ind w:left="600" w:hanging="400"/>', left(200))]));
  expect(outline.at(-1)).toMatch(/^第1条\|ただし/);
});

test("items that tabs only line up stay items", async () => {
  const outline = await outlineOf(terms([tabbed("(1) 結婚\t\t5日") + tabbed("(2) 配偶者の出産\t2日")]));
  expect(outline.map((line) => line.split("|")[0])).toEqual(["第1条", "第1条>(1)", "第1条>(2)"]);
});

test("a number given with tracking on is not there before", async () => {
  const file = word(p("切り捨てます。", listed(3).replace("</w:numPr>", "<w:ins/></w:numPr>")), PARTS);
  expect((await readTracked(file, "a.docx")).map(({ blocks }) => blocks[0].label?.text)).toEqual([undefined, "1"]);
});

test("digits in a footer count, and its page number does not", async () => {
  const file = (content) =>
    word(p("本文です。"), { footer: p(content), "word/_rels/document.xml.rels": relations(["f", "footer", "footer.xml"]) });
  const page = (number) => `${run("- ")}<w:fldSimple w:instr="PAGE">${run(number)}</w:fldSimple>${run(" -")}`;
  expect(await noticed(file("2025.4.1"), file("2026.4.1"))).toBe(true);
  expect(await noticed(file(page("1")), file(page("2")))).toBe(false);
});
