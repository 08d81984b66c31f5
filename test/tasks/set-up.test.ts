// From master files to revisions, as a front end without files to edit does it.

import { expect, test } from "vitest";
import { diskFiles } from "../../src/cli/files.ts";
import { nameMadeOf } from "../../src/source/names.ts";
import { findingsIn } from "../../src/tasks/check.ts";
import { correct, correctionsOf, slipsIn } from "../../src/tasks/correct.ts";
import { listDocuments, listRevisions } from "../../src/tasks/overview.ts";
import { release } from "../../src/tasks/release.ts";
import { postpone } from "../../src/tasks/revision.ts";
import { guessDocuments, setUp } from "../../src/tasks/set-up.ts";
import { withHouseStyle, withSettings } from "../../src/tasks/settings.ts";
import { addToRevision, discardRevision, startRevision } from "../../src/tasks/start-revision.ts";
import { keptRevisions } from "../../src/workspace/kept-revision.ts";
import { afterChanges } from "../../src/workspace/workspace.ts";
import { lines, root, workspaceOf } from "../support.ts";

const packaged = diskFiles(root);
const today = "2030-01-15";
const file = (name, ...texts) => ({ name, content: Buffer.from(lines(...texts)) });
const gym = (name, shop, fee, ...closing) =>
  file(
    name,
    `架空ジム会員規約［${shop}］`,
    "第1条（会費）",
    `月会費は、${fee}とします。`,
    "第2条（退会）",
    "会員は、前月の15日までに申し出て、退会できます。退会した月の会費は、お返ししません。",
    "附則",
    ...(closing.length ? closing : ["この規約は、2029年4月1日から実施します。"]),
  );
const MASTERS = [
  gym("会員規約_東（最新）.txt", "東店", "8,000円"),
  file("駐車場.txt", "架空駐車場規則", "第1条（駐車）", "車両は、係員の指示する区画に止めてください。"),
  gym("会員規約_西（最新）.txt", "西店", "7,000円"),
];
const [GYM, PARKING] = ["架空ジム会員規約", "架空駐車場規則"];
const textOf = (workspace, path) => Buffer.from(workspace.files.read(path)).toString();
const after = async (workspace, task) => afterChanges(workspace, (await task(workspace)).changes);
const edited = (workspace, path, from, to) =>
  afterChanges(workspace, [{ path, content: textOf(workspace, path).replace(from, to) }]);

async function started(masters = MASTERS, fields = {}) {
  const documents = (await guessDocuments(workspaceOf({}), masters)).map((one) => ({ ...one, bindsDay: true, ...fields }));
  return after(workspaceOf({}), (empty) => setUp(empty, { company: "架空ジム株式会社", documents, today }));
}
const REVISION = {
  title: "会費改定のお知らせ",
  announced: "2030-01-10",
  effective: "2030-04-01",
  documents: [`${GYM}/東`],
  reason: "",
};
const drafted = async () => after(await started(), (workspace) => startRevision(workspace, REVISION));
async function released() {
  const workspace = edited(await drafted(), `clauses/${GYM}/drafts/会費改定/params.yaml`, "8000", "8800");
  return after(workspace, (now) => release(now, { revision: "会費改定", today }));
}

test("files that are nearly the same are guessed to be editions, named by what tells them apart", async () => {
  const guessed = async (apart) =>
    (await guessDocuments(workspaceOf({}), MASTERS, apart)).map((one) => [
      one.name,
      one.effective,
      one.masters.map((master) => master.edition),
    ]);
  expect(await guessed()).toEqual([
    [GYM, "2029-04-01", ["東", "西"]],
    [PARKING, "2029-04-01", ["駐車場"]],
  ]);
  expect((await guessed([MASTERS[2].name])).map(([name]) => name)).toEqual([GYM, `${GYM}-2`, PARKING]);
});

test.each([
  ["料金改定（春）", [], "料金改定-春"],
  ["../a/b", [], "a-b"],
  ["Fees", ["fees"], "Fees-2"],
  ["2030年4月1日", [], "改定"],
  ["con", [], "改定"],
  ["★", [], "改定"],
])("the words %s, beside %j, make the name %s", (words, taken, name) => {
  expect(nameMadeOf(words, taken, "改定")).toBe(name);
});

test("setting up imports, renames and releases, and leaves nothing for the check to find", async () => {
  const workspace = await started(MASTERS, { labels: { 月会費: "会費（月額）" } });
  expect(workspace.params(GYM).tariffs.get("西").parameters.会費_月額).toMatchObject({ label: "会費（月額）", value: "7000" });
  expect(textOf(workspace, "yakkan.yaml")).toBe("company: 架空ジム株式会社\n");
  expect(workspace.files.list(`clauses/${GYM}/versions`)).toEqual(["2029-04-01.json"]);
  expect(await findingsIn(workspace, packaged)).toEqual([]);
  await expect(setUp(workspace, { documents: [{ name: GYM, masters: [], effective: today }], today })).rejects.toThrow("already");
});

test.each([
  [["この規約は、2029年4月1日から実施します。"], "この規約は、{{effective}}から実施します。"],
  [["この規約は、令和11年4月1日より施行する。"], "この規約は、{{effective show=和暦}}より施行する。"],
  [["2029年4月1日制定"], "2029年4月1日制定"],
  [["この規約は、２０２９年４月１日から実施します。"], "２０２９年４月１日から実施"],
  [["この規約は、2020年4月1日から実施します。", "この改定は、2029年4月1日から実施します。"], "この改定は、2029年4月1日から"],
])("the day in %j is bound only if it is the version's own and prints the same", async (closing, wanted) => {
  expect(textOf(await started([gym("a.txt", "本店", "8,000円", ...closing)]), `clauses/${GYM}/terms.md`)).toContain(wanted);
});

