import { type Document, item, pathOf } from "../../document/document.ts";
import { InputError, type Problem, refuse, say } from "../../document/message.ts";
import { importEditions } from "../../exchange/masters/editions.ts";
import { importText } from "../../exchange/masters/single.ts";
import { readDocument, textSource } from "../../read/read.ts";
import { checkName } from "../../source/names.ts";
import { lostBindings } from "../../timeline/lost-bindings.ts";
import { workingVersion } from "../../workspace/version.ts";
import { type FileChange, paramsFile, REVISIONS, termsFile, Workspace } from "../../workspace/workspace.ts";
import { tell, tellFindings, tellWritten } from "../console.ts";
import { readBytes } from "../files.ts";
import { workspaceRoot } from "../root.ts";
import { changeWorkspace } from "../transaction.ts";
import { filesAt } from "../workspace.ts";

interface Target {
  readonly root: string;
  readonly document: string;
  readonly force?: boolean;
}

/** What overwriting the document would lose, gravest first. */
async function lossesOf(workspace: Workspace, document: string, changes: readonly FileChange[]): Promise<Problem[]> {
  const [file, params] = [termsFile(document), paramsFile(document)];
  const losses: Problem[] = [];
  const clauses = workspace.files.read(file) ? (await workspace.terms(document)).clauses : [];
  if (clauses.some(({ id, editions, parts }) => id || editions || parts.some((part) => typeof part !== "string")))
    losses.push({
      cause: say(
        "Importing would lose its bindings, ids and editions.",
        "取り込むと、差し込み・id・エディションの指定が失われます。",
      ),
      remedy: say(
        `To bring in edits made in Word and keep them, run "yakkan merge FILE --into ${document}".`,
        `これらを保ったまま Word での修正を反映するには、「yakkan merge ファイル --into ${document}」を実行してください。`,
      ),
      file,
    });
  if (changes.some(({ path }) => path === params) && workspace.files.read(params))
    losses.push({
      cause: say("Importing would replace its values and formulas.", "取り込むと、値と算式が置き換えられます。"),
      file: params,
    });
  if (losses.length || !clauses.length) return losses;
  for (const edition of workspace.params(document).tariffs.keys()) {
    if ((await workingVersion(workspace, document, edition)).value.draft)
      return [{ cause: say("Importing would lose unreleased work.", "取り込むと、未リリースの内容が失われます。"), file }];
  }
  return [];
}

const OR_FORCE: Problem = {
  cause: say(
    "Nothing was written. Choose another name with --as, or overwrite it with --force.",
    "何も書き込んでいません。--as で別の名前を指定するか、--force で上書きしてください。",
  ),
};

/** With --force, bindings and values are still never lost without a word. */
async function overwrite({ root, document, force }: Target, changes: readonly FileChange[]): Promise<void> {
  let losses: Problem[] = [];
  await changeWorkspace(root, async () => {
    losses = await lossesOf(new Workspace(filesAt(root)), document, changes).catch((error) => {
      // A text that cannot be read is one reason to overwrite it.
      if (force && error instanceof InputError) return [];
      throw error;
    });
    if (losses.length && !force) throw new InputError([...losses, OR_FORCE]);
    return [...changes];
  });
  if (losses.some(({ remedy }) => remedy))
    tell(
      say(
        `${termsFile(document)}: --force has discarded its bindings, ids and limits to editions. To keep them, restore the file and run "yakkan merge FILE --into ${document}".`,
        `${termsFile(document)}: --force により、元の差し込み・id・エディションの指定は失われました。残すときは、ファイルを元に戻して「yakkan merge ファイル --into ${document}」を実行してください。`,
      ),
    );
  if (losses.some(({ file }) => file === paramsFile(document)))
    tell(
      say(
        `${paramsFile(document)}: --force has replaced its values and formulas.`,
        `${paramsFile(document)}: --force により、元の値と算式は置き換えられました。`,
      ),
    );
  tellFindings(await lostBindings(new Workspace(filesAt(root)), document));
}

/** Headers and positions belong to a file's layout. Anything else that is no text may matter, and does not come along. */
function tellLeftOut({ name, leftOut = [] }: Document, version: string): void {
  const hasMore = leftOut.some(({ kind }) => kind !== "margin" && kind !== "position");
  if (hasMore)
    tell(
      say(
        `${name}: Parts that are not text were not imported. "yakkan diff ${name} ${version}" lists them.`,
        `${name}: 本文以外の部分は取り込んでいません。「yakkan diff ${name} ${version}」で確認できます。`,
      ),
    );
}

async function importSeveral(files: readonly string[], target: Target): Promise<void> {
  const originals: Document[] = [];
  for (const file of files) originals.push(await readDocument(readBytes(file), file));
  const { terms, params, editions, parameters, limited, renumbered } = await importEditions(originals);
  const changes = [
    { path: termsFile(target.document), content: terms },
    { path: paramsFile(target.document), content: params },
  ];
  await overwrite(target, changes);
  tellFindings(originals.flatMap(({ findings }) => findings));
  for (const [at, original] of originals.entries()) tellLeftOut(original, `${target.document}/${editions[at]}`);
  tell(
    say(
      `The text of each of the ${editions.length} editions compares equal to its file. Parameters: ${parameters.length}. Clauses and rows limited to editions: ${limited}.`,
      `${editions.length} 件のエディションの本文は、いずれも元のファイルと一致します。パラメーターは ${parameters.length} 件、エディションを限定した条項・行は ${limited} 件です。`,
    ),
  );
  if (parameters.length)
    tell(
      say(
        "Labels and names were taken from the words beside the values: read them, and change a name in both files.",
        "ラベルと名前は、値の前後の語から付けています。内容を確かめ、名前を変えるときは両方のファイルで変えてください。",
      ),
    );
  if (renumbered.length)
    tell(
      say(
        `From ${renumbered[0]} on, ${renumbered.length} clauses repeat another under a different number. An amendment must be made in each.`,
        `${renumbered[0]} 以降の ${renumbered.length} 件の条項は、番号だけが異なるため重複して書かれています。改定のときは、それぞれを直してください。`,
      ),
    );
  for (const { path } of changes) tellWritten(path);
}

async function importOne(file: string, target: Target): Promise<void> {
  const bytes = readBytes(file);
  const original = await readDocument(bytes, file);
  const typed = textSource(bytes, file);
  const { source, record, differing } = await importText(original, typed?.markdown ? typed.text : undefined);
  const path = termsFile(target.document);
  await overwrite(target, [{ path, content: source }]);
  tellFindings(original.findings);
  if (!typed?.markdown) tellLeftOut(original, target.document);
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

/** Outside any workspace, the current folder becomes one. */
export function importFiles(
  files: readonly string[],
  { as, force }: { readonly as: string; readonly force?: boolean },
): Promise<void> {
  const document = checkName(as);
  if (document.toLowerCase() === REVISIONS)
    refuse(
      say(`"${REVISIONS}" is the folder of revisions.`, `「${REVISIONS}」は改定ファイルのフォルダーです。`),
      say("Choose another name.", "別の名前を指定してください。"),
    );
  const target = { root: workspaceRoot() ?? process.cwd(), document, force };
  return files.length > 1 ? importSeveral(files, target) : importOne(item(files, 0), target);
}
