// How a clause read before two sides changed it. A conflict's mark holds only the two changes, so the releases are searched.

import { clauseBlocks } from "../../source/terms.ts";
import { openRevision } from "../../timeline/revised-documents.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { TextPlace } from "./text.ts";

/** A clause that shares less than this with a side, at its two ends, may be another clause altogether. */
const LEAST_SHARED = 0.5;

function sharedAtEnds(a: string, b: string): number {
  const shortest = Math.min(a.length, b.length);
  let [start, back] = [0, 0];
  while (start < shortest && a[start] === b[start]) start++;
  while (start + back < shortest && a.at(-1 - back) === b.at(-1 - back)) back++;
  return (start + back) / Math.max(a.length, b.length, 1);
}

/** The latest released wording that is neither of the `sides`. It is undefined unless one clause is plainly the nearest. */
export async function earlierWording(
  workspace: Workspace,
  { document, revision }: TextPlace,
  sides: readonly string[],
): Promise<{ readonly effective: string; readonly text: string } | undefined> {
  const day = openRevision(workspace, revision).effective;
  const releases = (await workspace.releases(document)).value.filter(({ effective }) => effective < day);
  for (const { effective, clauses } of releases.toReversed()) {
    const [best, next] = [...new Set(clauseBlocks(clauses).map(({ text }) => text))]
      .map((text) => ({ text, shared: Math.max(...sides.map((side) => sharedAtEnds(text, side))) }))
      .sort((a, b) => b.shared - a.shared);
    if (!best || best.shared < LEAST_SHARED || best.shared === next?.shared) return undefined;
    if (!sides.includes(best.text)) return { effective, text: best.text };
  }
  return undefined;
}
