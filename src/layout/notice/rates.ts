// The table of the prices that change: 現行, 改定後, 差額.

import { item } from "../../document/document.ts";
import { isMoney } from "../../japanese/amounts.ts";
import { DECIMAL } from "../../japanese/decimals.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import { exact, placesOf, round, stepOf, subtract } from "../../tariff/exact.ts";
import { showWithUnit } from "../../tariff/show.ts";
import { own } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { type Grid, type GridCell, type Node, paragraph } from "../page.ts";
import { groupBy } from "./grouping.ts";
import { nameOfSome } from "./subjects.ts";

/** 500円, 23銭2厘, 円/時間 */
/** Editions with no more rows each than this share one table. */
const SHORT_TABLE = 3;

export function isPrice({ unit = "", old, new: now, shown }: ValueChange): boolean {
  return DECIMAL.test(now ?? old ?? "") && isMoney(`${unit}${shown.old}${shown.new}`);
}

/** With as many places as the longer of the two has. */
export function minus(after: string, before: string): string {
  return round(subtract(exact(after), exact(before)), stepOf(Math.max(placesOf(before), placesOf(after))));
}

export const withSign = (decimal: string, shown: string): string => (Number(decimal) > 0 ? "＋" : "") + shown;

/** In the new unit. There is none without both values, or if the old unit does not convert. */
export function differenceOf({ old, new: now, incomparable }: ValueChange): string | undefined {
  return old === null || now === null || incomparable || !DECIMAL.test(old) || !DECIMAL.test(now) ? undefined : minus(now, old);
}

/** The first `merging` columns say a name once for the rows that repeat it. Those from `figures` on are set to the right. */
export function groupedGrid(rows: readonly (readonly string[])[], merging: number, figures: number): Grid {
  const repeats = (r: number, c: number): boolean =>
    r > 1 &&
    c < merging &&
    item(rows, r)
      .slice(0, c + 1)
      .every((text, k) => text === rows[r - 1]?.[k]);
  const cellOf = (text: string, r: number, c: number): GridCell => {
    if (r === 0) return { spans: [{ text }], header: true };
    return repeats(r, c) ? { spans: [], merged: "above" } : { spans: [{ text }], align: c < figures ? undefined : "right" };
  };
  return { type: "grid", rows: rows.map((row, r) => row.map((text, c) => cellOf(text, r, c))), indent: 1 };
}

function rowsOf({ new: now, comparison }: Amendment, except: string | undefined): string[][] {
  const changes = comparison.parameters.filter((change) => isPrice(change) && change.name !== except);
  return [...groupBy(changes, ({ name }) => name).values()].flat().map((change) => {
    const { name, label, unit, scope = "", shown } = change;
    const [difference, term] = [differenceOf(change), own(now.tariff.parameters, name)];
    const [formerPer, per] = [change.oldUnit ?? unit, unit].map((one) => one?.split("/")[1]);
    const unsaid = (text: string | null, of: string | undefined): string => (of && !text?.includes(of) ? of : "");
    const figure = (text: string, of: string | undefined): string =>
      formerPer !== per && unsaid(text, of) ? `${text}/${of}` : text;
    const basis = formerPer === per ? unsaid(`${shown.new ?? shown.old}${scope.endsWith("につき") ? per : ""}`, per) : "";
    return [
      basis ? `${label}（${/^\d/.test(basis) ? "" : 1}${basis}につき）` : label,
      scope,
      shown.old === null ? "―" : figure(shown.old, formerPer),
      shown.new === null ? "廃止" : figure(shown.new, per),
      difference !== undefined && term ? figure(withSign(difference, showWithUnit(term, difference)), per) : "―",
    ];
  });
}

function tableOf(header: readonly string[], rows: readonly (readonly string[])[]): Grid {
  const used = header.map((_, c) => rows.some((row) => row[c] && row[c] !== "―") || header[c] === "現行");
  const kept = [header, ...rows].map((row) => row.filter((_, c) => used[c]));
  return groupedGrid(kept, item(kept, 0).indexOf("項目") + 1, item(kept, 0).indexOf("現行"));
}

/** Editions with the same prices share their rows. `except` is a parameter that the notice tells of in another way. */
export function rateTables(amendments: readonly Amendment[], except?: string): Node[] {
  const header = ["項目", "区分", "現行", "改定後", "差額"];
  const tables = [...groupBy(amendments, (amendment) => JSON.stringify(rowsOf(amendment, except))).values()]
    .map((some) => ({ name: nameOfSome(some, amendments), rows: rowsOf(item(some, 0), except) }))
    .filter(({ rows }) => rows.length);
  if (tables.length > 1 && tables.every(({ rows }) => rows.length <= SHORT_TABLE))
    return [
      tableOf(
        ["対象", ...header],
        tables.flatMap(({ name, rows }) => rows.map((row) => [name, ...row])),
      ),
    ];
  return tables.flatMap(({ name, rows }) => [
    ...(name ? [paragraph(name, "subheading", { indent: 1 })] : []),
    tableOf(header, rows),
  ]);
}
