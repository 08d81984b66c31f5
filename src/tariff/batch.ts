// One calculation for each row of a sheet. The header is the row that names the most inputs, by name or by label.

import { item } from "../document/document.ts";
import { fold } from "../document/fold.ts";
import { InputError, type Problem, problemsOf, refuse, say } from "../document/message.ts";
import type { SheetRow } from "../read/sheet/spreadsheet.ts";
import { type Calculation, calculate, formulaOf } from "./evaluate.ts";
import { dependenciesOf, own, type Tariff, termOf } from "./tariff.ts";

export interface Batch {
  readonly header: readonly string[];
  readonly rows: readonly (SheetRow & { readonly calculation: Calculation })[];
}

/** A title and a few notes may stand above the header. */
const HEADER_WITHIN = 30;
/** 原油価格（円/kl） */
const UNIT_SUFFIX = /[([].*[)\]]$/;

export function calculateRows(
  tariff: Tariff,
  formula: string,
  sheet: readonly SheetRow[],
  common: Readonly<Record<string, string>>,
): Batch {
  formulaOf(tariff, formula);
  const names = [...dependenciesOf(tariff, [formula])].filter((name) => name !== formula);
  const plain = (text: string): string => fold(text).toLowerCase().replaceAll("_", "");
  const named = (heading: string): string | undefined =>
    names.find((name) => [name, termOf(tariff, name)?.label ?? name].some((known) => plain(known) === heading));
  const nameOf = (heading: string): string | undefined => named(plain(heading)) ?? named(plain(heading).replace(UNIT_SUFFIX, ""));
  const counts = sheet.slice(0, HEADER_WITHIN).map((row) => row.cells.filter(nameOf).length);
  const at = counts.lastIndexOf(Math.max(1, ...counts), counts.indexOf(Math.max(1, ...counts)) + 1);
  if (at < 0) {
    const inputs = names
      .filter((name) => !own(tariff.parameters, name))
      .map((name) => `${name} (${termOf(tariff, name)?.label})`)
      .join(", ");
    refuse(
      say("No row names an input of the formula.", "算式の入力に対応する見出し行が見つかりません。"),
      say(`Head the columns with names or labels: ${inputs}.`, `列の見出しを次の名前か表示名にしてください：${inputs}`),
    );
  }
  const { cells: header, line: headerLine } = item(sheet, at);
  const columns = header.map(nameOf);
  const twice = columns.find((name, c) => name && columns.indexOf(name) !== c);
  if (twice)
    throw new InputError({
      cause: say(`Two columns give ${twice}.`, `${twice} の列が 2 つあります。`),
      remedy: say("Rename or remove one.", "一方の見出しを変えるか、列を削除してください。"),
      line: headerLine,
    });

  const problems: Problem[] = [];
  const rows = sheet.slice(at + 1).flatMap((row) => {
    try {
      if (row.cells.slice(header.length).some(Boolean)) {
        refuse(
          say("The row has more cells than the header.", "見出しより列の多い行です。"),
          say(
            'Put a number with commas in quotes ("39,700"), or give the column a heading.',
            'カンマを含む数値は "39,700" のように引用符で囲むか、列に見出しを付けてください。',
          ),
        );
      }
      const given = Object.fromEntries(columns.flatMap((name, c) => (name && row.cells[c] ? [[name, row.cells[c]]] : [])));
      return { ...row, calculation: calculate(tariff, formula, { ...common, ...given }) };
    } catch (error) {
      problems.push(...problemsOf(error).map((problem) => ({ ...problem, line: row.line })));
      return [];
    }
  });
  if (problems.length) throw new InputError(problems);
  if (!rows.length)
    refuse(
      say("There are no rows under the header.", "見出しの下にデータの行がありません。"),
      say("Add a row of values.", "値の行を追加してください。"),
    );
  return { header, rows };
}
