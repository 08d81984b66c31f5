// The table of prices in a notice, which a template prints as {{rates}}. To add a column, add a line to COLUMNS.
//
//   | 項目     | 区分 | 現行    | 改定後  | 差額    |
//   | 基本料金 | 平日 | 3,000円 | 3,300円 | ＋300円 |

import type { Which } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { persIn, taxesIn } from "../../japanese/charges.ts";
import { splitQualifier } from "../../japanese/qualifiers.ts";
import { type Figure, parameterFigures, type ValueChange } from "../../tariff/changes.ts";
import { showWithUnit } from "../../tariff/show.ts";
import { own, type Parameter } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { nameOfEditions } from "../edition-names.ts";
import { type ColumnOf, gridFromColumns } from "../grid-from-columns.ts";
import { type Grid, type GridCell, leastWidths, type Node, paragraph } from "../page.ts";
import { differenceOf, withSign } from "../price-differences.ts";
import { isCharge, perOf, taxOf } from "./charges.ts";

/** One row of the table. */
export interface Price extends ValueChange {
  /** The parameter in the new version. It is undefined if the price is abolished. */
  readonly parameter?: Parameter;
  /** The names of the editions that have this price. It is set only when several editions share one table. */
  readonly editions?: string;
  /** 税込 or the like. It is set only when the prices of the notice differ in it. */
  readonly tax?: string;
  /** What the text says that the price is for, such as 1点につき. It is printed if the unit does not say so. */
  readonly basis?: string;
  /** The scope in two lines, for a narrow column. */
  readonly band?: string;
}

const oldPrice = (price: Price): string => withChangedUnit(price, price.shown.old, "old") ?? "―";
const newPrice = (price: Price): string => withChangedUnit(price, price.shown.new, "new") ?? "廃止";
const difference = (price: Price): string | undefined => withChangedUnit(price, shownDifference(price), "new");

const NAMING_COLUMNS: readonly ColumnOf<Price>[] = [
  { heading: "項目", kind: "group", cell: nameOfPrice },
  { heading: "区分", kind: "text", cell: (price) => price.band ?? price.scope ?? "" },
];

const COLUMNS: readonly ColumnOf<Price>[] = [
  { heading: "対象", kind: "group", cell: (price) => price.editions },
  ...NAMING_COLUMNS,
  { heading: "現行", kind: "figure", cell: oldPrice },
  { heading: "改定後", kind: "figure", cell: newPrice },
  { heading: "差額", kind: "figure", cell: difference },
];

/** In full-width characters, how much of a line the figures may take. The rest of an A4 page is needed for their names. */
const WIDEST_FIGURES = 34;
/** The 超 of 10kg超20kgまで: the word between the two ends of a band. */
const SECOND_END = /(?<=\p{N}.*)(?:超|以上|[こ超]え)(?=\p{N})/u;
/** If no edition has more rows than this, the editions follow each other in one table. */
const SHORT_TABLE = 3;

/** The unit that a price is for: the 時間 of 円/時間. */
const perUnit = ({ unit, oldUnit }: Price, which: Which): string | undefined =>
  (which === "old" ? (oldUnit ?? unit) : unit)?.split("/")[1];

/** Adds the unit under the name, as in 利用料⏎（1時間につき）, unless the unit changes or the row already mentions it. */
function nameOfPrice(price: Price): string {
  const [{ label, scope, shown }, per] = [price, perUnit(price, "new")];
  const isNeeded = per && per === perUnit(price, "old") && !scope?.endsWith("につき") && !(shown.new ?? shown.old)?.includes(per);
  const basis = !per && !persIn(`${label} ${scope}`).length && price.basis;
  const notes = [isNeeded && `${/^\d/.test(per) ? "" : 1}${per}につき`, basis, price.tax].filter(Boolean).join("、");
  return notes ? `${label}\n（${notes}）` : label;
}

/** If the unit changes with the price, each figure states its own unit: 500円/時間. */
function withChangedUnit(price: Price, figure: string | null, which: Which): string | undefined {
  if (figure === null) return undefined;
  const per = perUnit(price, which);
  return per && perUnit(price, "old") !== perUnit(price, "new") && !figure.includes(per) ? `${figure}/${per}` : figure;
}

function shownDifference(price: Price): string | null {
  const amount = differenceOf(price);
  return amount !== undefined && price.parameter ? withSign(amount, showWithUnit(price.parameter, amount)) : null;
}

/** The changed prices of one edition. Prices named 通話料（昼） and 通話料（夜） are set out as two rows of 通話料. */
export function pricesOf(amendment: Amendment, except?: string): Price[] {
  const { tariff } = amendment.new;
  const stems = Object.values(tariff.parameters).map(({ label }) => splitQualifier(label).stem);
  const prices = amendment.comparison.parameters
    .filter((change) => isCharge(amendment, change) && change.name !== except)
    .map((change): Price => {
      const { stem, qualifier } = splitQualifier(change.label);
      const isRow = qualifier && !change.scope && stems.filter((one) => one === stem).length > 1;
      const [parameter, basis] = [own(tariff.parameters, change.name), perOf(amendment, change)];
      return { ...change, parameter, basis, ...(isRow && { label: stem, scope: qualifier }) };
    });
  return groupsOf(prices, ({ label }) => label).flat();
}

