// Brings values that were edited in Word into the tariffs. A value is changed where params.yaml defines it: for one edition if
// it is that edition's own, and otherwise for all editions that share it.

import * as z from "zod";
import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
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
import { readShownValue } from "./places.ts";
import type { AppliedEdit, UnappliedEdit } from "./report.ts";
import { nameIn, normalised } from "./sent-blocks.ts";

/**
 * One place where a binding was shown, as it was sent and as it came back. merged.txt stores a digest of these as JSON, so the
 * names and the order of the fields must not change.
 */
export interface Occurrence {
  readonly binding: string;
  readonly place: string;
  readonly old: string;
  readonly now: string;
  /** For a row of a {{table}}: its headings, and its cells under them. */
  readonly row?: { readonly heads: readonly string[]; readonly old: readonly string[]; readonly now: readonly string[] };
}

/** An occurrence of one value of a parameter. A row of a {{table}} may hold several. */
interface ValueOccurrence extends Omit<Occurrence, "binding" | "row"> {
  readonly name: string;
  readonly rowIndex: number;
}

export interface MergedValues {
  readonly tariffs: ReadonlyMap<string, Tariff>;
  readonly applied: readonly AppliedEdit[];
  readonly unapplied: readonly UnappliedEdit[];
  readonly conflicts: readonly Conflict[];
}

/** The row index of a plain `value`, or of `otherwise` in a parameter that has rows. */
const NO_ROW = -1;
/** This character marks a cell that holds a row's index in the place of its value. */
const INDEX = "\ufdd0";

/** With this copy of a parameter, the code that selects or prints a value tells which row it came from. */
const withIndexesAsValues = (parameter: Parameter): Parameter => ({
  ...parameter,
  value: String(NO_ROW),
  otherwise: undefined,
  values: parameter.values?.map((row, at) => ({ ...row, value: String(at) })),
});

function valuesInRow(tariff: Tariff, name: string, { place, row }: Occurrence): ValueOccurrence[] | undefined {
  const parameter = own(tariff.parameters, name);
  if (!row || !parameter?.values) return undefined;
  const [heads = [], ...lines] = matrixOf(tariff, name, withIndexesAsValues(parameter), (at) => INDEX + at);
  const keys = usedBy(tariff, name).map((input) => own(tariff.inputs, input)?.label ?? input);
  const line = lines.find((cells) =>
    heads.every((head, at) => !keys.includes(head) || cells[at] === row.old[row.heads.indexOf(head)]),
  );
  const found: ValueOccurrence[] = [];
  for (const [at, head] of row.heads.entries()) {
    const [old, now, cell] = [item(row.old, at), item(row.now, at), line?.[heads.indexOf(head)]];
    if (cell?.startsWith(INDEX)) found.push({ name, rowIndex: Number(cell.slice(INDEX.length)), place, old, now });
    else if (normalised(old) !== now) return undefined;
  }
  return found;
}

function valuesIn(tariff: Tariff, occurrence: Occurrence): ValueOccurrence[] | undefined {
  const name = nameIn(occurrence.binding);
  if (occurrence.row) return valuesInRow(tariff, name, occurrence);
  const parameter = own(tariff.parameters, name);
  return unlessRefused(() => {
    const { show: _, ...keys } = parseBinding(occurrence.binding).options;
    const given = readGiven(tariff, keys);
    if (!parameter || usedBy(tariff, name).some((input) => !given.has(input))) return undefined;
    return [
      {
        ...occurrence,
        name,
        rowIndex: Number(selectValue(tariff, name, withIndexesAsValues(parameter), (key) => given.get(key) ?? "")),
      },
    ];
  });
}

const sourceSchema = z.object({
  editions: z.record(z.string(), z.record(z.string(), z.unknown()).nullable()).nullish(),
  parameters: z.record(z.string(), z.object({ values: z.array(z.record(z.string(), z.unknown())).optional() })),
});

