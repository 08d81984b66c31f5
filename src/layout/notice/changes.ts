// The changes in plain sentences, derived from the comparison: 「上限価格（66,300円）を廃止します。」

import { type Comparison, type Entry, runsOf } from "../../compare/comparison.ts";
import { type Block, bareCaption, childrenOf, isNumbered, item, labelName, lineage, placeOf } from "../../document/document.ts";
import { isDivision } from "../../document/label.ts";
import { type Amendment, isSubstantive } from "../../records/revision/amendment.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import { dependenciesOf } from "../../tariff/tariff.ts";
import { nameOf } from "../comparison-page.ts";

/** A figure that a customer would want to see in the summary: 500円, 15日, 年14.6%. */
const FIGURE = /^年?[0-9０-９][0-9０-９,，.．]*\s?[^\s、。条項号]{1,8}$/;
const SHORT_TERM = 20;
const MOST_FIGURES = 5;

function valueSentence(change: ValueChange, withValues: boolean): string {
  const name = withValues ? nameOf(change) : change.label;
  const { old, new: now } = change.shown;
  const bracketed = (value: string | null): string =>
    withValues ? (name.endsWith("）") ? `${name.slice(0, -1)}：${value}）` : `${name}（${value}）`) : name;
  if (now === null) return `${bracketed(old)}を廃止します。`;
  if (old === null) return `${bracketed(now)}を新たに定めます。`;
  return withValues ? `${name}を${old}から${now}に変更します。` : `${name}を変更します。`;
}

function formulaSentences({ old, new: now, comparison }: Amendment): string[] {
  const abolished = comparison.parameters.filter((change) => change.new === null).map((change) => change.name);
  return comparison.formulas.flatMap(({ name, label }) => {
    const [formula = ""] = name.split(".");
    if (!Object.hasOwn(old.tariff.formulas, formula)) return `${label}の算式を新たに定めます。`;
    if (Object.hasOwn(now.tariff.formulas, formula)) return `${label}の算式を変更します。`;
    // A formula that goes with an abolished value needs no sentence of its own.
    return abolished.some((gone) => dependenciesOf(old.tariff, [formula]).has(gone)) ? [] : `${label}の算式を廃止します。`;
  });
}

/** The article, or whatever stands for one, that holds a block. */
function articleOf(blocks: readonly Block[], index: number): number {
  const line = lineage(blocks, index);
  return (
    line.findLast((at) => item(blocks, at).kind === "heading" && (!isDivision(item(blocks, at).label) || at === index)) ??
    item(line, 0)
  );
}

/** 第5条（会費） */
function citationOf(blocks: readonly Block[], index: number): string {
  const block = item(blocks, index);
  const caption = block.kind === "heading" ? bareCaption(block.text).replace(/\s/g, "") : "";
  if (!isNumbered(block))
    return block.kind === "title"
      ? "題名"
      : caption
        ? `「${caption}」`
        : blocks.slice(0, index).some(isNumbered)
          ? "末尾の記載"
          : "前文";
  const place =
    block.label.family === "annex"
      ? lineage(blocks, index)
          .flatMap((at) => item(blocks, at).label ?? [])
          .map(labelName)
          .join("の")
      : placeOf(blocks, index);
  return caption ? `${place}（${caption}）` : place;
}

function figureChange({ kinds, old, new: now }: Entry): string | undefined {
  const [before = [], after = []] = [old, now].map((side) =>
    side ? runsOf(side).flatMap((run) => (run.changed ? run.text.trim() : [])) : [],
  );
  const isFigure =
    kinds.includes("edited") && [before, after].every((marks) => marks.length === 1 && FIGURE.test(item(marks, 0)));
  return isFigure ? `「${before[0]}」を「${after[0]}」に変更します。` : undefined;
}

function clauseSentences({ entries, old, new: now }: Comparison): string[] {
  const lists = {
    added: new Set<string>(),
    removed: new Set<string>(),
    moved: new Set<string>(),
    edited: new Set<string>(),
    extended: new Set<string>(),
  };
  const terms = new Map<string, string[]>();
  const figures = new Map<string, string>();
  const whole = { old: new Set<number>(), new: new Set<number>() };
  const children = childrenOf(now.blocks);
  let renumbers = false;
  for (const entry of entries.filter(isSubstantive)) {
    const which = entry.new ? "new" : "old";
    const [side, { blocks }] = [entry[which], entry.new ? now : old];
    if (!side) continue;
    const article = articleOf(blocks, side.index);
    const cited = citationOf(blocks, article);
    const { kinds } = entry;
    // A new date in 附則 only repeats the effective date.
    const figure = /^[附付]則/.test(cited) ? undefined : figureChange(entry);
    if (!entry.old || !entry.new) whole[which].add(side.index);
    renumbers ||= kinds.includes("renumbered") || kinds.includes("reference");
    if (whole[which].has(side.block.parent) && side.index !== article) continue;
    if (side.index === article && (!entry.old || !entry.new) && isNumbered(side.block))
      lists[entry.old ? "removed" : "added"].add(cited);
    else if (side.index === article && kinds.includes("moved")) lists.moved.add(cited);
    else if (
      !entry.old &&
      side.block.text.length <= SHORT_TERM &&
      !side.block.text.includes("。") &&
      item(children, side.index).length
    )
      terms.set(cited, [...(terms.get(cited) ?? []), `「${side.block.text}」`]);
    else if (!entry.old) lists.extended.add(cited);
    else if (figure && figures.size < MOST_FIGURES) figures.set(`${cited}の${figure}`, cited);
    else if (kinds.some((kind) => kind === "edited" || kind === "removed" || kind === "moved")) lists.edited.add(cited);
  }
  const sentence = (cited: Iterable<string>, ending: string): string[] =>
    [...cited].length ? [[...cited].join("、") + ending] : [];
  return [
    ...figures.keys(),
    ...sentence(lists.added, "を新設します。"),
    ...sentence(lists.removed, "を削除します。"),
    ...Array.from(terms, ([cited, names]) => `${cited}に、${names.join("")}の定めを加えます。`),
    ...sentence(
      [...lists.extended].filter((cited) => !lists.edited.has(cited)),
      "に定めを加えます。",
    ),
    ...sentence(lists.edited, "の内容を改めます。"),
    ...sentence(lists.moved, "の位置を移します。"),
    ...(renumbers ? ["条項の番号と、これを引用する箇所を改めます。"] : []),
  ];
}

/** Where the amendments disagree on a value, its sentence names no figure; where they disagree on the clauses, those are left to the tables. */
export function describeChanges(amendments: readonly Amendment[]): string[] {
  const ofValues = amendments.map(({ comparison }) => comparison.parameters.map((change) => valueSentence(change, true)));
  const values = amendments.flatMap(({ comparison }) =>
    comparison.parameters.map((change) => {
      const shared = ofValues.every((sentences) => sentences.includes(valueSentence(change, true)));
      return valueSentence(change, shared && comparison.parameters.filter((other) => other.name === change.name).length <= 3);
    }),
  );
  const clauses = amendments.map(({ comparison }) => clauseSentences(comparison));
  const common = clauses.every((sentences) => sentences.join() === item(clauses, 0).join());
  return [
    ...new Set([
      ...values,
      ...amendments.flatMap(formulaSentences),
      ...(common ? (clauses[0] ?? []) : ["このほか、新旧対照表に示す条項を改めます。"]),
    ]),
  ];
}
