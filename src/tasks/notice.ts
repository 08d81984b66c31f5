// Make a revision's notice. The letters and bills for a sheet of customers are in letters.ts.

import { checkComparison } from "../check/amendment.ts";
import { checkAnnounced, checkRevision } from "../check/check.ts";
import type { Comparison } from "../compare/comparison.ts";
import { toRead } from "../document/alike.ts";
import { refuse, say } from "../document/message.ts";
import { suggest } from "../document/suggest.ts";
import { rememberedFor } from "../japanese/remembered.ts";
import { layOutNotice, type NoticeOptions } from "../layout/notice/notice.ts";
import type { Templates } from "../layout/notice/template.ts";
import { checkName, isName, parseVersionName, spellVersionName, typedDate } from "../source/names.ts";
import { textOfFile } from "../source/yaml.ts";
import { type Amendment, amendmentsOf } from "../timeline/amendment/amendment.ts";
import { keptRevisions } from "../workspace/kept-revision.ts";
import type { Revision } from "../workspace/revision.ts";
import { withNames } from "../workspace/revision-names.ts";
import { unsilenced } from "../workspace/silenced.ts";
import { type Files, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import type { InputFile } from "./input.ts";
import { destinationsOf, type OutputRequest, PAGE_FORMATS, type Progress, present } from "./output.ts";
import { revisionName } from "./plan.ts";
import type { Result } from "./result.ts";

export interface Choices extends Pick<NoticeOptions, "fold" | "style"> {
  /** The one document or edition to write about. */
  readonly only?: string;
  /** Letters enclose the 新旧対照表. */
  readonly withTable?: boolean;
  readonly progress?: Progress;
}

export interface NoticeRequest extends OutputRequest, Choices {
  readonly revision: string;
  readonly customers?: InputFile;
  /** The name of the Word file that lends its house style, if one is given besides that of the settings. */
  readonly referenceDoc?: string;
  /** The day as of which it is wanted, before later corrections and postponements. */
  readonly on?: string;
  /** Asks for the notice of its postponement or withdrawal. */
  readonly second?: boolean;
}

/** A workspace's template overrides the packaged one of that name. */
export function templatesOf(workspace: Workspace, packaged: Files): Templates {
  return (name) => {
    const file = `templates/${name}.hbs`;
    const bytes = isName(name) ? (workspace.files.read(file) ?? packaged.read(file)) : undefined;
    return bytes && [textOfFile(bytes, file).replace(/\r\n?/g, "\n"), file];
  };
}

/** The amendments that --only names: that of one edition, or those of all the editions of a document. */
function chosen(amendments: readonly Amendment[], only: string): Amendment[] {
  const { document, edition, date, revision } = parseVersionName(only);
  const found = amendments.filter(({ new: now }) => now.document === document && now.edition === (edition ?? now.edition));
  if (!found.length || date || revision)
    refuse(
      say(`The revision changes no "${only}".`, `「${only}」は、この改定の対象ではありません。`),
      suggest(
        only,
        amendments.map(({ new: { document, edition } }) => spellVersionName({ document, edition })),
      ),
    );
  return found;
}

/** The page makes the notice again after each edit of its fields, from the same comparisons. */
const findingsIn = rememberedFor((comparison: Comparison) => checkComparison(comparison).findings);

/** Gathers what a notice is made from, and the findings for its author. An error among them stops the notice. */
export async function prepare(workspace: Workspace, packaged: Files, name: string, { fold, style, only }: Choices) {
  const settings = valueOrThrow(workspace.settings());
  const findings = unsilenced(workspace, await checkRevision(workspace, name));
  const revision = valueOrThrow({ value: valueOrThrow(workspace.revision(name)) as Revision, findings });
  const amendments = await amendmentsOf(workspace, revision);
  findings.push(...unsilenced(workspace, await checkAnnounced(workspace, amendments)));
  valueOrThrow({ value: undefined, findings });
  const some = only === undefined ? undefined : chosen(amendments, only);
  const updated = keptRevisions(workspace, name).findLast(
    ({ action, on }) => action === "postpone" && on >= revision.announced,
  )?.on;
  const options: NoticeOptions = { fold, style, updated, only: some, settings, templates: templatesOf(workspace, packaged) };
  const compared = (some ?? amendments).flatMap(({ comparison }) => findingsIn(comparison));
  const tariffs = amendments.flatMap((one) => [one.new.tariff, one.old.tariff]);
  return {
    revision: withNames(revision, tariffs),
    amendments,
    options,
    findings: [...findings, ...toRead(unsilenced(workspace, compared))],
  };
}

export async function noticeOf(workspace: Workspace, packaged: Files, name: string, choices: Choices = {}) {
  const { revision, amendments, options, findings } = await prepare(workspace, packaged, name, choices);
  return { revision, amendments, findings, page: layOutNotice(revision, amendments, options) };
}

export async function notice(current: Workspace, packaged: Files, request: NoticeRequest): Promise<Result> {
  const name = checkName(revisionName(request.revision));
  const day = request.on === undefined ? undefined : typedDate(request.on);
  if (request.second) {
    const destinations = destinationsOf(request, PAGE_FORMATS);
    const page = await (await import("./told.ts")).latestSecondNotice(current, packaged, name, day);
    return present(destinations, () => ({ page }));
  }
  const workspace = day === undefined ? current : await (await import("./told.ts")).noticeSourceOn(current, name, day);
  if (!request.customers) {
    const destinations = destinationsOf(request, PAGE_FORMATS);
    const { page, findings } = await noticeOf(workspace, packaged, name, request);
    return present(destinations, () => ({ page }), { findings });
  }
  return (await import("./letters.ts")).forCustomers(workspace, packaged, name, request.customers, request);
}
