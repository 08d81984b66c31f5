// Edits terms.md as little as will make it read as other clauses. Every result is read back. A passage that is misread
// is adjusted and tried again, and if no adjustment helps, the edit is refused.

import { isNumbered, item, pathOf, placeOf } from "../document/document.ts";
import { InputError, type Problem, refuse, say } from "../document/message.ts";
import type { Partners } from "../merge/limits.ts";
import { withLineFeeds } from "./file-bytes.ts";
import { type Adjustment, Composer } from "./rewrite/compose.ts";
import { type Clause, type ClauseBlock, clauseBlocks, readTerms, type Terms } from "./terms.ts";

type Blocks = readonly ClauseBlock[];

/** The refusal of a clause that cannot be written. `at` is its index. */
export class Unwritable extends InputError {
  readonly at: number;

  constructor(at: number, problem: Problem) {
    super(problem);
    this.at = at;
  }
}

/** What to try for a misread passage, the least change first. Each adjusts the passage before, the passage itself, and the one after. */
const REMEDIES: readonly (readonly [Adjustment, Adjustment, Adjustment])[] = [
  [{}, { numbered: true }, {}],
  [{}, {}, { apart: true }],
  [{}, { apart: true }, {}],
  [{}, { closed: true }, { apart: true }],
  [{ closed: true }, { apart: true }, {}],
  [{}, { outside: true, apart: true }, {}],
  [{}, { verbatim: true }, {}],
  [{}, { indent: "under", apart: true }, {}],
  [{}, { indent: "level", apart: true }, {}],
  [{}, { respelt: "like neighbours" }, {}],
  [{}, { respelt: "plainly", numbered: true, apart: true }, {}],
  [{}, { respelt: "plainly", numbered: true, apart: true, closed: true }, { apart: true }],
  [{}, { respelt: "out of list", numbered: true, apart: true }, {}],
  [{}, {}, { respelt: "plainly", apart: true }],
];
/** Each remedy means reading the file again. Once this many clauses could not be nested as wanted, no remedy is tried for harmless ones. */
const MOST_ACCEPTED = 10;

/** All of a block that must read back, except its place in the tree. Spaces at the ends of a text, and runs of them in a cell, cannot be kept. */
function wordsOf({ label, text, cells, opensTable, id, editions, digest }: ClauseBlock): string {
  const texts = cells?.map((cell) => cell.text.replace(/ +/g, " ").trim()) ?? text.trim();
  const merged = cells?.map((cell) => cell.merged);
  return JSON.stringify([label?.family === "bullet" ? "-" : label?.text, texts, merged, opensTable, id, editions, digest]);
}

const isHeading = ({ kind }: ClauseBlock): boolean => kind === "heading" || kind === "title";
const placeKey = (block: ClauseBlock): string =>
  JSON.stringify([block.parent, isHeading(block), block.cells?.map(({ header }) => header), block.ignore]);
const limitsOf = (blocks: Blocks, at: number): string =>
  at < 0 ? "" : `${limitsOf(blocks, item(blocks, at).parent)}${item(blocks, at).editions?.join().concat(";") ?? ""}`;

/** The first block that is not read as it should be, or Infinity. The `accepted` blocks may stand elsewhere in the tree. */
function firstMisread(read: Blocks, target: Blocks, accepted: ReadonlySet<number>): number {
  const at = target.findIndex((block, k) => {
    const found = read[k];
    return !found || wordsOf(found) !== wordsOf(block) || (!accepted.has(k) && placeKey(found) !== placeKey(block));
  });
  return at >= 0 ? at : read.length > target.length ? target.length - 1 : Infinity;
}

