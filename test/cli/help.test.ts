import { expect, test } from "vitest";
import { program } from "../../src/cli/program.ts";
import { folder, yakkan } from "../support.ts";

const groupsIn = (help) =>
  help
    .trim()
    .split("\n\n")
    .slice(3)
    .map((group) => [group.split("\n")[0], Array.from(group.matchAll(/^ {2}(\w+)/gm), ([, name]) => name)]);

test.each([
  ["en", "Compare and check:", "Tell customers:"],
  ["ja", "比べる・調べる：", "お客さまに知らせる："],
])("--help in %s puts every command under one task", (language, first, telling) => {
  const groups = groupsIn(yakkan(folder(), `--help --lang ${language}`).stdout);
  expect(groups[0]).toEqual([first, ["diff", "check", "web"]]);
  expect(groups).toContainEqual([telling, ["notice", "build"]]);
  expect(groups.map(([heading]) => heading)).not.toContain("Commands:");
  expect(groups.flatMap(([, names]) => names).sort()).toEqual([...program.commands.map((one) => one.name()), "help"].sort());
});

test.each(["--help", "notice --help", "help diff"])("%s in Japanese has none of Commander's English", (words) => {
  const { stdout } = yakkan(folder(), `${words} --lang ja`);
  expect(stdout).toMatch(/^使い方： yakkan [\s\S]*\nオプション：\n/);
  expect(stdout).not.toMatch(/display help|choices|version number/);
});
