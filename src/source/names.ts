// The names of documents, editions, revisions and versions. A name is one path segment, so none can leave the workspace.

import { type Message, refuse, say } from "../document/message.ts";
import { isDate } from "../japanese/calendar.ts";
import { readDay } from "../japanese/dates.ts";

const NAME = /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}_.・-]{0,78}[\p{L}\p{M}\p{N}_])?$/u;
/** Names that Windows keeps for devices. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;
/** The one edition of a document that has none. */
export const SOLE_EDITION = "";

export const isName = (text: string): boolean => NAME.test(text) && !DEVICE.test(text);
export const NAME_RULE: Message = say(
  "Use letters, digits, - and _, such as terms-2024.",
  "文字・数字・-・_ だけを使ってください（例：terms-2024）。",
);

/** What a name cannot hold, and the signs with which it cannot begin or end. */
const [NOT_IN_NAME, AT_ENDS] = [/[^\p{L}\p{M}\p{N}_.・-]+/gu, /^[\p{M}_.・-]+|[_.・-]+$/gu];
/** Short enough for the paths of Windows, in which a name may stand twice. */
const LONGEST_MADE_NAME = 40;

/** A name that is made of any words, and is none of `taken`: 料金改定（春） → 料金改定-春. Windows ignores case, so this does too. */
export function nameMadeOf(words: string, taken: readonly string[], otherwise: string): string {
  const cut = [...words.normalize().replace(NOT_IN_NAME, "-")].slice(0, LONGEST_MADE_NAME).join("").replace(AT_ENDS, "");
  const stem = isName(cut) && !readDay(cut) ? cut : otherwise;
  let name = stem;
  for (let copy = 2; taken.some((other) => other.toLowerCase() === name.toLowerCase()); copy++) name = `${stem}-${copy}`;
  return name;
}

/** Gives the name composed, as `Files` lists it. */
export function checkName(text: string): string {
  return isName(text)
    ? text.normalize()
    : refuse(say(`"${text}" is not a valid name.`, `「${text}」は名前として使えません。`), NAME_RULE);
}

/** standard/kanto@2022-11-01, or standard/kanto@2023-fees */
export interface VersionName {
  readonly document: string;
  readonly edition?: string;
  readonly date?: string;
  readonly revision?: string;
}

/** Text that is meant as a date, whether or not it is a valid one: 2024-09-01, 2024-9-31. */
const LIKE_A_DATE = /^\d+-\d+-\d+$/;

/** Reads a day however it is typed (2025/4/1, 令和7年4月1日), and gives it in ISO form. */
export function typedDate(text: string): string {
  return isDate(text)
    ? text
    : (readDay(text) ??
        refuse(
          say(`"${text}" is not a date.`, `「${text}」は日付として正しくありません。`),
          say("Write it as 2024-09-01.", "2024-09-01 の形式で書いてください。"),
        ));
}

/** What follows the @ is a day in any spelling, unless one of `revisions` has that very name. */
export function parseVersionName(text: string, revisions: readonly string[] = []): VersionName {
  const [, path = "", when] = /^(.*?)(?:[@＠]([^@＠]*))?$/s.exec(text.normalize()) ?? [];
  const [document = "", edition, ...extra] = path.split(/[/／]/);
  if (extra.length || !isName(document) || (edition !== undefined && !isName(edition))) {
    refuse(
      say(`"${text}" is not a valid version name.`, `「${text}」は版の名前として使えません。`),
      say(
        "Write DOC, DOC/EDITION or DOC/EDITION@2024-09-01.",
        "文書名、文書名/エディション、文書名/エディション@2024-09-01 のいずれかの形で書いてください。",
      ),
    );
  }
  if (when !== undefined && isName(when) && !LIKE_A_DATE.test(when) && (revisions.includes(when) || !readDay(when)))
    return { document, edition, revision: when };
  return { document, edition, date: when === undefined ? undefined : typedDate(when) };
}

export function spellVersionName({ document, edition, date, revision }: VersionName): string {
  return document + (edition ? `/${edition}` : "") + (date || revision ? `@${date ?? revision}` : "");
}
