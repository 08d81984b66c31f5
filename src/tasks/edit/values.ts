// The values that a text shows or could show: what each is called, and how it reads in each edition.

import { unlessRefused } from "../../document/message.ts";
import { EFFECTIVE, parseBinding, type Shown, showBinding } from "../../source/bindings.ts";
import { bindingsIn, borrowedBy, type Lenders, NO_LENDERS } from "../../source/borrowed.ts";
import { bindEdition } from "../../source/edition.ts";
import { keysIntersect, showKey } from "../../tariff/keys.ts";
import { own, type Tariff, termOf } from "../../tariff/tariff.ts";
import { lendersOf } from "../../workspace/lenders.ts";
import type { StoredRelease, Workspace } from "../../workspace/workspace.ts";

export interface Value {
  /** The words between its braces. */
  readonly binding: string;
  readonly kind: "value" | "formula" | "table" | "date";
  readonly label: string;
  /** Its words, or the rows of its table, in each edition that has it. */
  readonly shown: Readonly<Record<string, string | readonly (readonly string[])[]>>;
}

export interface Values {
  readonly editions: readonly string[];
  readonly values: readonly Value[];
}

type Showing = ReadonlyMap<string, { readonly tariff: Tariff; readonly shown: Readonly<Record<string, Shown>> }>;

function describe(binding: string, editions: Showing, lenders: Lenders): Value {
  const tariffs = Array.from(editions.values(), ({ tariff }) => tariff);
  const borrowed = unlessRefused(() => borrowedBy(binding, lenders.keys(), tariffs[0]));
  const lent = Array.from(lenders.get(borrowed?.document ?? "")?.values() ?? [], ({ tariff }) => tariff);
  const { kind = "value", name = binding, options = {} } = unlessRefused(() => parseBinding(borrowed?.binding ?? binding)) ?? {};
  const named = (term: string) => (borrowed ? lent : tariffs).map((tariff) => termOf(tariff, term)).find(Boolean);
  const rows = (borrowed ? lent : tariffs).flatMap(({ parameters }) => own(parameters, name)?.values ?? []);
  /** A binding picks a band by any figure within it, and is named by the band. */
  const rowKey = (input: string, key: string): string =>
    rows.flatMap((row) => own(row.key, input) ?? []).find((one) => unlessRefused(() => keysIntersect(named(input), one, key))) ??
    key;
  const keys = Object.entries(options).flatMap(([input, key]) =>
    input === "show" ? [] : showKey(named(input), rowKey(input, key)),
  );
  const details = [borrowed?.document, borrowed?.edition, ...keys].filter(Boolean).join("・");
  const shown = [...editions].flatMap(([edition, { shown: all }]) => {
    const one = own(all, binding);
    return one === undefined ? [] : [[edition, typeof one === "string" ? one : "rows" in one ? one.rows : one.text] as const];
  });
  const label = name === EFFECTIVE ? "実施日" : (named(name)?.label ?? name) + (details && `（${details}）`);
  return { binding, kind: name === EFFECTIVE ? "date" : kind, label, shown: Object.fromEntries(shown) };
}

function described(editions: Showing, bindings: readonly string[], lenders: Lenders): Values {
  return { editions: [...editions.keys()], values: [...new Set(bindings)].map((one) => describe(one, editions, lenders)) };
}

export const releasedValues = ({ editions, clauses }: StoredRelease): Values =>
  described(new Map(Object.entries(editions)) as Showing, bindingsIn(clauses), NO_LENDERS);

/** Every binding that could be written for a tariff. A row is among them if each of its keys is one value. */
function bindingsFor({ parameters, formulas }: Tariff): string[] {
  const ofParameters = Object.entries(parameters).flatMap(([name, { values }]) => {
    const rows = values?.map(({ key }) =>
      [name, ...Object.entries(key).map(([input, [first]]) => `${input}=${first}`)].join(" "),
    );
    return rows ? [...rows, `table ${name}`] : name;
  });
  const ofFormulas = Object.entries(formulas).flatMap(([name, { cases }]) =>
    cases.map((one) => `formula ${name}${one.name && `.${one.name}`}`),
  );
  return [EFFECTIVE, ...ofParameters, ...ofFormulas];
}

/** Those that the working text or a draft shows, and then all that could be put into it. */
export async function valuesOf(workspace: Workspace, document: string, draft: string | undefined, day?: string): Promise<Values> {
  const [terms, params] = [await workspace.terms(document, draft), workspace.params(document, draft)];
  const lenders = await lendersOf(workspace, terms.clauses, draft === undefined ? undefined : day, (other) =>
    workspace.editions(other, draft).length ? workspace.params(other, draft).tariffs : undefined,
  );
  const used = [...new Set(bindingsIn(terms.clauses))];
  // One clause for all editions, so that a value is known also where a limit is about to be lifted.
  const all = {
    ...terms,
    clauses: [{ kind: "paragraph", parent: -1, line: 0, parts: used.map((binding) => ({ binding })) }],
  } as const;
  const editions = new Map(
    Array.from(params.tariffs, ([edition, tariff]) => {
      const offered = bindingsFor(tariff).flatMap((binding) => {
        const shown = unlessRefused(() => showBinding(tariff, parseBinding(binding), day));
        return shown === undefined ? [] : [[binding, shown] as const];
      });
      const { shown } = bindEdition(all, params, edition, tariff, day, [], lenders);
      return [edition, { tariff, shown: { ...shown, ...Object.fromEntries(offered) } }];
    }),
  );
  return described(editions, [...used, ...[...editions.values()].flatMap(({ shown }) => Object.keys(shown))], lenders);
}
