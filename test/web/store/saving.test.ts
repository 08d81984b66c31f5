import { existsSync, readdirSync, renameSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { strFromU8 } from "fflate";
import { afterEach, expect, test, vi } from "vitest";
import { withLock } from "../../../src/cli/lock.ts";
import { changeWorkspace, openWorkspace } from "../../../src/cli/transaction.ts";
import { refuse, say } from "../../../src/document/message.ts";
import { folderDisk, workspaceFolder } from "../../../src/web/worker/terms/store/folder.ts";
import { OpenWorkspace } from "../../../src/web/worker/terms/store/open-workspace.ts";
import { contentOf, copyOf, edit, filesIn, folder, put } from "../../support.ts";
import { standIn } from "../stand-in.ts";

afterEach(() => vi.restoreAllMocks());

const TERMS = "clauses/a/terms.md";
const FILES = { [TERMS]: "甲乙", "clauses/a/drafts/x/terms.md": "draft", "yakkan.yaml": "company: 架空商事\n" };
const open = (path, hooks?) => OpenWorkspace.on(folderDisk(standIn(path, hooks)), 0);
const textIn = (workspace, path = TERMS) => strFromU8(workspace.files.read(path));
const seenBy = ({ state }) => Object.fromEntries([...state.files].map(([path, bytes]) => [path, strFromU8(bytes)]));
const isOwn = (name) => !name.startsWith(".yakkan/") && !name.endsWith(".crswap");
const onDisk = (path) =>
  Object.fromEntries(
    Object.keys(filesIn(path))
      .filter(isOwn)
      .map((name) => [name, contentOf(path, name)]),
  );

/** It would show if it were made twice. */
const several = async (workspace) => [
  { path: "clauses/b/terms.md", content: "new" },
  { path: TERMS, content: `${textIn(workspace)}丙` },
  { path: "yakkan.yaml", content: "company: 架空物産\n" },
  { path: "clauses/a/drafts/x/terms.md", content: undefined },
];
const DONE = { [TERMS]: "甲乙丙", "clauses/b/terms.md": "new", "yakkan.yaml": "company: 架空物産\n" };
const replacing = (from, to) => async (workspace) =>
  textIn(workspace).includes(from)
    ? [{ path: TERMS, content: textIn(workspace).replace(from, to) }]
    : refuse(say("Those words are gone.", "その文言は、もうありません。"));

function age(path, name) {
  const long = new Date("2020-01-01");
  utimesSync(join(path, name), long, long);
}

/** A copy of a folder in which the page was closed some time ago. */
function later(files) {
  const path = copyOf(files);
  for (const name of Object.keys(files)) age(path, name);
  return path;
}

test("closed at any step of a save, the page leaves the old files or the new, and the command or the page finishes it", async () => {
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const [path, states] = [folder(FILES), new Map()];
  await (await open(path, { before: () => states.set(JSON.stringify(filesIn(path)), filesIn(path)) })).change("保存", several);
  expect(onDisk(path)).toEqual(DONE);
  expect([existsSync(join(path, "clauses/a/drafts")), readdirSync(join(path, ".yakkan"))]).toEqual([false, []]);
  const outcomes = new Set();
  for (const state of states.values()) {
    const [forCommand, forPage] = [later(state), later(state)];
    const expected = textIn(openWorkspace(forCommand)) === "甲乙" ? FILES : DONE;
    outcomes.add(expected);
    await changeWorkspace(forCommand, async () => []);
    expect(onDisk(forCommand)).toEqual(expected);
    const page = await open(forPage);
    expect([seenBy(page), onDisk(forPage), page.trouble]).toEqual([expected, expected, undefined]);
    await page.change("保存", async () => [{ path: "clauses/c/terms.md", content: "c" }]);
    expect(onDisk(forPage)).toEqual({ ...expected, "clauses/c/terms.md": "c" });
  }
  expect([states.size > 25, outcomes.size]).toEqual([true, 2]);
});

test("the page finishes what the command left", async () => {
  // The command was killed with the first file in place.
  const path = folder({
    ...FILES,
    ".yakkan/journal.json": JSON.stringify([
      { path: "clauses/a/moved.md", before: "", deletes: false },
      { path: "clauses/b/terms.md", before: "", deletes: false },
    ]),
    "clauses/a/moved.md": "moved already",
    ".yakkan/staged/1": "new",
  });
  await open(path);
  expect(Object.keys(filesIn(path)).filter((name) => !isOwn(name))).toEqual([]);
  expect(onDisk(path)).toEqual({ ...FILES, "clauses/a/moved.md": "moved already", "clauses/b/terms.md": "new" });
});

test.each([
  ["a full disk", "QuotaExceededError", "ディスクの空きがありません", (step) => step !== "remove"],
  ["withdrawn permission", "NotAllowedError", "許可していません", () => true],
])("%s at any step keeps the change in the page, and trying again saves it once", async (_, name, words, fails) => {
  for (let failing = 0, steps = Infinity; failing < steps; failing++) {
    let [count, isMended] = [0, false];
    const path = folder(FILES);
    const before = (step) => {
      if (count++ >= failing && !isMended && fails(step)) throw new DOMException("", name);
    };
    const page = await open(path, { before });
    await page.change("保存", several);
    expect(seenBy(page)).toEqual(DONE);
    expect(["甲乙", "甲乙丙"]).toContain(textIn(openWorkspace(path)));
    if (page.isSaved) steps = count;
    else expect(page.trouble.text).toContain(words);
    await page.change("保存", replacing("甲", "丁"));
    isMended = true;
    await page.save();
    expect([onDisk(path), page.isSaved, page.trouble]).toEqual([{ ...DONE, [TERMS]: "丁乙丙" }, true, undefined]);
    expect(readdirSync(join(path, ".yakkan"))).toEqual([]);
  }
});

test("a change on the disk is merged, even one that keeps the file's size and time", async () => {
  const path = folder(FILES);
  age(path, TERMS);
  const page = await open(path);
  edit(path, TERMS, "乙", "丁");
  age(path, TERMS);
  await page.change("保存", replacing("甲", "丙"));
  expect(contentOf(path, TERMS)).toBe("丙丁");
});

test("a disk with coarse times does not bring back what the page has replaced", async () => {
  const path = folder(FILES);
  age(path, TERMS);
  const page = await open(path);
  await page.change("保存", replacing("甲", "丙"));
  age(path, TERMS);
  await page.refresh();
  expect(seenBy(page)[TERMS]).toBe("丙乙");
});

test("long typing after a failure is all saved in the end, beside a change to another file", async () => {
  const [path, hooks] = [folder(FILES), {}];
  const page = await open(path, hooks);
  hooks.before = () => {
    throw new DOMException("", "NotAllowedError");
  };
  for (let count = 0; count < 60; count++) await page.change("保存", replacing("乙", "丙乙"));
  hooks.before = undefined;
  edit(path, "yakkan.yaml", "商事", "物産");
  await page.save();
  expect(onDisk(path)).toEqual({ ...FILES, [TERMS]: `甲${"丙".repeat(60)}乙`, "yakkan.yaml": "company: 架空物産\n" });
});

test("a task that no longer fits is refused, and the page then shows what the disk has", async () => {
  const path = folder(FILES);
  const page = await open(path);
  edit(path, TERMS, "甲", "丁");
  const error = await page.change("保存", replacing("甲", "丙")).catch((thrown) => thrown);
  expect(error.describe("ja")).toBe(
    "この画面の外でも変更があったため、最新の内容を読み込みました。\nその文言は、もうありません。",
  );
  expect([contentOf(path, TERMS), seenBy(page)[TERMS], page.isSaved]).toEqual(["丁乙", "丁乙", true]);
});

test("two tabs and the command, all at once, keep every change", async () => {
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const path = folder({ ...FILES, [TERMS]: "甲乙丙" });
  const tabs = await Promise.all([1, 2].map(() => OpenWorkspace.on(folderDisk(standIn(path)))));
  await Promise.all([
    tabs[0].change("保存", replacing("甲", "一")),
    tabs[1].change("保存", replacing("乙", "二")),
    changeWorkspace(path, () => replacing("丙", "三")(openWorkspace(path))),
  ]);
  expect(contentOf(path, TERMS)).toBe("一二三");
});

test("unsaved work that conflicts with the disk stays in the page until it is discarded", async () => {
  const [path, hooks] = [folder(FILES), {}];
  const page = await open(path, hooks);
  hooks.before = () => {
    throw new DOMException("", "NotAllowedError");
  };
  await page.change("保存", replacing("甲", "丙"));
  hooks.before = undefined;
  edit(path, TERMS, "甲", "丁");
  await page.refresh();
  await page.save();
  expect([page.trouble.kind, seenBy(page)[TERMS], contentOf(path, TERMS)]).toEqual(["conflict", "丙乙", "丁乙"]);
  await page.discardUnsaved();
  expect([page.trouble, seenBy(page)[TERMS]]).toEqual([undefined, "丁乙"]);
});

test("a command's lock stops a save, however old, until the user says that no command runs", async () => {
  const claim = ".yakkan/lock.4120.0a1b2c3d.legal-pc";
  const path = folder({ ...FILES, [claim]: "" });
  age(path, claim);
  const page = await open(path);
  await page.change("保存", replacing("甲", "丙"));
  expect([page.trouble.kind, contentOf(path, TERMS), existsSync(join(path, claim))]).toEqual(["locked", "甲乙", true]);
  await page.save("locked");
  expect([page.trouble, contentOf(path, TERMS), existsSync(join(path, claim))]).toEqual([undefined, "丙乙", false]);
});

test("the command waits for a page that is saving, and not for one that was closed", async () => {
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const path = folder({ "lock.0.0a1b2c3d.page": "" });
  await expect(withLock(path, async () => "ran", 0)).rejects.toThrow(/Nothing was written/);
  age(path, "lock.0.0a1b2c3d.page");
  expect(await withLock(path, async () => "ran", 0)).toBe("ran");
});

test("what was typed after an interrupted save is replaced only by choice, and is kept aside", async () => {
  const journal = JSON.stringify([{ path: TERMS, before: "0", deletes: false }]);
  const path = folder({ ...FILES, ".yakkan/journal.json": journal, ".yakkan/staged/0": "staged" });
  const page = await open(path);
  expect([page.trouble.kind, contentOf(path, TERMS)]).toEqual(["overwritten", "甲乙"]);
  await page.save("overwritten");
  const aside = Object.keys(filesIn(path)).find((name) => name.startsWith(".yakkan/set-aside/"));
  expect([contentOf(path, TERMS), contentOf(path, aside)]).toEqual(["staged", "甲乙"]);
});

test.each([".git/hooks/pre-commit", "clauses/../run.sh", ".github/workflows/a.yml", "clauses"])(
  "neither a journal nor a task may write %s",
  async (target) => {
    const journal = JSON.stringify([{ path: target, before: "", deletes: false }]);
    const path = folder({ ...FILES, ".yakkan/journal.json": journal, ".yakkan/staged/0": "x" });
    await expect(open(path)).rejects.toThrow(/cannot be read/);
    expect(() => openWorkspace(path)).toThrow(/cannot be read/);
    rmSync(join(path, ".yakkan"), { recursive: true });
    await expect((await open(path)).change("保存", async () => [{ path: target, content: "x" }])).rejects.toThrow(
      /cannot be saved/,
    );
    expect(onDisk(path)).toEqual(FILES);
  },
);

test("opening reads only the workspace's own files, and writes nothing", async () => {
  const others = [".git/HEAD", "node_modules/a/b.js", "out/a.html", "契約書/a.docx", "clauses/a/.git/HEAD", `${TERMS}.crswap`];
  const settings = { "yakkan.yaml": "reference_doc: ./書式/社用.docx\n", "書式/社用.docx": "styles" };
  const path = folder({ ...FILES, ...settings, ...Object.fromEntries(others.map((name) => [name, "x"])) });
  const [read, before] = [[], vi.fn()];
  const page = await open(path, { reading: (at) => read.push(at), before });
  expect(seenBy(page)).toEqual({ ...FILES, ...settings });
  expect([read.filter((at) => /\.git|node_modules|\bout\b|契約書/.test(at.slice(path.length))), before.mock.calls]).toEqual([
    [],
    [],
  ]);
});

test("a name that macOS has spelt is read composed, and written where it is", async () => {
  const [composed, spelt] = ["clauses/ガイド/terms.md", "clauses/ガイド/terms.md".normalize("NFD")];
  const path = folder({ [spelt]: "old" });
  const page = await open(path);
  await page.change("保存", async (workspace) => [{ path: composed, content: `${textIn(workspace, composed)}, new` }]);
  expect(onDisk(path)).toEqual({ [spelt]: "old, new" });
});

test("a folder that has gone is not taken for an empty one", async () => {
  const outer = folder({ [`約款/${TERMS}`]: "甲乙" });
  const page = await open(join(outer, "約款"));
  renameSync(join(outer, "約款"), join(outer, "移動"));
  await page.refresh();
  await page.change("保存", replacing("甲", "丙"));
  expect([page.trouble.text, seenBy(page)]).toEqual([expect.stringContaining("フォルダーが見つかりません"), { [TERMS]: "丙乙" }]);
  renameSync(join(outer, "移動"), join(outer, "約款"));
  await page.save();
  expect(contentOf(outer, `約款/${TERMS}`)).toBe("丙乙");
});

test("the folder around a workspace opens it, and a folder within it is refused", async () => {
  const outer = folder({ [`約款/${TERMS}`]: "甲乙" });
  put(outer, { "メモ.txt": "" });
  expect((await workspaceFolder(standIn(outer))).name).toBe("約款");
  for (const inner of ["clauses", "clauses/a"])
    await expect(workspaceFolder(standIn(join(outer, "約款", inner)))).rejects.toThrow(/part of a workspace/);
});
