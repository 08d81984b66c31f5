import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, yakkan } from "../support.ts";

const pair = { "old.md": "第1条　会費は500円とする。", "new.md": "第1条　会費は600円とする。" };

test("writes each -o file, with the same bytes every time", () => {
  const cwd = folder(pair);
  expect(yakkan(cwd, "diff old.md new.md -o a/表.html -o a/表.xlsx").status).toBe(0);
  yakkan(cwd, "diff old.md new.md -o b/表.html -o b/表.xlsx", { TZ: "Asia/Tokyo" });
  for (const name of ["表.html", "表.xlsx"])
    expect(readFileSync(join(cwd, "a", name))).toEqual(readFileSync(join(cwd, "b", name)));
});

test("a pipe gets no colour unless it is forced, and NO_COLOR wins", () => {
  const cwd = folder(pair);
  expect(yakkan(cwd, "diff old.md new.md").stdout).toContain("［変更後］第1条　会費は《600円》とする。");
  expect(yakkan(cwd, "diff old.md new.md", { FORCE_COLOR: "1" }).stdout).toContain("\u001b[");
  expect(yakkan(cwd, "diff old.md new.md", { FORCE_COLOR: "1", NO_COLOR: "1" }).stdout).not.toContain("\u001b[");
});

test("--exit-code", () => {
  const cwd = folder(pair);
  expect(["old.md", "new.md"].map((name) => yakkan(cwd, `diff old.md ${name} --exit-code`).status)).toEqual([0, 1]);
});

test.each([
  ["missing.md", undefined, "No such file"],
  ["empty.md", " \n", "empty"],
  ["binary.md", Buffer.from([0x89, 0x50, 0, 1, 2, 3, 0xff]), "binary"],
  ["garbled.txt", Buffer.from([0x41, 0xff, 0xfe, 0xfd, 0x81]), "cannot be decoded"],
])("%s is refused, and no output is touched", (name, content, cause) => {
  const cwd = folder({ ...pair, "kept.html": "kept", ...(content && { [name]: content }) });
  const before = readdirSync(cwd);
  const { status, stderr } = yakkan(cwd, `diff old.md ${name} -o kept.html -o fresh.xlsx`);
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^${name}: .*${cause}`));
  expect(readdirSync(cwd)).toEqual(before);
  expect(readFileSync(join(cwd, "kept.html"), "utf8")).toBe("kept");
});

test("one output that cannot be written stops them all", () => {
  const cwd = folder({ ...pair, "taken.xlsx/x": "" });
  expect(yakkan(cwd, "diff old.md new.md -o fine.html -o taken.xlsx").status).toBe(2);
  expect(readdirSync(cwd).sort()).toEqual(["new.md", "old.md", "taken.xlsx"]);
});

test("an input is never overwritten", () => {
  expect(yakkan(folder(pair), "diff old.md new.md -o new.md").stderr).toContain("would overwrite an input");
});

test("messages follow the locale, or --lang", () => {
  const cwd = folder(pair);
  expect(yakkan(cwd, "diff old.md x.md", { LC_ALL: "ja_JP.UTF-8" }).stderr).toContain("ファイルが見つかりません");
  expect(yakkan(cwd, "diff old.md x.md --lang en", { LC_ALL: "ja_JP.UTF-8" }).stderr).toContain("No such file");
});
