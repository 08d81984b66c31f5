// Counting with days and months, which are held as ISO text: "2022-11-01" and "2022-11".

const DAY = 86_400_000;

const timeOf = (date: string): number => Date.parse(`${date}T00:00:00Z`);
const monthCount = (date: string): number => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;

export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(timeOf(text)) && addDays(text, 0) === text;
}

export const isMonth = (text: string): boolean => isDate(`${text}-01`);

export const addDays = (date: string, days: number): string => new Date(timeOf(date) + days * DAY).toISOString().slice(0, 10);

export function addMonths(month: string, months: number): string {
  const count = monthCount(month) + months;
  return `${String(Math.floor(count / 12)).padStart(4, "0")}-${String((count % 12) + 1).padStart(2, "0")}`;
}

export const daysBetween = (from: string, to: string): number => (timeOf(to) - timeOf(from)) / DAY;

/** Counts calendar months, so the last day of March and the first of April are one month apart. */
export const monthsBetween = (from: string, to: string): number => monthCount(to) - monthCount(from);

export const weekdayOf = (date: string): string => "日月火水木金土".charAt(new Date(timeOf(date)).getUTCDay());
