// Lists the changes to values and formulas that no changed clause prints. A notice gives them after its 新旧対照表.

import { isChanged, SIDES, type Which } from "../../compare/comparison.ts";
import { cellTexts } from "../../document/row.ts";
import { kindOfAmount } from "../../japanese/amounts.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import { contractNaming, printCase } from "../../tariff/print.ts";
import { showValue } from "../../tariff/show.ts";
import { type Case, dependenciesOf, own } from "../../tariff/tariff.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { valueGrids } from "../comparison-page.ts";
import { type Node, paragraph } from "../page.ts";
import type { Style } from "../table/style.ts";
import { withoutLimits } from "./limits.ts";

/** The " <= " in hours <= cap */
const BETWEEN_NAMES = /[^\p{L}\p{N}_]+/u;

/** `folded` means that editions share the table, and its matrix lists every parameter. `listed` are shown elsewhere. */
export function unprintedChanges(amendment: Amendment, style: Style, folded: boolean, listed: readonly string[] = []): Node[] {
  const { comparison } = amendment;
  const changed = comparison.entries.filter(isChanged);
  const blocksOf = (which: Which) => changed.flatMap((entry) => entry[which]?.block ?? []);
  /** A change must be printed in the new text, or in the old text if the value is removed. */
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

  /** The parameters that the clauses visibly gain or lose, such as a cap, and the formulas that only one side has. */
  const shown = comparison.parameters
    .filter((one) => (one.old === null || one.new === null) && !one.key && showsValue(one))
    .map(({ name }) => name);
  const oneSided = SIDES.flatMap((which) => Object.keys(amendment[which].tariff.formulas)).filter((name) =>
    SIDES.some((which) => !own(amendment[which].tariff.formulas, name)),
  );
  const unlimited = (which: Which, source: string): string => withoutLimits(source, amendment[which].tariff, shown, oneSided);

  /** Whether two conditions differ only in tests of those parameters. */
  function differOnlyAsShown(before: string = "", after: string = ""): boolean {
    const testsIn = (condition: string): string =>
      condition
        .split(" and ")
        .filter((test) => !shown.some((name) => test.split(BETWEEN_NAMES).includes(name)))
        .join();
    return testsIn(before) === testsIn(after);
  }

  /** A clause prints only a case's expression. Its condition, sign and rounding are in words, which may be unchanged. */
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
    // A step that only applies a limit comes and goes with it.
    if (unlimited(which, name) !== name) return true;
    if (part === "round" && oneSided.includes(name)) {
      // The rounding of a ratio that no other formula uses is in no bill.
      const isUsed = Object.keys(tariff.formulas).some((other) => other !== name && dependenciesOf(tariff, [other]).has(name));
      if (!isUsed && kindOfAmount(`1${formula?.unit}`) === "ratio") return true;
      return blocksOf(which).some(({ text }) => text.includes(formula?.rounding ?? "四捨五入"));
    }
    if (before && after) {
      if (!differOnlyAsShown(before.when, after.when) || !before.deduct !== !after.deduct) return false;
      const isSameButForLimits = unlimited("old", before.is) === unlimited("new", after.is);
      if (isSameButForLimits && (before.is !== after.is || before.when !== after.when)) return true;
    }
    return (
      !!formula &&
      !!one &&
      blocksOf(which).some(({ text }) => text.includes(printCase(formula, one, contractNaming(tariff)).text))
    );
  }

  const parameters = folded ? [] : comparison.parameters.filter((change) => !listed.includes(change.name) && !showsValue(change));
  const formulas = comparison.formulas.filter((change) => !showsFormula(change));
  const introduction = paragraph(`${changed.length ? "あわせて、" : ""}計算に用いる数値・算式を次のとおり変更します。`);
  return valueGrids({ ...comparison, parameters, formulas }, style).flatMap((grid) => [introduction, grid]);
}
