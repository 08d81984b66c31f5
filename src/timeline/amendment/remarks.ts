// A revision's remarks, and the changes that they are about.
//
//   第3条: …                                    every document whose 第3条 changes, if that is the same clause in all
//   terms 第3条: …                              one document, by its name or its title; terms/basic for one edition
//   第3条: { text: …, internal: true }          for review and log, and never for a customer

import { findClause } from "../../citation/address.ts";
import { ANNEX_NAME, ANNEX_START, ATTACHMENT } from "../../citation/spelling.ts";
import { type Comparison, isChanged, type Which } from "../../compare/comparison.ts";
import { item, lineage } from "../../document/document.ts";
import { InputError, type Problem, say } from "../../document/message.ts";
import { OPEN, unbracketed } from "../../japanese/brackets.ts";
import { DIGIT, NUMBER } from "../../japanese/numerals.ts";
import type { Revision } from "../../workspace/revision.ts";
import type { Version } from "../../workspace/version.ts";
import { type Amendment, nameOfAmendment, nameOfVersion } from "./amendment.ts";

export interface Remark {
  readonly revision: string;
  /** The key as it was written: a clause, perhaps after the name of a document. */
  readonly key: string;
  readonly text: string;
  readonly internal: boolean;
}

/** Between a document and its clause: terms 第3条, terms:第3条, 利用規約の第3条 */
const SEPARATOR = /^[\s:：/の]+/;
/** The start of a clause that needs no separator before it: 利用規約第3条, terms#fees */
const CLAUSE_START = new RegExp(`^(?:[第#]|${ANNEX_NAME})`);
/** The first character of a clause's number or id: 第3条, #fees, (2), 26 */
const NUMBER_START = `[第#]|${OPEN}|${DIGIT}`;
/** The words before a clause's number or id: "terms" in terms 第3条, 料金表 in 料金表第3条 */
const DOCUMENT_NAME = new RegExp(
  `^(?!${NUMBER_START}|${ANNEX_NAME}|${ATTACHMENT})(.+?)(?:[\\s:：]+(?=${NUMBER_START}|${ANNEX_START})|(?=第${NUMBER}|#|${ANNEX_NAME}))`,
);
/** Words by which any document means itself: 本則, 本規約 */
const OWN_NAME = /^(?:本則|本文|本?(?:約款|規約|規程))$/;

export function remarksOf({ name, remarks = {} }: Revision): Remark[] {
  return Object.entries(remarks).flatMap(([key, given]) =>
    [given].flat().map((one) => ({
      revision: name,
      key,
      internal: typeof one !== "string" && !!one.internal,
      text: typeof one === "string" ? one : one.text,
    })),
  );
}

/** The clause in `key`, if `key` begins with a name of the version. */
function afterName(key: string, version: Version): string | undefined {
  const title = nameOfVersion(version);
  return [`${version.document}/${version.edition}`, `「${title}」`, title, version.document]
    .filter((name) => key.startsWith(name))
    .map((name) => key.slice(name.length))
    .find((rest) => SEPARATOR.test(rest) || CLAUSE_START.test(rest))
    ?.replace(SEPARATOR, "");
}

/** The clause that `key` names in a version; undefined if it is for another document or edition. */
export function addressIn(key: string, version: Version): string | undefined {
  const address = afterName(key, version) ?? key;
  // findClause skips words that it does not know. Here they may be another document's name, so they are looked at first.
  const other = DOCUMENT_NAME.exec(address)?.[1];
  if (other === undefined || OWN_NAME.test(other)) return address;
  const { blocks } = version.text;
  const [part, whole] = [other, address].map((words) => blocks[findClause(blocks, words) ?? -1]);
  // Those words may not name a document, but the unnumbered heading that the clause is under, or be part of the clause's own
  // heading.
  return (part && !part.label) || (whole && !whole.label && whole.kind === "heading") ? address : undefined;
}

interface NamedChange {
  /** The position of the clause's first changed entry. */
  readonly at: number;
  /** The text in which the clause was found, and its index there. */
  readonly which: Which;
  readonly clause: number;
  readonly caption: string;
}

