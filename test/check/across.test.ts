import { expect, test } from "vitest";
import { checkProposal } from "../../src/check/against-base.ts";
import { checkRecord, checkWorkspace } from "../../src/check/check.ts";
import { namesOf } from "../../src/citation/other-documents.ts";
import { citationsAcross } from "../../src/citation/references.ts";
import { placeOf } from "../../src/document/document.ts";
import { readDocument } from "../../src/read/read.ts";
import { replacedInFile } from "../../src/source/file-bytes.ts";
import { fixWorkspace } from "../../src/tasks/fix.ts";
import { planDraft } from "../../src/timeline/draft.ts";
import { proposalOf } from "../../src/timeline/proposal/proposal.ts";
import { planRelease } from "../../src/timeline/release-working.ts";
import { workspaceOf } from "../support.ts";

const [MAIN, SET] = ["clauses/main/terms.md", "clauses/set/terms.md"];
const text = (front, ...articles) =>
  `---\n${front}\n---\n\n${articles.map(([caption, body, number], at) => `## 第${number ?? at + 1}条（${caption}）\n\n${body}\n`).join("\n")}`;
const PURPOSE = ["目的", "配送の条件を定めます。"];
const STOP = ["停止", "荒天のときは、配送を止めることがあります。"];
const CANCEL = ["解約", "料金の支払がないときは、解約します。\n\n2 解約の日は、書面でお知らせします。"];
const main = (...articles) => text("title: 架空配送約款\naliases:\n  - 基本約款", ...articles);
const set = (body) => text("title: 架空割引規約", ["終了", body]);

const applied = (files, changes) => ({ ...files, ...Object.fromEntries(changes.map(({ path, content }) => [path, content])) });
async function released(start, effective, documents = ["main", "set"]) {
  let files = start;
  for (const document of documents)
    files = applied(files, await planRelease(workspaceOf(files), { document, editions: [""], effective, today: "2025-01-01" }));
  return files;
}
const first = (body) => released({ [MAIN]: main(PURPOSE, CANCEL), [SET]: set(body) }, "2025-04-01");
const brief = (findings) =>
  findings
    .filter(({ code }) => /reference|caption|term|diverging/.test(code))
    .map(({ file, severity, code, expected }) => [file.slice(8, -9), severity, code, expected].filter(Boolean).join(" "));
const found = async (files) => brief(await checkWorkspace(workspaceOf(files)));
async function fixed(files) {
  const plan = await fixWorkspace(workspaceOf(files), () => true, replacedInFile);
  return applied(
    files,
    plan.changes.map(({ path, content }) => ({ path, content: Buffer.from(content).toString() })),
  );
}
const reviewed = async (...sides) => {
  const [base, head] = sides.map(workspaceOf);
  return brief(await checkProposal(await proposalOf(base, head, "2025-01-01"), base, head));
};
const RENUMBERED = { [MAIN]: main(PURPOSE, STOP, CANCEL) };
const CITES = "架空配送約款第2条により解約されたときは、割引を終了します。";

test.each([
  ["架空配送約款第2条によります。", ["第2条"]],
  ["当社の「架空配送約款」の第2条第2項及び第1条によります。", ["第2条第2項", "第1条"]],
  ["当社基本約款第2条によるほか、同条第2項と同約款第1条によります。", ["第2条", "第2条第2項", "第1条"]],
  ["架空配送約款（以下「原約款」といいます。）第1条を除き、原約款第2条によります。", ["第1条", "第2条"]],
  ["旧架空配送約款第2条、改正前の基本約款第2条、国際基本約款第2条、民法第2条によります。", []],
  ["架空配送約款によるほか、第1条によります。", []],
])("%s", async (body, places) => {
  const [cited, citing] = await Promise.all([main(PURPOSE, CANCEL), set(body)].map((source) => readDocument(source, "terms.md")));
  const others = [{ document: "main", names: namesOf(cited.blocks, ["基本約款"]), blocks: cited.blocks }];
  expect(citationsAcross(citing.blocks, 2, others).map(({ target }) => placeOf(cited.blocks, target))).toEqual(places);
  expect(cited.leftOut ?? []).toEqual([]);
});

test("a number or a caption that the other document does not have", async () => {
  expect(await found(await first("基本約款第9条と、基本約款第1条（解約）によります。"))).toEqual([
    "set error unknown-reference",
    "set error caption-mismatch 第2条（解約）",
  ]);
});

