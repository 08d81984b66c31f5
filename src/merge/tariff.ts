// The three-way merge of parameters, inputs and formulas: by value, by row and by case.

import { overlap } from "../tariff/keys.ts";
import { type Case, type KeyedValue, namesOf, own, type Tariff, termOf, usedBy } from "../tariff/tariff.ts";
import { type Conflict, conflictMark, each, isSame, type Names, type Three, winningSide } from "./conflict.ts";
import { keyed, mergeOrder } from "./order.ts";

export type Fields = Readonly<Record<string, unknown>>;

interface Merging {
  readonly names: Names;
  readonly conflicts: Conflict[];
}

/** The field that holds the mark when a whole row, case or term is in conflict: the first of these that it has. */
const MARKED_FIELDS = ["value", "is", "label"];

const keyOf = ({ key }: KeyedValue): string =>
  Object.entries(key)
    .map(([input, values]) => `${input}=${values.toSorted().join(",")}`)
    .sort()
    .join(" ");

/** The fields that are lists, each with the function that identifies a member. */
const LISTS: Readonly<Record<string, (member: unknown) => string>> = {
  values: (row) => keyOf(row as KeyedValue),
  cases: (one) => (one as Case).name,
  one_of: String,
};

export const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null && !Array.isArray(value);

/** What a value says, whatever the order of its fields and its place in the file. */
function meaningOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(meaningOf);
  if (!isFields(value)) return value;
  return Object.keys(value)
    .filter((field) => value[field] !== undefined && !(field === "position" && typeof value[field] === "number"))
    .sort()
    .map((field) => [field, meaningOf(value[field])]);
}

const markedField = (fields: Fields): string => MARKED_FIELDS.find((field) => fields[field] !== undefined) ?? "label";

function shown(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(shown).join(", ");
  return isFields(value) ? shown(value[markedField(value)]) : value?.toString();
}

function inConflict({ names, conflicts }: Merging, place: string, values: Three<unknown>): unknown {
  const texts = each(values, shown);
  conflicts.push({ place, ...texts });
  const mark = conflictMark(names, texts.ours, texts.theirs);
  const kept = values.ours ?? values.theirs;
  return isFields(kept) ? { ...kept, [markedField(kept)]: mark } : mark;
}

function mergeMembers(
  merging: Merging,
  place: string,
  maps: Three<ReadonlyMap<string, unknown>>,
  fields: boolean = false,
): Map<string, unknown> {
  const merged = new Map<string, unknown>();
  for (const key of new Set([...maps.ours.keys(), ...maps.theirs.keys()])) {
    const values = each(maps, (map) => map.get(key));
    const isCopied = fields && (key === "position" || key === "key");
    const within = fields && (own(LISTS, key) || MARKED_FIELDS[0] === key) ? place : `${place} ${key}`.trim();
    const value = isCopied ? (values.ours ?? values.theirs) : mergeValue(merging, within, values, own(LISTS, key));
    if (value !== undefined) merged.set(key, value);
  }
  const { order } = mergeOrder(each(maps, (map) => [...map.keys()].filter((key) => merged.has(key))));
  return new Map(order.map((key) => [key, merged.get(key)]));
}

function mergeValue(merging: Merging, place: string, values: Three<unknown>, nameOf?: (member: unknown) => string): unknown {
  const side = winningSide(each(values, meaningOf));
  if (side) return values[side];
  if (nameOf && Array.isArray(values.ours ?? values.theirs)) {
    const lists = each(values, (list) => keyed(Array.isArray(list) ? list : [], nameOf));
    const members = [...mergeMembers(merging, place, lists).values()];
    return members.length ? members : undefined;
  }
  if (!isFields(values.ours) || !isFields(values.theirs)) return inConflict(merging, place, values);
  const fields = each(values, (record) => new Map(Object.entries(record ?? {})));
  return Object.fromEntries(mergeMembers(merging, place, fields, true));
}

/** Marks values that the two sides added and that cannot both apply: rows for the same inputs, or a single value and rows. */
function withOverlapsMarked(merging: Merging, sides: Three<Tariff>, tariff: Tariff): Tariff {
  const parameters = Object.entries(tariff.parameters).map(([name, parameter]) => {
    const keys = each(sides, (side) => new Set(own(side.parameters, name)?.values?.map(keyOf)));
    const theirRows = parameter.values?.filter((row) => !keys.ours.has(keyOf(row))) ?? [];
    const values = parameter.values?.map((row) => {
      const key = keyOf(row);
      const overlapping = keys.theirs.has(key) ? undefined : theirRows.find((other) => overlap(tariff, row, other));
      return overlapping ? inConflict(merging, `${name} ${key}`, { base: undefined, ours: row, theirs: overlapping }) : row;
    });
    const forms = each(sides, (side) => own(side.parameters, name)?.value ?? own(side.parameters, name)?.values);
    const isBoth = values && parameter.value !== undefined && typeof forms.ours !== typeof forms.theirs;
    const isReported = merging.conflicts.some(({ place }) => place.split(" ")[0] === name);
    return [
      name,
      { ...parameter, ...(values && { values }), ...(isBoth && !isReported && { value: inConflict(merging, name, forms) }) },
    ];
  });
  return { ...tariff, parameters: Object.fromEntries(parameters) };
}

/** The terms that one side deleted and the other has begun to use. */
function stillNeeded(sides: Three<Tariff>): Set<string> {
  const newlyUsed = (user: Tariff, other: Tariff): string[] =>
    namesOf(user).flatMap((name) =>
      usedBy(user, name).filter(
        (used) => termOf(sides.base, used) && !termOf(other, used) && !usedBy(sides.base, name).includes(used),
      ),
    );
  return new Set([...newlyUsed(sides.ours, sides.theirs), ...newlyUsed(sides.theirs, sides.ours)]);
}

export function mergeTariffs(
  base: Tariff,
  ours: Tariff,
  theirs: Tariff,
  names: Names,
): { tariff: Tariff; conflicts: Conflict[] } {
  const sides = { base, ours, theirs };
  if (isSame(base, theirs) || isSame(ours, theirs)) return { tariff: ours, conflicts: [] };
  const merging: Merging = { names, conflicts: [] };
  const needed = stillNeeded(sides);
  const taken = new Set<string>();
  const section = <Name extends keyof Tariff>(part: Name): Tariff[Name] => {
    const maps = each(sides, (side) => new Map<string, unknown>(Object.entries(side[part])));
    const terms = mergeMembers(merging, "", maps);
    for (const name of new Set([...terms.keys(), ...maps.base.keys()])) {
      // Each side may have given one name to a different kind of term.
      const isDisputed = terms.has(name) ? taken.has(name) : needed.has(name);
      if (isDisputed)
        terms.set(
          name,
          inConflict(
            merging,
            name,
            each(maps, (map) => map.get(name)),
          ),
        );
      if (terms.has(name)) taken.add(name);
    }
    return Object.fromEntries(terms) as Tariff[Name];
  };
  const merged = { parameters: section("parameters"), inputs: section("inputs"), formulas: section("formulas") };
  return { tariff: withOverlapsMarked(merging, sides, merged), conflicts: merging.conflicts };
}
