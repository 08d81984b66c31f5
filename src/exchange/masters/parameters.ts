// Turns the values in which editions differ into parameters, and prints the params.yaml that holds them. Values that vary
// together become one parameter, wherever they stand.

import { stringify } from "yaml";
import { item } from "../../document/document.ts";
import { bindingOf } from "../../source/print-terms.ts";
import type { CombinedClause } from "./combine.ts";
import { captionOf, labelOf, nameFrom } from "./labels.ts";
import { readValues, type ValueFormat } from "./values.ts";

export interface ImportedParameter {
  readonly name: string;
  readonly label: string;
  readonly form: ValueFormat;
  /** The value for each edition that shows it, by the edition's index. */
  readonly values: ReadonlyMap<number, string>;
}

interface Place {
  readonly at: number;
  readonly piece: number;
  readonly form: ValueFormat;
  /** Words that stay in the text, around the binding. */
  readonly before: string;
  readonly after: string;
  readonly values: ReadonlyMap<number, string>;
}

/** The labels for a value that nothing beside it explains, such as a name in the title. */
const UNLABELLED = { text: "名称", other: "値" } as const;
/** More values than this are hard to read on one line, so they are printed one under another. */
const MOST_ON_A_LINE = 6;

function placesOf(combined: readonly CombinedClause[]): Place[] {
  return combined.flatMap(({ pieces, valueEditions: editions }, at) =>
    pieces.flatMap((printed, piece) => {
      if (typeof printed === "string") return [];
      const { form, values, after = "" } = readValues(printed);
      return { at, piece, form, before: "", after, values: new Map(editions.map((edition, k) => [edition, item(values, k)])) };
    }),
  );
}

/** Narrows a value to a shorter one that stands alone elsewhere: in ジム東京店会員規約, only 東京店 is the value. */
function narrowed(place: Place, places: readonly Place[]): Place {
  const [edition = 0, word = ""] = [...place.values][0] ?? [];
  const within = places.flatMap(({ form, values }): Place[] => {
    const name = values.get(edition) ?? "";
    const start = word.indexOf(name);
    const [before, after] = [word.slice(0, start), word.slice(start + name.length)];
    const holds =
      start >= 0 && [...place.values].every(([k, value]) => values.has(k) && value === before + values.get(k) + after);
    return holds && form.type === "text" ? [{ ...place, values, before, after }] : [];
  });
  const around = ({ before, after }: Place): number => before.length + after.length;
  return (place.form.type === "text" && within.sort((a, b) => around(b) - around(a))[0]) || place;
}

/** Groups the places that have the same values. A place that only some editions have needs to agree only in those. */
function groupByValues(places: readonly Place[]): Place[][] {
  const groups: Place[][] = [];
  for (const place of places.toSorted((a, b) => b.values.size - a.values.size)) {
    const fits = ({ form, values }: Place): boolean =>
      JSON.stringify(form) === JSON.stringify(place.form) &&
      [...place.values].every(([edition, value]) => values.get(edition) === value);
    const group = groups.find((members) => fits(item(members, 0)));
    if (group) group.push(place);
    else groups.push([place]);
  }
  return groups.sort(([a], [b]) => (a && b ? a.at - b.at || a.piece - b.piece : 0));
}

/** Returns the parameters, and each clause's text with a binding in the place of each value. */
export function parametersOf(combined: readonly CombinedClause[]): {
  readonly parameters: readonly ImportedParameter[];
  readonly texts: readonly string[];
} {
  const groups = groupByValues(placesOf(combined).map((place, _, all) => narrowed(place, all)));
  const labels = groups.map((places) => {
    const isText = item(places, 0).form.type === "text";
    const found = places
      .filter(({ before, after }) => !isText || before + after === "")
      .map(({ at, piece }) => labelOf(combined, at, piece, isText))
      .find(Boolean);
    return found ?? UNLABELLED[isText ? "text" : "other"];
  });
  const texts = combined.map(({ pieces }) => pieces.map((piece) => (typeof piece === "string" ? piece : "")));
  const taken = new Set<string>();
  const parameters = groups.map((places, k): ImportedParameter => {
    const { at, form, values } = item(places, 0);
    const [plain, caption] = [item(labels, k), captionOf(combined, at)];
    const isAmbiguous = labels.indexOf(plain) !== labels.lastIndexOf(plain);
    const stem = isAmbiguous && caption && !plain.includes(caption) ? `${caption}の${plain}` : plain;
    let label = stem;
    for (let copy = 2; taken.has(nameFrom(label)); copy++) label = `${stem}（${copy}）`;
    const name = nameFrom(label);
    taken.add(name);
    for (const place of places) item(texts, place.at)[place.piece] = place.before + bindingOf(name) + place.after;
    return { name, label, form, values };
  });
  return { parameters, texts: texts.map((pieces) => pieces.join("")) };
}

/** Prints a YAML scalar, in quotes if YAML would otherwise read it as something else. */
const scalar = (value: string | boolean): string =>
  stringify([value], { collectionStyle: "flow", lineWidth: 0 }).trim().slice(1, -1).trim();

function entry(name: string, fields: readonly string[]): string {
  const value = fields.length > MOST_ON_A_LINE ? fields.map((field) => `\n    ${field}`).join("") : ` { ${fields.join(", ")} }`;
  return `  ${scalar(name)}:${fields.length ? value : " {}"}`;
}

export function printParams(editions: readonly string[], parameters: readonly ImportedParameter[]): string {
  const valuesOf = (edition: number): string[] =>
    parameters.flatMap(({ name, form, values }) => {
      const value = values.get(edition);
      // A number is written without quotes and as it was printed, so that 0.1970 keeps its 0.
      return value === undefined ? [] : `${scalar(name)}: ${form.type ? scalar(value) : value}`;
    });
  const fieldsOf = ({ label, form }: ImportedParameter): string[] =>
    Object.entries({ label, ...form }).flatMap(([key, value]) => (value ? `${key}: ${scalar(value)}` : []));
  const declared = parameters.length ? ["", "parameters:", ...parameters.map((found) => entry(found.name, fieldsOf(found)))] : [];
  return ["editions:", ...editions.map((name, edition) => entry(name, valuesOf(edition))), ...declared, ""].join("\n");
}
