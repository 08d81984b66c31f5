// Keeps a revision's remarks and retouches with their clauses when a plan renumbers them.
//
//   remarks:                 an article is put in        remarks:
//     第3条: 支払期日の短縮      before 第2条        →        第4条: 支払期日の短縮

import { isMap, isScalar, parseDocument } from "yaml";
import { compareDocuments } from "../../compare/compare.ts";
import { type Entry, SIDES, type Which } from "../../compare/comparison.ts";
import { clauseAt, findSame } from "../../compare/retouch/clause.ts";
import { clausesOf, type Retouch } from "../../compare/retouch/retouch.ts";
import { type Block, item, lineage, placeOf } from "../../document/document.ts";
import { type Message, say } from "../../document/message.ts";
import { unbracketed } from "../../japanese/brackets.ts";
import { addDays } from "../../japanese/calendar.ts";
import type { Replacement } from "../../japanese/range.ts";
import { replacedInFile } from "../../source/file-bytes.ts";
import { spellVersionName } from "../../source/names.ts";
import { textOfFile } from "../../source/yaml.ts";
import { lastOfEach } from "../../workspace/journal.ts";
import type { Revision } from "../../workspace/revision.ts";
import { compareVersions, versionOf, workingVersion } from "../../workspace/version.ts";
import { afterChanges, type FileChange, readable, type Workspace } from "../../workspace/workspace.ts";
import { clauseName } from "../history.ts";
import { type Amendment, amendmentsOf } from "./amendment.ts";
import { addressIn, changeFor } from "./remarks.ts";
import { retouchesIn, retouchFilesOf, withRetouches } from "./retouches.ts";

export interface FollowOptions {
  /** The only revisions to follow. */
  readonly only?: readonly string[];
  /** The plan only mends numbers, so the author may have written a key with the number that the clause is about to get. */
  readonly anticipated?: boolean;
  /** Is told of each key that may then be about either of two clauses. */
  readonly onDoubt?: (doubt: Message) => void;
  /** The revision whose draft the plan brings up to date. A merge in git may have left its keys as the draft is typed. */
  readonly updated?: string;
}

/** One edition's amendment before and after a plan. */
interface Shift {
  readonly before: Amendment;
  readonly after: Amendment;
  /** The index, after the plan, of a block of the old or the new text. */
  follow(which: Which, index: number): number | undefined;
}

/** A draft that conflicts with a release has no notice yet. Until the conflict is settled, its keys count as it is typed. */
async function draftsAsTyped(workspace: Workspace, revision: Revision): Promise<Amendment[]> {
  const amendments: Amendment[] = [];
  for (const document of workspace.documents())
    for (const edition of workspace.editions(document, revision.name)) {
      const old = await versionOf(workspace, { document, edition, date: addDays(revision.effective, -1) });
      const typed = (await workingVersion(workspace, document, edition, revision.name)).value;
      amendments.push({ old, new: typed, comparison: compareVersions(old, typed) });
    }
  return withRetouches(workspace, revision, amendments);
}

const amendmentsIn = async (workspace: Workspace, revision: Revision): Promise<Amendment[]> =>
  (await readable(() => amendmentsOf(workspace, revision))) ?? (await readable(() => draftsAsTyped(workspace, revision))) ?? [];

function shiftBetween(before: Amendment, after: Amendment): Shift {
  const paired: Partial<Record<Which, readonly Entry[]>> = {};
  const wordsOf = (blocks: readonly Block[]): string => JSON.stringify(blocks.map(({ label, text }) => [label?.text, text]));
  const isSame = SIDES.filter((which) => wordsOf(before.comparison[which].blocks) === wordsOf(after.comparison[which].blocks));
  const follow: Shift["follow"] = (which, index) => {
    if (isSame.includes(which)) return index;
    paired[which] ??= compareDocuments(before.comparison[which], after.comparison[which], { keepBreaks: true }).entries;
    return paired[which].find(({ old }) => old?.index === index)?.new?.index;
  };
  return { before, after, follow };
}

const changeIn = (key: string, amendment: Amendment) => changeFor(key, amendment.new, amendment.comparison);

/** Whether a clause changes in more than its number and its citations. */
function hasOwnChange({ comparison }: Amendment, which: Which, clause: number): boolean {
  const { entries, [which]: text } = comparison;
  return entries.some(
    (entry) =>
      entry.kinds.some((kind) => kind !== "renumbered" && kind !== "reference") &&
      lineage(text.blocks, entry[which]?.index ?? -1).includes(clause),
  );
}

function namesOwnChange(key: string, amendment: Amendment): boolean {
  const change = changeIn(key, amendment);
  return !!change && hasOwnChange(amendment, change.which, change.clause);
}

