// Calendar dates and months as ISO text ("2022-11-01", "2022-11"), and as Japanese documents print them.

export type Calendar = "西暦" | "和暦";

/** Each era's first day, latest first. */
const ERAS = [
  ["令和", "2019-05-01"],
  ["平成", "1989-01-08"],
  ["昭和", "1926-12-25"],
  ["大正", "1912-07-30"],
  ["明治", "1868-01-25"],
] as const;
const DAY = 86_400_000;
/** 2022-11-01, 2022/11/1, 2022年11月1日, 令和4年11月, R4.11.1, 2024年9月分 */
const WRITTEN =
  /^(?:(\d{4})|(令和|平成|昭和|R|H|S)(\d\d?|元))[-/.年](\d\d?)(?:月分?|(?:[-/.月](\d\d?)日?(?:T?00?:00(?::00)?)?))?$/;
/** 2025ー04ー01, as the minus key types it in Japanese input */
const DASHES = /[ー‐‑–—―−]/g;
/** 2025/4/1(火) */
const WEEKDAY = /\([日月火水木金土](?:曜日?)?\)$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)?$/;
/** Sep-24, which is how Excel saves 2024-09 in a CSV file. */
const EXCEL_MONTH = /^([A-Z][a-z]{2})-(\d\d)$/;

const pad = (value: string | number): string => String(value).padStart(2, "0");
const timeOf = (date: string): number => Date.parse(`${date}T00:00:00Z`);

export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(timeOf(text)) && addDays(text, 0) === text;
}

export function isMonth(text: string): boolean {
  return isDate(`${text}-01`);
}

/** A date or a month, however it is commonly written; undefined if it is neither. */
export function readDate(written: string): string | undefined {
  const text = written
    .normalize("NFKC")
    .replace(/\s/g, "")
    .replace(DASHES, "-")
    .replace(WEEKDAY, "")
    .replace(COMPACT, (_, y, m, d) => [y, m, d].filter(Boolean).join("-"));
  const [, name = "", shortYear] = EXCEL_MONTH.exec(text) ?? [];
  const [, western, era, eraYear, month, day] =
    WRITTEN.exec(shortYear ? `20${shortYear}-${"JanFebMarAprMayJunJulAugSepOctNovDec".indexOf(name) / 3 + 1}` : text) ?? [];
  if (month === undefined) return undefined;
  const start = ERAS.find(([full], at) => full === era || "RHS".charAt(at) === era)?.[1] ?? "";
  const year = western ?? Number(start.slice(0, 4)) + (eraYear === "元" ? 1 : Number(eraYear)) - 1;
  const iso = [year, pad(month), ...(day ? [pad(day)] : [])].join("-");
  return isDate(iso) || isMonth(iso) ? iso : undefined;
}

export function addDays(date: string, days: number): string {
  return new Date(timeOf(date) + days * DAY).toISOString().slice(0, 10);
}

export function addMonths(month: string, months: number): string {
  const count = Number(month.slice(0, 4)) * 12 + Number(month.slice(5, 7)) - 1 + months;
  return `${String(Math.floor(count / 12)).padStart(4, "0")}-${pad((count % 12) + 1)}`;
}

export function daysBetween(from: string, to: string): number {
  return (timeOf(to) - timeOf(from)) / DAY;
}

/** 2022年11月1日, or 令和4年11月 for a month. */
export function showDate(iso: string, calendar: Calendar = "西暦"): string {
  const [year = 0, month, day] = iso.split("-").map(Number);
  const era = calendar === "和暦" ? ERAS.find(([, start]) => `${iso}-31` >= start) : undefined;
  const eraYear = era && year - Number(era[1].slice(0, 4)) + 1;
  return `${era ? era[0] + (eraYear === 1 ? "元" : eraYear) : year}年${month}月${day ? `${day}日` : ""}`;
}

export function weekdayOf(date: string): string {
  return "日月火水木金土".charAt(new Date(timeOf(date)).getUTCDay());
}
