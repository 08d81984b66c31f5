// Report the findings in a workspace or in loose files, after fixing what can be fixed if that is asked for.

import { checkWorkspace } from "../check/check.ts";
import { checkFile, type Text } from "../check/text.ts";
import { describeExisting, describeHarmless, toRead } from "../document/alike.ts";
import { type Finding, findingToJson, isError } from "../document/finding.ts";
import { type Language, type Message, refuse, say } from "../document/message.ts";
import { configured } from "../document/rules.ts";
import { readDocument, textSource } from "../read/read.ts";
import { isUnedited } from "../timeline/amendment/amendment.ts";
import { unsilenced } from "../workspace/silenced.ts";
import { afterChanges, type Files, findingsOf, termsFile, textFolder, type Workspace } from "../workspace/workspace.ts";
import { fixFile, fixWorkspace } from "./fix.ts";
import { type Input, type InputFile, looseSettings, open } from "./input.ts";
import { noticeOf } from "./notice.ts";
import { destinationsOf, type OutputRequest, present, shownFormat } from "./output.ts";
import type { Result } from "./result.ts";

/** Something that the user named: a document or a draft of the workspace, or else a loose file. */
export interface Target {
  readonly name: string;
  /** If the name is taken as a path, the same path from the top of the workspace. */
  readonly path?: string;
  readonly read: () => Uint8Array;
}

export interface CheckRequest extends OutputRequest {
  /** With none, the whole workspace is checked. */
  readonly targets?: readonly Target[];
  /** For one loose file: the text before the amendment. */
  readonly against?: Input;
  readonly fix?: boolean;
  readonly language: Language;
  /** How a finding should name a file of the workspace. */
  readonly pathOf?: (file: string) => string;
}

/** Every finding, including those that only appear when a notice is made: a mistake in a template, or an example that fails. */
export async function findingsIn(workspace: Workspace, packaged: Files): Promise<Finding[]> {
  const findings = unsilenced(workspace, await checkWorkspace(workspace));
  if (findings.some(isError)) return findings;
  for (const name of workspace.revisionNames())
    if (!(await isUnedited(workspace, name)))
      await noticeOf(workspace, packaged, name).catch((error) => findings.push(...findingsOf(error, "bad-notice")));
  return findings;
}

/** The /east of terms/east@2025-04-fees. The editions share one file, which is checked whole. */
const EDITION = /\/[^/@]+(?=@)/;

type Covers = (file: string | undefined) => boolean;

/** DOC covers all of a document. Its terms.md covers all but the drafts. DOC@REVISION, or that draft's file, covers one draft. */
function filesCoveredBy(workspace: Workspace, { name, path }: Target): Covers | undefined {
  const under =
    (folder: string): Covers =>
    (file) =>
      !!file?.startsWith(`${folder}/`);
  for (const document of workspace.documents()) {
    const folder = textFolder(document);
    if (name === document) return under(folder);
    if (path === termsFile(document)) return (file) => under(folder)(file) && !under(`${folder}/drafts`)(file);
    const draft = workspace
      .drafts(document)
      .find((one) => name.replace(EDITION, "") === `${document}@${one}` || path === termsFile(document, one));
    if (draft !== undefined) return under(textFolder(document, draft));
  }
  return undefined;
}

async function checkWorkspaceFiles(start: Workspace, packaged: Files, covers: Covers, request: CheckRequest): Promise<Result> {
  const { changes = [], messages, findings: left = [] } = request.fix ? await fixWorkspace(start, covers) : {};
  const workspace = afterChanges(start, changes);
  const findings = [...unsilenced(workspace, left), ...(await findingsIn(workspace, packaged))]
    .filter(({ file }) => covers(file))
    .map((finding) => ({ ...finding, file: finding.file && (request.pathOf?.(finding.file) ?? finding.file) }));
  return { changes, messages, findings };
}

async function checkLooseFile(workspace: Workspace | undefined, file: InputFile, request: CheckRequest): Promise<Result> {
  const { name } = file;
  const before = request.against && (await open(request.against)).text;
  const textOf = async (content: Uint8Array): Promise<Text> => ({
    ...(await readDocument(content, name)),
    source: textSource(content, name)?.text,
    views: [{ before }],
  });
  const text = await textOf(file.content);
  const { files = [], messages, findings: left = [] } = request.fix ? await fixFile(file, text) : {};
  const fixed = files[0]?.content;
  const findings = [...left, ...checkFile(fixed instanceof Uint8Array ? await textOf(fixed) : text, before)];
  return { files, messages, findings: configured(findings, (await looseSettings(workspace?.files)).rules) };
}

function describeCounts(all: readonly Finding[]): Message {
  const findings = all.filter(({ existing, harmless }) => !existing && !harmless);
  if (all.some(({ existing }) => existing) && !findings.length)
    return say("This amendment causes no findings.", "この改定による指摘はありません。");
  const errors = findings.filter(isError).length;
  return all.length
    ? say(
        `Errors: ${errors}. Warnings: ${findings.length - errors}.`,
        `エラー ${errors} 件、警告 ${findings.length - errors} 件。`,
      )
    : say("No findings.", "指摘はありません。");
}

export async function check(workspace: Workspace | undefined, packaged: Files, request: CheckRequest): Promise<Result> {
  const { targets = [], against, language } = request;
  const destinations = destinationsOf(request, ["text", "json", "github"]);
  if (against && targets.length !== 1)
    refuse(
      say("--against goes with one file.", "--against はファイルを 1 つ指定するときに使います。"),
      say("Write check NEW --against OLD.", "check 変更後 --against 変更前 の形で指定してください。"),
    );
  const parts = workspace && !targets.length ? [await checkWorkspaceFiles(workspace, packaged, () => true, request)] : [];
  for (const target of targets) {
    const changes = parts.flatMap((part) => part.changes ?? []);
    const current = workspace && afterChanges(workspace, changes);
    const covers = current && !against ? filesCoveredBy(current, target) : undefined;
    parts.push(
      current && covers
        ? await checkWorkspaceFiles(current, packaged, covers, request)
        : await checkLooseFile(workspace, { name: target.name, content: target.read() }, request),
    );
  }
  const findings = parts.flatMap((part) => part.findings ?? []);
  const json = { format: "yakkan.findings/1", findings: findings.map((finding) => findingToJson(finding, language)) };
  return present(
    destinations,
    (format) =>
      format === "json"
        ? { json }
        : { findings: format === "text" ? toRead(findings) : findings.filter(({ existing }) => !existing) },
    {
      changes: parts.flatMap((part) => part.changes ?? []),
      files: parts.flatMap((part) => part.files ?? []),
      messages: parts.flatMap((part) => part.messages ?? []),
      summary:
        shownFormat(destinations) === "json"
          ? []
          : [describeCounts(findings), ...describeExisting(findings), ...describeHarmless(findings)],
      failed: findings.some(isError),
    },
  );
}
