// A three-area tariff, and sheets of customers of whom no two have the same inputs.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as XLSX from "xlsx";

const PARAMS = `editions:
  east: { area: 東, p1: 31.00, p2: 37.40, p3: 39.99 }
  west: { area: 西, p1: 30.82, p2: 37.37, p3: 39.82 }
  north: { area: 北, p1: 22.40, p2: 26.67, p3: 28.12 }
parameters:
  area: { label: エリア, type: text }
  p1: { label: 第1段階料金, unit: 円/kWh }
  p2: { label: 第2段階料金, unit: 円/kWh }
  p3: { label: 第3段階料金, unit: 円/kWh }
  basic:
    label: 基本料金
    unit: 円
    values: [{ amp: 20, value: 663.50 }, { amp: 30, value: 995.25 }, { amp: 40, value: 1327.00 }, { amp: 60, value: 1990.50 }]
inputs:
  amp: { label: 契約電流, unit: A, one_of: [20, 30, 40, 60] }
  kwh: { label: 使用量, unit: kWh }
formulas:
  fixed:
    label: 基本料金額
    cases: { zero: { when: kwh <= 0, is: basic / 2 }, used: { when: kwh > 0, is: basic } }
  energy: { label: 従量料金, is: "min(kwh, 120) * p1 + max(min(kwh, 300) - 120, 0) * p2 + max(kwh - 300, 0) * p3" }
  levy: { label: 賦課金, round: 1, rounding: 切り捨て, is: kwh * 3.98 }
  bill: { label: 料金, unit: 円, round: 1, rounding: 切り捨て, is: fixed + energy + levy }
`;

/** Makes the workspace at `root`, with customers.csv and customers.xlsx in it. */
export function customerWorkspace(root, count) {
  mkdirSync(join(root, "clauses/supply"), { recursive: true });
  writeFileSync(join(root, "clauses/supply/params.yaml"), PARAMS);
  writeFileSync(join(root, "clauses/supply/terms.md"), "## 第1条（料金）\n\n{{table basic}}\n");
  const rows = [
    ["お客さま番号", "氏名", "エリア", "契約電流", "使用量"],
    ...Array.from({ length: count }, (_, at) => [
      String(at).padStart(8, "0"),
      `架空 太郎${at}`,
      "東西北"[at % 3],
      [20, 30, 40, 60][at % 4],
      at / 100,
    ]),
  ];
  writeFileSync(join(root, "customers.csv"), rows.join("\n"));
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(rows, { dense: true }));
  writeFileSync(join(root, "customers.xlsx"), XLSX.write(book, { type: "buffer", bookSST: true, compression: true }));
  return root;
}
