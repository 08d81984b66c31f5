// Add a price to a revision, give a term another label, or remove one.

import { item } from "../../document/document.ts";
import { problemsOf, refuse, say } from "../../document/message.ts";
import { isMoney } from "../../japanese/amounts.ts";
import { placesOf } from "../../tariff/exact.ts";
import { allTerms } from "../../tariff/labels.ts";
import { dependenciesOf, namesOf, own, type Tariff, termOf, usedBy } from "../../tariff/tariff.ts";
import { mistakesOf } from "../../workspace/version.ts";
import { afterChanges, termsFile, type Workspace } from "../../workspace/workspace.ts";
import { rename } from "../rename.ts";
import type { Result } from "../result.ts";
import { withRevisionFields } from "../revision-file.ts";
import { readTyped } from "./grid.ts";
import { checkedLabel, editableTariffs, nameFor, type RevisedPlace, withTariffs } from "./tariffs.ts";

export interface NewPrice {
  readonly label: string;
  readonly unit: string;
  /** By edition. One that is left blank does not have the price. */
  readonly values: Readonly<Record<string, string>>;
}

/** How the text is to print a new price: as the document's other prices with as many decimals, or with its unit. */
function showFor(unit: string, values: readonly string[], terms: Tariff): string | undefined {
  const [amount] = unit.split("/");
  const usesSen = Object.values(terms.parameters).some(({ show }) => show === "円銭");
  const hasSen = values.some((value) => placesOf(value) > 0) && values.every((value) => placesOf(value) <= 2);
  return isMoney(unit) && usesSen && hasSen ? "円銭" : amount || undefined;
}

export async function addPrice(workspace: Workspace, place: RevisedPlace, price: NewPrice): Promise<Result> {
  const tariffs = await editableTariffs(workspace, place);
  const all = [...tariffs.now.values()];
  const term = { label: checkedLabel(allTerms(all), price.label), unit: price.unit.normalize("NFKC").trim() || undefined };
  const given = Object.entries(price.values).filter(([, typed]) => typed.trim());
  if (!given.length) refuse(say("No value is given.", "金額が空欄です。"), say("Give one.", "金額を入力してください。"));
  const values = new Map(given.map(([edition, typed]) => [edition, readTyped(term, typed, edition)]));
  const name = nameFor(term.label, [...all, ...tariffs.before.values()]);
  const show = showFor(term.unit ?? "", [...values.values()], allTerms(all));
  const withPrice = (tariff: Tariff, edition: string): Tariff =>
    values.has(edition)
      ? { ...tariff, parameters: { ...tariff.parameters, [name]: { ...term, show, value: values.get(edition) } } }
      : tariff;
  return { changes: withTariffs(workspace, place, tariffs, withPrice) };
}

const mapTerms = (tariff: Tariff, change: <T extends { label: string }>(term: T, name: string) => T | undefined): Tariff => {
  const section = <T extends { label: string }>(terms: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(
      Object.entries(terms).flatMap(([name, term]) => [change(term, name)].flatMap((one) => (one ? [[name, one]] : []))),
    );
  return { parameters: section(tariff.parameters), inputs: section(tariff.inputs), formulas: section(tariff.formulas) };
};

/** A label is changed in every text and revision at once, unless released terms print it. Then it is part of this amendment. */
export async function relabel(workspace: Workspace, place: RevisedPlace, name: string, typed: string): Promise<Result> {
  const tariffs = await editableTariffs(workspace, place);
  const label = checkedLabel(allTerms([...tariffs.now.values()]), typed, name);
  try {
    return { changes: (await rename(workspace, { document: place.document, from: name, to: name, label })).changes };
  } catch (error) {
    const texts = workspace
      .documents()
      .flatMap((one) => [undefined, ...workspace.drafts(one)].map((draft) => termsFile(one, draft)));
    if (!problemsOf(error).every(({ file }) => texts.includes(file ?? ""))) throw error;
    const relabelled = (tariff: Tariff): Tariff =>
      mapTerms(tariff, (term, other) => (other === name ? { ...term, label } : term));
    return { changes: withTariffs(workspace, place, tariffs, relabelled) };
  }
}

/** Removes a price or a formula that nothing uses, and the inputs that only it used. */
export async function removeTerm(workspace: Workspace, place: RevisedPlace, name: string): Promise<Result> {
  const tariffs = await editableTariffs(workspace, place);
  const all = [...tariffs.now.values()];
  const labelOf = (term: string): string => termOf(allTerms(all), term)?.label ?? term;
  const usersOf = (term: string): string[] =>
    all.flatMap((one) => namesOf(one).filter((other) => usedBy(one, other).includes(term)));
  const refuseUsed = (en: string, ja: string): never =>
    refuse(
      say(`${labelOf(name)} is used in ${en}.`, `「${labelOf(name)}」は、${ja}で使われているため削除できません。`),
      say("Take it out there first.", "先に、そちらから外してください。"),
    );
  const users = usersOf(name);
  if (users.length) refuseUsed(labelOf(item(users, 0)), `算式「${labelOf(item(users, 0))}」`);
  const { impact = [], example, existing_formulas: existing = [] } = tariffs.revision;
  if ([impact, example ?? []].flat().some(({ formula }) => formula === name || formula === labelOf(name)))
    refuseUsed("the notice", "お知らせのモデル料金");
  const isOnlyItsInput = (term: string): boolean =>
    all.some((one) => own(one.inputs, term) && dependenciesOf(one, [name]).has(term)) &&
    usersOf(term).every((user) => user === name);
  const without = (tariff: Tariff): Tariff =>
    mapTerms(tariff, (term, other) => (other === name || isOnlyItsInput(other) ? undefined : term));
  const changes = withTariffs(workspace, place, tariffs, without);
  const mistakesIn = async (one: Workspace): Promise<number> => (await mistakesOf(one, place.document, tariffs.draft)).length;
  if ((await mistakesIn(afterChanges(workspace, changes))) > (await mistakesIn(workspace))) refuseUsed("the text", "条文");
  const left = existing.filter((other) => other !== name);
  return {
    changes: [
      ...changes,
      ...withRevisionFields(workspace, place.revision, { existing_formulas: left.length ? left : undefined }),
    ],
  };
}