/** The editions that take the value from the same place in params.yaml as `edition` does, each with its own row index. */
function editionsSharing({ tariffs, yaml }: Params, edition: string, { name, rowIndex }: ValueOccurrence): Map<string, number> {
  const source = sourceSchema.parse(yaml?.data);
  const locationOf = (one: string, at: number): string => {
    const { values } = own(tariffs.get(one)?.parameters ?? {}, name) ?? {};
    if (own(source.editions?.[one] ?? {}, name) !== undefined) return `edition ${one}`;
    if (values && at !== NO_ROW) return `row ${item(values, at).position}`;
    const applies = (row: Record<string, unknown>): boolean => [row.edition ?? one].flat().map(String).includes(one);
    return `row ${values ? NO_ROW : (source.parameters[name]?.values?.findIndex(applies) ?? NO_ROW)}`;
  };
  const sharers = new Map<string, number>();
  for (const [one, { parameters }] of tariffs) {
    const { value, otherwise, values = [] } = own(parameters, name) ?? {};
    const rowIndexes = [...((value ?? otherwise) === undefined ? [] : [NO_ROW]), ...values.keys()];
    const shared = rowIndexes.find((at) => locationOf(one, at) === locationOf(edition, rowIndex));
    if (shared !== undefined) sharers.set(one, shared);
  }
  return sharers;
}

export function mergeValues(params: Params, edition: string, occurrences: readonly Occurrence[], names: Names): MergedValues {
  const tariff = params.tariffs.get(edition) as Tariff;
  const tariffs = new Map(params.tariffs);
  const [applied, unapplied, conflicts]: [AppliedEdit[], UnappliedEdit[], Conflict[]] = [[], [], []];
  const valueOccurrences: ValueOccurrence[] = [];
  for (const occurrence of occurrences) {
    const { binding, place, old, now, row } = occurrence;
    const found = valuesIn(tariff, occurrence);
    valueOccurrences.push(...(found ?? []));
    if (!found && fold(old) !== fold(now))
      unapplied.push({ why: row ? "table" : nameIn(binding) === EFFECTIVE ? "effective" : "no-parameter", place, old, now });
  }
  for (const all of groupsOf(valueOccurrences, ({ name, rowIndex }) => `${name} ${rowIndex}`)) {
    const first = item(all, 0);
    const { name, rowIndex } = first;
    const parameter = tariff.parameters[name] as Parameter;
    const type = typeOf(parameter);
    const isEqual = (a: string | undefined, b: string | undefined): boolean =>
      a === b || (type === "number" && !!a && !!b && isSameValue(a, b));
    const base = readShownValue(type, first.old, first.old);
    const read = all.map(({ old, now }) => (normalised(old) === normalised(now) ? base : readShownValue(type, old, now)));
    if (read.every((value) => isEqual(value, base))) continue;
    const [theirs, row] = [read[0], parameter.values?.[rowIndex]];
    if (theirs === undefined || !read.every((value) => isEqual(value, theirs))) {
      const why = read.includes(undefined) ? "no-value" : "uneven";
      unapplied.push(...all.map(({ place, old, now }): UnappliedEdit => ({ why, place, old, now })));
      continue;
    }
    const ours = row?.value ?? parameter.value ?? parameter.otherwise ?? "";
    if (isEqual(ours, theirs)) continue;
    const keys = Object.entries(row?.key ?? {}).map(([input, values]) => showKeys(tariff, input, values));
    const place = `${[parameter.label, ...keys].join(" ")} (${name})`;
    const [old, now] = [showValue(parameter, ours), showValue(parameter, theirs)];
    const sharers = editionsSharing(params, edition, first);
    const isUnchangedHere = isEqual(ours, base);
    if (isUnchangedHere) applied.push({ place, old, now, reaches: [...sharers.keys()].filter((one) => one !== edition) });
    else conflicts.push({ place, base: first.old, ours: old, theirs: now });
    const value = isUnchangedHere ? theirs : conflictMark(names, ours, theirs);
    for (const [one, at] of sharers)
      tariffs.set(
        one,
        withValue(tariffs.get(one) as Tariff, name, value, (_, k) => k === at),
      );
  }
  return { tariffs, applied, unapplied, conflicts };
}
