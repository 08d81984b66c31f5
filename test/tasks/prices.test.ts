import { expect, test } from "vitest";
import { checkWorkspace } from "../../src/check/check.ts";
import { priceConflicts, settlePrice } from "../../src/tasks/prices/conflicts.ts";
import { followPrices, oldCopies } from "../../src/tasks/prices/copies.ts";
import { formulasOf } from "../../src/tasks/prices/formulas.ts";
import { priceGrid, setPrices } from "../../src/tasks/prices/grid.ts";
import { saveFormula } from "../../src/tasks/prices/save-formula.ts";
import { addPrice, relabel, removeTerm } from "../../src/tasks/prices/terms.ts";
import { trial } from "../../src/tasks/prices/trial.ts";
import { release as released } from "../../src/tasks/release.ts";
import { amendmentsOf } from "../../src/timeline/amendment/amendment.ts";
import { BILL, PARAMS, PLACE, REVISION, shop } from "./shop.ts";

const least = (edition, typed) => ({ name: "least", key: "", edition, typed });
const rowOf = async (workspace, label, at = 0) =>
  (await priceGrid(workspace, PLACE)).rows.filter((row) => row.label === label)[at];

test("a typed price changes only its own figure, and stands beside the one in force", async () => {
  const { files, run, open } = await shop();
  const before = files[PARAMS];
  await run((one) => setPrices(one, PLACE, [least("東", "１，１００円")]));
  expect(files[PARAMS]).toBe(before.replace("least: 500", "least: 1100"));
  expect((await rowOf(open(), "最低料金")).cells).toEqual([
    { value: "1,100", before: "500", difference: "＋600（＋120.0%）" },
    { value: "450" },
  ]);
});

test("a band that editions share changes for one of them, and keeps its decimals", async () => {
  const { run, open } = await shop();
  const { key } = await rowOf(open(), "運賃", 1);
  await run((one) => setPrices(one, PLACE, [{ name: "rate", key, edition: "西", typed: "32" }]));
  expect((await rowOf(open(), "運賃", 1)).cells.map(({ value }) => value)).toEqual(["30.50", "32.00"]);
});

test("a block with one unreadable figure is refused by that figure, and a slipped digit is warned of", async () => {
  const { run, open } = await shop();
  await expect(setPrices(open(), PLACE, [least("東", "600"), least("西", "未定")])).rejects.toThrow(
    '"未定" is not a valid value for 最低料金（西）',
  );
  await run((one) => setPrices(one, PLACE, [least("東", "5500")]));
  expect((await priceGrid(open(), PLACE)).warnings[0].ja).toContain("約11倍");
});

test("a price is added, relabelled and removed, but not while something uses it", async () => {
  const { files, run, open } = await shop();
  const before = files[PARAMS];
  await run((one) => addPrice(one, PLACE, { label: "再配達料（夜間）", unit: "円／回", values: { 東: "200", 西: "" } }));
  const { name, unit, cells } = await rowOf(open(), "再配達料（夜間）");
  expect([name, unit, cells]).toEqual(["再配達料_夜間", "円/回", [{ value: "200", before: null }, undefined]]);
  await expect(relabel(open(), PLACE, name, "箱代")).rejects.toThrow("is taken");
  await expect(removeTerm(open(), PLACE, "least")).rejects.toThrow("used in the text");
  await run((one) => removeTerm(one, PLACE, name));
  expect(files[PARAMS]).toBe(before);
  await run((one) => relabel(one, PLACE, "least", "下限額"));
  expect(files["clauses/配送/params.yaml"]).toContain("label: 下限額");
});

test("a label that the released terms print changes in the draft alone", async () => {
  const { files, run } = await shop();
  await run((one) => relabel(one, PLACE, "box", "梱包料"));
  expect([files[PARAMS], files["clauses/配送/params.yaml"]].map((text) => text.includes("梱包料"))).toEqual([true, false]);
});

test("a formula that applied already gives both bills, is no amendment, and releases no edition by itself", async () => {
  const { files, run, open, release } = await shop();
  await run((one) => saveFormula(one, PLACE, BILL));
  await run((one) => setPrices(one, PLACE, [{ name: "box", key: "size=大型", edition: "東", typed: "350" }]));
  const { result } = await trial(open(), PLACE, { edition: "東", formula: "配送料", inputs: { size: "大型", weight: "１３" } });
  expect(result).toEqual({ value: "841", before: "791", difference: "＋50（＋6.3%）" });
  const amendments = await amendmentsOf(open(), open().revision("値上げ").value);
  expect(amendments.map(({ new: now, comparison }) => [now.edition, comparison.formulas])).toEqual([["東", []]]);
  await release("値上げ");
  expect(Object.keys(JSON.parse(files["clauses/配送/versions/2099-04-01.json"]).editions)).toEqual(["東"]);
  expect(await checkWorkspace(open())).toEqual([]);
});

test("a formula that uses a new price has no bill before, whatever is said of it", async () => {
  const { run, open } = await shop();
  await run((one) => addPrice(one, PLACE, { label: "保険料", unit: "円", values: { 東: "50", 西: "50" } }));
  await run((one) => saveFormula(one, PLACE, { ...BILL, cases: [{ name: "", is: "最低料金＋保険料" }] }));
  const { result, before } = await trial(open(), PLACE, { edition: "東", formula: "配送料", inputs: {} });
  expect([result, before.en]).toEqual([{ value: "550", before: null }, expect.stringContaining("lack this formula")]);
});

