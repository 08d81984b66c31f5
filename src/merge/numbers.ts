// Numbers the merged clauses. A series that only one side changed is as that side left it; any other is counted afresh,
// keeping its 枝番 and the numbers that it skips.
//
//   base 1 2,  ours 1 (2) 3,  theirs (1) 2 2の2 3  →  1 2 2の2 3 4

import { respellLabel } from "../citation/respell.ts";
import { seriesOf } from "../citation/series.ts";
import { type Block, childrenOf, item } from "../document/document.ts";
import type { Label } from "../document/label.ts";
import { each, isSame, prevailing, settled, type Three } from "./conflict.ts";
import type { Side } from "./identity.ts";

/** A clause's place in its series, in one of the three texts. */
interface Seat {
  readonly label: Label;
  readonly series: readonly { readonly node: number; readonly label: Label }[];
  readonly at: number;
}

type Seats = Three<ReadonlyMap<number, Seat>>;

const isDotted = ({ family }: Label): boolean => family === "1.1" || family === "1.1.1";
const lastOf = (label: Label): readonly number[] => label.through ?? label.number;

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

function seatsOf({ blocks, nodes }: Side): Map<number, Seat> {
  return new Map(
    seriesOf(withFirstParagraphs(blocks)).flatMap((members) => {
      const series = members.map(({ index, label }) => ({ node: item(nodes, index), label }));
      return series.map(({ node, label }, at) => [node, { label, series, at }] as const);
    }),
  );
}

/** How many numbers are left out before a clause. */
function skipped({ label, series, at }: Seat): number {
  const before = series[at - 1]?.label;
  return before ? Math.max(0, (label.number.at(-1) ?? 0) - (lastOf(before)[label.number.length - 1] ?? 1) - 1) : 0;
}

/** What both sides together make of a property of a node, of which either may know nothing. */
function agreed<T>(seats: Seats, node: number, of: (seat: Seat) => T): T | undefined {
  const { base, ours, theirs } = each(seats, (side) => {
    const seat = side.get(node);
    return seat && of(seat);
  });
  return settled({ base, ours: ours ?? base, theirs: theirs ?? base });
}

/** The label whose spelling is used: the one that was changed in more than its number, if any was. */
function modelOf(sides: Three<Side>, seats: Seats, node: number): Label | undefined {
  const labelIn = (name: keyof Seats): Label | undefined =>
    sides[name].has(node)
      ? (seats[name].get(node)?.label ?? sides[name].block(node)?.label)
      : labelIn(name === "ours" ? "theirs" : "ours");
  const [ours, theirs] = [labelIn("ours"), labelIn("theirs")];
  const base = sides.base.has(node) ? labelIn("base") : ours;
  const isRestyled = theirs?.family !== base?.family || isSame(theirs?.number, base?.number);
  return isSame(ours, base) || (!isSame(theirs, base) && isRestyled && ours?.family === base?.family) ? theirs : ours;
}

/** The merged text's series, as indices. Its numbers are not yet in order, so only the sides can say where one opens. */
function runsOf(blocks: readonly Block[], nodes: readonly number[], seats: Seats): number[][] {
  const seatsAt = (index: number): (Seat | undefined)[] => [seats.ours, seats.theirs].map((side) => side.get(item(nodes, index)));
  const blind = blocks.map((block) =>
    block.label?.number.length ? { ...block, label: { ...block.label, number: [Infinity] } } : block,
  );
  return seriesOf(blind).flatMap((members) => {
    const runs: number[][] = [];
    for (const { index } of members) {
      const [run, own] = [runs.at(-1), seatsAt(index)];
      const opens =
        own.every((seat) => !seat?.at) && run?.some((earlier) => seatsAt(earlier).some((seat, side) => seat && own[side]));
      if (run && !opens) run.push(index);
      else runs.push([index]);
    }
    return runs;
  });
}

