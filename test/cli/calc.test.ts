import iconv from "iconv-lite";
import { expect, test } from "vitest";
import * as XLSX from "xlsx";
import published from "../fixtures/unit-prices.json" with { type: "json" };
import { contentOf, json, lines, root, starter, yakkan } from "../support.ts";

/** The example whose formula has the shape of a published row, and the row's figures under that example's names. */
function commandFor({ kind, fuel_prices: fuels, coefficients, average_price: average, base_price: base, base_unit: unit, cap }) {
  if (kind === "market")
    return `business market_unit_price market_scope=適用 market_price=${average} market_base_price=${base} market_rate=${unit}`;
  if (kind === "island")
    return `business island_unit_price island_scope=適用 island_price=${average} island_base_price=${base} island_base_unit=${unit} island_cap=${cap}`;
  const price = fuels
    ? ["crude", "lng", "coal", "alpha", "beta", "gamma"].map((name, at) => `${name}=${[...fuels, ...coefficients][at]}`).join(" ")
    : `average_price=${average}`;
  return `standard/kanto@${cap ? "2022-10-31" : "2022-11-01"} fuel_unit_price ${price} base_price=${base} base_unit=${unit}${cap ? ` cap=${cap}` : ""}`;
}

test.each(published)("the published unit price of $case, $contract is $published", (row) => {
  const { value, steps } = json(root, `calc ${commandFor(row)}`);
  expect(value).toBe(row.published);
  expect(steps.map((step) => step.value)).toContain(row.average_price);
});

test.each([
  ["menu/tohoku@2022-02-01 fuel_unit_price average_price=39700", "1.83"],
  ["menu/hokuriku@2022-04-30 fuel_unit_price average_price=36600", "1.77"],
  ["menu/hokuriku@2022-05-01 fuel_unit_price average_price=36600", "2.37"],
  ["menu/tohoku fuel_unit_price average_price=31400", "0.00"],
  ["business adjustment_unit_price area=東北 rider=附則22 voltage=低圧 month=2024-10 average_price=39700", "-2.17"],
  ["business adjustment_unit_price area=東北 rider=附則22 voltage=低圧 month=2024-12 average_price=39700", "1.83"],
])("calc %s gives %s", (command, value) => {
  expect(json(root, `calc ${command}`).value).toBe(value);
});

test.each([
  ["standard/kanto load_factor usage=1 contract_power=0 days=30", /Division by zero in load_factor/],
  ["menu/tohoku fuel_unit_price", /input crude .* is missing/],
  ["menu/tohoku@2000-01-01 fuel_unit_price", /before the first release of menu\/tohoku, 2021-04-01/],
  ["menu/tohoku fuel_unit_price average_price=abc", /"abc" is not a valid value/],
  ["menu/tohok fuel_unit_price", /Did you mean "tohoku"/],
  ["mneu/tohoku fuel_unit_price", /Did you mean "menu"/],
  ["../x fuel_unit_price", /not a valid version name/],
])("calc %s is refused", (command, message) => {
  expect(yakkan(root, `calc ${command}`)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

const SHEET = [["4月の利用実績"], [], ["会員", "利用時間（時間）"], ["山田", "１０"], [], ["佐藤", "1,200"]];

function workbook() {
  const book = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(SHEET));
  return XLSX.write(book, { type: "buffer" });
}

test.each([
  ["usage.csv", iconv.encode(SHEET.map((row) => row.map((cell) => `"${cell}"`).join(",")).join("\r\n"), "cp932")],
  ["usage.xlsx", workbook()],
])("computes each row of %s as people save it", (name, content) => {
  const path = starter({ [name]: content });
  expect(json(path, `calc terms monthly_fee --inputs ${name}`).rows.map((row) => row.value)).toEqual(["8500", "663000"]);
  yakkan(path, `calc terms monthly_fee --inputs ${name} -o fees.csv`);
  expect(contentOf(path, "fees.csv")).toContain("山田,１０,8500");
});

test("names every bad row", () => {
  const path = starter({ "usage.csv": lines("hours", "x", "1", "y") });
  expect(yakkan(path, "calc terms monthly_fee --inputs usage.csv").stderr).toMatch(/^usage.csv:2: .*\nusage.csv:4: /);
});
