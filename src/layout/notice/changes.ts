// Writes the summary of a notice: the changes in plain sentences, such as 「上限価格（66,300円）を廃止します。」

import type { Comparison, Kind } from "../../compare/comparison.ts";
import { type Block, childrenOf, isNumbered, item, labelName, lineage, placeOf } from "../../document/document.ts";
import { groupBy } from "../../document/grouping.ts";
import { isDivision } from "../../document/label.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import { hasSentence } from "../../japanese/sentences.ts";
import { dependenciesOf } from "../../tariff/tariff.ts";
import { type Amendment, isSubstantive } from "../../timeline/amendment/amendment.ts";
import type { RevisionFields } from "../../workspace/revision.ts";
import { nameOfEditions } from "../edition-names.ts";
import { figureChanges } from "./figure-changes.ts";
import { paragraphsOf } from "./sections.ts";
import { valueSentences } from "./value-sentences.ts";

/** A text no longer than this, with clauses under it, is taken to be the name of what those clauses provide for. */
const SHORT_TERM = 20;
/** More sentences about figures than this would bury the rest of the summary, so further clauses are only named. */
const MOST_FIGURES = 12;
/** 附則, or 付則第2条 */
const SUPPLEMENTARY = /^[附付]則/;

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

/** Finds the article that holds a block, or the heading that serves as an article. */
function articleOf(blocks: readonly Block[], index: number): number {
  const ancestors = lineage(blocks, index);
  return (
    ancestors.findLast((at) => item(blocks, at).kind === "heading" && (!isDivision(item(blocks, at).label) || at === index)) ??
    item(ancestors, 0)
  );
}

/** 第5条（会費） */
function citationOf(blocks: readonly Block[], index: number): string {
  const block = item(blocks, index);
  const caption = block.kind === "heading" ? unbracketed(block.text).replace(/\s/g, "") : "";
  if (!isNumbered(block)) {
    if (block.kind === "title") return "題名";
    if (caption) return `「${caption}」`;
    return blocks.slice(0, index).some(isNumbered) ? "末尾の記載" : "前文";
  }
  const place =
    block.label.family === "annex"
      ? lineage(blocks, index)
          .flatMap((at) => item(blocks, at).label ?? [])
          .map(labelName)
          .join("の")
      : placeOf(blocks, index);
  return withQualifier(place, caption);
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
  const figures = new Set<string>();
  const addedOrRemoved = { old: new Set<number>(), new: new Set<number>() };
  const children = childrenOf(now.blocks);
  const partners = new Map(
    entries.flatMap((entry) => (entry.old && entry.new ? [[entry.old.index, entry.new.index] as const] : [])),
  );
  const places = new Set(now.blocks.flatMap((block, at) => (block.kind === "heading" ? placeOf(now.blocks, at) : [])));
  /** Cites an article by its new number. A deleted one has only its old number, and gets 変更前の if another now has it. */
  const cite = (which: "old" | "new", article: number): string => {
    const at = which === "new" ? article : partners.get(article);
    if (at !== undefined) return citationOf(now.blocks, at);
    return (
      (isNumbered(item(old.blocks, article)) && places.has(placeOf(old.blocks, article)) ? "変更前の" : "") +
      citationOf(old.blocks, article)
    );
  };
  for (const entry of entries.filter(isSubstantive)) {
    const which = entry.new ? "new" : "old";
    const [side, { blocks }] = [entry[which], entry.new ? now : old];
    if (!side) continue;
    const article = articleOf(blocks, side.index);
    const cited = cite(which, article);
    const { kinds } = entry;
    // A new date in 附則 only repeats the effective date.
    const { pairs, more } = figureChanges(entry, SUPPLEMENTARY.test(cited));
    if (!entry.old || !entry.new) addedOrRemoved[which].add(side.index);
    if (addedOrRemoved[which].has(side.block.parent) && side.index !== article) continue;
    if (side.index === article && (!entry.old || !entry.new) && isNumbered(side.block))
      lists[entry.old ? "removed" : "added"].add(cited);
    else if (side.index === article && kinds.includes("moved")) lists.moved.add(cited);
    else if (
      !entry.old &&
      side.block.text.length <= SHORT_TERM &&
      !hasSentence(side.block.text) &&
      item(children, side.index).length
    )
      terms.set(cited, [...(terms.get(cited) ?? []), `「${side.block.text}」`]);
    else if (!entry.old) lists.extended.add(cited);
    else {
      const quotesFigures = pairs.length > 0 && figures.size < MOST_FIGURES;
      if (quotesFigures)
        figures.add(`${cited}の${pairs.map(([before, after]) => `「${before}」を「${after}」に`).join("、")}変更します。`);
      if ((!quotesFigures || more) && kinds.some((kind) => kind === "edited" || kind === "removed" || kind === "moved"))
        lists.edited.add(cited);
    }
  }
  const has = (kind: Kind): boolean => entries.some(({ kinds }) => kinds.includes(kind));
  const sentence = (cited: Iterable<string>, ending: string): string[] =>
    [...cited].length ? [[...cited].join("、") + ending] : [];
  return [
    ...figures,
    ...sentence(lists.added, "を新設します。"),
    ...sentence(lists.removed, "を削除します。"),
    ...Array.from(terms, ([cited, names]) => `${cited}に、${names.join("")}の定めを加えます。`),
    ...sentence(
      [...lists.extended].filter((cited) => !lists.edited.has(cited)),
      "に定めを加えます。",
    ),
    ...sentence(lists.edited, "の内容を改めます。"),
    ...sentence(lists.moved, "の位置を移します。"),
    ...(has("renumbered") ? [has("reference") ? "条項の番号と、これを引用する箇所を改めます。" : "条項の番号を改めます。"] : []),
    ...(has("reference") && !has("renumbered") ? ["条項を引用する箇所を改めます。"] : []),
  ];
}

/** Sentences that are true of all the amendments come first. The others follow the names of their editions. */
export function describeChanges(amendments: readonly Amendment[]): string[] {
  const own = amendments.map((amendment) => [...formulaSentences(amendment), ...clauseSentences(amendment.comparison)]);
  const amendmentsWith = (sentence: string): Amendment[] => amendments.filter((_, at) => item(own, at).includes(sentence));
  const byEditions = groupBy([...new Set(own.flat())], (sentence) => nameOfEditions(amendmentsWith(sentence), amendments));
  return [
    ...valueSentences(amendments),
    ...(byEditions.get("") ?? []),
    ...[...byEditions].flatMap(([editions, sentences]) => (editions ? `${editions}：${sentences.join("")}` : [])),
  ];
}

/** Returns the revision's own summary, or else the generated one, followed by what the revision adds to it. */
export function summaryOf({ summary, summary_add: added = [] }: RevisionFields, amendments: readonly Amendment[]): string[] {
  const written = (texts: string | readonly string[]): string[] => [texts].flat().flatMap(paragraphsOf);
  return [...(summary === undefined ? describeChanges(amendments) : written(summary)), ...written(added)];
}
