// What a terminal shows while a long task runs.

import { expect, test } from "vitest";
import { folder, spawned, starter, yakkan } from "../support.ts";

const CLEAR = "\r\u001b[K";

/** What is written to standard error if that is a terminal, cut where its last line is cleared. */
function onTerminal(cwd, command) {
  const standIn = folder({ "terminal.cjs": "process.stderr.isTTY = true;" });
  return spawned(cwd, command, { NODE_OPTIONS: `--require ${JSON.stringify(`${standIn}/terminal.cjs`)}` }).stderr.split(CLEAR);
}

test("diff and merge name each step on one line, and clear it before they say anything else", () => {
  const cwd = starter();
  expect(onTerminal(cwd, "diff terms terms --tracked -o sent.docx").slice(1)).toEqual([
    "Reading…",
    "Comparing…",
    "Writing…",
    expect.stringMatching(/^Wrote sent.docx\n/),
  ]);
  expect(onTerminal(cwd, "merge sent.docx --into terms --dry-run").slice(1)).toEqual([
    "Reading the Word file…",
    "Comparing it with what was sent…",
    "Merging the edits…",
    "Writing the text…",
    "",
  ]);
  expect(yakkan(cwd, "merge sent.docx --into terms --dry-run").stderr).toBe("");
});

test("the step is cleared before a refusal", () => {
  const shown = onTerminal(folder({ "a.txt": "" }), "diff a.txt a.txt");
  expect(shown.slice(1)).toEqual(["Reading…", expect.stringMatching(/^a.txt: The file is empty/)]);
});
