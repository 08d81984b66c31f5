// The page that `diff` writes: a title, the table, and any values that changed.

import { type Comparison, isChanged, verdictOf } from "../compare/comparison.ts";
import { isToCheck } from "../compare/left-out.ts";
import { withQualifier } from "../japanese/qualifiers.ts";
import type { ValueChange } from "../tariff/changes.ts";
import { type Grid, gridOf, heading, type Node, type Page, paragraph, section } from "./page.ts";
import { footOf } from "./table/foot.ts";
import type { Style } from "./table/style.ts";
import { layOutTable, type TableOptions } from "./table/table.ts";

export const VALUES_TITLE = "数値・算式の変更";

export const nameOfValue = ({ label, scope }: Pick<ValueChange, "label" | "scope">): string => withQualifier(label, scope);

/** Returns a row for each parameter and formula that differs: its name, its old text and its new text. */
export function valueRows({ parameters, formulas }: Comparison): string[][] {
  return [...parameters, ...formulas].map((change) => [nameOfValue(change), change.shown.old ?? "―", change.shown.new ?? "―"]);
}

/** Returns one grid of the values that changed, or no grid if none did. */
export function valueGrids(comparison: Comparison, style: Style): Grid[] {
  const rows = valueRows(comparison);
  return rows.length ? [gridOf([["項目", style.old_heading, style.new_heading], ...rows])] : [];
}

/** Only an unchanged text gets warnings. Its reader is the author, while a table of changes goes to customers. */
function inPlaceOfChanges(comparison: Comparison): Node[] {
  const verdict = verdictOf(comparison);
  if (verdict !== "check")
    return [paragraph(verdict === "changed" ? "条文の変更はありません。" : "変更はありません。", "text", { align: "center" })];
  const rows = comparison.findings.filter(isToCheck).map(({ path, cause }) => [path.join(" ") || "―", cause.ja]);
  return [
    paragraph("条文は同じですが、次の箇所に違いがあります。目で見比べて確認してください。"),
    gridOf([["場所", "内容"], ...rows]),
  ];
}

export function layOutComparison(comparison: Comparison, options: TableOptions & { readonly title?: string }): Page {
  const table = layOutTable(comparison, options);
  const title = options.title ?? table.title;
  const showsTable = options.all || comparison.entries.some(isChanged);
  const nodes = [
    heading(title, 1),
    ...(comparison.entries.some(isChanged) ? [] : inPlaceOfChanges(comparison)),
    ...(showsTable ? [table] : []),
    ...footOf(comparison),
  ];
  const values = section(VALUES_TITLE, valueGrids(comparison, options.style));
  const sheets = [
    { title: "新旧対照表", nodes },
    { title: VALUES_TITLE, nodes: values },
  ].filter((sheet) => sheet.nodes.length);
  return { title, nodes: [...nodes, ...values], sheets };
}
