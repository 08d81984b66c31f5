import { expect, test } from "vitest";
import { checkWorkspace } from "../../src/check/check.ts";
import { lines, workspaceOf } from "../support.ts";

async function codes(text, keys, is = "rate", type = "number") {
  const params = lines(
    `parameters: { rate: { label: 単価, values: [${keys.map((key) => `{ x: ${key}, value: 1 }`)}] } }`,
    `inputs: { x: { label: 量, type: ${type} } }`,
    `formulas: { f: { label: 料金, is: "${is}" } }`,
  );
  const files = { "clauses/a/terms.md": lines("第1条（料金）", "", text), "clauses/a/params.yaml": params };
  return (await checkWorkspace(workspaceOf(files))).map(({ code }) => code);
}
const TABLE = "{{formula f}}\n\n{{table rate}}";

test.each([
  [[TABLE, ["0..120", "121..300"]], ["row-gap"]],
  [[TABLE, ["0..120", "120<..300", "300<.."]], []],
  [[TABLE, ["10", "20"]], []],
  [[TABLE, ["0..120", "120..300"], "tiered(x, rate)"], []],
  [[TABLE, ["2024-01..2024-03", "2024-04.."], "rate", "month"], []],
  [[TABLE, ["2024-01..2024-03", "2024-05.."], "rate", "month"], ["row-gap"]],
  [["{{formula f}}", ["0.."]], ["unstated-value"]],
  [["｛｛effective｝｝から実施します。", ["0.."]], ["wide-braces"]],
])("%j has %j", async (subject, found) => {
  expect(await codes(...subject)).toEqual(found);
});
