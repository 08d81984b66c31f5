// Editions that change in the same way share one table. Where their values differ, the table names the
// value in 〔 〕, and a matrix after it gives each edition's own.

import { type Comparison, SIDES, type Which } from "../../compare/comparison.ts";
import { isPublic } from "../../compare/retouch/retouch.ts";
import { type Binding, type Block, item, replaceRanges } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { CLOSE_BRACKET, CLOSE_BRACKET_CHARS, OPEN_BRACKET, OPEN_BRACKET_CHARS } from "../../japanese/brackets.ts";
import { EFFECTIVE } from "../../source/bindings.ts";
import { own } from "../../tariff/tariff.ts";
import { type Amendment, nameOfAmendment } from "../../timeline/amendment/amendment.ts";
import { compareVersions, type Version } from "../../workspace/version.ts";
import { nameOfValue } from "../comparison-page.ts";
import { newSides, shortEditionNames } from "../edition-names.ts";
import { type Grid, gridOf } from "../page.ts";
import { styleOf } from "./style.ts";
import { layOutTable } from "./table.ts";

export interface Group {
  readonly name: string;
  readonly members: readonly Amendment[];
  readonly comparison: Comparison;
  readonly values?: Grid;
}

/** 〔エリア〕, with any brackets around it. */
const HIDDEN_VALUE = new RegExp(
  `${OPEN_BRACKET}[^${OPEN_BRACKET_CHARS}]*〔[^〕]*〕[^${CLOSE_BRACKET_CHARS}]*${CLOSE_BRACKET}|〔[^〕]*〕`,
  "g",
);

const textOf = (block: Block, { start, end }: Binding): string => block.text.slice(start, end);
const isSingle = (version: Version, name: string): boolean =>
  name === EFFECTIVE || own(version.tariff.parameters, name)?.value !== undefined;
const firstText = ({ text }: Version, name: string): string | undefined =>
  text.blocks.flatMap(
    (block) => block.bindings?.filter((binding) => binding.name === name).map((binding) => textOf(block, binding)) ?? [],
  )[0];

/** For each side, the heading under which each bound value is listed, and what it reads there. */
function boundValues(amendment: Amendment): Record<Which, Map<string, readonly [heading: string, text: string]>> {
  const valuesOf = (which: Which): Map<string, readonly [string, string]> => {
    const version = amendment[which];
    const names = new Set(version.text.blocks.flatMap((block) => block.bindings?.map((binding) => binding.name) ?? []));
    return new Map(
      [...names]
        .filter((name) => isSingle(version, name))
        .map((name) => {
          const [before, after] = SIDES.map((side) => firstText(amendment[side], name));
          const label = own(version.tariff.parameters, name)?.label ?? "実施日";
          const changes = before !== undefined && after !== undefined && before !== after;
          return [
            name,
            [changes ? `${which === "old" ? "変更前" : "変更後"}の${label}` : label, (which === "old" ? before : after) ?? ""],
          ];
        }),
    );
  };
  return { old: valuesOf("old"), new: valuesOf("new") };
}

/** The comparison with the values that `hides` accepts replaced by their headings. */
function generic(amendment: Amendment, hides: (heading: string) => boolean): Comparison {
  const values = boundValues(amendment);
  const sideOf = (which: Which): Version => {
    const blocks = amendment[which].text.blocks.map((block) => {
      const hidden = (block.bindings ?? []).flatMap((binding) => {
        const [heading] = values[which].get(binding.name) ?? [];
        return heading !== undefined && hides(heading) ? { ...binding, text: `〔${heading}〕` } : [];
      });
      return hidden.length ? replaceRanges(block, hidden) : block;
    });
    return { ...amendment[which], text: { ...amendment[which].text, blocks } };
  };
  const retouches = amendment.comparison.retouched?.outcomes.flatMap(({ retouch, lapse }) =>
    lapse || !isPublic(retouch) ? [] : retouch,
  );
  return compareVersions(sideOf("old"), sideOf("new"), { retouches });
}

const printed = (comparison: Comparison): string =>
  JSON.stringify(layOutTable(comparison, { style: styleOf() }).rows.map((row) => row.cells));

/** The longer side of a matrix runs down the page. */
const upright = (rows: readonly string[][]): readonly string[][] =>
  item(rows, 0).length > rows.length ? item(rows, 0).map((_, c) => rows.map((row) => item(row, c))) : rows;

function groupOf(members: readonly Amendment[], all: readonly Amendment[]): Group {
  const first = item(members, 0);
  if (members.length === 1) return { name: nameOfAmendment(first, all), members, comparison: first.comparison };
  const texts = members.map((member) => new Map(SIDES.flatMap((which) => [...boundValues(member)[which].values()])));
  const differs = (heading: string): boolean => texts.some((own) => own.get(heading) !== item(texts, 0).get(heading));
  const comparison = generic(first, differs);
  const table = printed(comparison);
  const headings = [...item(texts, 0).keys()].filter((heading) => table.includes(`〔${heading}〕`));
  // A value that changes without any clause showing it still has to be given for each edition.
  const unseen = first.comparison.parameters.flatMap((change, at) =>
    headings.some((heading) => !change.key && heading.replace(/^変更[前後]の/, "") === change.label) ? [] : at,
  );
  const unseenOf = ({ comparison: { parameters } }: Amendment): string[] =>
    unseen.map((at) => SIDES.map((which) => item(parameters, at).shown[which] ?? "―").join(" → "));
  const header = ["対象", ...headings, ...unseen.map((at) => nameOfValue(item(first.comparison.parameters, at)))];
  const names = shortEditionNames(newSides(members));
  const rows = members.map((member, k) => [
    item(names, k),
    ...headings.map((heading) => item(texts, k).get(heading) ?? "―"),
    ...unseenOf(member),
  ]);
  const title = comparison.new.blocks.find((block) => block.kind === "title")?.text ?? first.new.document;
  return {
    name: `${title.replace(HIDDEN_VALUE, "").trim()}（${members.length}件共通）`,
    members,
    comparison,
    values: header.length > 1 ? gridOf(upright([header, ...rows])) : undefined,
  };
}

export function groupAmendments(amendments: readonly Amendment[], fold: boolean): Group[] {
  const keyOf = (amendment: Amendment): unknown => {
    const { parameters, formulas } = amendment.comparison;
    const values = [parameters.map((change) => [change.name, change.key, change.old === null, change.new === null]), formulas];
    const shared = fold && amendments.length > 1 ? generic(amendment, () => true) : undefined;
    // A retouch that depends on an edition's own value would be lost in a shared table.
    return shared && !shared.retouched?.outcomes.some(({ lapse }) => lapse)
      ? JSON.stringify([amendment.new.document, printed(shared), values])
      : amendment;
  };
  return groupsOf(amendments, keyOf).map((members) => groupOf(members, amendments));
}
