// Makes each mark hold whole brackets, so that no underline closes one bracket and leaves the next open.
//
//   （以下「甲」[といいます。）及び乙（以下「乙」といいます。]）   →   （以下「甲」[といいます。]）[及び乙（以下「乙」といいます。）]

import { item } from "../../document/document.ts";
import { bracketDirection } from "../../japanese/brackets.ts";
import type { Edit, Texts } from "./edits.ts";

/** A mark is not widened over more unchanged tokens than this to reach its other bracket. */
const FARTHEST = 40;

/** For each bracket, the position of its other half. A bracket that has none is left out. */
function halvesIn(tokens: readonly string[]): Map<number, number> {
  const halves = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach((token, at) => {
    const direction = bracketDirection(token);
    const opener = direction < 0 ? open.pop() : undefined;
    if (direction > 0) open.push(at);
    else if (opener !== undefined) halves.set(opener, at).set(at, opener);
  });
  return halves;
}

type Extent = readonly [from: number, to: number];

const extentsOf = (edit: Edit): readonly [Extent, Extent] => [
  [edit.oldFrom, edit.oldTo],
  [edit.newFrom, edit.newTo],
];

/** The brackets in an extent whose other halves lie outside it. */
const looseIn = (halves: ReadonlyMap<number, number>, [from, to]: Extent): (readonly [at: number, other: number])[] =>
  [...halves].filter(([at, other]) => at >= from && at < to && (other < from || other >= to)).sort((a, b) => a[0] - b[0]);

/**
 * Where an edit closes a bracket and opens another, the closing bracket after it was matched with the wrong one of two.
 * The edit is cut at the bracket that it closes, and its second part takes in the one after it.
 */
function rematched(texts: Texts, halves: readonly Map<number, number>[], edit: Edit, limit: number): Edit[] {
  const loose = extentsOf(edit).map((extent, side) => looseIn(item(halves, side), extent));
  const side = loose.findIndex((found) => found.length === 2);
  const [closer, opener] = loose[side] ?? [];
  if (!closer || !opener || loose[1 - side]?.length || edit.oldTo >= limit) return [edit];
  const [tokens, end] = side ? [texts.new, edit.newTo] : [texts.old, edit.oldTo];
  const [at] = closer;
  if (closer[1] > at || opener[1] !== end || tokens[at] !== tokens[end]) return [edit];
  const [oldTo, newTo] = side ? [edit.oldTo, at] : [at, edit.newTo];
  return [
    { ...edit, oldTo, newTo },
    { oldFrom: oldTo + 1, oldTo: edit.oldTo + 1, newFrom: newTo + 1, newTo: edit.newTo + 1 },
  ].filter((part) => part.oldTo > part.oldFrom || part.newTo > part.newFrom);
}

/** Widens the edits over text that is equal on both sides, joining any that then meet. */
export function withWholeBrackets(texts: Texts, given: readonly Edit[]): Edit[] {
  const holdsBracket = ({ oldFrom, oldTo, newFrom, newTo }: Edit): boolean =>
    texts.old.slice(oldFrom, oldTo).some(bracketDirection) || texts.new.slice(newFrom, newTo).some(bracketDirection);
  if (!given.some(holdsBracket)) return [...given];
  const halves = [halvesIn(texts.old), halvesIn(texts.new)];
  const edits = given.flatMap((edit, at) => rematched(texts, halves, edit, given[at + 1]?.oldFrom ?? texts.old.length));
  for (let at = 0; at < edits.length; at++) {
    const edit = item(edits, at);
    const reaches = extentsOf(edit).flatMap(([from, to], side) =>
      looseIn(item(halves, side), [from, to]).map(([, other]) => (other < from ? other - from : other - to + 1)),
    );
    const reach = reaches.find((distance) => Math.abs(distance) <= FARTHEST);
    if (reach === undefined) continue;
    const [before, after] = [edits[at - 1], edits[at + 1]];
    if (reach > 0 && after && edit.oldTo + reach >= after.oldFrom)
      edits.splice(at--, 2, { ...edit, oldTo: after.oldTo, newTo: after.newTo });
    else if (reach < 0 && before && edit.oldFrom + reach <= before.oldTo) {
      edits.splice(at - 1, 2, { ...before, oldTo: edit.oldTo, newTo: edit.newTo });
      at -= 2;
    } else if (reach > 0) edits[at--] = { ...edit, oldTo: edit.oldTo + reach, newTo: edit.newTo + reach };
    else edits[at--] = { ...edit, oldFrom: edit.oldFrom + reach, newFrom: edit.newFrom + reach };
  }
  return edits;
}
