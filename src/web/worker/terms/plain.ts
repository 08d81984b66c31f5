// Turns what a task says into words for the page, whose user has no terminal and never sees the files.
//
//   「yakkan withdraw 値上げ」で草案に戻せます。  →  確定タブの［取下げ］で草案に戻せます。
//
// Whatever the page has a name for is given that name. A sentence that still has a command, a flag, a path or markup is advice
// that cannot be followed here, and is left out. So a message that is written later is safe without being listed.

import type { Finding, Severity } from "../../../document/finding.ts";
import type { Message, Problem } from "../../../document/message.ts";
import { CLOSE_QUOTE_CHARS, OPEN_QUOTE_CHARS, PARENTHESIS } from "../../../japanese/brackets.ts";
import { FULL_STOP, sentencesOf } from "../../../japanese/sentences.ts";
import { BINDING } from "../../../source/spelt-bindings.ts";
import { BUTTONS, FILES, NAMES, WORDS } from "./page-words.ts";

/** What only a user of the command can act on: yakkan build, --force, -o, drafts/, a.hbs, {{, @日付, #id, type: month, git */
const TECHNICAL = new RegExp(
  [
    "yakkan [a-z][\\w <>=./-]*",
    "(?<![\\w-])(?:--[a-z][a-z-]*|-o\\b)",
    "(?<![\\w/.])(?:clauses|versions|drafts|templates|superseded|out)/[!-~]*",
    "[\\w./-]*\\.(?:ya?ml|md|json|hbs)\\b",
    "\\\\?\\{\\{|\\}\\}|\\{[#a-z][!-~]*\\}|[<>]{7}",
    "(?<![\\w.])@(?:日付)?|#id",
    "\\b[a-z_]+: \\S+|\\b[a-z] [<>]=? [a-z]",
    "\\b(?:YAML|JSON|git|id|is|deduct|when|true|false|and|markdown|format|import|merge|build|status|usage_\\w*|reference_doc)\\b",
    "コマンド|オプション|ブランチ",
  ].join("|"),
  "g",
);
const isTechnical = (text: string): boolean => text.search(TECHNICAL) >= 0;

/** A word that may be a key or a flag, with the spaces that set it off from Japanese. */
const LATIN_WORD = / ?(?<![\w/.-])((?:--)?[a-z][a-z_]*)(?![\w/.:-]) ?/g;
const ASIDE = new RegExp(PARENTHESIS, "g");
/** Stands for a quotation while the words around it are changed. */
const HELD = /\uE000(\d+)\uE001/g;
/** 「yakkan draft 値上げ」 */
const COMMAND = /^.yakkan (.*).$/s;
/** An example of markup in a list of them: 「#id」 */
const MARKUP = /^.#id.$/;
/** A space between two Japanese characters, as is left where a name has become Japanese. */
const NEEDLESS_SPACE = /(?<=[^\0-~]) (?=[^\0-~])(?!→)(?<!→ )/g;

/** Quotations hold the user's own words, which must stay as they are. A quoted command becomes its button. */
function holdQuotations(text: string, held: string[]): string {
  let [result, quoted, depth] = ["", "", 0];
  for (const character of text) {
    if (OPEN_QUOTE_CHARS.includes(character)) depth++;
    if (!depth) result += character;
    else quoted += character;
    if (!depth || !CLOSE_QUOTE_CHARS.includes(character) || --depth) continue;
    const command = COMMAND.exec(quoted)?.[1];
    const button = command && (BUTTONS.find(([pattern]) => pattern.test(command))?.[1] ?? "コマンド");
    if (!MARKUP.test(quoted)) result += button ?? `\uE000${held.push(quoted) - 1}\uE001`;
    quoted = "";
  }
  return result + quoted;
}

const reworded = (text: string, table: typeof WORDS): string =>
  table.reduce((now, [pattern, words]) => now.replace(pattern, words as string), text);

/** A key in parentheses only says what a file calls the thing just named: お手続き（action）. */
function withoutAsides(text: string): string {
  return text.replace(ASIDE, (aside) => (Object.hasOwn(NAMES, aside.slice(1, -1)) || isTechnical(aside) ? "" : aside));
}

