// Writes an edited text into its file, through the source editor, and merges what has changed there meanwhile.

import { item } from "../../document/document.ts";
import { refuse, say } from "../../document/message.ts";
import { cellTexts } from "../../document/row.ts";
import { mergeClauses } from "../../merge/clauses.ts";
import { CONFLICT_MARK, isSame } from "../../merge/conflict.ts";
import { blocksOf, type Clauses, type EditedClause, editedFrom, endOf } from "../../merge/editing/clause.ts";
import { rewriteTerms, Unwritable } from "../../source/rewrite-terms.ts";
import { type ClauseBlock, clauseBlocks, clausesFrom, readTerms, type Terms } from "../../source/terms.ts";
import { withRemarksFollowing } from "../../timeline/amendment/follow-remarks.ts";
import { sourcesOf } from "../../timeline/texts.ts";
import { termsFile, type Workspace } from "../../workspace/workspace.ts";
import type { Result } from "../result.ts";
import { draftAt, isReadOnly, type TextPlace } from "./text.ts";

export interface SaveRequest extends TextPlace {
  /** The source that the text was opened from. Every save is an edit of it, so what is undone comes back byte for byte. */
  readonly opened: string;
  /** The `source` of the last save, or else `opened`. */
  readonly last: string;
  readonly clauses: Clauses;
}

export interface Saved extends Result {
  /** The source of the clauses that were given. The file differs from it if it had changed meanwhile. */
  readonly source: string;
  /** If the edit cannot be written, the key of the clause that stops it. Nothing is changed then. */
  readonly unwritable?: number;
}

const isBlank = (clause: EditedClause): boolean => cellTexts(clause).every((text) => !text.trim());

/** A line or a row that has neither a number nor words yet is not written. */
export function withoutBlanks(clauses: Clauses): Clauses {
  const kept: EditedClause[] = [];
  let opensTable: true | undefined;
  clauses.forEach((clause, at) => {
    const isBare = clause.cells
      ? !clause.cells.some(({ merged }) => merged)
      : !clause.label?.number.length && clause.label?.family !== "annex";
    opensTable = clause.cells && (opensTable ?? clause.opensTable);
    if (isBlank(clause) && isBare && !clause.digest && (clause.cells || endOf(clauses, at) === at + 1)) return;
    kept.push(clause.opensTable === opensTable ? clause : { ...clause, opensTable });
    opensTable = undefined;
  });
  return kept;
}

/** The source with these clauses, or else the one that cannot be written. */
async function sourceFor(terms: Terms, clauses: Clauses): Promise<string | EditedClause> {
  const old = withoutBlanks(editedFrom(clauseBlocks(terms.clauses)));
  const contentOf = ({ key, depth, kind, label, text, cells, opensTable, editions }: EditedClause): unknown => [
    key,
    depth,
    kind,
    label?.text,
    text,
    opensTable,
    editions,
    cells?.map(({ header, merged }) => [header, merged]),
  ];
  if (old.length === clauses.length && old.every((clause, at) => isSame(contentOf(clause), contentOf(item(clauses, at)))))
    return terms.source;
  try {
    return await rewriteTerms(
      terms,
      clausesFrom(blocksOf(clauses)),
      clauses.map(({ key }) => (key < 0 ? undefined : key)),
    );
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error;
    const clause = item(clauses, error.at);
    // Only some words are read as a caption on the line above an article. Any words can follow its number in a heading.
    return clause.runIn ? sourceFor(terms, clauses.with(error.at, { ...clause, runIn: undefined })) : clause;
  }
}

/** Whether every clause keeps the number and the caption by which a remark or a retouch names it. */
function standAlike(old: readonly ClauseBlock[], now: readonly ClauseBlock[]): boolean {
  const replaced = new Set(old.flatMap(({ text }, at) => (text === now[at]?.text ? [] : text)));
  const keepsPlace = ({ parent, label, kind, text }: ClauseBlock, at: number): boolean =>
    parent === old[at]?.parent &&
    label?.text === old[at].label?.text &&
    (text === old[at].text || (kind !== "heading" && !replaced.has(text)));
  return old.length === now.length && now.every(keepsPlace);
}

/** What the two sides are called in a conflict between the page and the file. */
const NAMES = { ours: "この画面", theirs: "ほかの場所" };

export async function saveText(workspace: Workspace, request: SaveRequest): Promise<Saved> {
  const { document, last } = request;
  const draft = draftAt(workspace, request);
  const [file, present] = [termsFile(document, draft), sourcesOf(workspace, document, draft).terms];
  if (present === undefined || !workspace.revisionNames().includes(request.revision) || (await isReadOnly(workspace, request)))
    refuse(
      say("The revision has been released or removed meanwhile.", "編集している間に、この改定が確定または削除されました。"),
      say("Copy the words that you need into another revision.", "必要な文言をコピーして、別の改定に入れてください。"),
    );
  const editions = workspace.editions(document, draft);
  const [terms, clauses] = [await readTerms(request.opened, file), withoutBlanks(request.clauses)];
  const source = await sourceFor(terms, clauses);
  if (typeof source !== "string") return { source: last, unwritable: source.key };
  if (source === last || source === present) return { source };
  const current = await workspace.terms(document, draft);
  const theirs = clauseBlocks(current.clauses);
  let content = source;
  if (present !== last) {
    if (CONFLICT_MARK.test(present) && !CONFLICT_MARK.test(last))
      refuse(
        say(
          "The file has changed meanwhile, and has a conflict.",
          "編集している間に、ほかの場所で条文が変更され、競合が生じています。",
        ),
        say(
          "Copy your words, and open the text again.",
          "必要な文言をコピーしてから、［保存済みの条文に戻す］を押してください。",
        ),
      );
    const read = async (text: string): Promise<ClauseBlock[]> => clauseBlocks((await readTerms(text, file)).clauses);
    const { blocks } = mergeClauses(await read(last), await read(source), theirs, NAMES, { editions });
    content = await rewriteTerms({ ...current, editions }, clausesFrom(blocks));
  }
  const changes = [{ path: file, content }];
  // Following the remarks takes a table of every edition, and words alone move none.
  const movesNone = present === last && standAlike(theirs, blocksOf(clauses));
  return { source, changes: movesNone ? changes : await withRemarksFollowing(workspace, changes, { only: [request.revision] }) };
}
