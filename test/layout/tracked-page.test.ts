import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { compareDocuments } from "../../src/compare/compare.ts";
import { tracked } from "../../src/index.ts";
import { layOutDocument } from "../../src/layout/document-page.ts";
import { layOutTracked } from "../../src/layout/tracked-page.ts";
import { readDocument } from "../../src/read/read.ts";
import { readWord } from "../../src/read/word/word.ts";
import { writePage } from "../../src/write/write.ts";
import { settledByLibreOffice, soffice } from "../libreoffice.ts";
import { p, run, word } from "../office.ts";
import { folder, lines, starter, yakkan } from "../support.ts";

const source = (content) => ({ name: "terms.md", content });
const redline = (old, now, options) => tracked(source(old), source(now), options);
const plain = async (text) => writePage(layOutDocument(await readDocument(text, "terms.md")), "docx");
const xmlOf = (bytes) => strFromU8(unzipSync(bytes)["word/document.xml"]);
const SIGNS = { ins: "+", del: "-", moveTo: ">", moveFrom: "<", cellIns: "+", cellDel: "-" };

/** Each paragraph, with [+inserted], [-deleted], [<moved away] and [>moved here], and the sign of its end after ¶. */
const shown = (bytes) =>
  xmlOf(bytes)
    .match(/<w:p>.*?<\/w:p>/gs)
    .map((xml) => {
      const end = /<w:(ins|del|moveTo|moveFrom) [^>]*\/>/.exec(xml);
      const text = xml
        .replace(
          /<w:(ins|del|moveTo|moveFrom) [^>]*[^/]>(.*?)<\/w:\1>/g,
          (_, tag, runs) => `[${SIGNS[tag].replace("<", "«")}${runs}]`,
        )
        .replace(/<w:tab\/>/g, "　")
        .replace(/<[^>]*>/g, "")
        .replaceAll("«", "<");
      return end ? `${text}¶${SIGNS[end[1]]}` : text;
    });

async function expectBothWays(old, now) {
  const bytes = await redline(old, now);
  const read = (file, side) =>
    readWord(file, side).lines.map(({ text, cells, heading, indent }) => ({ text, cells, heading, indent }));
  expect(read(bytes, "rejected")).toEqual(read(await plain(old), "accepted"));
  expect(read(bytes, "accepted")).toEqual(read(await plain(now), "accepted"));
  return bytes;
}

const FEE = "会員は、毎月末日までに翌月分の会費を支払うものとします。";
const LEAVE = "退会を希望する会員は、15日前までに書面で届け出てください。";
const COURT = "この規約に関する紛争は、見本地方裁判所を管轄裁判所とします。";
const table = (...rows) => [rows[0], rows[0].replace(/[^|]+/g, "---"), ...rows.slice(1)].map((row) => `|${row}|`).join("\n");

test.each([
  [
    "words, by the table's marks",
    [LEAVE],
    [LEAVE.replace("15", "30")],
    ["退会を希望する会員は、[-15日][+30日]前までに書面で届け出てください。"],
  ],
  ["a cosmetic difference", ["会費は１０円です。"], ["会費は10円です。"], ["会費は[-１０][+10]円です。"]],
  ["a split", [FEE + LEAVE], [FEE, LEAVE], [`${FEE}¶+`, LEAVE]],
  ["a merger", [FEE, LEAVE], [FEE + LEAVE], [`${FEE}¶-`, LEAVE]],
  ["a paragraph added at the end", [FEE], [FEE, COURT], [`${FEE}¶+`, `[+${COURT}]`]],
  [
    "a run-in article, and the number that it pushes on",
    ["（退会）", `第1条　${LEAVE}`],
    ["（会費）", `第1条　${FEE}`, "（退会）", `第2条　${LEAVE}`],
    ["[+（会費）]¶+", `[+第1条][+　${FEE}]¶+`, "（退会）", `[-第1条][+第2条]　${LEAVE}`],
  ],
  [
    "a number on its own line, under an inserted article",
    ["第1条（退会）", LEAVE],
    ["第1条（会費）", FEE, "第2条（退会）", LEAVE],
    ["[+第1条（会費）]¶+", `[+${FEE}]¶+`, "[-第1条][+第2条]（退会）", LEAVE],
  ],
])("tracks %s", async (_, old, now, expected) => {
  expect(shown(await expectBothWays(old.join("\n\n"), now.join("\n\n")))).toEqual(expected);
});

const articles = (...bodies) => bodies.map(([caption, text], at) => `## 第${at + 1}条（${caption}）\n\n${text}\n`).join("\n");
const [fee, leave, court, end] = [
  ["会費", FEE],
  ["退会", LEAVE],
  ["管轄", COURT],
  ["施行", "この規約は、公表の日から施行します。"],
];

