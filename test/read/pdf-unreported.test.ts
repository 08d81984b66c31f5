import fc from "fast-check";
import { expect, test } from "vitest";
import { compareDocuments } from "../../src/compare/compare.ts";
import { comparisonToJson } from "../../src/compare/json.ts";
import { isToCheck } from "../../src/compare/left-out.ts";
import { readPdf } from "../../src/read/pdf/pdf.ts";
import { readDocument } from "../../src/read/read.ts";
import { at, pdf } from "../office.ts";
import { box, hex, pageWith, rect, string } from "./pdf-support.ts";

/** Opening a PDF is the slow part, and most files here are compared several times. */
const opened = new Map();
function read(file) {
  const key = file.toString("latin1");
  if (!opened.has(key)) opened.set(key, readDocument(file, "terms.pdf"));
  return opened.get(key);
}
const compared = async (old, now) => compareDocuments(await read(old), await read(now), {});
const toCheck = async (old, now) => (await compared(old, now)).findings.filter(isToCheck);
async function noticed(old, now) {
  const comparison = await compared(old, now);
  return [...comparisonToJson(comparison, false, "en").entries, ...comparison.findings.filter(isToCheck)];
}
const linesOf = async (file) => (await readPdf(file)).lines.map((line) => line.text);

const inked = (how) => (x, y, word) => ({ word: `q ${how(x, y)} ${at(x, y, word)} Q\n` });
const drawn = (how) => (x, y) => ({ over: `q ${how(x, 842 - y, y)} Q\n` });
const annotation =
  (entries, appearance = "") =>
  (x, y) => ({ annotations: `<</Type/Annot${entries}${rect(x, y, 2)}>>`, appearance });

/** What may be done to a word of two characters at x, y. */
const VISIBLE = {
  white: inked(() => "1 g"),
  inkless: inked(() => "3 Tr"),
  clear: inked(() => "/Clear gs"),
  clipped: inked(() => "0 0 1 1 re W n"),
  raised: inked(() => "4 Ts"),
  blackOnBlack: inked((x, y) => `${box(x, y, 2)} f`),
  layer: (x, y, word) => ({ word: `/OC /Off BDC ${at(x, y, word)} EMC\n` }),
  covered: drawn((x, _, y) => `1 g ${box(x, y, 2)} f`),
  blackedOut: drawn((x, y) => `12 w ${x} ${y + 4} m ${x + 20} ${y + 4} l S`),
  struck: drawn((x, y) => `${x} ${y + 3.5} m ${x + 20} ${y + 3.5} l S`),
  boxed: drawn((x, _, y) => `${box(x, y, 2)} S`),
  ringed: drawn(
    (x, y) => `${x} ${y} m ${x} ${y + 12} ${x + 20} ${y + 12} ${x + 20} ${y + 8} c ${x + 20} ${y} ${x} ${y - 4} ${x} ${y} c S`,
  ),
  ringedInTwoArcs: drawn(
    (x, y) =>
      `${x} ${y + 4} m ${x} ${y + 14} ${x + 20} ${y + 14} ${x + 20} ${y + 4} c ${x + 20} ${y - 6} ${x} ${y - 6} ${x} ${y + 4} c S`,
  ),
  ticked: drawn((x, y) => `${x} ${y + 4} m ${x + 4} ${y} l ${x + 12} ${y + 9} l S`),
  crossed: drawn((x, y) => `${x} ${y} m ${x + 20} ${y + 9} l ${x} ${y + 9} m ${x + 20} ${y} l S`),
  decimalPoint: drawn((x, y) => `${x + 9} ${y} 1.6 1.6 re f`),
  roundDot: drawn((x, y) => `1 J 1.5 w ${x + 10} ${y} m ${x + 10} ${y} l S`),
  minus: drawn((x, y) => `${x - 4} ${y + 4} m ${x} ${y + 4} l S`),
  stamped: drawn((x, y) => `BT /F 10 Tf .8 .6 -.6 .8 ${x} ${y} Tm <${hex("無効")}> Tj ET`),
  unknownFont: drawn((x, y) => `BT /Unknown 10 Tf ${x} ${y} Td <0102> Tj ET`),
  typedOver: annotation(
    `/Subtype/FreeText/Contents${string("無料")}/AP<</N 7 0 R>>`,
    `1 g 0 0 20 12 re f 0 g BT /F 10 Tf 0 2 Td <${hex("無料")}> Tj ET`,
  ),
  strikeOut: (x, y) =>
    annotation(`/Subtype/StrikeOut/QuadPoints[${[x, 852 - y, x + 20, 852 - y, x, 840 - y, x + 20, 840 - y].join(" ")}]`)(x, y),
  strikeOutWithoutPoints: annotation("/Subtype/StrikeOut"),
  note: annotation(`/Subtype/Text/Contents${string("適用しない")}`),
  redact: annotation("/Subtype/Redact"),
  unheardOf: annotation("/Subtype/Hologram"),
  link: annotation("/Subtype/Link/A<</S/URI/URI(https://example.com/a)>>"),
};
const PRESENTATION = {
  plain: () => ({}),
  red: inked(() => "1 0 0 rg"),
  bold: inked(() => "2 Tr 0.2 w"),
  shaded: inked((x, y) => `0.9 g ${box(x, y, 2)} f 0 g`),
  whiteOnBlack: inked((x, y) => `${box(x, y, 2)} f 1 g`),
  tinted: drawn((x, _, y) => `/Faint gs 1 1 0 rg ${box(x, y, 2)} f`),
  underlined: drawn((x, y) => `${x} ${y - 1.5} m ${x + 20} ${y - 1.5} l S`),
  traced: drawn((x, y) => `0.25 w ${x + 1} ${y} m ${x + 9} ${y + 1} l ${x + 5} ${y + 8} l h S`),
  dottedRule: drawn((x, y) => `20 0 0 0.5 ${x} ${y - 2} cm BI /W 1 /H 1 /CS /G /BPC 8 /F /AHx ID 00> EI`),
  dottedUnderline: drawn((x, y) => [0, 3, 6, 9, 12].map((k) => `${x + k} ${y - 2} 1 1 re f`).join(" ")),
  innerLink: annotation("/Subtype/Link/Dest[3 0 R/Fit]"),
};

