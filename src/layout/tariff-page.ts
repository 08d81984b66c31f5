// Parameters, formulas and calculations as tables and text.

import { type Message, say } from "../document/message.ts";
import type { Batch } from "../tariff/batch.ts";
import { formulaFigures, parameterFigures } from "../tariff/changes.ts";
import type { Calculation, Step } from "../tariff/evaluate.ts";
import { formulaOf } from "../tariff/evaluate.ts";
import { own, type Tariff } from "../tariff/tariff.ts";
import { type Grid, gridOf, type Page, paragraph } from "./page.ts";

/** One row for each value and each part of a formula, under headers that a program can rely on. */
export function tariffRows(tariff: Tariff): string[][] {
  const rowsOf = (kind: string, figures: ReturnType<typeof parameterFigures>): string[][] =>
    figures.map(({ name, label, key = {}, value, unit = "", shown }) => [
      kind,
      name,
      label,
      Object.entries(key)
        .map((pair) => pair.join("="))
        .join(" "),
      value,
      unit,
      shown,
      own(tariff.parameters, name)?.illustrative ? "illustrative" : "",
    ]);
  return [
    ["kind", "name", "label", "key", "value", "unit", "shown", "note"],
    ...rowsOf("parameter", parameterFigures(tariff)),
    ...rowsOf("formula", formulaFigures(tariff)),
  ];
}

/** A grid whose figures in `column` are numbers to a spreadsheet, and not text. */
function withNumbers(rows: readonly (readonly string[])[], column: number): Grid {
  const grid = gridOf(rows);
  return {
    ...grid,
    rows: grid.rows.map((row, r) => row.map((cell, c) => (r && c === column ? { ...cell, numeric: true } : cell))),
  };
}

export function layOutTariff(title: string, tariff: Tariff): Page {
  return { title, nodes: [paragraph(title, "title", { level: 1 }), withNumbers(tariffRows(tariff), 4)] };
}

export function batchRows(tariff: Tariff, formula: string, { header, rows }: Batch): string[][] {
  const padded = (cells: readonly string[]): string[] => header.map((_, c) => cells[c] ?? "");
  return [
    [...header, formulaOf(tariff, formula).label],
    ...rows.map(({ cells, calculation }) => [...padded(cells), calculation.value]),
  ];
}

export function layOutBatch(tariff: Tariff, formula: string, batch: Batch): Page {
  return {
    title: formulaOf(tariff, formula).label,
    nodes: [withNumbers(batchRows(tariff, formula, batch), batch.header.length)],
  };
}

function describeStep(step: Step): Message {
  const amount = [step.value, step.unit].filter(Boolean).join(" ");
  const head = `${step.label} (${step.name})`;
  if (step.source !== "formula")
    return step.source === "given"
      ? say(`${head} = ${amount}  [given]`, `${head} = ${amount}  ［入力］`)
      : say(`${head} = ${amount}`, `${head} = ${amount}`);
  const equals = [...new Set([step.expression, step.substituted, step.unrounded])]
    .filter((text) => text && text !== step.value)
    .map((text) => `  = ${text}`);
  const lines = (word: string): string =>
    [
      head,
      ...(step.case ? [`  ${word} ${step.case}${step.when ? `: ${step.when}` : ""}`] : []),
      ...equals,
      `  = ${amount}${step.rounding ? `  (${step.rounding})` : ""}`,
    ].join("\n");
  return say(lines("case"), lines("場合分け"));
}

export function describeCalculation({ steps }: Calculation): Message {
  const lines = steps.map(describeStep);
  return say(lines.map((line) => line.en).join("\n"), lines.map((line) => line.ja).join("\n"));
}
