// A value or a condition can change while every clause reads as before. The notice gives those after its table.

import { isChanged, SIDES, type Which } from "../../compare/comparison.ts";
import { cellTexts } from "../../document/row.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import { contractNaming, printCase } from "../../tariff/print.ts";
import { showValue } from "../../tariff/show.ts";
import { type Case, own } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { valueGrids } from "../comparison-page.ts";
import { type Node, paragraph } from "../page.ts";
import type { Style } from "../table/style.ts";

/** The " <= " in hours <= cap */
const BETWEEN_NAMES = /[^\p{L}\p{N}_]+/u;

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
        (parameter?.values && block.cells && cellTexts(block).some((cell) => cell === text || cell === change.shown[which])),
    );
  }

  /** Whether two conditions differ only by tests of parameters that the clauses are seen to gain or lose, such as a cap. */
  function differOnlyAsShown(before: string = "", after: string = ""): boolean {
    const shown = comparison.parameters.filter((one) => (one.old === null || one.new === null) && !one.key && showsValue(one));
    const testsIn = (condition: string): string =>
      condition
        .split(" and ")
        .filter((test) => !shown.some(({ name }) => test.split(BETWEEN_NAMES).includes(name)))
        .join();
    return testsIn(before) === testsIn(after);
  }

  /** A clause prints the expression of a case. Its condition, its sign and the rounding are only in words, which may not have changed. */
  function showsFormula(change: ValueChange): boolean {
    const [name = "", part] = change.name.split(".");
    const caseIn = (which: Which): Case | undefined =>
      own(amendment[which].tariff.formulas, name)?.cases.find((one) =>
        part === undefined ? !one.when || !one.name : one.name === part,
      );
    const [before, after] = SIDES.map(caseIn);
    const which = sideOf(change);
    const { tariff } = amendment[which];
    const [formula, one] = [own(tariff.formulas, name), caseIn(which)];
    const comesOrGoes = SIDES.some((side) => !own(amendment[side].tariff.formulas, name));
    if (part === "round" && comesOrGoes)
      return blocksOf(which).some(({ text }) => text.includes(formula?.rounding ?? "四捨五入"));
    if (before && after) {
      if (!differOnlyAsShown(before.when, after.when) || !before.deduct !== !after.deduct) return false;
      if (before.is === after.is && before.when !== after.when) return true;
    }
    return (
      !!formula &&
      !!one &&
      blocksOf(which).some(({ text }) => text.includes(printCase(formula, one, contractNaming(tariff)).text))
    );
  }

  const parameters = folded ? [] : comparison.parameters.filter((change) => !told.includes(change.name) && !showsValue(change));
  const formulas = comparison.formulas.filter((change) => !showsFormula(change));
  const introduction = paragraph(`${changed.length ? "あわせて、" : ""}計算に用いる数値・算式を次のとおり変更します。`);
  return valueGrids({ ...comparison, parameters, formulas }, style).flatMap((grid) => [introduction, grid]);
}
