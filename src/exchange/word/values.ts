// Values that were edited in Word, brought into the tariffs. A value changes where params.yaml has it: for one edition
// if it is that edition's own, and otherwise for all that share it.

import * as z from "zod";
import { item } from "../../document/document.ts";
import { unlessRefused } from "../../document/message.ts";
import { fold } from "../../japanese/fold.ts";
import { type Conflict, conflictMark, type Names } from "../../merge/conflict.ts";
import { EFFECTIVE, parseBinding } from "../../source/bindings.ts";
import type { Params } from "../../source/params.ts";
import { readGiven, selectValue } from "../../tariff/evaluate.ts";
import { isSameValue } from "../../tariff/exact.ts";
import { showKeys } from "../../tariff/keys.ts";
import { matrixOf } from "../../tariff/matrix.ts";
import { showValue } from "../../tariff/show.ts";
import { own, type Parameter, type Tariff, typeOf, usedBy, withValue } from "../../tariff/tariff.ts";
import { valueShown } from "./places.ts";
import type { Applied, Left } from "./report.ts";
import { nameIn, spelling } from "./sheet.ts";

/** One place where a binding was shown, as it was sent and as it came back. */
export interface Sighting {
  readonly binding: string;
  readonly place: string;
  readonly old: string;
  readonly now: string;
  /** For a row of a {{table}}: its headings, and its cells under them. */
  readonly row?: { readonly heads: readonly string[]; readonly old: readonly string[]; readonly now: readonly string[] };
}

/** A sighting of one value: a parameter's row by its index, or its SINGLE value. */
interface Seen extends Omit<Sighting, "binding" | "row"> {
  readonly name: string;
  readonly slot: number;
}

export interface MergedValues {
  readonly tariffs: ReadonlyMap<string, Tariff>;
  readonly applied: readonly Applied[];
  readonly left: readonly Left[];
  readonly conflicts: readonly Conflict[];
}

/** The slot of `value`, or of `otherwise` beside rows. */
const SINGLE = -1;
/** Stands before a row's index, in a table that shows indices for values. */
const INDEX = "\ufdd0";

const indexed = (parameter: Parameter): Parameter => ({
  ...parameter,
  value: String(SINGLE),
  otherwise: undefined,
  values: parameter.values?.map((row, at) => ({ ...row, value: String(at) })),
});

function seenInRow(tariff: Tariff, name: string, { place, row }: Sighting): Seen[] | undefined {
  const parameter = own(tariff.parameters, name);
  if (!row || !parameter?.values) return undefined;
  const [heads = [], ...lines] = matrixOf(tariff, name, indexed(parameter), (at) => INDEX + at);
  const keys = usedBy(tariff, name).map((input) => own(tariff.inputs, input)?.label ?? input);
  const line = lines.find((cells) =>
    heads.every((head, at) => !keys.includes(head) || cells[at] === row.old[row.heads.indexOf(head)]),
  );
  const seen: Seen[] = [];
  for (const [at, head] of row.heads.entries()) {
    const [old, now, cell] = [item(row.old, at), item(row.now, at), line?.[heads.indexOf(head)]];
    if (cell?.startsWith(INDEX)) seen.push({ name, slot: Number(cell.slice(INDEX.length)), place, old, now });
    else if (spelling(old) !== now) return undefined;
  }
  return seen;
}

function seenIn(tariff: Tariff, sighting: Sighting): Seen[] | undefined {
  const name = nameIn(sighting.binding);
  if (sighting.row) return seenInRow(tariff, name, sighting);
  const parameter = own(tariff.parameters, name);
  return unlessRefused(() => {
    const { show: _, ...keys } = parseBinding(sighting.binding).options;
    const given = readGiven(tariff, keys);
    if (!parameter || usedBy(tariff, name).some((input) => !given.has(input))) return undefined;
    return [{ ...sighting, name, slot: Number(selectValue(tariff, name, indexed(parameter), (key) => given.get(key) ?? "")) }];
  });
}

const sourceSchema = z.object({
  editions: z.record(z.string(), z.record(z.string(), z.unknown()).nullable()).nullish(),
  parameters: z.record(z.string(), z.object({ values: z.array(z.record(z.string(), z.unknown())).optional() })),
});

