// Plans the edits of `check --fix`. It renumbers labels and rewrites citations, where every edition agrees on the result.

import { captionKey } from "../../citation/clauses.ts";
import { type Reference, referencesOf } from "../../citation/references.ts";
import { respellNumbers } from "../../citation/respell.ts";
import type { Followed } from "../../compare/citations/follow.ts";
import { atBlock } from "../../document/at-block.ts";
import { type Document, item } from "../../document/document.ts";
import { distinct, type Finding } from "../../document/finding.ts";
import type { Label } from "../../document/label.ts";
import { type Message, say } from "../../document/message.ts";
import type { Range, Replacement } from "../../japanese/range.ts";
import { renumber } from "../../merge/renumber.ts";
import { inSourceOrder } from "../../source/rewrite/words.ts";
import { type BlockChange, SourceMap } from "../../source/source-map.ts";
import { citesOtherDocument, staleCitationsAcross } from "../rules/citation-across.ts";
import { inKana } from "../rules/look-alike-label.ts";
import { followAll, pairOf } from "../rules/stale-reference.ts";
import { type Text, viewOf } from "../text.ts";

/** A correction of one label or citation. */
export interface Correction extends BlockChange {
  /** For a citation, the blocks that it must reach once written. */
  readonly meant?: readonly number[];
  /** The document that has those blocks, if it is another. */
  readonly across?: string;
}

export interface Fix {
  /** One for each label or citation that is corrected. They are in order, and do not overlap. */
  readonly edits: readonly Replacement[];
  /** What is left to the author. It is reported now, because it cannot be found again once the numbers have changed. */
  readonly findings: readonly Finding[];
}

export interface Plan extends Fix {
  readonly labels: readonly Correction[];
  /** For each view, the citations to be rewritten; `meant` counts by that view's blocks. */
  readonly citations: readonly (readonly Correction[])[];
  /** The stale citations that are not rewritten. */
  readonly stale: readonly Finding[];
}

export const leftToAuthor = (document: Document, block: number, range: Range | undefined, cause: Message): Finding[] =>
  atBlock(document, block, {
    code: "ambiguous-reference",
    severity: "warning",
    range,
    cause,
    remedy: say("Check it, and correct it by hand.", "内容を確かめ、必要であれば手作業で改めてください。"),
  });

/** A citation that the author has just written may use the numbers before or after renumbering. Only a caption can tell which. */
function newlyWritten(
  document: Document,
  labels: ReadonlyMap<number, Label>,
  block: number,
  reference: Reference,
): Correction | Finding[] {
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
  const keepsDeeperNumbers = (found: Reference): boolean => rest.every((_, at) => !labels.has(found.targets[at + 1]?.[0] ?? -1));
  if (fits(reference) && keepsDeeperNumbers(reference)) return [];
  const label = labels.get(asTyped?.targets[0]?.[0] ?? -1);
  if (step && label && asTyped && fits(asTyped) && keepsDeeperNumbers(asTyped))
    return {
      block,
      range: step,
      text: respellNumbers(text.slice(step.start, step.end), label.number),
      meant: asTyped.targets.at(-1),
    };
  const typed = text.slice(reference.start, reference.end);
  return leftToAuthor(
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

function citationCorrections(
  document: Document,
  labels: ReadonlyMap<number, Label>,
  all: readonly (Followed | undefined)[],
): (Correction | Finding)[] {
  return all.flatMap((followed, block) => [
    ...(followed?.findings ?? [])
      .filter(isCertain)
      .map(({ range, expected }) => ({ block, range, text: expected, meant: followed?.meant.get(range?.start ?? -1) })),
    ...(labels.size ? (followed?.written ?? []) : []).flatMap<Correction | Finding>((reference) =>
      newlyWritten(document, labels, block, reference),
    ),
  ]);
}

const keyOf = ({ block, range, text: words }: Correction): string => `${block} ${range?.start} ${words}`;

export function planFix(text: Text & { readonly source: string }): Plan {
  const sourceMap = new SourceMap(text.source, text);
  const views = text.views.map((view) => {
    const [document, indices] = viewOf(text, view);
    const pairing = view.before && pairOf(view.before, document);
    return { document, indices, pairing, across: view.across, labels: pairing ? renumber(pairing) : new Map<number, Label>() };
  });
  const findings: Finding[] = [];

  const leave = ({ block, range }: Correction, cause: Message): unknown =>
    findings.push(...leftToAuthor(text, block, range, cause));

  /** Keeps the corrections that every view with that block needs, and reports the others. Blocks are counted in the whole text. */
  function agreed(corrections: readonly (readonly Correction[])[]): Correction[] {
    const keys = corrections.map((own) => new Set(own.map(keyOf)));
    return [...new Map(corrections.flat().map((correction) => [keyOf(correction), correction])).values()].filter((correction) => {
      const shared = text.views.every(
        ({ present, before }, at) => !before || present?.[correction.block] === false || keys[at]?.has(keyOf(correction)),
      );
      if (!shared)
        leave(
          correction,
          say(
            `Only some editions need "${correction.text}" here.`,
            `ここを「${correction.text}」とする必要があるのは、一部のエディションだけです。`,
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
    const found = citationCorrections(document, labels, followed).filter((one) => !citesOtherDocument(document, across, one));
    for (const { finding, meant, reference } of across ? staleCitationsAcross(document, across) : [])
      if (isCertain(finding) && finding.block !== undefined)
        found.push({
          block: finding.block,
          range: finding.range,
          text: finding.expected,
          meant,
          across: reference.cited.document,
        });
    const inText = (finding: Finding): Finding => ({ ...finding, block: indices[finding.block ?? -1] });
    findings.push(...found.filter((one) => "code" in one).map(inText));
    stale.push(
      ...followed
        .flatMap((one) => one?.findings ?? [])
        .filter((finding) => !isCertain(finding) && !citesOtherDocument(document, across, finding))
        .map(inText),
    );
    return found.filter((one) => "text" in one).map((correction) => ({ ...correction, block: item(indices, correction.block) }));
  });
  const citations = agreed(cited);
  const labels = renumbers ? relabelled : [];
  const kana = text.blocks.flatMap(({ label, ignore }, block): Correction[] =>
    label && !ignore && inKana(label) !== label.text && !labels.some((correction) => correction.block === block)
      ? [{ block, text: inKana(label) }]
      : [],
  );
  const corrections = [...labels, ...kana, ...citations];
  const edits = corrections.map((correction) => sourceMap.replacementFor(correction));
  const lost = corrections.filter((_, at) => !edits[at]);
  for (const correction of lost)
    leave(
      correction,
      say(
        `This should read "${correction.text}", but markup hides where.`,
        `「${correction.text}」に改める箇所ですが、書式の指定があるため自動では直せません。`,
      ),
    );
  // If a label cannot be written, nothing is: the citations count on it.
  const made = lost.some((correction) => !correction.range) ? [] : edits.filter((edit) => edit !== undefined);
  const written = new Set(corrections.filter((_, at) => edits[at]).map(keyOf));
  return {
    labels,
    citations: cited.map((own) => own.filter((correction) => written.has(keyOf(correction)))),
    stale: distinct(stale).map((finding) => sourceMap.place(finding)),
    edits: inSourceOrder(made),
    findings: distinct(findings).map((finding) => sourceMap.place(finding)),
  };
}
