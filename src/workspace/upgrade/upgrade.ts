// A release keeps the tree that the outliner of its day made. As it is loaded, an older tree is brought up to date here, so that
// it can be compared and merged with a text that is read today. The file is never rewritten, and no other code knows of this.

import { OUTLINER_VERSION } from "../../read/outline/version.ts";
import { type Clause, type ClauseBlock, clauseBlocks, clausesFrom, presentIn } from "../../source/terms.ts";
import type { Release } from "../release.ts";
import { lettersOf } from "./letters.ts";
import { outlineLike } from "./outline-like.ts";
import { reoutline } from "./reoutline.ts";

/** A later state of the same document, outlined as today: a release that is up to date, or a text that people edit. */
export interface NewerText {
  readonly clauses: readonly Clause[];
  /** For a release, the tree in its file, and the version of the outliner that made that. */
  readonly storedClauses?: readonly Clause[];
  readonly outliner?: number;
}

export type StoredTree = Pick<Release, "clauses" | "outliner">;

export const isOutdated = ({ outliner }: Pick<Release, "outliner">): boolean => outliner < OUTLINER_VERSION;

/** Where one outliner made both trees, another parent is the author's doing. Clauses keep their ids from release to release. */
function movedBetween(old: StoredTree, { storedClauses = [], outliner }: NewerText): Set<string | undefined> {
  const parentsOf = (clauses: readonly Clause[]) => new Map(clauses.map(({ id, parent }) => [id, clauses[parent]?.id]));
  const [before, after] = [parentsOf(old.clauses), parentsOf(outliner === old.outliner ? storedClauses : [])];
  return new Set([...before.keys()].filter((id) => after.has(id) && after.get(id) !== before.get(id)));
}

/** The letters of each edition, which no step may change. Nesting can: a limit to editions holds for all that is under it. */
function wordsOf(blocks: readonly ClauseBlock[], editions: readonly string[]): string {
  return JSON.stringify(
    editions.map((edition) => {
      const present = presentIn(blocks, edition);
      return lettersOf(blocks.filter((_, at) => present[at])).all;
    }),
  );
}

/** The clauses as today's outliner would have them. Of the `newer` texts, a later one in the list overrules an earlier. */
export function upgradeClauses(old: StoredTree, editions: readonly string[], newer: readonly NewerText[]): readonly Clause[] {
  if (!isOutdated(old)) return old.clauses;
  let blocks = clauseBlocks(old.clauses);
  const words = wordsOf(blocks, editions);
  const follow = (model: readonly ClauseBlock[], moved: ReadonlySet<string | undefined>): void => {
    const outlined = outlineLike(blocks, model, moved, old.outliner);
    if (wordsOf(outlined, editions) === words) blocks = outlined;
  };
  const unlabelled = new Set(
    newer.flatMap(({ clauses }) => clauseBlocks(clauses)).flatMap(({ label, text }) => (label ? [] : text)),
  );
  follow(reoutline(blocks, unlabelled), new Set());
  for (const text of newer) follow(clauseBlocks(text.clauses), movedBetween(old, text));
  return clausesFrom(blocks);
}

/**
 * Each of `releases`, brought up to date. For each of its editions it follows the next release on the time line, or else the
 * working text. `timeline` is given for superseded releases, which are not on it themselves. Both lists have the oldest first.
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