/** The first change in the clause that `key` names, as the new text numbers it or else the old, and the caption over that clause. */
export function changeFor(key: string, version: Version, comparison: Comparison): NamedChange | undefined {
  const address = addressIn(key, version);
  if (address === undefined) return undefined;
  for (const which of ["new", "old"] satisfies Which[]) {
    const { blocks } = comparison[which];
    const clause = findClause(blocks, address);
    if (clause === undefined) continue;
    const at = comparison.entries.findIndex(
      (entry) => isChanged(entry) && lineage(blocks, entry[which]?.index ?? -1).includes(clause),
    );
    const heading = lineage(blocks, clause).findLast((index) => item(blocks, index).kind === "heading") ?? clause;
    if (at >= 0) return { at, which, clause, caption: unbracketed(item(blocks, heading).text) };
  }
  return undefined;
}

/** The position of the clause's own entry, or of its change if it has only one. */
function headOf({ at, which, clause }: NamedChange, { entries, [which]: { blocks } }: Comparison): number {
  const last = entries.findLastIndex((entry) => isChanged(entry) && lineage(blocks, entry[which]?.index ?? -1).includes(clause));
  return last === at ? at : entries.findIndex((entry) => entry[which]?.index === clause);
}

/** Refuses a remark that is about no change, or that could be about different clauses of several documents. */
export function checkRemarks(revision: Revision, amendments: readonly Amendment[]): void {
  const problems = Object.keys(revision.remarks ?? {}).flatMap((key): Problem[] => {
    const place = { file: revision.yaml.file, line: revision.yaml.lineOf(["remarks", key]) };
    const found = amendments.flatMap(({ new: version, comparison }) => {
      const change = changeFor(key, version, comparison);
      return change ? { document: version.document, caption: change.caption } : [];
    });
    if (!found.length)
      return [
        {
          ...place,
          cause: say(`The remark for "${key}" belongs to no change.`, `備考の「${key}」に該当する変更がありません。`),
          remedy: say(
            "Name a clause that changes, as in 第5条第2項, 26(2) or #id.",
            "変更のある条項を「第5条第2項」「26(2)」「#id」の形で指定してください。",
          ),
        },
      ];
    const byDocument = new Map(found.map(({ document, caption }) => [document, caption]));
    const captions = new Set(byDocument.values());
    if (byDocument.size === 1 || key.startsWith("#") || (captions.size === 1 && !captions.has(""))) return [];
    const listed = Array.from(byDocument, ([document, caption]) => (caption ? `${document}（${caption}）` : document)).join("、");
    const example = `${item(found, 0).document} ${key}`;
    return [
      {
        ...place,
        cause: say(
          `The remark for "${key}" fits different clauses: ${listed}.`,
          `備考の「${key}」は、内容の異なる複数の条項に該当します：${listed}。`,
        ),
        remedy: say(`Name the document, as in "${example}".`, `「${example}」のように文書名を付けてください。`),
      },
    ];
  });
  if (problems.length) throw new InputError(problems);
}

/**
 * The remarks that customers may read, by entry of the table that `members` share. A remark that is for only some of the members
 * names them. A remark stands at the first change of its clause or, with `atClause`, at the head of a clause with several changes.
 */
export function publicRemarks(
  revision: Revision,
  members: readonly Amendment[],
  comparison: Comparison,
  { atClause = false } = {},
): Map<number, string> {
  const byEntry = new Map<number, string>();
  for (const { key, text } of remarksOf(revision).filter(({ internal }) => !internal)) {
    const some = members.filter((member) => addressIn(key, member.new) !== undefined);
    const change = some[0] && changeFor(key, some[0].new, comparison);
    if (!change) continue;
    const at = atClause ? headOf(change, comparison) : change.at;
    const scoped =
      some.length < members.length ? `${some.map((one) => nameOfAmendment(one, members)).join("、")}：${text}` : text;
    byEntry.set(at, byEntry.has(at) ? `${byEntry.get(at)}\n${scoped}` : scoped);
  }
  return byEntry;
}