test("one --fix renumbers a document and the citations of it, and a second changes nothing", async () => {
  const start = await first("基本約款第2条第2項及び第1条によります。民法第2条は別です。");
  const files = await fixed({ ...start, [MAIN]: main(PURPOSE, STOP, [...CANCEL, 2]) });
  expect(files[MAIN]).toBe(RENUMBERED[MAIN]);
  expect(files[SET]).toBe(set("基本約款第3条第2項及び第1条によります。民法第2条は別です。"));
  expect(await found(files)).toEqual([]);
  expect(await fixed(files)).toEqual(files);
  for (const document of ["main", "set"]) expect(await found(await released(files, "2025-10-01", [document]))).toEqual([]);
});

test("a citation of a deleted clause is reported and left", async () => {
  const files = { ...(await first(CITES)), [MAIN]: main(PURPOSE) };
  expect(await found(files)).toEqual(["set error stale-reference"]);
  expect(await fixed(files)).toEqual(files);
});

test("an undated renumbering stops no release of the citing document, and releasing does not hide it", async () => {
  const files = { ...(await first(CITES)), ...RENUMBERED };
  expect(brief(await checkRecord(workspaceOf(files), "set"))).toEqual(["set warning stale-reference 第3条"]);
  const both = await released({ ...files, [SET]: `${files[SET]}\n2 終了の日は、お知らせします。\n` }, "2025-10-01");
  expect(await found(both)).toEqual(["set error stale-reference 第3条"]);
});

test.each([
  ["2025-09-01", []],
  ["2025-10-01", ["set/drafts/b error stale-reference 第3条"]],
])("a draft for %s meets the other document as it will be that day", async (day, expected) => {
  const revision = (document, effective) =>
    `title: 改定\neffective: ${effective}\nannounced: 2025-06-01\ndocuments: [${document}]\nreason: 見直しのため\n`;
  let files = {
    ...(await first(CITES)),
    "clauses/revisions/a.yaml": revision("main", "2025-10-01"),
    "clauses/revisions/b.yaml": revision("set", day),
  };
  for (const name of ["a", "b"]) files = applied(files, await planDraft(workspaceOf(files), name));
  expect(await found({ ...files, "clauses/main/drafts/a/terms.md": RENUMBERED[MAIN] })).toEqual(expected);
});

test("review finds a citation left behind in a document that is neither released nor touched", async () => {
  const base = { [MAIN]: main(PURPOSE, CANCEL), [SET]: set(CITES) };
  expect(await reviewed(base, { ...base, ...RENUMBERED })).toEqual(["set error stale-reference 第3条"]);
  expect(await reviewed({ ...base, ...RENUMBERED }, { ...RENUMBERED, [SET]: set(CITES.replace("2", "3")) })).toEqual([]);
});

test("a shared clause that changes in only some documents", async () => {
  const late = (rate, article = 1) => `第${article}条の料金の支払が遅れたときは、年${rate}パーセントの遅延利息を申し受けます。`;
  const base = await released({ [MAIN]: main(PURPOSE, STOP, ["利息", late(10)]), [SET]: set(late(10)) }, "2025-04-01");
  const amended = (body) => ({ ...base, [MAIN]: main(PURPOSE, STOP, ["利息", body]) });
  const left = ["set warning diverging-clause"];
  expect(await found(amended(late(14)))).toEqual(left);
  expect(await found(amended(`${late(10)}\n\n2 利息は、日割りで計算します。`))).toEqual(left);
  expect(await found(amended(late(10, 2)))).toEqual([]);
  expect(await found({ ...amended(late(14)), [SET]: set(late(14)) })).toEqual([]);
  expect(await reviewed(base, await released(amended(late(14)), "2025-10-01", ["main"]))).toEqual(left);
});

test("a term is unused once its last use goes, until that is released", async () => {
  const defines = ["定義", "「配送先」とは、荷物を届ける場所をいいます。"];
  const base = await released({ [MAIN]: main(defines, ["契約", "配送先ごとに結びます。"]) }, "2025-04-01", ["main"]);
  const files = { ...base, [MAIN]: main(defines, ["契約", "住所ごとに結びます。"]) };
  expect(await found(files)).toEqual(["main warning unused-term"]);
  expect(await found(await released(files, "2025-10-01", ["main"]))).toEqual([]);
});

test("a term is used if a document that names this one uses it", async () => {
  const files = { [MAIN]: main(["定義", "「配送先」とは、荷物を届ける場所をいいます。"]) };
  expect(await found(files)).toEqual(["main warning unused-term"]);
  expect(await found({ ...files, [SET]: set("基本約款にいう配送先ごとに割り引きます。") })).toEqual([]);
});