const WORDS = ["会費", "料金", "送料", "利息", "税金", "実費"];
const [LEFT, TOP] = [60, 140];

/** Three articles, with `effect` on one word of one of them. */
function terms({ words, article, place }, effect, [left, top] = [LEFT, TOP]) {
  let extras = {};
  const rows = ["１", "２", "３"].map((number, row) => {
    const y = top + 24 * row;
    const chosen = words.slice(2 * row, 2 * row + 2).map((word, k) => {
      const x = left + 40 + 30 * k;
      const done = row === article && k === place ? effect(x, y, word) : undefined;
      extras = done ?? extras;
      return (done?.word ?? at(x, y, word)) + at(x + 20, y, k ? "は、会員が負担する。" : "と");
    });
    return at(left, y, `第${number}条`) + chosen.join("");
  });
  return pageWith({ ...extras, content: rows.join("") + (extras.over ?? "") });
}

const documents = fc.record({ words: fc.shuffledSubarray(WORDS, { minLength: 6 }), article: fc.nat(2), place: fc.nat(1) });
const origins = fc.tuple(fc.integer({ min: 40, max: 120 }), fc.integer({ min: 130, max: 400 }));
const RUNS = { seed: 11, numRuns: 1 };

test.each(Object.keys(VISIBLE))(
  "%s is noticed when it appears or goes to another word, but not when the page shifts",
  async (name) => {
    const effect = VISIBLE[name];
    await fc.assert(
      fc.asyncProperty(documents, origins, async (document, origin) => {
        const marked = terms(document, effect);
        expect(await noticed(terms(document, PRESENTATION.plain), marked)).not.toEqual([]);
        expect(await noticed(marked, terms({ ...document, article: (document.article + 1) % 3 }, effect))).not.toEqual([]);
        expect(await noticed(marked, terms(document, effect, name === "unknownFont" ? undefined : origin))).toEqual([]);
      }),
      RUNS,
    );
  },
);

test.each(Object.keys(PRESENTATION))("%s is presentation", async (name) => {
  await fc.assert(
    fc.asyncProperty(documents, origins, async (document, origin) => {
      expect(await noticed(terms(document, PRESENTATION.plain), terms(document, PRESENTATION[name], origin))).toEqual([]);
    }),
    RUNS,
  );
});

const FIRST = { words: WORDS, article: 0, place: 0 };

test("typed, struck, raised and linked words are read in place, and covered ones are quoted", async () => {
  const first = async (name) => (await linesOf(terms(FIRST, VISIBLE[name])))[0];
  expect(await first("typedOver")).toBe("第１条　無料と料金は、会員が負担する。");
  expect(await first("struck")).toBe("第１条　［取消線：会費］と料金は、会員が負担する。");
  expect(await first("link")).toBe("第１条　会費（https://example.com/a）と料金は、会員が負担する。");
  expect((await linesOf(terms({ ...FIRST, place: 1 }, VISIBLE.raised)))[0]).toContain("と^(料金)は");
  expect(await toCheck(terms(FIRST, PRESENTATION.plain), terms(FIRST, VISIBLE.typedOver))).toMatchObject([
    { path: ["第１条"], cause: { en: expect.stringMatching(/covered text .*on page 1 .*"会費"/) } },
  ]);
});

