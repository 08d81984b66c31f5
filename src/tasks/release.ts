// Release the working text of one document, or all the documents of a revision.

import { editsLeftOut, leftUndone } from "../check/before-release.ts";
import { checkRecord } from "../check/check.ts";
import { toRead } from "../document/alike.ts";
import { distinct, type Finding, isError } from "../document/finding.ts";
import { InputError, type Language, type Message, problemsOf, refuse, say } from "../document/message.ts";
import { describeRelease, type ReleasedEdition } from "../layout/release-report.ts";
import { commandLine } from "../source/command-line.ts";
import { parseVersionName, spellVersionName, typedDate } from "../source/names.ts";
import { amendmentBetween, withExisting } from "../timeline/amendment/amendment.ts";
import { withRemarksFollowing } from "../timeline/amendment/follow-remarks.ts";
import { isDone, planRevisionRelease } from "../timeline/release-revision.ts";
import { planRelease } from "../timeline/release-working.ts";
import { openRevision, revisedDocuments } from "../timeline/revised-documents.ts";
import { withSharedValues } from "../timeline/shared-values.ts";
import type { Revision } from "../workspace/revision.ts";
import { unsilenced } from "../workspace/silenced.ts";
import { checkEdition, editionsOf, releasedVersion, releasesOf, type Version, workingVersion } from "../workspace/version.ts";
import { afterChanges, type FileChange, type StoredRelease, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { printable } from "../write/escape.ts";
import { planned, revisionName } from "./plan.ts";
import type { Result } from "./result.ts";

export interface ReleaseRequest {
  /** One document, or some of its editions. These go with `effective`, and not with `revision`. */
  readonly targets?: readonly string[];
  readonly effective?: string;
  readonly revision?: string;
  readonly replace?: boolean;
  readonly update?: boolean;
  readonly reason?: string;
  /** Only say what would change. */
  readonly dryRun?: boolean;
  readonly today: string;
  readonly language?: Language;
}

/** With the result comes what it reports, for a front end that shows that in its own way. */
export interface ReleaseResult extends Result {
  readonly editions: readonly ReleasedEdition[];
  /** What is to be read before releasing, other than the findings. */
  readonly cautions: readonly Message[];
}

/** These errors do not stop a release, because terms that were published with such a slip must be recorded as they are. */
const AS_PUBLISHED = ["unknown-reference", "caption-mismatch", "duplicate-number", "skipped-number", "look-alike-label"];

/** The findings about the text that is released. Other drafts are work in progress, and stop nothing. */
async function checkBeforeRelease(workspace: Workspace, document: string, draft?: string): Promise<Finding[]> {
  valueOrThrow(workspace.settings());
  const findings = unsilenced(workspace, await checkRecord(workspace, document, draft));
  const errors = findings.filter((finding) => isError(finding) && !AS_PUBLISHED.includes(finding.code));
  if (errors.length) throw new InputError([...errors, { cause: say("Nothing was released.", "リリースは行っていません。") }]);
  // A draft that is behind needs no warning, because releasing it merges in the releases that it lacks.
  return findings.filter(({ code }) => code !== "draft-behind");
}

/** Each edition of the documents that are named, and of any other that gets a release on that day. */
async function editionsOn(
  before: Workspace,
  after: Workspace,
  { documents: named, day, revision }: Planned,
): Promise<ReleasedEdition[]> {
  const editions: ReleasedEdition[] = [];
  for (const document of after.documents())
    for (const edition of await editionsOf(after, document)) {
      const releases = (await releasesOf(after, document, edition)).filter(({ effective }) => effective <= day);
      const [old, now] = [releases.at(-2), releases.at(-1)];
      const isNew =
        now?.effective === day &&
        !(await releasesOf(before, document, edition)).some(({ checksum }) => checksum === now.checksum);
      const versionOf = (release: StoredRelease): Version => releasedVersion(after, document, release, edition);
      const found = old && now?.effective === day ? amendmentBetween(after, versionOf(old), versionOf(now)) : undefined;
      const amendment = found && revision ? withExisting(found, revision) : found;
      if (isNew || named.includes(document)) editions.push({ document, edition, effective: now?.effective, amendment });
    }
  return editions;
}

/** A release that is planned, before it is carried out or only reported. */
interface Planned extends Pick<Result, "findings" | "summary"> {
  readonly changes: readonly FileChange[];
  readonly documents: readonly string[];
  readonly day: string;
  readonly revision?: Revision;
}

async function resultOf(workspace: Workspace, plan: Planned, request: ReleaseRequest): Promise<ReleaseResult> {
  const { changes, day, findings, summary = [] } = plan;
  const editions = await editionsOn(workspace, afterChanges(workspace, changes), plan);
  const [report, said] = [describeRelease(editions, day), { findings, summary, editions, cautions: summary }];
  if (!request.dryRun) {
    const { messages = [] } = planned(workspace, changes);
    return { ...said, changes, messages: [...messages, ...(changes.length ? report : [])] };
  }
  const { targets = [], revision, replace, update, reason, language = "en" } = request;
  const command = commandLine(
    "release",
    ...(revision === undefined ? [...targets, "--effective", day] : ["--revision", revisionName(revision)]),
    ...(replace ? ["--replace"] : update ? ["--update"] : []),
    ...(reason === undefined ? [] : ["--reason", reason]),
  );
  const next = say(
    `Nothing was written. To release it, run "${command}".`,
    `ファイルは変更していません。確定するには「${command}」を実行してください。`,
  );
  const text = printable(report.map((line) => `${line[language]}\n`).join(""));
  return { ...said, outputs: [{ format: "text", text }], summary: [...summary, next] };
}

/** Replacing a release rewrites its notice with no 正誤表, which matters once customers have seen it. */
function toldAlready(
  workspace: Workspace,
  documents: readonly string[],
  day: string,
  { replace, today }: ReleaseRequest,
): Message[] {
  const isReplaced = (revision: Revision): boolean =>
    revision.effective === day && revision.documents.some((name) => documents.includes(parseVersionName(name).document));
  return (replace ? workspace.revisions() : [])
    .filter((revision) => isReplaced(revision) && revision.announced <= today)
    .map(({ name, announced }) =>
      say(
        `${name} was announced on ${announced}. Replacing changes its notice, and customers are not told. The correct command publishes a 正誤表 instead.`,
        `改定「${name}」は ${announced} に告知済みです。置き換えると、お客さまに知らせないままお知らせの内容が変わります。正誤表を出すときは、correct コマンドを使います。`,
      ),
    );
}

async function releaseRevision(workspace: Workspace, name: string, request: ReleaseRequest): Promise<ReleaseResult> {
  const revision = openRevision(workspace, name);
  const documents = await revisedDocuments(workspace, revision);
  const findings = unsilenced(workspace, await editsLeftOut(workspace, name));
  for (const revised of documents)
    if (request.replace || (!request.update && !(await isDone(revised, name))))
      findings.push(...(await checkBeforeRelease(workspace, revised.timeline.document, revised.drafted ? name : undefined)));
  const blends = new Map<string, Message>();
  const onBlend = (blend: Message): unknown => blends.set(blend.en, blend);
  const plan = (from: Workspace): Promise<FileChange[]> => planRevisionRelease(from, name, { ...request, onBlend });
  // A draft often has no change because the edit went into the working text, so a refusal says that too.
  const released = await withSharedValues(workspace, plan, { action: "release", revision: name }, request).catch((error) => {
    throw new InputError([...findings.filter(({ code }) => code === "edit-beside-draft"), ...problemsOf(error)]);
  });
  const changes = await withRemarksFollowing(workspace, released, { updated: name, onDoubt: onBlend });
  findings.push(...unsilenced(workspace, await leftUndone(workspace, afterChanges(workspace, changes), name)));
  // The drafts are gone after a real release, and their words are in the working texts.
  const placed = findings.map((finding) => {
    const file = request.dryRun ? finding.file : finding.file?.replace(`/drafts/${name}/`, "/");
    return file === finding.file ? finding : { ...finding, file, line: undefined, column: undefined };
  });
  const named = documents.map(({ timeline }) => timeline.document);
  return resultOf(
    workspace,
    {
      changes,
      documents: named,
      day: revision.effective,
      revision,
      findings: toRead(distinct(placed)),
      summary: [...blends.values(), ...toldAlready(workspace, named, revision.effective, request)],
    },
    request,
  );
}

async function releaseWorking(workspace: Workspace, effective: string, request: ReleaseRequest): Promise<ReleaseResult> {
  const names = (request.targets ?? []).map((target) => parseVersionName(target));
  if (names.some((name) => name.date || name.revision || name.document !== names[0]?.document)) {
    refuse(
      say("A release is of one document's working text.", "リリースできるのは、1 つの文書の作業中の本文です。"),
      say(
        "Name DOC, or editions of one DOC, without @DATE. For a draft or several documents, give --revision NAME instead.",
        "文書名、または同じ文書のエディションを、@日付 なしで指定してください。草案や複数の文書は、--revision 改定名 でリリースします。",
      ),
    );
  }
  const warnings: Message[] = [];
  const document = workspace.checkDocument(names[0]?.document ?? "");
  const findings = request.update ? [] : await checkBeforeRelease(workspace, document);
  const known = [...workspace.params(document).tariffs.keys()];
  const editions = [
    ...new Set(names.flatMap(({ edition }) => (edition === undefined ? known : checkEdition(document, edition, known)))),
  ];
  for (const edition of request.update ? [] : editions) {
    const name = spellVersionName({ document, edition });
    if (!(await workingVersion(workspace, document, edition)).value.draft)
      warnings.push(
        say(
          `${name} is unchanged since its last release, but for the date.`,
          `${name} は、日付のほかは前回のリリースから変わっていません。`,
        ),
      );
  }
  const plan = (from: Workspace): Promise<FileChange[]> => planRelease(from, { ...request, document, editions, effective });
  const changes = await withRemarksFollowing(
    workspace,
    await withSharedValues(workspace, plan, { action: request.update ? "update" : "release" }, { reason: request.reason }),
  );
  if (request.replace && !request.reason && effective <= request.today)
    warnings.push(
      say(
        "The day of the replaced release had come, and no reason is on record. Give --reason TEXT when replacing such a release.",
        "実施日を迎えたリリースを、理由の記録なしに置き換えました。このようなときは --reason で理由を指定してください。",
      ),
    );
  return resultOf(
    workspace,
    {
      changes,
      documents: [document],
      day: effective,
      findings,
      summary: [...warnings, ...toldAlready(workspace, [document], effective, request)],
    },
    request,
  );
}

export async function release(workspace: Workspace, request: ReleaseRequest): Promise<ReleaseResult> {
  const { targets = [], revision, effective } = request;
  if (revision !== undefined && !targets.length && effective === undefined)
    return releaseRevision(workspace, revisionName(revision), request);
  if (revision === undefined && targets.length && effective !== undefined)
    return releaseWorking(workspace, typedDate(effective), request);
  return refuse(
    say(
      "Give a document with --effective, or --revision alone.",
      "文書名と --effective の両方か、--revision だけを指定してください。",
    ),
    say(
      'For example, "yakkan release terms --effective 2025-04-01", or "yakkan release --revision 2025-04-fees".',
      "例：「yakkan release terms --effective 2025-04-01」「yakkan release --revision 2025-04-fees」",
    ),
  );
}