/** The prices of the editions that change alike. */
interface PriceList {
  readonly editions: string;
  readonly members: readonly Amendment[];
  readonly prices: readonly Price[];
}

/** The cells for editions in which a price does not change, or which do not have it. */
function unchangedCells(members: readonly Amendment[], { name, scope, key }: Price): readonly [before: string, after: string] {
  const isPriceOf = (figure: Figure): boolean => figure.name === name && (!key || figure.scope === scope);
  const [first, ...others] = members.map((member) => parameterFigures(member.new.tariff).find(isPriceOf)?.shown);
  if (first === undefined) return ["―", others.some(Boolean) ? "変更なし" : "―"];
  return [others.every((other) => other === first) ? first : "―", "変更なし"];
}

/** Gives each list two columns, with the difference under the new price. There is no grid if that is too wide, or mostly empty. */
function sideBySide(lists: readonly PriceList[]): Grid | undefined {
  const keyOf = (price: Price): string => `${nameOfPrice(price)} ${price.scope}`;
  const all = lists.flatMap(({ prices }) => prices);
  const rows = groupsOf(
    groupsOf(all, keyOf).map((same) => item(same, 0)),
    nameOfPrice,
  ).flat();
  const hasTwins = lists.some(({ prices }) => new Set(prices.map(keyOf)).size < prices.length);
  if (hasTwins || all.length <= (rows.length * lists.length) / 2) return undefined;
  const columnsOf = ({ members, prices }: PriceList): ColumnOf<Price>[] => {
    const cellsOf = (row: Price): readonly [before: string, after: string] => {
      const price = prices.find((one) => keyOf(one) === keyOf(row));
      if (!price) return unchangedCells(members, row);
      return [oldPrice(price), newPrice(price) + (difference(price) ? `\n（${difference(price)}）` : "")];
    };
    return [
      { heading: "現行", kind: "figure", cell: (row) => cellsOf(row)[0] },
      { heading: prices.some(difference) ? "改定後\n（差額）" : "改定後", kind: "figure", cell: (row) => cellsOf(row)[1] },
    ];
  };
  // The rows have two lines, and little width for names, so a band is broken between its two ends.
  const broken = rows.map((row) => ({ ...row, band: row.scope?.replace(SECOND_END, "$&\n") }));
  const grid = gridFromColumns<Price>(broken, [...NAMING_COLUMNS, ...lists.flatMap(columnsOf)], 1);
  const [headings = [], ...body] = grid.rows;
  const naming = headings.length - 2 * lists.length;
  const figuresWidth = leastWidths(grid)
    .slice(naming)
    .reduce((sum, width) => sum + width + 1, 0);
  if (figuresWidth > WIDEST_FIGURES) return undefined;
  const over = lists.flatMap(({ editions }): GridCell[] => [
    { spans: [{ text: editions }], header: true },
    { spans: [], header: true, merged: "left" },
  ]);
  const under = headings.map((cell, c): GridCell => (c < naming ? { spans: [], header: true, merged: "above" } : cell));
  return { ...grid, rows: [[...headings.slice(0, naming), ...over], under, ...body] };
}

/** The editions' names are a heading row of the grid, so that they are repeated if it goes on to another page. */
function headedBy(editions: string, grid: Grid): Grid {
  const names = item(grid.rows, 0).map(
    (_, c): GridCell => (c ? { spans: [], header: true, merged: "left" } : { spans: [{ text: editions }], header: true }),
  );
  return editions ? { ...grid, rows: [names, ...grid.rows] } : grid;
}

/** Editions with the same prices share their rows. */
function gridsOf(amendments: readonly Amendment[], pricesIn: (amendment: Amendment) => Price[]): Node[] {
  const printed = (amendment: Amendment): string =>
    JSON.stringify(pricesIn(amendment).map((price) => COLUMNS.map(({ cell }) => cell(price))));
  const lists = groupsOf(amendments, printed)
    .map((members) => ({ editions: nameOfEditions(members, amendments), members, prices: pricesIn(item(members, 0)) }))
    .filter(({ prices }) => prices.length);
  if (lists.length > 1 && lists.every(({ prices }) => prices.length <= SHORT_TABLE)) {
    const all = lists.flatMap(({ editions, prices }) => prices.map((price) => ({ ...price, editions })));
    return [gridFromColumns(all, COLUMNS, 1)];
  }
  const shared = lists.length > 1 && sideBySide(lists);
  if (shared) return [shared];
  return lists.map(({ editions, prices }) => headedBy(editions, gridFromColumns(prices, COLUMNS, 1)));
}

/** `except` names a parameter that the notice presents in another way. What all prices have of tax is said once, under the tables. */
export function priceTables(amendments: readonly Amendment[], except?: string): Node[] {
  const taxed = (amendment: Amendment): Price[] =>
    pricesOf(amendment, except).map((price) => ({
      ...price,
      tax: taxesIn(`${price.label} ${price.scope}`).length ? undefined : taxOf(amendment, price),
    }));
  const [tax, ...others] = new Set(amendments.flatMap(taxed).map((price) => price.tax));
  if (!tax || others.length) return gridsOf(amendments, taxed);
  return [...gridsOf(amendments, (one) => pricesOf(one, except)), paragraph(`※金額は${tax}です。`, "note", { indent: 1 })];
}
