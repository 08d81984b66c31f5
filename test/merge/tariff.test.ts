import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeTariffs } from "../../src/merge/tariff.ts";

const merge = (base, ours, theirs) => mergeTariffs(base, ours, theirs, { ours: "A", theirs: "B" });
const tariff = (parameters, formulas = {}) => ({
  parameters,
  inputs: { plan: { label: "区分", type: "text" }, hours: { label: "時間" } },
  formulas,
});
const fee = (value, more = {}) => ({ fee: { label: "料金", value, ...more } });
const rows = (values, input = "plan") =>
  tariff({ fee: { label: "料金", values: Object.entries(values).map(([key, value]) => ({ key: { [input]: [key] }, value })) } });
const total = (cases) => ({ total: { label: "合計", cases: Object.entries(cases).map(([name, is]) => ({ name, is })) } });

test.each(
  Object.entries({
    fields: [tariff(fee("1")), tariff(fee("2")), tariff(fee("1", { unit: "円" })), tariff(fee("2", { unit: "円" }))],
    rows: [
      rows({ a: "1", b: "2" }),
      rows({ a: "3", b: "2", c: "4" }),
      rows({ a: "1", d: "5" }),
      rows({ a: "3", d: "5", c: "4" }),
    ],
    cases: [
      { a: "1", b: "2" },
      { a: "3", b: "2" },
      { a: "1", b: "4" },
      { a: "3", b: "4" },
    ].map((cases) => tariff({}, total(cases))),
  }),
)("merges %s", (_, [base, ours, theirs, merged]) => {
  expect(merge(base, ours, theirs)).toEqual({ tariff: merged, conflicts: [] });
});

test("a value changed twice holds the mark", () => {
  expect(merge(tariff(fee("1")), tariff(fee("2")), tariff(fee("3")))).toEqual({
    tariff: tariff(fee("<<<<<<< A: 2 ======= B: 3 >>>>>>>")),
    conflicts: [{ place: "fee", base: "1", ours: "2", theirs: "3" }],
  });
});

test.each(
  Object.entries({
    "an edit against a deletion": [tariff(fee("1")), tariff(fee("2")), tariff({}), "fee"],
    "a new use of a deleted term": [tariff(fee("1")), tariff(fee("1"), total({ "": "fee * 2" })), tariff({}), "fee"],
    "new rows that overlap": [
      rows({ "0..9": "1" }, "hours"),
      rows({ "0..9": "1", "10..30": "2" }, "hours"),
      rows({ "0..9": "1", "20..": "3" }, "hours"),
      "fee hours=10..30",
    ],
    "a value against rows": [tariff({}), tariff(fee("2")), rows({ a: "1" }), "fee"],
    "one name for two things": [
      tariff({}),
      tariff({ total: { label: "額", value: "1" } }),
      tariff({}, total({ "": "2" })),
      "total",
    ],
  }),
)("%s is a conflict", (_, [base, ours, theirs, place]) => {
  const merged = merge(base, ours, theirs);
  expect(merged.conflicts.map((conflict) => conflict.place)).toEqual([place]);
  expect(JSON.stringify(merged.tariff)).toContain("<<<<<<< A: ");
});

test("each row is as the side that changed it has it, or in conflict, whichever side is ours", () => {
  const values = fc.dictionary(fc.constantFrom("a", "b", "c", "d"), fc.constantFrom("1", "2", "3"), { minKeys: 1 });
  fc.assert(
    fc.property(values, values, values, (base, a, b) => {
      for (const [ours, theirs] of [
        [a, b],
        [b, a],
        [a, base],
        [base, a],
      ]) {
        const { tariff: merged, conflicts } = merge(rows(base), rows(ours), rows(theirs));
        for (const key of "abcd") {
          const changed = [...new Set([ours[key], theirs[key]])].filter((value) => value !== base[key]);
          const found = merged.parameters.fee.values?.find((row) => row.key.plan[0] === key)?.value;
          expect(conflicts.some(({ place }) => place === `fee plan=${key}`)).toBe(changed.length > 1);
          if (changed.length < 2) expect(found).toBe(changed.length ? changed[0] : base[key]);
          else for (const value of changed) expect(found).toContain(value ?? "");
        }
      }
    }),
    { seed: 14, numRuns: 100 },
  );
});
