// A revision's text goes out to be edited in Word, and comes back.

import { refuse, say } from "../../document/message.ts";
import { planMerge, returnedFrom } from "../../exchange/word/merge.ts";
import type { MergeReport } from "../../exchange/word/report.ts";
import { addDays } from "../../japanese/calendar.ts";
import type { Page } from "../../layout/page.ts";
import { spellVersionName } from "../../source/names.ts";
import { withRemarksFollowing } from "../../timeline/amendment/follow-remarks.ts";
import { openRevision } from "../../timeline/revised-documents.ts";
import { compareVersions, versionOf } from "../../workspace/version.ts";
import { readable, type Workspace } from "../../workspace/workspace.ts";
import { pageOf } from "../compare.ts";
import type { InputFile } from "../input.ts";
import type { Result } from "../result.ts";
import { stampedTermsPage } from "../show.ts";
import { draftAt, type TextPlace } from "./text.ts";

const dayBefore = (workspace: Workspace, revision: string): string => addDays(openRevision(workspace, revision).effective, -1);

/** With `isTracked`, the changes that the revision has made so far are tracked changes. */
export async function pageForWord(workspace: Workspace, place: TextPlace, edition: string, isTracked: boolean): Promise<Page> {
  const { document, revision } = place;
  const now = await versionOf(workspace, { document, edition, revision: draftAt(workspace, place) });
  const old =
    isTracked && (await readable(() => versionOf(workspace, { document, edition, date: dayBefore(workspace, revision) })));
  if (!old) return stampedTermsPage(workspace, now, "docx", {});
  const sides = [{ text: old.text }, { text: now.text, version: now, workspace }] as const;
  return pageOf(sides, compareVersions(old, now), { tracked: true });
}

export interface ReturnRequest extends TextPlace {
  /** For a file that does not say what was sent: its edition, and whether it was made from the text before the revision or from today's. */
  readonly origin?: { readonly edition: string; readonly text: "before" | "now" };
}

export const saysItsOrigin = ({ content }: InputFile): boolean => !!returnedFrom(content);

export async function takeBack(
  workspace: Workspace,
  { name: file, content: bytes }: InputFile,
  request: ReturnRequest,
): Promise<Result & { readonly report: MergeReport }> {
  const { document, origin } = request;
  const [revision, from] = [draftAt(workspace, request), origin ? undefined : returnedFrom(bytes)];
  if (from && from.document !== document)
    refuse(
      say(`This file is of ${from.document}.`, `この Word ファイルは、別の文書「${from.document}」のものです。`),
      say("Open that document, and take it in there.", "その文書の条文を開いてから、取り込んでください。"),
    );
  const edition = (origin?.edition ?? from?.edition) || undefined;
  const when = origin?.text === "before" ? { date: dayBefore(workspace, request.revision) } : { revision };
  const base = origin && spellVersionName({ document, edition, ...when });
  const { changes, report } = await planMerge(workspace, {
    file,
    bytes,
    base,
    into: spellVersionName({ document, edition, revision }),
  });
  return { report, changes: await withRemarksFollowing(workspace, changes) };
}
