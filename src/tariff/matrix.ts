// Lays out a parameter with rows as a table. One key goes across the top, and the others down the side.
//
//   区分 ｜ 2024年9月分～2024年10月分 ｜ 2024年11月分
//   個人 ｜ 4.00円                    ｜ 2.50円

import { item } from "../document/document.ts";
import { groupsOf } from "../document/grouping.ts";
import { rowText } from "../document/row.ts";
import { showKeys } from "./keys.ts";
import { showValue } from "./show.ts";
import { isNumber, type KeyedValue, own, type Parameter, type Tariff, typeOf, usedBy } from "./tariff.ts";
import { bandWords } from "./tiers.ts";

export const OTHERWISE = "上記以外";
/** 0.00, 対象外 */
const NOTHING = /^(?:0(?:\.0+)?|対象外|なし)$/;
/** More columns than this do not fit a page, and the rows are listed one under another instead. */
const WIDEST = 4;

/** The first row is the header. Only a `whole` table shows `otherwise`, since a notice lists only those whom it covers. */
export function matrixOf(
  tariff: Tariff,
  name: string,
  parameter: Parameter,
  show: (value: string) => string = (value) => showValue(parameter, value),
  whole: boolean = false,
): string[][] {
  const rows = parameter.values ?? [];
  const inputs = usedBy(tariff, name);
  // A table of who or when something is for already implies that the rest get nothing, so that row is left out. But if a key is
  // a quantity, 0 is a real price and is shown.
  const isOtherwiseImplied = NOTHING.test(parameter.otherwise ?? "") && !inputs.some((input) => isNumber(tariff, input));
  const otherwise = whole && !isOtherwiseImplied ? parameter.otherwise : undefined;
  const labelOf = (input: string): string => own(tariff.inputs, input)?.label ?? input;
  const bands = bandWords(tariff, name);
  const keyOf = (row: KeyedValue, input: string): string =>
    (input === bands?.input ? bands.rows[rows.indexOf(row)] : showKeys(tariff, input, own(row.key, input) ?? [])) || "すべて";
  /** The row for `otherwise`, under `heads` columns of keys and `width` of values. */
  const rest = (heads: readonly string[], width: number): string[][] => {
    if (otherwise === undefined || !heads.length) return [];
    const top = (input: string): string | undefined => bands?.rest && (input === bands.input ? bands.rest : "すべて");
    return [
      [
        ...heads.map((input, at) => top(input) ?? (at ? "―" : OTHERWISE)),
        ...Array.from({ length: width }, () => show(otherwise)),
      ],
    ];
  };
  const isPeriod = (input: string): boolean => ["month", "date"].includes(typeOf(own(tariff.inputs, input) ?? parameter));
  const across = inputs.find(isPeriod) ?? inputs.findLast((input) => input !== bands?.input) ?? "";
  const columns = [...new Set(rows.map((row) => keyOf(row, across)))];
  const down = inputs.filter((input) => input !== across);
  const headsOf = (row: KeyedValue): string[] => down.map((input) => keyOf(row, input));
  const lines = groupsOf(rows, (row) => rowText(headsOf(row)));
  const sparse = rows.length * 3 < lines.length * columns.length * 2;
  if (inputs.length < 2 || columns.length > WIDEST || sparse) {
    return [
      [...inputs.map(labelOf), parameter.label],
      ...rows.map((row) => [...inputs.map((input) => keyOf(row, input)), show(row.value)]),
      ...rest(inputs, 1),
    ];
  }
  const empty = (): string => (otherwise === undefined || bands ? "―" : show(otherwise));
  const cellsOf = (line: readonly KeyedValue[]): string[] => {
    const values = new Map(line.map((row) => [keyOf(row, across), show(row.value)]));
    return [...headsOf(item(line, 0)), ...columns.map((column) => values.get(column) ?? empty())];
  };
  return [[...down.map(labelOf), ...columns], ...lines.map(cellsOf), ...rest(down, columns.length)];
}
