import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { strFromU8 } from "fflate";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { settle } from "../../../src/web/worker/terms/release.ts";
import { carryOut } from "../../../src/web/worker/terms/session.ts";
import { MOST_SAVES } from "../../../src/web/worker/terms/store/history.ts";
import { openFolder, refresh, restoreSave, savesOf } from "../../../src/web/worker/terms/store.ts";
import { PARAMS, revisionOf, run, runAll, TERMS } from "../../cli/in-process.ts";
import { contentOf, edit, filesIn, folder, git, put } from "../../support.ts";
import { standIn } from "../stand-in.ts";

beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"], now: new Date("2030-05-01T09:00") }));
afterEach(() => vi.useRealTimers());
const wait = (minutes) => vi.setSystemTime(Date.now() + minutes * 60_000);

const DRAFT = "clauses/a/drafts/apr/terms.md";
const REVISION = "clauses/revisions/apr.yaml";
const replace = (what, path, from, to) =>
  carryOut(what, ({ files }) => ({ changes: [{ path, content: strFromU8(files.read(path)).replace(from, to) }] }));
const listed = async () =>
  (await savesOf("apr")).map(({ time, what, isCurrent }) => `${time.slice(11)} ${what}${isCurrent ? " *" : ""}`);
const goBack = async (at) => restoreSave("apr", (await savesOf("apr")).at(at).id, "戻す");

async function opened() {
  const path = folder({
    "clauses/a/terms.md": `${TERMS}\n## 附則\n\nこの規約は、{{effective}}から実施します。\n`,
    "clauses/a/params.yaml": PARAMS,
    [REVISION]: revisionOf("2099-04-01"),
    "clauses/revisions/feb.yaml": revisionOf("2099-02-01"),
  });
  await runAll(path, "release a --effective 2098-04-01", "draft apr", "draft feb");
  await openFolder(standIn(path));
  return path;
}

test("typing makes one save every few minutes, and a large edit or another kind of edit makes its own", async () => {
  await opened();
  for (const days of [15, 16, 17, 18]) {
    await replace("条文の編集", DRAFT, `${days}日前`, `${days + 1}日前`);
    wait(1);
  }
  await replace("条文の編集", DRAFT, "紛争は", "あ".repeat(200));
  await replace("料金の変更", "clauses/a/drafts/apr/params.yaml", "1200", "1300");
  await replace("ほかの改定", "clauses/a/drafts/feb/terms.md", "15日前", "40日前");
  expect(await listed()).toEqual([
    "09:04 料金の変更 *",
    "09:04 条文の編集",
    "09:03 条文の編集",
    "09:02 条文の編集",
    "09:00 編集する前",
  ]);
});

test("restoring brings back the text, prices, notice and retouches together, and can itself be undone", async () => {
  const path = await opened();
  const own = () => Object.entries(filesIn(path)).filter(([name]) => !name.startsWith(".yakkan"));
  const retouch = (content) => ({ path: "clauses/revisions/apr.json", content });
  await carryOut("手直し", () => ({
    changes: [retouch("1"), { path: REVISION, content: `${revisionOf("2099-04-01")}retouch: apr.json\n` }],
  }));
  const first = own();
  await replace("条文の編集", DRAFT, "15日前", "30日前");
  await replace("お知らせの編集", REVISION, "運用", "料金");
  await carryOut("手直し", () => ({ changes: [retouch("2"), { path: "clauses/a/drafts/apr/params.yaml", content: undefined }] }));
  const last = own();
  await goBack(-2);
  expect(own()).toEqual(first);
  await goBack(1);
  expect(own()).toEqual(last);
});

test("an edit from outside is kept before the page saves over it, and git sees no history", async () => {
  const path = await opened();
  await replace("条文の編集", DRAFT, "15日前", "30日前");
  edit(path, DRAFT, "30日前", "45日前");
  await goBack(-1);
  expect((await listed()).slice(0, 2)).toEqual(["09:00 戻す *", "09:00 この画面の外での変更"]);
  await goBack(1);
  expect(contentOf(path, DRAFT)).toContain("45日前");
  git(path, "init", "-q");
  expect(git(path, "status", "--short")).toBe("?? clauses/\n");
});

test("a draft that goes back to before an update does not undo the release that it had taken in", async () => {
  const path = await opened();
  await replace("条文の編集", DRAFT, "15日前", "30日前");
  edit(path, "clauses/a/drafts/feb/terms.md", "東京", "大阪");
  await runAll(path, "release --revision feb", "draft apr --update");
  await goBack(0);
  await runAll(path, "release --revision apr");
  expect((await run(path, "show a@2099-04-01")).stdout).toMatch(/30日前.*大阪/s);
});

test("a postponement that customers know of stays, and an undone Word file can be merged again", async () => {
  const path = await opened();
  await replace("条文の編集", DRAFT, "15日前", "30日前");
  await runAll(path, "postpone apr --to 2099-06-01");
  put(path, { "clauses/a/merged.txt": "1a a@feb\n2b a@apr\n" });
  expect((await goBack(-1)).messages).toEqual(["実施日は告知済みのため、いまのままにしました。"]);
  expect([contentOf(path, REVISION), contentOf(path, "clauses/a/merged.txt")]).toEqual([revisionOf("2099-06-01"), "1a a@feb\n"]);
  expect(contentOf(path, DRAFT)).toContain("15日前");
});

test("a save is not restored after a release or a rename, or from a damaged copy", async () => {
  const path = await opened();
  await replace("条文の編集", DRAFT, "15日前", "30日前");
  const { id } = (await savesOf("apr")).at(-1);
  await runAll(path, "rename a fee monthly");
  await expect(restoreSave("apr", id, "戻す")).rejects.toThrow(/renamed since/);
  await runAll(path, "release --revision apr");
  await refresh();
  await expect(restoreSave("apr", id, "戻す")).rejects.toThrow(/has been released/);
  const history = join(path, ".yakkan/history");
  for (const name of readdirSync(history).filter((one) => one.length === 64)) rmSync(join(history, name));
  await expect(restoreSave("apr", id, "戻す")).rejects.toThrow(/no longer kept/);
});

test("a release is refused if the draft has changed on the disk since it was read, but not if another has", async () => {
  const path = await opened();
  await replace("条文の編集", DRAFT, "15日前", "30日前");
  edit(path, DRAFT, "30日前", "45日前");
  await expect(settle("apr", undefined, "2030-05-01")).rejects.toThrow(/no longer do what was shown/);
  edit(path, "clauses/a/drafts/feb/terms.md", "東京", "大阪");
  await settle("apr", undefined, "2030-05-01");
  expect(contentOf(path, "clauses/a/versions/2099-04-01.json")).toContain("45日前");
});

test("the history is bounded: it keeps the first, the latest and those far apart", async () => {
  const path = await opened();
  for (let count = 0; count < MOST_SAVES + 10; count++) {
    wait(count < 3 ? 60 : 1);
    await replace(`編集 ${count}`, DRAFT, /\d+日前/, `${count + 20}日前`);
  }
  const names = (await savesOf("apr")).map(({ what }) => what);
  expect([names.length, names[0], ...names.slice(-3)]).toEqual([MOST_SAVES, "編集 69", "編集 1", "編集 0", "編集する前"]);
  // Beside the texts there are the list, .gitignore, and the three files that all the saves share.
  expect(readdirSync(join(path, ".yakkan/history")).length).toBe(MOST_SAVES + 5);
});
