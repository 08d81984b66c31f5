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

/** An amendment moved to another day. Only what it wrote itself is redated: the same day in an older clause is another matter. */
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
 * Every amendment retypes 「この約款は、2025年4月1日から実施します。」, and that is no conflict: a later text keeps its own day.
 * Gives `changed` without its change to such a sentence.
 */
export function sparingOwnDate(base: Wording, changed: Wording, target: Wording): Wording {
  const day = target.effective ?? "";
  if ([base, changed].some(({ effective = "" }) => effective >= day)) return changed;
  const dated = new Set(target.clauses.filter((clause) => daysIn(wordsOf(clause)).some(({ iso }) => iso === day)).map(undated));
  const clauses = changed.clauses.map((clause) => {
    if (!dated.has(undated(clause))) return clause;
    const [before, after, later] = [base, changed, target].map((side) =>
      side.clauses.filter((other) => undated(other) === undated(clause)),
    );
    // Where each amendment adds a 附則 of its own, there are several such sentences, and all stay.
    return before?.[0] && [before, after, later].every((twins) => twins?.length === 1)
      ? { ...clause, parts: before[0].parts }
      : clause;
  });
  return { ...changed, clauses };
}
