// A note that silences a finding at one place, with the author's reason.
//
//   Markdown   第3条による。 <!-- yakkan-ignore unknown-reference: 就業規則の条項 -->
//   YAML       announced: 2026-03-20  # yakkan-ignore short-notice: 法改正に合わせるため

import type { Finding } from "../document/finding.ts";
import { readSilence, silences } from "../document/rules.ts";
import { fullWidth } from "../japanese/width.ts";
import { linesIn } from "../read/source-lines.ts";

export interface Silence {
  readonly file: string;
  /** The line that it is about: its own, or the next if it stands alone. */
  readonly line: number;
  readonly codes: readonly string[];
  readonly reason: string;
}

/** The groups are what stands before the note on its line, and its words. */
const NOTE = { markdown: /^(.*?)<!--\s*yakkan-ignore\b(.*?)-->(.*)/, yaml: /^(|.*?\s)#\s*yakkan-ignore\b(.*)()/ };

export function silencesIn(source: string, file: string): Silence[] {
  if (!source.includes("yakkan-ignore")) return [];
  const note = /\.ya?ml$/.test(file) ? NOTE.yaml : NOTE.markdown;
  return linesIn(source).flatMap((text, at) => {
    const [, before = "", words, after = ""] = note.exec(text) ?? [];
    return words === undefined ? [] : { file, line: at + ((before + after).trim() ? 1 : 2), ...readSilence(words) };
  });
}

export const isSilencedBy = ({ code, line }: Finding, silence: Silence): boolean =>
  line === silence.line && silences(silence.codes, code);

/** The note of a Markdown line, with the space before it. The group is its words. */
const MARKDOWN_NOTE = / ?<!--\s*yakkan-ignore\b(.*?)-->/;
/** What would end a comment or a table's cell, or start a binding: -->, |, {{ */
const ENDS_NOTE = /-(?=-)|[<>|{}]/g;
/** The place before the spaces and the line break that end a line. */
const END_OF_WORDS = /(?=[ \t]*\r?\n?$)/;

/** A Markdown text in which the note about `line` says what `change` makes of it. One without codes is removed. */
function withNote(source: string, line: number, change: (note: Pick<Silence, "codes" | "reason">) => typeof note): string {
  const lines = source.split(/(?<=\n)/);
  const isAbove = lines[line - 2]?.replace(MARKDOWN_NOTE, "").trim() === "" && MARKDOWN_NOTE.test(lines[line - 2] ?? "");
  const at = line - (isAbove ? 2 : 1);
  const [text = "", words] = [lines[at], MARKDOWN_NOTE.exec(lines[at] ?? "")?.[1]];
  const { codes, reason } = change(words === undefined ? { codes: [], reason: "" } : readSilence(words));
  const note = codes.length ? `${isAbove ? "" : " "}<!-- yakkan-ignore ${codes.join(" ")}${reason && `: ${reason}`} -->` : "";
  return lines
    .with(at, isAbove && !note ? "" : text.replace(words === undefined ? END_OF_WORDS : MARKDOWN_NOTE, () => note))
    .join("");
}

export function withSilence(source: string, line: number, code: string, typed: string): string {
  const reason = typed.replace(/\s+/g, " ").replace(ENDS_NOTE, fullWidth).trim();
  return withNote(source, line, (note) => ({
    codes: [...note.codes, code],
    reason: [note.reason, reason].filter(Boolean).join("／"),
  }));
}

export const withoutSilence = (source: string, line: number, code: string): string =>
  withNote(source, line, (note) => ({ ...note, codes: note.codes.filter((other) => other !== code && other !== "all") }));
