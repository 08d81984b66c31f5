import { expect, test } from "vitest";
import { addAfter, split } from "../../src/merge/editing/add.ts";
import { follow } from "../../src/merge/editing/follow.ts";
import { conflictsIn } from "../../src/merge/editing/settle.ts";
import { findingsOfText, fixCitations, staleElsewhere } from "../../src/tasks/edit/findings.ts";
import { saveText } from "../../src/tasks/edit/save.ts";
import { openText } from "../../src/tasks/edit/text.ts";
import { pageForWord, saysItsOrigin, takeBack } from "../../src/tasks/edit/word.ts";
import { afterChanges } from "../../src/workspace/workspace.ts";
import { writePage } from "../../src/write/write.ts";
import { contentOf, filesIn, folder, workspaceOf, yakkan } from "../support.ts";

const PLACE = { revision: "next", document: "club" };
const DRAFT = "clauses/club/drafts/next/terms.md";
const TERMS =
  "# 架空クラブ規約\n\n## 第1条（会費）\n\n会費は、{{fee}}とし、翌月の末日までに支払います。<!-- 経理に確認 -->\n\n## 第2条（退会）\n\n退会は、15日前までに申し出ます。\n";

let drafted = null;
function workspace() {
  if (!drafted) {
    const path = folder({
      "yakkan.yaml": "company: 架空クラブ\n",
      "clauses/club/terms.md": TERMS,
      "clauses/club/params.yaml": "parameters:\n  fee: { label: 会費, show: 円, value: 500 }\n",
      "clauses/guide/terms.md": "# 入会のご案内\n\n退会は、架空クラブ規約第2条によります。\n",
      "clauses/revisions/next.yaml":
        "title: 改定\nannounced: 2099-01-01\neffective: 2099-04-01\ndocuments: [club]\nreason: 見直しのため。\nremarks:\n  第2条: 期間の延長\n",
    });
    for (const name of ["club", "guide"]) yakkan(path, `release ${name} --effective 2025-04-01`);
    yakkan(path, "draft next");
    drafted = workspaceOf(Object.fromEntries(Object.keys(filesIn(path)).map((name) => [name, contentOf(path, name)])));
  }
  return drafted;
}

const withDraft = (from, to) => afterChanges(workspace(), [{ path: DRAFT, content: TERMS.replace(from, to) }]);
const textIn = (files, path = DRAFT) => new TextDecoder().decode(files.files.read(path));
const reword = (from, to) => (clauses) => clauses.map((clause) => ({ ...clause, text: clause.text.replace(from, to) }));

/** Opens the text in `start`, and saves the edit into `now`. */
async function saved(edit, start = workspace(), now = start) {
  const { source, content } = await openText(start, PLACE);
  const clauses = follow(content.clauses, edit(content.clauses), [""]);
  return afterChanges(now, (await saveText(now, { ...PLACE, opened: source, last: source, clauses })).changes ?? []);
}

test("an opened text has its values by label, and says what it keeps", async () => {
  const { values, content } = await openText(workspace(), PLACE);
  expect(values.map(({ label, shown }) => `${label} ${shown[""]}`)).toEqual(["会費 500円", "実施日 2099年4月1日"]);
  expect(content.kept).toEqual([{ key: 2, kind: "comment", words: "経理に確認" }]);
});

test("what changed in the file meanwhile is merged", async () => {
  const files = await saved(reword("15日", "30日"), workspace(), withDraft("翌月", "当月"));
  expect(textIn(files)).toBe(TERMS.replace("15日", "30日").replace("翌月", "当月"));
});

test("and where both changed the same words, both are kept for a choice", async () => {
  const files = await saved(reword("15日", "30日"), workspace(), withDraft("15日", "20日"));
  expect(conflictsIn((await openText(files, PLACE)).content.clauses)).toMatchObject([
    { ours: "30日前までに", theirs: "20日前までに" },
  ]);
});

test("a revision that was removed meanwhile is not written", async () => {
  const gone = afterChanges(
    workspace(),
    [DRAFT, "clauses/revisions/next.yaml"].map((path) => ({ path, content: undefined })),
  );
  await expect(saved(reword("15日", "30日"), workspace(), gone)).rejects.toThrow("released or removed");
});

test("a remark follows its clause, and another document's citation of it is mended in the same revision", async () => {
  const files = await saved((clauses) => addAfter(clauses, 1).clauses, withDraft("15日", "30日"));
  expect(textIn(files, "clauses/revisions/next.yaml")).toContain("第3条: 期間の延長");
  expect(await staleElsewhere(files, PLACE)).toEqual([{ document: "guide", count: 1, isRevised: false }]);
  const fixed = afterChanges(files, (await fixCitations(files, { ...PLACE, document: "guide" })).changes);
  expect(textIn(fixed, "clauses/guide/drafts/next/terms.md")).toContain("架空クラブ規約第3条に");
  expect(await staleElsewhere(fixed, PLACE)).toEqual([]);
});

test("a finding names its clause", async () => {
  const [{ finding, clause }] = await findingsOfText(withDraft("退会は、", "退会は、第9条により、"), PLACE);
  expect([finding.code, clause.index]).toEqual(["unknown-reference", 4]);
});

test.each([false, true])("a Word file goes out and comes back, tracked: %s", async (isTracked) => {
  const files = withDraft("15日", "30日");
  const file = { name: "a.docx", content: await writePage(await pageForWord(files, PLACE, "", isTracked), "docx") };
  expect(saysItsOrigin(file)).toBe(true);
  expect((await takeBack(files, file, PLACE)).changes).toEqual([]);
});

test("a Word file that does not say what was sent is merged against the text that the user names", async () => {
  const page = await pageForWord(withDraft("15日", "30日"), PLACE, "", false);
  const file = { name: "a.docx", content: await writePage({ ...page, properties: undefined }, "docx") };
  const files = withDraft("翌月", "当月");
  const { changes } = await takeBack(files, file, { ...PLACE, origin: { edition: "", text: "before" } });
  expect([saysItsOrigin(file), textIn(afterChanges(files, changes))]).toEqual([
    false,
    TERMS.replace("15日", "30日").replace("翌月", "当月"),
  ]);
});

test("a new article's paragraph is numbered only once it has a second, as the text's others are", async () => {
  const terms =
    "# 架空クラブ規約\n\n## 1　目的\n\n入会の条件を定めます。\n\n## 2　会費\n\n(1)　毎月支払います。\n\n(2)　返しません。\n";
  const { clauses } = (await openText(withDraft(TERMS, terms), PLACE)).content;
  const added = addAfter(clauses, 3);
  const labels = (edit) => edit.clauses.slice(added.at + 1).map(({ label }) => label?.text);
  expect(labels(added)).toEqual([undefined]);
  expect(labels(split(added.clauses, added.at + 1, "休会できます。", ""))).toEqual(["(1)", "(2)"]);
});
