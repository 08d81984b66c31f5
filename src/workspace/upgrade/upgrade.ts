// A release stores the tree that the outliner made when it was released. An older tree is brought up to date here as it is
// loaded, so that it can be compared and merged with a text that is read today. The file is never rewritten.
//
// Only this folder knows how older outliners differed. `release.ts`, `timeline/write-releases.ts` and `exchange/word/stamp.ts`
// read or record the outliner's version, and `workspace.ts` calls this file.
//
// The words of a release never depend on a newer text. Its spaces may, and for outliner 1 so may a heading's # and the numbers
// of a list typed as 1. 1. 1. A change of indent alone does not show between an older release and a text of today's outliner.
// Against a release of outliner 1, struck-out text shows as a change, and so do the units and the `otherwise` row of a
// {{table}}.

import { OUTLINER_VERSION } from "../../read/outline/version.ts";
import { type Clause, type ClauseBlock, clauseBlocks, clausesFrom, presentIn } from "../../source/terms.ts";
import type { Release } from "../release.ts";
import { lettersOf } from "./letters.ts";
import { outlineLike } from "./outline-like.ts";
import { reoutline } from "./reoutline.ts";

/** A later text of the same document, with an up-to-date outline: a later release, or a text that people edit. */
export interface NewerText {
  readonly clauses: readonly Clause[];
  /** Only for a release: the tree as its file stores it, and the version of the outliner that made that tree. */
  readonly storedClauses?: readonly Clause[];
  readonly outliner?: number;
}

export type StoredTree = Pick<Release, "clauses" | "outliner">;

export const isOutdated = ({ outliner }: Pick<Release, "outliner">): boolean => outliner < OUTLINER_VERSION;

/**
 * The ids of the clauses that have another parent in the newer release. If the same outliner made both trees, the author moved
 * them, so the upgrade must not copy that move. Otherwise the cause is unknown, and the set is empty. A clause keeps its id
 * from release to release.
 */
function movedByAuthor(old: StoredTree, { storedClauses = [], outliner }: NewerText): Set<string | undefined> {
  const parentsOf = (clauses: readonly Clause[]) => new Map(clauses.map(({ id, parent }) => [id, clauses[parent]?.id]));
  const [before, after] = [parentsOf(old.clauses), parentsOf(outliner === old.outliner ? storedClauses : [])];
  return new Set([...before.keys()].filter((id) => after.has(id) && after.get(id) !== before.get(id)));
}

/**
 * The letters of every edition as one string, to check that an upgrade changes no text. A new parent could change it, because
 * a clause that is limited to some editions passes that limit to all clauses under it.
 */
function lettersByEdition(blocks: readonly ClauseBlock[], editions: readonly string[]): string {
  return JSON.stringify(
    editions.map((edition) => {
      const present = presentIn(blocks, edition);
      return lettersOf(blocks.filter((_, at) => present[at])).all;
    }),
  );
}

/**
 * The old clauses with the outline that today's outliner would give them. They are first outlined again, and then take the
 * outline of each `newer` text in turn, so the last one wins. A step that would change any edition's letters is skipped.
 */
export function upgradeClauses(old: StoredTree, editions: readonly string[], newer: readonly NewerText[]): readonly Clause[] {
  if (!isOutdated(old)) return old.clauses;
  let blocks = clauseBlocks(old.clauses);
  const letters = lettersByEdition(blocks, editions);
  const adoptOutline = (model: readonly ClauseBlock[], moved: ReadonlySet<string | undefined>): void => {
    const outlined = outlineLike(blocks, model, moved, old.outliner);
    if (lettersByEdition(outlined, editions) === letters) blocks = outlined;
  };
  const unlabelled = new Set(
    newer.flatMap(({ clauses }) => clauseBlocks(clauses)).flatMap(({ label, text }) => (label ? [] : text)),
  );
  adoptOutline(reoutline(blocks, unlabelled), new Set());
  for (const text of newer) adoptOutline(clauseBlocks(text.clauses), movedByAuthor(old, text));
  return clausesFrom(blocks);
}

/**
 * Brings each of `releases` up to date. For each edition, a release takes its outline from the next release of that edition, or
 * from the working text if there is none. If `releases` are superseded ones, pass the releases that are on the time line as
 * `timeline`, and the next release is looked for there. Both lists have the oldest first.
 */
export function upgradeReleases<T extends Release>(
  releases: readonly T[],
  working: NewerText | undefined,
  timeline?: readonly Release[],
): T[] {
  const upgraded: T[] = [];
  for (const release of releases.toReversed()) {
    const editions = Object.keys(release.editions);
    const later = (timeline ?? upgraded).filter(({ effective }) => effective >= release.effective);
    const next = editions.flatMap((edition) => later.find((other) => Object.hasOwn(other.editions, edition)) ?? working ?? []);
    upgraded.unshift({ ...release, clauses: upgradeClauses(release, editions, [...new Set(next)]) });
  }
  return upgraded;
}
