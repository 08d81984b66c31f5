// The editor's commands, on its state alone: what they show, and what the file then says.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { undo } from "prosemirror-history";
import { addColumnAfter, addRowAfter } from "prosemirror-tables";
import { describe, expect, test } from "vitest";
import { citationOf } from "../../src/citation/cite.ts";
import { addAfter, addUnder, paste } from "../../src/merge/editing/add.ts";
import { setLabel } from "../../src/merge/editing/arrange.ts";
import { blocksOf } from "../../src/merge/editing/clause.ts";
import { divide, limit, limitClosingUp } from "../../src/merge/editing/editions.ts";
import { readLabel } from "../../src/merge/editing/labels.ts";
import { conflictsIn, settle } from "../../src/merge/editing/settle.ts";
import { readPasted } from "../../src/tasks/edit/text.ts";
import * as commands from "../../src/web/terms/clauses/commands.ts";
import { select } from "../../src/web/terms/clauses/following.ts";
import { filesIn, lines, root, workspaceOf } from "../support.ts";
import { dice, opened, randomEdit, shownAndRead } from "./random-edits.ts";

const PLACE = { revision: "next", document: "club" };
const PARAMS = "editions:\n  east: { fee: 500 }\n  west: { fee: 700 }\nparameters:\n  fee: { label: 会費, show: 円 }\n";
const workspaceWith = (terms, params) =>
  workspaceOf({
    "clauses/club/terms.md": terms,
    ...(params && { "clauses/club/params.yaml": params }),
    "clauses/revisions/next.yaml": "title: 改定\nannounced: 2099-01-01\neffective: 2099-04-01\ndocuments: [club]\n",
  });

const TERMS = lines(
  "# 架空クラブ規約",
  "## 第1条（目的）",
  "この規約は、**架空クラブ**の利用を定めます。<!-- 要確認 -->",
  "## 第2条（会費） {#fee}",
  "会費は、{{fee}}とします。",
  "2　前項の会費は、次の方法で支払います。",
  "(1)　振込み",
  "(2)　口座振替",
  "3　前項の手数料は、会員が負担します。",
  "## 第3条（退会）",
  "第2条（会費）第2項の支払がないときは、退会とします。",
  "| 区分 | 期限 |\n| --- | --- |\n| 一般 | 30日 |",
).replace(/\n(?!\| [-一]|$)/g, "\n\n");

async function editorOn(terms = TERMS) {
  const editor = await opened(workspaceWith(terms, PARAMS), PLACE);
  const find = (words) => editor.clauses().findIndex(({ text }) => text.includes(words));
  return Object.assign(editor, {
    find,
    at: (words, share) => editor.put(find(words), share),
    edit: (work) => editor.run(commands.editing(work)),
    /** The lines of the saved file that the first had not. */
    written: async () => (await editor.save()).source.split("\n").filter((line) => !terms.split("\n").includes(line)),
  });
}