test.each([
  ["/FT/Tx/V(800)", "800"],
  [`/FT/Tx/V${string("八百")}`, "八百"],
  [`/FT/Ch/Ff 131072/V(b)/Opt[[(a)${string("五百")}][(b)${string("八百")}]]`, "八百"],
  ["/FT/Btn/V/Yes/AS/Yes/AP<</N<</Yes 7 0 R>>>>", "☑"],
  ["/FT/Btn/V/Off/AS/Off/AP<</N<</Yes 7 0 R>>>>", "☐"],
])("the field %s is text in its line", async (field, value) => {
  const file = pageWith({
    content: at(60, 140, "会費は") + at(110, 140, "円とする。"),
    annotations: `<</Subtype/Widget/T(fee)${field}${rect(90, 140, 2)}>>`,
  });
  expect(await linesOf(file)).toEqual([`会費は${value}円とする。`]);
});

test("a character of a font of drawings is compared by what it draws", async () => {
  const file = (how, y) =>
    pageWith({
      content: `BT /Drawn 10 Tf 60 ${842 - y} Td (a) Tj ET ${at(75, y, "再委託を認める")}`,
      appearance: `1000 0 0 0 1000 1000 d1 50 50 800 800 re ${how}`,
    });
  expect(await toCheck(file("S", 140), file("f", 140))).toHaveLength(1);
  expect(await noticed(file("S", 140), file("S", 160))).toEqual([]);
});

test("what OCR wrote without ink on a scan is text", async () => {
  const scan = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 /F /AHx ID 80> EI Q\n";
  expect(await linesOf(pdf(`${scan}3 Tr ${at(60, 140, "会費は無料とする。")}`))).toContain("会費は無料とする。");
});

test("a picture too large to decode is compared by its bytes", async () => {
  const file = (large, y) =>
    pageWith({ content: `${at(60, y, "会費は無料とする。")}q 200 0 0 200 60 300 cm /Large Do Q`, large });
  expect(await toCheck(file("aaaa", 140), file("aaab", 140))).toHaveLength(1);
  expect(await noticed(file("aaaa", 140), file("aaaa", 150))).toEqual([]);
});

test("a figure that changes column without rules is noticed", async () => {
  const file = (x) =>
    pdf(at(60, 140, "区分") + at(160, 140, "平日") + at(260, 140, "休日") + at(60, 160, "大人") + at(x, 160, "５００円"));
  expect(await linesOf(file(260))).toEqual(["区分\t平日\t休日", "大人\t\t５００円"]);
  expect(await noticed(file(160), file(260))).toHaveLength(1);
  expect(await noticed(file(260), file(255))).toEqual([]);
});

test("a proviso that moves out from under its item is noticed", async () => {
  const list =
    at(60, 140, "第１条　次の費用は、会員が負担するものとする。") + at(80, 160, "(1)　送料") + at(80, 180, "(2)　手数料");
  const file = (x) => pdf(list + at(x, 200, "ただし、初回を除く。"));
  expect(await noticed(file(120), file(70))).not.toEqual([]);
  expect(await noticed(file(120), file(110))).toEqual([]);
});

test("digits in a margin that are no page number are compared", async () => {
  const file = (foot) => pdf(...[0, 1].map((page) => at(60, 140, "会員に適用する。") + at(60, 810, foot(page))));
  expect(
    await toCheck(
      file(() => "2026.4.1"),
      file(() => "2026.5.1"),
    ),
  ).toHaveLength(1);
  expect(
    await toCheck(
      file(() => "2026"),
      file(() => "2027"),
    ),
  ).toHaveLength(1);
  expect(
    await noticed(
      file((page) => `${page + 1}`),
      file((page) => `${page + 31}`),
    ),
  ).toEqual([]);
});

test("a break is soft only after a full line or a page turn", async () => {
  const full = "会員は、当社の定める方法により、会費を毎月の";
  const first = [full, "末日までに支払う。", "手数料は会員の負担とする。"].map((text, k) => at(60, 140 + 16 * k, text));
  const { lines } = await readPdf(pdf(first.join(""), at(60, 140, "領収書は発行しない。")));
  expect(lines.map((line) => !!line.soft)).toEqual([false, false, true]);
});

test("blanks to fill in are no columns, however wide they are", async () => {
  const line = (y, xs, words) => words.map((word, k) => at(xs[k], y, word)).join("");
  const file = (x) =>
    pdf(line(140, [60, 160, 260, 360], ["夏季", "月", "日から", "まで"]) + line(160, [60, x, x + 35], ["冬季", "月", "日"]));
  expect(await noticed(file(245), file(345))).toEqual([]);
});

test("a piece of a link over no words is nothing to check, unless no words have that link", async () => {
  const link = (x, address) => `<</Type/Annot/Subtype/Link/A<</S/URI/URI(https://example.com/${address})>>${rect(x, 140, 2)}>>`;
  const file = (more) => pageWith({ content: at(60, 140, "案内によります。"), annotations: link(60, "a") + more });
  expect(await toCheck(file(""), file(link(300, "a")))).toEqual([]);
  expect(await toCheck(file(""), file(link(300, "b")))).toHaveLength(1);
});
