// The edits of `check --fix`: labels renumbered and citations rewritten, where every edition agrees on the result.

import { captionKey } from "../../citation/clauses.ts";
import { type Reference, referencesOf } from "../../citation/references.ts";
import { respellNumbers } from "../../citation/respell.ts";
import type { Followed } from "../../compare/citations/follow.ts";
import { atBlock } from "../../document/at-block.ts";
import { type Document, item } from "../../document/document.ts";
import { distinct, type Finding } from "../../document/finding.ts";
import type { Label } from "../../document/label.ts";
import { type Message, say } from "../../document/message.ts";
import type { Range } from "../../japanese/range.ts";
import { renumber } from "../../merge/renumber.ts";
import { type Edit, Locator } from "../locate.ts";
import { citesFellow, leftBehind } from "../rules/citation-across.ts";
import { inKana } from "../rules/look-alike-label.ts";
import { followAll, pairOf } from "../rules/stale-reference.ts";
import { type Text, viewOf } from "../text.ts";

/** A block's label, or a range of its text, and what it should read. */
export interface Wish {
  readonly block: number;
  readonly range?: Range;
  readonly text: string;
  /** For a citation, the blocks that it must reach once written. */
  readonly meant?: readonly number[];
  /** The document that has those blocks, if it is another. */
  readonly across?: string;
}

export interface Fix {
  /** In order, and apart. */
  readonly edits: readonly Edit[];
  /** What was left to the author, and would not be seen again once the numbers have changed. */
  readonly findings: readonly Finding[];
}

export interface Plan extends Fix {
  readonly labels: readonly Wish[];
  /** For each view, the citations to be rewritten; `meant` counts by that view's blocks. */
  readonly citations: readonly (readonly Wish[])[];
  /** The stale citations that are not rewritten. */
  readonly stale: readonly Finding[];
}

export const leftAlone = (document: Document, block: number, range: Range | undefined, cause: Message): Finding[] =>
  atBlock(document, block, {
    code: "ambiguous-reference",
    severity: "warning",
    range,
    cause,
    remedy: say("Check it, and correct it by hand.", "内容を確かめ、必要であれば手作業で改めてください。"),
  });

/** A citation that the author has just written may count by the numbers as typed, or as they are about to be. Only a caption tells. */
function newlyWritten(
  document: Document,
  labels: ReadonlyMap<number, Label>,
  block: number,
  reference: Reference,
): Wish | Finding[] {
  const { text } = item(document.blocks, block);
  const asTyped = referencesOf(document.blocks)
    .in(block)
    .find(({ start }) => start === reference.start);
  if (reference.steps[0]?.relative || asTyped?.targets.join() === reference.targets.join() || asTyped?.missing) return [];
  const [step, ...rest] = reference.steps;
  const fits = ({ targets }: Reference): boolean =>
    !!step?.caption &&
    captionKey(document.blocks[targets[0]?.[0] ?? -1]?.text ?? "") ===
      captionKey(text.slice(step.caption.start, step.caption.end));
  const deeperStay = (found: Reference): boolean => rest.every((_, at) => !labels.has(found.targets[at + 1]?.[0] ?? -1));
  if (fits(reference) && deeperStay(reference)) return [];
  const label = labels.get(asTyped?.targets[0]?.[0] ?? -1);
  if (step && label && asTyped && fits(asTyped) && deeperStay(asTyped))
    return {
      block,
      range: step,
      text: respellNumbers(text.slice(step.start, step.end), label.number),
      meant: asTyped.targets.at(-1),
    };
  const typed = text.slice(reference.start, reference.end);
  return leftAlone(
    document,
    block,
    reference,
    say(
      `"${typed}" is new, and may count by the numbers before or after renumbering.`,
      `新しく書かれた「${typed}」が、番号の振り直しの前後どちらの番号を指すか分かりません。`,
    ),
  );
}

const isCertain = (finding: Finding): finding is Finding & { readonly expected: string } =>
  finding.expected !== undefined && finding.severity === "error";

function citationWishes(
  document: Document,
  labels: ReadonlyMap<number, Label>,
  all: readonly (Followed | undefined)[],
): (Wish | Finding)[] {
  return all.flatMap((followed, block) => [
    ...(followed?.findings ?? [])
      .filter(isCertain)
      .map(({ range, expected }) => ({ block, range, text: expected, meant: followed?.meant.get(range?.start ?? -1) })),
    ...(labels.size ? (followed?.written ?? []) : []).flatMap<Wish | Finding>((reference) =>
      newlyWritten(document, labels, block, reference),
    ),
  ]);
}

