// What sheets of prices and of customers share: finding the header, and reading a cell in the unit of its term.
//
//   使用量（kg） over 2, for an input in g → 2000    10%, for an input in % → 10

import { fold } from "../document/fold.ts";
import { type Message, type Problem, refuse, say } from "../document/message.ts";
import type { Sheet, SheetRow } from "../read/sheet/spreadsheet.ts";
import { exact, multiply, readDecimal, stepOf, toDecimal } from "./exact.ts";
import { describeMisfit, type Input, readValue, typeOf } from "./tariff.ts";

/** A title and a few notes may stand above the header. */
const HEADER_WITHIN = 30;
/** 原油価格（円/kl）, 重量【kg】, after NFKC. */
const BRACKETED = /[([【〔]([^()[\]【】〔〕]*)[)\]】〕]/g;
/** What in brackets is a unit (kg, 千円, トン, 分), and not a remark (4月, 税込). */
const UNIT_LIKE = /^\d*[A-Za-z%‰¥]|[/円銭厘千万億]|^[ァ-ー]+時?$|^(?:時間|[分秒日週月年割度]|[かヶカ]月|[平立]方.+)$/;
/** A figure and its unit: 2t, 1,200 千円 */
const WITH_UNIT = /^(.*\d)\s*([^\d\s.,][^\d]*[23]?)$/;
/** Powers of ten. A small m is left out: people type it for M. */
const PREFIXES = Object.entries({ "": 0, k: 3, K: 3, M: 6, G: 9, キロ: 3, メガ: 6, 百: 2, 千: 3, 万: 4, 百万: 6, 億: 8 });
/** Other words for a unit, with their power of ten. */
const ALIASES: ReadonlyMap<string, readonly [string, number]> = new Map([
  ["銭", ["円", -2]],
  ["厘", ["円", -3]],
  ["¥", ["円", 0]],
  ["jpy", ["円", 0]],
  ["yen", ["円", 0]],
  ["h", ["時間", 0]],
  ["t", ["g", 6]],
  ["トン", ["g", 6]],
  ["%", ["", -2]],
  ["パーセント", ["", -2]],
]);

export const headingKey = (text: string): string => fold(text).toLowerCase().replaceAll("_", "");

/** A heading without its brackets, and the unit that they give. */
export function splitHeading(heading: string): { readonly key: string; readonly unit?: string } {
  const text = heading.normalize("NFKC");
  const notes = Array.from(text.matchAll(BRACKETED), ([, note = ""]) => note.replace(/単位:?|\s/g, "").split(/[、,・]/));
  return { key: headingKey(text.replace(BRACKETED, "")), unit: notes.flat().find((note) => UNIT_LIKE.test(note)) };
}

/** The ways to take a unit as a base and a power of ten. */
function scalesOf(unit: string): (readonly [string, number])[] {
  return PREFIXES.flatMap(([prefix, power]) => {
    // A km2 is not a thousand m2.
    if (!unit.startsWith(prefix) || (/^[A-Za-z]/.test(prefix) && /^.$|\d$/.test(unit))) return [];
    const written = unit.slice(prefix.length).toLowerCase();
    const [base, more] = ALIASES.get(written) ?? [written, 0];
    return [[base, power + more] as const];
  });
}

function shiftBetween(from: string, to: string): number | undefined {
  return scalesOf(from).flatMap(([base, power]) => scalesOf(to).flatMap(([other, own]) => (base === other ? power - own : [])))[0];
}

/** The power of ten that turns a figure in `unit` into the term's own; undefined if none does. */
export function shiftInto(term: Input, unit: string): number | undefined {
  const [over = "", ...under] = unit.normalize("NFKC").split("/");
  const known = [term.unit, term.show].flatMap((own) => (own && own !== "桁区切り" ? own.normalize("NFKC") : []));
  const [ownOver = "", ...ownUnder] = (known[0] ?? "").replace(/^(?:銭厘|円銭)$/, "円").split("/");
  // Without a unit to compare with, only a multiple is known to change the figure.
  if (!known.length) return shiftBetween(over, "") ?? (scalesOf(over).some(([, power]) => power) ? undefined : 0);
  const top = shiftBetween(over, ownOver) ?? (known.includes(over) ? 0 : undefined);
  const bottom = under.length ? shiftBetween(under.join("/"), ownUnder.join("/")) : 0;
  return top === undefined || bottom === undefined ? undefined : top - bottom;
}

export function describeUnit(term: Input, unit: string): Problem {
  const own = term.unit ?? term.show;
  return {
    cause: say(`${unit} cannot be converted to the unit of ${term.label}.`, `${unit} を${term.label}の単位に換算できません。`),
    remedy: own
      ? say(`Give the figures in ${own}.`, `${own} 単位の数値にしてください。`)
      : say('Give it a "unit" in params.yaml.', "params.yaml に unit を記入してください。"),
  };
}