/** For each edition that takes a value from the same spot of params.yaml as `edition` does, the slot that it has it in. */
function sharersOf({ tariffs, yaml }: Params, edition: string, { name, slot }: Seen): Map<string, number> {
  const source = sourceSchema.parse(yaml?.data);
  const spotOf = (one: string, at: number): string => {
    const { values } = own(tariffs.get(one)?.parameters ?? {}, name) ?? {};
    if (own(source.editions?.[one] ?? {}, name) !== undefined) return `edition ${one}`;
    if (values && at !== SINGLE) return `row ${item(values, at).position}`;
    const applies = (row: Record<string, unknown>): boolean => [row.edition ?? one].flat().map(String).includes(one);
    return `row ${values ? SINGLE : (source.parameters[name]?.values?.findIndex(applies) ?? SINGLE)}`;
  };
  const sharers = new Map<string, number>();
  for (const [one, { parameters }] of tariffs) {
    const { value, otherwise, values = [] } = own(parameters, name) ?? {};
    const slots = [...((value ?? otherwise) === undefined ? [] : [SINGLE]), ...values.keys()];
    const shared = slots.find((at) => spotOf(one, at) === spotOf(edition, slot));
    if (shared !== undefined) sharers.set(one, shared);
  }
  return sharers;
}

export function mergeValues(params: Params, edition: string, sightings: readonly Sighting[], names: Names): MergedValues {
  const tariff = params.tariffs.get(edition) as Tariff;
  const tariffs = new Map(params.tariffs);
  const [applied, left, conflicts]: [Applied[], Left[], Conflict[]] = [[], [], []];
  const bySlot = new Map<string, Seen[]>();
  for (const sighting of sightings) {
    const { binding, place, old, now, row } = sighting;
    const seen = seenIn(tariff, sighting);
    for (const one of seen ?? []) bySlot.set(`${one.name} ${one.slot}`, [...(bySlot.get(`${one.name} ${one.slot}`) ?? []), one]);
    if (!seen && fold(old) !== fold(now))
      left.push({ why: row ? "table" : nameIn(binding) === EFFECTIVE ? "effective" : "no-parameter", place, old, now });
  }
  for (const all of bySlot.values()) {
    const first = item(all, 0);
    const { name, slot } = first;
    const parameter = tariff.parameters[name] as Parameter;
    const type = typeOf(parameter);
    const isEqual = (a: string | undefined, b: string | undefined): boolean =>
      a === b || (type === "number" && !!a && !!b && isSameValue(a, b));
    const base = valueShown(type, first.old, first.old);
    const read = all.map(({ old, now }) => (spelling(old) === spelling(now) ? base : valueShown(type, old, now)));
    if (read.every((value) => isEqual(value, base))) continue;
    const [theirs, row] = [read[0], parameter.values?.[slot]];
    if (theirs === undefined || !read.every((value) => isEqual(value, theirs))) {
      const why = read.includes(undefined) ? "no-value" : "uneven";
      left.push(...all.map(({ place, old, now }): Left => ({ why, place, old, now })));
      continue;
    }
    const ours = row?.value ?? parameter.value ?? parameter.otherwise ?? "";
    if (isEqual(ours, theirs)) continue;
    const keys = Object.entries(row?.key ?? {}).map(([input, values]) => showKeys(tariff, input, values));
    const place = `${[parameter.label, ...keys].join(" ")} (${name})`;
    const [old, now] = [showValue(parameter, ours), showValue(parameter, theirs)];
    const sharers = sharersOf(params, edition, first);
    const isFree = isEqual(ours, base);
    if (isFree) applied.push({ place, old, now, reaches: [...sharers.keys()].filter((one) => one !== edition) });
    else conflicts.push({ place, base: first.old, ours: old, theirs: now });
    const value = isFree ? theirs : conflictMark(names, ours, theirs);
    for (const [one, at] of sharers)
      tariffs.set(
        one,
        withValue(tariffs.get(one) as Tariff, name, value, (_, k) => k === at),
      );
  }
  return { tariffs, applied, left, conflicts };
}
