// How a citation must be written to point at its clauses in the new text.

import { captionKey } from "../../citation/clauses.ts";
import { endOf, type Step } from "../../citation/grammar.ts";
import type { Reference, References } from "../../citation/references.ts";
import { respellLetter, respellNumbers } from "../../citation/respell.ts";
import { isNumbered, item, labelName, lineage } from "../../document/document.ts";
import { isKana, letterOf } from "../../document/label.ts";
import { numeralLike } from "../../japanese/numerals.ts";

/** 第3条 or 第2項, in the script of the numbers of the article that holds it. */
function spell(clauses: References, target: number, unit: string, sample: string = ""): string {
  const script = sample || (clauses.labelOf(clauses.articleOf(target))?.text ?? "");
  return respellNumbers(`第${numeralLike(script, 1)}${unit}`, clauses.numberOf(target));
}

function respellStep(clauses: References, step: Step, typed: string, targets: readonly number[]): string | undefined {
  const target = item(targets, 0);
  const label = clauses.labelOf(target);
  if (step.relative) {
    const names = targets.map((index) => spell(clauses, index, step.unit));
    return [names.slice(0, -1).join("、"), names.at(-1)]
      .filter(Boolean)
      .join(clauses.blocks.some((block) => block.text.includes("および")) ? "および" : "及び");
  }
  if (!step.label || !label || (step.unit === "annex" && label.family !== "annex"))
    return respellNumbers(typed, clauses.numberOf(target));
  if (label.family !== step.label.family) return labelName(label);
  if (isKana(label.family) || /[a-zａ-ｚ]/i.test(typed))
    return step.unit === "label" ? respellLetter(typed, letterOf(label.text)) : labelName(label);
  return label.number.length === step.number.length || step.unit !== "annex"
    ? respellNumbers(typed, label.number)
    : labelName(label);
}

/** Each step with its new number. `wanted` has each step's clauses, and `kept` says which steps name theirs already. */
export function renumberSteps(
  clauses: References,
  text: string,
  { steps, end }: Reference,
  wanted: readonly (readonly number[])[],
  kept: (at: number) => boolean,
): string {
  return steps
    .map((step, at) => {
      const targets = wanted[at];
      const typed = text.slice(step.start, step.end);
      const rest = text.slice(step.end, steps[at + 1]?.start ?? end);
      return (targets && !(step.relative && kept(at)) ? respellStep(clauses, step, typed, targets) : typed) + rest;
    })
    .join("");
}

/** The whole address of a clause that has left the place where the citation looks for it. `from` is the block that cites, or -1 to name the article in any case. Undefined outside an article. */
export function citeInFull(
  clauses: References,
  text: string,
  { steps }: Reference,
  from: number,
  target: number,
): string | undefined {
  const article = clauses.articleOf(target);
  const paragraph = clauses.paragraphOf(target);
  if (clauses.labelOf(article)?.family !== "条" || paragraph === undefined || clauses.scopeOf(target) >= 0) return undefined;
  const first = item(steps, 0);
  const sample = first.relative || first.label ? "" : text.slice(first.start, first.end);
  const opening =
    first.caption && captionKey(clauses.captionOf(article))
      ? text.slice(first.end, first.caption.start) + clauses.captionOf(article) + text.slice(first.caption.end, endOf(first))
      : "";
  const [numberedItem, ...deeper] = lineage(clauses.blocks, target).filter(
    (at) => at > paragraph && isNumbered(item(clauses.blocks, at)),
  );
  return [
    from >= 0 && article === clauses.articleOf(from) && first.unit !== "条"
      ? ""
      : spell(clauses, article, "条", sample) + opening,
    clauses.partsOf(article).paragraphs.length > 1 || numberedItem === undefined ? spell(clauses, paragraph, "項", sample) : "",
    numberedItem === undefined ? "" : spell(clauses, numberedItem, "号", sample),
    ...deeper.flatMap((at) => clauses.labelOf(at) ?? []).map(labelName),
  ].join("");
}
