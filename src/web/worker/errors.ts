// What the user is told when something fails.

import { InputError } from "../../document/message.ts";
import { plainProblems } from "./terms/plain.ts";

export function describeError(error: unknown): string {
  if (error instanceof InputError) return plainProblems(error.problems).join("\n");
  return error instanceof DOMException
    ? "ファイルを開けませんでした。もう一度選び直してください。"
    : `予期しないエラーが発生しました（${String(error)}）。`;
}
