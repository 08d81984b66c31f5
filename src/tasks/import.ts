// Turn a document, or several editions of one, into terms.md and params.yaml.

import { type Document, item, pathOf } from "../document/document.ts";
import type { LeftOut } from "../document/left-out.ts";
import { InputError, type Message, type Problem, refuse, say } from "../document/message.ts";
import { importEditions } from "../exchange/masters/editions.ts";
import { bindPrices, importText } from "../exchange/masters/single.ts";
import { pricesIn } from "../japanese/prices.ts";
import { describeGuesses, type Guesses } from "../layout/import-report.ts";
import { readDocument, textSource } from "../read/read.ts";
import { checkName } from "../source/names.ts";
import { lostBindings } from "../timeline/lost-bindings.ts";
import { workingVersion } from "../workspace/version.ts";
import {
  afterChanges,
  type FileChange,
  paramsFile,
  REVISIONS,
  readable,
  termsFile,
  type Workspace,
} from "../workspace/workspace.ts";
import type { InputFile } from "./input.ts";
import { wrote } from "./output.ts";
import { warnOfOpenDrafts } from "./plan.ts";
import type { Result } from "./result.ts";

interface Imported {
  readonly changes: readonly FileChange[];
  readonly originals: readonly Document[];
  readonly notes: readonly Message[];
  readonly bound?: Pick<Guesses, "parameters" | "inputs" | "blocks">;
}

export interface ImportRequest {
  readonly as: string;
  readonly force?: boolean;
  /** Bind the prices that all editions share too, or those of a single file. */
  readonly bindPrices?: boolean;
}

/** With the result come its parts, for a front end that shows them in its own way. */
export interface ImportResult extends Result, Pick<Imported, "originals" | "notes"> {
  readonly guesses: Guesses;
}

/** Even with --force, the user is told when bindings or values are lost. */
type Loss = Problem & { readonly ifForced?: Message };

