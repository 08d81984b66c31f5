// A rearranged time line to its files. This is the only place where a release is written or set aside, and none is destroyed.

import { stringify } from "yaml";
import { compareDocuments } from "../compare/compare.ts";
import type { Finding } from "../document/finding.ts";
import { refuse, say } from "../document/message.ts";
import { OUTLINER_VERSION } from "../read/outline/version.ts";
import { bindEdition, type Edition } from "../source/edition.ts";
import { NO_PARAMS } from "../source/params.ts";
import { type Clause, unfilled } from "../source/terms.ts";
import { textOfFile } from "../source/yaml.ts";
import { namesOf, own, termOf, usedBy } from "../tariff/tariff.ts";
import { parseRelease, type Supersession, spellRelease } from "../workspace/release.ts";
import { type FileChange, type StoredRelease, supersededFolder, versionsFolder, whyFile } from "../workspace/workspace.ts";
import { editionsIn, isSameWording, tariffKey, type Wording } from "./editions.ts";
import { byWithdrawing, type Line, lastBefore, type Step, wordingOf } from "./line.ts";

/** What every command that may change a release is told. */
export interface Occasion {
  readonly reason?: string;
  /** A release of this day or an earlier one is changed only for a reason. */
  readonly today?: string;
}

/** Enough of a checksum to tell apart the superseded releases of one day. */
const SHORT_CHECKSUM = 8;

/** Gives each clause the id of its counterpart in `previous`, unless the author gave it one, and the rest new numbers. */
function withIds(clauses: readonly Clause[], previous: StoredRelease | undefined, all: readonly StoredRelease[]): Clause[] {
  const ids = clauses.map((clause) => clause.id);
  const asDocument = (tree: readonly Clause[]) => ({ name: "", blocks: unfilled(tree), findings: [] });
  const pinned = new Set(ids);
  for (const { old, new: now } of previous
    ? compareDocuments(asDocument(previous.clauses), asDocument(clauses), { keepBreaks: true }).entries
    : []) {
    if (old && now && !pinned.has(old.block.id)) ids[now.index] ??= old.block.id;
  }
  let last = all
    .flatMap((release) => release.storedClauses)
    .reduce((most, { id = "" }) => Math.max(most, id.startsWith("@") ? Number(id.slice(1)) : 0), 0);
  return clauses.map((clause, at) => ({ ...clause, id: ids[at] ?? `@${++last}` }));
}

/** Each edition with its bindings filled, and what a merge has left them or its formulas without. */
export function bindWording({ clauses, tariffs, effective }: Wording): {
  editions: Record<string, Edition>;
  faults: Finding["cause"][];
} {
  const findings: Finding[] = [];
  const terms = { file: "", source: "", clauses, findings: [] };
  const editions = Array.from(
    tariffs,
    ([name, tariff]) => [name, bindEdition(terms, NO_PARAMS, name, tariff, effective, findings)] as const,
  );
  const missing = [...tariffs.values()].flatMap((tariff) =>
    namesOf(tariff).flatMap((name) => usedBy(tariff, name).filter((used) => !termOf(tariff, used))),
  );
  const faults = missing.map((name) => say(`"${name}" is not defined.`, `「${name}」は定義されていません。`));
  return { editions: Object.fromEntries(editions), faults: [...findings.map(({ cause }) => cause), ...faults] };
}

function editionsOfStep(line: Line, step: Step): Record<string, Edition> {
  const { editions, faults } = bindWording(step);
  const [fault] = faults;
  if (fault)
    refuse(
      say(
        `The release of ${step.effective} would be left incomplete: ${fault.en}`,
        `${step.effective} のリリースが不完全になります。${fault.ja}`,
      ),
      step.stored
        ? byWithdrawing(line, step)
        : say(
            'Run "yakkan draft REVISION --update", and define it in the draft.',
            "「yakkan draft 改定名 --update」を実行し、草案で定義してください。",
          ),
      step.stored?.file,
    );
  // What a binding showed stays, whatever has since become of the way values are printed.
  for (const [name, { tariff, shown }] of Object.entries(editions)) {
    const old = step.stored?.effective === step.effective ? own(step.stored.editions, name) : undefined;
    if (!old || tariffKey(old.tariff) !== tariffKey(tariff)) continue;
    const kept = Object.entries(shown).map(([binding, now]) => [binding, own(old.shown, binding) ?? now]);
    editions[name] = { tariff, shown: Object.fromEntries(kept) };
  }
  return editions;
}

