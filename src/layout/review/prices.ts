// Every changed price, value and formula in one table, with an item's editions together; and what the model bills come to.

import { item } from "../../document/document.ts";
import { DECIMAL } from "../../japanese/decimals.ts";
import { showWithUnit } from "../../tariff/show.ts";
import { type Term, termOf, typeOf } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import type { Proposal } from "../../timeline/proposal/proposal.ts";
import { differenceOf, groupedGrid, minus, withSign } from "../notice/rates.ts";
import { type Node, paragraph } from "../page.ts";
import { editionNames, heading, newSides, type Subject, type Translate, titlesOf } from "./subjects.ts";

interface Line {
  /** What it is, and which row or case of that. */
  readonly names: readonly [string, string];
  /** Before, after and the difference. */
  readonly figures: readonly [string, string, string];
}

/** Written as the term's own values are, but in 円 where they are in 円/時間. */
function signed(difference: string | undefined, term: Term): string {
  return difference === undefined
    ? ""
    : withSign(difference, showWithUnit({ ...term, unit: term.unit?.split("/")[0] }, difference));
}

function valueLines({ comparison: { parameters, formulas }, new: { tariff } }: Amendment): Line[] {
  return [...parameters, ...formulas].map((change) => {
    const term = parameters.includes(change) ? termOf(tariff, change.name) : undefined;
    return {
      names: [change.label, change.scope ?? ""],
      figures: [
        change.shown.old ?? "―",
        change.shown.new ?? "―",
        term && typeOf(term) === "number" ? signed(differenceOf(change), term) : "",
      ],
    };
  });
}

function effectLines(proposal: Proposal, amendment: Amendment): Line[] {
  const [before, after] = [amendment.old.tariff, amendment.new.tariff];
  return proposal.effectsOf(amendment).map(({ label, formula, inputs, old, new: now }) => {
    const term = (name: string) => termOf(after, name) ?? termOf(before, name) ?? { label: name };
    const [former, result] = [termOf(before, formula) ?? term(formula), term(formula)];
    const given = Object.entries(inputs)
      .map(([name, value]) => `${term(name).label} ${DECIMAL.test(value) ? showWithUnit(term(name), value) : value}`)
      .join("、");
    const comparable = old && now && DECIMAL.test(old) && DECIMAL.test(now) && former.unit === result.unit;
    return {
      names: [result.label, [label, given].filter(Boolean).join("\n")],
      figures: [
        old === undefined ? "―" : showWithUnit(former, old),
        now === undefined ? "―" : showWithUnit(result, now),
        comparable ? signed(minus(now, old), result) : "",
      ],
    };
  });
}

/** Editions with the same figures share a row. A column with nothing in it is left out. */
function acrossEditions(subjects: readonly Subject[], header: readonly string[], linesOf: (one: Amendment) => Line[]): Node[] {
  const found = subjects.flatMap((subject) =>
    subject.amendments.flatMap((amendment) => linesOf(amendment).map((line) => ({ ...line, subject, amendment }))),
  );
  if (!found.length) return [];
  type Found = typeof found;
  const by = (some: Found, keyOf: (one: Found[number]) => unknown): Found[] => {
    const groups = new Map<unknown, Found>();
    for (const one of some) groups.set(keyOf(one), [...(groups.get(keyOf(one)) ?? []), one]);
    return [...groups.values()];
  };
  const versionsIn = (some: Found) => newSides([...new Set(some.map(({ amendment }) => amendment))]);
  const titled = (some: Found): string => `${titlesOf(versionsIn(some))}（${item(some, 0).subject.state}）`;
  const isOne = by(found, ({ subject }) => subject).length === 1;
  const rows = by(found, ({ names }) => names[0])
    .flatMap((some) => by(some, ({ names }) => names[1]))
    .flatMap((some) => by(some, ({ subject }) => subject))
    .flatMap((some) => by(some, ({ figures }) => figures.join("\n")))
    .map((same) => [...item(same, 0).names, isOne ? editionNames(versionsIn(same)) : titled(same), ...item(same, 0).figures]);
  const used = [...header.keys()].filter((column) => rows.some((row) => row[column]));
  const before = (column: number): number => used.filter((one) => one < column).length;
  const table = [header, ...rows].map((row) => used.map((column) => item(row, column)));
  return [...(isOne ? [paragraph(titled(found))] : []), { ...groupedGrid(table, before(2), before(3)), indent: 0 }];
}

export function layOutPrices(subjects: readonly Subject[], proposal: Proposal, t: Translate): Node[] {
  const rest = [t("Applies to", "対象"), t("Before", "変更前"), t("After", "変更後"), t("Difference", "差")];
  const values = acrossEditions(subjects, [t("Item", "項目"), t("Case", "区分"), ...rest], valueLines);
  const effects = acrossEditions(subjects, [t("Item", "項目"), t("Model", "条件"), ...rest], (one) => effectLines(proposal, one));
  return [
    ...(values.length ? [heading(t("Prices, values and formulas", "料金・数値・算式の変更")), ...values] : []),
    ...(effects.length ? [heading(t("Computed effect", "計算結果への影響")), ...effects] : []),
  ];
}