test("a move has both its ends, in ranges of one name, and its edits within", async () => {
  const bytes = await expectBothWays(
    articles(court, fee, leave, end),
    articles(fee, leave, ["管轄", COURT.replace("地方", "簡易")], end),
  );
  expect(shown(bytes).slice(0, 2)).toEqual(["[-第1条][<（管轄）]¶<", expect.stringMatching(/^\[<この規約.*\[-.*地方.*¶<$/)]);
  expect(shown(bytes)).toContain("[+第3条][>（管轄）]¶>");
  const ranges = [...xmlOf(bytes).matchAll(/<w:(move\w+)RangeStart w:id="(\d+)"[^>]* w:name="(\w+)"/g)];
  expect(ranges.map(([, tag, , name]) => `${tag} ${name}`)).toEqual(["moveFrom move1", "moveTo move1"]);
  for (const [, tag, id] of ranges) expect(xmlOf(bytes)).toContain(`</w:p><w:${tag}RangeEnd w:id="${id}"/>`);
});

test("tracks rows, columns and the words of cells", async () => {
  const bytes = await expectBothWays(
    table("区分|月額", "一般|1,000円", "学生|500円"),
    table("区分|入会金|月額", "法人会員|無料|応相談", "一般|300円|1,200円"),
  );
  expect(shown(bytes)).toEqual(expect.arrayContaining(["[+入会金]¶+", "[-1,000円][+1,200円]", "[-学生]¶-", "[+法人会員]¶+"]));
  expect(xmlOf(bytes).match(/<w:cellIns /g)).toHaveLength(4);
  expect(xmlOf(bytes).match(/<w:(?:ins|del)(?= [^>]*\/><\/w:trPr>)/g)).toEqual(["<w:ins", "<w:del"]);
});

test("a fraction stays an equation until a change touches it", async () => {
  const formula = (name, days) => {
    const text = `${name}＝月額×日数／${days}`;
    const fractions = [{ start: text.indexOf("日数"), bar: text.indexOf("／"), end: text.length }];
    return { name: "terms", findings: [], blocks: [{ kind: "formula", text, parent: -1, line: 1, fractions }] };
  };
  const write = (old, now) => writePage(layOutTracked(old, now, compareDocuments(old, now)), "docx");
  expect(xmlOf(await write(formula("料金", 30), formula("会費", 30)))).toContain("<m:f>");
  expect(shown(await write(formula("料金", 30), formula("料金", 31)))).toEqual(["料金＝月額×日数／[-30][+31]"]);
});

test("the author stays text, and the clock leaves no trace", async () => {
  const author = '法務 "A" <$&>';
  const first = await redline(FEE, LEAVE, { author });
  expect(xmlOf(first)).toContain('w:author="法務 &quot;A&quot; &lt;$&amp;&gt;"');
  vi.setSystemTime("2040-05-06");
  const second = await redline(FEE, LEAVE, { author }).finally(() => vi.useRealTimers());
  expect(second).toEqual(first);
});

test("rejecting gives the old text and accepting the new, whatever the two are", async () => {
  const sentence = fc.constantFrom(
    FEE,
    LEAVE,
    COURT,
    FEE + LEAVE,
    LEAVE.replace("15", "１５"),
    FEE.replace("末日", "10日"),
    "𠮷田 様",
  );
  const rows = fc.shuffledSubarray(["一般|1,000円|可", "学生|500円|不可", "法人|9,000円|", "一般|1,200円|可"], { minLength: 1 });
  const grid = fc
    .tuple(rows, fc.boolean())
    .map(([body, narrow]) => table(...["区分|月額|同伴", ...body].map((row) => (narrow ? row.replace(/\|[^|]*/, "") : row))));
  const article = fc.tuple(
    fc.constantFrom("会費", "退会", "管轄"),
    fc.boolean(),
    sentence,
    fc.array(
      fc.oneof(
        sentence,
        grid,
        sentence.map((text) => `(1) ${text}`),
      ),
      { maxLength: 3 },
    ),
  );
  const text = fc
    .array(article, { minLength: 1, maxLength: 4 })
    .map((all) =>
      all
        .flatMap(([caption, runIn, first, rest], at) => [
          ...(runIn ? [`（${caption}）`, `第${at + 1}条　${first}`] : [`第${at + 1}条（${caption}）`, first]),
          ...rest,
        ])
        .join("\n\n"),
    );
  await fc.assert(
    fc.asyncProperty(text, text, async (old, now) => void (await expectBothWays(old, now))),
    { seed: 15, numRuns: 25 },
  );
}, 60_000);

test.skipIf(!soffice)(
  "LibreOffice rejects to the old text and accepts to the new",
  async () => {
    const old = articles(court, ["会費", `${FEE}\n\n${table("区分|月額", "一般|1,000円", "学生|500円")}`], leave, end);
    const now = articles(
      ["会費", `${FEE}\n\n${table("区分|月額", "法人会員|応相談", "一般|1,200円")}`],
      ["退会", `${LEAVE.replace("15", "３０")}ただし、休会中を除きます。\n\n届出は撤回できません。`],
      court,
    );
    const bytes = await redline(old, now);
    const [rejected, accepted, before, after] = settledByLibreOffice(folder(), [
      [bytes, "Reject"],
      [bytes, "Accept"],
      [await plain(old), "Accept"],
      [await plain(now), "Accept"],
    ]);
    expect(before).toContain("学生");
    expect([rejected, accepted]).toEqual([before, after]);
  },
  60_000,
);

test("the command signs the changes, and writes them only to Word", async () => {
  const path = folder({ "old.docx": word(p(run(FEE))), "new.txt": lines(FEE.replace("末日", "10日")) });
  expect(yakkan(path, "diff old.docx new.txt --tracked --author 法務部 -o out.docx").status).toBe(0);
  expect(xmlOf(readFileSync(join(path, "out.docx")))).toMatch(/<w:ins w:id="\d+" w:author="法務部">/);
  const refused = yakkan(path, "diff old.docx new.txt --tracked -o a.docx -o a.pdf");
  expect([refused.status, existsSync(join(path, "a.docx"))]).toEqual([2, false]);
  expect(refused.stderr).toContain("only to a Word file");
  expect(yakkan(path, "diff old.docx new.txt --author 法務部").stderr).toContain("Add --tracked");
});

test("a version's file says what was sent, for merge", () => {
  const path = starter();
  expect(yakkan(path, "diff terms@2024-04-01 terms --tracked -o out.docx").status).toBe(0);
  expect(strFromU8(unzipSync(readFileSync(join(path, "out.docx")))["docProps/custom.xml"])).toMatch(/<vt:lpwstr>terms\b/);
});
