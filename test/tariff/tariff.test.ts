import fc from "fast-check";
import { expect, test } from "vitest";
import { calculate } from "../../src/tariff/evaluate.ts";
import { printExpression } from "../../src/tariff/print.ts";
import { showValue } from "../../src/tariff/show.ts";

const computed = (is, more = {}) =>
  calculate({ parameters: {}, inputs: {}, formulas: { f: { label: "式", cases: [{ name: "", is }], ...more } } }, "f", {}).value;

test.each([
  ["0.1 + 0.2", {}, "0.3"],
  ["1 / 3 * 3", {}, "1"],
  ["-1.155", { round: "0.01" }, "-1.16"],
  ["-1.159", { round: "0.01", rounding: "切り捨て" }, "-1.15"],
  ["1.151", { round: "0.01", rounding: "切り上げ" }, "1.16"],
  ["-0.004", { round: "0.01" }, "0.00"],
  ["23550", { round: "100" }, "23600"],
  ["min(3, max(1, 2))", {}, "2"],
])("%s with %o is %s", (expression, rounding, value) => {
  expect(computed(expression, rounding)).toBe(value);
});

test.each([
  [{ show: "円" }, "44200", "44,200円"],
  [{ show: "円", full_width: true }, "44200", "４４，２００円"],
  [{ show: "銭厘" }, "0.232", "23銭2厘"],
  [{}, "0.1970", "0.1970"],
  [{ type: "date" }, "2022-11-01", "2022年11月1日"],
  [{ type: "date", show: "和暦" }, "2019-05-01", "令和元年5月1日"],
])("%o shows %s as %s", (term, value, shown) => {
  expect(showValue({ label: "値", ...term }, value)).toBe(shown);
});

test("a printed formula, read back, has the value of the expression", () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.integer({ min: 1, max: 99 }).map(String),
      fc.tuple(tie("expression"), fc.constantFrom("+", "-", "*"), tie("expression")).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(tie("expression"), fc.integer({ min: 1, max: 9 })).map(([over, under]) => `(${over} / ${under})`),
    ),
  }));
  fc.assert(
    fc.property(expression, (source) => {
      const printed = printExpression(source, (text) => ({ text })).text;
      expect(computed(printed.normalize("NFKC").replaceAll("×", "*"))).toBe(computed(source));
    }),
    { seed: 1 },
  );
});
