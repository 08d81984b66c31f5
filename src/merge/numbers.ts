// Decides the labels of the merged clauses. A series that only one side changed stays as that side left it. Any other is
// counted again, and keeps its 枝番 and the numbers that it skips.
//
//   base 1 2,  ours 1 (2) 3,  theirs (1) 2 2の2 3  →  1 2 2の2 3 4

import { seriesOf } from "../citation/series.ts";
import { type Block, childrenOf, item } from "../document/document.ts";
import type { Label } from "../document/label.ts";
import { each, isSame, mergedValue, type Three, winningSide } from "./conflict.ts";
import type { NodeTree } from "./identity.ts";
import { type Count, countSeries, isDotted, lastNumberOf, withNumber } from "./renumber.ts";

/** A clause's place in its series, in one of the three texts. */
interface SeriesPlace {
  readonly label: Label;
  readonly series: readonly { readonly node: number; readonly label: Label }[];
  readonly at: number;
}

type SeriesPlaces = Three<ReadonlyMap<number, SeriesPlace>>;

/** An article's first 項 counts as 1 though it shows no number. Here it gets a label without text. */
function withFirstParagraphs(blocks: readonly Block[]): Block[] {
  const children = childrenOf(blocks);
  return blocks.map((block, index) => {
    if (block.label || block.kind !== "paragraph" || block.parent !== index - 1 || blocks[block.parent]?.label?.family !== "条")
      return block;
    const next = item(children, block.parent).flatMap((at) => item(blocks, at).label ?? [])[0];
    if (next?.number[0] === 1) return block;
    return { ...block, label: { text: "", family: next?.number[0] === 2 ? next.family : "1", number: [1] } };
  });
}

function placesOf({ blocks, nodes }: NodeTree): Map<number, SeriesPlace> {
  return new Map(
    seriesOf(withFirstParagraphs(blocks)).flatMap((members) => {
      const series = members.map(({ index, label }) => ({ node: item(nodes, index), label }));
      return series.map(({ node, label }, at) => [node, { label, series, at }] as const);
    }),
  );
}

/** How many numbers are left out before a clause. */
function skipped({ label, series, at }: SeriesPlace): number {
  const before = series[at - 1]?.label;
  return before ? Math.max(0, (label.number.at(-1) ?? 0) - (lastNumberOf(before)[label.number.length - 1] ?? 1) - 1) : 0;
}

/** Merges one property of a clause's place. A side that lacks the clause counts as not having changed it. */
function mergedProperty<T>(places: SeriesPlaces, node: number, of: (place: SeriesPlace) => T): T | undefined {
  const { base, ours, theirs } = each(places, (side) => {
    const place = side.get(node);
    return place && of(place);
  });
  return mergedValue({ base, ours: ours ?? base, theirs: theirs ?? base });
}

/** The label whose spelling is used: the one that was changed in more than its number, if any was. */
function modelOf(sides: Three<NodeTree>, places: SeriesPlaces, node: number): Label | undefined {
  const labelIn = (name: keyof SeriesPlaces): Label | undefined =>
    sides[name].has(node)
      ? (places[name].get(node)?.label ?? sides[name].block(node)?.label)
      : labelIn(name === "ours" ? "theirs" : "ours");
  const [ours, theirs] = [labelIn("ours"), labelIn("theirs")];
  const base = sides.base.has(node) ? labelIn("base") : ours;
  const isRestyled = theirs?.family !== base?.family || isSame(theirs?.number, base?.number);
  return isSame(ours, base) || (!isSame(theirs, base) && isRestyled && ours?.family === base?.family) ? theirs : ours;
}

