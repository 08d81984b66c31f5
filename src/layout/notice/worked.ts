// The worked example and the table of effects. Every figure in them is computed here, by the formula in the terms.

import { item } from "../../document/document.ts";
import { type Amendment, nameOfVersion } from "../../records/revision/amendment.ts";
import { type RevisionFields, USAGE } from "../../records/revision/revision.ts";
import { calculate, formulaOf, readGiven } from "../../tariff/evaluate.ts";
import { exact, multiply, placesOf, round, stepOf, subtract, toDecimal } from "../../tariff/exact.ts";
import { namesIn, parseExpression } from "../../tariff/expression.ts";
import { labelNaming, type Printed, printExpression, printRounding } from "../../tariff/print.ts";
import { grouped, showWithUnit } from "../../tariff/show.ts";
import { knownInputs, signedSource, type Tariff, termOf } from "../../tariff/tariff.ts";
import { gridOf, type Node, type Paragraph, paragraph } from "../page.ts";
import { provision, unmarked } from "../provision.ts";
import { chartOf } from "./chart.ts";

type Worked = NonNullable<RevisionFields["example"]>;

export function formulaParagraph({ text, fractions }: Printed): Paragraph {
  const blocks = [{ kind: "formula", text, fractions, parent: -1, line: 0 } as const];
  return { ...provision(blocks, unmarked(blocks, 0)), indent: 2 };
}

const shown = (tariff: Tariff, name: string, value: string): string =>
  showWithUnit(termOf(tariff, name) ?? { label: name }, value);

/** 利用時間20時間 */
function assumptionsOf(tariff: Tariff, inputs: Worked["inputs"]): string[] {
  return Array.from(readGiven(tariff, inputs), ([name, value]) => `${termOf(tariff, name)?.label}${shown(tariff, name, value)}`);
}

function exampleFor({ new: { tariff } }: Amendment, { formula: name, inputs }: Worked): Node[] {
  const formula = formulaOf(tariff, name);
  const { value, steps } = calculate(tariff, name, inputs);
  const last = item(steps, steps.length - 1);
  const chosen = formula.cases.find((one) => one.name === (last.case ?? ""));
  const source = chosen ? signedSource(chosen) : (formula.otherwise ?? "0");
  const used = steps.filter((step) => namesIn(parseExpression(source)).includes(step.name));
  const figure = (of: string): string => grouped(steps.find((step) => step.name === of)?.value ?? "");
  const rounding =
    last.unrounded !== undefined && last.unrounded !== value ? `（${grouped(last.unrounded)}の${printRounding(formula)}）` : "";
  const aligned = (line: Paragraph): Paragraph => ({ ...line, indent: 2 + formula.label.length });
  return [
    ...(used.length
      ? [
          {
            ...gridOf([
              used.map((step) => step.label),
              used.map((step) => showWithUnit({ label: "", unit: step.unit }, step.value)),
            ]),
            indent: 2,
          },
        ]
      : []),
    formulaParagraph(printExpression(source, labelNaming(tariff), `${formula.label}＝`)),
    aligned(formulaParagraph(printExpression(source, (of) => ({ text: figure(of) }), "＝"))),
    aligned({
      type: "paragraph",
      role: "formula",
      spans: [{ text: "＝" }, { text: shown(tariff, name, value), strong: true }, { text: rounding }],
    }),
  ];
}

export function exampleOf(amendments: readonly Amendment[], example: Worked) {
  const named = (amendment: Amendment): Node[] =>
    amendments.length > 1 ? [paragraph(nameOfVersion(amendment.new), "subheading", { indent: 1 })] : [];
  return {
    label: formulaOf(item(amendments, 0).new.tariff, example.formula).label,
    basis: example.basis,
    steps: amendments.flatMap((amendment) => [...named(amendment), ...exampleFor(amendment, example)]),
  };
}

const signed = (decimal: string): string => (Number(decimal) > 0 ? "＋" : "") + grouped(decimal);

export function impactOf(amendments: readonly Amendment[], impact: NonNullable<RevisionFields["impact"]>) {
  const { formula: name, inputs, chart } = impact;
  const first = item(amendments, 0);
  const { label, unit = "" } = formulaOf(first.new.tariff, name);
  const [money = "", per = ""] = unit.split("/");
  const usage = Object.entries(impact).find(([key]) => USAGE.test(key))?.[1] as string | undefined;
  const everywhere = { ...first.new.tariff, inputs: { ...first.old.tariff.inputs, ...first.new.tariff.inputs } };
  const assumptions = [...assumptionsOf(everywhere, inputs), ...(usage ? [`ご使用量${grouped(usage)}${per}`] : [])];
  const rows = amendments.map((amendment) => {
    const [before = "", after = ""] = [amendment.old, amendment.new].map(
      ({ tariff }) => calculate(tariff, name, knownInputs(tariff, inputs)).value,
    );
    const difference = subtract(exact(after), exact(before));
    const effect = usage ? [signed(toDecimal(multiply(difference, exact(usage)))) + money] : [];
    return [
      ...(amendments.length > 1 ? [nameOfVersion(amendment.new)] : [label + (per && `（1${per}あたり）`)]),
      grouped(before) + money,
      grouped(after) + money,
      signed(round(difference, stepOf(Math.max(placesOf(before), placesOf(after))))) + money,
      ...effect,
    ];
  });
  const header = [amendments.length > 1 ? "対象" : "項目", "変更前", "変更後", "差", ...(usage ? ["影響額"] : [])];
  return {
    label,
    basis: impact.basis,
    assumptions: assumptions.join("、"),
    table: [{ ...gridOf([header, ...rows]), indent: 1 }],
    chart: chart ? amendments.map((amendment) => chartOf(amendment, name, inputs, chart, amendments.length > 1)) : [],
  };
}
