// List the conflicts that a merge has marked among a draft's values and formulas, and settle one.

import { refuse, say } from "../../document/message.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import { type MarkedSide, sidesOfMark } from "../../merge/conflict.ts";
import { type Fields, isFields } from "../../merge/tariff.ts";
import { fieldsAt } from "../../source/rewrite/params-data.ts";
import { mapFields, termsIn } from "../../source/rewrite/params-spelling.ts";
import { sameData } from "../../source/rewrite/yaml-edit.ts";
import { showKey } from "../../tariff/keys.ts";
import { sourcesOf, writeSources } from "../../timeline/texts.ts";
import { paramsFile, type Workspace } from "../../workspace/workspace.ts";
import type { Result } from "../result.ts";
import { editedYaml } from "../revision-file.ts";
import { type RevisedPlace, revisedTariffs } from "./tariffs.ts";

export interface PriceConflict {
  /** Where the mark stands in the file's data. */
  readonly path: readonly string[];
  /** 会費（東日本・個人） */
  readonly label: string;
  readonly unit?: string;
  /** A side without text has removed the value. */
  readonly sides: readonly MarkedSide[];
}

/** A mark in one of these fields stands for the whole row, case or term that has it. */
const WHOLE = ["value", "is", "deduct", "label"];

function conflictsIn(data: unknown): PriceConflict[] {
  const terms = termsIn(data);
  const conflictAt = (path: readonly string[], holder: Fields, sides: readonly MarkedSide[]): PriceConflict => {
    const [section, first = "", second = ""] = path;
    const name = section === "editions" ? second : first;
    const keys = Object.entries(second === "values" ? { edition: [], ...holder } : {}).flatMap(([input, key]) =>
      input === "value" ? [] : [key].flat().map((one) => showKey(terms.get(input), String(one))),
    );
    const { label = name, unit } = terms.get(name) ?? {};
    return {
      path,
      label: withQualifier(sidesOfMark(label) ? name : label, section === "editions" ? first : keys.join("・")),
      unit,
      sides,
    };
  };
  const within = (node: unknown, path: readonly string[]): PriceConflict[] =>
    Object.entries(typeof node === "object" ? (node ?? {}) : {}).flatMap(([step, value]) => {
      const sides = typeof value === "string" ? sidesOfMark(value) : undefined;
      return sides ? conflictAt([...path, step], node as Fields, sides) : within(value, [...path, step]);
    });
  return within(data, []);
}

export async function priceConflicts(workspace: Workspace, place: RevisedPlace): Promise<PriceConflict[]> {
  const { draft, isReleased } = await revisedTariffs(workspace, place);
  return isReleased ? [] : conflictsIn(workspace.params(place.document, draft).yaml?.data);
}

/** `node` with `value` at `path`. If the value is undefined, what stood there is removed. */
function withAt(node: unknown, [step, ...rest]: readonly string[], value: unknown): unknown {
  if (step === undefined) return value;
  const replaced = (child: unknown, key: string | number): unknown => (String(key) === step ? withAt(child, rest, value) : child);
  if (Array.isArray(node)) return node.map(replaced).filter((child) => child !== undefined);
  return isFields(node) ? mapFields(node, replaced) : node;
}

/** `side` is the index of the side that is to stand. */
export async function settlePrice(
  workspace: Workspace,
  place: RevisedPlace,
  conflict: PriceConflict,
  side: number,
): Promise<Result> {
  const { document } = place;
  const { draft } = await revisedTariffs(workspace, place);
  const sources = sourcesOf(workspace, document, draft);
  const { path, sides } = conflict;
  const params = editedYaml(sources.params ?? "", paramsFile(document, draft), (data) => {
    const text = conflictsIn(data).some((one) => sameData([one.path, one.sides], [path, sides])) ? sides[side]?.text : undefined;
    if (text === undefined) refuse(say("That conflict is no longer there.", "この競合は、すでに解消されています。"));
    if (text || path[0] === "editions") return withAt(data, path, text || null) as Fields;
    const removed = WHOLE.includes(path.at(-1) ?? "") ? path.slice(0, -1) : path;
    const editions = Object.keys(removed.length === 2 ? fieldsAt(data, "editions") : {});
    const paths = [removed, ...editions.map((edition) => ["editions", edition, removed[1] ?? ""])];
    return paths.reduce<unknown>((rest, one) => withAt(rest, one, undefined), data) as Fields;
  });
  return { changes: writeSources(workspace, document, { ...sources, params }, draft) };
}
