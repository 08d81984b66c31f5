import { expect, test } from "vitest";
import { level, listed, p, run, word } from "../office.ts";
import { changes, compared, folder, json, marked, outlineOf, yakkan } from "../support.ts";

const list = (id, definition, more = "") => `<w:num w:numId="${id}"><w:abstractNumId w:val="${definition}"/>${more}</w:num>`;
const definition = (id, ...levels) => `<w:abstractNum w:abstractNumId="${id}">${levels.join("")}</w:abstractNum>`;
const style = (id, content) => `<w:style w:type="paragraph" w:styleId="${id}">${content}</w:style>`;
const numbering =
  definition(
    1,
    level(0, "decimalFullWidth", "第%1条", '<w:pStyle w:val="Article"/>'),
    level(1, "decimalEnclosedCircle", "%2"),
    level(2, "irohaFullWidth", "%3"),
  ) +
  list(1, 1) +
  list(2, 1, '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>') +
  list(3, 1, `<w:lvlOverride w:ilvl="2">${level(2, "aiueoFullWidth", "(%3)")}</w:lvlOverride>`);

test("numbers come from lists and styles, with restarts and overrides", async () => {
  const styles =
    style("Article", '<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>') + style("Mine", '<w:basedOn w:val="Article"/>');
  const body = [
    p("（目的）", '<w:pStyle w:val="Mine"/>'),
    p("甲とする。", listed(1, 1)),
    p("乙", listed(1, 2)),
    p("丙", listed(1, 2)),
    p("（料金）", listed(1)),
    p("丁とする。", listed(1, 1)),
    p("戊", listed(3, 2)),
    p("附則", `<w:pStyle w:val="Article"/>${listed(0)}`),
    p("（施行）", listed(2)),
  ];
  expect(await outlineOf(word(body.join(""), { numbering, styles }))).toEqual([
    "第１条|（目的）",
    "第１条>①|甲とする。",
    "第１条>①>イ|乙",
    "第１条>①>ロ|丙",
    "第２条|（料金）",
    "第２条>①|丁とする。",
    "第２条>①>(ア)|戊",
    "附則|",
    "附則>第１条|（施行）",
  ]);
});

test("counts in kanji, through a list style", async () => {
  const linked =
    definition(1, '<w:styleLink w:val="Law"/>', level(0, "japaneseCounting", "第%1条")) +
    definition(2, '<w:numStyleLink w:val="Law"/>') +
    list(1, 2);
  expect((await outlineOf(word(p("（事項）", listed(1)).repeat(12), { numbering: linked }))).at(-1)).toBe("第十二条|（事項）");
});

const field = (instruction, result = "") =>
  `<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>${instruction}</w:instrText></w:r>${result && `<w:r><w:fldChar w:fldCharType="separate"/></w:r>${run(result)}`}<w:r><w:fldChar w:fldCharType="end"/></w:r>`;
const math = (text) => `<m:r><m:t>${text}</m:t></m:r>`;
const box = `<w:pict><w:txbxContent>${p("枠の中です。")}</w:txbxContent></w:pict>`;

test.each([
  ["a field", run("料金は") + field("REF _Ref1 \\r", "第3条") + run("による。"), ["料金は第3条による。"]],
  ["a link", field('HYPERLINK "https://example.com/a"', "当社サイト"), ["当社サイト（https://example.com/a）"]],
  ["ruby", `<w:r><w:ruby><w:rt>${run("かし")}</w:rt><w:rubyBase>${run("瑕疵")}</w:rubyBase></w:ruby></w:r>`, ["瑕疵（かし）"]],
  ["ruby as a field", field("EQ \\* jc2 \\o\\ad(\\s\\up 9(かし),瑕疵)"), ["瑕疵（かし）"]],
  [
    "a footnote",
    `${run("税込です。")}<w:r><w:footnoteReference w:id="2"/></w:r>`,
    ["税込です。（注1）", "（注1）税率は10%です。"],
  ],
  [
    "a text box, once",
    `${run("本文です。")}<w:r><mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent></w:r>`,
    ["本文です。", "枠の中です。"],
  ],
  [
    "an equation",
    `<m:oMath>${math("単価＝")}<m:f><m:num>${math("a+b")}</m:num><m:den><m:sSup><m:e>${math("10")}</m:e><m:sup>${math("3")}</m:sup></m:sSup></m:den></m:f></m:oMath>`,
    ["単価＝（a+b）／10³"],
  ],
  [
    "a drop-down",
    `<w:r><w:fldChar w:fldCharType="begin"><w:ffData><w:ddList><w:result w:val="1"/><w:listEntry w:val="東京"/><w:listEntry w:val="大阪"/></w:ddList></w:ffData></w:fldChar></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r>`,
    ["大阪"],
  ],
  [
    "symbols by their font",
    '<w:r><w:sym w:font="Symbol" w:char="F0A3"/><w:sym w:font="Wingdings 2" w:char="F0A3"/></w:r>',
    ["≦□"],
  ],
  ["raised and hidden text", run("10") + run("2", '<w:vertAlign w:val="superscript"/>') + run("メモ", "<w:vanish/>"), ["10²"]],
])("reads %s", async (_, content, texts) => {
  const footnotes = `<w:footnote w:id="2">${p("税率は10%です。")}</w:footnote>`;
  expect(await outlineOf(word(p(content), { footnotes }))).toEqual(texts.map((text) => `|${text}`));
});

