// A list is a header and rows of plain cells. It is meant for work in a spreadsheet, and not for printing.

import type { Customers } from "../tariff/batch.ts";

export interface List {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** The columns whose figures are numbers. Every other cell is text. */
  readonly numeric: readonly number[];
}

/** Returns the customers' rows unchanged, with columns of figures added on the right. */
export function customerList<T>(
  title: string,
  { header, rows, figures }: Customers<T>,
  added: readonly string[],
  figuresOf: (result: T) => readonly string[],
): List {
  return {
    title,
    header: [...header, ...added],
    rows: rows.map(({ cells, result }) => [...header.map((_, c) => cells[c] ?? ""), ...figuresOf(result)]),
    numeric: [...figures, ...added.map((_, at) => header.length + at)],
  };
}