/** The changed clauses that have the number in `key`, before the numbers are mended or after, by their new numbers. */
function clausesNumbered(key: string, { before, after, follow }: Shift): string[] {
  const [old, now] = [before.comparison.new.blocks, after.comparison.new.blocks];
  const named = changeIn(key, after);
  const address = addressIn(key, after.new) ?? "";
  if (named?.which !== "new" || address.startsWith("#") || unbracketed(address) === named.caption) return [];
  const place = placeOf(now, named.clause);
  const typed = old.flatMap(({ kind }, at) =>
    kind === item(now, named.clause).kind && placeOf(old, at) === place ? (follow("new", at) ?? []) : [],
  );
  const changed = [...new Set([named.clause, ...typed])].filter((at) => hasOwnChange(after, "new", at));
  const spelt = (at: number): string => placeOf(now, at) + (item(now, at).kind === "heading" ? item(now, at).text : "");
  return [...new Set(changed.map(spelt))];
}

/** Nothing tells whether a key was written before an article was typed in above its clause or after, so the author is asked. */
function describeDoubts({ remarks = {}, yaml }: Revision, shifts: readonly Shift[]): Message[] {
  return Object.keys(remarks).flatMap((key) => {
    const clauses = shifts.map((shift) => clausesNumbered(key, shift)).find(({ length }) => length > 1);
    if (!clauses) return [];
    return say(
      `${yaml.file}: the remark that was written for "${key}" may be about ${clauses.join(" or ")}. See that it has the number of the right one.`,
      `${yaml.file}: 「${key}」として書かれた備考は、${clauses.join("、")}のどちらについてのものか判別できません。正しい条項の番号になっているか確かめてください。`,
    );
  });
}

/** The key for the same clause after the plan, in its document's name and the address. Undefined if it is on no change here. */
function keyAfter(key: string, { before, after, follow }: Shift): readonly [prefix: string, address: string] | undefined {
  const [change, address] = [changeIn(key, before), addressIn(key, before.new)];
  if (!change || address === undefined) return undefined;
  const { which } = change;
  const [prefix, clause] = [key.slice(0, key.length - address.length), follow(which, change.clause)];
  if (clause === undefined) return [prefix, address];
  const { blocks } = after.comparison[which];
  const name = clauseName(blocks, clause);
  // A removed clause's number may now be that of a change in the new text, which is looked in first. Its caption still finds it.
  const spellings = [address, placeOf(blocks, clause), name, `${name}第1項`, unbracketed(item(blocks, clause).text)];
  const fits = (spelling: string): boolean => {
    const found = changeIn(prefix + spelling, after);
    return found?.which === which && found.clause === clause;
  };
  return [prefix, spellings.find(fits) ?? address];
}

/** The keys that take the place of `key`. Where its editions are no longer numbered alike, each gets a key in its own name. */
function keysAfter(key: string, shifts: readonly Shift[], isTaken: (key: string) => boolean): string[] {
  const moved = shifts.map((shift) => keyAfter(key, shift));
  const [first = key, another] = new Set(moved.flatMap((parts) => parts?.join("") ?? []));
  const reachesOthers = shifts.some(({ after }, at) => !moved[at] && changeIn(first, after));
  if (!moved.some(Boolean) || (another === undefined && !reachesOthers && !isTaken(first))) return [first];
  return shifts.flatMap(({ after: { new: version } }, at) => {
    const address = moved[at]?.[1];
    return address === undefined
      ? []
      : `${spellVersionName({ document: version.document, edition: version.edition })} ${address}`;
  });
}

