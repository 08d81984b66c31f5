// The sample was released by commit 95fccbe, which took 1項. for text, counted 1. 1. 1. as 1, 1, 2, and joined no icon to its line.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { OUTLINER_VERSION } from "../../../src/read/outline/version.ts";
import { contentOf, edit, folder, json, lines, marked, root, yakkan } from "../../support.ts";

const [TERMS, RELEASE] = ["clauses/farm/terms.md", "clauses/farm/versions/2020-04-01.json"];
const REVISION = lines(
  "effective: 2030-04-01",
  "announced: 2030-01-01",
  "title: 改定",
  "reason: 見直しのため。",
  "documents: [farm]",
);

function sample(files) {
  const path = folder(files);
  cpSync(join(root, "test/fixtures/release-1-outline"), path, { recursive: true });
  return path;
}

/** The changed words and the findings, from the old release to another version. */
function since(path, version) {
  const { entries, findings } = json(path, `diff farm@2020-04-01 ${version}`);
  return [...entries.map((entry) => `${entry.kinds}: ${marked(entry.new).match(/\[.*\]/)}`), ...findings.map(({ code }) => code)];
}

test("a release that was outlined otherwise equals its untouched text", () => {
  const path = sample();
  expect(since(path, "farm")).toEqual([]);
  expect(json(path, "log").versions.map(({ released }) => released)).toEqual([true]);
  expect(json(path, "check").findings).toEqual([]);
});

test.each([
  ["10日前", "20日前", "edited: [20日]"],
  ["東京", "大阪", "edited: [大阪地方裁判所]"],
  ["2. 電話", "2. 電話\n3. 窓口", "added: [3. 窓口]"],
])("an amendment of %s shows alone", (from, to, change) => {
  const path = sample();
  edit(path, TERMS, from, to);
  expect(since(path, "farm")).toEqual([change]);
  expect(json(path, "check").findings.map(({ code }) => code)).not.toContain("stale-reference");
});

test("an item put into a counted list still renumbers those after it", () => {
  const path = sample();
  edit(path, TERMS, "1. 端数は", "1. 支払は、振込みによる。\n1. 端数は");
  expect(since(path, "farm")).toEqual(expect.arrayContaining(["added: [3. 支払は、振込みによる。]", "renumbered: [4.]"]));
});

test("it is drafted from, followed and corrected like any other", () => {
  const path = sample({ "clauses/revisions/next.yaml": REVISION });
  const [terms, release] = [TERMS, RELEASE].map((file) => contentOf(path, file));
  expect(yakkan(path, "draft next").status).toBe(0);
  expect(contentOf(path, "clauses/farm/drafts/next/terms.md")).toBe(terms);
  edit(path, "clauses/farm/drafts/next/terms.md", "10日前", "20日前");
  expect(yakkan(path, "release --revision next").status).toBe(0);
  expect([contentOf(path, TERMS), contentOf(path, RELEASE)]).toEqual([terms.replace("10日前", "20日前"), release]);
  expect(since(path, "farm@2030-04-01")).toEqual(["edited: [20日]"]);
  expect(yakkan(path, "correct farm@2020-04-01 東京 大阪 --reason 誤記").status).toBe(0);
  expect(since(path, "farm@2030-04-01")).toEqual(["edited: [20日]"]);
});

test("a new release states today's outliner, and the successor of a corrected one states the old", () => {
  const path = sample();
  expect(yakkan(path, "release farm --effective 2030-04-01").status).toBe(0);
  expect(yakkan(path, "correct farm@2020-04-01 東京 大阪 --reason 誤記").status).toBe(0);
  const stated = [RELEASE, RELEASE.replace("2020", "2030")].map((file) => JSON.parse(contentOf(path, file)).outliner);
  expect(stated).toEqual([1, OUTLINER_VERSION]);
});
