// What a first formula for the bill can be made of: each price as an amount, and the sentences of the terms that bear on it.

import { referencesOf } from "../../citation/references.ts";
import { placeOf } from "../../document/document.ts";
import { isMoney } from "../../japanese/amounts.ts";
import { namesMinimum, speaksOfRounding } from "../../japanese/charges.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import { allTerms } from "../../tariff/labels.ts";
import { type Parameter, type Tariff, typeOf } from "../../tariff/tariff.ts";
import { factorBetween, unitsDiffer } from "../../tariff/units.ts";
import { writtenOf } from "../../tariff/written.ts";
import { workingVersion } from "../../workspace/version.ts";
import { readable, type Workspace } from "../../workspace/workspace.ts";
import { bandedBy, type FormulaForm, scopeOf } from "./formulas.ts";
import { type RevisedPlace, revisedTariffs } from "./tariffs.ts";

export interface Charge {
  readonly name: string;
  readonly label: string;
  /** The amount that it adds to a bill: 会費, 単価×使用量, 段階（重さ、運賃）. */
  readonly written: string;
  /** The label of the quantity that a rate is multiplied by. */
  readonly quantity?: string;
  readonly isBanded: boolean;
  /** The quantity, if the document does not have it yet. */
  readonly newInput?: FormulaForm["newInputs"][number];
}

export interface Passage {
  readonly place: string;
  readonly text: string;
  /** The charges that its article shows. */
  readonly charges: readonly string[];
  readonly isOnRounding: boolean;
}

export interface Proposal {
  readonly charges: readonly Charge[];
  /** The names of the charges to add up, and of the least that the sum may be. */
  readonly summed: readonly string[];
  readonly minimum?: string;
  readonly passages: readonly Passage[];
}

function chargeOf(terms: Tariff, name: string, { label, unit = "" }: Parameter): Charge {
  const write = (source: string): string => writtenOf(source, scopeOf(terms, ""), false);
  const per = unit.split("/")[1];
  const charge = { name, label, written: write(name), isBanded: false };
  const banded = bandedBy(terms, name);
  const counted = Object.entries(terms.inputs).find(([, input]) => per && input.unit && !unitsDiffer(input.unit, per))?.[0];
  const input = banded ?? counted;
  if (input) {
    const written = write(banded ? `tiered(${input}, ${name})` : `${name} * ${input}`);
    return { ...charge, written, quantity: terms.inputs[input]?.label, isBanded: !!banded };
  }
  // A bill is taken to be for one month or one year, so a price for such a period is an amount already.
  if (!per || factorBetween(per, "月")) return charge;
  const quantity = `${label}の数量`;
  return { ...charge, written: `${charge.written}×${quantity}`, quantity, newInput: { label: quantity, unit: per } };
}

/** The bill is proposed from the article that shows the most prices, since the others are mostly fees and adjustments. */
export async function proposalOf(workspace: Workspace, place: RevisedPlace): Promise<Proposal> {
  const { now, draft } = await revisedTariffs(workspace, place);
  const terms = allTerms([...now.values()]);
  const charges = Object.entries(terms.parameters).flatMap(([name, parameter]) =>
    typeOf(parameter) === "number" && isMoney(parameter.unit ?? "") ? chargeOf(terms, name, parameter) : [],
  );
  const [edition = ""] = now.keys();
  const blocks = (await readable(() => workingVersion(workspace, place.document, edition, draft)))?.value.text.blocks ?? [];
  const clauses = referencesOf(blocks);
  const shownIn = new Map<number, string[]>();
  for (const [at, { bindings = [] }] of blocks.entries()) {
    const shown = charges.filter(({ name }) => bindings.some((binding) => binding.name.split(" ").includes(name)));
    shownIn.set(clauses.articleOf(at), [...(shownIn.get(clauses.articleOf(at)) ?? []), ...shown.map(({ name }) => name)]);
  }
  const [main = []] = [...shownIn.values()].sort((a, b) => b.length - a.length);
  const proposed = charges.filter(({ name, newInput }) => main.includes(name) && !newInput);
  const minimum = proposed.length > 1 ? proposed.find(({ label, quantity }) => !quantity && namesMinimum(label)) : undefined;
  const passages = blocks.flatMap(({ text, cells }, at): Passage[] => {
    const [shown, isOnRounding] = [[...new Set(shownIn.get(clauses.articleOf(at)))], speaksOfRounding(text)];
    const bears = !cells && hasSentence(text) && (shown.length > 0 || isOnRounding);
    return bears ? [{ place: placeOf(blocks, at), text, charges: shown, isOnRounding }] : [];
  });
  return { charges, summed: proposed.filter((one) => one !== minimum).map(({ name }) => name), minimum: minimum?.name, passages };
}
