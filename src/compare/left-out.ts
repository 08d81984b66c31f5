// Compares what the readers left out of the text. Where it differs, the author is told the place and the words.

import { type Document, pathOf } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import { LEFT_OUT_KINDS, type LeftOut } from "../document/left-out.ts";
import { say } from "../document/message.ts";
import { fold } from "../japanese/fold.ts";
import type { Pairing, Tree } from "./pair/tree.ts";

const LONGEST_QUOTED = 60;
/** Characters kept before the first difference, when long words are cut. */
const LEAD = 15;

/** A difference that is not in the table, and so must be checked by eye. */
export const isToCheck = ({ code }: Pick<Finding, "code">): boolean => code === "changed-margin" || code === "changed-left-out";

const keyOf = ({ kind, words, digest = "" }: LeftOut): string => `${kind}\n${fold(words)}\n${digest}`;
const hasMargins = ({ format }: Document): boolean => format === "word" || format === "pdf" || format === "html";

/**
 * The headers and footers that only this document has. A repeated one counts once, and one that is only the other document's
 * title does not count.
 */
function marginsOnlyIn(document: Document, other: Document): LeftOut[] {
  if (!hasMargins(other)) return [];
  const known = new Set(other.leftOut?.map(keyOf));
  const title = other.format === document.format ? undefined : other.blocks.find(({ kind }) => kind === "title")?.text;
  return (document.leftOut ?? []).filter(
    (part) =>
      part.kind === "margin" && fold(part.words) !== fold(title ?? "\0") && !known.has(keyOf(part)) && known.add(keyOf(part)),
  );
}

/** The parts of each side that have no equal at the same place on the other. `placeOf` gives an old part's place in the new text. */
function unmatched(
  olds: readonly LeftOut[],
  news: readonly LeftOut[],
  placeOf: (part: LeftOut) => number,
  isPaired: (block: number) => boolean,
): readonly [LeftOut[], LeftOut[]] {
  const rounds = [
    [(part: LeftOut) => placeOf(part), (part: LeftOut) => part.block ?? -1],
    // A part whose place is unknown, or is in a clause that only one side has, may be the same as any.
    [(part: LeftOut) => (placeOf(part) < 0 ? 0 : undefined), () => 0],
    [() => 0, (part: LeftOut) => (isPaired(part.block ?? -1) ? undefined : 0)],
  ] as const;
  let rest: readonly [LeftOut[], LeftOut[]] = [[...olds], [...news]];
  for (const [oldPlace, newPlace] of rounds) {
    const waiting = new Map<string, LeftOut[]>();
    for (const part of rest[1].filter((one) => newPlace(one) !== undefined)) {
      const key = `${newPlace(part)} ${keyOf(part)}`;
      if (!waiting.get(key)?.push(part)) waiting.set(key, [part]);
    }
    const matched = new Set(
      rest[0].flatMap(
        (part) =>
          waiting
            .get(`${oldPlace(part)} ${keyOf(part)}`)
            ?.splice(-1)
            .flatMap((twin) => [part, twin]) ?? [],
      ),
    );
    rest = [rest[0].filter((part) => !matched.has(part)), rest[1].filter((part) => !matched.has(part))];
  }
  return rest;
}

/** Quotes the words of each side, from a little before their first difference. */
function quoted(sides: readonly (readonly LeftOut[])[]): string[] {
  const [old = "", now = ""] = sides.map((parts) =>
    parts
      .map(({ words }) => words.trim().replace(/\s+/g, " "))
      .filter(Boolean)
      .join(" "),
  );
  let same = 0;
  while (same < old.length && old[same] === now[same]) same++;
  const from = Math.max(old.length, now.length) > LONGEST_QUOTED && old !== now ? Math.max(0, same - LEAD) : 0;
  return [old, now].map(
    (words) => `${from ? "…" : ""}${words.slice(from, from + LONGEST_QUOTED)}${words.length > from + LONGEST_QUOTED ? "…" : ""}`,
  );
}

function findingOn(before: readonly LeftOut[], after: readonly LeftOut[], document: Document, part: LeftOut): Finding {
  const [en, ja] = LEFT_OUT_KINDS[part.kind];
  const [old, now] = quoted([before, after]);
  const beside = document.blocks[part.block ?? -1]?.text.replace(/\s+/g, " ").slice(0, LEAD);
  const where = say(
    (part.page ? ` on page ${part.page}` : "") + (beside ? ` at "${beside}"` : ""),
    (part.page ? `${part.page} ページ目の` : "") + (beside ? `「${beside}」付近の` : ""),
  );
  const oneSided = part.kind !== "position" && !(before.length && after.length);
  const how = !oneSided
    ? say("differs", "に違いがあります")
    : !before.length
      ? say("is new", "が加わっています")
      : say("has gone", "がなくなっています");
  const words =
    old && now && old !== now
      ? say(`: "${old}" → "${now}"`, `（「${old}」→「${now}」）`)
      : old || now
        ? say(`: "${old || now}"`, `（「${old || now}」）`)
        : say("", "");
  return {
    code: part.kind === "margin" || part.kind === "hidden" ? "changed-margin" : "changed-left-out",
    severity: "warning",
    path: part.block === undefined ? [] : pathOf(document.blocks, part.block),
    file: document.name,
    line: part.line,
    block: part.block,
    cause: say(
      `${en}${where.en} ${how.en}, and is not in the table${words.en}.`,
      `${where.ja}${ja}${how.ja}${words.ja}。新旧対照表には載せていません。`,
    ),
    remedy: say("Compare the two files there by eye.", "両方のファイルを開き、目で見比べてください。"),
  };
}

function isUnchanged(tree: Tree, other: Tree, block: number): boolean {
  const partner = tree.partner(block);
  return tree.key(block) === other.keys[partner] && tree.partner(tree.block(block).parent) === other.block(partner).parent;
}

/** One finding for each kind of part at each place. The documents' blocks are those of the pairing. */
export function leftOutChanged(old: Document, now: Document, pairing: Pairing): Finding[] {
  // A position is compared only for the same words in the same kind of file. If the words or their parent change, the table shows
  // that.
  const inBody = ({ leftOut = [] }: Document, tree: Tree, other: Tree): LeftOut[] =>
    leftOut.filter(({ kind, block }) =>
      kind === "position"
        ? old.format === now.format && (block === undefined || isUnchanged(tree, other, block))
        : kind !== "margin",
    );
  const placeOf = ({ block = -1 }: LeftOut): number => pairing.old.partner(block);
  const [olds, news] = unmatched(
    inBody(old, pairing.old, pairing.new),
    inBody(now, pairing.new, pairing.old),
    placeOf,
    (block) => pairing.new.partner(block) >= 0,
  );
  const groups = new Map<string, readonly [LeftOut[], LeftOut[]]>();
  const groupAt = (key: string): readonly [LeftOut[], LeftOut[]] =>
    groups.get(key) ?? groups.set(key, [[], []]).get(key) ?? [[], []];
  for (const part of [...marginsOnlyIn(now, old), ...news]) groupAt(`${part.kind} ${part.block ?? -1}`)[1].push(part);
  for (const part of [...marginsOnlyIn(old, now), ...olds])
    groupAt(`${part.kind} ${placeOf(part) < 0 && part.block !== undefined ? `old ${part.block}` : placeOf(part)}`)[0].push(part);
  return Array.from(groups.values()).flatMap(([before, after]) => {
    const part = after[0] ?? before[0];
    return part ? findingOn(before, after, after[0] || part.kind === "margin" ? now : old, part) : [];
  });
}
