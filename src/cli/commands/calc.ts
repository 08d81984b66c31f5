import { inFile, refuse, say } from "../../document/message.ts";
import { batchRows, describeCalculation, layOutBatch } from "../../layout/tariff-page.ts";
import { type Batch, calculateRows } from "../../tariff/batch.ts";
import { calculate, formulaOf, readGiven } from "../../tariff/evaluate.ts";
import type { Tariff } from "../../tariff/tariff.ts";
import { writeCsv } from "../../write/csv.ts";
import { printable } from "../../write/escape.ts";
import { writePage } from "../../write/write.ts";
import { language, toJson } from "../console.ts";
import { readBytes } from "../files.ts";
import { deliver, type OutputOptions, planOutput } from "../output.ts";
import { openVersion } from "../workspace.ts";

function readAssignments(words: readonly string[]): Record<string, string> {
  const pairs = words.map(
    (word) =>
      /^([^=＝]+)[=＝](.*)$/s.exec(word)?.slice(1) ??
      refuse(
        say(`"${word}" is not an input.`, `「${word}」は入力の指定として読めません。`),
        say("Write name=value.", "名前=値 の形で書いてください。"),
      ),
  );
  const [twice] = pairs.find(([name], at) => pairs.findIndex(([other]) => other === name) !== at) ?? [];
  if (twice)
    refuse(
      say(`${twice} is given twice.`, `${twice} が 2 回指定されています。`),
      say("Give it once.", "1 回だけ指定してください。"),
    );
  return Object.fromEntries(pairs);
}

async function calculateFile(
  tariff: Tariff,
  formula: string,
  file: string,
  common: Readonly<Record<string, string>>,
): Promise<Batch> {
  const { readSpreadsheet } = await import("../../read/sheet/spreadsheet.ts");
  formulaOf(tariff, formula);
  readGiven(tariff, common);
  try {
    return calculateRows(tariff, formula, readSpreadsheet(readBytes(file)), common);
  } catch (error) {
    throw inFile(file, error);
  }
}

export async function calc(
  name: string,
  formula: string,
  words: readonly string[],
  options: OutputOptions & { readonly inputs?: string },
): Promise<void> {
  const given = readAssignments(words);
  const { tariff } = await openVersion(name);
  if (options.inputs === undefined) {
    const calculation = calculate(tariff, formula, given);
    return deliver(planOutput(options, ["text", "json"]), (format) =>
      format === "json" ? toJson(calculation) : `${printable(describeCalculation(calculation)[language])}\n`,
    );
  }
  const plan = planOutput(options, ["csv", "json", "xlsx"], [options.inputs]);
  const batch = await calculateFile(tariff, formula, options.inputs, given);
  return deliver(plan, (format) => {
    if (format === "json")
      return toJson({
        formula,
        rows: batch.rows.map(({ line, cells, calculation: { value, steps } }) => ({ line, cells, value, steps })),
      });
    return format === "csv"
      ? writeCsv(batchRows(tariff, formula, batch))
      : writePage(layOutBatch(tariff, formula, batch), format);
  });
}
