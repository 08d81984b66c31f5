import type { Range } from "../japanese/range.ts";
import type { Language, Message, Problem } from "./message.ts";

export type Severity = "error" | "warning";

/** Something the author should look at. Findings never reach a customer's document. */
export interface Finding extends Problem {
  readonly code: string;
  readonly severity: Severity;
  /** The labels down to the clause concerned; empty when the finding is about a whole file. */
  readonly path: readonly string[];
  readonly remedy: Message;
  readonly column?: number;
  /** The page of a PDF. */
  readonly page?: number;
  /** The opening words of the block, for a file that has no lines by which to find it. */
  readonly near?: string;
  /** The text before the amendment had the same fault. */
  readonly existing?: true;
  /** It is true, but changes no meaning, and no amendment is known to have caused it. A person is told of it in passing. */
  readonly harmless?: true;
  /** The text that should stand here, when there is exactly one right answer. */
  readonly expected?: string;
  /** The index of the block concerned. */
  readonly block?: number;
  /** The part of the block's text that is concerned, which `expected` would replace. */
  readonly range?: Range;
}

export const isError = ({ severity }: Pick<Finding, "severity">): boolean => severity === "error";

export interface FindingJson {
  readonly code: string;
  readonly severity: Severity;
  readonly path: readonly string[];
  readonly message: string;
  readonly remedy: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly page?: number;
  readonly expected?: string;
  readonly existing?: true;
}

export function findingToJson(finding: Finding, language: Language): FindingJson {
  const { code, severity, path, file, line, column, page, expected, existing } = finding;
  return {
    code,
    severity,
    path,
    message: finding.cause[language],
    remedy: finding.remedy[language],
    file,
    line,
    column,
    page,
    expected,
    existing,
  };
}

/** Drops repeated findings, such as the same mistake seen in each edition. */
export function distinct(findings: readonly Finding[]): Finding[] {
  return [
    ...new Map(
      findings.map((finding) => [
        JSON.stringify([finding.code, finding.file, finding.line, finding.path, finding.range?.start, finding.cause.en]),
        finding,
      ]),
    ).values(),
  ];
}

export type UnplacedFinding = Omit<Finding, "path" | "file" | "line" | "page" | "near" | "block">;