/** A cell that is not empty, as a value of `term`. `heading` is the unit of figures that have none of their own. */
export function readCell(term: Input, row: SheetRow, column: number, heading?: string): string {
  const [shown = "", reading] = [row.cells[column], row.readings?.[column]];
  const misfit = (): never => {
    const { cause, remedy } = describeMisfit(term, shown);
    return refuse(cause, remedy);
  };
  const isChoice = !!term.one_of && !!(term.unit ?? term.show) && term.one_of.every((choice) => readDecimal(choice));
  if (typeOf(term) !== "number" && !isChoice) {
    const [first, second] = typeOf(term) === "text" ? [shown, reading?.value] : [reading?.value, shown];
    return (first && readValue(term, first)) || (second && readValue(term, second)) || misfit();
  }
  let [figure, unit] = [readDecimal(reading?.value ?? shown), reading?.unit];
  if (figure === undefined) {
    const [, digits = "", typed] = WITH_UNIT.exec(shown.normalize("NFKC")) ?? [];
    if (!typed || (!(term.unit ?? term.show) && typed !== "%")) return misfit();
    [figure, unit] = [readDecimal(digits) ?? misfit(), typed];
  }
  // 円 in a cell says less than 円/kg over it.
  if (!unit || heading?.startsWith(`${unit}/`)) unit = heading;
  const shift = unit ? shiftInto(term, unit) : 0;
  if (shift === undefined) {
    const { cause, remedy } = describeUnit(term, unit ?? "");
    return refuse(cause, remedy);
  }
  if (shift) figure = toDecimal(multiply(exact(figure), exact(shift < 0 ? stepOf(-shift) : `1${"0".repeat(shift)}`)));
  return term.one_of ? (term.one_of.find((choice) => Number(readDecimal(choice)) === Number(figure)) ?? misfit()) : figure;
}

const columnLetter = (column: number): string =>
  (column < 26 ? "" : columnLetter(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

export interface Table {
  readonly header: SheetRow;
  /** Empty where a merged heading only runs on. */
  readonly headings: readonly string[];
  readonly rows: readonly SheetRow[];
  /** What the user is to be told of how the file was read. */
  readonly notes: readonly Message[];
}

export function inColumn({ header }: Table, line: number, column: number, { cause, remedy }: Problem): Problem {
  const [letter, heading] = [columnLetter(column), header.cells[column]?.replace(/\s+/g, " ")];
  return {
    line,
    cause: say(
      `Column ${letter}${heading ? ` (${heading})` : ""}: ${cause.en}`,
      `${letter}列${heading ? `（${heading}）` : ""}：${cause.ja}`,
    ),
    remedy,
  };
}

/** The header is the row with the most known headings, on the first sheet that has as many as any. */
export function findTable(sheets: readonly Sheet[], isKnown: (heading: string) => boolean): Table | undefined {
  const counts = sheets.map(({ rows }) => rows.slice(0, HEADER_WITHIN).map(({ cells }) => new Set(cells.filter(isKnown)).size));
  const most = Math.max(1, ...counts.flat());
  const chosen = counts.findIndex((own) => own.includes(most));
  const [sheet, own = []] = [sheets[chosen], counts[chosen]];
  // Of a header in two rows, the lower one is the more exact.
  const at = own.lastIndexOf(most, own.indexOf(most) + 1);
  const header = sheet?.rows[at];
  if (!sheet || !header) return undefined;
  const others = sheets.filter((other) => other !== sheet).map(({ name }) => name);
  const note = say(
    `Read the sheet "${sheet.name}", and not ${others.map((name) => `"${name}"`).join(", ")}.`,
    `シート「${sheet.name}」を読み込みました（${others.map((name) => `「${name}」`).join("")}は読み込んでいません）。`,
  );
  return {
    header,
    headings: header.cells.map((cell, c) => (header.covered?.includes(c) ? "" : cell)),
    rows: sheet.rows.slice(at + 1),
    notes: others.length ? [note] : [],
  };
}

/** For each of these columns, the first figure whose format hides digits. */
export function roundingNotes(table: Table, columns: readonly number[]): Message[] {
  return columns.flatMap((c) => {
    const row = table.rows.find(({ readings }) => readings?.[c]?.unrounded);
    if (!row) return [];
    const [held, shown] = [row.readings?.[c]?.unrounded, row.cells[c]];
    const cause = say(
      `Figures are read as they display: row ${row.line} holds ${held} and is read as ${shown}.`,
      `数値は表示どおりに読み込みます（${row.line}行目の ${held} は ${shown} として扱います）。`,
    );
    return inColumn(table, row.line, c, { cause }).cause;
  });
}

/** Cells beyond the header are most often a figure split at its comma. */
export function strayCells(table: Table, { line, cells, covered }: SheetRow): Problem[] {
  const stray = cells.findIndex((cell, c) => cell && c >= table.headings.length && !covered?.includes(c));
  if (stray < 0) return [];
  return [
    inColumn(table, line, stray, {
      cause: say("The row has more cells than the header.", "見出しより列の多い行です。"),
      remedy: say(
        'Put a number with commas in quotes ("39,700"), or give the column a heading.',
        'カンマを含む数値は "39,700" のように引用符で囲むか、列に見出しを付けてください。',
      ),
    }),
  ];
}
