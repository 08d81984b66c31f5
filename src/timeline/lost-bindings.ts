// Finds bindings that a text has lost. If the text no longer shows the values in which its editions differ, every edition prints
// one edition's words and prices, while `calc` gives others. A value that was only ever used in calculations is not lost, so
// evidence is needed: either the last release showed the value, or one edition's value is typed in a clause that another edition
// has too.

import type { Finding } from "../document/finding.ts";
import { say } from "../document/message.ts";
import { THOUSANDS } from "../japanese/amounts.ts";
import { fold } from "../japanese/fold.ts";
import { DIGIT } from "../japanese/numerals.ts";
import { type Clause, presentIn } from "../source/terms.ts";
import { showValue } from "../tariff/show.ts";
import { dependenciesOf, own, type Tariff } from "../tariff/tariff.ts";
import { valueOrThrow, type Workspace } from "../workspace/workspace.ts";

/** A shorter value, such as 5 or 東, is in most texts by chance. */
const SHORTEST_DISTINCTIVE = 3;
/** A character that would make a figure part of a longer one. */
const IN_FIGURE = new RegExp(DIGIT);
/** The comma of 1,200 */
const GROUPING = new RegExp(`(?<=${DIGIT})(?=${THOUSANDS}).`, "g");

/** The names that the clauses bind, and all that those depend on. */
function shownBy(clauses: readonly Clause[], tariffs: readonly Tariff[]): Set<string> {
  const bound = clauses.flatMap(({ parts }) =>
    parts.flatMap((part) => (typeof part === "string" ? [] : part.binding.split(/[ .]/))),
  );
  return new Set(tariffs.flatMap((tariff) => [...dependenciesOf(tariff, bound)]));
}

function valueKey(tariff: Tariff, name: string): string | undefined {
  const parameter = own(tariff.parameters, name);
  return parameter && JSON.stringify([parameter.value, parameter.values, parameter.otherwise]);
}

/** Whether the clause has this value typed in it, other than as part of a longer figure. */
function hasTyped({ parts }: Clause, printed: string): boolean {
  const around = (part: string): string[] => fold(part).replace(GROUPING, "").split(fold(printed).replace(GROUPING, ""));
  return parts.some(
    (part) =>
      typeof part === "string" &&
      around(part).some(
        (after, at, all) => at > 0 && !IN_FIGURE.test(all[at - 1]?.at(-1) ?? "") && !IN_FIGURE.test(after.charAt(0)),
      ),
  );
}

/** The first clause that types one edition's value, and that an edition with another value has too. */
function typedIn(clauses: readonly Clause[], tariffs: ReadonlyMap<string, Tariff>, name: string): Clause | undefined {
  const editions = [...tariffs].flatMap(([edition, tariff]) => {
    const parameter = own(tariff.parameters, name);
    return parameter?.value === undefined
      ? []
      : { printed: showValue(parameter, parameter.value), present: presentIn(clauses, edition) };
  });
  return clauses.find((clause, at) => {
    const values = new Set(editions.filter(({ present }) => present[at]).map(({ printed }) => printed));
    return values.size > 1 && [...values].some((printed) => printed.length >= SHORTEST_DISTINCTIVE && hasTyped(clause, printed));
  });
}

export async function lostBindings(workspace: Workspace, document: string, draft?: string): Promise<Finding[]> {
  const { tariffs, declared } = workspace.params(document, draft);
  const all = [...tariffs.values()];
  const differing = declared.filter((name) => new Set(all.flatMap((tariff) => valueKey(tariff, name) ?? [])).size > 1);
  if (!differing.length) return [];
  const { clauses, file } = await workspace.terms(document, draft);
  const shown = shownBy(clauses, all);
  const released = shownBy((await workspace.releases(document)).value.at(-1)?.clauses ?? [], all);
  const showsNone = !differing.some((name) => shown.has(name));
  const isBare = !declared.some((name) => shown.has(name));
  const lost = differing
    .filter((name) => !shown.has(name))
    .map((name) => ({ name, typed: typedIn(clauses, tariffs, name) }))
    .filter(({ name, typed }) => (typed ? showsNone || released.has(name) : isBare && released.has(name)));
  if (!lost.length) return [];
  const names = lost.map(({ name }) => name);
  return [
    {
      code: "lost-bindings",
      severity: "error",
      path: [],
      file,
      line: lost.find(({ typed }) => typed)?.typed?.line ?? 1,
      cause: say(
        `The text has lost its bindings of ${names.join(", ")}: the editions' values differ, but all would read alike.`,
        `本文から ${names.join("、")} の差し込みが失われています。エディションごとに値が異なるのに、すべて同じ文面になります。`,
      ),
      remedy: say(
        `Restore terms.md, and bring edits from Word in with "yakkan merge FILE --into ${document}". Or write {{${names[0]}}} again, or remove from params.yaml what no longer applies.`,
        `terms.md を元に戻し、Word での修正は「yakkan merge ファイル --into ${document}」で反映してください。または、{{${names[0]}}} を書き直すか、不要になった値を params.yaml から削除します。`,
      ),
    },
  ];
}

/** Every command that releases the working text or a draft calls this first. */
export async function refuseLostBindings(workspace: Workspace, document: string, draft?: string): Promise<void> {
  valueOrThrow({ value: undefined, findings: await lostBindings(workspace, document, draft) });
}
