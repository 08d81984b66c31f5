// Standard output carries results; everything said to the author goes to standard error.

import type { Finding } from "../document/finding.ts";
import { describeProblem, type Language, type Message, say } from "../document/message.ts";
import { printable } from "../write/escape.ts";

function chosenLanguage(): Language {
  const flag = process.argv.join(" ").match(/ --lang[ =](en|ja)\b/)?.[1];
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  // Windows sets none of the variables.
  const locale =
    flag ??
    (LC_ALL || LC_MESSAGES || LANG || (process.platform === "win32" ? Intl.DateTimeFormat().resolvedOptions().locale : ""));
  return locale.startsWith("ja") ? "ja" : "en";
}

export const language: Language = chosenLanguage();

export function tell(message: Message | string): void {
  process.stderr.write(`${printable(typeof message === "string" ? message : message[language])}\n`);
}

export function tellWritten(path: string): void {
  tell(say(`Wrote ${path}`, `${path} を作成しました`));
}

export function print(result: string | Uint8Array): void {
  process.stdout.write(result);
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

export function describeFinding(finding: Finding): string {
  const { file, line, column, severity, code, path } = finding;
  const place = [file, line, line && column].filter(Boolean).join(":");
  const level = language === "ja" ? { error: "エラー", warning: "警告" }[severity] : severity;
  const clause = path.length ? `${path.join(" ")}: ` : "";
  return printable(
    `${place ? `${place}: ` : ""}${level} [${code}] ${clause}${describeProblem({ ...finding, file: undefined }, language)}`,
  );
}

export function tellFindings(findings: readonly Finding[]): void {
  if (findings.length) tell(findings.map(describeFinding).join("\n"));
}