test("keeps merged cells", async () => {
  const cell = (text, properties = "") => `<w:tc><w:tcPr>${properties}</w:tcPr>${p(text)}</w:tc>`;
  const rows = [
    cell("区分", '<w:gridSpan w:val="2"/>') + cell("額"),
    cell("会員", '<w:vMerge w:val="restart"/>') + cell("月") + cell("500円"),
    cell("", "<w:vMerge/>") + cell("年") + cell("5,000円"),
  ];
  const file = word(`<w:tbl>${rows.map((row) => `<w:tr>${row}</w:tr>`).join("")}</w:tbl>`);
  expect((await compared(file, file)).new.blocks.map((row) => row.cells.map((one) => one.merged ?? "").join())).toEqual([
    ",left,",
    ",,",
    "above,,",
  ]);
});

test("tracked changes are read as accepted, and one file makes their table", () => {
  const ins = (content) => `<w:ins>${content}</w:ins>`;
  const body = [
    p("（目的）", listed(1)),
    p(ins(run("（休会）")), `${listed(1)}<w:rPr><w:ins/></w:rPr>`),
    p("（解約）", listed(1)),
    p(`${run("解約は")}<w:del><w:r><w:delText>15日</w:delText></w:r></w:del>${ins(run("30日"))}${run("前までとする。")}`),
  ];
  const path = folder({ "a.docx": word(body.join(""), { numbering }), "plain.docx": word(p("本文です。")) });
  expect(json(path, "diff a.docx").entries.map((entry) => `${marked(entry.old)} → ${marked(entry.new)}`)).toEqual([
    " → [第２条 （休会）]",
    "[第２条] （解約） → [第３条] （解約）",
    "解約は[15日]前までとする。 → 解約は[30日]前までとする。",
  ]);
  expect(yakkan(path, "diff plain.docx a.docx").stderr).toContain("[tracked-changes]");
  expect(yakkan(path, "diff plain.docx")).toMatchObject({ status: 2, stderr: expect.stringContaining("Give both") });
});

test("an image is a warning with its place, and a change if it differs", async () => {
  const file = (bytes) =>
    word(p("第1条（標章）") + p('<w:r><w:drawing><a:blip r:embed="i"/></w:drawing></w:r>'), {
      "word/_rels/document.xml.rels": '<Relationships><Relationship Id="i" Target="media/a.png"/></Relationships>',
      "word/media/a.png": bytes,
    });
  expect((await compared(file("one"), file("one"))).findings).toMatchObject([{ code: "uncompared-content", path: ["第1条"] }]);
  expect(await changes(file("one"), file("one"))).toEqual([]);
  const path = folder({ "one.docx": file("one"), "two.docx": file("two") });
  yakkan(path, "import one.docx --as terms");
  yakkan(path, "release terms --effective 2025-04-01");
  expect(["one", "two"].map((name) => json(path, `diff terms@2025-04-01 ${name}.docx`).summary.changed)).toEqual([0, 1]);
  expect(await changes(file("one"), file("two"))).toEqual(["edited: [［画像］] → [［画像］]"]);
});

test("striking words out, with tracking on, is a change", () => {
  const path = folder({
    "a.docx": word(p(run("解約できる。") + run("ただし、初月を除く。", "<w:strike/><w:rPrChange><w:rPr/></w:rPrChange>"))),
  });
  expect(json(path, "diff a.docx").entries.map((entry) => marked(entry.new))).toEqual([expect.stringContaining("[［取消線：")]);
});