/** The labels of the side that has just these clauses in a series, if the other left that series alone. */
function asOneSideHasIt(seats: Seats, run: readonly number[]): Label[] | undefined {
  const series = each(seats, (side) => run.map((node) => side.get(node)).find(Boolean)?.series);
  const chosen = series[prevailing(series) ?? "base"];
  return prevailing(series) &&
    isSame(
      chosen?.map(({ node }) => node),
      run,
    )
    ? chosen?.map(({ label }) => label)
    : undefined;
}

function counted(seats: Seats, run: readonly number[], models: readonly Label[], sample: Label | undefined): Label[] {
  const held = run.flatMap((node) => [seats.ours.get(node) ?? [], seats.theirs.get(node) ?? []].flat());
  const hasGaps = held.some((seat) => skipped(seat) > 0);
  const opening = agreed(seats, item(run, 0), ({ series }) => item(series, 0).label) ?? item(models, 0);
  let before: readonly number[] | undefined;
  return run.map((node, at) => {
    const model = item(models, at);
    const depth = agreed(seats, node, ({ label }) => label.number.length) ?? model.number.length;
    const stem = Array.from({ length: depth - 1 }, (_, k) => (isDotted(model) ? model.number : before)?.[k] ?? 1);
    const next = (before?.[depth - 1] ?? 1) + 1;
    const [ours, theirs] = [seats.ours, seats.theirs].map((side) => side.get(node)?.label.number.at(-1));
    const keeps = hasGaps && ours !== undefined && ours === theirs && ours >= next;
    const number = before ? [...stem, keeps ? ours : next + (agreed(seats, node, skipped) ?? 0)] : opening.number;
    const spelt = at && !model.text ? (models.find(({ text }) => text) ?? sample ?? { ...model, text: "1" }) : model;
    const label = !at && !opening.text ? opening : renumbered(spelt, number, opening);
    before = lastOf(label);
    return label;
  });
}

/** The second label of 第5条から第9条まで or 第5条及び第6条. */
const RANGE_END = /(?<=から|及び|および|[～〜~・、])(?=\s*[第(（\d０-９])/;

function renumbered(label: Label, number: readonly number[], first: Label): Label {
  if (isSame(label.number, number)) return label;
  if (!label.through) return { ...label, number, text: respellLabel(label, number, first) };
  const through = label.through.with(0, item(label.through, 0) + item(number, 0) - item(label.number, 0));
  const ends = label.text.split(RANGE_END).map((text, at) => respellLabel({ ...label, text }, at ? through : number, first));
  return { ...label, number, through, text: ends.join("") };
}

/** For each merged block, its label. */
export function labelsOf(sides: Three<Side>, { blocks, nodes }: Side): (Label | undefined)[] {
  const seats = each(sides, seatsOf);
  const labels = nodes.map((node) => modelOf(sides, seats, node));
  const modelled = blocks.map((block, index) => ({ ...block, label: labels[index] }));
  const sample = modelled.find(
    ({ label, parent }) => label?.text && label.family === "1" && labels[parent]?.family === "条",
  )?.label;
  for (const indices of runsOf(modelled, nodes, seats)) {
    const run = indices.map((index) => item(nodes, index));
    const series =
      asOneSideHasIt(seats, run) ??
      counted(
        seats,
        run,
        indices.map((index) => item(labels, index) as Label),
        sample,
      );
    indices.forEach((index, at) => {
      const label = item(series, at);
      const { parent } = item(blocks, index);
      const stem = labels[parent]?.number;
      // 3.1 follows its 3.
      const follows =
        isDotted(label) &&
        stem?.length === label.number.length - 1 &&
        [sides.ours, sides.theirs].some((side) =>
          isSame(side.block(item(nodes, parent))?.label?.number, side.block(item(run, at))?.label?.number.slice(0, -1)),
        );
      labels[index] = follows ? renumbered(label, [...stem, ...label.number.slice(-1)], label) : label;
    });
  }
  return labels.map((label) => (label?.text ? label : undefined));
}
