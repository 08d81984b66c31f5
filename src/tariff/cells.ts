// What sheets of prices and of customers share: finding the header, and reading a cell in the unit of its term.
//
//   使用量（kg） over 2, for an input in g → 2000    10%, for an input in % → 10

import { type Message, type Problem, refuse, say } from "../document/message.ts";
import { isMoney } from "../japanese/amounts.ts";
import { CLOSE_BRACKET, CLOSE_BRACKET_CHARS, OPEN_BRACKET, OPEN_BRACKET_CHARS } from "../japanese/brackets.ts";
import { readDecimal } from "../japanese/decimals.ts";
import { fold } from "../japanese/fold.ts";
import type { Sheet, SheetRow } from "../read/sheet/spreadsheet.ts";
import { compareExact, type Exact, exact, multiply, toDecimal } from "./exact.ts";
import { describeMisfit, type Input, own, readValue, typeOf } from "./tariff.ts";
import { factorBetween, readQuantity } from "./units.ts";

/** A title and a few notes may stand above the header. */
const HEADER_WITHIN = 30;
/** 原油価格（円/kl）, 重量【kg】, after NFKC. */
const BRACKETED = new RegExp(`${OPEN_BRACKET}([^${OPEN_BRACKET_CHARS}${CLOSE_BRACKET_CHARS}]*)${CLOSE_BRACKET}`, "g");
/** What in brackets is a unit (kg, 千円, トン, 分), and not a remark (4月, 税込). */
const UNIT_LIKE = /^\d*[A-Za-z%‰¥]|[/千万億]|^[ァ-ー]+時?$|^(?:時間|[分秒日週月年割度]|[かヶカ]月|[平立]方.+)$/;
/** 10%, which is a number even to a term without a unit. */
const PERCENTAGE = /^(.+?)\s*[%％]$/;
/** 千円, 万件 */
const MULTIPLE = /^[百千万億]/;
/** Ways to show a figure that are no unit, and the unit that they imply. */
const STYLES: Readonly<Record<string, string>> = { 桁区切り: "", 銭厘: "円", 円銭: "円" };
const ONE = exact("1");

export const headingKey = (text: string): string => fold(text).toLowerCase().replaceAll("_", "");

/** A heading without its brackets, and the unit that they give. */
export function splitHeading(heading: string): { readonly key: string; readonly unit?: string } {
  const text = heading.normalize("NFKC");
  const notes = Array.from(text.matchAll(BRACKETED), ([, note = ""]) => note.replace(/単位:?|\s/g, "").split(/[、,・]/));
  return {
    key: headingKey(text.replace(BRACKETED, "")),
    unit: notes.flat().find((note) => isMoney(note) || UNIT_LIKE.test(note)),
  };
}

export const unitOf = ({ unit, show = "" }: Input): string => unit ?? own(STYLES, show) ?? show;

/** What a figure in `unit` is multiplied by to be in the term's own; undefined if that is not known. */
function factorInto(term: Input, unit: string): Exact | undefined {
  const wanted = unitOf(term);
  // With nothing to compare it with, a unit is taken to be the term's, unless it is a ratio or a multiple.
  if (!wanted) return factorBetween(unit, "倍") ?? (MULTIPLE.test(unit) ? undefined : ONE);
  return factorBetween(unit, wanted) ?? factorBetween(unit, wanted.split("/")[0] ?? "") ?? (unit === term.show ? ONE : undefined);
}

/** What a unit in a heading means for the figures under it. Under (%), 10 may be 10 or 0.1 to a term without a unit. */
export function fitOf(term: Input, unit: string): "same" | "converted" | "unfit" {
  const factor = factorInto(term, unit);
  if (factor && compareExact(factor, ONE) === 0) return "same";
  return factor && unitOf(term) ? "converted" : "unfit";
}

export function describeUnit(term: Input, unit: string): Problem {
  const wanted = unitOf(term);
  return {
    cause: say(`${unit} cannot be converted to the unit of ${term.label}.`, `${unit} を${term.label}の単位に換算できません。`),
    remedy: wanted
      ? say(`Give the figures in ${wanted}.`, `${wanted} 単位の数値にしてください。`)
      : say('Give it a "unit" in params.yaml.', "params.yaml に unit を記入してください。"),
  };
}

/**
 * A cell that is not empty, as a value of `term`. `heading` is the unit of figures that have none of their own.
 * A figure that has no exact decimal in the term's unit keeps its own: 20分, for hours.
 */
export function readCell(term: Input, row: SheetRow, column: number, heading?: string): string {
  const [shown = "", reading] = [row.cells[column], row.readings?.[column]];
  const misfit = (): never => {
    const { cause, remedy } = describeMisfit(term, shown);
    return refuse(cause, remedy);
  };
  if (!heading && term.one_of?.includes(shown)) return shown;
  const isChoice = !!term.one_of && !!unitOf(term) && term.one_of.every((choice) => readDecimal(choice));
  if (typeOf(term) !== "number" && !isChoice) {
    const [first, second] = typeOf(term) === "text" ? [shown, reading?.value] : [reading?.value, shown];
    return (first && readValue(term, first)) || (second && readValue(term, second)) || misfit();
  }
  const percentage = PERCENTAGE.exec(shown)?.[1];
  const bare = readDecimal(reading?.value ?? percentage ?? shown);
  const formatted = reading ? reading.unit : percentage && "%";
  // 円 in a cell says less than 円/kg over it.
  const unit = !formatted || heading?.startsWith(`${formatted}/`) ? heading : formatted;
  const factor = unit ? factorInto(term, unit) : ONE;
  if (!factor) {
    const { cause, remedy } = describeUnit(term, unit ?? "");
    return refuse(cause, remedy);
  }
  let figure = bare;
  if (figure === undefined || (unit && compareExact(factor, ONE) !== 0)) {
    const isPer = !!heading?.includes("/");
    const typed = figure === undefined ? (readQuantity(shown, isPer ? heading : unitOf(term)) ?? misfit()) : exact(figure);
    const quantity = figure === undefined && !isPer ? typed : multiply(typed, factor);
    figure = toDecimal(quantity);
    if (compareExact(exact(figure), quantity) !== 0) return bare === undefined ? shown : bare + unit;
  }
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
  const chosen = counts.findIndex((list) => list.includes(most));
  const [sheet, known = []] = [sheets[chosen], counts[chosen]];
  // Of a header in two rows, the lower one is the more exact.
  const at = known.lastIndexOf(most, known.indexOf(most) + 1);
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
