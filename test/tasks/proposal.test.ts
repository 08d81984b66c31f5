import { expect, test } from "vitest";
import { proposalOf } from "../../src/tasks/prices/proposal.ts";
import { saveFormula } from "../../src/tasks/prices/save-formula.ts";
import { BILL, PARAMS, PLACE, shop, TERMS } from "./shop.ts";

test("the bill is proposed from the article with the most prices, beside what the terms say of it", async () => {
  const { files, open, run } = await shop();
  const fees = ["copy: { label: 再発行料, unit: 円/通, value: 200 }", "dues: { label: 会費, unit: 円/月, value: 300 }"];
  const others = ["cool: { label: 保冷料, unit: 円/kg, value: 5 }", "ratio: { label: 係数, value: 0.5 }"];
  files[PARAMS] = files[PARAMS].replace(
    "parameters:\n",
    `parameters:\n${[...fees, ...others].map((one) => `  ${one}\n`).join("")}`,
  );
  files[TERMS] += "\n1円未満の端数は、切り上げます。\n\n## 第3条（再発行）\n\n再発行料は、{{copy}}です。\n";
  const { charges, summed, minimum, passages } = await proposalOf(open(), PLACE);
  const written = charges.map((one) => one.written);
  expect(written).toEqual(["再発行料×再発行料の数量", "会費", "保冷料×重さ", "最低料金", "箱代", "段階（重さ、運賃）"]);
  expect([summed, minimum]).toEqual([["box", "rate"], "least"]);
  expect(passages.map(({ place, charges: shown, isOnRounding }) => [place, shown.length, isOnRounding])).toEqual([
    ["第1条", 3, false],
    ["第1条", 3, false],
    ["第2条", 0, true],
    ["第3条", 1, false],
  ]);
  const newInputs = charges.flatMap(({ newInput }) => newInput ?? []);
  await run((one) => saveFormula(one, PLACE, { ...BILL, newInputs, cases: [{ name: "", is: written.join("＋") }] }));
  expect(files[PARAMS]).toContain("copy * 再発行料の数量");
});
