// Where some wrong words stand in a wording: typed in a clause, or as the value of a parameter that a clause shows.

import { findClause } from "../citation/address.ts";
import { lineage, placeOf } from "../document/document.ts";
import { refuse } from "../document/message.ts";
import { parseBinding } from "../source/bindings.ts";
import { presentIn, unfilled } from "../source/terms.ts";
import { showValue } from "../tariff/show.ts";
import { dependenciesOf, describeMisfit, type Parameter, readValue, type Tariff, typeOf } from "../tariff/tariff.ts";
import type { Wording } from "./editions.ts";

export interface Slip {
  /** The index of its clause. */
  readonly at: number;
  readonly place: string;
  /** The wording with this one slip put right. */
  mend(right: string): Wording;
}

function typedSlips(wording: Wording, wrong: string): Omit<Slip, "place">[] {
  return wording.clauses.flatMap((clause, at) =>
    clause.parts.flatMap((part, p) => {
      if (typeof part !== "string") return [];
      const pieces = part.split(wrong);
      return pieces.slice(1).map((_, n) => ({
        at,
        mend(right: string): Wording {
          const text = pieces.slice(0, n + 1).join(wrong) + right + pieces.slice(n + 1).join(wrong);
          const parts = clause.parts.with(p, text).filter((one) => one !== "");
          return { ...wording, clauses: wording.clauses.with(at, { ...clause, parts }) };
        },
      }));
    }),
  );
}

/** A parameter's values: its one value, or each row's, and then that for the rest. */
const valuesOf = ({ value, values = [], otherwise }: Parameter): (string | undefined)[] => [
  value,
  otherwise,
  ...values.map((row) => row.value),
];

function withValue(parameter: Parameter, slot: number, value: string): Parameter {
  if (slot < 2) return { ...parameter, [slot ? "otherwise" : "value"]: value };
  return { ...parameter, values: parameter.values?.map((row, r) => (r === slot - 2 ? { ...row, value } : row)) };
}

/** A figure is named whole, as it is shown or kept, so that 500円 is not found in 1,500円. */
function holds(parameter: Parameter, value: string, wrong: string): boolean {
  return typeOf(parameter) === "text" ? value.includes(wrong) : wrong === value || wrong === showValue(parameter, value);
}

function mendedValue(parameter: Parameter, value: string, wrong: string, right: string): string {
  const written = typeOf(parameter) === "text" ? value.replace(wrong, () => right) : right;
  const { cause, remedy } = describeMisfit(parameter, written);
  const bare = parameter.show && written.endsWith(parameter.show) ? written.slice(0, -parameter.show.length) : written;
  return readValue(parameter, written) ?? readValue(parameter, bare) ?? refuse(cause, remedy);
}

/** Editions that have the same wrong value share the slip, and so do all the clauses that show it. */
function valueSlips(wording: Wording, wrong: string, isWanted: (at: number) => boolean): Omit<Slip, "place">[] {
  const found = new Map<string, { at: number; name: string; slot: number; editions: string[] }>();
  for (const [edition, tariff] of wording.tariffs) {
    const present = presentIn(wording.clauses, edition);
    wording.clauses.forEach(({ parts }, at) => {
      const bound =
        present[at] && isWanted(at)
          ? parts.flatMap((part) => (typeof part === "string" ? [] : parseBinding(part.binding).name))
          : [];
      for (const name of dependenciesOf(tariff, bound)) {
        const parameter = tariff.parameters[name];
        for (const [slot, value] of parameter ? valuesOf(parameter).entries() : []) {
          if (!parameter || value === undefined || !holds(parameter, value, wrong)) continue;
          const slip = found.get(`${name} ${slot}`) ?? { at, name, slot, editions: [] };
          found.set(`${name} ${slot}`, { ...slip, editions: [...slip.editions, edition] });
        }
      }
    });
  }
  return Array.from(found.values(), ({ at, name, slot, editions }) => ({
    at,
    mend(right: string): Wording {
      const tariffs = Array.from(wording.tariffs, ([edition, tariff]): [string, Tariff] => {
        const parameter = tariff.parameters[name];
        if (!parameter || !editions.includes(edition)) return [edition, tariff];
        const value = mendedValue(parameter, valuesOf(parameter)[slot] ?? "", wrong, right);
        return [edition, { ...tariff, parameters: { ...tariff.parameters, [name]: withValue(parameter, slot, value) } }];
      });
      return { ...wording, tariffs: new Map(tariffs) };
    },
  }));
}

/** With `clause`, only those in it and under it. Undefined if there is no such clause. */
export function slipsIn(wording: Wording, wrong: string, clause?: string): Slip[] | undefined {
  const blocks = unfilled(wording.clauses);
  const top = clause === undefined ? undefined : findClause(blocks, clause);
  if (clause !== undefined && top === undefined) return undefined;
  const isWanted = (at: number): boolean => top === undefined || lineage(blocks, at).includes(top);
  return [...typedSlips(wording, wrong).filter(({ at }) => isWanted(at)), ...valueSlips(wording, wrong, isWanted)].map(
    (slip) => ({
      ...slip,
      place: placeOf(blocks, slip.at) || (blocks[lineage(blocks, slip.at)[0] ?? 0]?.text ?? ""),
    }),
  );
}
