// The working text to a new release.

import { compareDocuments } from "../../compare/compare.ts";
import { item, keepBlocks } from "../../document/document.ts";
import { refuse, say } from "../../document/message.ts";
import { own } from "../../tariff/tariff.ts";
import type { Edition } from "../text/edition.ts";
import { type Clause, presentIn, unfilled } from "../text/terms.ts";
import { type StoredRelease, sound, versionsFolder, type Workspace } from "../workspace.ts";
import { spellRelease } from "./release.ts";
import { bindWorking } from "./version.ts";

export interface Freezing {
  readonly document: string;
  readonly editions: readonly string[];
  readonly effective: string;
  readonly replace?: boolean;
}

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
    .flatMap((release) => release.clauses)
    .reduce((most, { id = "" }) => Math.max(most, id.startsWith("@") ? Number(id.slice(1)) : 0), 0);
  return clauses.map((clause, at) => ({ ...clause, id: ids[at] ?? `@${++last}` }));
}

/** The release that this one takes the place of, if any. Refuses whatever would rewrite history. */
function replaced(
  { document, editions, effective, replace }: Freezing,
  releases: readonly StoredRelease[],
): StoredRelease | undefined {
  const related = releases.filter((release) => editions.some((edition) => own(release.editions, edition)));
  const later = related.findLast((release) => release.effective > effective);
  if (later) {
    refuse(
      say(
        `${document} already has a later release, of ${later.effective}.`,
        `${document} には、これより後の ${later.effective} のリリースがあります。`,
      ),
      say("Give a date after it: releases are only ever added.", "それより後の日付を指定してください。"),
      later.file,
    );
  }
  const [same, another] = related.filter((release) => release.effective === effective);
  if (same && !replace) {
    refuse(
      say(`There is already a release of ${effective}.`, `${effective} のリリースはすでにあります。`),
      say(
        "Give a later date, or --replace if it has not been published.",
        "後の日付を指定するか、未公表であれば --replace を付けてください。",
      ),
      same.file,
    );
  }
  if (!same && replace)
    refuse(
      say(`There is no release of ${effective} to replace.`, `置き換える ${effective} のリリースがありません。`),
      say(
        "Leave out --replace, or give the newest release's date.",
        "--replace を外すか、最新のリリースの日付を指定してください。",
      ),
    );
  const covered = Object.keys(same?.editions ?? {});
  if (same && (another || covered.some((edition) => !editions.includes(edition)))) {
    const spelt = covered.map((edition) => `${document}/${edition}`).join(" ");
    refuse(
      say("A release can be replaced only as a whole.", "リリースは全体でしか置き換えられません。"),
      say(`Name exactly its editions: ${spelt}`, `対象のエディションを過不足なく指定してください：${spelt}`),
      same.file,
    );
  }
  return same;
}

/** The path and content of the release file. Nothing is written. */
export async function freeze(workspace: Workspace, freezing: Freezing): Promise<readonly [path: string, content: string]> {
  const { document, editions, effective } = freezing;
  const releases = sound(await workspace.releases(document));
  const old = replaced(freezing, releases);
  const kept = releases.filter((release) => release !== old);
  const { clauses } = await workspace.terms(document);
  const presence = editions.map((edition) => presentIn(clauses, edition));
  const used = keepBlocks(clauses, (_, at) => presence.some((present) => present[at]));
  const previous = kept.findLast((release) => editions.some((edition) => own(release.editions, edition))) ?? kept.at(-1);
  const bound: [string, Edition][] = [];
  for (const edition of editions) bound.push([edition, sound(await bindWorking(workspace, document, edition, effective))]);
  // Editions released on one day by separate commands each get a file.
  const name = kept.some((release) => release.effective === effective) ? `${effective}.${item(editions, 0) || "all"}` : effective;
  const content = await spellRelease({
    document,
    effective,
    clauses: withIds(used, previous, kept),
    editions: Object.fromEntries(bound),
  });
  return [old?.file ?? `${versionsFolder(document)}/${name}.json`, content];
}