function isAsStored(step: Step, follows: NonNullable<StoredRelease["follows"]>): boolean {
  const { stored } = step;
  return (
    stored?.effective === step.effective &&
    stored.corrections === step.corrections &&
    stored.revision === step.revision &&
    Object.entries(stored.follows ?? {}).every(([edition, link]) => link?.checksum === follows[edition]?.checksum) &&
    isSameWording(step, wordingOf(stored))
  );
}

function setAside({ workspace, document }: Line, release: StoredRelease, why: Supersession, today = ""): FileChange[] {
  if (release.effective <= today && !why.reason?.trim())
    refuse(
      say(
        `This would change the release of ${release.effective}, whose day has come.`,
        `実施日を迎えた ${release.effective} のリリースを変更することになります。`,
      ),
      say("Say why with --reason TEXT, which is kept on record.", "--reason で理由を指定してください。理由は記録に残ります。"),
      release.file,
    );
  const stem = `${supersededFolder(document)}/${release.effective}.${release.checksum.slice(-SHORT_CHECKSUM)}`;
  let path = `${stem}.json`;
  for (let copy = 2; workspace.files.read(path); copy++) path = `${stem}-${copy}.json`;
  return [
    { path, content: textOfFile(workspace.files.read(release.file) ?? "", release.file) },
    { path: whyFile(path), content: stringify(why) },
  ];
}

export async function seal(
  line: Line,
  cause: Pick<Supersession, "action" | "revision">,
  { reason, today }: Occasion,
): Promise<FileChange[]> {
  const { workspace, document, steps } = line;
  const stored = (await workspace.releases(document)).value;
  const sealed: StoredRelease[] = [];
  const written = new Map<string, string>();
  const staying = (step: Step): string | undefined => (step.stored?.effective === step.effective ? step.stored.file : undefined);
  for (const step of steps) {
    const { effective, revision, corrections } = step;
    const editions = editionsIn(step);
    const earlier = editions.map((edition) => lastBefore(sealed, edition, effective));
    const links = earlier.map((release, at) => [
      editions[at],
      release ? { effective: release.effective, checksum: release.checksum } : null,
    ]);
    // One that is astray goes on saying so, until it is updated.
    const follows = Object.fromEntries([
      ...links,
      ...Object.entries(step.astray ?? {}).filter(([name]) => step.tariffs.has(name)),
    ]);
    if (step.stored && isAsStored(step, follows)) {
      sealed.push(step.stored);
      continue;
    }
    const previous = sealed.findLast((release) => earlier.includes(release)) ?? step.stored ?? sealed.at(-1);
    const content = await spellRelease({
      document,
      effective,
      revision,
      follows,
      replaces: step.stored?.checksum,
      corrections,
      // A clause that has since been amended may keep its old outline, so the successor of an old release is as old as it.
      outliner: step.stored && cause.action !== "replace" ? Math.min(step.stored.outliner, OUTLINER_VERSION) : OUTLINER_VERSION,
      clauses: withIds(step.clauses, previous, [...stored, ...sealed]),
      editions: editionsOfStep(line, step),
    });
    // Editions released on one day by separate commands each get a file.
    const usual = `${versionsFolder(document)}/${effective}.json`;
    const isTaken = written.has(usual) || steps.some((other) => staying(other) === usual);
    const file = staying(step) ?? (isTaken ? usual.replace(/json$/, `${editions[0] || "all"}.json`) : usual);
    written.set(file, content);
    sealed.push({ ...(await parseRelease(content)), file });
  }
  const gone = stored.filter((release) => !sealed.includes(release));
  return [
    ...gone.flatMap((release) => {
      const heir = sealed.find(({ replaces }) => replaces === release.checksum);
      const by = heir && { effective: heir.effective, checksum: heir.checksum };
      return setAside(line, release, { ...cause, reason, by }, today);
    }),
    ...gone.filter(({ file }) => !written.has(file)).map(({ file }) => ({ path: file, content: undefined })),
    ...Array.from(written, ([path, content]) => ({ path, content })),
  ];
}
