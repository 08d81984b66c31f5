import fc from "fast-check";
import { expect, test } from "vitest";
import { readParams } from "../../src/source/params.ts";
import { rewriteParams } from "../../src/source/rewrite-params.ts";
import { parseYaml } from "../../src/source/yaml.ts";

const tariffsOf = (source) => readParams(parseYaml(source, "params.yaml")).tariffs;
const plain = (tariffs) =>
  JSON.parse(JSON.stringify(Object.fromEntries(tariffs), (key, value) => (key === "position" ? undefined : value)));

const SOURCE = `# 料金表
editions:
  east:  { cap: 0.1970 } # 東
  west:
    cap: 5

parameters:
  # 毎年見直す
  fee: { label: 料金, unit: "%", value: 4.00, illustrative: &some [east] }
  cap:
    label: '上限' # 仮
    illustrative: *some
  deposit:
    label: 保証金
    value: 1,000
  rate:
    label: 単価
    values:
      # 平日
      - { kind: A, value: 1.50 } # 据置
      - kind: [B, C]
        value: 2
    otherwise: 0

inputs:
  kind: { label: 区分, one_of: [A, B, C, D] }

formulas:
  total:
    label: 合計
    cases:
      low: { when: fee < cap, is: fee }
      high: { when: fee >= cap, is: cap }
`;

/** Each edit is one that a person would make; from the tariffs alone, the same bytes must come out. */
const EDITS = [
  ["nothing", "", ""],
  ["a shared value, for all", "4.00", "4.50"],
  ["a shared value, for one", "    cap: 5", "    fee: 3.0\n    cap: 5"],
  ["an edition's own value", "0.1970", "0.2000"],
  ["a parameter that one edition loses", "0.1970 }", "0.1970, deposit: null }"],
  ["a quoted label", "'上限'", "'上限額'"],
  ["a row's value", "1.50", "1.60"],
  ["a new row", "    otherwise: 0", "      - kind: D\n        value: 9\n    otherwise: 0"],
  ["a row gone, with its comments", "      # 平日\n      - { kind: A, value: 1.50 } # 据置\n", ""],
  ["a row that one edition loses", "kind: A, value", "kind: A, edition: east, value"],
  ["a new parameter", "  cap:\n", "  tax: { label: 税率, value: 10 }\n  cap:\n"],
  ["a parameter gone", "  deposit:\n    label: 保証金\n    value: 1,000\n", ""],
  ["a new input", "\nformulas:", "  days: { label: 日数 }\n\nformulas:"],
  ["an expression", "is: cap }", 'is: "min(cap, 3)" }'],
  ["a case that one edition loses", "low: { when", "low: { editions: [west], when"],
  ["cases in another order", /( +low.*\n)( +high.*\n)/, "$2$1"],
  ["all formulas gone", /\nformulas:[\s\S]*/, ""],
  ["a new edition", "\nparameters:", "  north:\n    cap: 7\n\nparameters:"],
  ["an alias that parts from its anchor", "*some", "true"],
];

test.each(EDITS)("%s", (_, from, to) => {
  for (const end of ["\n", "\r\n"]) {
    const [source, edited] = [SOURCE, SOURCE.replace(from, to)].map((text) => text.replaceAll("\n", end));
    expect(rewriteParams(source, tariffsOf(edited))).toBe(edited);
  }
});

const withParameter = (name, change) =>
  new Map(
    Array.from(tariffsOf(SOURCE), ([edition, tariff]) => [
      edition,
      { ...tariff, parameters: { ...tariff.parameters, [name]: { ...tariff.parameters[name], ...change(edition) } } },
    ]),
  );

test("a conflict's mark is written as the value, and can be resolved", () => {
  const mark = "<<<<<<< a: 1 ======= b: 2 >>>>>>>";
  const written = rewriteParams(
    SOURCE,
    withParameter("fee", () => ({ value: mark })),
  );
  expect(written).toBe(SOURCE.replace("4.00", `"${mark}"`));
  expect(rewriteParams(written, tariffsOf(SOURCE))).toBe(SOURCE.replace("4.00", '"4.00"'));
});

test("what the file cannot say is refused", () => {
  expect(() =>
    rewriteParams(
      SOURCE,
      withParameter("fee", (edition) => ({ label: edition })),
    ),
  ).toThrow(/params.yaml: fee .* east and west/);
  expect(() =>
    rewriteParams(
      SOURCE,
      withParameter("fee", () => ({ value: "高い" })),
    ),
  ).toThrow(/fee cannot be written.*高い/);
  expect(() => rewriteParams("a: [", tariffsOf(SOURCE))).toThrow(/YAML syntax/);
});

test("any tariffs are reached from any others, and then need no edit", () => {
  const value = fc.constantFrom("1", "2.50", "-3");
  const rows = fc
    .tuple(fc.shuffledSubarray(["A", "B", "C"], { minLength: 1 }), fc.array(value, { minLength: 3, maxLength: 3 }))
    .map(([kinds, values]) => kinds.map((kind, at) => ({ key: { kind: [kind] }, value: values[at] })));
  const parameter = fc.oneof(fc.record({ value }), fc.record({ values: rows }));
  const tariffs = fc
    .tuple(
      fc.oneof(fc.constant([""]), fc.subarray(["east", "west", "2024"], { minLength: 1 })),
      fc.array(fc.record({ fee: parameter, rate: parameter }, { requiredKeys: [] }), { minLength: 3, maxLength: 3 }),
      fc.option(value, { nil: undefined }),
    )
    .map(([editions, all, otherwise]) => {
      const complete = ([name, one]) => [name, { label: "a: #b", ...one, otherwise: one.values && otherwise }];
      const inputs = { kind: { label: "区分", type: "text" } };
      return new Map(
        editions.map((name, at) => [
          name,
          { parameters: Object.fromEntries(Object.entries(all[at]).map(complete)), inputs, formulas: {} },
        ]),
      );
    });
  fc.assert(
    fc.property(fc.constantFrom(SOURCE, undefined), tariffs, tariffs, (source, first, second) => {
      const written = rewriteParams(rewriteParams(source, first), second);
      expect(plain(tariffsOf(written))).toEqual(plain(second));
      expect(rewriteParams(written, second)).toBe(written);
    }),
    { seed: 14, numRuns: 50 },
  );
});
