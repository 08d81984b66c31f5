// Block rates: the rows of a parameter as bands of a quantity, each charged at its own rate.
//
//   0..10, 10..30, 30..   →   最初の10kgまでの1kgにつき, 10kgをこえ30kgまでの1kgにつき, 30kgをこえる1kgにつき

import { refuse, say, unlessRefused } from "../document/message.ts";
import { remembered, rememberedFor } from "../japanese/remembered.ts";
import { compareExact, constant, type Exact, exact, multiply, placesOf, stepOf, subtract, toDecimal } from "./exact.ts";
import { nodesIn, parseExpression } from "./expression.ts";
import { endsOf, overlap, showKey, startsAbove } from "./keys.ts";
import { isNumber, type KeyedValue, own, sourcesOf, type Tariff, usedBy } from "./tariff.ts";
import { factorBetween, unitsDiffer } from "./units.ts";

export interface Band {
  /** The band is what lies above this, up to and including `upTo`. */
  readonly above: string;
  readonly upTo?: string;
  readonly rate: string;
  /** The parameter's row. It is undefined for the band of `otherwise`. */
  readonly row?: KeyedValue;
}

export interface Share {
  readonly band: Band;
  /** The quantity within the band, in the unit that the rate is per. */
  readonly quantity: Exact;
}

const ZERO = exact("0");
const compare = (a: string, b: string): number => compareExact(exact(a), exact(b));

/** The names that a tariff's formulas give to `tiered` as rates. */
export function tieredRates(tariff: Tariff): Set<string> {
  const nodes = Object.values(tariff.formulas).flatMap(sourcesOf).map(parseExpression).flatMap(nodesIn);
  return new Set(nodes.flatMap((node) => (node.type === "tiered" ? node.rates : [])));
}

const bandInputs = rememberedFor((tariff: Tariff) => remembered((name) => rangedInput(tariff, name)));

/** The input whose ranges are the bands. Any other key only chooses among sets of bands. */
export const bandInput = (tariff: Tariff, name: string): string => bandInputs(tariff)(name);

function rangedInput(tariff: Tariff, name: string): string {
  const rows = own(tariff.parameters, name)?.values ?? [];
  const ranged = usedBy(tariff, name).filter(
    (input) =>
      isNumber(tariff, input) &&
      rows.every((row) => own(row.key, input)?.length === 1 && own(row.key, input)?.[0]?.includes("..")),
  );
  return rows.length && ranged.length === 1 && ranged[0]
    ? ranged[0]
    : refuse(
        say(
          `tiered needs ${name} to be a parameter whose rows each have a range of one quantity.`,
          `tiered に渡す ${name} は、どの行にも 1 つの数量の範囲がある parameters の項目にしてください。`,
        ),
        say(
          "Key its rows by ranges such as 0..10, 10..30 and 30.. .",
          "各行に 0..10、10..30、30.. のような範囲を書いてください。",
        ),
      );
}

/** `rows` are one set of bands. As in price lists, a band starts where the last ends (10), or at the next figure (11). */
function bandsFrom(name: string, input: string, rows: readonly KeyedValue[], otherwise: string | undefined): Band[] {
  const ranges = rows
    .map((row) => ({ row, key: own(row.key, input)?.[0] ?? "" }))
    .map(({ row, key }) => ({ row, key, from: endsOf(key)[0] || "0", to: endsOf(key)[1] }))
    .sort((a, b) => compare(a.from, b.from));
  const justBelow = (from: string): string => toDecimal(subtract(exact(from), exact(stepOf(placesOf(from)))));
  const countsFromNext = ranges.every(({ from }, at) => (at ? from !== ranges[at - 1]?.to : ranges.length > 1 || from === "1"));
  const bands = ranges.map(({ row, key, from, to }, at): Band => {
    const before = ranges[at - 1];
    const below = startsAbove(key) ? from : justBelow(from);
    if (before && !(before.to && [from, below].some((start) => compare(start, before.to) === 0)))
      refuse(
        say(
          `The bands ${before.key} and ${key} of ${name} overlap or leave a gap.`,
          `${name} の段階 ${before.key} と ${key} が、重なっているか、つながっていません。`,
        ),
        say("Start each band where the one before ends.", "各段階は、前の段階の終わりから始めてください。"),
      );
    const start = countsFromNext && compare(from, "0") > 0 ? below : from;
    return { above: before?.to ?? start, upTo: to || undefined, rate: row.value, row };
  });
  const top = bands.length ? bands.at(-1)?.upTo : "0";
  return otherwise !== undefined && top !== undefined ? [...bands, { above: top, rate: otherwise }] : bands;
}

const knownBands = new WeakMap<
  KeyedValue,
  { readonly rows: readonly KeyedValue[]; readonly otherwise?: string; readonly bands: Band[] }
>();

