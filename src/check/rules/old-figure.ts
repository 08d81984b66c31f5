// Reports a period, a rate or a count that a revision changes, where another document still has it in the same words.
// A figure such as 30日 says nothing alone, so the words on either side of it must be the same too. Prices are `old-price`'s.
//
//   約款: 「…の翌日から起算して30日目」 → 28日目        重要事項説明書: 「…の翌日から起算して30日目です。」

import { atBlock } from "../../document/at-block.ts";
import { type Block, item, placeOf } from "../../document/document.ts";
import { distinct, type Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import { type Amount, amountsIn } from "../../japanese/amounts.ts";
import { fold } from "../../japanese/fold.ts";
import { overlaps } from "../../japanese/range.ts";
import { blocksWithBindings } from "../../source/terms.ts";
import { type Amendment, amendmentsOf } from "../../timeline/amendment/amendment.ts";
import type { Revision } from "../../workspace/revision.ts";
import { readable, termsIfReadable, type Workspace } from "../../workspace/workspace.ts";
import { mayKeepOld } from "./old-price.ts";

/** A figure with the folded text before and after it. */
interface InContext {
  readonly amount: Amount;
  readonly before: string;
  readonly after: string;
}

interface FigureChange extends InContext {
  readonly document: string;
  readonly place: string;
  readonly becomes: string;
}

/** This many characters around a figure must be the same. Fewer, such as 前までに通知, stand beside many unrelated periods. */
const SHARED_WORDS = 14;

const figuresIn = ({ text }: Block): InContext[] =>
  amountsIn(text)
    .filter(({ kind }) => kind !== "money")
    .map((amount) => ({ amount, before: fold(text.slice(0, amount.start)), after: fold(text.slice(amount.end)) }));

function saysTheSame(one: InContext, other: InContext): boolean {
  if (fold(one.amount.text) !== fold(other.amount.text)) return false;
  let [before, after] = [0, 0];
  while (before < one.before.length && one.before.at(-1 - before) === other.before.at(-1 - before)) before++;
  while (after < one.after.length && one.after[after] === other.after[after]) after++;
  return before + after >= SHARED_WORDS;
}

function figureChanges({ comparison, new: { document } }: Amendment): FigureChange[] {
  return comparison.entries.flatMap(({ old, new: now }) => {
    if (!old?.marks.length || !now) return [];
    const [gone = [], come = []] = [old, now].map(({ block, marks }) =>
      figuresIn(block).filter(({ amount }) => marks.some((mark) => overlaps(mark, amount))),
    );
    const place = placeOf(comparison.new.blocks, now.index);
    return (gone.length === come.length ? gone : [])
      .map((figure, at) => ({ ...figure, document, place, becomes: item(come, at).amount.text }))
      .filter(({ amount, becomes }) => fold(amount.text) !== fold(becomes));
  });
}

/** It looks only while the revision is a draft. Once it is released, two documents may be meant to differ. */
export async function oldFigure(workspace: Workspace, revision: Revision): Promise<Finding[]> {
  const documents = workspace.documents();
  if (documents.length < 2 || !documents.some((document) => workspace.hasDraft(document, revision.name))) return [];
  const changes = ((await readable(() => amendmentsOf(workspace, revision))) ?? []).flatMap(figureChanges);
  const findings: Finding[] = [];
  for (const document of documents) {
    const others = changes.filter((change) => change.document !== document);
    const draft = workspace.draftFor(document, revision.name);
    const terms = others.length ? await termsIfReadable(workspace, document, draft) : undefined;
    const blocks = terms ? blocksWithBindings(terms.clauses) : [];
    for (const [index, block] of blocks.entries())
      for (const figure of figuresIn(block)) {
        const change = others.find((one) => saysTheSame(one, figure));
        if (!change || mayKeepOld(blocks, index)) continue;
        const [{ text }, source] = [figure.amount, `${change.document} ${change.place}`.trim()];
        findings.push(
          ...atBlock({ name: terms?.file ?? document, blocks }, index, {
            code: "old-figure",
            severity: "warning",
            range: figure.amount,
            cause: say(
              `This says ${text} in the same words as ${source}, which ${revision.name} changes to ${change.becomes}.`,
              `「${text}」と書かれていますが、同じ文言のある ${source} は、改定 ${revision.name} で「${change.becomes}」に変わります。`,
            ),
            remedy: say("If it is the same rule, change it too.", "同じ定めであれば、ここも改めてください。"),
          }),
        );
      }
  }
  return distinct(findings);
}
