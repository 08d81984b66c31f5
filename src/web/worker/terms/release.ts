// 確定: the dry run, the release, and all that may follow it.

import { toRead } from "../../../document/alike.ts";
import { problemsOf } from "../../../document/message.ts";
import { showDate } from "../../../japanese/dates.ts";
import type { ReleasedEdition } from "../../../layout/release-report.ts";
import { catchUp } from "../../../tasks/other-revisions.ts";
import { release } from "../../../tasks/release.ts";
import type { Result } from "../../../tasks/result.ts";
import { type ChangeRequest, draft, postpone, withdraw } from "../../../tasks/revision.ts";
import { addToRevision, discardRevision } from "../../../tasks/start-revision.ts";
import { placesChanged, valuesChanged } from "../../../timeline/amendment/in-brief.ts";
import { statedDays } from "../../../timeline/stated-day.ts";
import { type KeptNote, keptRevisions } from "../../../workspace/kept-revision.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { progress, type RevisionEntry } from "./overview.ts";
import { type PlainFinding, plainFinding, plainMessages, plainProblems } from "./plain.ts";
import { asReviewed, carryOut, packaged, workspace } from "./session.ts";
import { type Titles, titlesOf } from "./titles.ts";

export interface EditionChange {
  readonly document: string;
  readonly edition: string;
  readonly isReleased: boolean;
  readonly places: readonly string[];
  readonly values: readonly string[];
}

export interface Checklist {
  readonly revision: RevisionEntry;
  readonly titles: Titles;
  readonly hasReason: boolean;
  readonly editions: readonly EditionChange[];
  readonly findings: readonly PlainFinding[];
  readonly cautions: readonly string[];
  /** Why it cannot be released as it is. */
  readonly refusals: readonly string[];
  readonly secondNotices: readonly (Pick<KeptNote, "action" | "on" | "to"> & { readonly number: number })[];
}

/** A text in which the day was typed does not take the new one by itself. */
function staleDay({ document, amendment }: ReleasedEdition, titles: Titles): string[] {
  const days = statedDays(amendment?.new.text.blocks.map(({ text }) => text) ?? []);
  const last = days.at(-1);
  if (!last || days.includes(amendment?.new.effective ?? "")) return [];
  return [
    `${titles.get(document) ?? document}の本文にある実施日は、${showDate(last)}のままです。附則などに今回の実施日を書く場合は、条文タブで書き加えてください。`,
  ];
}

async function dryRun(files: Workspace, revision: RevisionEntry, today: string): Promise<Partial<Checklist>> {
  const titles = await titlesOf(files);
  try {
    // A reason that is needed is asked for at the release itself.
    const result = await release(files, { revision: revision.name, dryRun: true, reason: "dry run", today });
    const findings = [...revision.findings, ...toRead(result.findings ?? []).map(plainFinding)];
    const undated = result.editions.filter(
      ({ document }) => !findings.some(({ code, mend }) => code === "old-day" && mend?.document === document),
    );
    return {
      editions: result.editions.map(({ document, edition, effective, amendment }) => ({
        document,
        edition,
        isReleased: effective === revision.effective,
        places: amendment ? placesChanged(amendment) : [],
        values: amendment ? valuesChanged(amendment) : [],
      })),
      findings: [...new Map(findings.map((finding) => [finding.place + finding.text, finding])).values()],
      cautions: [...plainMessages(result.cautions), ...new Set(undated.flatMap((one) => staleDay(one, titles)))],
    };
  } catch (error) {
    const refusals = plainProblems(problemsOf(error));
    return { refusals, findings: revision.findings };
  }
}

export async function checklist(name: string, today: string): Promise<Checklist | undefined> {
  const files = workspace();
  const revision = (await progress(today)).revisions.find((one) => one.name === name);
  if (!revision) return undefined;
  const isReady = revision.stage === "drafted" || (revision.stage === "broken" && !revision.conflict);
  return {
    revision,
    titles: await titlesOf(files),
    hasReason: !!files.revision(name).value?.reason.trim(),
    editions: [],
    findings: revision.findings,
    cautions: [],
    refusals: [],
    secondNotices: keptRevisions(files, name).map(({ action, on, to, number }) => ({ action, on, to, number })),
    ...(isReady && (await dryRun(files, revision, today))),
  };
}

/** Gives what the user is to read afterwards. Which files were written is not part of that. */
async function change(name: string, what: string, task: (files: Workspace) => Promise<Result>): Promise<readonly string[]> {
  const title = workspace().revision(name).value?.title ?? name;
  return (await carryOut(`改定「${title}」の${what}`, async (files) => ({ ...(await task(files)), messages: [] }))).messages;
}

export const settle = (revision: string, reason: string | undefined, today: string): Promise<readonly string[]> =>
  change(
    revision,
    "確定",
    asReviewed((files) => release(files, { revision, reason, today })),
  );

export const startDraft = (revision: string): Promise<readonly string[]> =>
  change(revision, "草案の作成", (files) => draft(files, { revision }));

/** Brings in what has been released since the draft began. Its conflicts have screens of their own. */
export const bringIn = (revision: string): Promise<readonly string[]> =>
  change(revision, "草案への取込み", (files) => catchUp(files, revision));

export const add = (revision: string, documents: readonly string[]): Promise<readonly string[]> =>
  change(revision, "対象の追加", (files) => addToRevision(files, revision, documents));

export const discard = (revision: string): Promise<readonly string[]> =>
  change(revision, "破棄", (files) => discardRevision(files, revision));

export const move = (request: ChangeRequest & { readonly to: string }): Promise<readonly string[]> =>
  change(request.revision, "実施日の変更", (files) => postpone(files, packaged, request));

export const takeBack = (request: ChangeRequest): Promise<readonly string[]> =>
  change(request.revision, "取下げ", (files) => withdraw(files, packaged, request));
