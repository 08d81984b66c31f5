// Show a revision's values by edition beside those in force, and change them.

import { type Message, refuse, say } from "../../document/message.ts";
import { withPlacesOf } from "../../exchange/prices/values.ts";
import { DECIMAL, grouped } from "../../japanese/decimals.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import { minus, percentOf, withSign } from "../../layout/price-differences.ts";
import { NO_PARAMS, readParams } from "../../source/params.ts";
import { parseYaml } from "../../source/yaml.ts";
import { flatKey } from "../../tariff/changes.ts";
import { isSameValue } from "../../tariff/exact.ts";
import { allTerms } from "../../tariff/labels.ts";
import { keyText, onlyPrices, type PriceRow, priceRows } from "../../tariff/price-sheet.ts";
import { own, type Parameter, readValue, type Tariff, termOf, typeOf, withValue } from "../../tariff/tariff.ts";
import { CHECK_DIGITS, tenfoldChanges } from "../../tariff/tenfold.ts";
import { baseOf } from "../../timeline/texts.ts";
import { tariffKey } from "../../workspace/release.ts";
import { valueOrThrow, type Workspace } from "../../workspace/workspace.ts";
import type { Result } from "../result.ts";
import { editableTariffs, type RevisedPlace, revisedTariffs, type Tariffs, withTariffs } from "./tariffs.ts";

export interface PriceCell {
  /** The figures are grouped by thousands, and have no unit. */
  readonly value: string;
  /** The value in force, if it differs. It is null for a new one. */
  readonly before?: string | null;
  /** ＋54.75（＋5.9%） */
  readonly difference?: string;
}

export interface GridRow extends Omit<PriceRow, "values"> {
  /** Names, dates and periods are not. */
  readonly isPrice: boolean;
  readonly isNumber: boolean;
  /** One for each edition. It is undefined where the edition has no such value. */
  readonly cells: readonly (PriceCell | undefined)[];
}

export interface PriceGrid {
  readonly editions: readonly string[];
  readonly rows: readonly GridRow[];
  readonly isReleased: boolean;
  /** Another revision has changed the prices in force since the draft was made, so the draft must take those in first. */
  readonly isBehind: boolean;
  readonly warnings: readonly Message[];
}

const shown = (value: string, isNumber: boolean): string => (isNumber && DECIMAL.test(value) ? grouped(value) : value);

/** `before` is null if there was no such value. */
export function priceCell(value: string, before: string | null, isNumber: boolean = true): PriceCell {
  const cell = { value: shown(value, isNumber), before: before && shown(before, isNumber) };
  if (before !== null && (isNumber ? isSameValue(before, value) : before === value)) return { value: cell.value };
  if (!isNumber || !DECIMAL.test(before ?? "") || !DECIMAL.test(value)) return cell;
  const difference = minus(value, before ?? "");
  const percent = percentOf(difference, before ?? "");
  return {
    ...cell,
    difference: withQualifier(withSign(difference, grouped(difference)), percent && withSign(percent, `${percent}%`)),
  };
}

function isBehind(workspace: Workspace, document: string, draft: string | undefined, before: Tariffs): boolean {
  const base = draft === undefined ? undefined : baseOf(workspace, document, draft);
  if (!base) return false;
  // A params.yaml gives each edition the inputs of all the others, which are no part of its prices.
  const keyOf = (tariff: Tariff | undefined): string => tariffKey(tariff && { ...tariff, inputs: {} });
  const { tariffs } = base.params === undefined ? NO_PARAMS : readParams(parseYaml(base.params, "params.yaml"));
  return [...tariffs].some(([edition, tariff]) => before.has(edition) && keyOf(tariff) !== keyOf(before.get(edition)));
}

export async function priceGrid(workspace: Workspace, place: RevisedPlace): Promise<PriceGrid> {
  const { draft, isReleased, before, now } = await revisedTariffs(workspace, place);
  if (!isReleased) valueOrThrow({ value: undefined, findings: workspace.params(place.document, draft).findings });
  const [editions, all, terms] = [[...now.keys()], priceRows(now), allTerms([...now.values()])];
  const [prices, former] = [new Set(onlyPrices(now, all)), priceRows(before)];
  const rows = all.map((row): GridRow => {
    const { values, ...head } = row;
    const olds = former.filter(({ name, key, unit }) => name === row.name && key === row.key && unit === row.unit);
    const isNumber = typeOf(termOf(terms, row.name) ?? row) === "number";
    const cells = editions.map((edition) => {
      const [value, old] = [values.get(edition), olds.find((one) => one.values.has(edition))?.values.get(edition)];
      return value === undefined ? undefined : priceCell(value, old ?? null, isNumber);
    });
    return { ...head, isPrice: prices.has(row), isNumber, cells };
  });
  const warnings = [...now]
    .flatMap(([edition, tariff]) => tenfoldChanges(before.get(edition) ?? tariff, tariff, edition))
    .map(({ cause }) => say(`${cause.en} ${CHECK_DIGITS.en}`, cause.ja + CHECK_DIGITS.ja));
  return { editions, rows, isReleased, isBehind: isBehind(workspace, place.document, draft, before), warnings };
}

export interface PriceEdit extends Pick<PriceRow, "name" | "key"> {
  readonly edition: string;
  /** As the user typed it: １，２００円. */
  readonly typed: string;
}

export function readTyped(parameter: Parameter, typed: string, edition: string): string {
  const example = { number: "1,200", date: "2025年4月1日", month: "2025年4月", text: "" }[typeOf(parameter)];
  const label = withQualifier(parameter.label, edition);
  if (!typed.trim())
    refuse(say(`${label} is empty.`, `「${label}」が空欄です。`), say("Give a value.", "値を入力してください。"));
  return (
    readValue(parameter, typed.normalize().trim()) ??
    refuse(
      say(`"${typed}" is not a valid value for ${label}.`, `「${typed}」は、「${label}」の値として読めません。`),
      say(`Write it like ${example}.`, `「${example}」のように入力してください。`),
    )
  );
}

/** If any of the values cannot be read, none is set. */
export async function setPrices(workspace: Workspace, place: RevisedPlace, edits: readonly PriceEdit[]): Promise<Result> {
  const tariffs = await editableTariffs(workspace, place);
  const former = priceRows(tariffs.before);
  function edited(tariff: Tariff, { name, key, edition, typed }: PriceEdit): Tariff {
    const parameter = own(tariff.parameters, name);
    const hasKey = (row: NonNullable<Parameter["values"]>[number]): boolean => !!key && keyText(flatKey(row.key)) === key;
    const present = key ? parameter?.values?.find(hasKey)?.value : (parameter?.otherwise ?? parameter?.value);
    if (!parameter || present === undefined)
      return refuse(say(`${edition} has no such value.`, `${edition || "この文書"}には、この料金がありません。`));
    const value = readTyped(parameter, typed, edition);
    const inForce = former.find((row) => row.name === name && row.key === key)?.values.get(edition);
    // The terms print 31.00, however it was typed.
    return withValue(tariff, name, typeOf(parameter) === "number" ? withPlacesOf(inForce ?? present, value) : value, hasKey);
  }
  const editsOf = (edition: string): PriceEdit[] => edits.filter((edit) => edit.edition === edition);
  return { changes: withTariffs(workspace, place, tariffs, (tariff, edition) => editsOf(edition).reduce(edited, tariff)) };
}
