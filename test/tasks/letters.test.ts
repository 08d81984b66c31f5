import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { openWorkspace } from "../../src/cli/transaction.ts";
import { customersOf } from "../../src/tasks/letters.ts";
import { nodeText } from "../../src/write/text.ts";
import { writePage } from "../../src/write/write.ts";
import { copyOf, edit, filesIn, folder, lines, put, workspaceOf, yakkan } from "../support.ts";

const REVISION = "clauses/revisions/r.yaml";
const IMPACT = "impact: { formula: fee, inputs: { size: 5, days: 10 } }\n";
const FILES = {
  "yakkan.yaml": "company: 架空駐車場株式会社\npublished: https://parking.example/terms/\ncontact: 管理室\n",
  "clauses/terms/terms.md":
    "# 架空駐車場規約（{{site}}）\n\n## 第1条（料金）\n\n{{table daily}}\n\n## 第2条（解約）\n\n書面で届け出ます。\n",
  "clauses/terms/params.yaml": lines(
    "editions: { north: { site: 北口 }, south: { site: 南口 } }",
    "parameters:",
    "  site: { label: 場所, type: text }",
    "  daily: { label: 日額, unit: 円, values: [{ size: 5, value: 700 }, { size: 7, value: 900 }] }",
    "inputs: { size: { label: 区画の長さ, unit: m, one_of: [5, 7] }, days: { label: 利用日数, unit: 日 } }",
    "formulas: { fee: { label: 月額, unit: 円, is: daily * days } }",
  ),
  "clauses/guide/terms.md": "# ご利用案内\n\n## 第1条（受付）\n\n窓口で受け付けます。\n",
};
const SHEET = [
  "契約番号,氏名,郵便番号,住所,場所,区画の長さ,利用日数",
  "01,架空 太郎,600001,架空市1-2,北口,5,20",
  "02,見本株式会社,1000001,見本市3,南口,7,10",
];

let released: Record<string, string> | undefined;
/** A parking lot whose prices rise, and whose guide changes with them. */
function parking(fields = IMPACT, files = {}): string {
  if (!released) {
    const first = folder(FILES);
    for (const document of ["terms", "guide"])
      expect(yakkan(first, `release ${document} --effective 2024-04-01`).stderr).not.toMatch(/error/);
    edit(first, "clauses/terms/params.yaml", /700(.*)900/, "750$1980");
    edit(first, "clauses/guide/terms.md", "窓口で", "窓口と電話で");
    released = filesIn(first);
  }
  const path = copyOf(released);
  const head =
    "title: 料金改定のお知らせ\nannounced: 2025-02-01\neffective: 2025-04-01\ndocuments: [terms, guide]\nreason: 地代が上がりました。\n";
  put(path, { [REVISION]: head + fields, ...files });
  return path;
}

async function lettersIn(path: string, sheet = SHEET, choices = {}) {
  const workspace = workspaceOf(
    Object.fromEntries(Object.entries(filesIn(path)).map(([name, text]) => [name, Buffer.from(text, "latin1")])),
  );
  const file = { name: "customers.csv", content: Buffer.from(sheet.join("\n")) };
  const { letters, notes } = await customersOf(workspace, openWorkspace().files, "r", file, choices, {
    letters: true,
    list: false,
  });
  const texts = Array.from(letters.letters(), (nodes) => nodes.map(nodeText).join("\n"));
  return { letters, texts, told: notes.map(({ en }) => en).join("\n") };
}

test("a letter has the address, the customer's own bill and prices, every document, and no 新旧対照表", async () => {
  const { texts, told } = await lettersIn(parking(`${IMPACT}no_action_needed: true\n`));
  expect(texts[0]).toMatch(/^〒060-0001\n架空市1-2\n架空 太郎　様\n/);
  expect(texts[0]).toMatch(/2025年4月1日.*お手続きはありません.*14,000円 ｜ 15,000円 ｜ ＋1,000円.*区画の長さ5m、利用日数20日/s);
  expect(texts[0]).toMatch(/架空駐車場規約（北口）.*ご利用案内.*700円 ｜ 750円.*https:\/\/parking.example\/terms\/.*管理室/s);
  expect(texts[0]).not.toMatch(/南口|980円|変更前|見本|省略/);
  expect(texts[1]).toMatch(/見本株式会社　御中.*900円 ｜ 980円/s);
  expect(told).toBe("");
});

test("a customer whose own price stays is not told that it rises", async () => {
  const path = parking();
  edit(path, "clauses/terms/params.yaml", "980", "900");
  const { texts } = await lettersIn(path);
  expect(texts[0]).toContain("日額を引き上げます");
  expect(texts[1]).not.toContain("引き上げ");
});

test("the table is enclosed when asked for, and when nothing says where it is published", async () => {
  const enclosure = /別紙をご覧ください.*――\n.*別紙.*窓口.*電話/s;
  expect((await lettersIn(parking(), SHEET, { withTable: true })).texts[0]).toMatch(enclosure);
  const { texts, told } = await lettersIn(parking(IMPACT, { "yakkan.yaml": "company: 架空駐車場株式会社\n" }));
  expect(texts[0]).toMatch(enclosure);
  expect(told).toContain('"published"');
});

test("what has no room is named to the customer and to the sender, and goes on the enclosure", async () => {
  const path = parking(
    `${IMPACT}sections: [{ heading: 工事の予定, text: ${"舗装を直します。".repeat(150)} }, { heading: お手続き, text: 届出が必要です。 }]\n`,
  );
  const { texts, told } = await lettersIn(path);
  expect(texts[0]).toMatch(/届出が必要です.*省略した事項（工事の予定）.*parking.example/s);
  expect(texts[0]).not.toContain("舗装");
  expect(told).toContain("no room for: 工事の予定.");
  expect((await lettersIn(path, SHEET, { withTable: true })).texts[0]).toMatch(/――\n.*工事の予定.*舗装/s);
});

