import { expect, test } from "vitest";
import { editNotice, keptFields, modelsOf, noticeFields, redate, setModels } from "../../src/tasks/notice-fields.ts";
import { saveFormula } from "../../src/tasks/prices/save-formula.ts";
import { amendmentsOf } from "../../src/timeline/amendment/amendment.ts";
import { BILL, PARAMS, PLACE, REVISION, shop } from "./shop.ts";

const revisionIn = (workspace) => workspace.revision("値上げ").value;

test("an edit keeps every other byte, and what is typed reads back as text", async () => {
  const { files, run, open } = await shop();
  files[REVISION] += "sections:\n  - { heading: 補足, text: なし }\ncontact: { phone: 0120-000-000 }\n";
  const before = files[REVISION];
  await run((one) => editNotice(one, "値上げ", { title: "改定のご案内" }));
  expect(files[REVISION]).toBe(before.replace("料金改定のお知らせ", "改定のご案内"));
  const edits = { reason: "理由: #1\n- 二行目", notes: "true\n[注]", action: "0120", no_action_needed: true };
  await run((one) => editNotice(one, "値上げ", edits));
  expect(noticeFields(revisionIn(open()))).toMatchObject(edits);
  expect(keptFields(revisionIn(open()))).toEqual(["sections", "contact"]);
  await run((one) => editNotice(one, "値上げ", { notes: " ", action: "", no_action_needed: false }));
  expect(files[REVISION]).not.toMatch(/notes|action/);
});

test.each(["reason: |\n  一行目\n  二行目\nnotes: [注]\n", "reason: '一行目'\nnotes: [注]\n"])(
  "%j takes several lines",
  async (typed) => {
    const { files, run, open } = await shop();
    files[REVISION] = files[REVISION].replace(/reason:.*\n/, typed);
    await run((one) => editNotice(one, "値上げ", { reason: "甲\n乙" }));
    expect(noticeFields(revisionIn(open()))).toMatchObject({ reason: "甲\n乙", notes: "注" });
  },
);

test("a day that is no date is refused", async () => {
  const { open } = await shop();
  expect(() => editNotice(open(), "値上げ", { announced: "来月" })).toThrow("announced");
});

test("a draft's day moves with the dates that are typed, and leaves no second notice", async () => {
  const { files, run, open } = await shop();
  const paths = Object.keys(files);
  await expect(redate(open(), "値上げ", "2019-05-01")).rejects.toThrow("no release before");
  await run((one) => redate(one, "値上げ", "2099-05-01"));
  expect(files[REVISION]).toContain("reason: 2099年5月1日から");
  expect(Object.keys(files)).toEqual(paths);
});

test("model bills are saved only if they can be worked out", async () => {
  const { run, open } = await shop();
  await run((one) => saveFormula(one, PLACE, BILL));
  const bill = (label, weight) => ({ label, formula: "配送料", inputs: { size: "小型", weight } });
  await expect(setModels(open(), "値上げ", [bill("軽い荷物", "")])).rejects.toThrow("is missing");
  await expect(setModels(open(), "値上げ", [bill("軽い荷物", "2"), bill("", "20")])).rejects.toThrow("no label");
  await run((one) => setModels(one, "値上げ", [bill("軽い荷物", "２ｋｇ")]));
  expect((await modelsOf(open(), "値上げ")).bills).toEqual([bill("軽い荷物", "2")]);
});

test("an edit of a notice's fields keeps the comparisons, and one of its day or its prices does not", async () => {
  const { files, open } = await shop();
  files[PARAMS] = files[PARAMS].replace("least: 500", "least: 550");
  let workspace = open();
  const amended = async () => (await amendmentsOf(workspace, revisionIn(workspace)))[0];
  function after(path, from, to) {
    files[path] = files[path].replace(from, to);
    workspace = workspace.followedBy(open().files, [path]);
    return amended();
  }
  const first = await amended();
  expect(await after(REVISION, "見直します", "改めます")).toBe(first);
  expect(revisionIn(workspace).reason).toContain("改めます");
  expect((await after(REVISION, "effective: 2099-04-01", "effective: 2099-05-01")).new.effective).toBe("2099-05-01");
  expect((await after(PARAMS, "550", "560")).comparison.parameters).toMatchObject([{ new: "560" }]);
});
