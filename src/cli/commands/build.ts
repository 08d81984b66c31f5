import { join, relative, resolve } from "node:path";
import { errorsInRecords } from "../../check/check.ts";
import { showDate } from "../../document/dates.ts";
import { item } from "../../document/document.ts";
import { distinct, type Finding } from "../../document/finding.ts";
import { say } from "../../document/message.ts";
import { layOutComparison } from "../../layout/comparison-page.ts";
import { layOutDocument } from "../../layout/document-page.ts";
import { type Listed, layOutIndex } from "../../layout/index-page.ts";
import type { Page } from "../../layout/page.ts";
import { styleOf } from "../../layout/table/style.ts";
import { amendmentBetween, nameOfVersion } from "../../records/revision/amendment.ts";
import { versionsOf } from "../../records/timeline/history.ts";
import { editionsOf, type Version } from "../../records/timeline/version.ts";
import { sound, type Workspace } from "../../records/workspace.ts";
import { namesOf } from "../../tariff/tariff.ts";
import { writeHtml } from "../../write/html/html.ts";
import { tell, tellFindings } from "../console.ts";
import { type Output, readBytes, writeFiles } from "../files.ts";
import { extensionOf, type Format, fileContent, type PAGE_FORMATS, renderPage } from "../output.ts";
import { findBrowser, HOW_TO_GET_PDF } from "../pdf.ts";
import { packaged } from "../root.ts";
import { openWorkspace } from "../workspace.ts";
import { noticeOf } from "./notice.ts";
import { PARAMS_FORMATS, renderParams } from "./params.ts";

/** One document, to be written in several formats. */
interface Job extends Omit<Listed, "files"> {
  readonly stem: string;
  readonly formats: readonly Format[];
  render(format: Format): Promise<string | Uint8Array> | string;
}

type PageFormat = (typeof PAGE_FORMATS)[number];

const ofPage = (page: Page, formats: readonly PageFormat[]): Pick<Job, "formats" | "render"> => ({
  formats,
  render: (format) => renderPage(page, format as PageFormat),
});

function editionJobs(workspace: Workspace, versions: readonly Version[]): Job[] {
  const style = styleOf(workspace.settings().value.style);
  return versions.flatMap((version, at) => {
    const { document, edition, effective, draft, tariff } = version;
    const stem = [document, edition, draft ? "draft" : effective].filter(Boolean).join("/");
    const listed = { name: nameOfVersion(version), date: draft || !effective ? "案" : showDate(effective) };
    const jobs: Job[] = [
      {
        ...listed,
        section: "全文",
        stem: `terms/${stem}`,
        ...ofPage(layOutDocument(version.text), at === versions.length - 1 ? ["html", "docx"] : ["html"]),
      },
    ];
    if (at > 0) {
      const page = layOutComparison(amendmentBetween(workspace, item(versions, at - 1), version).comparison, { style });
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

export async function build(options: { readonly out?: string; readonly pdf: boolean }): Promise<void> {
  const { root, workspace } = openWorkspace();
  const out = options.out === undefined ? join(root, "out") : resolve(options.out);
  const { company } = sound({ ...workspace.settings(), findings: await errorsInRecords(workspace) });
  const pdf = options.pdf && (await findBrowser()) !== undefined;
  const jobs: Job[] = [];
  const findings: Finding[] = [];
  for (const name of workspace.revisionNames()) {
    const notice = await noticeOf(workspace, name);
    const formats: PageFormat[] = ["html", "docx", ...(pdf ? (["pdf"] as const) : []), "xlsx", "markdown", "text"];
    findings.push(...notice.findings);
    // A revision named "index" must not take the index page's place.
    jobs.push({
      section: "お知らせ",
      name: notice.page.title,
      date: showDate(workspace.revision(name).value?.effective ?? ""),
      stem: /^(?:index|yakkan)$/i.test(name) ? `notices/${name}` : name,
      ...ofPage(notice.page, formats),
    });
  }
  for (const document of workspace.documents()) {
    for (const edition of await editionsOf(workspace, document))
      jobs.push(...editionJobs(workspace, await versionsOf(workspace, document, edition)));
  }

  const outputs: Output[] = [];
  const listed: Listed[] = [];
  for (const [at, job] of jobs.entries()) {
    const progress = `[${at + 1}/${jobs.length}] ${job.stem}`;
    if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${progress}`);
    else if (job.section === "お知らせ" || (at + 1) % 25 === 0) tell(progress);
    const files = job.formats.map((format) => `${job.stem}.${extensionOf(format)}`);
    for (const [k, format] of job.formats.entries())
      outputs.push([join(out, item(files, k)), fileContent(format, await job.render(format))]);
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
  const index = join(out, "index.html");
  writeFiles([...outputs, [index, writeHtml(layOutIndex(`${company ? `${company}　` : ""}出力ファイル一覧`, listed))]]);
  tellFindings(distinct(findings));
  if (options.pdf && !pdf)
    tell(
      say(
        `No browser was found, so there are no PDF files. ${HOW_TO_GET_PDF.en}`,
        `ブラウザーが見つからないため、PDF は作成していません。${HOW_TO_GET_PDF.ja}`,
      ),
    );
  tell(
    say(
      `Wrote ${outputs.length + 1} files. Open ${relative("", index)}`,
      `${outputs.length + 1} 個のファイルを作成しました。${relative("", index)} を開いてください`,
    ),
  );
}
