// The command's entry point: runs the program, and turns whatever is thrown into a message and an exit code.

import { CommanderError } from "commander";
import { InputError, say } from "../document/message.ts";
import { language, tell } from "./console.ts";
import { program } from "./program.ts";
import { normalizeArguments } from "./usage.ts";

const BAD_INPUT = 2;

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof InputError) tell(error.describe(language));
  else {
    const detail = error instanceof Error ? (process.env.YAKKAN_DEBUG ? error.stack : error.message) : String(error);
    tell(
      say(
        `yakkan failed unexpectedly: ${detail}. Please report it; YAKKAN_DEBUG=1 shows where.`,
        `予期しないエラーが発生しました（${detail}）。開発元にお知らせください。YAKKAN_DEBUG=1 で詳細を表示できます。`,
      ),
    );
  }
  return BAD_INPUT;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? undefined : exitCodeFor(error)),
);

program.parseAsync(normalizeArguments(process.argv.slice(2)), { from: "user" }).catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
