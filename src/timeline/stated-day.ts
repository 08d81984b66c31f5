// The day from which a text says that it is in force: この約款は、2025年4月1日から実施します。

import type { Block } from "../document/document.ts";
import { isDate } from "../japanese/calendar.ts";
import { type Calendar, dateOfVersionLine, datesIn, showDate, TAKES_EFFECT, type TypedDate } from "../japanese/dates.ts";
import { EFFECTIVE } from "../source/bindings.ts";
import type { Clause, Part } from "../source/terms.ts";

/** Each with the verb that follows it. */
const statedIn = (text: string): (TypedDate & { readonly verb: string })[] =>
  datesIn(text).flatMap((date) => {
    const verb = isDate(date.iso) && TAKES_EFFECT.exec(text.slice(date.end))?.[1];
    return verb ? { ...date, verb } : [];
  });

/** The days that these texts state, oldest first. */
export const statedDays = (texts: readonly string[]): string[] =>
  [...new Set(texts.flatMap(statedIn).map(({ iso }) => iso))].sort();

/** The index of the latest line that dates a text, if it is no later than the version `before`, and so was not renewed for `day`. */
export function staleDateLine(blocks: readonly Block[], before: string, day: string): number | undefined {
  const dates = blocks.map(({ text, label }) => (label ? undefined : dateOfVersionLine(text)));
  // A line that takes each version's day by itself says nothing about whether the typed ones were renewed.
  const typed = dates.map((date, at) => (blocks[at]?.bindings?.length ? undefined : date));
  const latest = typed
    .filter((date) => date !== undefined)
    .sort()
    .at(-1);
  if (!latest || latest > before) return undefined;
  const at = typed.indexOf(latest);
  // A day of effect beside a line for the new day is history.
  return dates.includes(day) && statedIn(blocks[at]?.text ?? "").length ? undefined : at;
}

/** The other verbs, such as 制定, record an event, whose day must stay. */
const OF_THE_VERSION = ["実施", "施行"];
const CALENDARS: readonly Calendar[] = ["西暦", "和暦"];

function boundIn(text: string): Part[] {
  for (const { start, end, iso, verb, text: typed } of statedIn(text)) {
    const calendar = CALENDARS.find((one) => showDate(iso, one) === typed);
    if (!calendar || !OF_THE_VERSION.includes(verb)) continue;
    const binding = calendar === "西暦" ? EFFECTIVE : `${EFFECTIVE} show=${calendar}`;
    return [text.slice(0, start), { binding }, ...boundIn(text.slice(end))].filter((part) => part !== "");
  }
  return [text];
}

/**
 * The clauses with {{effective}} in the place of `day`, wherever that prints the same. A text that states other days too keeps
 * a history, and is left as it is. A clause that does not change is the same object.
 */
export function withDayBound(clauses: readonly Clause[], day: string): readonly Clause[] {
  const typed = clauses.flatMap(({ parts }) => parts.filter((part) => typeof part === "string"));
  if (statedDays(typed).join() !== day) return clauses;
  return clauses.map((clause) => {
    const parts = clause.parts.flatMap((part) => (typeof part === "string" ? boundIn(part) : part));
    return parts.every((part, at) => part === clause.parts[at]) ? clause : { ...clause, parts };
  });
}
