// Another document, such as a summary of the terms, may keep its own copy of a price that a revision changes.

import { type OldCopy, oldCopiesIn } from "../../check/rules/old-price.ts";
import { lastOfEach } from "../../workspace/journal.ts";
import { compareTariffs } from "../../workspace/version.ts";
import { afterChanges, type FileChange, type Workspace } from "../../workspace/workspace.ts";
import type { Result } from "../result.ts";
import { addToRevision } from "../start-revision.ts";
import { setPrices } from "./grid.ts";
import { type RevisedPlace, revisedTariffs } from "./tariffs.ts";

/** The values of other documents that are still what a price of this one was. No text is compared. */
export async function oldCopies(workspace: Workspace, place: RevisedPlace): Promise<OldCopy[]> {
  const { revision, before, now, isReleased } = await revisedTariffs(workspace, place);
  const sources = Array.from(now, ([edition, tariff]) => ({
    document: place.document,
    edition,
    tariff,
    parameters: compareTariffs(before.get(edition) ?? tariff, tariff).parameters,
  }));
  return isReleased ? [] : oldCopiesIn(workspace, revision, sources);
}

/** Gives the copies their new prices. A document that the revision does not cover yet is added to it. */
export async function followPrices(workspace: Workspace, revision: string, copies: readonly OldCopy[]): Promise<Result> {
  const changes: FileChange[] = [];
  for (const document of new Set(copies.map((copy) => copy.document))) {
    if (!workspace.hasDraft(document, revision))
      changes.push(...((await addToRevision(afterChanges(workspace, changes), revision, [document])).changes ?? []));
    const edits = copies.flatMap((copy) => (copy.document === document ? { ...copy, typed: copy.new } : []));
    changes.push(...((await setPrices(afterChanges(workspace, changes), { revision, document }, edits)).changes ?? []));
  }
  return { changes: lastOfEach(changes) };
}
