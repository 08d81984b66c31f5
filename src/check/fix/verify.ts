// `--fix` reads its own result back, and writes nothing unless every label reads as intended
// and every citation that it touched reaches the clause that it reached before the amendment.

import { referencesOf } from "../../citation/references.ts";
import { type Block, item } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import { replaced } from "../../japanese/range.ts";
import { SourceMap, typedLabel } from "../../source/source-map.ts";
import { checkText, type Text, viewOf } from "../text.ts";
import { type Correction, type Fix, leftToAuthor, type Plan, planFix } from "./fix.ts";

type Source = Text & { readonly source: string };
/** Reads a source as the text's own was read. */
export type Reread = (source: string) => Promise<readonly Block[]>;

const growth = ({ range, text }: Correction): number => (range ? text.length - (range.end - range.start) : 0);

const citedIn = ({ blocks }: Text, { block = -1, range }: Finding): string =>
  `${block} ${blocks[block]?.text.slice(range?.start, range?.end)}`;

/** The first correction that does not read back as intended. */
function failure(plan: Plan, before: Text, after: Text): Correction | undefined {
  if (after.blocks.length !== before.blocks.length) return plan.labels[0] ?? plan.citations.flat()[0];
  const misreads = ({ block, text }: Correction): boolean => typedLabel(item(after.blocks, block)) !== text;
  const misdirected = after.views.flatMap((view, at) => {
    const [{ blocks }, indices] = viewOf(after, view);
    const corrections = item(plan.citations, at);
    return corrections.filter(({ block, range, text, meant = [], across }) => {
      const earlier = corrections.filter((other) => other.block === block && (other.range?.start ?? 0) < (range?.start ?? 0));
      const start = earlier.reduce((sum, other) => sum + growth(other), range?.start ?? 0);
      const [clauses, index] = [referencesOf(blocks), indices.indexOf(block)];
      const references =
        across === undefined
          ? clauses.in(index)
          : clauses.across(index, view.across?.others ?? []).filter(({ cited }) => cited.document === across);
      const reached = references
        .filter((reference) => reference.start < start + text.length && start < reference.end)
        .flatMap(({ targets, missing }) => (missing ? [] : (targets.at(-1) ?? [])));
      return !reached.length || reached.join() !== meant.join();
    });
  });
  return plan.labels.find(misreads) ?? misdirected[0];
}

export async function verifiedFix(text: Source, reread: Reread): Promise<Fix> {
  const plan = planFix(text);
  const source = replaced(text.source, plan.edits);
  const result = plan.edits.length ? { ...text, source, blocks: await reread(source) } : text;
  const failed = plan.edits.length ? failure(plan, text, result) : undefined;
  const sourceMap = new SourceMap(text.source, text);
  const refusal = failed
    ? leftToAuthor(
        // A yakkan-ignore comment must not silence this finding, since it says why nothing was written.
        { ...text, blocks: text.blocks.map((block) => ({ ...block, ignore: undefined })) },
        failed.block,
        failed.range,
        say(
          `Nothing was changed: "${failed.text}" here would not be read as the clause that is meant.`,
          `ここを「${failed.text}」に改めると意図した条項として読めないため、ファイルは変更していません。`,
        ),
      ).map((finding) => sourceMap.place(finding))
    : [];
  // Once the numbers have changed, a citation that was left may look as if it had been meant.
  const final = failed ? text : result;
  const seen = new Set(plan.stale.length ? checkText(final, { staleOnly: true }).map((finding) => citedIn(final, finding)) : []);
  const unseen = plan.stale.filter((finding) => !seen.has(citedIn(text, finding)));
  return { edits: failed ? [] : plan.edits, findings: [...refusal, ...plan.findings, ...unseen] };
}