/** The bands of one set of rows. They are remembered, since the same rows are used for every customer of a list. */
export function bandsOf(
  name: string,
  input: string,
  rows: readonly KeyedValue[],
  otherwise: string | undefined,
): readonly Band[] {
  const known = rows[0] && knownBands.get(rows[0]);
  if (
    known &&
    known.otherwise === otherwise &&
    known.rows.length === rows.length &&
    known.rows.every((row, at) => row === rows[at])
  )
    return known.bands;
  const bands = bandsFrom(name, input, rows, otherwise);
  if (rows[0]) knownBands.set(rows[0], { rows, otherwise, bands });
  return bands;
}

/** For each row of block rates, the set of bands that it belongs to. Refuses rows that do not form bands. */
export function bandSets(tariff: Tariff, name: string): (readonly Band[])[] {
  const input = bandInput(tariff, name);
  const { values = [], otherwise } = own(tariff.parameters, name) ?? {};
  const rest = ({ key: { [input]: _, ...key }, value }: KeyedValue): KeyedValue => ({ key, value });
  const setAt = (row: KeyedValue): KeyedValue[] => {
    // Use only one value of each other key. Otherwise a band that two plans share would join their other bands into one set.
    const point = {
      ...row,
      key: Object.fromEntries(Object.entries(rest(row).key).map(([other, keys]) => [other, keys.slice(0, 1)])),
    };
    const set: KeyedValue[] = [row];
    for (const other of values)
      if (other !== row && [point, ...set].every((one) => overlap(tariff, rest(one), rest(other)))) set.push(other);
    return set;
  };
  return values.map((row) => bandsOf(name, input, setAt(row), otherwise));
}

/** The unit that the rates are per, where it is not that of the bands: 円/t for bands in kg. */
function otherUnit(tariff: Tariff, name: string, input: string): { readonly per: string; readonly factor: Exact } | undefined {
  const [unit = "", per = ""] = [own(tariff.inputs, input)?.unit, own(tariff.parameters, name)?.unit?.split("/")[1]];
  const factor = unitsDiffer(unit, per) ? factorBetween(unit, per) : undefined;
  return factor && { per, factor };
}

export function showBand(tariff: Tariff, name: string, input: string, { above, upTo }: Band): string {
  const shown = (figure: string): string => showKey(own(tariff.inputs, input), figure);
  const per = otherUnit(tariff, name, input)?.per.replace(/^(?!\d)/, "1") ?? shown("1");
  if (compare(above, "0") === 0) return `${upTo ? `最初の${shown(upTo)}までの` : ""}${per}につき`;
  return `${shown(above)}をこえ${upTo ? `${shown(upTo)}までの` : "る"}${per}につき`;
}

export interface BandWords {
  readonly input: string;
  /** The words for each row of the parameter. */
  readonly rows: readonly string[];
  /** The words for `otherwise`, if it is the same top band in every set. */
  readonly rest?: string;
}

/** Describes a parameter's bands in words. Returns undefined unless the parameter holds valid block rates. */
export function bandWords(tariff: Tariff, name: string): BandWords | undefined {
  if (!tieredRates(tariff).has(name)) return undefined;
  return unlessRefused(() => {
    const [input, sets, rows] = [bandInput(tariff, name), bandSets(tariff, name), own(tariff.parameters, name)?.values ?? []];
    const wordsOf = (bands: readonly Band[], row?: KeyedValue): string[] =>
      bands.filter((band) => band.row === row).map((band) => showBand(tariff, name, input, band));
    const tops = [...new Set(sets.flatMap((bands) => wordsOf(bands)))];
    return { input, rows: sets.flatMap((bands, at) => wordsOf(bands, rows[at])), rest: tops.length === 1 ? tops[0] : undefined };
  });
}

/** How much of the quantity falls in each band that it reaches. */
export function sharesOf(tariff: Tariff, name: string, input: string, bands: readonly Band[], quantity: Exact): Share[] {
  const top = bands.length ? bands.at(-1)?.upTo : "0";
  if (!bands.length || compareExact(quantity, ZERO) < 0 || (top !== undefined && compareExact(quantity, constant(top)) > 0))
    refuse(
      say(`No band of ${name} holds ${toDecimal(quantity)}.`, `${name} に ${toDecimal(quantity)} を含む段階がありません。`),
      say(
        'Check the inputs, or add the band or "otherwise" in params.yaml.',
        "入力を確認するか、params.yaml に段階または otherwise を追加してください。",
      ),
    );
  const factor = otherUnit(tariff, name, input)?.factor ?? constant("1");
  return bands
    .filter(({ above }) => compareExact(quantity, constant(above)) > 0)
    .map((band) => {
      const end = band.upTo !== undefined && compareExact(quantity, constant(band.upTo)) > 0 ? constant(band.upTo) : quantity;
      return { band, quantity: multiply(subtract(end, constant(band.above)), factor) };
    });
}