/** What overwriting the document would lose, the most serious first. */
async function lossesOf(workspace: Workspace, document: string, changes: readonly FileChange[]): Promise<Loss[]> {
  const [file, params] = [termsFile(document), paramsFile(document)];
  const losses: Loss[] = [];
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
      ifForced: say(
        `${file}: --force has discarded its bindings, ids and limits to editions. To keep them, restore the file and run "yakkan merge FILE --into ${document}".`,
        `${file}: --force により、元の差し込み・id・エディションの指定は失われました。残すときは、ファイルを元に戻して「yakkan merge ファイル --into ${document}」を実行してください。`,
      ),
    });
  if (changes.some(({ path }) => path === params) && workspace.files.read(params))
    losses.push({
      cause: say("Importing would replace its values and formulas.", "取り込むと、値と算式が置き換えられます。"),
      file: params,
      ifForced: say(
        `${params}: --force has replaced its values and formulas.`,
        `${params}: --force により、元の値と算式は置き換えられました。`,
      ),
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

/** Page headers and positions are only layout. Any other part that is not text may matter, and is not imported. */
export const notImported = ({ leftOut = [] }: Document): LeftOut[] =>
  leftOut.filter(({ kind, ornamental }) => !ornamental && !["margin", "position", "link", "anchor"].includes(kind));

function describeLeftOut(original: Document, version: string): Message[] {
  const { name } = original;
  if (!notImported(original).length) return [];
  return [
    say(
      `${name}: Parts that are not text were not imported. "yakkan diff ${name} ${version}" lists them.`,
      `${name}: 本文以外の部分は取り込んでいません。「yakkan diff ${name} ${version}」で確認できます。`,
    ),
  ];
}

async function importSeveral(files: readonly InputFile[], document: string, all: boolean): Promise<Imported> {
  const originals: Document[] = [];
  for (const { name, content } of files) originals.push(await readDocument(content, name));
  const imported = await importEditions(originals, all);
  const { terms, params, editions, parameters, limited, renumbered } = imported;
  const changes = [
    { path: termsFile(document), content: terms },
    { path: paramsFile(document), content: params },
  ];
  const notes = originals.flatMap((original, at) => describeLeftOut(original, `${document}/${editions[at]}`));
  notes.push(
    say(
      `The text of each of the ${editions.length} editions compares equal to its file. Parameters: ${parameters.length}. Clauses and rows limited to editions: ${limited}.`,
      `${editions.length} 件のエディションの本文は、いずれも元のファイルと一致します。パラメーターは ${parameters.length} 件、エディションを限定した条項・行は ${limited} 件です。`,
    ),
  );
  if (renumbered.length)
    notes.push(
      say(
        `From ${renumbered[0]} on, ${renumbered.length} clauses repeat another under a different number. An amendment must be made in each.`,
        `${renumbered[0]} 以降の ${renumbered.length} 件の条項は、番号だけが異なるため重複して書かれています。改定のときは、それぞれを直してください。`,
      ),
    );
  return { changes, originals, notes, bound: imported };
}

async function importOne({ name, content }: InputFile, document: string, all: boolean): Promise<Imported> {
  const original = await readDocument(content, name);
  const typed = textSource(content, name);
  const imported = await importText(original, typed?.markdown ? typed.text : undefined);
  const { source, record, differing } = imported;
  const path = termsFile(document);
  const notes = typed?.markdown ? [] : describeLeftOut(original, document);
  for (const { index, block } of differing) {
    const place = `${path}:${block.line}: ${pathOf(record.blocks, index).join(" ")}`;
    notes.push(
      say(
        `${place} reads differently from the original; compare the two with yakkan diff.`,
        `${place} は元の文書と構造が異なります。yakkan diff で確認してください。`,
      ),
    );
  }
  const bound = all ? await bindPrices(imported) : undefined;
  const changes = [
    { path, content: bound?.terms ?? source },
    ...(bound ? [{ path: paramsFile(document), content: bound.params }] : []),
  ];
  return { changes, originals: [original], notes, bound };
}

export async function importFiles(
  workspace: Workspace,
  files: readonly InputFile[],
  { as, force, bindPrices: all = false }: ImportRequest,
): Promise<ImportResult> {
  const document = checkName(as);
  if (document.toLowerCase() === REVISIONS)
    refuse(
      say(`"${REVISIONS}" is the folder of revisions.`, `「${REVISIONS}」は改定ファイルのフォルダーです。`),
      say("Choose another name.", "別の名前を指定してください。"),
    );
  const { changes, originals, notes, bound } = await (files.length > 1
    ? importSeveral(files, document, all)
    : importOne(item(files, 0), document, all));
  const findLosses = (): Promise<Loss[]> => lossesOf(workspace, document, changes);
  // An existing text that cannot be read must not stop --force, since that is one reason to overwrite it.
  const losses = (await (force ? readable(findLosses) : findLosses())) ?? [];
  if (losses.length && !force) throw new InputError([...losses, OR_FORCE]);
  const after = afterChanges(workspace, changes);
  const lost = (await readable(() => lostBindings(after, document))) ?? [];
  const words = (await after.terms(document)).clauses.flatMap(({ parts }) => parts.filter((part) => typeof part === "string"));
  const typed = words.flatMap(pricesIn).flatMap(({ text, bare }) => (bare ? [] : text));
  const guesses = { parameters: [], inputs: [], blocks: [], ...bound, document, typed, bindPrices: all };
  return {
    guesses,
    originals,
    notes,
    changes,
    messages: losses.flatMap(({ ifForced }) => ifForced ?? []),
    findings: [...lost, ...originals.flatMap(({ findings }) => findings)],
    summary: [
      ...notes,
      ...changes.map(({ path }) => wrote(path)),
      ...warnOfOpenDrafts(workspace, changes),
      ...describeGuesses(guesses).map((line) => say(line, line)),
    ],
  };
}
