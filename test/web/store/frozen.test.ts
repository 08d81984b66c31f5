// The sample was written by `rename` and by the page's first history. Never write it again with a later yakkan: it stands for what
// users have on their disks.

import { join } from "node:path";
import { expect, test } from "vitest";
import { openFolder, restoreSave, savesOf } from "../../../src/web/worker/terms/store.ts";
import { contentOf, copyOf, filesIn, json, root } from "../../support.ts";
import { standIn } from "../stand-in.ts";

const SAMPLE = join(root, "test/fixtures/page-workspace-1");

test("a release from before the renames in renamed.yaml is compared under today's names", () => {
  const { parameters, formulas } = json(SAMPLE, "diff gym@2020-04-01 gym@apr");
  expect({ parameters, formulas }).toMatchObject({
    parameters: [{ name: "月会費", key: { 種別: "全日" }, old: "8000", new: "8800" }],
    formulas: [],
  });
  expect(json(SAMPLE, "check").findings).toEqual([]);
});

test("the saves in saves.json are listed, and each is restored", async () => {
  const path = copyOf(filesIn(SAMPLE));
  await openFolder(standIn(path));
  const saves = await savesOf("apr");
  expect(saves.map(({ time, what, isCurrent }) => [time, what, isCurrent])).toEqual([
    ["2026-12-21 09:10", "料金の変更", true],
    ["2026-12-21 09:00", "条文の編集", false],
    ["2026-12-21 09:00", "編集する前", false],
  ]);
  const restored = [];
  for (const { id } of saves.toReversed()) {
    await restoreSave("apr", id, "戻す");
    const draft = ["terms.md", "params.yaml"].map((name) => contentOf(path, `clauses/gym/drafts/apr/${name}`));
    restored.push(
      draft
        .join()
        .match(/\d+日前|8\d00/g)
        .join(),
    );
  }
  expect(restored).toEqual(["15日前,8000", "20日前,8000", "20日前,8800"]);
});
