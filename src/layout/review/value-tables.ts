// Every changed price, value and formula in one table, with an item's editions together; and what the model bills come to.

import { item } from "../../document/document.ts";
import { DECIMAL } from "../../japanese/decimals.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import { showWithUnit } from "../../tariff/show.ts";
import { type Term, termOf, typeOf } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import type { Proposal } from "../../timeline/proposal/proposal.ts";
import { editionNames, newSides, titlesOf } from "../edition-names.ts";
import { type ColumnOf, gridFromColumns } from "../grid-from-columns.ts";
import { groupsOf } from "../grouping.ts";
import { type Node, paragraph, section } from "../page.ts";
import { differenceOf, minus, withSign } from "../price-differences.ts";
import { describeInput, type Subject, type Translate } from "./subjects.ts";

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
    const given = Object.entries(inputs).map(([name, value]) => describeInput(term(name), value));
    const comparable = old && now && DECIMAL.test(old) && DECIMAL.test(now) && former.unit === result.unit;
    return {
      names: [result.label, [label, given.join("、")].filter(Boolean).join("\n")],
      figures: [
        old === undefined ? "―" : showWithUnit(former, old),
        now === undefined ? "―" : showWithUnit(result, now),
        comparable ? signed(minus(now, old), result) : "",
      ],
    };
  });
}

export function layOutPrices(subjects: readonly Subject[], proposal: Proposal, t: Translate): Node[] {
  /** Makes one table for all the subjects. Editions with the same figures share a row. */
  function tableOf(caseHeading: string, linesOf: (amendment: Amendment) => Line[]): Node[] {
    const found = subjects.flatMap((subject) =>
      subject.amendments.flatMap((amendment) => linesOf(amendment).map((line) => ({ ...line, subject, amendment }))),
    );
    if (!found.length) return [];
    const versionsIn = (some: typeof found) => newSides([...new Set(some.map(({ amendment }) => amendment))]);
    const titled = (some: typeof found): string => withQualifier(titlesOf(versionsIn(some)), item(some, 0).subject.state);
    const hasOneSubject = groupsOf(found, ({ subject }) => subject).length === 1;
    const rows = groupsOf(found, ({ names }) => names[0])
      .flatMap((some) => groupsOf(some, ({ names }) => names[1]))
      .flatMap((some) => groupsOf(some, ({ subject }) => subject))
      .flatMap((some) => groupsOf(some, ({ figures }) => figures.join("\n")))
      .map((same) => ({ ...item(same, 0), editions: hasOneSubject ? editionNames(versionsIn(same)) : titled(same) }));
    const columns: ColumnOf<Line & { readonly editions: string }>[] = [
      { heading: t("Item", "項目"), kind: "group", cell: ({ names }) => names[0] },
      { heading: caseHeading, kind: "group", cell: ({ names }) => names[1] },
      { heading: t("Applies to", "対象"), kind: "text", cell: ({ editions }) => editions },
      { heading: t("Before", "変更前"), kind: "figure", cell: ({ figures }) => figures[0] },
      { heading: t("After", "変更後"), kind: "figure", cell: ({ figures }) => figures[1] },
      { heading: t("Difference", "差"), kind: "figure", cell: ({ figures }) => figures[2] },
    ];
    return [...(hasOneSubject ? [paragraph(titled(found))] : []), gridFromColumns(rows, columns, 0)];
  }

  const effects = tableOf(t("Model", "条件"), (amendment) => effectLines(proposal, amendment));
  return [
    ...section(t("Prices, values and formulas", "料金・数値・算式の変更"), tableOf(t("Case", "区分"), valueLines)),
    ...section(t("Computed effect", "計算結果への影響"), effects),
  ];
}
