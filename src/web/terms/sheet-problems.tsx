// What is wrong with a sheet that the user gave.

import type { JSX } from "preact";
import { Note } from "../kit/note.tsx";
import type { RowProblem } from "../worker/terms/rows.ts";

export const SHEET_FILES = ".xlsx,.xlsm,.xls,.csv";
/** A list of thousands of customers may have one mistake in every row. This many show what it is. */
const MOST_LISTED = 50;

export function SheetProblems({
  heading,
  problems,
}: {
  readonly heading: string;
  readonly problems: readonly RowProblem[];
}): JSX.Element | null {
  if (!problems.length) return null;
  return (
    <Note tone="error">
      <b>{heading}</b>
      <ul class="points">
        {problems.slice(0, MOST_LISTED).map(({ row, text }) => (
          <li key={`${row} ${text}`}>
            {row !== undefined && <b>{row} 行目　</b>}
            {text}
          </li>
        ))}
        {problems.length > MOST_LISTED && <li>ほか {problems.length - MOST_LISTED} 件</li>}
      </ul>
    </Note>
  );
}