/** A character that YAML could take for syntax in a key without quotes: the # of "terms #fees". */
const NEEDS_QUOTES = /[#:,[\]{}&*!|>'"%@`]/;

function followKeys(
  workspace: Workspace,
  revision: Revision,
  keys: readonly string[],
  shiftsOf: (key: string) => readonly Shift[],
): FileChange[] {
  const { remarks = {}, yaml } = revision;
  const staying = Object.keys(remarks).filter(
    (key) => !keys.includes(key) || keysAfter(key, shiftsOf(key), () => false).includes(key),
  );
  const taken = new Set(staying);
  const bytes = workspace.files.read(yaml.file) ?? new Uint8Array();
  const source = textOfFile(bytes, yaml.file);
  const map = parseDocument(source, { logLevel: "silent" }).get("remarks", true);
  if (!isMap(map)) return [];
  const replacements = map.items.flatMap(({ key: node }): Replacement[] => {
    if (!isScalar(node) || !node.range) return [];
    const key = String(node.source).normalize("NFC");
    if (!keys.includes(key)) return [];
    const now = keysAfter(key, shiftsOf(key), (other) => other !== key && taken.has(other));
    if (now.join() === key || now.some((other) => other !== key && taken.has(other))) return [];
    for (const other of now) taken.add(other);
    const [start, end] = node.range;
    const gap = map.flow ? ", " : `\n${" ".repeat(start - source.lastIndexOf("\n", start) - 1)}`;
    const spelt = now.map((other) => (NEEDS_QUOTES.test(other) ? JSON.stringify(other) : other));
    return [{ start, end, text: spelt.join(`: ${JSON.stringify(remarks[key])}${gap}`) }];
  });
  return replacements.length ? [{ path: yaml.file, content: replacedInFile(bytes, replacements, yaml.file) }] : [];
}

/** A retouch finds its clauses by their words. Their numbers and neighbours tell twins apart, so those are brought up to date. */
function retouchAfter(retouch: Retouch, shifts: readonly Shift[]): Retouch {
  const shift = shifts.find(({ before }) =>
    before.comparison.retouched?.outcomes.some((outcome) => outcome.retouch === retouch && !outcome.lapse),
  );
  if (!shift) return retouch;
  const renamed = clausesOf(retouch).flatMap(([field, which, name]) => {
    const [old, now] = [shift.before.comparison[which].blocks, shift.after.comparison[which].blocks];
    const from = findSame(old, name);
    const to = from === undefined ? undefined : shift.follow(which, from);
    if (from === undefined || to === undefined || placeOf(old, from) === placeOf(now, to)) return [];
    const { place, before, after } = clauseAt(now, to);
    return [[field, { ...name, place, before, after }] as const];
  });
  return renamed.length ? { ...retouch, ...Object.fromEntries(renamed) } : retouch;
}

function followRetouches(before: Workspace, revision: Revision, shifts: readonly Shift[]): FileChange[] {
  if (!shifts.some(({ before: { comparison } }) => comparison.retouched)) return [];
  return retouchFilesOf(before, revision).flatMap((path) => {
    const old = retouchesIn(before, path);
    const retouches = old.map((retouch) => retouchAfter(retouch, shifts));
    if (retouches.every((retouch, at) => retouch === old[at])) return [];
    const file: object = JSON.parse(new TextDecoder().decode(before.files.read(path)));
    return { path, content: `${JSON.stringify({ ...file, retouches }, null, 2)}\n` };
  });
}

/** The changes to revision files and retouch files that keep them on the clauses that they were on in `before`. */
export async function followRemarks(before: Workspace, after: Workspace, options: FollowOptions = {}): Promise<FileChange[]> {
  const changes: FileChange[] = [];
  for (const revision of after.revisions().filter(({ name }) => options.only?.includes(name) ?? true)) {
    const earlier = before.revisions().find(({ name }) => name === revision.name);
    if (!earlier || !(earlier.remarks || earlier.retouch)) continue;
    const now = await amendmentsIn(after, revision);
    const shiftsFrom = (amendments: readonly Amendment[] = []): Shift[] =>
      amendments.flatMap((old) => {
        const same = now.find(({ new: { document, edition } }) => document === old.new.document && edition === old.new.edition);
        return same ? shiftBetween(old, same) : [];
      });
    const shifts = shiftsFrom(await amendmentsIn(before, earlier));
    // A merge in git renumbers what precedes a draft, and moves no key. Such a key still fits the draft as it is typed.
    const stray = Object.keys(earlier.remarks ?? {}).filter((key) => !shifts.some((shift) => changeIn(key, shift.before)));
    const isUpdated = revision.name === options.updated;
    const typed =
      (stray.length || isUpdated) && !options.anticipated ? shiftsFrom(await readable(() => draftsAsTyped(before, earlier))) : [];
    const isAnticipated = (key: string): boolean =>
      now.some((amendment) => namesOwnChange(key, amendment)) && !shifts.some((shift) => namesOwnChange(key, shift.before));
    const keys = Object.keys(earlier.remarks ?? {}).filter((key) => !(options.anticipated && isAnticipated(key)));
    if (options.onDoubt && (options.anticipated || isUpdated))
      describeDoubts(earlier, isUpdated ? typed : shifts).forEach(options.onDoubt);
    changes.push(
      ...followKeys(after, revision, keys, (key) => (stray.includes(key) ? typed : shifts)),
      ...followRetouches(before, earlier, shifts),
    );
  }
  return changes;
}

/** A plan, with the further changes that keep remarks and retouches on their clauses. */
export async function withRemarksFollowing(
  workspace: Workspace,
  plan: readonly FileChange[],
  options?: FollowOptions,
): Promise<FileChange[]> {
  const further = plan.length ? await followRemarks(workspace, afterChanges(workspace, plan), options) : [];
  return lastOfEach([...plan, ...further]);
}
