// The full text with tracked changes. Both texts are set as `show` sets them and woven into one, sign by sign, so that
// rejecting gives the old and accepting the new whatever the comparison says. The comparison decides only what is shared.

import { type Comparison, SIDES, type Which } from "../compare/comparison.ts";
import { heaviestIncreasing } from "../compare/sequence.ts";
import { type Document, item } from "../document/document.ts";
import { titleOf } from "../document/title.ts";
import type { Content, Grid, Page, Paragraph } from "./page.ts";
import { whollyTracked } from "./tracked/grid.ts";
import { type Link, linksOf } from "./tracked/passages.ts";
import { changeOf, type Sign, type Stitch, signsOf, spansOf, woven } from "./tracked/pieces.ts";

export interface TrackedOptions {
  readonly author?: string;
  readonly title?: string;
}

/** What the comparison calls moved stays in place only if that displaces nothing else. */
const WEIGHT_OF_MOVED = 1e-6;

const signOf = (stitch: Stitch): Sign | undefined => stitch.new ?? stitch.old;
const isTable = (stitch: Stitch): boolean => !!signOf(stitch)?.grid;

/** Numbers the moves. Passages that are neighbours on both sides move as one. Word cannot move a table. */
function movesOf(links: readonly Link[]): Map<Sign, number> {
  const moves = new Map<Sign, number>();
  let count = 0;
  links.forEach((link, at) => {
    const follows = (which: Which): boolean => (links[at - 1]?.[which].at(-1)?.block ?? -2) + 1 === link[which][0]?.block;
    if (!SIDES.every(follows)) count++;
    for (const sign of link.shared.flat()) moves.set(sign, count);
  });
  return moves;
}

/** What is deleted at the start of a line stays on it, after any whole lines that are inserted above: [-第6条][+第7条] 管理. */
function withLinesWhole(given: readonly Stitch[]): Stitch[] {
  const stitches = [...given];
  const closes = (stitch: Stitch): boolean => !!signOf(stitch)?.ends || isTable(stitch);
  for (let start = 0; start < stitches.length; start++) {
    if (start > 0 && !closes(item(stitches, start - 1))) continue;
    let middle = start;
    while (stitches[middle] && !stitches[middle]?.new && !closes(item(stitches, middle))) middle++;
    let end = middle;
    for (let at = middle; middle > start && stitches[at] && !stitches[at]?.old; at++)
      if (closes(item(stitches, at))) end = at + 1;
    [...stitches.slice(middle, end), ...stitches.slice(start, middle)].forEach((stitch, k) => {
      stitches[start + k] = stitch;
    });
  }
  return stitches;
}

/** Words cannot run on across a table that only the other side has, so a line begun before it is begun again after it. */
function clearOfTables(stitches: readonly Stitch[]): Stitch[] {
  const cleared: Stitch[] = [];
  let waiting: Stitch[] = [];
  for (const stitch of stitches) {
    if (!isTable(stitch)) {
      cleared.push(...waiting, stitch);
      waiting = [];
      continue;
    }
    for (const which of SIDES.filter((side) => !stitch[side])) {
      const line = cleared.splice(cleared.findLastIndex((one) => one[which]?.ends || isTable(one)) + 1);
      const other = which === "old" ? "new" : "old";
      for (const { move, [which]: own, [other]: others } of line) {
        if (own) waiting.push({ [which]: own, move });
        if (others) cleared.push({ [other]: others, move });
      }
    }
    cleared.push(stitch);
  }
  return cleared;
}

/**
 * Paragraphs that one side adds after a shared end take that end with them, as if typed before it: A¶[B¶] → A[¶B]¶.
 * This is needed where they close the file, whose last end cannot be removed, and where the line before them closes with
 * a change of the same kind, since LibreOffice would take the two for one change and the shared end for part of it.
 */
