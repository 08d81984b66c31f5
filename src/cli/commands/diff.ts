import { compareDocuments } from "../../compare/compare.ts";
import { verdictOf } from "../../compare/comparison.ts";
import { comparisonToJson, summarize } from "../../compare/json.ts";
import { configured } from "../../document/rules.ts";
import { layOutComparison } from "../../layout/comparison-page.ts";
import { describeSummary } from "../../layout/summary.ts";
import { type Preset, styleOf } from "../../layout/table/style.ts";
import { language, tell, tellFindings, toJson } from "../console.ts";
import { deliver, type OutputOptions, PAGE_FORMATS, planOutput, renderPage } from "../output.ts";
import { looseSettings, openSource, openTracked } from "../source.ts";

export interface DiffOptions extends OutputOptions {
  readonly style?: Preset;
  readonly title?: string;
  readonly all?: boolean;
  readonly strict?: boolean;
  readonly exitCode?: boolean;
}

export async function diff(oldName: string, newName: string | undefined, options: DiffOptions): Promise<number> {
  const plan = planOutput(options, [...PAGE_FORMATS, "json"], [oldName, newName ?? oldName]);
  const settings = await looseSettings();
  const style = styleOf(options.style ?? settings.style);
  const [old, now] = newName === undefined ? await openTracked(oldName) : [await openSource(oldName), await openSource(newName)];
  const compared =
    old.tariff && now.tariff
      ? (await import("../../records/timeline/version.ts")).compareVersions(
          { ...old, tariff: old.tariff },
          { ...now, tariff: now.tariff },
          options,
        )
      : compareDocuments(old.text, now.text, options);
  const comparison = { ...compared, findings: configured(compared.findings, settings.rules) };
  await deliver(plan, (format) =>
    format === "json"
      ? toJson(comparisonToJson(comparison, !!options.all, language))
      : renderPage(layOutComparison(comparison, { ...options, style }), format),
  );
  tellFindings(comparison.findings);
  if (plan.printed === undefined || plan.printed === "terminal") tell(describeSummary(summarize(comparison)));
  return options.exitCode && verdictOf(comparison) !== "same" ? 1 : 0;
}
