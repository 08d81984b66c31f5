import { spawn, spawnSync } from "node:child_process";
import fs, { existsSync, rmSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { changeWorkspace, openWorkspace } from "../../src/cli/transaction.ts";
import { contentOf, copyOf, edit, filesIn, folder, put, root, starter } from "../support.ts";
import { PARAMS, revisionOf, run, runAll, TERMS } from "./in-process.ts";

/** `disk.before` is called ahead of every write, and again when a file is half written. */
const disk = { before: undefined };
beforeEach(() => {
  const { writeFileSync } = fs;
  for (const name of ["writeFileSync", "renameSync", "rmSync", "rmdirSync", "mkdirSync", "chmodSync"]) {
    const original = fs[name];
    vi.spyOn(fs, name).mockImplementation((...args) => {
      const { before } = disk;
      disk.before = undefined;
      try {
        before?.(name, ...args);
        if (before && name === "writeFileSync" && args[1].length) {
          writeFileSync(args[0], args[1].slice(0, args[1].length / 2));
          before(name, ...args);
        }
        return original(...args);
      } finally {
        disk.before = before;
      }
    });
  }
  syncBuiltinESMExports();
});
afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
  disk.before = undefined;
});

const WORKING = "clauses/a/terms.md";

/** Every file as a reading command sees it. */
function seenIn(files, path = "clauses") {
  const bytes = files.read(path);
  if (bytes) return { [path]: Buffer.from(bytes).toString("latin1") };
  return Object.assign({}, ...files.list(path).map((name) => seenIn(files, `${path}/${name}`)));
}

/** What a kill would leave on the disk, at each moment of the work. */
async function killsOf(path, work) {
  const states = new Map();
  disk.before = () => states.set(JSON.stringify(filesIn(path)), filesIn(path));
  await work();
  // Each recovery says so.
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  disk.before = undefined;
  return [...states.values()];
}

let stocked = null;
/** April is released, February is drafted for two documents, and October is only planned. */
async function workspace() {
  if (stocked) return copyOf(stocked);
  const path = folder({
    [WORKING]: TERMS,
    "clauses/a/params.yaml": PARAMS,
    "clauses/b/terms.md": "第1条　駐車場は、8時から使用できます。\n",
    "clauses/revisions/feb.yaml": revisionOf("2099-02-01", "a, b"),
    "clauses/revisions/apr.yaml": revisionOf("2099-04-01"),
    "clauses/revisions/oct.yaml": revisionOf("2099-10-01", "a, b"),
  });
  await runAll(path, "release a --effective 2098-04-01", "release b --effective 2098-04-01", "draft feb", "draft apr");
  edit(path, "clauses/a/drafts/feb/terms.md", "15日前", "40日前");
  edit(path, "clauses/b/drafts/feb/terms.md", "8時", "7時");
  edit(path, "clauses/a/drafts/apr/params.yaml", "1200", "1500");
  await runAll(path, "release --revision apr");
  stocked = filesIn(path);
  return path;
}

test.each([
  "release a --effective 2099-12-01",
  "release --revision feb",
  "draft oct",
  "withdraw apr",
  "postpone apr --to 2099-05-01",
  "correct a@2098-04-01 支払らいます 支払います --reason 誤記",
])("killed at any write, %s leaves the workspace as it was or as it should be", async (command) => {
  const path = await workspace();
  const before = filesIn(path);
  const kills = await killsOf(path, () => runAll(path, command));
  const after = filesIn(path);
  expect(after).not.toEqual(before);
  const outcomes = new Set();
  for (const state of kills) {
    const killed = copyOf(state);
    const seen = seenIn(openWorkspace(killed).files);
    expect([before, after]).toContainEqual(seen);
    outcomes.add(JSON.stringify(seen));
    await changeWorkspace(killed, async () => []);
    expect(filesIn(killed)).toEqual(seen);
  }
  expect(outcomes.size).toBe(2);
});

const CHANGES = [
  { path: "clauses/a/new.md", content: "new" },
  { path: WORKING, content: "changed" },
  { path: "clauses/a/drafts/x/terms.md", content: undefined },
];
const FILES = { [WORKING]: "old", "clauses/a/drafts/x/terms.md": "draft" };
const DONE = { "clauses/a/new.md": "new", [WORKING]: "changed" };
const failing = (code, when) => (name, from, to) => {
  if (when(name, from, to)) throw Object.assign(new Error(), { code });
};

/** Stopped with the first file in place, and terms.md held by another program. */
async function halfDone() {
  const path = folder(FILES);
  disk.before = failing("EBUSY", (name, _, to) => name === "renameSync" && to.endsWith("terms.md"));
  await expect(changeWorkspace(path, async () => CHANGES)).rejects.toThrow(/will finish it/);
  disk.before = undefined;
  return path;
}

