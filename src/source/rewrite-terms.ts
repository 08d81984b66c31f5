// terms.md, edited as little as will make it read as other clauses. Every result is read back: a passage that is
// misread is typed in another manner, and if none serves, nothing is returned.

import { isNumbered, item, pathOf, placeOf } from "../document/document.ts";
import { refuse, say } from "../document/message.ts";
import { withLineFeeds } from "./file-bytes.ts";
import { Composer, type Manner } from "./rewrite/compose.ts";
import { type Clause, type ClauseBlock, readTerms, type Terms, unfilledWithEditions } from "./terms.ts";

type Blocks = readonly ClauseBlock[];

/** What to try for a misread passage, the least change first: manners for the one before, itself, and the one after. */
const REMEDIES: readonly (readonly [Manner, Manner, Manner])[] = [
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
/** Each remedy costs a reading of the file. Where this many clauses would not nest as told, the rest will not either. */
const MOST_EXCUSED = 10;

/** All that must read back of a block, but its place in the tree. No file keeps spaces at the ends of a text, nor HTML a run of them. */
function wordsOf({ label, text, cells, opensTable, id, editions, digest }: ClauseBlock): string {
  const texts = cells ? text.split("\t").map((cell) => cell.replace(/ +/g, " ").trim()) : text.trim();
  const merged = cells?.map((cell) => cell.merged);
  return JSON.stringify([label?.family === "bullet" ? "-" : label?.text, texts, merged, opensTable, id, editions, digest]);
}

const isHeading = ({ kind }: ClauseBlock): boolean => kind === "heading" || kind === "title";
const placeKey = (block: ClauseBlock): string =>
  JSON.stringify([block.parent, isHeading(block), block.cells?.map(({ header }) => header), block.ignore]);
const limitsOf = (blocks: Blocks, at: number): string =>
  at < 0 ? "" : `${limitsOf(blocks, item(blocks, at).parent)}${item(blocks, at).editions?.join().concat(";") ?? ""}`;

/** The first block that is not read as it should be, or Infinity. Of those `excused`, only the words count. */
function firstMisread(read: Blocks, target: Blocks, excused: ReadonlySet<number>): number {
  const at = target.findIndex((block, k) => {
    const found = read[k];
    return !found || wordsOf(found) !== wordsOf(block) || (!excused.has(k) && placeKey(found) !== placeKey(block));
  });
  return at >= 0 ? at : read.length > target.length ? target.length - 1 : Infinity;
}

/** Manners by group. A heading's depth is best told by #: its own, or failing that every heading's. */
function remediesFor({ groups, target }: Composer, group: number): (readonly [number, Manner])[][] {
  const headings = [...groups.keys()].filter((at) => {
    const { kind, runIn } = item(target, item(item(groups, at), 0));
    return kind === "heading" && !runIn;
  });
  const hashed = (some: readonly number[]) => some.map((at) => [at, { indent: "heading" }] as const);
  const local = REMEDIES.map((remedy) => remedy.map((manner, k) => [group + k - 1, manner] as const));
  return [...(headings.includes(group) ? [hashed([group]), hashed(headings)] : []), ...local, hashed(headings)];
}

/**
 * The source of `terms`, reading as `target`. A clause keeps the {#id} that it has, unless the target gives that to another.
 */
export async function rewriteTerms(terms: Terms, target: readonly Clause[]): Promise<string> {
  const { file } = terms;
  if (!target.length)
    refuse(
      say("No clause would be left.", "条項が 1 つも残りません。"),
      say("Keep at least one.", "1 つ以上残してください。"),
      file,
    );
  const [source, restore] = withLineFeeds(terms.source);
  const old = unfilledWithEditions(terms.clauses);
  const given = unfilledWithEditions(target).map((block) => (block.id?.startsWith("@") ? { ...block, id: undefined } : block));
  const composer = new Composer(source, old, given);
  const wanted = composer.target;
  const excused = new Set<number>();
  const attempt = async (manners: ReadonlyMap<number, Manner>) => {
    const text = composer.compose(manners);
    return { manners, text, read: unfilledWithEditions((await readTerms(text, file)).clauses) };
  };
  /** Nesting that cannot be typed is let pass if no citation and no edition depends on it, or if the source is read so already. */
  const isHarmless = (read: Blocks, at: number): boolean => {
    const [found, partner] = [read[at], composer.partners[at]];
    if (!found || wordsOf(found) !== wordsOf(item(wanted, at)) || limitsOf(read, at) !== limitsOf(wanted, at)) return false;
    const path = pathOf(read, at).join();
    return (
      !isNumbered(found) || path === pathOf(wanted, at).join() || (partner !== undefined && path === pathOf(old, partner).join())
    );
  };

  let best = await attempt(new Map());
  for (let at = firstMisread(best.read, wanted, excused); at < Infinity; at = firstMisread(best.read, wanted, excused)) {
    const group = composer.groups.findIndex((members) => members.includes(at));
    const before = best;
    const isHopeless = excused.size >= MOST_EXCUSED && isHarmless(best.read, at);
    for (const remedy of isHopeless ? [] : remediesFor(composer, group)) {
      const manners = new Map(best.manners);
      for (const [k, manner] of remedy) manners.set(k, { ...manners.get(k), ...manner });
      const tried = await attempt(manners);
      if (firstMisread(tried.read, wanted, excused) <= at) continue;
      best = tried;
      break;
    }
    if (best !== before) continue;
    if (excused.has(at) || !isHarmless(best.read, at)) {
      const place = `${placeOf(wanted, at)}「${item(wanted, at).text.slice(0, 20)}」`;
      refuse(
        say(
          `${place} cannot be written so that it is read back with the same words, number and place.`,
          `${place}を、文言・番号・位置を変えずに書き込むことができません。`,
        ),
        say(
          "Make that change in the file by hand, and run the command again.",
          "この箇所はファイルを直接編集してから、もう一度実行してください。",
        ),
        file,
        old[composer.partners[at] ?? -1]?.line,
      );
    }
    excused.add(at);
  }
  return restore(best.text);
}

/** A terms.md for clauses that have no source. */
export function spellTerms(clauses: readonly Clause[], file = "terms.md"): Promise<string> {
  return rewriteTerms({ file, source: "", clauses: [], findings: [] }, clauses);
}