/** The series of the merged text, as indices. Its numbers are not yet in order, so the two sides say where a series starts. */
function mergedSeries(blocks: readonly Block[], nodes: readonly number[], places: SeriesPlaces): number[][] {
  const placesAt = (index: number): (SeriesPlace | undefined)[] =>
    [places.ours, places.theirs].map((side) => side.get(item(nodes, index)));
  const unnumbered = blocks.map((block) =>
    block.label?.number.length ? { ...block, label: { ...block.label, number: [Infinity] } } : block,
  );
  return seriesOf(unnumbered).flatMap((members) => {
    const runs: number[][] = [];
    for (const { index } of members) {
      const [run, own] = [runs.at(-1), placesAt(index)];
      const opens =
        own.every((place) => !place?.at) && run?.some((earlier) => placesAt(earlier).some((place, side) => place && own[side]));
      if (run && !opens) run.push(index);
      else runs.push([index]);
    }
    return runs;
  });
}

/** If only one side changed a series, and has exactly these clauses in it, gives that side's labels. */
function asOneSideHasIt(places: SeriesPlaces, run: readonly number[]): Label[] | undefined {
  const series = each(places, (side) => run.map((node) => side.get(node)).find(Boolean)?.series);
  const side = winningSide(series);
  const chosen = side && series[side];
  const nodes = chosen?.map(({ node }) => node);
  return isSame(nodes, run) ? chosen?.map(({ label }) => label) : undefined;
}

/** `models` are the labels to spell like. `sample` is the label of any 項, for a first 項 that now needs a number. */
function counted(places: SeriesPlaces, run: readonly number[], models: readonly Label[], sample: Label | undefined): Label[] {
  const known = run.flatMap((node) => [places.ours.get(node) ?? [], places.theirs.get(node) ?? []].flat());
  const hasGaps = known.some((place) => skipped(place) > 0);
  const opening = mergedProperty(places, item(run, 0), ({ series }) => item(series, 0).label) ?? item(models, 0);
  const counts = run.map((node, at): Count => {
    const model = item(models, at);
    if (at === 0) {
      const level = opening.number.length - 1;
      return { label: opening.text ? model : opening, level, stem: opening.number, after: () => item(opening.number, level) };
    }
    const [ours, theirs] = [places.ours, places.theirs].map((side) => side.get(node)?.label.number.at(-1));
    // After a gap, a clause keeps the number that both sides give it, as long as the gap has room.
    const kept = (hasGaps && ours === theirs && ours) || 0;
    return {
      label: model.text ? model : (models.find(({ text }) => text) ?? sample ?? { ...model, text: "1" }),
      level: (mergedProperty(places, node, ({ label }) => label.number.length) ?? model.number.length) - 1,
      stem: isDotted(model) ? model.number : undefined,
      after: (last) => (kept > last ? kept : last + 1 + (mergedProperty(places, node, skipped) ?? 0)),
    };
  });
  return countSeries(counts, opening);
}

/** For each merged block, its label. */
export function labelsOf(sides: Three<NodeTree>, { blocks, nodes }: NodeTree): (Label | undefined)[] {
  const places = each(sides, placesOf);
  const labels = nodes.map((node) => modelOf(sides, places, node));
  const modelled = blocks.map((block, index) => ({ ...block, label: labels[index] }));
  const sample = modelled.find(
    ({ label, parent }) => label?.text && label.family === "1" && labels[parent]?.family === "条",
  )?.label;
  for (const indices of mergedSeries(modelled, nodes, places)) {
    const run = indices.map((index) => item(nodes, index));
    const series =
      asOneSideHasIt(places, run) ??
      counted(
        places,
        run,
        indices.map((index) => item(labels, index) as Label),
        sample,
      );
    indices.forEach((index, at) => {
      const label = item(series, at);
      const { parent } = item(blocks, index);
      const stem = labels[parent]?.number;
      // 3.1 becomes 4.1 when its parent 3 becomes 4.
      const followsParent =
        isDotted(label) &&
        stem?.length === label.number.length - 1 &&
        [sides.ours, sides.theirs].some((side) =>
          isSame(side.block(item(nodes, parent))?.label?.number, side.block(item(run, at))?.label?.number.slice(0, -1)),
        );
      labels[index] = followsParent ? withNumber(label, [...stem, ...label.number.slice(-1)], label) : label;
    });
  }
  return labels.map((label) => (label?.text ? label : undefined));
}
