// The price sheet has every edition's values side by side, for a pricing team to edit. exchange/price-sheet.ts reads it back.
//
//   名前   項目   区分     単位   east   west
//   fee    会費   個人     円     3000   2500

import { headingKey } from "./cells.ts";
import { type Figure, parameterFigures } from "./changes.ts";
import type { Tariff } from "./tariff.ts";

/** One value of a parameter, in each edition that has it. */
export interface PriceRow extends Pick<Figure, "name" | "label" | "unit"> {
  /** `scope` is the row's key in words. `key` is the same as `params` writes it for programs: plan=個人. */
  readonly scope: string;
  readonly key: string;
  readonly values: ReadonlyMap<string, string>;
}

/** We write the first heading of each list. The others are accepted too: those of one edition's sheet, and common names. */
export const PRICE_HEADINGS = {
  name: ["名前", "name"],
  label: ["項目", "label", "項目名", "表示名"],
  scope: ["区分", "key"],
  unit: ["単位", "unit"],
  value: ["値", "value"],
  kind: ["kind"],
  remark: ["備考", "メモ", "note", "notes", "remarks", "shown", "no", "no."],
} as const;

export const keyText = (key: Figure["key"] = {}): string =>
  Object.entries(key)
    .map((pair) => pair.join("="))
    .join(" ");

export function priceRows(tariffs: ReadonlyMap<string, Tariff>): PriceRow[] {
  const byName = new Map<string, Map<string, PriceRow & { readonly values: Map<string, string> }>>();
  for (const [edition, tariff] of tariffs)
    for (const { name, label, unit, scope = "", key, value } of parameterFigures(tariff)) {
      const rows = byName.get(name) ?? new Map();
      const id = JSON.stringify([keyText(key), !scope, unit]);
      const row = rows.get(id) ?? { name, label, unit, scope, key: keyText(key), values: new Map() };
      row.values.set(edition, value);
      byName.set(name, rows.set(id, row));
    }
  // If two keys read alike in words, they are written as keys instead.
  return [...byName.values()].flatMap((rows) =>
    Array.from(rows.values(), (row) =>
      [...rows.values()].some((other) => other.key !== row.key && headingKey(other.scope) === headingKey(row.scope))
        ? { ...row, scope: row.key }
        : row,
    ),
  );
}
