// A list in either of the formats that a spreadsheet opens. The Excel writer is loaded only when it is needed.

import type { List } from "../layout/list.ts";
import { writeCsv } from "../write/csv.ts";

export async function renderList(list: List, format: "csv" | "xlsx"): Promise<string | Uint8Array> {
  return format === "csv" ? writeCsv([list.header, ...list.rows]) : (await import("../write/excel/list.ts")).writeList(list);
}
