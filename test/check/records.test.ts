import { expect, test } from "vitest";
import { checkWorkspace } from "../../src/check/check.ts";
import { lines, workspaceOf } from "../support.ts";

async function findings(terms, ...params) {
  const found = await checkWorkspace(
    workspaceOf({ "clauses/a/terms.md": lines("第1条（料金）", terms), "clauses/a/params.yaml": lines(...params) }),
  );
  return found.map(({ file, line, code }) => `${file.replace("clauses/a/", "")}:${line} ${code}`);
}

const FEE = ["parameters:", "  fee: { label: 料金, unit: 円, show: 円, value: 1200 }"];
const cases = (...whens) => [
  "inputs: { x: { label: 量 } }",
  "formulas:",
  "  f:",
  "    label: 式",
  "    cases:",
  ...whens.map((when, at) => `      c${at}: { when: ${when}, is: x }`),
];

test.each([
  ["nothing", "{{fee}}とします。", FEE, []],
  ["an unknown name", "{{fee}}と{{fe}}とします。", FEE, ["terms.md:2 unknown-parameter"]],
  ["an unclosed binding", "{{fee}}と{{feeとします。", FEE, ["terms.md:2 bad-binding"]],
  ["an unused parameter", "無料とします。", FEE, ["params.yaml:2 unused-parameter"]],
  ["a typed price", "{{fee}}、初回は１，２００円とします。", FEE, ["terms.md:2 typed-price"]],
  ["a price typed with 銭", "{{fee}}、初回は1,200円00銭とします。", FEE, ["terms.md:2 typed-price"]],
  ["a price that only ends alike", "{{fee}}、初回は1万1,200円とします。", FEE, []],
  ["a duplicate id", "(1) {{fee}} {#a}\n(2) 実費 {#a}", FEE, ["terms.md:3 duplicate-id"]],
  ["an unknown edition", "{{fee}}とします。 {editions=west}", FEE, ["terms.md:2 unknown-edition"]],
  [
    "a missing value",
    "{{fee}}とします。",
    ["editions: { east: { fee: 1 }, west: {} }", "parameters: { fee: { label: 料金 } }"],
    ["terms.md:2 missing-value"],
  ],
  ["cases that overlap", "別に定めます。", cases("x <= 10", "x > 10", "x > 20"), ["params.yaml:3 overlapping-cases"]],
  ["cases with a gap", "別に定めます。", cases("x < 10", "x > 10"), ["params.yaml:3 case-gap"]],
  [
    "a circle",
    "別に定めます。",
    ["formulas:", "  f: { label: 甲, is: g + 1 }", "  g: { label: 乙, is: f }"],
    ["params.yaml:2 circular-formula", "params.yaml:3 circular-formula"],
  ],
  [
    "overlapping periods",
    "{{table p}}",
    [
      "inputs: { m: { label: 月, type: month } }",
      "parameters:",
      "  p:",
      "    label: 値引",
      "    values:",
      "      - { m: 2024-09..2024-10, value: 4 }",
      "      - { m: 2024-10, value: 2 }",
    ],
    ["params.yaml:7 overlapping-periods"],
  ],
  ["broken YAML", "{{fee}}とします。", ["parameters:", "  fee: { label: 料金"], ["params.yaml:3 bad-yaml"]],
  [
    "several mistakes in one run",
    "{{fee}}と{{tax}}とします。",
    [
      "parameters:",
      "  fee: { label: 料金, vaule: 1 }",
      "  rate: { label: 率, value: 一割 }",
      "formulas:",
      "  f: { label: 式, is: rate * }",
      "  g: { label: 式, is: process.exit(1) }",
    ],
    [
      "params.yaml:2 bad-field",
      "params.yaml:3 bad-value",
      "params.yaml:5 bad-expression",
      "params.yaml:6 bad-expression",
      "terms.md:2 unknown-parameter",
    ],
  ],
])("finds %s", async (_, terms, params, expected) => {
  expect(await findings(terms, ...params)).toEqual(expected);
});
