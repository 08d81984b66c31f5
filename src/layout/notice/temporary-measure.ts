// Describes a temporary measure, such as a discount, from the rows of its parameter: who gets it, when, and how much.

import { item, lineage } from "../../document/document.ts";
import { refuse, say } from "../../document/message.ts";
import { suggest } from "../../document/suggest.ts";
import { addMonths } from "../../japanese/calendar.ts";
import { formulaOf, readGiven, selectValue } from "../../tariff/evaluate.ts";
import { endsOf, showKey } from "../../tariff/keys.ts";
import { matrixOf } from "../../tariff/matrix.ts";
import { contractNaming, printCase } from "../../tariff/print.ts";
import { showWithUnit } from "../../tariff/show.ts";
import { type Input, own, type Parameter, type Tariff, typeOf, usedBy } from "../../tariff/tariff.ts";
import { type Amendment, isSubstantive } from "../../timeline/amendment/amendment.ts";
import type { RevisionFields } from "../../workspace/revision.ts";
import { layOutBlocks } from "../document-page.ts";
import { type Grid, gridOf, type Node } from "../page.ts";
import { formulaParagraph } from "./worked-example.ts";

type Measure = NonNullable<RevisionFields["measure"]>;

/** A calendar with more months than this would not fit across a page. */
const LONGEST_CALENDAR = 6;

function keyedParameter(tariff: Tariff, name: string): Parameter {
  const keyed = Object.keys(tariff.parameters).filter((known) => own(tariff.parameters, known)?.values);
  return (
    (keyed.includes(name) && own(tariff.parameters, name)) ||
    refuse(
      say(`"${name}" is not a parameter with rows.`, `「${name}」は values を持つ parameters の項目ではありません。`),
      suggest(name, keyed),
    )
  );
}

const indented = (rows: readonly (readonly string[])[]): Grid[] => [gridOf(rows, 1)];

function calendarOf(tariff: Tariff, measure: Measure, monthInput: string, months: readonly string[]): Grid[] {
  if (!measure.calendar) return [];
  const parameter = keyedParameter(tariff, measure.parameter);
  const monthName = (month: string): string => `${Number(month.slice(5))}月`;
  const cell = ({ inputs, offset, period }: NonNullable<Measure["calendar"]>[number], month: string): string => {
    const given = readGiven(tariff, { ...inputs, [monthInput]: month });
    const keyOf = (input: string): string =>
      given.get(input) ??
      refuse(
        say(`A row of the calendar lacks the input ${input}.`, `calendar の行に入力 ${input} がありません。`),
        say('Add it under "inputs".', "inputs に追加してください。"),
      );
    const start = addMonths(month, Number(offset));
    return `${period.replaceAll("{month}", monthName(start)).replaceAll("{next}", monthName(addMonths(start, 1)))}\n${showWithUnit(parameter, selectValue(tariff, measure.parameter, parameter, keyOf))}`;
  };
  return Array.from({ length: Math.ceil(months.length / LONGEST_CALENDAR) }, (_, k) =>
    months.slice(k * LONGEST_CALENDAR, (k + 1) * LONGEST_CALENDAR),
  ).flatMap((some) =>
    indented([
      [measure.calendar_heading ?? "区分", ...some.map((month) => showKey(own(tariff.inputs, monthInput), month))],
      ...(measure.calendar ?? []).map((row) => [row.label, ...some.map((month) => cell(row, month))]),
    ]),
  );
}

/** The new text of every changed clause, under its headings. */
function provisionsOf({ comparison }: Amendment): Node[] {
  const { blocks } = comparison.new;
  const changed = comparison.entries.flatMap((entry) => (entry.new && isSubstantive(entry) ? entry.new.index : []));
  const tableRows = (index: number): number[] =>
    blocks.flatMap((block, at) => (block.cells && block.parent === item(blocks, index).parent ? at : []));
  const shown = new Set(
    changed.flatMap((index) => [...lineage(blocks, index), ...(item(blocks, index).cells ? tableRows(index) : [])]),
  );
  const indices = [...blocks.keys()].filter((index) => shown.has(index));
  return layOutBlocks(blocks, indices, 3).map((content) =>
    content.type === "paragraph" && content.level ? { ...content, role: "subheading" } : content,
  );
}

export function measureOf(amendments: readonly Amendment[], measure: Measure) {
  const { tariff } = item(amendments, 0).new;
  const parameter = keyedParameter(tariff, measure.parameter);
  const rowsIn = ({ new: { tariff } }: Amendment): string =>
    JSON.stringify(matrixOf(tariff, measure.parameter, keyedParameter(tariff, measure.parameter)));
  if (amendments.some((other) => rowsIn(other) !== rowsIn(item(amendments, 0)))) {
    refuse(
      say(
        `The editions have different rows of ${measure.parameter}.`,
        `${measure.parameter} の値がエディションによって異なります。`,
      ),
      say("Write a revision for each.", "エディションごとに改定ファイルを分けてください。"),
    );
  }
  const inputs = usedBy(tariff, measure.parameter).map((name): [string, Input] => [
    name,
    own(tariff.inputs, name) ?? { label: name },
  ]);
  const keysOf = (name: string): string[] => [...new Set(parameter.values?.flatMap((row) => own(row.key, name) ?? []))];
  const [monthInput = "", monthTerm] = inputs.find(([, input]) => typeOf(input) === "month") ?? [];
  const ends = keysOf(monthInput).flatMap(endsOf).sort();
  if (!ends.length || ends.includes(""))
    refuse(
      say(`${measure.parameter} has no first and last month.`, `${measure.parameter} に最初と最後の月がありません。`),
      say(
        "Key its rows by an input of type month, with both ends.",
        "type: month の入力をキーにし、範囲の両端を書いてください。",
      ),
    );
  const months = [item(ends, 0)];
  while (months.at(-1) !== ends.at(-1)) months.push(addMonths(item(months, months.length - 1), 1));
  const others = inputs.filter(([name]) => name !== monthInput && parameter.values?.every((row) => own(row.key, name)));
  const customersWith = (keys: readonly string[]): string | undefined =>
    keys.length ? (measure.covered ?? "{}のお客さま").replace("{}", () => keys.join("・")) : undefined;
  const formula = measure.formula === undefined ? undefined : formulaOf(tariff, measure.formula);
  return {
    label: parameter.label,
    covered:
      customersWith(others.flatMap(([name, input]) => keysOf(name).map((key) => showKey(input, key)))) ?? "すべてのお客さま",
    excluded: customersWith(
      others.flatMap(([name, input]) => input.one_of?.filter((choice) => !keysOf(name).includes(choice)) ?? []),
    ),
    first_month: showKey(monthTerm, item(months, 0)),
    last_month: showKey(monthTerm, item(months, months.length - 1)),
    rates: indented(matrixOf(tariff, measure.parameter, parameter, (value) => showWithUnit(parameter, value))),
    calendar: calendarOf(tariff, measure, monthInput, months),
    formula: formula?.cases.map((one) => formulaParagraph(printCase(formula, one, contractNaming(tariff)))) ?? [],
    coverage: (measure.coverage ?? []).map((name) => {
      const scope = keyedParameter(tariff, name);
      const rows = matrixOf(tariff, name, scope);
      // A last column that says 「適用」 in every row adds nothing to the sentence above the table.
      const sameForAll = rows[0]?.at(-1) === scope.label && new Set(scope.values?.map((row) => row.value)).size === 1;
      return { label: scope.label, table: indented(sameForAll ? rows.map((row) => row.slice(0, -1)) : rows) };
    }),
    provisions: provisionsOf(item(amendments, 0)),
  };
}
