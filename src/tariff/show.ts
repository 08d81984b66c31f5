// A value as the contract prints it.
//
//   44200 → 44,200円    0.232 → 23銭2厘    0.1970 → 0.1970    2022-11-01 → 令和4年11月1日

import { showDate } from "../document/dates.ts";
import { fullWidth } from "../document/numerals.ts";
import { type Input, typeOf } from "./tariff.ts";

export function grouped(decimal: string): string {
  return decimal.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ",")).replace("-", "－");
}

/** 2.475 is 2円47銭5厘. Places beyond the 厘 stay with it as decimals, so that nothing is lost. */
function inSen(decimal: string): string {
  const [whole = "", places = ""] = decimal.replace("-", "").split(".");
  const [sen, rin] = [
    Number(places.slice(0, 2).padEnd(2, "0")),
    places
      .slice(2)
      .replace(/0+$/, "")
      .replace(/^(.)(.+)/, "$1.$2"),
  ];
  const yen = Number(whole) ? `${grouped(whole)}円` : "";
  const text = yen + (sen || (yen && rin) ? `${yen ? String(sen).padStart(2, "0") : sen}銭` : "") + (rin ? `${rin}厘` : "");
  return (decimal.startsWith("-") && text ? "－" : "") + (text || "0銭");
}

/** 1247 is 1,247円00銭, and 0.5 is 0円50銭. */
function inYenAndSen(decimal: string): string {
  const [whole = "", places = ""] = decimal.split(".");
  const rin = places
    .slice(2)
    .replace(/0+$/, "")
    .replace(/^(.)(.+)/, "$1.$2");
  return `${grouped(Number(decimal) ? whole : "0")}円${places.slice(0, 2).padEnd(2, "0")}銭${rin && `${rin}厘`}`;
}

function plain(term: Input, value: string): string {
  const { show = "" } = term;
  const type = typeOf(term);
  if (type === "text") return value;
  if (type !== "number") return showDate(value, show.startsWith("和暦") ? "和暦" : "西暦") + show.replace(/^[和西]暦/, "");
  if (show === "") return value;
  if (show === "円銭") return inYenAndSen(value);
  return show === "銭厘" ? inSen(value) : grouped(value) + (show === "桁区切り" ? "" : show);
}

export function showValue(term: Input, value: string): string {
  const text = plain(term, value);
  return term.full_width && typeOf(term) !== "text" ? text.replace(/[\d,.-]+/g, fullWidth) : text;
}

/** A value on its own in a notice or a report, where the unit cannot be left to the sentence around it. */
export function showWithUnit(term: Input, value: string): string {
  const bare = typeOf(term) === "number" && (term.show === undefined || term.show === "桁区切り");
  return bare ? grouped(value) + (term.unit ?? "") : plain(term, value);
}
