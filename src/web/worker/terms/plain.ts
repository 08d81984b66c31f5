// Turns what a task says into words for the page.

import type { Finding } from "../../../document/finding.ts";
import { describeProblem, type Message, type Problem } from "../../../document/message.ts";

export interface PlainFinding {
  readonly code: string;
  readonly severity: Finding["severity"];
  readonly text: string;
}

/** Undefined if the message means nothing in the page. */
export const plainMessage = (message: Message): string | undefined => message.ja;
export const plainProblem = (problem: Problem): string => describeProblem({ ...problem, file: undefined }, "ja");
export const plainFinding = (finding: Finding): PlainFinding => ({
  code: finding.code,
  severity: finding.severity,
  text: plainProblem(finding),
});
