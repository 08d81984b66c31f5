// Make the notice for two loose texts, with no workspace. It has the same checks and templates as a revision's notice.

import { checkAmendments } from "../check/check.ts";
import type { Comparison } from "../compare/comparison.ts";
import type { Finding } from "../document/finding.ts";
import { describeChanges } from "../layout/notice/changes.ts";
import { layOutNotice, type NoticeOptions } from "../layout/notice/notice.ts";
import type { Page } from "../layout/page.ts";
import { changesSomething, looseAmendment } from "../timeline/amendment/amendment.ts";
import type { Revision } from "../workspace/revision.ts";

export interface LooseNoticeRequest extends NoticeOptions {
  /** Undefined while the dates are not decided. There is then no page yet. */
  readonly revision?: Revision;
  /** The day of the announcement, which is needed to check the notice period even if the letter says only 吉日. */
  readonly announced: string;
  readonly draft: boolean;
}

/** `changes` describes what changed, a sentence on each line. The author can start a summary from it. */
export function looseNotice(
  comparison: Comparison,
  { revision, announced, draft, ...options }: LooseNoticeRequest,
): { readonly page?: Page; readonly findings: readonly Finding[]; readonly changes: string } {
  const loose = looseAmendment(comparison);
  const amendments = [{ ...loose, new: { ...loose.new, draft } }].filter(changesSomething);
  const changes = amendments.length ? describeChanges(amendments).join("\n") : "";
  if (!revision) return { findings: [], changes };
  const findings = checkAmendments({ ...revision, announced }, amendments, options.settings);
  return { page: amendments.length ? layOutNotice(revision, amendments, options) : undefined, findings, changes };
}
