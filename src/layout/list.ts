// Rows under one header, for a spreadsheet to work on and not for print.

import type { Customers } from "../tariff/batch.ts";

export interface List {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** The columns whose figures are numbers. Every other cell is text. */
  readonly numeric: readonly number[];
}

/** The customers' rows as they were, with columns of figures added. */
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
