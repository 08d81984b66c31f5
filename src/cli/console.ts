// Standard output carries results; everything said to the author goes to standard error.

import type { Finding } from "../document/finding.ts";
import { describeProblem, type Language, type Message, say } from "../document/message.ts";
import { printable } from "../write/escape.ts";
import { pathFrom, withPathsFromHere } from "./root.ts";
import { normalizeArguments } from "./usage.ts";

function chosenLanguage(): Language {
  const flag = normalizeArguments(process.argv)
    .join(" ")
    .match(/ --lang[ =](en|ja)\b/)?.[1];
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  // Windows sets none of the variables.
  const locale =
    flag ??
    (LC_ALL || LC_MESSAGES || LANG || (process.platform === "win32" ? Intl.DateTimeFormat().resolvedOptions().locale : ""));
  return locale.startsWith("ja") ? "ja" : "en";
}

export const language: Language = chosenLanguage();

export function tell(message: Message | string): void {
  process.stderr.write(`${printable(withPathsFromHere(typeof message === "string" ? message : message[language]))}\n`);
}

/** In milliseconds. Quick work shows no progress. A log gets fewer lines than a terminal, which rewrites one line. */
const [PROGRESS_AFTER, PROGRESS_IN_LOG] = [500, 2000];

/** Returns the function to call as each item is done. */
export function progressOf(what: Message): (done: number, total: number) => void {
  const { isTTY } = process.stderr;
  let [due, shown] = [performance.now() + PROGRESS_AFTER, false];
  return (done, total) => {
    if (done < total ? performance.now() < due : !shown) return;
    const line = `${what[language]} ${done.toLocaleString("en")} / ${total.toLocaleString("en")}`;
    process.stderr.write(`${line}${isTTY && done < total ? "\r" : "\n"}`);
    [due, shown] = [performance.now() + (isTTY ? PROGRESS_AFTER : PROGRESS_IN_LOG), true];
  };
}

/** Rewrites the last line of a terminal, or clears it if `text` is empty. A log gets only the milestones. */
export function showStatus(text: string, isMilestone = false): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
  else if (isMilestone) tell(text);
}

let isStepShown = false;

/** Says on a terminal what is being done, on a line that the next step rewrites. Without a step, clears that line. */
export function showStep(step?: Message): void {
  if (step || isStepShown) showStatus(step?.[language] ?? "");
  isStepShown = !!step;
}

export function describeFinding(finding: Finding): string {
  const { file, line, column, page, near, severity, code, path } = finding;
  const onPage = page ? say(` (page ${page})`, `（${page} ページ）`)[language] : "";
  const place = [file, line, line && column].filter(Boolean).join(":") + onPage;
  const level = language === "ja" ? { error: "エラー", warning: "警告" }[severity] : severity;
  const clause = path.length || near ? `${path.join(" ")}${near ? `「${near}」` : ""}: ` : "";
  const problem = describeProblem({ ...finding, file: undefined }, language);
  return printable(withPathsFromHere(`${place ? `${place}: ` : ""}${level} [${code}] ${clause}${problem}`));
}

/** A line break in a clause would otherwise start a command of its own. */
const escapeData = (text: string): string => printable(text).replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** A finding as a workflow command of GitHub Actions, which shows on its line in a pull request. */
export function annotation(finding: Finding): string {
  // GitHub counts paths from the top of the repository, wherever the workspace is.
  const file = finding.file && pathFrom(process.env.GITHUB_WORKSPACE ?? "", finding.file);
  const properties = Object.entries({ file, line: finding.line, col: finding.column, title: finding.code }).flatMap(
    ([name, value]) => (value ? `${name}=${escapeProperty(String(value))}` : []),
  );
  return `::${finding.severity} ${properties.join(",")}::${escapeData(describeProblem({ ...finding, file: undefined }, language))}`;
}
