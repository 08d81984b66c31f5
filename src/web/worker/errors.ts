// What the user is told when something fails.

import { describeProblem, InputError } from "../../document/message.ts";

export function describeError(error: unknown): string {
  if (error instanceof InputError)
    return error.problems.map((problem) => describeProblem({ ...problem, file: undefined }, "ja")).join("");
  return error instanceof DOMException
    ? "ファイルを開けませんでした。もう一度選び直してください。"
    : `予期しないエラーが発生しました（${String(error)}）。`;
}