/** {{地域}}, {{table 運賃}}, with a space on either side if it has one. */
const SPACED_BINDING = new RegExp(`( ?)(${BINDING.source})( ?)`, "g");
const BINDING_NAME = /^\{\{\s*(?:(?:table|formula) )?([^\s}]*)/;

/** A binding within other words, as in a title, stands for a value that is not known here. One that is set off is named. */
const withoutBindings = (text: string): string =>
  text.replace(SPACED_BINDING, (_, before, binding, after) =>
    before || after ? `「${BINDING_NAME.exec(binding)?.[1]}」` : "〇〇",
  );

/** With `isCause`, the first sentence says what has happened, and so is never left out. */
function translate(text: string, isCause: boolean): string {
  const held: string[] = [];
  const named = withoutAsides(reworded(holdQuotations(text, held), WORDS)).replace(LATIN_WORD, (whole, word) =>
    Object.hasOwn(NAMES, word) ? (NAMES[word] ?? "") : whole,
  );
  const sentences = sentencesOf(named).map(({ start, end }, at) => {
    const sentence = named.slice(start, end);
    if (!isTechnical(sentence)) return sentence;
    return isCause && at === 0 ? withoutBindings(sentence).replace(TECHNICAL, "設定") : "";
  });
  return sentences
    .join("")
    .trim()
    .replace(NEEDLESS_SPACE, "")
    .replace(HELD, (whole, at) => (isCause ? held[Number(at)]?.replace(SPACED_BINDING, "$1〇〇$3") : held[Number(at)]) ?? whole);
}

/** It is empty if the message is only advice for the command line. */
export const plainMessage = ({ ja }: Pick<Message, "ja">): string =>
  translate(ja, !ja.split(FULL_STOP, 1)[0]?.endsWith("ください"));

export const plainMessages = (messages: readonly Message[] = []): string[] =>
  [...new Set(messages.map(plainMessage))].filter(Boolean);

/** Files that the page has no screen for: only someone who edits them can mend them. */
const BEYOND_THE_PAGE = /git|フォルダー|drafts\/|templates\//;
const ASK_FOR_HELP = "この画面では直せないため、約款のフォルダーを管理している方にご相談ください。";

/** The cause and the remedy, without the file. */
export function plainProblem({ cause, remedy }: Problem): string {
  const advice = remedy && (translate(remedy.ja, false) || (BEYOND_THE_PAGE.test(remedy.ja) ? ASK_FOR_HELP : ""));
  return translate(cause.ja, true) + (advice ?? "");
}

/** What a file of the workspace holds. A file that the user gave goes by its own name. */
export function plainFile(file: string = ""): string {
  const named = file === "yakkan.yaml" ? "会社情報" : reworded(file, FILES);
  return named === file ? (isTechnical(file) ? "" : file) : translate(named, true);
}

export interface PlainFinding {
  readonly severity: Severity;
  readonly code: string;
  /** The document or revision, and the clause. */
  readonly place: string;
  readonly text: string;
  /** The tab in which it can be mended, if it is about a draft or a notice. */
  readonly mend?: {
    readonly revision: string;
    readonly tab: "clauses" | "prices" | "notice";
    readonly document?: string;
    readonly line?: number;
  };
}

/** clauses/規約/drafts/値上げ/terms.md, clauses/revisions/値上げ.yaml */
const EDITABLE = /^clauses\/(?:([^/]+)\/drafts\/([^/]+)\/(terms\.md|params\.yaml)|revisions\/([^/]+)\.ya?ml)$/;

function whereToMend({ file = "", line }: Finding): PlainFinding["mend"] {
  const [, document, draft, name, revision] = EDITABLE.exec(file) ?? [];
  if (draft) return { revision: draft, document, ...(name === "terms.md" ? { tab: "clauses", line } : { tab: "prices" }) };
  return revision ? { revision, tab: "notice" } : undefined;
}

export function plainFinding(finding: Finding): PlainFinding {
  const { severity, code, file, path } = finding;
  return {
    severity,
    code,
    place: [plainFile(file), ...path.map(withoutBindings)].filter(Boolean).join(" "),
    text: plainProblem(finding),
    mend: whereToMend(finding),
  };
}

/** Each problem once. One that is a finding begins with its clause. */
export function plainProblems(problems: readonly (Problem & Partial<Pick<Finding, "path">>)[]): string[] {
  return [...new Set(problems.map((problem) => [...(problem.path ?? []).map(withoutBindings), plainProblem(problem)].join(" ")))];
}
