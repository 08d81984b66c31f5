import { expect, test } from "vitest";
import { customersOf } from "../../../src/tasks/letters.ts";
import { noticeOf } from "../../../src/tasks/notice.ts";
import { packaged } from "../../../src/web/worker/terms/packaged.ts";
import { nodeText } from "../../../src/write/text.ts";
import { runAll } from "../../cli/in-process.ts";
import { contentOf, edit, filesIn, folder, lines, workspaceOf } from "../../support.ts";

const RULES = "\n## 第2条（利用）\n\n会員は、係員の案内に従い、ほかの会員の迷惑にならないように施設を利用するものとします。";
const GUIDE = "# 入会のご案内\n\n## 第1条（料金）\n\n東店は{{east}}、西店は{{west}}、タオルは{{towel}}です。\n";
const price = (name, label, value) => `  ${name}: { label: ${label}, unit: 円, show: 円${value ? `, value: ${value}` : ""} }`;
const RAISED = { terms: { 8250: 8800, 7250: 7700 }, guide: { 8250: 8800, 7250: 7700 } };

async function revised(edits, files = {}) {
  const path = folder({
    "yakkan.yaml": "company: 架空ジム株式会社\npublished: https://gym.example/\n",
    "clauses/terms/terms.md": `# 架空ジム規約［{{shop}}］\n\n## 第1条（会費）\n\n月会費は{{fee}}、ロッカー代は{{locker}}とします。\n${RULES}\n`,
    "clauses/terms/params.yaml": lines(
      "editions: { 東: { shop: 東店, fee: 8250 }, 西: { shop: 西店, fee: 7250 } }",
      "parameters:",
      "  shop: { label: 店舗, type: text }",
      price("fee", "月会費"),
      price("locker", "ロッカー代", 500),
    ),
    "clauses/guide/terms.md": GUIDE,
    "clauses/guide/params.yaml": lines(
      "parameters:",
      price("east", "東の料金", 8250),
      price("west", "西の料金", 7250),
      price("towel", "タオル代", 500),
    ),
    "clauses/revisions/r.yaml":
      "title: 改定\nannounced: 2099-01-01\neffective: 2099-04-01\ndocuments: [guide, terms]\nreason: 見直し。\n",
    ...files,
  });
  await runAll(path, "release terms --effective 2020-04-01", "release guide --effective 2020-04-01");
  for (const [document, prices] of Object.entries(edits))
    for (const [old, now] of Object.entries(prices)) edit(path, `clauses/${document}/params.yaml`, `: ${old} `, `: ${now} `);
  return workspaceOf(Object.fromEntries(Object.keys(filesIn(path)).map((name) => [name, contentOf(path, name)])));
}

const beforeTables = (nodes) => nodes.flatMap((node) => (node.type === "table" ? [] : nodeText(node))).join("\n");
const noticeText = async (workspace, choices) => beforeTables((await noticeOf(workspace, packaged, "r", choices)).page.nodes);
const FOLLOWS = "入会のご案内の記載も、これに合わせて改めます。";

test("a companion's own copies of the prices get one line, in the notice and in a letter", async () => {
  const workspace = await revised(RAISED);
  const sheet = { name: "会員.csv", content: Buffer.from("氏名,店舗\n架空 一郎,東店\n") };
  const { letters } = await customersOf(workspace, packaged, "r", sheet, {}, { list: false, letters: true });
  const [notice, letter] = [await noticeText(workspace), beforeTables(letters.letter(0))];
  expect([notice, letter]).toEqual([expect.stringContaining(FOLLOWS), expect.stringContaining(FOLLOWS)]);
  expect(notice.match(/8,800円|7,700円|の料金を/g)).toEqual(["8,800円", "7,700円"]);
  expect(letter.match(/8,800円|7,700円|の料金を/g)).toEqual(["8,800円"]);
});

test.each([
  ["another amount", { ...RAISED, guide: { 8250: 8800, 7250: 7800 } }, /西の料金.*7,800円/],
  ["a price of its own", { ...RAISED, guide: { ...RAISED.guide, 500: 600 } }, /タオル代.*600円/],
  ["a round price of another thing that changes alike", { terms: { 500: 600 }, guide: { 500: 600 } }, /タオル代.*600円/],
])("a companion's change is listed if it is %s", async (_, edits, row) => {
  const notice = await noticeText(await revised(edits));
  expect(notice).toMatch(row);
  expect(notice).not.toContain("東の料金");
});

test("a document keeps its figures in a notice of its own, and if it is as long as the terms", async () => {
  expect(await noticeText(await revised(RAISED), { only: "guide" })).toMatch(/東の料金.*8,800円/);
  expect(await noticeText(await revised(RAISED, { "clauses/guide/terms.md": `${GUIDE}${RULES}\n` }))).toMatch(
    /東の料金.*8,800円/,
  );
});