function withEndsDeferred(given: readonly Stitch[]): Stitch[] {
  const stitches = [...given];
  for (let at = 0; at < stitches.length; at++) {
    const end = item(stitches, at);
    if (!end.old?.ends || !end.new?.ends) continue;
    const [own, other] = stitches[at + 1]?.old ? (["old", "new"] as const) : (["new", "old"] as const);
    const isOwn = (stitch: Stitch | undefined): boolean => !!stitch && !stitch[other] && !isTable(stitch);
    let last = at;
    for (let k = at + 1; isOwn(stitches[k]); k++) if (item(stitches, k)[own]?.ends) last = k;
    if (last === at || !(isOwn(stitches[at - 1]) || last === stitches.length - 1)) continue;
    stitches[at] = { [own]: end[own] };
    stitches[last] = { [own]: item(stitches, last)[own], [other]: end[other] };
  }
  return stitches;
}

/** Where each side closes the file with paragraphs of its own, they share the last end all the same. */
function sharingLastEnd(stitches: readonly Stitch[]): readonly Stitch[] {
  const at = stitches.findLastIndex((stitch) => stitch.old || isTable(stitch));
  const [end, last] = [stitches[at], stitches.at(-1)];
  if (!end?.old?.ends || end.new || !last?.new?.ends) return stitches;
  return [...stitches.slice(0, at), ...stitches.slice(at + 1, -1), { old: end.old, new: last.new }];
}

/** How a paragraph is set, once its label is among its spans. */
const settingOf = (paragraph: Paragraph): Paragraph => ({
  ...paragraph,
  label: undefined,
  hang: paragraph.hang ?? (paragraph.label ? 1 : 0),
});
const lookOf = ({ role, level, indent, hang }: Paragraph): string => [role, level, indent, hang].join();

function contentsOf(stitches: readonly Stitch[], grids: ReadonlyMap<Sign | undefined, Grid | undefined>): Content[] {
  let start = 0;
  return stitches.flatMap((stitch, at): Content[] => {
    const { grid, ends } = signOf(stitch) ?? {};
    if (!grid && !ends) return [];
    const line = stitches.slice(start, at);
    // LibreOffice keeps a moved end that closes a line of which some stays, so there it is only inserted or deleted.
    const tracked = changeOf(line.every(changeOf) ? stitch : { ...stitch, move: undefined });
    start = at + 1;
    if (grid) return [grids.get(stitch.new) ?? whollyTracked(grid, tracked)];
    const [former, set] = [stitch.old?.ends, ends].map((paragraph) => paragraph && settingOf(paragraph));
    return set
      ? [{ ...set, spans: spansOf(line), tracked, former: former && lookOf(former) !== lookOf(set) ? former : undefined }]
      : [];
  });
}

/** `comparison` is that of `old` and `now`, whose own copies of them may have had paragraphs put together. */
export function layOutTracked(old: Document, now: Document, comparison: Comparison, options: TrackedOptions = {}): Page {
  const [olds, news] = [signsOf(old.blocks), signsOf(now.blocks)];
  const links = linksOf(comparison, { blocks: old.blocks, signs: olds }, { blocks: now.blocks, signs: news });
  const inPlace = new Set(
    heaviestIncreasing(
      links.map((link) => item(link.new, 0).block),
      (at) => (item(links, at).moved ? WEIGHT_OF_MOVED : 1),
    ).map((at) => item(links, at)),
  );
  const moves = movesOf(links.filter((link) => !inPlace.has(link) && !link.grid));
  const stitches = woven(
    olds,
    news,
    [...inPlace].flatMap(({ shared }) => shared),
  ).map((stitch): Stitch => {
    const sign = signOf(stitch);
    return sign && moves.has(sign) ? { ...stitch, move: moves.get(sign) } : stitch;
  });
  const grids = new Map([...inPlace].map((link) => [link.new[0], link.grid]));
  return {
    title: options.title ?? titleOf(now) ?? now.name,
    trackedBy: options.author?.trim() || "yakkan",
    nodes: contentsOf(withEndsDeferred(sharingLastEnd(clearOfTables(withLinesWhole(stitches)))), grids),
  };
}
