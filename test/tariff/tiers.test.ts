import { expect, test } from "vitest";
import { readParams } from "../../src/source/params.ts";
import { parseYaml } from "../../src/source/yaml.ts";
import { changesBetween, parameterFigures } from "../../src/tariff/changes.ts";
import { calculate } from "../../src/tariff/evaluate.ts";
import { matrixOf } from "../../src/tariff/matrix.ts";
import { showValue } from "../../src/tariff/show.ts";
import { withUnits } from "../../src/tariff/tariff.ts";
import { convertUnit } from "../../src/tariff/units.ts";

function read(rows, { is = "tiered(w, rate)", unit = "円/kg", more = "" } = {}) {
  const values = rows.map((row) => `{ w: ${row} }`).join(", ");
  const source = `parameters: { rate: { label: 単価, unit: ${unit}, show: 円銭, values: [${values}]${more} } }
inputs: { w: { label: 重量, unit: kg }, plan: { label: 区分, one_of: [甲, 乙] } }
formulas: { fee: { label: 料金, is: "${is}" } }`;
  const { tariffs, findings } = readParams(parseYaml(source, "params.yaml"));
  return { tariff: tariffs.get(""), codes: findings.map(({ code }) => code) };
}
const tableOf = (tariff) => matrixOf(tariff, "rate", tariff.parameters.rate, undefined, true).map((row) => row.join("|"));
const BANDS = ["0..10, value: 20.5", "10..30, value: 25", "30.., value: 30"];

test.each([
  [BANDS, ""],
  [["1..10, value: 20.5", "11..30, value: 25", "31.., value: 30"], ""],
  [["10<..30, value: 25", "..10, value: 20.5"], ", otherwise: 30"],
  [["０～１０, value: 20.5", "10〜30, value: 25"], ", otherwise: 30"],
])("the bands %j charge each share at its own rate", (rows, more) => {
  const { tariff, codes } = read(rows, { more });
  expect(codes).toEqual([]);
  const fees = ["0", "10", "10.5", "30", "31"].map((w) => calculate(tariff, "fee", { w }).value);
  expect(fees).toEqual(["0", "205", "217.5", "705", "735"]);
  expect(tableOf(tariff).slice(1).sort()).toEqual([
    "10kgをこえ30kgまでの1kgにつき|25円00銭",
    "30kgをこえる1kgにつき|30円00銭",
    "最初の10kgまでの1kgにつき|20円50銭",
  ]);
});

test("the steps show each band", () => {
  expect(calculate(read(BANDS).tariff, "fee", { w: "12" }).steps.at(-1)).toMatchObject({
    expression: "｛重量の各段階に単価を乗じた額の合計｝",
    substituted: "（10×20.5＋2×25）",
  });
});

test("another key chooses the bands, and a rate per another unit is converted", () => {
  const { tariff, codes } = read(["0..500, value: 100", "500.., plan: 甲, value: 200", "500.., plan: 乙, value: 300"], {
    unit: "円/t",
  });
  expect(codes).toEqual([]);
  expect(["甲", "乙"].map((plan) => calculate(tariff, "fee", { w: "1.5t", plan }).value)).toEqual(["250", "350"]);
});

test("bands that do not join, and a quantity outside them, are refused", () => {
  for (const next of ["15..", "8..", "20"]) expect(read(["0..10, value: 1", `${next}, value: 2`]).codes).toEqual(["bad-value"]);
  for (const w of ["11", "-1"]) expect(() => calculate(read(["0..10, value: 1"]).tariff, "fee", { w })).toThrow(/No band/);
});

test("a table has the units of its keys, and what applies otherwise", () => {
  const { tariff } = read(["0..10, value: 1", "10<..30, value: 2"], { is: "rate", more: ", otherwise: 3" });
  expect(tableOf(tariff)).toEqual(["重量|単価", "0kg～10kg|1円00銭", "10kg超30kg以下|2円00銭", "上記以外|3円00銭"]);
  expect(["10", "10.5", "31"].map((w) => calculate(tariff, "fee", { w }).value)).toEqual(["1", "2", "3"]);
});

test("円銭 always has its 銭", () => {
  const shown = ["1247", "0.5", "-0.05", "2.475"].map((value) => showValue({ show: "円銭" }, value));
  expect(shown).toEqual(["1,247円00銭", "0円50銭", "－0円05銭", "2円47銭5厘"]);
});

test.each([
  ["1.5", "千円", "円", "1500"],
  ["50", "銭/kg", "円/t", "500"],
  ["2", "割", "％", "20"],
  ["1.2", "MWh", "kwh", "1200"],
  ["3", "㎥", "リットル", "3000"],
  ["2", "千件", "件", "2000"],
  ["3", "回", "時間", undefined],
  ["1", "月", "日", undefined],
  ["1", "GB", "MB", undefined],
])("%s %s in %s is %s", (value, from, to, converted) => {
  expect(convertUnit(value, from, to)).toBe(converted);
});

test("a change of unit is converted or refused", () => {
  const per = (unit, value) => ({
    parameters: { p: { label: "単価", unit: `円/${unit}`, show: "円", value } },
    inputs: { t: { label: "量", unit } },
    formulas: { f: { label: "額", round: "1", rounding: "切り捨て", cases: [{ name: "", is: "p * t" }] } },
  });
  const [hourly, byMinute, byVisit] = [per("時間", "600"), per("分", "11"), per("回", "11")];
  const change = (now) => changesBetween(parameterFigures(hourly), parameterFigures(now))[0];
  expect(change(byMinute)).toMatchObject({ old: "10", new: "11", shown: { old: "600円/時間", new: "11円/分" } });
  expect(changesBetween(parameterFigures(per("時間", "500")), parameterFigures(byMinute))[0].incomparable).toBe(true);
  expect(change(byVisit).incomparable).toBe(true);
  expect(calculate(hourly, "f", withUnits(hourly, byMinute, { t: "20" })).value).toBe("200");
  expect(() => calculate(hourly, "f", withUnits(hourly, byVisit, { t: "20" }))).toThrow(/20回/);
});

test("nothing otherwise is a price above a quantity, but goes without saying in a list of choices", () => {
  const { tariff } = read(["0..10, value: 1"], { is: "rate", more: ", otherwise: 0" });
  expect(tableOf(tariff).at(-1)).toBe("上記以外|0円00銭");
  const rate = { ...tariff.parameters.rate, values: [{ key: { plan: ["甲"] }, value: "1" }] };
  expect(tableOf({ ...tariff, parameters: { rate } })).toEqual(["区分|単価", "甲|1円00銭"]);
});
