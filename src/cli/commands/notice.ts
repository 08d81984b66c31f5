import { checkAnnounced, checkRevision } from "../../check/check.ts";
import { item } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { inFile, refuse, say } from "../../document/message.ts";
import { configured } from "../../document/rules.ts";
import { suggest } from "../../document/suggest.ts";
import { type Billed, billCustomers, firstImpact } from "../../layout/notice/letter-rows.ts";
import { layOutLetters, listOfBills } from "../../layout/notice/letters.ts";
import { layOutNotice, type NoticeOptions } from "../../layout/notice/notice.ts";
import type { Templates } from "../../layout/notice/template.ts";
import type { Page } from "../../layout/page.ts";
import { checkName, isName, parseVersionName, spellVersionName } from "../../source/names.ts";
import { textOfFile } from "../../source/yaml.ts";
import type { Customers } from "../../tariff/batch.ts";
import { formulaOf } from "../../tariff/evaluate.ts";
import { own } from "../../tariff/tariff.ts";
import { type Amendment, amendmentsOf } from "../../timeline/amendment/amendment.ts";
import type { Revision } from "../../workspace/revision.ts";
import { sound, type Workspace } from "../../workspace/workspace.ts";
import { progressOf, tell, tellFindings } from "../console.ts";
import { readBytes } from "../files.ts";
import { renderList } from "../list.ts";
import { deliver, type OutputOptions, PAGE_FORMATS, planOutput, renderPage } from "../output.ts";
import { packaged } from "../root.ts";
import { filesAt, openWorkspace } from "../workspace.ts";

type Choices = Pick<NoticeOptions, "fold" | "style"> & { readonly only?: string };

const LIST_FORMATS = ["csv", "xlsx"] as const;
const LETTER_FORMATS = ["html", "docx", "pdf"] as const;

/** A workspace's template overrides the packaged one of that name. */
function templatesOf(workspace: Workspace): Templates {
  return (name) => {
    const file = `templates/${name}.hbs`;
    const bytes = isName(name) ? (workspace.files.read(file) ?? filesAt(packaged("")).read(file)) : undefined;
    return bytes && [textOfFile(bytes, file).replace(/\r\n?/g, "\n"), file];
  };
}

/** The amendments that --only names: of one edition, or of all of a document's. */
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

/** All that a notice is made from, and what its author should know. Any error among those findings stops it. */
async function announced(workspace: Workspace, name: string, { fold, style, only }: Choices) {
  const settings = sound(workspace.settings());
  const findings = configured(await checkRevision(workspace, name), settings.rules);
  const revision = sound({ value: sound(workspace.revision(name)) as Revision, findings });
  const amendments = await amendmentsOf(workspace, revision);
  findings.push(...configured(await checkAnnounced(workspace, amendments), settings.rules));
  sound({ value: undefined, findings });
  const some = only === undefined ? undefined : chosen(amendments, only);
  const options: NoticeOptions = { fold, style, only: some, settings, templates: templatesOf(workspace) };
  const compared = (some ?? amendments).flatMap(({ comparison }) => comparison.findings);
  return { revision, amendments, options, findings: [...findings, ...configured(compared, settings.rules)] };
}

export async function noticeOf(
  workspace: Workspace,
  name: string,
  choices: Choices = {},
): Promise<{ readonly page: Page; readonly findings: readonly Finding[] }> {
  const { revision, amendments, options, findings } = await announced(workspace, name, choices);
  return { page: layOutNotice(revision, amendments, options), findings };
}

/** The amendments that have the formula of the bills. A row names an edition and no document, so they must be of one. */
function billedAmong(revision: Revision, amendments: readonly Amendment[]): Amendment[] {
  const { formula } = firstImpact(revision);
  const billed = amendments.filter((amendment) => own(amendment.new.tariff.formulas, formula));
  if (!billed.length) formulaOf(item(amendments, 0).new.tariff, formula);
  const documents = [...new Set(billed.map((amendment) => amendment.new.document))];
  if (documents.length > 1)
    refuse(
      say(
        `Several documents have the formula ${formula}: ${documents.join(", ")}.`,
        `算式 ${formula} のある文書が複数あります（${documents.join("、")}）。`,
      ),
      say(
        `Say whose customers these are, as in --only ${documents[0]}.`,
        `どの文書のお客さまかを、--only ${documents[0]} のように指定してください。`,
      ),
    );
  return billed;
}

/** The customers of a sheet with their bills, and a way to lay out their letters. */
export async function customersOf(
  workspace: Workspace,
  name: string,
  bytes: Uint8Array,
  file: string,
  choices: Choices,
  forLetters: boolean,
) {
  const { revision, amendments, options, findings } = await announced(workspace, name, choices);
  const billed = billedAmong(revision, options.only ?? amendments);
  const { tariffs } = workspace.params(item(billed, 0).new.document);
  const { readSheets } = await import("../../read/sheet/spreadsheet.ts");
  let customers: Customers<Billed>;
  try {
    customers = billCustomers(revision, readSheets(bytes), {
      amendments: billed,
      editions: Array.from(tariffs, ([edition, tariff]) => ({ edition, tariff })),
      named: choices.only === undefined ? undefined : parseVersionName(choices.only).edition,
      forLetters,
      progress: progressOf(say("Bills:", "料金を計算しています")),
    });
  } catch (error) {
    throw inFile(file, error);
  }
  const letters = (): Page =>
    layOutLetters(revision, amendments, customers, options, progressOf(say("Letters:", "お知らせを作成しています")));
  return { customers, letters, findings };
}

async function noticeToCustomers(name: string, file: string, options: OutputOptions & Choices): Promise<void> {
  const plan = planOutput(options, [...LIST_FORMATS, ...LETTER_FORMATS], [file]);
  const formats = [plan.printed, ...plan.files.map(([, format]) => format)];
  const forLetters = LETTER_FORMATS.some((format) => formats.includes(format));
  const { workspace } = openWorkspace();
  const { customers, letters, findings } = await customersOf(workspace, name, readBytes(file), file, options, forLetters);
  for (const note of customers.notes) tell(note);
  await deliver(plan, (format) =>
    format === "csv" || format === "xlsx" ? renderList(listOfBills(customers), format) : renderPage(letters(), format, options),
  );
  tellFindings(findings);
}

export async function notice(
  revision: string,
  options: OutputOptions & Choices & { readonly customers?: string },
): Promise<void> {
  const name = checkName(revision.replace(/^(?:.*[\\/])?revisions[\\/]|\.ya?ml$/g, ""));
  if (options.customers !== undefined) return noticeToCustomers(name, options.customers, options);
  const plan = planOutput(options, PAGE_FORMATS);
  const { page, findings } = await noticeOf(openWorkspace().workspace, name, options);
  await deliver(plan, (format) => renderPage(page, format, options));
  tellFindings(findings);
}
