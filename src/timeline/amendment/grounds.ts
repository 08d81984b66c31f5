// Why things changed, for those inside the company: a revision's reason, and its remarks from both its own file and its retouches.

import type { Comparison, Entry } from "../../compare/comparison.ts";
import { SIDES } from "../../compare/comparison.ts";
import { placeOf } from "../../document/document.ts";
import { InputError } from "../../document/message.ts";
import { names, type Revision } from "../../workspace/revision.ts";
import { termsFile, type Workspace } from "../../workspace/workspace.ts";
import { clauseName, type Event } from "../history.ts";
import { type Amendment, amendmentsOf, nameOfAmendment } from "./amendment.ts";
import { internalRemarks, publicRemarks, type Remark } from "./remarks.ts";

export interface Grounds {
  readonly revision: Revision;
  readonly remarks: readonly Remark[];
}

/** Undefined if the workspace has a mistake in the way, which `check` reports. */
export async function readable<T>(work: () => Promise<T> | T): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function written(revision: Revision): Remark[] {
  const forCustomers = Object.entries(revision.remarks ?? {}).flatMap(([key, given]) =>
    [given].flat().flatMap((one) => {
      const { text, internal = false } = typeof one === "string" ? { text: one } : one;
      return internal ? [] : { revision: revision.name, key, text, internal };
    }),
  );
  return [...forCustomers, ...internalRemarks(revision)];
}

/** `wanted` is given the rows that a remark is on: none, if it has lapsed. */
function retouched(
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

/** Public and internal alike. */
export async function allRemarks(workspace: Workspace, revision: Revision): Promise<Remark[]> {
  return [...written(revision), ...retouched(revision, await announcedBy(workspace, revision), () => true)];
}

/** The revisions that made a change in a clause, each with its remarks on that clause. */
export async function groundsOf(workspace: Workspace, { version, comparison, whole }: Event): Promise<Grounds[]> {
  if (!comparison || !whole) return [];
  const { document, edition, effective, text } = version;
  const drafts = workspace.drafts(document);
  const ofDraft = drafts.find((name) => text.name === termsFile(document, name));
  const makers = workspace
    .revisions()
    .filter((revision) => names(revision, document, edition) && revision.effective === effective)
    .filter(({ name }) => (ofDraft ? name === ofDraft : !drafts.includes(name)));
  const fits = (revision: Revision, key: string, within: Comparison): boolean =>
    publicRemarks({ ...revision, remarks: { [key]: key } }, [{ old: version, new: version, comparison }], within).size > 0;
  // A remark goes by the old numbering only where the new one names no change in the whole document.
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
    makers.map(async (revision) => ({
      revision,
      remarks: [
        ...written(revision).filter(({ key }) => isOnClause(revision, key)),
        ...retouched(revision, await announcedBy(workspace, revision), isInClause),
      ],
    })),
  );
}