describe("numbers and citations follow", () => {
  test("a new article, and undo gives back the very bytes", async () => {
    const editor = await editorOn();
    editor.at("（目的）");
    editor.edit(addAfter);
    editor.type("定義");
    editor.run(commands.enter);
    editor.type("会員とは、入会した方をいいます。");
    expect(await editor.written()).toEqual([
      "## 第2条（定義）",
      "会員とは、入会した方をいいます。",
      "## 第3条（会費） {#fee}",
      "## 第4条（退会）",
      "第3条（会費）第2項の支払がないときは、退会とします。",
    ]);
    while (editor.run(undo));
    expect((await editor.save()).source).toBe(TERMS);
  });

  test("Enter after a first 項 that has no number", async () => {
    const editor = await editorOn();
    editor.at("会費は、{{");
    editor.run(commands.enter);
    editor.type("会費は、返しません。");
    expect(await editor.written()).toEqual([
      "2　会費は、返しません。",
      "3　第1項の会費は、次の方法で支払います。",
      "4　前項の手数料は、会員が負担します。",
      "第2条（会費）第3項の支払がないときは、退会とします。",
    ]);
  });

  test("a moved article", async () => {
    const editor = await editorOn();
    editor.at("（会費）");
    editor.run(commands.moveUp);
    expect(await editor.written()).toEqual([
      "## 第1条（会費） {#fee}",
      "## 第2条（目的）",
      "第1条（会費）第2項の支払がないときは、退会とします。",
    ]);
  });

  test("a 枝番 spares the articles after it", async () => {
    const editor = await editorOn();
    editor.at("（目的）");
    editor.edit(addAfter);
    editor.edit((clauses, at) => setLabel(clauses, at, readLabel("第1条の2")));
    expect(await editor.written()).toEqual(["## 第1条の2（見出し）"]);
  });

  test("an item that is indented, and brought out again", async () => {
    const editor = await editorOn();
    editor.at("口座振替");
    editor.run(commands.indentClause);
    expect((await editor.written()).map((line) => line.trim())).toEqual(["イ　口座振替"]);
    editor.run(commands.outdentClause);
    expect(await editor.written()).toEqual([]);
  });

  test("a caption that is typed again, but not while it is being composed", async () => {
    const editor = await editorOn();
    editor.dispatch(select(editor.state.tr, { at: editor.find("（会費）"), words: { start: 1, end: 3 } }));
    editor.run(commands.backspace);
    editor.isComposing = true;
    editor.type("月会費");
    expect(editor.clauses()[editor.find("の支払が")].text).toMatch(/^第2条（会費）/);
    editor.isComposing = false;
    editor.dispatch(editor.state.tr);
    expect(await editor.written()).toEqual([
      "## 第2条（月会費） {#fee}",
      "第2条（月会費）第2項の支払がないときは、退会とします。",
    ]);
  });

  test("a citation of a deleted clause is pointed out, and follows no other", async () => {
    const editor = await editorOn();
    editor.at("（会費）");
    editor.run(commands.removeClause);
    editor.at("（目的）");
    editor.edit(addAfter);
    expect(editor.clauses().flatMap(({ lost = [] }) => lost)).toEqual(["第2条（会費）第2項"]);
    expect(await editor.written()).toEqual(["## 第2条（見出し）"]);
  });

  test("pasted articles", async () => {
    const editor = await editorOn();
    const pasted = await readPasted("第8条（休会）\n休会できます。\n2\t届出が必要です。", "");
    editor.at("この規約は");
    editor.edit((clauses, at) => paste(clauses, at, pasted));
    expect((await editor.written()).slice(0, 4)).toEqual([
      "## 第2条（休会）",
      "休会できます。",
      "2　届出が必要です。",
      "## 第3条（会費） {#fee}",
    ]);
  });
});

test("a table from Word is pasted with its cells", async () => {
  const html = "<table><tr><td><p class=MsoNormal>区分</p></td><td>額</td></tr><tr><td>一般</td><td>{{x}}</td></tr></table>";
  const editor = await editorOn();
  const pasted = await readPasted("区分\t額\n一般\t{{x}}", html);
  editor.at("この規約は");
  editor.edit((clauses, at) => paste(clauses, at, pasted));
  expect((await editor.written()).join("")).toMatch(/区分.*額.*一般.*\\\{\{x\}\}/);
});

test("a citation is spelt as the text spells them", async () => {
  const editor = await editorOn();
  const cite = (words) => citationOf(blocksOf(editor.clauses()), editor.find("この規約は"), editor.find(words));
  expect(["（退会）", "会費は、{{", "口座振替"].map(cite)).toEqual([
    "第3条（退会）",
    "第2条（会費）第1項",
    "第2条（会費）第2項(2)",
  ]);
});

test("typed markup stays text, and the markup that was there stays too", async () => {
  const editor = await editorOn();
  editor.at("この規約は");
  editor.type("{{fee}} <b>#|");
  expect(await editor.written()).toEqual(["この規約は、**架空クラブ**の利用を定めます。\\{{fee}} \\<b>#|<!-- 要確認 -->"]);
});

test("rows and columns", async () => {
  const editor = await editorOn();
  editor.at("一般");
  editor.run(addRowAfter);
  editor.run(addColumnAfter);
  editor.put(editor.clauses().length - 1, 0);
  editor.type("学生");
  expect((await editor.written()).map((line) => line.replace(/ +/g, ""))).toEqual([
    "|区分|期限||",
    "|---|---|---|",
    "|一般|30日||",
    "|学生|||",
  ]);
});