const keyOf = ({ block, range, text: words }: Wish): string => `${block} ${range?.start} ${words}`;

export function planFix(text: Text & { readonly source: string }): Plan {
  const locator = new Locator(text.source, text.blocks);
  const views = text.views.map((view) => {
    const [document, indices] = viewOf(text, view);
    const pairing = view.before && pairOf(view.before, document);
    return { document, indices, pairing, across: view.across, labels: pairing ? renumber(pairing) : new Map<number, Label>() };
  });
  const findings: Finding[] = [];

  const leave = ({ block, range }: Wish, cause: Message): unknown => findings.push(...leftAlone(text, block, range, cause));

  /** Those wishes, by block of the whole text, that every view with that block has. */
  function agreed(wishes: readonly (readonly Wish[])[]): Wish[] {
    const keys = wishes.map((own) => new Set(own.map(keyOf)));
    return [...new Map(wishes.flat().map((wish) => [keyOf(wish), wish])).values()].filter((wish) => {
      const shared = text.views.every(
        ({ present, before }, at) => !before || present?.[wish.block] === false || keys[at]?.has(keyOf(wish)),
      );
      if (!shared)
        leave(
          wish,
          say(
            `Only some editions need "${wish.text}" here.`,
            `ここを「${wish.text}」とする必要があるのは、一部のエディションだけです。`,
          ),
        );
      return shared;
    });
  }

  const wanted = views.map(({ labels, indices }) =>
    Array.from(labels, ([index, label]) => ({ block: item(indices, index), text: label.text })),
  );
  const relabelled = agreed(wanted);
  // Half a renumbering would be worse than none.
  const renumbers = findings.length === 0;
  const stale: Finding[] = [];
  const cited = views.map(({ document, indices, pairing, across, labels: own }) => {
    const labels = renumbers ? own : new Map<number, Label>();
    const followed = pairing ? followAll(pairing, document, labels) : [];
    const found = citationWishes(document, labels, followed).filter((one) => !citesFellow(document, across, one));
    for (const { finding, meant, reference } of across ? leftBehind(document, across) : [])
      if (isCertain(finding) && finding.block !== undefined)
        found.push({
          block: finding.block,
          range: finding.range,
          text: finding.expected,
          meant,
          across: reference.fellow.document,
        });
    const inText = (finding: Finding): Finding => ({ ...finding, block: indices[finding.block ?? -1] });
    findings.push(...found.filter((one) => "code" in one).map(inText));
    stale.push(
      ...followed
        .flatMap((one) => one?.findings ?? [])
        .filter((finding) => !isCertain(finding) && !citesFellow(document, across, finding))
        .map(inText),
    );
    return found.filter((one) => "text" in one).map((wish) => ({ ...wish, block: item(indices, wish.block) }));
  });
  const citations = agreed(cited);
  const labels = renumbers ? relabelled : [];
  const kana = text.blocks.flatMap(({ label, ignore }, block): Wish[] =>
    label && !ignore && inKana(label) !== label.text && !labels.some((wish) => wish.block === block)
      ? [{ block, text: inKana(label) }]
      : [],
  );
  const wishes = [...labels, ...kana, ...citations];
  const edits = wishes.map((wish) => locator.edit(wish.block, wish.range, wish.text));
  const lost = wishes.filter((_, at) => !edits[at]);
  for (const wish of lost)
    leave(
      wish,
      say(
        `This should read "${wish.text}", but markup hides where.`,
        `「${wish.text}」に改める箇所ですが、書式の指定があるため自動では直せません。`,
      ),
    );
  const written = new Set(wishes.filter((_, at) => edits[at]).map(keyOf));
  return {
    labels,
    citations: cited.map((own) => own.filter((wish) => written.has(keyOf(wish)))),
    stale: distinct(stale).map((finding) => locator.place(finding)),
    edits: lost.some((wish) => !wish.range) ? [] : edits.filter((edit) => edit !== undefined).sort((a, b) => a.start - b.start),
    findings: distinct(findings).map((finding) => locator.place(finding)),
  };
}