test("a revision starts with its draft, gains documents, and can be discarded without a trace", async () => {
  const workspace = await after(await drafted(), (now) => addToRevision(now, "会費改定", [GYM, PARKING]));
  expect(workspace.revision("会費改定").value.documents).toEqual([GYM, PARKING]);
  expect([workspace.editions(GYM, "会費改定"), workspace.drafts(PARKING)]).toEqual([["東", "西"], ["会費改定"]]);
  expect(await listRevisions(workspace, today, await findingsIn(workspace, packaged))).toMatchObject([
    { stage: "unedited", findings: [] },
  ]);
  expect((await startRevision(workspace, REVISION)).name).toBe("会費改定-2");
  const discarded = await after(workspace, (now) => discardRevision(now, "会費改定"));
  expect([discarded.revisionNames(), discarded.drafts(GYM), discarded.drafts(PARKING)]).toEqual([[], [], []]);
});

test.each([
  [{ effective: "2029-03-01" }, "no release before"],
  [{ effective: "2029-04-01" }, "Give another date"],
  [{ documents: [] }, "needs a title and a document"],
])("a revision with %j is refused", async (fields, message) => {
  await expect(startRevision(await started(), { ...REVISION, ...fields })).rejects.toThrow(message);
});

test("a released revision is listed, is not discarded, and has no second notice if customers were never told", async () => {
  const workspace = await released();
  expect((await listDocuments(workspace))[0].editions.map(({ versions }) => versions.map(({ revision }) => revision))).toEqual([
    [undefined, "会費改定"],
    [undefined],
  ]);
  expect(await listRevisions(workspace, "2030-04-01", [])).toMatchObject([{ stage: "in-force", isReleased: true }]);
  await expect(discardRevision(workspace, "会費改定")).rejects.toThrow("has been released");
  for (const isUntold of [true, false]) {
    const moved = await after(workspace, (now) =>
      postpone(now, packaged, { revision: "会費改定", to: "2030-05-01", today, isUntold }),
    );
    expect(keptRevisions(moved, "会費改定")).toHaveLength(isUntold ? 0 : 1);
  }
});

test("edits of the working text are listed until a revision takes them", async () => {
  const workspace = edited(await started(), `clauses/${PARKING}/terms.md`, "係員", "管理人");
  const edits = async (now) => (await listDocuments(now))[1].editions[0].edits;
  expect(await edits(workspace)).toEqual(["第1条（駐車）"]);
  expect(
    await edits(await after(workspace, (now) => startRevision(now, { ...REVISION, documents: [PARKING], ofWorkingText: true }))),
  ).toBeUndefined();
});

test("a slip is traced to its first release, and its correction names only the editions that have it", async () => {
  const workspace = await released();
  const slips = await slipsIn(workspace, { document: GYM, editions: ["東", "西"], date: "2030-04-01" }, "15日");
  expect(slips).toMatchObject([{ place: "第2条", editions: ["東", "西"], since: "2029-04-01" }]);
  const erratum = { version: `${GYM}@2029-04-01`, wrong: "西店", right: "西店舗", reason: "誤記", today };
  const corrected = await after(workspace, (now) => correct(now, erratum));
  expect(await correctionsOf(corrected, GYM)).toMatchObject([[{ editions: ["西"], right: "西店舗" }]]);
  expect((await correct(corrected, erratum)).changes).toEqual([]);
});

test("settings are edited in place, and a value that is not valid is refused", () => {
  const workspace = workspaceOf({ "yakkan.yaml": lines("# 共通", "company: 旧社名 # 登記", "published: 店頭") });
  expect(withSettings(workspace, { company: "架空: 新社名", published: undefined })[0].content).toBe(
    lines("# 共通", 'company: "架空: 新社名" # 登記'),
  );
  expect(() => withSettings(workspace, { notice_days: "ひと月" })).toThrow("notice_days");
});

test("a house style is copied into the workspace, and can be left as it is or taken off", async () => {
  const house = file("自社 書式.docx", "書式");
  const styled = await after(workspaceOf({}), (one) => setUp(one, { house, documents: [], today }));
  expect(textOf(styled, styled.settings().value.reference_doc)).toBe(house.content.toString());
  expect(withHouseStyle(styled, {})).toEqual([]);
  expect(afterChanges(styled, withHouseStyle(styled, {}, null)).settings().value.reference_doc).toBeUndefined();
});

test("an amount by which something moves is not labelled as its threshold", async () => {
  const master = file(
    "規約.txt",
    "架空商店規約",
    "第1条（割引）",
    "割引は、購入額が5,000円を超えるときに行います。",
    "第2条（付与）",
    "ポイントは、購入額が1,000円増えるごとに付与します。",
  );
  const documents = (await guessDocuments(workspaceOf({}), [master])).map((one) => ({ ...one, effective: today }));
  const made = await after(workspaceOf({}), (one) => setUp(one, { documents, today }));
  const [{ parameters }] = made.params("架空商店規約").tariffs.values();
  expect(Object.values(parameters).map(({ label }) => label)).toEqual(["購入額の基準", "購入額の変動幅"]);
});