test("a revision without bills has letters too, and a sheet needs no address", async () => {
  const { texts } = await lettersIn(parking(""), ["氏名,場所", "架空 太郎,南口"]);
  expect(texts[0]).toMatch(/^架空 太郎　様\n.*規約（南口）.*ご利用案内/s);
  expect(texts[0]).not.toMatch(/影響|北口/);
  const guideOnly = await lettersIn(parking(""), ["顧客一覧", "氏名", "架空 太郎"], { only: "guide" });
  expect(guideOnly.texts).toEqual([expect.stringContaining("「ご利用案内」")]);
});

test("an address that may be someone else's is not used, and the sender is told", async () => {
  const { texts, told } = await lettersIn(parking(""), ["氏名,保証人住所,場所", "架空 太郎,見本市,南口"]);
  expect(texts[0]).not.toContain("見本市");
  expect(told).toContain("If 保証人住所 is where they go");
});

test("--only picks the customers, and does not hide a companion document from them", async () => {
  expect((await lettersIn(parking(), SHEET.slice(0, 2), { only: "terms/north" })).texts[0]).toContain("ご利用案内");
});

test("a company's letter goes to its department or its contact, and a doubtful address is reported", async () => {
  const { texts, told } = await lettersIn(parking(""), [
    "会社名,部署名,ご担当者,〒,住所,場所",
    "見本商店,総務部,,1000001,見本市,北口",
    "見本商店2,,架空 花子,100-01,見本市,北口",
    "見本商店3,,,,,北口",
    `見本商店4,,,1000001,${"長".repeat(200)},北口`,
  ]);
  expect(texts[0]).toContain("見本商店\n総務部　御中");
  expect(texts[1]).toContain("〒100-01\n見本市\n見本商店2\n架空 花子　様");
  expect(texts[3]).toContain("長".repeat(200));
  expect(told).toMatch(/Row 4: the address is empty.*\n.*Row 3: the postal code.*\n.*Row 5: .*too long/);
});

test("the address can be moved, and stands at the same place on the paper in Word and HTML", async () => {
  const moved = (offset: string) => parking(IMPACT, { "yakkan.yaml": `${FILES["yakkan.yaml"]}address_offset: ${offset}\n` });
  const { letters } = await lettersIn(moved("{ right: 7mm, down: -3 }"));
  // The page's text starts 18 mm down and 17 mm in, and the address 12 mm down and 30 mm in.
  expect(strFromU8(await writePage(letters, "html"))).toContain("margin:-6mm 18mm 0 13mm");
  const xml = strFromU8(unzipSync(await writePage(letters, "docx"))["word/document.xml"]);
  const millimetres = (pattern: RegExp) => (Number(pattern.exec(xml)[1]) * 25.4) / 1440;
  expect(millimetres(/<w:pgMar w:top="(\d+)"/)).toBeCloseTo(12, 1);
  expect(millimetres(/<w:pgMar [^>]*w:left="(\d+)"/) + millimetres(/<w:tblInd [^>]*w:w="(\d+)"/)).toBeCloseTo(30, 1);
  await expect(lettersIn(moved("{ down: 200 }"))).rejects.toThrow("down");
});

test("with a house style, the command asks for the pages to be counted", () => {
  const path = parking(IMPACT, { "c.csv": SHEET.join("\n") });
  expect(yakkan(path, "notice r --customers c.csv --with-table -o house.docx").stderr).not.toContain("page count");
  expect(yakkan(path, "notice r --customers c.csv --reference-doc house.docx -o out.docx").stderr).toContain("page count");
});

const OWN_NOTICE =
  "{{addressee}}\n\n自社の文面：{{effective}}に変更。{{customer.columns.住所}}：{{customer.difference}}\n\n{{#each tables}}\n{{table}}\n\n{{/each}}";

test.each([
  ["notice", OWN_NOTICE],
  ["greeting", "自社の文面：{{customer.columns.住所}}：{{customer.difference}}"],
  ["contacts", "自社の文面：{{customer.columns.住所}}：{{customer.difference}}"],
])("a workspace's own %s.hbs makes its letters, tables and all", async (name, source) => {
  const { texts, told } = await lettersIn(parking(IMPACT, { [`templates/${name}.hbs`]: source }));
  expect(texts[0]).toMatch(/架空 太郎　様.*自社の文面.*架空市1-2：＋1,000円.*窓口.*電話/s);
  expect(texts[1]).toMatch(/見本市3：＋800円/);
  expect(texts[1]).not.toMatch(/太郎|架空市/);
  expect(told).toContain(`templates/${name}.hbs`);
});

test("its letter.hbs comes before its notice.hbs, and may name only the sheet's columns", async () => {
  const withLetter = (source: string) =>
    lettersIn(parking(IMPACT, { "templates/notice.hbs": OWN_NOTICE, "templates/letter.hbs": source }));
  const [sheet] = (await withLetter("{{> letter-sheet}}")).texts;
  expect(sheet).toContain("〒060-0001");
  expect(sheet).not.toContain("自社の文面");
  await expect(withLetter("{{customer.columns.住居}}")).rejects.toThrow("住居");
  await expect(withLetter("{{address}}\n\n変更します。")).rejects.toThrow("when the change takes effect");
});
