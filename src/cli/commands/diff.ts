import { compareDocuments } from "../../compare/compare.ts";
import { verdictOf } from "../../compare/comparison.ts";
import { comparisonToJson, summarize } from "../../compare/json.ts";
import { refuse, say } from "../../document/message.ts";
import { configured } from "../../document/rules.ts";
import { layOutComparison } from "../../layout/comparison-page.ts";
import type { Page } from "../../layout/page.ts";
import { describeSummary } from "../../layout/summary.ts";
import { type Preset, styleOf } from "../../layout/table/style.ts";
import { layOutTracked } from "../../layout/tracked-page.ts";
import type { Version } from "../../workspace/version.ts";
import { language, tell, tellFindings, toJson } from "../console.ts";
import { readBytes } from "../files.ts";
import { deliver, type Format, type OutputOptions, PAGE_FORMATS, type Plan, planOutput, renderPage } from "../output.ts";
import { looseSettings, openSource, openTracked, type Source } from "../source.ts";

export interface DiffOptions extends OutputOptions {
  readonly style?: Preset;
  readonly title?: string;
  readonly all?: boolean;
  readonly strict?: boolean;
  readonly retouch?: string;
  readonly tracked?: boolean;
  readonly author?: string;
  readonly exitCode?: boolean;
}

function checkTracking({ tracked, author }: DiffOptions, { files, printed }: Plan<Format>): void {
  if (author !== undefined && !tracked)
    refuse(
      say(
        "--author names the author of tracked changes, and a table has none.",
        "--author は変更履歴の作成者名です。新旧対照表には使えません。",
      ),
      say("Add --tracked, or leave out --author.", "--tracked を付けるか、--author を外してください。"),
    );
  const other = files.find(([, format]) => format !== "docx");
  if (tracked && (other || (printed && printed !== "docx")))
    refuse(
      say("Tracked changes can be written only to a Word file.", "変更履歴付きの全文は、Word 文書にだけ出力できます。"),
      say(
        "Use -o FILE.docx, or leave out --tracked for the table.",
        "-o ファイル名.docx を指定してください。新旧対照表を作る場合は --tracked を外してください。",
      ),
      other?.[0],
    );
}

/** What `merge` needs to know of a version that is sent out. A loose file has nothing to be merged into. */
async function stampFor(source: Source | Version): Promise<Page["properties"]> {
  if (!("edition" in source)) return undefined;
  const [{ stampOf }, { openWorkspace }] = await Promise.all([import("../../exchange/word/stamp.ts"), import("../workspace.ts")]);
  return stampOf(openWorkspace().workspace, source);
}

export async function diff(oldName: string, newName: string | undefined, options: DiffOptions): Promise<number> {
  const plan = planOutput(options, [...PAGE_FORMATS, "json"], [oldName, newName ?? oldName, options.retouch ?? oldName]);
  checkTracking(options, plan);
  const settings = await looseSettings();
  const style = styleOf(options.style ?? settings.style);
  const { strict, retouch } = options;
  const retouches =
    retouch === undefined
      ? undefined
      : (await import("../../compare/retouch/file.ts")).readRetouches(readBytes(retouch), retouch);
  const [old, now] = newName === undefined ? await openTracked(oldName) : [await openSource(oldName), await openSource(newName)];
  const compared =
    old.tariff && now.tariff
      ? (await import("../../workspace/version.ts")).compareVersions(
          { ...old, tariff: old.tariff },
          { ...now, tariff: now.tariff },
          { strict, retouches },
        )
      : compareDocuments(old.text, now.text, { strict, retouches });
  const comparison = { ...compared, findings: configured(compared.findings, settings.rules) };
  const page = async (): Promise<Page> =>
    options.tracked
      ? { ...layOutTracked(old.text, now.text, comparison, options), properties: await stampFor(now) }
      : layOutComparison(comparison, { ...options, style });
  await deliver(plan, async (format) =>
    format === "json" ? toJson(comparisonToJson(comparison, !!options.all, language)) : renderPage(await page(), format, options),
  );
  tellFindings(comparison.findings);
  if (plan.printed === undefined || plan.printed === "terminal") tell(describeSummary(summarize(comparison)));
  return options.exitCode && verdictOf(comparison) !== "same" ? 1 : 0;
}
