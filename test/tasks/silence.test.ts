import { expect, test } from "vitest";
import { checkWorkspace } from "../../src/check/check.ts";
import { nameOfFinding } from "../../src/compare/retouch/dismiss.ts";
import { amendmentAt } from "../../src/tasks/revision-table.ts";
import { silence, silencedIn } from "../../src/tasks/silence.ts";
import { PLACE, shop, TERMS } from "./shop.ts";

const EAST = { ...PLACE, edition: "東" };

test.each([
  ["a paragraph", "\n詳細は、第9条によります。\n"],
  ["a wrapped paragraph", "\n詳細は、  \n第9条によります。\n"],
  ["a row", "\n| 項目 | 内容 |\n| --- | --- |\n| 詳細 | 第9条による |\n"],
  ["a paragraph with a note", "\n詳細は、第9条によります。 <!-- yakkan-ignore unused-term -->\n"],
])("a finding in %s is put aside for `check` too, and taken back", async (_, added) => {
  const { files, run, open } = await shop();
  files[TERMS] += added;
  const [before, [finding]] = [files[TERMS], await checkWorkspace(open())];
  expect(finding.code).toBe("unknown-reference");
  await run((one) => silence(one, EAST, nameOfFinding(finding), "運送約款の条項 --> |\n{{x}}"));
  expect(await checkWorkspace(open())).toEqual([]);
  const [silenced] = silencedIn(open(), EAST, (await amendmentAt(open(), EAST)).comparison);
  expect(silenced.silence.reason).toBe("運送約款の条項 －-＞ ｜ ｛｛x｝｝");
  await run((one) => silence(one, EAST, nameOfFinding(finding)));
  expect(files[TERMS].replace(/: 運送.*｝/, "")).toBe(before);
});
