import { layOutErrata } from "../../layout/errata-page.ts";
import type { Page } from "../../layout/page.ts";
import { nameOfVersion } from "../../timeline/amendment/amendment.ts";
import { type CorrectionPlan, type Erratum, planCorrection } from "../../timeline/correct.ts";
import { versionOf } from "../../workspace/version.ts";
import { afterChanges, sound, type Workspace } from "../../workspace/workspace.ts";
import { checkReference, deliver, type OutputOptions, PAGE_FORMATS, planOutput, renderPage } from "../output.ts";
import { carryOut } from "../plan.ts";

async function errataOf(workspace: Workspace, { changes, document, corrections }: CorrectionPlan): Promise<Page> {
  const mended = afterChanges(workspace, changes);
  const titled = corrections.map(async (correction) => {
    const versions = correction.editions.map((edition) => versionOf(mended, { document, edition, date: correction.since }));
    return { ...correction, title: [...new Set((await Promise.all(versions)).map(nameOfVersion))].join("」「") };
  });
  const { company, calendar } = sound(workspace.settings());
  return layOutErrata({ corrections: await Promise.all(titled), company, calendar });
}

export async function correct(
  version: string,
  wrong: string,
  right: string,
  options: OutputOptions & Pick<Erratum, "reason" | "clause">,
): Promise<void> {
  const output = planOutput(options, PAGE_FORMATS);
  await checkReference(output);
  let page: Page = { title: "", nodes: [] };
  await carryOut(async (workspace) => {
    const plan = await planCorrection(workspace, { version, wrong, right, reason: options.reason, clause: options.clause });
    page = await errataOf(workspace, plan);
    return plan.changes;
  });
  await deliver(output, (format) => renderPage(page, format, options));
}
