import { expect, test } from "vitest";
import { isChanged } from "../../src/compare/comparison.ts";
import { remarkRetouch } from "../../src/compare/retouch/make.ts";
import { setPrices } from "../../src/tasks/prices/grid.ts";
import { amendmentAt, lapsedRetouches, retouchRevision, tablePage } from "../../src/tasks/revision-table.ts";
import { retouched } from "../../src/timeline/amendment/retouches.ts";
import { writeText } from "../../src/write/text.ts";
import { PLACE, REVISION, shop } from "./shop.ts";

const EAST = { ...PLACE, edition: "東" };
const setLeast = (typed) => (one) => setPrices(one, PLACE, [{ name: "least", key: "", edition: "東", typed }]);

async function remarked(naming = "", more = {}) {
  const office = await shop();
  Object.assign(office.files, more)[REVISION] += `remarks: { 第1条: 料金の改定 }\n${naming}`;
  await office.run(setLeast("550"));
  const { comparison } = await amendmentAt(office.open(), EAST);
  const remark = remarkRetouch(comparison, comparison.entries.findIndex(isChanged), "下限の見直し", false);
  await office.run((one) => retouchRevision(one, EAST, (retouches) => [...retouches, remark]));
  return { ...office, remark };
}

test("the first retouch makes a file that the revision names, and the table has it with the revision's remarks", async () => {
  const { files, open } = await remarked();
  expect(files[REVISION]).toContain("retouch: 値上げ.retouch.json");
  const [workspace, revision] = [open(), open().revision("値上げ").value];
  const page = tablePage(workspace, revision, retouched(workspace, revision, await amendmentAt(workspace, EAST)));
  expect(writeText(page)).toMatch(/配送規約（東日本）　新旧対照表（案）.*料金の改定.*下限の見直し/s);
  expect(await amendmentAt(workspace, { ...PLACE, edition: "西" })).toBeUndefined();
});

test("a work file that the revision names is never written over", async () => {
  const work = '{ "format": "yakkan.work/1", "retouches": [], "documents": "…" }';
  const { files } = await remarked("retouch: { 配送: 作業.json }\n", { "clauses/revisions/作業.json": work });
  expect(files["clauses/revisions/作業.json"]).toBe(work);
  expect(files[REVISION]).toContain("retouch: { 配送: 値上げ.retouch.json }");
});

test("a retouch has lapsed only when no edition has its change", async () => {
  const { run, open, remark } = await remarked();
  await run((one) => setPrices(one, PLACE, [{ name: "box", key: "size=小型", edition: "西", typed: "120" }]));
  expect(await lapsedRetouches(open(), "値上げ")).toEqual([]);
  await run(setLeast("500"));
  expect(await lapsedRetouches(open(), "値上げ")).toEqual([remark]);
});
