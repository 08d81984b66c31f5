import { expect, test } from "vitest";
import { PARAMS } from "../sheets.ts";
import { contentOf, folder, json, lines, yakkan } from "../support.ts";

test("a price sheet goes into params.yaml, and from there into the history and each row's bill", () => {
  const path = folder({
    "clauses/a/params.yaml": PARAMS,
    "clauses/a/terms.md": lines("## 第1条（料金）", "", "単価は{{rate}}円とします。"),
    "bad.csv": lines("名前,east,west", "rate,22,x"),
    "new.csv": lines("名前,east,west", "rate,22,30"),
    "rows.csv": lines("地区,適用日,箱,重量", "東,2025/3/31,10,2", "東,令和7年4月1日,10,2"),
  });
  yakkan(path, "release a --effective 2024-04-01");
  expect(yakkan(path, "params a --import bad.csv").status).toBe(2);
  expect(yakkan(path, "params a --import new.csv").stdout).toBe("east 単価 (rate): 20.50 → 22.00 円/kg\n");
  expect(contentOf(path, "clauses/a/params.yaml")).toBe(PARAMS.replace("20.50", "22.00"));
  yakkan(path, "release a --effective 2025-04-01");
  const rates = json(path, "params a --history").values.filter(({ name }) => name === "rate");
  expect(rates.map(({ edition, value, from, to }) => [edition, value, from, to])).toEqual([
    ["east", "20.50", "2024-04-01", "2025-03-31"],
    ["east", "22.00", "2025-04-01", null],
    ["west", "30.00", "2024-04-01", null],
  ]);
  expect(json(path, "calc a fee --inputs rows.csv").rows.map(({ value }) => value)).toEqual(["141", "144"]);
});
