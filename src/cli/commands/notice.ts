import { checkAnnounced, checkRevision } from "../../check/check.ts";
import type { Finding } from "../../document/finding.ts";
import { configured } from "../../document/rules.ts";
import { layOutNotice, type NoticeOptions } from "../../layout/notice/notice.ts";
import type { Templates } from "../../layout/notice/template.ts";
import type { Page } from "../../layout/page.ts";
import { checkName, isName } from "../../records/names.ts";
import { amendmentsOf } from "../../records/revision/amendment.ts";
import type { Revision } from "../../records/revision/revision.ts";
import { sound, type Workspace } from "../../records/workspace.ts";
import { textOfFile } from "../../records/yaml.ts";
import { tellFindings } from "../console.ts";
import { deliver, type OutputOptions, PAGE_FORMATS, planOutput, renderPage } from "../output.ts";
import { packaged } from "../root.ts";
import { filesAt, openWorkspace } from "../workspace.ts";

type Choices = Pick<NoticeOptions, "fold" | "style">;

/** A workspace's template overrides the packaged one of that name. */
function templatesOf(workspace: Workspace): Templates {
  return (name) => {
    const file = `templates/${name}.hbs`;
    const bytes = isName(name) ? (workspace.files.read(file) ?? filesAt(packaged("")).read(file)) : undefined;
    return bytes && [textOfFile(bytes, file).replace(/\r\n?/g, "\n"), file];
  };
}

/** The notice, and what its author should know. Any error among those findings stops it. */
export async function noticeOf(
  workspace: Workspace,
  name: string,
  choices: Choices = {},
): Promise<{ readonly page: Page; readonly findings: readonly Finding[] }> {
  const settings = sound(workspace.settings());
  const findings = configured(await checkRevision(workspace, name), settings.rules);
  const revision = sound({ value: sound(workspace.revision(name)) as Revision, findings });
  const amendments = await amendmentsOf(workspace, revision);
  findings.push(...configured(await checkAnnounced(workspace, amendments), settings.rules));
  sound({ value: undefined, findings });
  const page = layOutNotice(revision, amendments, { ...choices, settings, templates: templatesOf(workspace) });
  return {
    page,
    findings: [
      ...findings,
      ...configured(
        amendments.flatMap(({ comparison }) => comparison.findings),
        settings.rules,
      ),
    ],
  };
}

export async function notice(revision: string, options: OutputOptions & Choices): Promise<void> {
  const plan = planOutput(options, PAGE_FORMATS);
  const name = checkName(revision.replace(/^(?:.*[\\/])?revisions[\\/]|\.ya?ml$/g, ""));
  const { page, findings } = await noticeOf(openWorkspace().workspace, name, options);
  await deliver(plan, (format) => renderPage(page, format, options));
  tellFindings(findings);
}
