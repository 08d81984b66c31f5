// Collects the reasons for changes, for readers inside the company: a revision's reason, and the remarks in its file and its
// retouches.

import { type Comparison, type Entry, SIDES } from "../../compare/comparison.ts";
import { placeOf } from "../../document/document.ts";
import type { Revision } from "../../workspace/revision.ts";
import { readable, termsFile, type Workspace } from "../../workspace/workspace.ts";
import { type ClauseChange, clauseName } from "../history.ts";
import { type Amendment, amendmentsOf, nameOfAmendment } from "./amendment.ts";
import { publicRemarks, type Remark, remarksOf } from "./remarks.ts";

export interface Reasons {
  readonly revision: Revision;
  readonly remarks: readonly Remark[];
}

/** The remarks in the revision's own file, with those for customers first. */
const writtenRemarks = (revision: Revision): Remark[] =>
  remarksOf(revision).sort((a, b) => Number(a.internal) - Number(b.internal));

/** The remarks in a revision's retouches. `wanted` is given the rows that a remark is on, which are none if it has lapsed. */
function retouchRemarks(
  revision: Revision,
  amendments: readonly Amendment[],
  wanted: (rows: readonly Entry[], amendment: Amendment) => boolean,
): Remark[] {
  const several = new Set(amendments.map((amendment) => amendment.new.document)).size > 1;
  const found = new Map<unknown, Remark>();
  for (const amendment of amendments) {
    const { comparison } = amendment;
    for (const { retouch, entries } of comparison.retouched?.outcomes ?? []) {
      const rows = entries.flatMap((at) => comparison.entries[at] ?? []);
      if (retouch.kind !== "remark" || !retouch.text || !wanted(rows, amendment) || (found.has(retouch) && !rows.length))
        continue;
      const which = rows[0]?.new ? "new" : "old";
      const side = rows[0]?.[which];
      const key = side
        ? `${several ? `${nameOfAmendment(amendment, amendments)} ` : ""}${clauseName(comparison[which].blocks, side.index)}`
        : ((retouch.new ?? retouch.old)?.place ?? "");
      found.set(retouch, { revision: revision.name, key, text: retouch.text, internal: !!retouch.internal });
    }
  }
  return [...found.values()];
}

const announcedBy = async (workspace: Workspace, revision: Revision): Promise<Amendment[]> =>
  (revision.retouch && (await readable(() => amendmentsOf(workspace, revision)))) || [];

/** All remarks of a revision, both public and internal. */
export async function allRemarks(workspace: Workspace, revision: Revision): Promise<Remark[]> {
  return [...writtenRemarks(revision), ...retouchRemarks(revision, await announcedBy(workspace, revision), () => true)];
}

/** The revisions that made a change in a clause, each with its remarks on that clause. */
export async function reasonsOf(workspace: Workspace, { version, comparison, whole }: ClauseChange): Promise<Reasons[]> {
  if (!comparison || !whole) return [];
  const { document, edition, effective, text } = version;
  const draft = workspace.drafts(document).find((name) => text.name === termsFile(document, name));
  const revisions = workspace
    .revisionsOf(document, [edition], effective ?? "")
    .filter(({ name }) => (draft ? name === draft : !workspace.hasDraft(document, name)));
  const fits = (revision: Revision, key: string, within: Comparison): boolean =>
    publicRemarks({ ...revision, remarks: { [key]: key } }, [{ old: version, new: version, comparison }], within).size > 0;
  // A remark's key is read in the old numbering only if, in the new numbering, it names no change in the whole document.
  const newOnly = (some: Comparison): Comparison => ({ ...some, old: { ...some.old, blocks: [] } });
  const isOnClause = (revision: Revision, key: string): boolean =>
    fits(revision, key, fits(revision, key, newOnly(whole)) ? newOnly(comparison) : comparison);
  // The two comparisons may break lines differently, so rows are matched by place and words.
  const isInClause = (rows: readonly Entry[], other: Amendment): boolean =>
    other.new.document === document &&
    other.new.edition === edition &&
    SIDES.some((which) =>
      comparison.entries.some(({ [which]: ours }) =>
        rows.some(
          ({ [which]: theirs }) =>
            ours &&
            theirs?.block.text.includes(ours.block.text) &&
            placeOf(other.comparison[which].blocks, theirs.index) === placeOf(comparison[which].blocks, ours.index),
        ),
      ),
    );
  return Promise.all(
    revisions.map(async (revision) => ({
      revision,
      remarks: [
        ...writtenRemarks(revision).filter(({ key }) => isOnClause(revision, key)),
        ...retouchRemarks(revision, await announcedBy(workspace, revision), isInClause),
      ],
    })),
  );
}
