// Findings as a person reads them: many alike are one, and what the amendment did not cause, or does no harm, is a single line.
// Programs get every finding, in the JSON.

import { item } from "./document.ts";
import { type Finding, isError } from "./finding.ts";
import { groupsOf } from "./grouping.ts";
import { type Message, say } from "./message.ts";

/** Two findings are quicker to read apart than as a list of places. */
const MANY = 3;
/** A line names no more places than this. */
const PLACES_NAMED = 8;

/** Where a reader finds it in their file: 第3条 2, with the line or the page. */
function placeOf({ path, line, page, near }: Finding): Message {
  const clause = path.join(" ") || (near ? `「${near}」` : "");
  const within = line ? say(`line ${line}`, `${line} 行目`) : page ? say(`page ${page}`, `${page} ページ`) : undefined;
  return clause && within ? say(`${clause} (${within.en})`, `${clause}（${within.ja}）`) : (within ?? say(clause, clause));
}

export function placesOf(findings: readonly Finding[]): Message {
  const all = [...new Map(findings.map(placeOf).map((place) => [place.en, place])).values()].filter(({ en }) => en);
  const [named, more] = [all.slice(0, PLACES_NAMED), all.length - PLACES_NAMED];
  return say(
    named.map(({ en }) => en).join(", ") + (more > 0 ? ` and ${more} more` : ""),
    named.map(({ ja }) => ja).join("、") + (more > 0 ? `ほか ${more} か所` : ""),
  );
}

/** The findings that the amendment caused. Those that say the same thing are one, at the first of their places. */
export function toRead(findings: readonly Finding[]): Finding[] {
  const caused = findings.filter(({ existing, harmless }) => !existing && !harmless);
  const keyOf = ({ file, code, severity, cause, remedy }: Finding): string => [file, code, severity, cause.en, remedy.en].join();
  const groups = groupsOf(caused, keyOf).filter((group) => group.length >= MANY);
  const [firsts, grouped] = [new Map(groups.map((group) => [item(group, 0), group])), new Set(groups.flat())];
  return caused.flatMap((finding) => {
    const group = firsts.get(finding);
    if (!group) return grouped.has(finding) ? [] : finding;
    const [{ en, ja }, places] = [finding.remedy, placesOf(group)];
    return {
      ...finding,
      remedy: say(
        `${en} It occurs ${group.length} times: ${places.en}.`,
        `${ja}全部で ${group.length} か所あります：${places.ja}`,
      ),
    };
  });
}

/** One line for all that the text had before the amendment, if it had anything. */
export function describeExisting(findings: readonly Finding[]): Message[] {
  const existing = findings.filter((finding) => finding.existing);
  if (!existing.length) return [];
  const [places, errors] = [placesOf(existing), existing.filter(isError).length];
  return [
    say(
      `Findings that were there before this amendment: ${existing.length}${errors ? `, with errors: ${errors}` : ""}. They are at ${places.en}.`,
      `変更前からある指摘が ${existing.length} 件${errors ? `（うちエラー ${errors} 件）` : ""}あります：${places.ja}`,
    ),
  ];
}

/** One line for all that does no harm, if there is any. */
export function describeHarmless(findings: readonly Finding[]): Message[] {
  const told = findings.filter(({ harmless }) => harmless).map((finding) => ({ place: placeOf(finding), ...finding.cause }));
  if (!told.length) return [];
  return [
    say(
      `For your information: ${told.map(({ place, en }) => `${place.en}: ${en}`).join(" ")}`,
      `参考：${told.map(({ place, ja }) => `${place.ja}の${ja}`).join("")}`,
    ),
  ];
}
