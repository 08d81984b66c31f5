import { expect, test } from "vitest";
import { readPdf } from "../../src/read/pdf/pdf.ts";
import { at, pdf } from "../office.ts";
import { hex, pageWith } from "./pdf-support.ts";

const read = async (content) => (await readPdf(pageWith({ content }))).lines;
const textOf = async (content) => (await read(content)).map((line) => line.text);
const column = (x, y, ...texts) => texts.map((text, k) => at(x, y + 16 * k, text)).join("");
const rule = (x1, y1, x2, y2) => `${x1} ${842 - y1} m ${x2} ${842 - y2} l S\n`;
const grid = (xs, ys) =>
  xs.map((x) => rule(x, ys[0], x, ys.at(-1))).join("") + ys.map((y) => rule(xs[0], y, xs.at(-1), y)).join("");
const small = (x, y, text) => `BT /F 5 Tf ${x} ${842 - y} Td <${hex(text)}> Tj ET\n`;

test.each([
  [
    "rows without rules between them",
    grid([60, 120, 195], [125, 180]) + column(65, 140, "１", "２", "３") + column(122, 140, "150,100", "151,200", "152,300"),
    ["１\t150,100", "２\t151,200", "３\t152,300"],
  ],
  [
    "a name of two lines beside its amount",
    grid([60, 120, 195], [125, 180]) +
      column(65, 140, "大型の冷蔵", "荷物", "小型") +
      at(125, 140, "９００円") +
      at(125, 172, "５００円"),
    ["大型の冷蔵荷物\t９００円", "小型\t５００円"],
  ],
  [
    "columns without rules between them",
    grid([60, 120, 220], [125, 165]) +
      column(65, 140, "大人", "小人") +
      column(125, 140, "900", "450") +
      column(175, 140, "800", "400"),
    ["大人\t900\t800", "小人\t450\t400"],
  ],
  [
    "amounts in one cell",
    grid([60, 120, 195], [125, 165]) + at(65, 148, "月額") + column(122, 140, "150,100", "151,200"),
    ["月額\t150,100\n151,200"],
  ],
  [
    "a table without any rules",
    column(60, 140, "号給", "１", "２") +
      column(120, 140, "月額", "150,100", "151,200") +
      column(230, 140, "日額", "7,100", "7,200"),
    ["号給\t月額\t日額", "１\t150,100\t7,100", "２\t151,200\t7,200"],
  ],
  [
    "an underline just above a rule",
    grid([60, 120, 195], [125, 144.5, 165]) +
      column(62, 140, "大人") +
      at(122, 140, "有料") +
      rule(122, 141.6, 142, 141.6) +
      at(62, 158, "小人") +
      at(122, 158, "無料"),
    ["大人\t有料", "小人\t無料"],
  ],
  [
    "text above a table whose corners are clipped crosses",
    `${at(60, 138, "第４条　次のとおりとする。")}${grid([60, 120, 195], [144, 165])}q 60 677 135 21 re W n ${rule(60, 125, 60, 160)}${rule(43, 144, 77, 144)} Q ${at(65, 158, "大人")}${at(125, 158, "有料")}`,
    ["第４条　次のとおりとする。", "大人\t有料"],
  ],
  [
    "a table inside a form's frame",
    grid([40, 400], [120, 300]) +
      at(50, 140, "（第２号様式）") +
      grid([60, 120, 195], [164, 185]) +
      at(65, 178, "氏名") +
      at(125, 178, "印"),
    ["（第２号様式）", "氏名\t印"],
  ],
  [
    "a fraction with a short bar, in a frame with a bracket",
    grid([40, 400], [120, 300]) +
      rule(52, 130, 52, 165) +
      at(60, 140, "基本料金＋設備料金") +
      rule(85, 145, 125, 145) +
      at(90, 158, "暦日数") +
      at(160, 149, "×日数"),
    ["（基本料金＋設備料金）／暦日数　×日数"],
  ],
  ["a fraction alone", at(60, 140, "日数×時間") + rule(58, 145, 112, 145) + at(75, 158, "１２"), ["日数×時間／１２"]],
  ["an underlined formula", at(60, 140, "日数×時間") + rule(60, 141.5, 110, 141.5) + at(75, 156, "備考"), ["日数×時間", "備考"]],
  ["wide letter spacing", `8 Tc ${at(60, 140, "第１条　会費は月額500円とする。")}`, ["第１条　会費は月額500円とする。"]],
  [
    "overprinted bold",
    Array.from("１１００円", (one, k) => at(60 + 10 * k, 140, one) + at(60.3 + 10 * k, 140, one)).join(""),
    ["１１００円"],
  ],
  [
    "ruby",
    at(60, 140, "隠れた瑕疵があるとき") + small(92.5, 130, "か") + small(102.5, 130, "し"),
    ["隠れた瑕疵（かし）があるとき"],
  ],
  [
    "an amount that wraps after its comma",
    column(60, 140, "一　重さが二十キログラム以上の場合　１２，", "９００　円"),
    ["一　重さが二十キログラム以上の場合　１２，９００　円"],
  ],
  [
    "a contents list without leaders",
    column(60, 140, "目次", "総則", "料金") + column(300, 156, "２", "５"),
    ["目次", "総則", "料金"],
  ],
])("reads %s", async (_, content, lines) => {
  expect(await textOf(content)).toEqual(lines);
});

test("a short line that is all bold stands out", async () => {
  const bold = (x, y, text) => `q 2 Tr ${at(x, y, text)} Q `;
  const lines = await read(
    bold(60, 140, "会費") + bold(60, 160, "会費") + at(80, 160, "は無料とする。") + at(60, 180, "退会") + at(60.3, 180, "退会"),
  );
  expect(lines.map((line) => !!line.standsOut)).toEqual([true, false, true]);
});

test("別表 headings at the top of consecutive pages are text", async () => {
  const { lines } = await readPdf(pdf(...["１", "２", "３"].map((n) => at(60, 60, `別表${n}`) + at(60, 140, "別に定める。"))));
  expect(lines.map((line) => line.text).filter((text) => text.startsWith("別表"))).toEqual(["別表１", "別表２", "別表３"]);
});

test.each([1, 2])("a form's code in the foot of %i pages is kept whole, apart from the text", async (count) => {
  const pages = Array.from(
    { length: count },
    (_, k) => at(60, 140, "別に定める。") + at(60, 810, "1234-05") + at(300, 810, `${k + 1}`),
  );
  const { lines, leftOut } = await readPdf(pdf(...pages));
  expect(lines.map((line) => line.text)).toEqual(Array(count).fill("別に定める。"));
  expect(leftOut).toEqual(Array(count).fill({ kind: "margin", words: "1234-05" }));
});
