// Work a formula out for one customer, step by step, before a revision and after it.

import { type Message, problemsOf, refuse, say } from "../../document/message.ts";
import { type Calculation, calculate } from "../../tariff/evaluate.ts";
import { withExistingFormulas } from "../../tariff/existing.ts";
import { knownInputs, own, withUnits } from "../../tariff/tariff.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type PriceCell, priceCell } from "./grid.ts";
import { type RevisedPlace, revisedTariffs } from "./tariffs.ts";

export interface TrialRequest {
  readonly edition: string;
  readonly formula: string;
  /** By name, as typed. Those that are blank are not given. */
  readonly inputs: Readonly<Record<string, string>>;
}

export interface Trial {
  readonly after: Calculation;
  /** If there is no calculation for the prices in force, this says why. */
  readonly before: Calculation | Message;
  readonly result: PriceCell;
}

const NOT_BEFORE = say(
  "The terms in force lack this formula, or a price that it uses.",
  "現行の約款には、この算式か、この算式で使う料金がありません。",
);

export async function trial(
  workspace: Workspace,
  place: RevisedPlace,
  { edition, formula, inputs }: TrialRequest,
): Promise<Trial> {
  const { revision, before, now } = await revisedTariffs(workspace, place);
  const tariff =
    now.get(edition) ?? refuse(say(`There is no edition "${edition}".`, `「${edition}」というエディションはありません。`));
  const given = Object.fromEntries(Object.entries(inputs).filter(([, typed]) => typed.trim()));
  const after = calculate(tariff, formula, knownInputs(tariff, given));
  const released = before.get(edition);
  const old = released && withExistingFormulas(released, tariff, revision.existing_formulas);
  if (!old || !own(old.formulas, formula)) return { after, before: NOT_BEFORE, result: priceCell(after.value, null) };
  try {
    const former = calculate(old, formula, withUnits(old, tariff, knownInputs(old, given)));
    return { after, before: former, result: priceCell(after.value, former.unit === after.unit ? former.value : null) };
  } catch (error) {
    return { after, before: problemsOf(error)[0]?.cause ?? NOT_BEFORE, result: priceCell(after.value, null) };
  }
}
