import { rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { errorsInRecords } from "../../check/check.ts";
import type { Comparison } from "../../compare/comparison.ts";
import { distinct, type Finding } from "../../document/finding.ts";
import { type Problem, refuse, say } from "../../document/message.ts";
import { showDate } from "../../japanese/dates.ts";
import { layOutComparison } from "../../layout/comparison-page.ts";
import { type Listed, layOutIndex } from "../../layout/index-page.ts";
import type { Page } from "../../layout/page.ts";
import { styleOf } from "../../layout/table/style.ts";
import { namesOf } from "../../tariff/tariff.ts";
import { type Amendment, amendmentBetween, amendmentsOf, nameAmong } from "../../timeline/amendment/amendment.ts";
import { versionsOf } from "../../timeline/history.ts";
import type { Revision } from "../../workspace/revision.ts";
import { editionsOf, type Version } from "../../workspace/version.ts";
import { sound, type Workspace } from "../../workspace/workspace.ts";
import { writeHtml } from "../../write/html/html.ts";
import { tell, tellFindings } from "../console.ts";
import { type Output, readBytes, sweep, writeFiles } from "../files.ts";
import {
  extensionOf,
  type Format,
  fileContent,
  type OutputOptions,
  type PAGE_FORMATS,
  referenceFile,
  renderPage,
} from "../output.ts";
import { packaged } from "../root.ts";
import { checkNotSite } from "../site-folder.ts";
import { renderTerms } from "../terms.ts";
import { openWorkspace } from "../workspace.ts";
import { type BuildOptions, printsPdf, refuseFailures, unlessPdfFails } from "./build-options.ts";
import { noticeOf } from "./notice.ts";
import { PARAMS_FORMATS, renderParams } from "./params.ts";

/** One document, to be written in several formats. */
interface Job extends Omit<Listed, "files"> {
  readonly stem: string;
  readonly formats: readonly Format[];
  render(format: Format, options: Pick<OutputOptions, "referenceDoc">): Promise<string | Uint8Array> | string;
}

type PageFormat = (typeof PAGE_FORMATS)[number];

const ofPage = (page: Page, formats: readonly PageFormat[]): Pick<Job, "formats" | "render"> => ({
  formats,
  render: (format, options) => renderPage(page, format as PageFormat, options),
});

/** A version, and what it is compared with. `revision` names a draft. */
interface Subject {
  readonly version: Version;
  readonly previous?: Version;
  readonly latest: boolean;
  readonly revision?: string;
}

/** Each edition's releases and working text, and then the drafts as their revisions would release them. */
async function subjectsOf(workspace: Workspace, document: string): Promise<Subject[]> {
  const subjects: Subject[] = [];
  for (const edition of await editionsOf(workspace, document)) {
    const versions = await versionsOf(workspace, document, edition);
    subjects.push(
      ...versions.map((version, at) => ({ version, previous: versions[at - 1], latest: at === versions.length - 1 })),
    );
  }
  for (const revision of workspace.revisions().filter(({ name }) => workspace.drafts(document).includes(name))) {
    const own = (await amendmentsOf(workspace, revision)).filter((amendment) => amendment.new.document === document);
    subjects.push(...own.map(({ old, new: version }) => ({ version, previous: old, latest: true, revision: revision.name })));
  }
  return subjects;
}

/** The two versions as a revision's notice compares them, with its retouches; or else plainly. */
function comparisonOf(workspace: Workspace, announced: readonly Amendment[], previous: Version, version: Version): Comparison {
  const isSame = (a: Version, b: Version): boolean =>
    a.text.name === b.text.name && a.edition === b.edition && a.effective === b.effective;
  const amendment = announced.find((one) => isSame(one.old, previous) && isSame(one.new, version));
  return (amendment ?? amendmentBetween(workspace, previous, version)).comparison;
}

function versionJobs(workspace: Workspace, subjects: readonly Subject[], announced: readonly Amendment[]): Job[] {
  const { cover, toc } = workspace.settings().value;
  const style = styleOf(workspace.settings().value.style);
  const versions = subjects.map(({ version }) => version);
  return subjects.flatMap(({ version, previous, latest, revision }) => {
    const { document, edition, effective, draft, tariff } = version;
    const stem = [document, edition, revision ? `drafts/${revision}` : draft ? "draft" : effective].filter(Boolean).join("/");
    const listed = { name: nameAmong(version, versions), date: effective ? showDate(effective) : "未定", draft };
    const jobs: Job[] = [
      {
        ...listed,
        section: "全文",
        stem: `terms/${stem}`,
        formats: latest ? ["html", "docx"] : ["html"],
        render: (format, options) => renderTerms(workspace, version, format as PageFormat, { ...options, cover, toc }),
      },
    ];
    if (previous) {
      const page = layOutComparison(comparisonOf(workspace, announced, previous, version), { style });
      jobs.unshift({ ...listed, section: "新旧対照表", stem: `tables/${stem}`, ...ofPage(page, ["html", "xlsx"]) });
    }
    const parameters: Job = {
      ...listed,
      section: "数値・算式",
      stem: `params/${stem}`,
      formats: PARAMS_FORMATS,
      render: (format) => renderParams(version, format as (typeof PARAMS_FORMATS)[number]),
    };
    return namesOf(tariff).length ? [...jobs, parameters] : jobs;
  });
}

export async function build(options: BuildOptions): Promise<void> {
  if (options.public) return (await import("./build-public.ts")).buildPublic(options);
  if (options.on !== undefined)
    refuse(
      say("--on is only for the public site.", "--on は公開サイトの作成でのみ使えます。"),
      say("Add --public, or leave out --on.", "--public を付けるか、--on を外してください。"),
    );
  const { root, workspace } = openWorkspace();
  const out = options.out === undefined ? join(root, "out") : resolve(options.out);
  checkNotSite(out);
  const { company } = sound({ ...workspace.settings(), findings: await errorsInRecords(workspace) });
  const pdf = await printsPdf(options);
  const referenceDoc = await referenceFile(options.referenceDoc);
  const jobs: Job[] = [];
  const findings: Finding[] = [];
  const announced: Amendment[] = [];
  for (const name of workspace.revisionNames()) {
    const notice = await noticeOf(workspace, name);
    const formats: PageFormat[] = ["html", "docx", ...(pdf ? (["pdf"] as const) : []), "xlsx", "markdown", "text"];
    const revision = workspace.revision(name).value as Revision;
    const amendments = await amendmentsOf(workspace, revision);
    findings.push(...notice.findings);
    announced.push(...amendments);
    // A revision named "index" must not take the index page's place.
    jobs.push({
      section: "お知らせ",
      name: notice.page.title,
      date: showDate(revision.effective),
      draft: amendments.some((amendment) => amendment.new.draft),
      stem: /^(?:index|yakkan)$/i.test(name) ? `notices/${name}` : name,
      ...ofPage(notice.page, formats),
    });
  }
  for (const document of workspace.documents())
    jobs.push(...versionJobs(workspace, await subjectsOf(workspace, document), announced));

  const outputs: Output[] = [];
  const listed: Listed[] = [];
  const failures: Problem[] = [];
  for (const [at, job] of jobs.entries()) {
    const progress = `[${at + 1}/${jobs.length}] ${job.stem}`;
    if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${progress}`);
    else if (job.section === "お知らせ" || (at + 1) % 25 === 0) tell(progress);
    const files: string[] = [];
    for (const format of job.formats) {
      const file = `${job.stem}.${extensionOf(format)}`;
      const content = await unlessPdfFails(join(out, file), failures, () => job.render(format, { referenceDoc }));
      if (content === undefined) continue;
      files.push(file);
      outputs.push([join(out, file), fileContent(format, content)]);
    }
    listed.push({ ...job, files });
  }
  if (process.stderr.isTTY) process.stderr.write("\r\u001b[K");
  outputs.push([join(out, "yakkan.html"), readBytes(packaged("dist/web.html"))]);
  listed.push({
    section: "ブラウザーで使う",
    name: "2 つのファイルから新旧対照表とお知らせを作る",
    date: "―",
    files: ["yakkan.html"],
  });
  sweep(out, true);
  const index = join(out, "index.html");
  writeFiles([...outputs, [index, writeHtml(layOutIndex(`${company ? `${company}　` : ""}出力ファイル一覧`, listed))]]);
  // An earlier build's PDF would pass for this one's.
  for (const { file } of failures) if (file) rmSync(resolve(file), { force: true });
  tellFindings(distinct(findings));
  tell(
    say(
      `Wrote ${outputs.length + 1} files. Open ${relative("", index)}`,
      `${outputs.length + 1} 個のファイルを作成しました。${relative("", index)} を開いてください`,
    ),
  );
  refuseFailures(failures);
}