/** The remedies for a misread group, as adjustments by group. The best remedy for a heading is to give it #, and the next best to give every heading #. */
function remediesFor({ groups, target }: Composer, group: number): (readonly [number, Adjustment])[][] {
  const headings = [...groups.keys()].filter((at) => {
    const { kind, runIn } = item(target, item(item(groups, at), 0));
    return kind === "heading" && !runIn;
  });
  const hashed = (some: readonly number[]) => some.map((at) => [at, { indent: "heading" }] as const);
  const local = REMEDIES.map((remedy) => remedy.map((adjustment, k) => [group + k - 1, adjustment] as const));
  return [...(headings.includes(group) ? [hashed([group]), hashed(headings)] : []), ...local, hashed(headings)];
}

/**
 * The source of `terms`, reading as `target`. A clause keeps the {#id} that it has, unless the target gives that to another.
 * A caller that knows which clause of `terms` each was made from gives those `partners`. Limits are then written as they are given.
 */
export async function rewriteTerms(terms: Terms, target: readonly Clause[], partners?: Partners): Promise<string> {
  const { file } = terms;
  if (!target.length)
    refuse(
      say("No clause would be left.", "条項が 1 つも残りません。"),
      say("Keep at least one.", "1 つ以上残してください。"),
      file,
    );
  const [source, restore] = withLineFeeds(terms.source);
  // Spans count characters, so a source whose line endings were changed is read again.
  const old = clauseBlocks((source === terms.source ? terms : await readTerms(source, file)).clauses);
  const given = clauseBlocks(target).map((block) => (block.id?.startsWith("@") ? { ...block, id: undefined } : block));
  const composer = new Composer(source, old, given, terms.editions, partners);
  const wanted = composer.target;
  const accepted = new Set<number>();
  const attempt = async (adjustments: ReadonlyMap<number, Adjustment>) => {
    const text = composer.compose(adjustments);
    return { adjustments, text, read: clauseBlocks((await readTerms(text, file)).clauses) };
  };
  /** Wrong nesting is accepted if no citation and no edition depends on it, or if the source is already read that way. */
  const isHarmless = (read: Blocks, at: number): boolean => {
    const [found, partner] = [read[at], composer.partners[at]];
    if (!found || wordsOf(found) !== wordsOf(item(wanted, at)) || limitsOf(read, at) !== limitsOf(wanted, at)) return false;
    const path = pathOf(read, at).join();
    return (
      !isNumbered(found) || path === pathOf(wanted, at).join() || (partner !== undefined && path === pathOf(old, partner).join())
    );
  };

  let best = await attempt(new Map());
  for (let at = firstMisread(best.read, wanted, accepted); at < Infinity; at = firstMisread(best.read, wanted, accepted)) {
    const group = composer.groups.findIndex((members) => members.includes(at));
    const before = best;
    const hasGivenUp = accepted.size >= MOST_ACCEPTED && isHarmless(best.read, at);
    for (const remedy of hasGivenUp ? [] : remediesFor(composer, group)) {
      const adjustments = new Map(best.adjustments);
      for (const [k, adjustment] of remedy) adjustments.set(k, { ...adjustments.get(k), ...adjustment });
      const tried = await attempt(adjustments);
      if (firstMisread(tried.read, wanted, accepted) <= at) continue;
      best = tried;
      break;
    }
    if (best !== before) continue;
    if (accepted.has(at) || !isHarmless(best.read, at)) {
      const place = `${placeOf(wanted, at)}「${item(wanted, at).text.slice(0, 20)}」`;
      throw new Unwritable(at, {
        cause: say(
          `${place} cannot be written so that it is read back with the same words, number and place.`,
          `${place}を、文言・番号・位置を変えずに書き込むことができません。`,
        ),
        remedy: say(
          "Make that change in the file by hand, and run the command again.",
          "この箇所はファイルを直接編集してから、もう一度実行してください。",
        ),
        file,
        line: old[composer.partners[at] ?? -1]?.line,
      });
    }
    accepted.add(at);
  }
  return restore(best.text);
}

/** A terms.md for clauses that have no source. */
export function spellTerms(clauses: readonly Clause[]): Promise<string> {
  return rewriteTerms({ file: "terms.md", source: "", clauses: [], findings: [] }, clauses);
}
