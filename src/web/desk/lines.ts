// The lines that the screen shows of a table: its rows, less those that a filter hides, and with the text behind a （略） that the
// user has opened. None of this alters what is saved.

import { SIDES } from "../../compare/comparison.ts";
import { fold } from "../../japanese/fold.ts";
import type { Change, ChangeKind } from "../worker/desk/changes.ts";
import type { DeskPreview, DeskRow } from "../worker/desk/preview.ts";

export interface Filter {
  readonly kind?: ChangeKind;
  readonly unchecked?: boolean;
  readonly words?: string;
}

export interface Line {
  readonly key: string;
  readonly covers: readonly number[];
  /** Undefined for one entry behind a （略）. */
  readonly row?: DeskRow;
}

export const isFiltering = ({ kind, unchecked, words }: Filter): boolean => !!(kind || unchecked || words?.trim());

function holdsWords({ clauses }: DeskPreview, entries: readonly number[], words: string = ""): boolean {
  const wanted = fold(words);
  return (
    !wanted ||
    entries.some((at) =>
      SIDES.some((which) => {
        const clause = clauses[at]?.[which];
        return clause && fold(clause.place + clause.text).includes(wanted);
      }),
    )
  );
}

export const passes = (preview: DeskPreview, change: Change, { kind, unchecked, words }: Filter): boolean =>
  (!kind || change.kind === kind) && !(unchecked && change.checked) && holdsWords(preview, change.entries, words);

/** The rows of the changes that pass, each under the row that opens its provision. */
function filteredRows(preview: DeskPreview, filter: Filter): readonly DeskRow[] {
  const passing = preview.changes.map((change) => passes(preview, change, filter));
  const kept = new Set<DeskRow>();
  let opener: DeskRow | undefined;
  for (const row of preview.rows) {
    if (row.classes.includes("opens")) opener = row;
    if (!passing[row.change ?? -1]) continue;
    if (opener && opener.change === undefined) kept.add(opener);
    kept.add(row);
  }
  return [...kept];
}

/** `opened` has the keys of the rows whose （略） the user has opened. */
export function linesOf(preview: DeskPreview, filter: Filter, opened: ReadonlySet<string>): Line[] {
  return (isFiltering(filter) ? filteredRows(preview, filter) : preview.rows).flatMap((row) => [
    { key: row.key, covers: row.covers, row },
    ...(opened.has(row.key) ? row.folded.map((entry) => ({ key: `${row.key}+${entry}`, covers: [entry] })) : []),
  ]);
}

/** All the entries that a line shows or has behind it. */
export const entriesOf = ({ covers, row }: Line): number[] => [...new Set([...covers, ...(row?.folded ?? [])])];
