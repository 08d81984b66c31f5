import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseAst } from "rolldown/parseAst";
import { expect, test } from "vitest";
import { say } from "../../src/document/message.ts";
import { plainFile, plainMessage, plainProblem } from "../../src/web/worker/terms/plain.ts";
import { filesIn, root } from "../support.ts";

const advice = (ja: string): string => plainProblem({ cause: say("", ""), remedy: say("", ja) });

test.each([
  ["「yakkan withdraw 値上げ」で草案に戻せます。", "確定タブの［取下げ］で草案に戻せます。"],
  ["「yakkan draft 値上げ --update」を実行してください。", "確定タブの［先の改定を取り込む］を押してください。"],
  ["規約/東@2025-04-01 を確定しました", "規約（東）の2025年4月1日実施の版を確定しました"],
  ["params.yaml に unit を記入してください。", "料金タブに単位を記入してください。"],
  ["改定 値上げ はリリース済みです。", "改定「値上げ」は確定済みです。"],
  ["お手続き（action）の記載がありません。", "お手続きの記載がありません。"],
  ["先の日付です。「yakkan invent --new」で直せます。日付を見直してください。", "先の日付です。日付を見直してください。"],
  ["競合が解消されていません：<<<<<<< 値上げ: 990 ======= 規約@2025-04-01: 900 >>>>>>>", "変更の重なりが解消されていません。"],
  ["配送規約［{{地域}}版］の「第2条」がずれています。", "配送規約［〇〇版］の「第2条」がずれています。"],
  ["「{{地域}}の特則」がありません。", "「〇〇の特則」がありません。"],
  ["{{table 運賃}} を解釈できません。", "「運賃」を解釈できません。"],
  ["--never-heard-of を付けてください。", ""],
])("%s is said as %s", (ja, wanted) => {
  expect(plainMessage({ ja })).toBe(wanted);
});

test.each([
  "「リリース（2025-04-01）の「value」は --on です。」は第3条にありません。",
  "連絡先は info@example.jp です。",
  "https://example.jp/terms/ を掲載先にします。",
  "単位は 円/kg です。",
])("the user's own words stay in %s", (ja) => {
  expect(plainMessage({ ja }).replaceAll(" ", "")).toBe(ja.replaceAll(" ", ""));
});

test("advice that only the keeper of the files can follow says whom to ask", () => {
  expect(advice("そのファイルを git から versions/superseded/ に戻してください。")).toContain("管理している方");
});

test.each([
  ["clauses/規約/versions/2025-04-01.東.json", "規約の2025年4月1日実施の版"],
  ["clauses/規約/params.yaml", "規約の料金"],
  ["yakkan.yaml", "会社情報"],
  ["templates/notice.hbs", ""],
  ["東京.docx", "東京.docx"],
])("the file %s is called %s", (file, name) => {
  expect(plainFile(file)).toBe(name);
});

/** The Japanese of every `say` in a syntax tree, with a word in the place of whatever is put into it. */
function* messagesIn(node) {
  const ja = node.callee?.name === "say" && node.arguments[1];
  if (ja) yield ja.quasis?.map(({ value }) => value.cooked).join("甲") ?? ja.value ?? "";
  for (const child of Object.values(node).flat()) if (child?.type) yield* messagesIn(child);
}

/** Latin words that a lawyer knows. */
const KNOWN = /zip|docx?|xlsx|csv|yakkan(?:\.html|(?! [a-z]))|east|\b[A-Z][A-Za-z_]+(?<!YAML|JSON|NAME|HEAD)\b/g;

test("no message of the source reaches the page with a command, a flag, a path or a key", () => {
  const sources = Object.keys(filesIn(join(root, "src"))).filter((path) => /^(?!cli\/|web\/).*\.ts$/.test(path));
  const messages = sources.flatMap((path) => [
    ...messagesIn(parseAst(readFileSync(join(root, "src", path), "utf8"), { lang: "ts" })),
  ]);
  expect(messages.length).toBeGreaterThan(500);
  const said = messages.flatMap((ja) => [plainMessage({ ja }), advice(ja)]);
  expect([...new Set(said.filter((text) => /[A-Za-z]{2}|--|\{\{|[<>]{7}|@/.test(text.replace(KNOWN, ""))))]).toEqual([]);
});
