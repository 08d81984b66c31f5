// Describes the parameters that change, in sentences with their old and new figures.

import { item } from "../../document/document.ts";
import { groupBy } from "../../document/grouping.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import { nameOfValue } from "../comparison-page.ts";
import { nameOfEditions } from "../edition-names.ts";
import { differenceOf, isPrice } from "../price-differences.ts";

/** A parameter with more changes than this, over its rows and editions, gets one sentence with the first as an example. */
const MOST_SENTENCES = 3;

function sentenceOf(change: ValueChange): string {
  const name = nameOfValue(change);
  const { old, new: now } = change.shown;
  const bracketed = (value: string | null): string =>
    name.endsWith("）") ? `${name.slice(0, -1)}：${value}）` : `${name}（${value}）`;
  if (now === null) return `${bracketed(old)}を廃止します。`;
  return old === null ? `${bracketed(now)}を新たに定めます。` : `${name}を${old}から${now}に変更します。`;
}

interface Occurrence {
  readonly amendment: Amendment;
  readonly change: ValueChange;
}

function verbOf(occurrences: readonly Occurrence[]): string {
  const verbs = new Set(
    occurrences.map(({ amendment: { old, new: now }, change }) => {
      if (!Object.hasOwn(now.tariff.parameters, change.name)) return "廃止します";
      if (!Object.hasOwn(old.tariff.parameters, change.name)) return "新たに定めます";
      const difference = isPrice(change) ? Number(differenceOf(change)) : 0;
      return difference > 0 ? "引き上げます" : difference < 0 ? "引き下げます" : "変更します";
    }),
  );
  return verbs.size === 1 ? item([...verbs], 0) : "変更します";
}

export function valueSentences(amendments: readonly Amendment[]): string[] {
  const occurrences = amendments.flatMap((amendment) => amendment.comparison.parameters.map((change) => ({ amendment, change })));
  const editionsOf = (some: readonly Occurrence[]): string =>
    nameOfEditions([...new Set(some.map(({ amendment }) => amendment))], amendments);
  const withEditions = (some: readonly Occurrence[], sentence: string): string =>
    [editionsOf(some), sentence].filter(Boolean).join("：");
  return [...groupBy(occurrences, ({ change }) => change.label)].flatMap(([label, all]) => {
    const bySentence = [...groupBy(all, ({ change }) => sentenceOf(change))];
    if (bySentence.length <= MOST_SENTENCES) return bySentence.map(([sentence, some]) => withEditions(some, sentence));
    const first = all.find(({ change }) => change.old !== null && change.new !== null) ?? item(all, 0);
    const { scope, shown } = first.change;
    const where = [editionsOf([first]) === editionsOf(all) ? "" : editionsOf([first]), scope].filter(Boolean).join("の");
    const figures = shown.old !== null && shown.new !== null ? `${shown.old}から${shown.new}へ` : (shown.old ?? shown.new);
    return withEditions(all, `${label}を${verbOf(all)}（例：${where && `${where}、`}${figures}）。`);
  });
}
