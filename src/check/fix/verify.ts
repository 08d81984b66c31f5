// `--fix` reads its own result back, and writes nothing unless every label reads as intended
// and every citation that it touched reaches the clause that it reached before the amendment.

import { referencesOf } from "../../citation/references.ts";
import { type Block, item } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import { type Edit, Locator, typedLabel } from "../locate.ts";
import { checkText, type Text, viewOf } from "../text.ts";
import { type Fix, leftAlone, type Plan, planFix, type Wish } from "./fix.ts";

export type Source = Text & { readonly source: string };
/** Reads a source as the text's own was read. */
export type Reread = (source: string) => Promise<readonly Block[]>;

export function edited(source: string, edits: readonly Edit[]): string {
  const pieces = edits.map(({ start, text }, at) => source.slice(edits[at - 1]?.end ?? 0, start) + text);
  return pieces.join("") + source.slice(edits.at(-1)?.end ?? 0);
}

const growth = ({ range, text }: Wish): number => (range ? text.length - (range.end - range.start) : 0);

const citedIn = ({ blocks }: Text, { block = -1, range }: Finding): string =>
  `${block} ${blocks[block]?.text.slice(range?.start, range?.end)}`;

/** The first wish that did not come true. */
function failure(plan: Plan, before: Text, after: Text): Wish | undefined {
  if (after.blocks.length !== before.blocks.length) return plan.labels[0] ?? plan.citations.flat()[0];
  const misreads = ({ block, text }: Wish): boolean => typedLabel(item(after.blocks, block)) !== text;
  const astray = after.views.flatMap((view, at) => {
    const [{ blocks }, indices] = viewOf(after, view);
    const wishes = item(plan.citations, at);
    return wishes.filter(({ block, range, text, meant = [], across }) => {
      const earlier = wishes.filter((other) => other.block === block && (other.range?.start ?? 0) < (range?.start ?? 0));
      const start = earlier.reduce((sum, other) => sum + growth(other), range?.start ?? 0);
      const [clauses, index] = [referencesOf(blocks), indices.indexOf(block)];
      const references =
        across === undefined
          ? clauses.in(index)
          : clauses.across(index, view.across?.fellows ?? []).filter(({ fellow }) => fellow.document === across);
      const reached = references
        .filter((reference) => reference.start < start + text.length && start < reference.end)
        .flatMap(({ targets, missing }) => (missing ? [] : (targets.at(-1) ?? [])));
      return !reached.length || reached.join() !== meant.join();
    });
  });
  return plan.labels.find(misreads) ?? astray[0];
}

export async function verifiedFix(text: Source, reread: Reread): Promise<Fix> {
  const plan = planFix(text);
  const source = edited(text.source, plan.edits);
  const result = plan.edits.length ? { ...text, source, blocks: await reread(source) } : text;
  const failed = plan.edits.length ? failure(plan, text, result) : undefined;
  const locator = new Locator(text.source, text.blocks);
  const refusal = failed
    ? leftAlone(
        // No comment silences this: it is why nothing was written.
        { ...text, blocks: text.blocks.map((block) => ({ ...block, ignore: undefined })) },
        failed.block,
        failed.range,
        say(
          `Nothing was changed: "${failed.text}" here would not be read as the clause that is meant.`,
          `ここを「${failed.text}」に改めると意図した条項として読めないため、ファイルは変更していません。`,
        ),
      ).map((finding) => locator.place(finding))
    : [];
  // Once the numbers have changed, a citation that was left may look as if it had been meant.
  const final = failed ? text : result;
  const seen = new Set(
    plan.stale.length ? checkText(final, { leftBehindOnly: true }).map((finding) => citedIn(final, finding)) : [],
  );
  const unseen = plan.stale.filter((finding) => !seen.has(citedIn(text, finding)));
  return { edits: failed ? [] : plan.edits, findings: [...refusal, ...plan.findings, ...unseen] };
}
