// The points of a summary that tell of parameters and formulas.

import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { kindOfAmount } from "../../japanese/amounts.ts";
import { isThreshold } from "../../japanese/charges.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import { contractNaming, printCase } from "../../tariff/print.ts";
import { dependenciesOf, own } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { nameOfValue } from "../comparison-page.ts";
import { differenceOf, isPrice } from "../price-differences.ts";
import { blocksShowing, isCharge } from "./charges.ts";
import { articleOf, citationOf } from "./cited.ts";
import { labelOfLimited } from "./limits.ts";
import { fromTo, type Point } from "./point.ts";
import { pricesOf } from "./price-table.ts";

/** A parameter with more changes than this, over its rows and editions, gets one point without its figures. */
const MOST_FIGURES = 3;

type Verb = Pick<Point, "ending" | "brief">;
const RAISED: Verb = { ending: "を引き上げます。", brief: "引上げ" };
const LOWERED: Verb = { ending: "を引き下げます。", brief: "引下げ" };
const BOTH_WAYS: Verb = { ending: "を、区分により引き上げ、または引き下げます。", brief: "区分により引上げまたは引下げ" };
const FREED: Verb = { ending: "を無料にします。", brief: "無料化" };
const CHANGED: Verb = { ending: "を変更します。", brief: "変更" };
const ADDED: Verb = { ending: "を新たに定めます。", brief: "新設" };
const ABOLISHED: Verb = { ending: "を廃止します。", brief: "廃止" };

/** The verb for all the changed rows of one parameter. */
function verbOf(amendment: Amendment, changes: readonly ValueChange[]): Verb {
  const { old, new: now } = amendment;
  const verbs = changes.map((change) => {
    if (!Object.hasOwn(now.tariff.parameters, change.name)) return ABOLISHED;
    if (!Object.hasOwn(old.tariff.parameters, change.name)) return ADDED;
    if (isCharge(amendment, change) && change.new !== null && Number(change.new) === 0) return FREED;
    const difference = isPrice(change) ? Number(differenceOf(change)) : 0;
    return difference > 0 ? RAISED : difference < 0 ? LOWERED : CHANGED;
  });
  if (verbs.includes(RAISED) && (verbs.includes(LOWERED) || verbs.includes(FREED))) return BOTH_WAYS;
  return new Set(verbs).size === 1 ? item(verbs, 0) : CHANGED;
}

const rankOf = (change: ValueChange): Point["rank"] =>
  isPrice(change) ? "money" : kindOfAmount(change.shown.new ?? change.shown.old ?? "");

function withFigures(change: ValueChange): Pick<Point, "subject"> & Verb {
  const [subject, { old, new: now }] = [nameOfValue(change), change.shown];
  if (now === null) return { subject, ending: `（${old}）を廃止します。`, brief: fromTo(old ?? "", "廃止") };
  if (old === null) return { subject, ending: `（${now}）を新たに定めます。`, brief: `新設（${now}）` };
  return { subject, ending: `を${old}から${now}に変更します。`, brief: fromTo(old, now) };
}

/**
 * A value that is no price is named with the article that shows it, which says what it is for: 第7条（賠償の上限）の限度額.
 * An abolished limit is named with what it was set on.
 */
function placeOfValue(amendment: Amendment, change: ValueChange): string {
  const { parameters, formulas } = amendment.new.tariff;
  const limited =
    !own(parameters, change.name) && labelOfLimited(amendment.old.tariff, change.name, (name) => !!own(formulas, name));
  if (limited && !change.label.includes(limited)) return limited;
  const places = new Set(blocksShowing(amendment, change).map(({ blocks, at }) => citationOf(blocks, articleOf(blocks, at))));
  const [place] = places;
  return places.size === 1 && place?.endsWith("）") && !place.includes(change.label) ? place : "";
}

