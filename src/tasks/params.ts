// Export the values and formulas of a version, or import prices from a sheet.

import { item } from "../document/document.ts";
import { type Language, refuse, say } from "../document/message.ts";
import { titleOf } from "../document/title.ts";
import { type ImportOptions, importPrices } from "../exchange/prices/import.ts";
import { showNewRows } from "../exchange/prices/text-rows.ts";
import { describePriceMatch, historyList, layOutTariff, priceList, tariffRows } from "../layout/tariff-page.ts";
import { commandLine } from "../source/command-line.ts";
import { spellVersionName, type VersionName } from "../source/names.ts";
import { rewriteParams } from "../source/rewrite-params.ts";
import { onlyPrices, priceRows } from "../tariff/price-sheet.ts";
import { priceHistory, tariffsBefore, versionsNamed } from "../timeline/prices.ts";
import { sourcesOf, writeSources } from "../timeline/texts.ts";
import { parametersToJson } from "../workspace/export.ts";
import { mistakesOf, type Version } from "../workspace/version.ts";
import { afterChanges, paramsFile, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { writeCsv } from "../write/csv.ts";
import { printable } from "../write/escape.ts";
import { type InputFile, withSheets } from "./input.ts";
import { destinationsOf, type OutputRequest, present } from "./output.ts";
import { warnOfOpenDrafts } from "./plan.ts";
import type { Content, Format, Result } from "./result.ts";

export interface ParamsRequest extends OutputRequest {
  readonly version: string;
  readonly history?: boolean;
  /** A sheet of prices to write into params.yaml. */
  readonly import?: InputFile;
  /** The sheets of that workbook to read. */
  readonly sheet?: readonly string[];
  /** The language of the list of prices that were imported. */
  readonly language?: Language;
}

export const PARAMS_FORMATS: readonly Format[] = ["json", "csv", "xlsx"];

export function paramsContent(version: Version, format: Format): Content {
  if (format === "json") return { json: parametersToJson(version) };
  if (format === "csv") return { text: writeCsv(tariffRows(version.published ?? version.tariff)) };
  return { page: layOutTariff(titleOf(version.text) ?? version.document, version.tariff) };
}

/** What a sheet of prices does to a draft or the working text. `leftOut` says what the sheet or the text does not mention. */
export async function planImport(
  workspace: Workspace,
  document: string,
  draft: string | undefined,
  sheet: InputFile,
  options: ImportOptions,
) {
  const imported = await withSheets(sheet, (sheets) => importPrices(sheets, workspace.params(document, draft).tariffs, options));
  const { tariffs, changes: prices, matches, notes, leftOut } = imported;
  const sources = sourcesOf(workspace, document, draft);
  const params = prices.length ? rewriteParams(sources.params, tariffs, paramsFile(document, draft)) : sources.params;
  const shown = await showNewRows({ ...sources, params }, imported.newRows);
  const changes = writeSources(workspace, document, shown.sources, draft);
  if (changes.length)
    valueOrThrow({ value: undefined, findings: await mistakesOf(afterChanges(workspace, changes), document, draft) });
  return { changes, prices, matches, notes, leftOut: [...leftOut, ...shown.notes] };
}

async function importSheet(workspace: Workspace, name: VersionName, sheet: InputFile, request: ParamsRequest): Promise<Result> {
  if (request.output?.length)
    refuse(
      say("--import writes only into the workspace.", "--import が書き込むのは、ワークスペースのファイルだけです。"),
      say("Leave out -o.", "-o を外してください。"),
    );
  const destinations = destinationsOf(request, ["text", "json"]);
  const [document, { revision }] = [workspace.checkDocument(name.document), name];
  const path = paramsFile(document, revision);
  await versionsNamed(workspace, name);
  const drafts = workspace
    .drafts(document)
    .map((draft) => `${document}@${draft}`)
    .join(", ");
  if (name.date || (revision !== undefined && !workspace.hasDraft(document, revision)))
    refuse(
      say("A release cannot be changed.", "リリース済みの版は変更できません。"),
      say(
        `Import into a draft${drafts ? `: ${drafts}` : `. "yakkan status" says how to start one`}.`,
        `草案${drafts && `（${drafts}）`}に取り込んでください。${drafts ? "" : "草案の作り方は「yakkan status」で確認できます。"}`,
      ),
    );
  const options = { edition: name.edition, sheets: request.sheet, inForce: await tariffsBefore(workspace, document, revision) };
  const { changes, prices, matches, notes, leftOut } = await planImport(workspace, document, revision, sheet, options);
  const done = prices.length
    ? say(`Values changed in ${path}: ${prices.length}`, `${path} の値を ${prices.length} 件変更しました`)
    : say(`No value differs from ${path}.`, `${path} と異なる値はありません。`);
  const text = matches.map((match) => `${printable(describePriceMatch(match)[request.language ?? "en"])}\n`).join("");
  const contentIn = (format: Format): Content => (format === "json" ? { json: { file: path, changes: prices } } : { text });
  const again = (draft: string): string =>
    commandLine(
      "params",
      spellVersionName({ ...name, revision: draft }),
      "--import",
      sheet.name,
      ...(request.sheet ?? []).flatMap((one) => ["--sheet", one]),
    );
  return present(destinations, contentIn, {
    changes,
    messages: notes,
    summary: [...leftOut, done, ...warnOfOpenDrafts(workspace, changes, again)],
  });
}

export async function params(workspace: Workspace, request: ParamsRequest): Promise<Result> {
  const name = workspace.versionName(request.version);
  if (request.history && request.import)
    refuse(
      say("--history and --import cannot be used together.", "--history と --import は同時に指定できません。"),
      say("Run them one at a time.", "別々に実行してください。"),
    );
  if (request.import) return importSheet(workspace, name, request.import, request);
  if (request.sheet?.length)
    refuse(
      say("--sheet names a sheet to import.", "--sheet は、取り込むシートを指定するオプションです。"),
      say("Add --import FILE.", "--import でファイルを指定してください。"),
    );
  const destinations = destinationsOf(request, PARAMS_FORMATS);
  const document = workspace.checkDocument(name.document);
  if (request.history) {
    const values = await priceHistory(workspace, name);
    return present(destinations, (format) =>
      format === "json" ? { json: { document, values } } : { list: historyList(document, values) },
    );
  }
  const versions = await versionsNamed(workspace, name);
  const first = item(versions, 0);
  return present(destinations, (format) => {
    // A document without editions gets the JSON and CSV of a single edition, because programs rely on that shape.
    if (name.edition !== undefined || (!first.edition && format !== "xlsx")) return paramsContent(first, format);
    if (format === "json") return { json: { document, editions: versions.map(parametersToJson) } };
    const tariffs = new Map(versions.map(({ edition, tariff, published }) => [edition, published ?? tariff]));
    // The workbook is for a pricing team. The CSV has every value, because programs read it.
    const rows = format === "xlsx" ? onlyPrices(tariffs, priceRows(tariffs)) : priceRows(tariffs);
    return { list: priceList(document, [...tariffs.keys()], rows) };
  });
}
