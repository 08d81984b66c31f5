// Take a company's master files: guess which are editions of one document, and what to call them. Then import them, rename what
// was guessed wrongly and record the first releases, all as one change.

import { type Document, item } from "../document/document.ts";
import { refuse, say } from "../document/message.ts";
import { titleOf } from "../document/title.ts";
import { groupsOfAlike, stemOf } from "../exchange/masters/editions.ts";
import { nameFrom } from "../exchange/masters/labels.ts";
import { withoutQualifiers } from "../japanese/qualifiers.ts";
import { readDocument } from "../read/read.ts";
import { checkName, nameMadeOf } from "../source/names.ts";
import { rewriteTerms } from "../source/rewrite-terms.ts";
import { statedDays, withDayBound } from "../timeline/stated-day.ts";
import { lastOfEach } from "../workspace/journal.ts";
import { afterChanges, type FileChange, REVISIONS, type Workspace } from "../workspace/workspace.ts";
import { type ImportResult, importFiles } from "./import.ts";
import type { InputFile } from "./input.ts";
import { release } from "./release.ts";
import { rename } from "./rename.ts";
import type { Result } from "./result.ts";
import { withHouseStyle } from "./settings.ts";

export interface Master extends InputFile {
  /** It is not used if the document has only this file. */
  readonly edition: string;
}

export interface NewDocument {
  readonly name: string;
  readonly masters: readonly Master[];
  /** The day from which it is in force. If its text does not say, the guess is the day of the other files, or else "". */
  readonly effective: string;
  /** Where the text states that day, each later version is to state its own. */
  readonly bindsDay?: boolean;
  /** New labels, by the names that the import gives. */
  readonly labels?: Readonly<Record<string, string>>;
}

/** The latest day from which a text says that it takes effect. */
const dayStatedIn = (documents: readonly Document[]): string =>
  statedDays(documents.flatMap(({ blocks }) => blocks.map(({ text }) => text))).at(-1) ?? "";

/** What parts the words of a file's name: 約款_東京（最新） */
const BETWEEN_WORDS = /[^\p{L}\p{M}\p{N}・]+/u;

/** Each file's name without the words that all of them have. */
function editionNames(files: readonly InputFile[]): string[] {
  const words = files.map(({ name }) => stemOf(name).split(BETWEEN_WORDS));
  const names: string[] = [];
  for (const own of words) {
    const telling = own.filter((word) => !words.every((others) => others.includes(word)));
    names.push(nameMadeOf((telling.length ? telling : own).join("-"), names, "種類"));
  }
  return names;
}

/** Files that are nearly the same become the editions of one document, unless they are among those to keep `apart`. */
export async function guessDocuments(
  workspace: Workspace,
  files: readonly InputFile[],
  apart: readonly string[] = [],
): Promise<NewDocument[]> {
  const texts: Document[] = [];
  for (const { name, content } of files) texts.push(await readDocument(content, name));
  const isApart = (at: number): boolean => apart.includes(item(files, at).name);
  const groups = groupsOfAlike(texts).flatMap((group) => [
    group.filter((at) => !isApart(at)),
    ...group.filter(isApart).map((at) => [at]),
  ]);
  const taken = [...workspace.files.list("clauses"), REVISIONS];
  return groups
    .filter((group) => group.length)
    .map((group) => {
      const [own, read] = [group.map((at) => item(files, at)), group.map((at) => item(texts, at))];
      const title = titleOf(item(read, 0));
      const name = nameMadeOf(title ? withoutQualifiers(title) : stemOf(item(own, 0).name), taken, "約款");
      const editions = editionNames(own);
      taken.push(name);
      return {
        name,
        effective: dayStatedIn(read) || dayStatedIn(texts),
        masters: own.map((file, at) => ({ ...file, edition: item(editions, at) })),
      };
    });
}

/** The .docx of 東京.docx */
const EXTENSION = /\.[^.]*$/;

export function importMasters(workspace: Workspace, { name, masters }: NewDocument): Promise<ImportResult> {
  // `import` names an edition after its file.
  const files = masters.map(({ edition, content, name: file }) => ({
    content,
    name: masters.length > 1 ? checkName(edition.trim()) + (EXTENSION.exec(file)?.[0] ?? ".txt") : file,
  }));
  const document = checkName(name.trim());
  if (workspace.files.list("clauses").some((other) => other.toLowerCase() === document.toLowerCase()))
    refuse(
      say(`There is a document "${document}" already.`, `「${document}」という名前の約款は、すでにあります。`),
      say("Choose another name.", "別の名前にしてください。"),
    );
  return importFiles(workspace, files, { as: document, bindPrices: true });
}

export interface SetUpRequest {
  readonly company?: string;
  /** The house style for Word files, as `withHouseStyle` takes it. */
  readonly house?: InputFile | null;
  readonly documents: readonly NewDocument[];
  readonly today: string;
}

export async function setUp(workspace: Workspace, { company, house, documents, today }: SetUpRequest): Promise<Result> {
  const changes: FileChange[] = [];
  const planned = (): Workspace => afterChanges(workspace, changes);
  const add = (result: Result): void => {
    changes.push(...(result.changes ?? []));
  };
  if (company?.trim() || house !== undefined)
    add({ changes: withHouseStyle(workspace, company?.trim() ? { company: company.trim() } : {}, house) });
  for (const one of documents) {
    const imported = await importMasters(planned(), one);
    const { document, parameters, inputs } = imported.guesses;
    add(imported);
    for (const term of [...parameters, ...inputs]) {
      const label = new Map(Object.entries(one.labels ?? {})).get(term.name)?.trim();
      if (label && label !== term.label) add(await rename(planned(), { document, from: term.name, to: nameFrom(label), label }));
    }
    const terms = await planned().terms(document);
    if (one.bindsDay)
      add({ changes: [{ path: terms.file, content: await rewriteTerms(terms, withDayBound(terms.clauses, one.effective)) }] });
    add(await release(planned(), { targets: [document], effective: one.effective, today }));
  }
  return { changes: lastOfEach(changes) };
}