function formulaPoints({ old, new: now, comparison }: Amendment): Point[] {
  const abolished = comparison.parameters.filter(({ name }) => !Object.hasOwn(now.tariff.parameters, name));
  /** A new clause has a point of its own. */
  const isInNewClause = (name: string): boolean => {
    const formula = own(now.tariff.formulas, name);
    const texts = formula?.cases.map((one) => printCase(formula, one, contractNaming(now.tariff)).text) ?? [];
    return texts.some((text) => comparison.entries.some((entry) => !entry.old && entry.new?.block.text.includes(text)));
  };
  return comparison.formulas.flatMap(({ name, label }): Point | [] => {
    const [formula = ""] = name.split(".");
    const point = ({ ending, brief }: Verb, rank: Point["rank"]): Point => ({
      rank,
      subject: label,
      ending: `の算式${ending}`,
      brief: `算式の${brief}`,
    });
    if (!Object.hasOwn(old.tariff.formulas, formula)) return isInNewClause(formula) ? [] : point(ADDED, "term");
    // A formula that changes or goes with an abolished value needs no point of its own.
    if (abolished.some((gone) => dependenciesOf(old.tariff, [formula]).has(gone.name))) return [];
    return point(Object.hasOwn(now.tariff.formulas, formula) ? CHANGED : ABOLISHED, "formula");
  });
}

function isMany({ label }: ValueChange, all: readonly Amendment[]): boolean {
  const everywhere = all.flatMap(({ comparison }) => comparison.parameters).filter((one) => one.label === label);
  return new Set(everywhere.map((one) => JSON.stringify(withFigures(one)))).size > MOST_FIGURES;
}

/** The names of the changed values that are thresholds. A label cannot say what turns on one, so its sentence is quoted instead. */
export function thresholdsOf(amendment: Amendment, all: readonly Amendment[]): string[] {
  const { parameters, entries } = amendment.comparison;
  const isQuoted = (change: ValueChange): boolean => {
    const [place, ...others] = blocksShowing(amendment, change);
    if (!place || others.length || item(place.blocks, place.at).cells || !isThreshold(place.after)) return false;
    const old = entries.find((entry) => entry.new?.index === place.at)?.old;
    return !!old?.block.bindings?.some(({ name }) => name === change.name);
  };
  return parameters
    .filter((one) => one.new !== null && !one.key && !isCharge(amendment, one) && isQuoted(one) && !isMany(one, all))
    .map(({ name }) => name);
}

/** Prices are only named, unless `withPrices` is set: the table of prices has their figures. */
export function valuePoints(amendment: Amendment, all: readonly Amendment[], withPrices: boolean): Point[] {
  const { parameters } = amendment.comparison;
  const charges: readonly ValueChange[] = withPrices ? parameters.filter((one) => isCharge(amendment, one)) : pricesOf(amendment);
  const pointsOf = (rows: readonly ValueChange[]): Point[] => {
    const first = item(rows, 0);
    const isPaid = charges.includes(first);
    const [rank, place] = isPaid ? (["price", ""] as const) : [rankOf(first), placeOfValue(amendment, first)];
    const isOnlyNamed = isMany(first, all) || (isPaid && !withPrices);
    // If only some rows become free, the price as a whole does not.
    const verb = verbOf(amendment, rows);
    const points = isOnlyNamed
      ? [{ subject: first.label, ...(verb === FREED && first.scope ? LOWERED : verb) }]
      : rows.map(withFigures);
    return points.map(({ subject, ending, brief }) =>
      place
        ? {
            rank,
            subject: place,
            ending: `の${subject}${ending}`,
            brief: subject + (brief === ABOLISHED.brief ? "の" : "　") + brief,
          }
        : { rank, subject, ending, brief },
    );
  };
  const thresholds = thresholdsOf(amendment, all);
  const changes = [
    ...charges,
    ...parameters.filter((change) => !isCharge(amendment, change) && !thresholds.includes(change.name)),
  ];
  return [...groupsOf(changes, ({ label }) => label).flatMap(pointsOf), ...formulaPoints(amendment)];
}
