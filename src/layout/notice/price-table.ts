// The table of prices in a notice, which a template prints as {{rates}}. To add a column, add a line to COLUMNS.
//
//   | 項目     | 区分 | 現行    | 改定後  | 差額    |
//   | 基本料金 | 平日 | 3,000円 | 3,300円 | ＋300円 |

import type { Which } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import { showWithUnit } from "../../tariff/show.ts";
import { own, type Parameter } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { nameOfEditions } from "../edition-names.ts";
import { type ColumnOf, gridFromColumns } from "../grid-from-columns.ts";
import { type Node, paragraph } from "../page.ts";
import { differenceOf, isPrice, withSign } from "../price-differences.ts";

/** One row of the table. */
interface Price extends ValueChange {
  /** The parameter in the new version. It is undefined if the price is abolished. */
  readonly parameter?: Parameter;
  /** The names of the editions that have this price. It is set only when several editions share one table. */
  readonly editions?: string;
}

const COLUMNS: readonly ColumnOf<Price>[] = [
  { heading: "対象", kind: "group", cell: (price) => price.editions },
  { heading: "項目", kind: "group", cell: nameOfPrice },
  { heading: "区分", kind: "text", cell: (price) => price.scope ?? "" },
  { heading: "現行", kind: "figure", cell: (price) => withChangedUnit(price, price.shown.old, "old") ?? "―" },
  { heading: "改定後", kind: "figure", cell: (price) => withChangedUnit(price, price.shown.new, "new") ?? "廃止" },
  { heading: "差額", kind: "figure", cell: (price) => withChangedUnit(price, shownDifference(price), "new") },
];

/** If no edition has more rows than this, all the editions share one table. */
const SHORT_TABLE = 3;

/** The unit that a price is for: the 時間 of 円/時間. */
const perUnit = ({ unit, oldUnit }: Price, which: Which): string | undefined =>
  (which === "old" ? (oldUnit ?? unit) : unit)?.split("/")[1];

/** Adds the unit to the name, as in 利用料（1時間につき）, unless the unit changes or the row already mentions it. */
function nameOfPrice(price: Price): string {
  const [{ label, scope, shown }, per] = [price, perUnit(price, "new")];
  const isNeeded = per && per === perUnit(price, "old") && !scope?.endsWith("につき") && !(shown.new ?? shown.old)?.includes(per);
  return isNeeded ? withQualifier(label, `${/^\d/.test(per) ? "" : 1}${per}につき`) : label;
}

/** If the unit changes with the price, each figure states its own unit: 500円/時間. */
function withChangedUnit(price: Price, figure: string | null, which: Which): string | undefined {
  if (figure === null) return undefined;
  const per = perUnit(price, which);
  return per && perUnit(price, "old") !== perUnit(price, "new") && !figure.includes(per) ? `${figure}/${per}` : figure;
}

function shownDifference(price: Price): string | null {
  const difference = differenceOf(price);
  return difference !== undefined && price.parameter ? withSign(difference, showWithUnit(price.parameter, difference)) : null;
}

/** Editions with the same prices share their rows. `except` names a parameter that the notice presents in another way. */
export function priceTables(amendments: readonly Amendment[], except?: string): Node[] {
  const pricesOf = ({ new: { tariff }, comparison }: Amendment): Price[] =>
    groupsOf(comparison.parameters.filter(isPrice), ({ name }) => name)
      .flat()
      .filter(({ name }) => name !== except)
      .map((change) => ({ ...change, parameter: own(tariff.parameters, change.name) }));
  const printed = (amendment: Amendment): string =>
    JSON.stringify(pricesOf(amendment).map((price) => COLUMNS.map(({ cell }) => cell(price))));
  const tables = groupsOf(amendments, printed)
    .map((some) => ({ editions: nameOfEditions(some, amendments), prices: pricesOf(item(some, 0)) }))
    .filter(({ prices }) => prices.length);
  if (tables.length > 1 && tables.every(({ prices }) => prices.length <= SHORT_TABLE)) {
    const all = tables.flatMap(({ editions, prices }) => prices.map((price) => ({ ...price, editions })));
    return [gridFromColumns(all, COLUMNS, 1)];
  }
  return tables.flatMap(({ editions, prices }) => [
    ...(editions ? [paragraph(editions, "subheading", { indent: 1 })] : []),
    gridFromColumns(prices, COLUMNS, 1),
  ]);
}
