// Draft, postpone or withdraw a revision. The time line makes each plan, and these tasks add what the user is told.

import { describeProblem, type Message, refuse, say } from "../document/message.ts";
import { showDate } from "../japanese/dates.ts";
import { typedDate } from "../source/names.ts";
import { withRemarksFollowing } from "../timeline/amendment/follow-remarks.ts";
import { describeBlend, describeConflict } from "../timeline/carry.ts";
import { planDraft, planDraftUpdate } from "../timeline/draft.ts";
import { planPostponement } from "../timeline/postpone.ts";
import { planKeeping } from "../timeline/public/keep.ts";
import { openRevision } from "../timeline/revised-documents.ts";
import { withSharedValues } from "../timeline/shared-values.ts";
import { planWithdrawal } from "../timeline/withdraw.ts";
import type { ChangeOptions } from "../timeline/write-releases.ts";
import type { KeptNote } from "../workspace/kept-revision.ts";
import { afterChanges, type FileChange, type Files, type Workspace } from "../workspace/workspace.ts";
import { destinationsOf, type OutputRequest, PAGE_FORMATS, present } from "./output.ts";
import { planned, revisionName } from "./plan.ts";
import type { Result } from "./result.ts";

const HOW_TO_RESOLVE = say(
  "Each is marked in the draft from <<<<<<< to >>>>>>>. Keep the right words, and delete the rest.",
  "草案の <<<<<<< から >>>>>>> までを、正しい文言だけに書き直してください。",
);

/** Gives a revision its own copy of the text, or brings that copy up to date. */
export async function draft(
  workspace: Workspace,
  request: { readonly revision: string; readonly update?: boolean },
): Promise<Result & { readonly toRead?: readonly Message[] }> {
  const name = revisionName(request.revision);
  if (!request.update) return planned(workspace, await planDraft(workspace, name));
  const marked: Message[] = [];
  const toRead: Message[] = [];
  const changes = await planDraftUpdate(workspace, name, (file, { conflicts, blended, names }) => {
    const located = (cause: Message): Message =>
      say(describeProblem({ file, cause }, "en"), describeProblem({ file, cause }, "ja"));
    marked.push(...conflicts.map((conflict) => located(describeConflict(conflict, names))));
    toRead.push(...blended.map((blend) => located(describeBlend(blend, names))));
  });
  const onDoubt = (doubt: Message): unknown => toRead.push(doubt);
  return {
    ...planned(workspace, await withRemarksFollowing(workspace, changes, { updated: name, onDoubt })),
    summary: [...toRead, ...(marked.length ? [...marked, HOW_TO_RESOLVE] : [])],
    toRead,
  };
}

export interface ChangeRequest extends OutputRequest {
  readonly revision: string;
  /** Why, for the record. Customers never see it. */
  readonly reason?: string;
  /** Why, for the second notice. */
  readonly publicReason?: string;
  /** The day on which customers are told, if it is not today. */
  readonly on?: string;
  /** Its notice has not gone out after all, though its day has come. There is then no second notice. */
  readonly isUntold?: boolean;
  readonly today: string;
}

function describeSecondNotice(name: string, { action, on }: Omit<KeptNote, "releases">): Message {
  const command = `yakkan notice ${name} --second`;
  const again =
    action === "withdraw"
      ? say(
          ' If you release it again, set "announced" to the new day.',
          "あらためてリリースするときは、announced を新しい告知日に改めてください。",
        )
      : say("", "");
  return say(
    `${name} had been announced, so its notice is kept as it was, and a second notice is dated ${on}: "${command}" writes it.${again.en}`,
    `改定 ${name} は告知済みのため、元のお知らせを残し、${on} 付の${action === "withdraw" ? "中止" : "実施日の変更"}のお知らせを記録しました（「${command}」で出力できます）。${again.ja}`,
  );
}

/** The first billing month moves with the day, which the user has not asked for in so many words. */
function describeBillingMonth(workspace: Workspace, changes: readonly FileChange[], name: string): Message[] {
  const [old, now] = [workspace, afterChanges(workspace, changes)].map((one) => one.revision(name).value?.first_billing_month);
  if (!old || !now || old === now) return [];
  return [
    say(
      `The first billing month (first_billing_month) moves too, from ${old} to ${now}.`,
      `適用を始める料金の月（first_billing_month）も、${showDate(old)}分から${showDate(now)}分に変更しました。`,
    ),
  ];
}

/** Postpones or withdraws by `plan`. If customers know of the revision, it is kept as it was, and has a second notice. */
async function changeRevision(
  workspace: Workspace,
  packaged: Files,
  request: ChangeRequest,
  { action, to }: Pick<KeptNote, "action" | "to">,
  plan: (from: Workspace, name: string, options: ChangeOptions) => Promise<FileChange[]>,
): Promise<Result> {
  const { reason, today, publicReason, output = [], format } = request;
  const destinations = output.length || format !== undefined ? destinationsOf(request, PAGE_FORMATS) : [];
  const on = request.on === undefined ? today : typedDate(request.on);
  const [typed, options] = [revisionName(request.revision), { reason, today, on }];
  // DOC@DATE names a release that no revision announces.
  const name = typed.includes("@") ? workspace.versionName(typed).revision : typed;
  const moved = await withSharedValues(workspace, (from) => plan(from, typed, options), { action, revision: name }, options);
  const summary = name === undefined ? [] : describeBillingMonth(workspace, moved, name);
  const result = { ...planned(workspace, await withRemarksFollowing(workspace, moved)), summary };
  const note = { action, on, to, public_reason: publicReason };
  const kept = name === undefined || request.isUntold ? [] : await planKeeping(workspace, openRevision(workspace, name), note);
  if (name === undefined || !kept.length) {
    if (!destinations.length) return result;
    return refuse(
      say(
        `${typed} is not announced by ${on}, so it has no second notice.`,
        `${typed} は ${on} の時点で未告知のため、延期や中止のお知らせはありません。`,
      ),
      say(
        "Nothing was written. Leave out -o and --format, or give with --on the day on which customers are told.",
        "ファイルは変更していません。-o と --format を外すか、お客さまに知らせる日を --on で指定してください。",
      ),
    );
  }
  const changes = [...(result.changes ?? []), ...kept];
  const contentIn = async () => ({
    page: await (await import("./told.ts")).latestSecondNotice(afterChanges(workspace, changes), packaged, name),
  });
  return present(destinations, contentIn, { ...result, changes, summary: [...summary, describeSecondNotice(name, note)] });
}

/** Moves a revision to another day. */
export function postpone(
  workspace: Workspace,
  packaged: Files,
  request: ChangeRequest & { readonly to: string },
): Promise<Result> {
  const to = typedDate(request.to);
  return changeRevision(workspace, packaged, request, { action: "postpone", to }, (from, name, options) =>
    planPostponement(from, name, to, options),
  );
}

/** Turns a revision's releases back into a draft. */
export async function withdraw(workspace: Workspace, packaged: Files, request: ChangeRequest): Promise<Result> {
  const warnings = new Map<string, Message>();
  const onWarning = (warning: Message): unknown => warnings.set(warning.en, warning);
  const result = await changeRevision(workspace, packaged, request, { action: "withdraw" }, (from, name, options) =>
    planWithdrawal(from, name, { ...options, onWarning }),
  );
  return { ...result, summary: [...warnings.values(), ...(result.summary ?? [])] };
}
