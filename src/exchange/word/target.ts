// Decides which text a returned Word file goes into, and what was sent. Each refusal gives the command to run instead,
// which keeps the revision: a file for a draft must not be sent to the working text by following advice.

import { type Message, refuse, say } from "../../document/message.ts";
import { SOLE_EDITION, spellVersionName, type VersionName } from "../../source/names.ts";
import { openRevision, revisedDocuments } from "../../timeline/revised-documents.ts";
import { releasesOf, versionOf } from "../../workspace/version.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type SentText, type Stamp, sentTextFromStamp, sentTextOf, stampedAs } from "./stamp.ts";

export interface MergeRequest {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly into: string;
  /** The version that was sent, if the file does not say. */
  readonly base?: string;
  /** A command that is advised after a dry run is a dry run too. */
  readonly dryRun?: boolean;
  readonly onStep?: (step: Message) => void;
}

export type Target = VersionName & { readonly edition: string };

/** A file name that a shell passes on as it is: inbox/返送-2.docx, but not 規約 (1).docx. */
const NEEDS_NO_QUOTES = /^[\p{L}\p{M}\p{N}_.,:/@+・-]+$/u;
/** What a POSIX shell still reads within double quotes, which are otherwise the ones that every shell knows. */
const READ_IN_QUOTES = /["$`!]/;

function quoted(file: string): string {
  if (NEEDS_NO_QUOTES.test(file)) return file;
  return READ_IN_QUOTES.test(file) ? `'${file.replaceAll("'", "'\\''")}'` : `"${file}"`;
}

function commandFor({ file, base, dryRun }: MergeRequest, into: VersionName): string {
  const flags = [base !== undefined && `--base ${base}`, dryRun && "--dry-run"].filter(Boolean);
  return ["yakkan merge", quoted(file), "--into", spellVersionName(into), ...flags].join(" ");
}

/** Each command has a line of its own, so that it can be copied whole. */
function advise({ en, ja }: Message, commands: readonly string[]): Message {
  const lines = commands.map((command) => `\n  ${command}`).join("");
  return say(en + lines, ja + lines);
}

function adviseTargets(request: MergeRequest, targets: readonly VersionName[]): Message {
  return advise(
    targets.length > 1 ? say("Run one of:", "次のいずれかを実行してください。") : say("Run:", "次のコマンドを実行してください。"),
    targets.map((target) => commandFor(request, target)),
  );
}

const editionsAt = (workspace: Workspace, { document, revision }: VersionName): string[] => [
  ...workspace.params(document, revision).tariffs.keys(),
];

/**
 * The texts of a document that the file may be meant for: the draft of the first of `revisions` that has one, or else every
 * draft and the working text.
 */
function openTexts(
  workspace: Workspace,
  { document, edition }: VersionName,
  revisions: readonly (string | undefined)[],
): Target[] {
  const drafts = workspace.drafts(document);
  const meant = revisions.find((revision) => revision !== undefined && drafts.includes(revision));
  return (meant ? [meant] : [...drafts, undefined]).flatMap((revision) =>
    editionsAt(workspace, { document, revision })
      .filter((one) => edition === undefined || one === edition)
      .map((one) => ({ document, edition: one, revision })),
  );
}

async function adviseDraft(
  workspace: Workspace,
  request: MergeRequest,
  name: VersionName,
  revision: string,
  from?: VersionName,
): Promise<Message> {
  const exists = workspace.revisionNames().includes(revision);
  const revised = exists ? await revisedDocuments(workspace, openRevision(workspace, revision)) : [];
  const covered = revised.find(({ timeline }) => timeline.document === name.document);
  const again = commandFor(request, name);
  if (covered?.released)
    return advise(
      say(
        "It has been released. To turn it back into a draft and merge, run:",
        "リリース済みです。草案に戻して取り込むには、次の順に実行してください。",
      ),
      [`yakkan withdraw ${revision}`, again],
    );
  const start = [`yakkan draft ${revision}`, again];
  if (covered)
    return advise(say("To start one and merge, run:", "草案を作成して取り込むには、次の順に実行してください。"), start);
  const drafts = openTexts(workspace, name, [from?.revision]).filter((target) => target.revision !== undefined);
  if (drafts.length) return adviseTargets(request, drafts);
  const file = `clauses/revisions/${revision}.yaml`;
  return advise(
    say(
      `Write ${file} with ${name.document} among its documents, and run:`,
      `${file} の documents に ${name.document} を書いてから、次の順に実行してください。`,
    ),
    start,
  );
}

const isSameEdition = (a: VersionName, b: VersionName): boolean =>
  a.document.normalize("NFC") === b.document.normalize("NFC") &&
  (a.edition ?? SOLE_EDITION).normalize("NFC") === (b.edition ?? SOLE_EDITION).normalize("NFC");

/** Refuses a file that was written from another document or edition than the one that is named. */
function refuseOther(workspace: Workspace, request: MergeRequest, name: VersionName, from: VersionName): void {
  const isKnown = workspace.documents().includes(from.document);
  const targets = isKnown
    ? openTexts(workspace, { ...from, edition: from.edition ?? SOLE_EDITION }, [name.revision, from.revision])
    : [];
  // If what the file names is gone, it may have been renamed to what the user names.
  if (!targets.length) return;
  const [sent, wanted] = [from, name].map(({ document, edition }) => spellVersionName({ document, edition }));
  // Without a revision on either side the working text was meant, and no draft is offered.
  const isWorking = [name.revision, name.date, from.revision].every((part) => part === undefined);
  const working = targets.filter(({ revision }) => revision === undefined);
  refuse(
    say(
      `This file was written from ${sent}, not from ${wanted}.`,
      `このファイルは ${wanted} ではなく、${sent} から出力されたものです。`,
    ),
    adviseTargets(request, isWorking && working.length ? working : targets),
  );
}

export async function targetOf(workspace: Workspace, request: MergeRequest, stamp: Stamp): Promise<Target> {
  const { into, base } = request;
  const from = base === undefined ? stampedAs(stamp) : workspace.versionName(base);
  const typed = workspace.versionName(into);
  const [document, { revision }] = [workspace.checkDocument(typed.document), typed];
  const name = { ...typed, document, edition: typed.edition ?? (from?.document === document ? from.edition : undefined) };
  if (from && base === undefined && !isSameEdition(from, name)) refuseOther(workspace, request, name, from);
  if (name.date) {
    const targets = openTexts(workspace, name, [from?.revision]);
    refuse(
      say(`${into} is a release, which is never edited.`, `${into} はリリースのため、編集できません。`),
      adviseTargets(request, targets.length ? targets : openTexts(workspace, { document }, [from?.revision])),
    );
  }
  if (revision !== undefined && !workspace.drafts(document).includes(revision))
    refuse(
      say(`${document} has no draft for ${revision}.`, `${document} には、改定 ${revision} の草案がありません。`),
      await adviseDraft(workspace, request, name, revision, from),
    );
  const editions = editionsAt(workspace, name);
  if (editions.includes(name.edition ?? SOLE_EDITION)) return { document, revision, edition: name.edition ?? SOLE_EDITION };
  const text = spellVersionName({ document, revision });
  return refuse(
    name.edition === undefined
      ? say(`${text} has editions: name one.`, `${text} にはエディションがあります。`)
      : say(`${text} has no edition "${name.edition}".`, `${text} にエディション「${name.edition}」はありません。`),
    adviseTargets(
      request,
      editions.map((edition) => ({ document, edition, revision })),
    ),
  );
}

/** What was sent is most likely the latest release, or the text itself. */
async function adviseBase(workspace: Workspace, request: MergeRequest, target: Target): Promise<Message> {
  const { document, edition } = target;
  const date = (await releasesOf(workspace, document, edition)).at(-1)?.effective;
  const text = spellVersionName(target);
  return advise(
    say(
      `Name the version that was sent with --base: a release by its date, or ${text} only if that has not changed since.`,
      `送付した版を --base で指定してください。リリースは日付で指定します。${text} を指定できるのは、送付後に変更していない場合だけです。`,
    ),
    [...(date ? [spellVersionName({ document, edition, date })] : []), text].map((base) =>
      commandFor({ ...request, base }, target),
    ),
  );
}

export async function findSentText(workspace: Workspace, request: MergeRequest, target: Target, stamp: Stamp): Promise<SentText> {
  const [{ document, edition }, { base }] = [target, request];
  const wanted = spellVersionName({ document, edition });
  const refuseBase = async (cause: Message): Promise<never> => refuse(cause, await adviseBase(workspace, request, target));
  if (base !== undefined) {
    const name = workspace.versionName(base);
    const version = await versionOf(workspace, { ...name, edition: name.edition ?? (edition || undefined) });
    return isSameEdition(version, target)
      ? sentTextOf(workspace, version)
      : refuseBase(say(`${base} is not a version of ${wanted}.`, `${base} は ${wanted} の版ではありません。`));
  }
  const from = stampedAs(stamp);
  if (!from)
    return refuseBase(
      say(
        "What was sent cannot be told: yakkan did not write this file, or its properties have been removed.",
        "送付時の本文を特定できません。yakkan が出力したファイルではないか、プロパティが削除されています。",
      ),
    );
  const sent = spellVersionName({ ...from, revision: undefined });
  if (!isSameEdition(from, target))
    return refuseBase(
      say(
        `This file was written from ${sent}, which this workspace lacks. Has it been renamed to ${wanted}?`,
        `このファイルは ${sent} から出力されたものですが、このワークスペースにはありません。${wanted} に名前を変更しましたか。`,
      ),
    );
  return (
    (await sentTextFromStamp(workspace, stamp, document, edition)) ??
    refuseBase(
      say(
        "What was sent cannot be told: the file's record of it is damaged, or is of a release that this workspace lacks.",
        "送付時の本文を特定できません。ファイル内の記録が壊れているか、該当するリリースがこのワークスペースにありません。",
      ),
    )
  );
}
