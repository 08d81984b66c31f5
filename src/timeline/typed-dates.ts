// Dates that are typed in a text, where {{effective}} could have stood.

import { isDate } from "../japanese/calendar.ts";
import { dateLike, datesIn, type TypedDate } from "../japanese/dates.ts";
import { replaced } from "../japanese/range.ts";
import type { Clause } from "../source/terms.ts";
import type { Wording } from "./editions.ts";

const daysIn = (text: string): TypedDate[] => datesIn(text).filter(({ iso }) => isDate(iso));

const replaceDays = (text: string, replacement: (date: TypedDate) => string): string =>
  replaced(
    text,
    daysIn(text).map((date) => ({ ...date, text: replacement(date) })),
  );

/** Each mention of the day `from` becomes `to`, in the spelling that it had. */
export const redateText = (text: string, from: string, to: string): string =>
  replaceDays(text, (date) => (date.iso === from ? dateLike(date.text, to) : date.text));

const wordsOf = ({ parts }: Clause): string => parts.map((part) => (typeof part === "string" ? part : part.binding)).join("");
const undated = (clause: Clause): string => replaceDays(wordsOf(clause), () => "●");

/**
 * Changes the dates of an amendment that moves to another day. Only the clauses and values that it wrote itself are changed,
 * because the same day in an older clause means something else.
 */
export function redate(wording: Wording, base: Wording, from: string, to: string): Wording {
  const inherited = new Set(base.clauses.map(wordsOf));
  const clauses = wording.clauses.map((clause) =>
    inherited.has(wordsOf(clause))
      ? clause
      : { ...clause, parts: clause.parts.map((part) => (typeof part === "string" ? redateText(part, from, to) : part)) },
  );
  const tariffs = Array.from(wording.tariffs, ([edition, tariff]) => {
    const parameters = Object.entries(tariff.parameters).map(([name, parameter]) => {
      const isOwn = parameter.value === from && base.tariffs.get(edition)?.parameters[name]?.value !== from;
      return [name, isOwn ? { ...parameter, value: to } : parameter] as const;
    });
    return [edition, { ...tariff, parameters: Object.fromEntries(parameters) }] as const;
  });
  return { clauses, tariffs: new Map(tariffs), effective: to };
}

/**
 * Returns `changed` without its change to a sentence such as 「この約款は、2025年4月1日から実施します。」 Every amendment retypes that sentence,
 * which must not be a conflict: a later text keeps its own day.
 */
export function withoutDateChange(base: Wording, changed: Wording, target: Wording): Wording {
  const day = target.effective ?? "";
  if ([base, changed].some(({ effective = "" }) => effective >= day)) return changed;
  const dated = new Set(target.clauses.filter((clause) => daysIn(wordsOf(clause)).some(({ iso }) => iso === day)).map(undated));
  const clauses = changed.clauses.map((clause) => {
    if (!dated.has(undated(clause))) return clause;
    const [before, after, later] = [base, changed, target].map((side) =>
      side.clauses.filter((other) => undated(other) === undated(clause)),
    );
    // Where each amendment adds a 附則 of its own, there are several such sentences, and all stay.
    return before?.[0] && [before, after, later].every((alike) => alike?.length === 1)
      ? { ...clause, parts: before[0].parts }
      : clause;
  });
  return { ...changed, clauses };
}
