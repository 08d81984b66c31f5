import { item } from "../../document/document.ts";
import { inFile, refuse, say } from "../../document/message.ts";
import { titleOf } from "../../document/title.ts";
import { describePriceChange, historyList, layOutTariff, priceList, tariffRows } from "../../layout/tariff-page.ts";
import { parseVersionName, type VersionName } from "../../source/names.ts";
import { rewriteParams } from "../../source/rewrite-params.ts";
import { importPrices, type PriceImport } from "../../tariff/price-sheet.ts";
import { priceHistory, versionsOf } from "../../timeline/prices.ts";
import { sourcesOf } from "../../timeline/texts.ts";
import { parametersToJson } from "../../workspace/export.ts";
import { mistakesOf, type Version } from "../../workspace/version.ts";
import { afterChanges, paramsFile, sound } from "../../workspace/workspace.ts";
import { writeCsv } from "../../write/csv.ts";
import { printable } from "../../write/escape.ts";
import { writePage } from "../../write/write.ts";
import { print, tell, toJson } from "../console.ts";
import { readBytes } from "../files.ts";
import { renderList } from "../list.ts";
import { deliver, type OutputOptions, planOutput } from "../output.ts";
import { changeWorkspace } from "../transaction.ts";
import { openWorkspace } from "../workspace.ts";

export const PARAMS_FORMATS = ["json", "csv", "xlsx"] as const;

export async function renderParams(version: Version, format: (typeof PARAMS_FORMATS)[number]): Promise<string | Uint8Array> {
  if (format === "json") return toJson(parametersToJson(version));
  if (format === "csv") return writeCsv(tariffRows(version.tariff));
  return writePage(layOutTariff(titleOf(version.text) ?? version.document, version.tariff), format);
}

async function importSheet(name: VersionName, file: string, options: OutputOptions): Promise<void> {
  if (options.output?.length)
    refuse(
      say("--import writes only params.yaml.", "--import が書き込むのは params.yaml だけです。"),
      say("Leave out -o.", "-o を外してください。"),
    );
  const { printed } = planOutput(options, ["text", "json"]);
  const { readSheets } = await import("../../read/sheet/spreadsheet.ts");
  const { root, workspace: before } = openWorkspace();
  const [document, { revision }] = [before.checkDocument(name.document), name];
  const path = paramsFile(document, revision);
  let found: Omit<PriceImport, "tariffs"> = { changes: [], notes: [] };
  await changeWorkspace(root, async () => {
    const { workspace } = openWorkspace();
    await versionsOf(workspace, name);
    if (name.date || (revision !== undefined && !workspace.drafts(document).includes(revision)))
      refuse(
        say("A release cannot be changed.", "リリース済みの版は変更できません。"),
        say(
          `Import into ${document}, or into a draft as ${document}@REVISION.`,
          `${document} か、草案（${document}@改定名）に取り込んでください。`,
        ),
      );
    let imported: PriceImport;
    try {
      imported = importPrices(readSheets(readBytes(file)), workspace.params(document, revision).tariffs, name.edition);
    } catch (error) {
      throw inFile(file, error);
    }
    found = imported;
    if (!imported.changes.length) return [];
    const changes = [{ path, content: rewriteParams(sourcesOf(workspace, document, revision).params, imported.tariffs, path) }];
    return sound({ value: changes, findings: await mistakesOf(afterChanges(workspace, changes), document, revision) });
  });
  const { changes, notes } = found;
  for (const note of notes) tell(note);
  print(
    printed === "json"
      ? toJson({ file: path, changes })
      : changes.map((change) => `${printable(describePriceChange(change))}\n`).join(""),
  );
  tell(
    changes.length
      ? say(`Values changed in ${path}: ${changes.length}`, `${path} の値を ${changes.length} 件変更しました`)
      : say(`No value differs from ${path}.`, `${path} と異なる値はありません。`),
  );
}

export async function params(
  spelt: string,
  options: OutputOptions & { readonly history?: boolean; readonly import?: string },
): Promise<void> {
  const name = parseVersionName(spelt);
  if (options.history && options.import !== undefined)
    refuse(
      say("--history and --import cannot be used together.", "--history と --import は同時に指定できません。"),
      say("Run them one at a time.", "別々に実行してください。"),
    );
  if (options.import !== undefined) return importSheet(name, options.import, options);
  const plan = planOutput(options, PARAMS_FORMATS);
  const { workspace } = openWorkspace();
  const document = workspace.checkDocument(name.document);
  if (options.history) {
    const values = await priceHistory(workspace, name);
    return deliver(plan, (format) =>
      format === "json" ? toJson({ document, values }) : renderList(historyList(document, values), format),
    );
  }
  const versions = await versionsOf(workspace, name);
  const first = item(versions, 0);
  await deliver(plan, (format) => {
    // Programs read the JSON and CSV of a document without editions as those of one edition.
    if (name.edition !== undefined || (!first.edition && format !== "xlsx")) return renderParams(first, format);
    return format === "json"
      ? toJson({ document, editions: versions.map(parametersToJson) })
      : renderList(priceList(document, new Map(versions.map(({ edition, tariff }) => [edition, tariff]))), format);
  });
}
