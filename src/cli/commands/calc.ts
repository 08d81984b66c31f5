import { item } from "../../document/document.ts";
import { inFile, refuse, say } from "../../document/message.ts";
import { customerList } from "../../layout/list.ts";
import { describeCalculation } from "../../layout/tariff-page.ts";
import { parseVersionName } from "../../source/names.ts";
import { type Customers, customerRows, onceForAlike } from "../../tariff/batch.ts";
import { type Calculation, calculate, formulaOf, readGiven } from "../../tariff/evaluate.ts";
import { own, termOf } from "../../tariff/tariff.ts";
import { tariffsByRow } from "../../timeline/prices.ts";
import { printable } from "../../write/escape.ts";
import { language, tell, toJson } from "../console.ts";
import { readBytes } from "../files.ts";
import { renderList } from "../list.ts";
import { deliver, type OutputOptions, planOutput } from "../output.ts";
import { openVersion, openWorkspace } from "../workspace.ts";

/** About a second's work. */
const ROWS_BETWEEN_REPORTS = 20_000;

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

function progress(done: number, total: number): void {
  if (done % ROWS_BETWEEN_REPORTS === 0) tell(say(`Row ${done} of ${total}`, `${total} 行中 ${done} 行目を計算しています`));
}

async function calculateFile(
  name: string,
  formula: string,
  common: Readonly<Record<string, string>>,
  file: string,
  options: OutputOptions,
): Promise<void> {
  const plan = planOutput(options, ["csv", "json", "xlsx"], [file]);
  const version = parseVersionName(name);
  const { editions, tariffOn } = await tariffsByRow(openWorkspace().workspace, version);
  const tariffs = editions.filter(({ edition }) => edition === (version.edition ?? edition)).map(({ tariff }) => tariff);
  const first = tariffs.find(({ formulas }) => own(formulas, formula)) ?? item(tariffs, 0);
  const { label } = formulaOf(first, formula);
  for (const [input, value] of Object.entries(common))
    readGiven(tariffs.find((tariff) => termOf(tariff, input)) ?? first, { [input]: value });
  const withSteps = plan.printed === "json" || plan.files.some(([, format]) => format === "json");
  const { readSheets } = await import("../../read/sheet/spreadsheet.ts");
  let customers: Customers<Pick<Calculation, "value"> & Partial<Calculation>>;
  try {
    customers = customerRows(
      readSheets(readBytes(file)),
      { editions, formula, named: version.edition, common, tariffOn, progress },
      onceForAlike(({ tariff, inputs }) => {
        const { value, steps } = calculate(tariff, formula, inputs, withSteps);
        return withSteps ? { value, steps } : { value };
      }),
    );
  } catch (error) {
    throw inFile(file, error);
  }
  const { notes, dated, rows } = customers;
  for (const note of notes) tell(note);
  if (dated)
    tell(
      tariffOn
        ? say(`Each row has the prices in force on its "${dated}".`, `各行を「${dated}」の時点の料金で計算しました。`)
        : say(
            `Every row has the prices of ${name}, whatever its "${dated}".`,
            `「${dated}」の列にかかわらず、${name} の料金で計算しました。`,
          ),
    );
  return deliver(plan, (format) =>
    format === "json"
      ? toJson({
          formula,
          rows: rows.map(({ line, cells, edition, date, result }) => ({
            line,
            cells,
            edition: edition || undefined,
            date,
            ...result,
          })),
        })
      : renderList(
          customerList(label, customers, [label], ({ value }) => [value]),
          format,
        ),
  );
}

export async function calc(
  name: string,
  formula: string,
  words: readonly string[],
  options: OutputOptions & { readonly inputs?: string },
): Promise<void> {
  const given = readAssignments(words);
  if (options.inputs !== undefined) return calculateFile(name, formula, given, options.inputs, options);
  const calculation = calculate((await openVersion(name)).tariff, formula, given);
  return deliver(planOutput(options, ["text", "json"]), (format) =>
    format === "json" ? toJson(calculation) : `${printable(describeCalculation(calculation)[language])}\n`,
  );
}