test("cases and a new input are listed as they were written, and saving them again changes nothing", async () => {
  const { files, run, open } = await shop();
  const cases = [
    { name: "", when: "個数≦3 かつ 大きさ＝「小型」", is: "箱代×個数" },
    { name: "", when: "個数＞3", is: "箱代×個数÷2" },
  ];
  await run((one) =>
    saveFormula(one, PLACE, {
      ...BILL,
      cases,
      otherwise: "最低料金",
      isExisting: false,
      newInputs: [{ label: "個数", unit: "個" }],
    }),
  );
  const [listed] = (await formulasOf(open(), PLACE)).formulas;
  expect(listed.cases.map(({ when, is }) => ({ name: "", when, is }))).toEqual(cases);
  expect([listed.inputs.map(({ label }) => label), listed.isChanged]).toEqual([["大きさ", "個数"], true]);
  expect((await saveFormula(open(), PLACE, listed)).changes).toEqual([]);
  expect(files[REVISION]).not.toContain("existing_formulas");
});

test.each([
  ["箱代×枚数", '"枚数" is not defined'],
  ["最大（箱代＋運賃、最低料金）", "write 段階（重さ、運賃）"],
  ["箱代＋", "Join the names"],
  ["配送料＋1", "depends on itself"],
  ["地域×2", "stands where a number is needed"],
])("the formula %s is refused", async (is, message) => {
  await expect(saveFormula((await shop()).open(), PLACE, { ...BILL, cases: [{ name: "", is }] })).rejects.toThrow(message);
});

test("a draft behind another revision's prices says so, and each conflict is settled by its side", async () => {
  const { files, run, open, release, draft } = await shop();
  const box = (typed) => ({ name: "box", key: "size=大型", edition: "西", typed });
  files["clauses/revisions/緊急.yaml"] = files[REVISION].replace("2099-04-01", "2099-03-01");
  await draft("緊急");
  await run((one) => setPrices(one, { ...PLACE, revision: "緊急" }, [least("東", "520"), box("310")]));
  await run((one) => setPrices(one, PLACE, [least("東", "550"), box("330")]));
  await release("緊急");
  expect((await priceGrid(open(), PLACE)).isBehind).toBe(true);
  await draft("値上げ", true);
  const conflicts = await priceConflicts(open(), PLACE);
  expect(conflicts.map(({ label, sides }) => [label, ...sides.map(({ text }) => text)])).toEqual([
    ["最低料金（東）", "550", "520"],
    ["箱代（西・大型）", "330", "310"],
  ]);
  for (const [side, conflict] of conflicts.entries()) await run((one) => settlePrice(one, PLACE, conflict, side));
  expect([(await rowOf(open(), "最低料金")).cells[0].before, (await rowOf(open(), "箱代", 1)).cells[1]]).toEqual([
    "520",
    { value: "310" },
  ]);
  await expect(settlePrice(open(), PLACE, conflicts[0], 0)).rejects.toThrow("no longer there");
});

test("another document's own copy of a changed price is reported, and follows on request", async () => {
  const { files, run, open } = await shop();
  const codes = async () => (await checkWorkspace(open())).map(({ code, file }) => `${code} ${file}`);
  await run((one) => setPrices(one, PLACE, [least("東", "550")]));
  const copies = await oldCopies(open(), PLACE);
  expect(copies).toMatchObject([{ document: "案内", name: "least", new: "550", isCertain: true }]);
  expect(await codes()).toEqual(["old-price clauses/案内/params.yaml"]);
  await run((one) => followPrices(one, "値上げ", copies));
  expect(files["clauses/案内/drafts/値上げ/params.yaml"]).toMatch(/value: 550.*value: 500/s);
  expect(await codes()).toEqual([]);
});

test("a banded rate that multiplies the whole quantity is pointed out", async () => {
  const { run, open } = await shop();
  await run((one) => saveFormula(one, PLACE, { ...BILL, cases: [{ name: "", is: "運賃×重さ" }] }));
  expect((await formulasOf(open(), PLACE)).formulas[0].unsummed).toEqual(["運賃"]);
});

test("a release of the revision's day that does not name it still ends the editing", async () => {
  const { files, open } = await shop();
  files["clauses/revisions/当初.yaml"] = files[REVISION].replace("2099-04-01", "2020-04-01");
  await expect(setPrices(open(), { ...PLACE, revision: "当初" }, [least("東", "600")])).rejects.toThrow("has been released");
});

test.each([
  [true, []],
  [false, ["配送料"]],
])("if a formula applied already (%s), the release reports as new %j", async (isExisting, labels) => {
  const { run, open } = await shop();
  await run((one) => setPrices(one, PLACE, [least("東", "550")]));
  await run((one) => saveFormula(one, PLACE, { ...BILL, isExisting }));
  const { editions } = await released(open(), { revision: "値上げ", dryRun: true, today: "2099-01-01" });
  expect([...new Set(editions[0].amendment.comparison.formulas.map(({ label }) => label))]).toEqual(labels);
});
