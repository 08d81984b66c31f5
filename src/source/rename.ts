// The replacements that rename a term in terms.md and params.yaml. Every other character stays as it was typed.

import { unlessRefused } from "../document/message.ts";
import { type Replacement, replaced } from "../japanese/range.ts";
import { spellingKey } from "../tariff/labels.ts";
import { renamedExpression, renamedLabel, type TermRename } from "../tariff/renamed.ts";
import { expressionOf, isExpression } from "../tariff/written.ts";
import { type Scope, tokensOf } from "../tariff/written-tokens.ts";
import { borrowedBy } from "./borrowed.ts";
import { fieldsAt } from "./rewrite/params-data.ts";
import { EXPRESSION_FIELDS, termsIn } from "./rewrite/params-spelling.ts";
import { replacementsInYaml } from "./rewrite/yaml-scalars.ts";
import { BINDING } from "./spelt-bindings.ts";
import { bindingName } from "./terms.ts";
import { parseYaml } from "./yaml.ts";

export interface Rename extends TermRename {
  readonly document: string;
}

/** "table rates size=小型", as its kind with the spaces around it, what it names, and its options. */
const BINDING_PARTS = /^(\s*(?:(formula|table)\s+)?)(\S+)(.*)$/s;
/** The size of size=小型 */
const KEY = /(?<=\s)[^\s=＝]+(?=[=＝])/g;
/** A binding that no backslash makes text. */
const LIVE_BINDING = new RegExp(`(?<!\\\\)${BINDING.source}`, "g");

/** Whether a name or label that stood for the term would no longer do so. */
export const isOutdatedBy = (written: string, { from, label }: TermRename): boolean =>
  [from, label?.from].some((old) => old !== undefined && spellingKey(old) === spellingKey(written));

/** `typed` is what stands between the braces. `isOwn` says whether it is in a text of the renamed term's document. */
export function renamedBinding(typed: string, rename: Rename, isOwn: boolean): string {
  const [, lead = "", kind, target = "", options = ""] = BINDING_PARTS.exec(typed) ?? [];
  const isOwnCase = isOwn && kind === "formula" && target.startsWith(`${rename.from}.`);
  const borrowed = isOwnCase ? undefined : borrowedBy(bindingName(target), [rename.document]);
  const local = borrowed?.binding ?? target.normalize();
  const [name = "", ...part] = local.split(".");
  if (!borrowed && (!isOwn || (part.length && kind !== "formula"))) return typed;
  if (rename.section === "inputs")
    return lead + target + options.replace(KEY, (key) => (isOutdatedBy(key, rename) ? rename.to : key));
  if (name !== rename.from || (kind === "formula") !== (rename.section === "formulas")) return typed;
  return lead + target.normalize().slice(0, -local.length) + [rename.to, ...part].join(".") + options;
}

export function renameInTerms(source: string, rename: Rename, isOwn: boolean): Replacement[] {
  return Array.from(source.matchAll(LIVE_BINDING)).flatMap(({ 0: binding, index }) => {
    const text = `{{${renamedBinding(binding.slice(2, -2), rename, isOwn)}}}`;
    return text === binding ? [] : { start: index, end: index + binding.length, text };
  });
}

/** A formula keeps its spelling. Where it has the term's name, or a label that changes, it gets the new one. */
function renamedFormula(
  written: string,
  isCondition: boolean,
  rename: TermRename,
  [before, after]: readonly [Scope, Scope],
): string {
  if (isExpression(written, before)) return renamedExpression(written, rename);
  const wanted = renamedExpression(expressionOf(written, before, isCondition), rename);
  const [oldLabel, newLabel = rename.to] = [before.terms.get(rename.from)?.label, after.terms.get(rename.to)?.label];
  const uses = tokensOf(written, before, isCondition).flatMap(({ kind, value, start, end }) => {
    if ((kind !== "term" && kind !== "result") || value !== rename.from) return [];
    if (spellingKey(written.slice(start, end)) === spellingKey(rename.from)) return { start, end, text: rename.to };
    return oldLabel === newLabel ? [] : { start, end, text: newLabel };
  });
  const respelt = replaced(written, uses);
  return unlessRefused(() => expressionOf(respelt, after, isCondition)) === wanted ? respelt : wanted;
}

export function renameInParams(source: string, rename: TermRename): Replacement[] {
  const { section, from, to } = rename;
  const { data } = parseYaml(source, "params.yaml");
  const terms = termsIn(data);
  const term = terms.get(from);
  if (!term) return [];
  const label = renamedLabel(term.label, rename);
  const renamed = new Map([...terms].map(([name, one]) => (name === from ? [to, { ...one, label }] : [name, one])));
  const hasLabel = Object.hasOwn(fieldsAt(fieldsAt(data, section), from), "label");
  return replacementsInYaml(source, {
    key(path) {
      const isDefinition = path.length === 2 && path[0] === section;
      const isEditionValue = path.length === 3 && path[0] === "editions";
      const isRowKey = path.length === 5 && path[0] === "parameters" && path[2] === "values";
      return path.at(-1) === from && (isDefinition || isEditionValue || isRowKey) ? to : undefined;
    },
    value([head, name = "", ...fields], text) {
      if (head === section && name === from && fields.join() === "label") return label;
      const field = fields.at(-1) ?? "";
      if (head !== "formulas" || !EXPRESSION_FIELDS.includes(field)) return undefined;
      return renamedFormula(text, field === "when", rename, [
        { terms, formula: name },
        { terms: renamed, formula: name === from ? to : name },
      ]);
    },
    added: (path) => (path.join() === [section, from].join() && !hasLabel && label !== to ? ["label", label] : undefined),
  });
}
