// A value or a condition can change while every clause reads as before. The notice gives those after its table.

import { isChanged, SIDES, type Which } from "../../compare/comparison.ts";
import type { Amendment } from "../../records/revision/amendment.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import { contractNaming, printCase } from "../../tariff/print.ts";
import { showValue } from "../../tariff/show.ts";
import { type Case, own } from "../../tariff/tariff.ts";
import { valueRows } from "../comparison-page.ts";
import { gridOf, type Node, paragraph } from "../page.ts";
import type { Style } from "../table/style.ts";

/** `folded` is for a table that editions share, whose matrix has every parameter. `told` are parameters given elsewhere. */
export function unseenChanges(amendment: Amendment, style: Style, folded: boolean, told: readonly string[] = []): Node[] {
  const { comparison } = amendment;
  const changed = comparison.entries.filter(isChanged);
  const blocksOf = (which: Which) => changed.flatMap((entry) => entry[which]?.block ?? []);
  /** The side that has to show a change: the new, unless the thing is gone. */
  const sideOf = (change: ValueChange): Which => (change.new === null ? "old" : "new");

  function showsValue(change: ValueChange): boolean {
    const which = sideOf(change);
    const parameter = own(amendment[which].tariff.parameters, change.name);
    const text = parameter && showValue(parameter, change[which] ?? "");
    return blocksOf(which).some(
      (block) =>
        block.bindings?.some(
          ({ name, start, end }) => name === change.name && (!parameter?.values || block.text.slice(start, end) === text),
        ) ||
        (parameter?.values &&
          block.cells &&
          block.text.split("\t").some((cell) => cell === text || cell === change.shown[which])),
    );
  }

  /** A clause prints the expression of a case, and never its condition, its sign or the rounding. */
  function showsFormula(change: ValueChange): boolean {
    const [name = "", part] = change.name.split(".");
    const caseIn = (which: Which): Case | undefined =>
      own(amendment[which].tariff.formulas, name)?.cases.find((one) =>
        part === undefined ? !one.when || !one.name : one.name === part,
      );
    const [before, after] = SIDES.map(caseIn);
    if (before && after && (before.when !== after.when || !before.deduct !== !after.deduct)) return false;
    const which = sideOf(change);
    const { tariff } = amendment[which];
    const [formula, one] = [own(tariff.formulas, name), caseIn(which)];
    return (
      !!formula &&
      !!one &&
      blocksOf(which).some(({ text }) => text.includes(printCase(formula, one, contractNaming(tariff)).text))
    );
  }

  const rows = valueRows({
    ...comparison,
    parameters: folded ? [] : comparison.parameters.filter((change) => !told.includes(change.name) && !showsValue(change)),
    formulas: comparison.formulas.filter((change) => !showsFormula(change)),
  });
  if (!rows.length) return [];
  return [
    paragraph(`${changed.length ? "あわせて、" : ""}計算に用いる数値・算式を次のとおり変更します。`),
    gridOf([["項目", style.old_heading, style.new_heading], ...rows]),
  ];
}
