// What is wrong with a sheet that the user gave, row by row.

import { problemsOf } from "../../../document/message.ts";
import { plainProblem } from "./plain.ts";

export interface RowProblem {
  /** It is undefined for a problem of the whole sheet, or of the workspace. */
  readonly row?: number;
  readonly text: string;
}

/** Any error that is not about the input is thrown again. */
export const rowProblems = (error: unknown): RowProblem[] =>
  problemsOf(error).map((problem) => ({
    row: problem.file?.startsWith("clauses/") ? undefined : problem.line,
    text: plainProblem(problem),
  }));