test("a full disk changes nothing", async () => {
  const path = folder(FILES);
  disk.before = failing("ENOSPC", (name, _, content) => name === "writeFileSync" && content === "changed");
  await expect(changeWorkspace(path, async () => CHANGES)).rejects.toThrow(/disk is full/);
  expect(filesIn(path)).toEqual(FILES);
});

test("a kill while recovering loses nothing either, and an emptied folder goes", async () => {
  const path = await halfDone();
  expect(openWorkspace(path).files.list("clauses/a")).toEqual(["new.md", "terms.md"]);
  for (const state of await killsOf(path, () => changeWorkspace(path, async () => []))) {
    const killed = copyOf(state);
    await changeWorkspace(killed, async () => []);
    expect(filesIn(killed)).toEqual(DONE);
  }
  expect(existsSync(join(path, "clauses/a/drafts"))).toBe(false);
});

test("what was typed after a kill is not overwritten, and the remedy works", async () => {
  const path = await halfDone();
  put(path, { [WORKING]: "typed since", "clauses/a/new.md": "new, and typed since" });
  await expect(changeWorkspace(path, async () => [])).rejects.toThrow(/changed since.*staged.1/s);
  expect(contentOf(path, ".yakkan/staged/1")).toBe("changed");
  rmSync(join(path, ".yakkan/staged/1"));
  await changeWorkspace(path, async () => []);
  expect(filesIn(path)).toEqual({ [WORKING]: "typed since", "clauses/a/new.md": "new, and typed since" });
});

test("a damaged journal is named, and nothing is written", async () => {
  const path = await halfDone();
  put(path, { ".yakkan/journal.json": "[" });
  await expect(changeWorkspace(path, async () => CHANGES)).rejects.toThrow(/cannot be read/);
  expect(contentOf(path, WORKING)).toBe("old");
});

/** Runs the built command, and kills it just after its nth rename. */
function killedAfter(renames, cwd, command) {
  const killer = folder({
    "kill.cjs": `const fs = require("node:fs"), { renameSync } = fs;
      let left = ${renames};
      fs.renameSync = (...args) => { renameSync(...args); if (!--left) process.kill(process.pid, "SIGKILL"); };`,
  });
  return spawnSync(process.execPath, ["-r", join(killer, "kill.cjs"), join(root, "dist/cli.js"), ...command.split(" ")], { cwd });
}

test.skipIf(process.platform === "win32")(
  "after a real kill, readers see the whole release, and its lock is taken over",
  async () => {
    const [path, whole] = [await workspace(), await workspace()];
    expect(killedAfter(2, path, "release --revision feb").signal).toBe("SIGKILL");
    expect((await run(path, "show a@2099-04-01")).stdout).toContain("40日前");
    expect((await run(path, "show b@2099-02-01")).stdout).toContain("7時");
    await runAll(path, "draft oct");
    await runAll(whole, "release --revision feb", "draft oct");
    expect(filesIn(path)).toEqual(filesIn(whole));
  },
);

test.skipIf(process.platform === "win32")("the next build removes the temporary files of a killed one", async () => {
  const path = starter();
  const temporary = () => Object.keys(filesIn(path)).filter((name) => name.endsWith(".tmp"));
  killedAfter(1, path, "build --no-pdf");
  expect(temporary()).not.toEqual([]);
  rmSync(join(path, "clauses/terms"), { recursive: true });
  rmSync(join(path, "clauses/revisions"), { recursive: true });
  await runAll(path, "build --no-pdf");
  expect(temporary()).toEqual([]);
});

const together = (cwd, ...commands) =>
  Promise.all(
    commands.map(
      (command) =>
        new Promise((done) =>
          spawn(process.execPath, [join(root, "dist/cli.js"), ...command.split(" ")], { cwd, stdio: "ignore" }).on("close", done),
        ),
    ),
  );

test("of two releases of one day at once, one is refused", async () => {
  const command = "release a --effective 2099-12-01";
  expect((await together(await workspace(), command, command)).sort()).toEqual([0, 2]);
});

test("commands that rewrite the same release at once all keep their changes", async () => {
  const path = await workspace();
  const commands = [
    "release --revision feb",
    "postpone apr --to 2099-05-01",
    "correct a@2098-04-01 支払らいます 支払います --reason 誤記",
  ];
  expect(await together(path, ...commands)).toEqual([0, 0, 0]);
  expect((await run(path, "show a@2099-04-01")).stdout).toMatch(/40日前.*1,200円.*支払います/s);
  expect((await run(path, "show a@2099-05-01")).stdout).toMatch(/40日前.*1,500円.*支払います/s);
});

test("withdraw and draft at once both take effect", async () => {
  const path = await workspace();
  expect(await together(path, "withdraw apr", "draft oct")).toEqual([0, 0]);
  expect((await run(path, "show a@2099-04-01")).stdout).toContain("1,200円");
  expect((await run(path, "show a@apr")).stdout).toContain("1,500円");
  expect(contentOf(path, "clauses/b/drafts/oct/terms.md")).toContain("8時");
});
