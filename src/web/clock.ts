// The one place where the page reads the clock.

/** The local day and minute, as 2025-04-01 09:30. */
export function now(): string {
  const moment = new Date();
  const [year, month, day, hours, minutes] = [
    moment.getFullYear(),
    moment.getMonth() + 1,
    moment.getDate(),
    moment.getHours(),
    moment.getMinutes(),
  ].map((part) => String(part).padStart(2, "0"));
  return `${year}-${month}-${day} ${hours}:${minutes}`;
}

/** The local date, as 2025-04-01. */
export const today = (): string => now().slice(0, "2025-04-01".length);

/** A name that no other tab of this browser has, and that sorts by time. */
export const uniqueName = (): string => `${Date.now()}-${crypto.getRandomValues(new Uint32Array(1))}`;
