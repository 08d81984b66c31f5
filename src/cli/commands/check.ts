import { relative, resolve } from "node:path";
import { checkWorkspace } from "../../check/check.ts";
import { checkText, type Text } from "../../check/text.ts";
import { type Finding, findingToJson, isError } from "../../document/finding.ts";
import { refuse, say } from "../../document/message.ts";
import { configured } from "../../document/rules.ts";
import { readDocument, textSource } from "../../read/read.ts";
import { findingsOf, termsFile, textFolder, type Workspace } from "../../workspace/workspace.ts";
import { annotation } from "../annotations.ts";
import { describeFinding, language, tell, toJson } from "../console.ts";
import { readBytes } from "../files.ts";
import { fixFile, fixWorkspace } from "../fix.ts";
import { deliver, type OutputOptions, planOutput } from "../output.ts";
import { workspaceRoot } from "../root.ts";
import { looseSettings, openSource } from "../source.ts";
import { openWorkspace } from "../workspace.ts";
import { noticeOf } from "./notice.ts";

export interface CheckOptions extends OutputOptions {
  readonly fix?: boolean;
  readonly against?: string;
}

/** Every finding, with those that only writing a notice brings out: a template's mistakes, an example that does not compute. */
export async function findingsIn(workspace: Workspace): Promise<Finding[]> {
  const findings = configured(await checkWorkspace(workspace), workspace.settings().value.rules);
  if (findings.some(isError)) return findings;
  for (const name of workspace.revisionNames())
    await noticeOf(workspace, name).catch((error) => findings.push(...findingsOf(error, "bad-notice")));
  return findings;
}

/** The /east of terms/east@2025-04-fees. The editions share one file, which is checked whole. */
const EDITION = /\/[^/@]+(?=@)/;

type Covers = (file: string | undefined) => boolean;

/** Of the files that `covers` accepts. Paths are given from the current folder. */
async function checkRecords(fix: boolean, covers: Covers = () => true): Promise<Finding[]> {
  const left = fix ? await fixWorkspace(covers) : [];
  const { root, workspace } = openWorkspace();
  return [...configured(left, workspace.settings().value.rules), ...(await findingsIn(workspace))]
    .filter(({ file }) => covers(file))
    .map((finding) => ({ ...finding, file: finding.file && relative("", resolve(root, finding.file)).replaceAll("\\", "/") }));
}

/** DOC is all of a document; its terms.md is all but the drafts; DOC@REVISION, or its file, is one draft. */
function recordsNamed(name: string): Covers | undefined {
  const { root, workspace } = openWorkspace();
  const under =
    (folder: string): Covers =>
    (file) =>
      !!file?.startsWith(`${folder}/`);
  const isFile = (file: string): boolean => resolve(root, file) === resolve(name);
  for (const document of workspace.documents()) {
    const folder = textFolder(document);
    if (name === document) return under(folder);
    if (isFile(termsFile(document))) return (file) => under(folder)(file) && !under(`${folder}/drafts`)(file);
    const draft = workspace
      .drafts(document)
      .find((one) => name.replace(EDITION, "") === `${document}@${one}` || isFile(termsFile(document, one)));
    if (draft !== undefined) return under(textFolder(document, draft));
  }
  return undefined;
}

async function checkFile(file: string, { fix, against }: CheckOptions): Promise<Finding[]> {
  const covers = workspaceRoot() && against === undefined ? recordsNamed(file) : undefined;
  if (covers) return checkRecords(!!fix, covers);
  const before = against === undefined ? undefined : (await openSource(against)).text;
  const open = async (): Promise<Text> => {
    const bytes = readBytes(file);
    return { ...(await readDocument(bytes, file)), source: textSource(bytes, file)?.text, views: [{ before }] };
  };
  const text = await open();
  const left = fix ? await fixFile(file, text) : [];
  return configured([...left, ...checkText(fix ? await open() : text)], (await looseSettings()).rules);
}

export async function check(files: readonly string[], options: CheckOptions): Promise<number> {
  const plan = planOutput(options, ["text", "json", "github"], files);
  if (options.against !== undefined && files.length !== 1)
    refuse(
      say("--against goes with one file.", "--against はファイルを 1 つ指定するときに使います。"),
      say("Write check NEW --against OLD.", "check 変更後 --against 変更前 の形で指定してください。"),
    );
  const findings = files.length ? [] : await checkRecords(!!options.fix);
  for (const file of files) for (const finding of await checkFile(file, options)) findings.push(finding);
  await deliver(plan, (format) =>
    format === "json"
      ? toJson({ format: "yakkan.findings/1", findings: findings.map((finding) => findingToJson(finding, language)) })
      : findings.map((finding) => `${format === "github" ? annotation(finding) : describeFinding(finding)}\n`).join(""),
  );
  const errors = findings.filter(isError).length;
  if (plan.printed !== "json")
    tell(
      findings.length
        ? say(
            `Errors: ${errors}. Warnings: ${findings.length - errors}.`,
            `エラー ${errors} 件、警告 ${findings.length - errors} 件。`,
          )
        : say("No findings.", "指摘はありません。"),
    );
  return Number(errors > 0);
}
