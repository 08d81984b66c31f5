import { titleOf } from "../../document/document.ts";
import { layOutTariff, tariffRows } from "../../layout/tariff-page.ts";
import { parametersToJson } from "../../records/timeline/export.ts";
import type { Version } from "../../records/timeline/version.ts";
import { writeCsv } from "../../write/csv.ts";
import { writePage } from "../../write/write.ts";
import { toJson } from "../console.ts";
import { deliver, type OutputOptions, planOutput } from "../output.ts";
import { openVersion } from "../workspace.ts";

export const PARAMS_FORMATS = ["json", "csv", "xlsx"] as const;

export async function renderParams(version: Version, format: (typeof PARAMS_FORMATS)[number]): Promise<string | Uint8Array> {
  if (format === "json") return toJson(parametersToJson(version));
  if (format === "csv") return writeCsv(tariffRows(version.tariff));
  return writePage(layOutTariff(titleOf(version.text) ?? version.document, version.tariff), format);
}

export async function params(name: string, options: OutputOptions): Promise<void> {
  const plan = planOutput(options, PARAMS_FORMATS);
  const version = await openVersion(name);
  await deliver(plan, (format) => renderParams(version, format));
}