test("wording for some editions only", async () => {
  const editor = await editorOn();
  editor.at("次の方法");
  editor.edit(addUnder);
  editor.type("現金");
  editor.edit((clauses, at) => limit(clauses, at, ["west"], editor.editions));
  editor.at("手数料");
  editor.edit((clauses, at) => divide(clauses, at, ["west"], editor.editions));
  editor.type("原則として、");
  expect(await editor.written()).toEqual([
    "(3)　現金 {editions=west}",
    "3　前項の手数料は、会員が負担します。 {editions=east}",
    "3　原則として、前項の手数料は、会員が負担します。 {editions=west}",
  ]);
});

test("the editions that lose an item close up the numbers after it", async () => {
  const editor = await editorOn();
  editor.at("振込み");
  editor.edit((clauses, at) => limitClosingUp(clauses, at, ["west"], editor.editions));
  expect(await editor.written()).toEqual([
    "(1)　振込み {editions=west}",
    "(2)　口座振替 {editions=west}",
    "(1)　口座振替 {editions=east}",
  ]);
});

describe("a conflict", () => {
  const WORDS = "<<<<<<< next: 退会と ======= Word: 除名と >>>>>>>";
  const settled = async (terms, choice) => {
    const editor = await editorOn(terms);
    editor.edit((clauses) => settle(clauses, conflictsIn(clauses)[0], choice));
    return (await editor.save()).source;
  };

  test.each([
    ["ours", "退会と"],
    ["theirs", "除名と"],
    ["both", "退会と除名と"],
  ])("is settled as %s", async (choice, words) => {
    expect(await settled(TERMS.replace("退会と", WORDS), choice)).toBe(TERMS.replace("退会と", words));
  });

  test("over a deleted article takes its heading along", async () => {
    const terms = `${TERMS}\n## 第4条（雑則）\n\n<<<<<<< next: 別に定めます。 ======= Word:  >>>>>>>\n`;
    expect(await settled(terms, "theirs")).toBe(TERMS);
  });

  test("over a limit sets the limit", async () => {
    const terms = TERMS.replace(
      "口座振替",
      "口座振替<<<<<<< next: editions=east ======= Word: editions=west >>>>>>> {editions=east}",
    );
    expect(await settled(terms, "theirs")).toBe(TERMS.replace("口座振替", "口座振替 {editions=west}"));
  });
});

const EXAMPLES = ["clauses", "templates/starter", "test/fixtures"].flatMap((folder) => {
  const files = filesIn(join(root, folder));
  const read = (path) => (path in files ? readFileSync(join(root, folder, path)) : undefined);
  const texts = Object.keys(files).filter((path) => path.endsWith("/terms.md"));
  return texts.map((path) => [`${folder}/${path}`, workspaceWith(read(path), read(path.replace("terms.md", "params.yaml")))]);
});
const RUNS = Number(process.env.YAKKAN_TEST_RUNS ?? 4);
const SEED = Number(process.env.YAKKAN_TEST_SEED ?? 1);

describe.each(EXAMPLES)("%s", (name, workspace) => {
  test("is saved byte for byte once it has been typed in and taken back", async () => {
    const editor = await opened(workspace, PLACE);
    // Every clause goes through the editor's nodes, and none is spared as untouched.
    for (const at of editor.clauses().keys()) {
      editor.put(at);
      editor.type("あ");
      const { tr, selection } = editor.state;
      editor.dispatch(tr.delete(selection.from - 1, selection.from));
    }
    expect(await editor.save()).toEqual({ source: editor.source });
  });

  test("reads back as it was shown after random edits, or the edit is refused at a clause", async () => {
    let written = 0;
    for (let seed = SEED; seed < SEED + RUNS; seed++) {
      const [editor, roll] = [await opened(workspace, PLACE), dice(1000 * seed + name.length)];
      const edits = [await randomEdit(editor, roll), await randomEdit(editor, roll), await randomEdit(editor, roll)];
      const { source, unwritable, changes } = await editor.save();
      if (unwritable === undefined) {
        const { shown, read } = await shownAndRead(editor, source);
        expect(read, `seed ${seed}: ${edits}`).toEqual(shown);
        written++;
      } else expect([changes, editor.clauses().some(({ key }) => key === unwritable)]).toEqual([undefined, true]);
      while (editor.run(undo));
      expect((await editor.save()).source, `seed ${seed}: ${edits}`).toBe(editor.source);
    }
    expect(written).toBeGreaterThanOrEqual(0.75 * RUNS);
  });
});
