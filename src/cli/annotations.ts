// Findings as GitHub Actions workflow commands, which show on the lines of a pull request.

import type { Finding } from "../document/finding.ts";
import { describeProblem } from "../document/message.ts";
import { printable } from "../write/escape.ts";
import { language } from "./console.ts";
import { pathFrom } from "./root.ts";

/** A line break in a clause would otherwise start a command of its own. */
const escapeData = (text: string): string => printable(text).replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

export function annotation(finding: Finding): string {
  // GitHub counts paths from the top of the repository, wherever the workspace is.
  const file = finding.file && pathFrom(process.env.GITHUB_WORKSPACE ?? "", finding.file);
  const properties = Object.entries({ file, line: finding.line, col: finding.column, title: finding.code }).flatMap(
    ([name, value]) => (value ? `${name}=${escapeProperty(String(value))}` : []),
  );
  return `::${finding.severity} ${properties.join(",")}::${escapeData(describeProblem({ ...finding, file: undefined }, language))}`;
}
