import { compareDocuments } from "../../compare/compare.ts";
import { isChanged } from "../../compare/comparison.ts";
import { pathOf } from "../../document/document.ts";
import { refuse, say } from "../../document/message.ts";
import { readDocument, textSource } from "../../read/read.ts";
import { checkName, SOLE_EDITION } from "../../records/names.ts";
import { documentOf } from "../../records/text/edition.ts";
import { importDocument, importMarkdown } from "../../records/text/import.ts";
import { readTerms } from "../../records/text/terms.ts";
import { workingVersion } from "../../records/timeline/version.ts";
import { REVISIONS, termsFile, Workspace } from "../../records/workspace.ts";
import { NO_TARIFF } from "../../tariff/tariff.ts";
import { tell, tellFindings, tellWritten } from "../console.ts";
import { readBytes } from "../files.ts";
import { workspaceRoot } from "../root.ts";
import { changeWorkspace } from "../transaction.ts";
import { filesAt } from "../workspace.ts";

async function refuseToLose(workspace: Workspace, document: string): Promise<void> {
  const file = termsFile(document);
  if (!workspace.files.read(file)) return;
  const force = say(
    "Choose another name with --as, or overwrite it with --force.",
    "--as で別の名前を指定するか、--force で上書きしてください。",
  );
  const { clauses } = await workspace.terms(document);
  if (clauses.some(({ id, editions, parts }) => id || editions || parts.some((part) => typeof part !== "string"))) {
    refuse(
      say("Importing would lose its bindings, ids and editions.", "取り込むと、差し込み・id・エディションの指定が失われます。"),
      force,
      file,
    );
  }
  for (const edition of workspace.params(document).tariffs.keys()) {
    if ((await workingVersion(workspace, document, edition)).value.draft)
      refuse(say("Importing would lose unreleased work.", "取り込むと、未リリースの内容が失われます。"), force, file);
  }
}

/** Outside any workspace, the current folder becomes one. */
export async function importFiles(
  [file = ""]: readonly string[],
  { as, force }: { readonly as: string; readonly force?: boolean },
): Promise<void> {
  const document = checkName(as);
  if (document.toLowerCase() === REVISIONS)
    refuse(
      say(`"${REVISIONS}" is the folder of revisions.`, `「${REVISIONS}」は改定ファイルのフォルダーです。`),
      say("Choose another name.", "別の名前を指定してください。"),
    );
  const root = workspaceRoot() ?? process.cwd();
  const bytes = readBytes(file);
  const original = await readDocument(bytes, file);
  const typed = textSource(bytes, file);
  const source = typed?.markdown ? importMarkdown(typed.text) : importDocument(original);
  const path = termsFile(document);
  const record = documentOf(path, (await readTerms(source, path)).clauses, SOLE_EDITION, { tariff: NO_TARIFF, shown: {} });
  await changeWorkspace(root, async () => {
    if (!force) await refuseToLose(new Workspace(filesAt(root)), document);
    return [{ path, content: source }];
  });
  tellFindings(original.findings);
  const differing = compareDocuments(original, record)
    .entries.filter(isChanged)
    .flatMap((entry) => entry.new ?? []);
  for (const { index, block } of differing) {
    const place = `${path}:${block.line}: ${pathOf(record.blocks, index).join(" ")}`;
    tell(
      say(
        `${place} reads differently from the original; compare the two with yakkan diff.`,
        `${place} は元の文書と構造が異なります。yakkan diff で確認してください。`,
      ),
    );
  }
  tellWritten(path);
}
