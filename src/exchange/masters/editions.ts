// Turns several near-identical documents into one terms.md and its params.yaml. The result is read back, and is accepted only if
// each edition compares equal to its document.
//
// Where the documents differ only in width or spacing, the first one's spelling is taken. Markdown's comments are not kept.

import { compareDocuments } from "../../compare/compare.ts";
import { isChanged } from "../../compare/comparison.ts";
import { type Block, type Document, item, lineage, placeOf } from "../../document/document.ts";
import type { Finding } from "../../document/finding.ts";
import { InputError, type Problem, refuse, say } from "../../document/message.ts";
import { withText } from "../../document/row.ts";
import { bindEdition, documentOf } from "../../source/edition.ts";
import { isName } from "../../source/names.ts";
import { readParams } from "../../source/params.ts";
import { bindingOf, importDocument, LAYOUTS, type Layout } from "../../source/print-terms.ts";
import { readTerms } from "../../source/terms.ts";
import { parseYaml } from "../../source/yaml.ts";
import { NO_TARIFF } from "../../tariff/tariff.ts";
import { type CombinedClause, combine, withoutFigures } from "./combine.ts";
import { type Bound, bindValues } from "./parameters.ts";
import { printParams } from "./print-params.ts";
import { withSharedPrices } from "./shared-prices.ts";

export interface Imported extends Pick<Bound, "parameters" | "inputs"> {
  readonly terms: string;
  readonly params: string;
  readonly editions: readonly string[];
  /** The clauses of all editions, which `at` of a parameter counts. */
  readonly blocks: readonly Block[];
  /** How many clauses and rows are limited to some editions. */
  readonly limited: number;
  /** The places of the limited clauses that appear more than once only because their numbers differ. */
  readonly renumbered: readonly string[];
}

/** Runs of this many characters are seldom shared by chance, even between two contracts. */
const SHINGLE = 4;
/** Editions share most of their wording. A document that shares less than this is refused. */
const LEAST_SHARED = 0.5;
/** Each try stops sharing one more level of the clauses that did not read back correctly. Few texts are deeper than this. */
const MOST_TRIES = 6;
/** This many characters of a clause are enough for a reader to find it. */
const QUOTED_LENGTH = 20;
/** The east of forms/east.docx */
const STEM = /([^\\/]*?)(?:\.[^.\\/]*)?$/;

export const stemOf = (file: string): string => (STEM.exec(file)?.[1] ?? "").normalize("NFC");

/** Names each edition after its file. Names must differ in more than case, or they would be one file on Windows and macOS. */
function editionsNamedBy(files: readonly string[]): string[] {
  const stems = files.map(stemOf);
  const remedy = say(
    "Rename the file to its edition, in letters, digits, - and _, such as east.docx.",
    "ファイル名を、文字・数字・-・_ からなるエディション名（例：east.docx）に変えてください。",
  );
  const problems = stems.flatMap((stem, at): Problem[] => {
    const first = stems.findIndex((other) => other.toLowerCase() === stem.toLowerCase());
    const cause = !isName(stem)
      ? say(`"${stem}" cannot be the name of an edition.`, `「${stem}」はエディションの名前に使えません。`)
      : first < at && say(`It names the same edition as ${files[first]}.`, `${files[first]} と同じエディション名になります。`);
    return cause ? [{ cause, remedy, file: files[at] }] : [];
  });
  if (problems.length) throw new InputError(problems);
  return stems;
}

function shinglesOf({ blocks }: Document): Set<string> {
  const text = blocks.map((block) => withoutFigures(block.text)).join("");
  return new Set(Array.from({ length: Math.max(1, text.length - SHINGLE + 1) }, (_, at) => text.slice(at, at + SHINGLE)));
}

/** How much of its wording each document shares with each, from 0 to 1. */
function sharesOf(documents: readonly Document[]): number[][] {
  const shingles = documents.map(shinglesOf);
  return shingles.map((a) => shingles.map((b) => (2 * [...a].filter((run) => b.has(run)).length) / (a.size + b.size)));
}

/** The indexes of the documents, in groups that are alike enough to be the editions of one text. */
export function groupsOfAlike(documents: readonly Document[]): number[][] {
  const groups: number[][] = [];
  for (const [at, shares] of sharesOf(documents).entries()) {
    const group = groups.find((members) => members.every((other) => item(shares, other) >= LEAST_SHARED));
    if (group) group.push(at);
    else groups.push([at]);
  }
  return groups;
}

/** Compares each document with the most typical one, so that the error names the odd document even if it is given first. */
function refuseUnlike(documents: readonly Document[]): void {
  const shares = sharesOf(documents);
  const totals = shares.map((row) => row.reduce((sum, share) => sum + share, 0));
  const typical = totals.indexOf(Math.max(...totals));
  const { name } = item(documents, typical);
  const problems = item(shares, typical).flatMap((share, at): Problem[] => {
    const percent = Math.floor(share * 100);
    const cause = say(
      `It is too unlike ${name} to be an edition of the same text: they share ${percent}% of their wording.`,
      `${name} と共通する文言が ${percent}% しかなく、同じ文書のエディションとしては取り込めません。`,
    );
    const remedy = say(
      "Leave it out, and import it as a document of its own.",
      "このファイルを外し、別の文書として取り込んでください。",
    );
    return share < LEAST_SHARED ? [{ cause, remedy, file: item(documents, at).name }] : [];
  });
  if (problems.length) throw new InputError(problems);
}

function printSources(combined: readonly CombinedClause[], editions: readonly string[], layout: Layout): Imported {
  const bound = bindValues(combined);
  const texts = bound.parts.map((parts) =>
    parts.map((part) => (typeof part === "string" ? part : bindingOf(part.binding))).join(""),
  );
  const blocks = combined.map(({ block, editions: having }, at) => {
    const isLimited = having.length < (combined[block.parent]?.editions ?? editions).length;
    return { ...withText(block, item(texts, at)), editions: isLimited ? having.map((k) => item(editions, k)) : undefined };
  });
  const limited = blocks.filter((block) => block.editions);
  const isRenumbered = (block: Block): boolean =>
    limited.some(
      ({ text, parent, label }) => text && text === block.text && parent === block.parent && label?.text !== block.label?.text,
    );
  return {
    terms: importDocument({ blocks }, layout),
    params: printParams(editions, bound),
    editions,
    parameters: bound.parameters,
    inputs: bound.inputs,
    blocks: combined.map(({ block }) => block),
    limited: limited.length,
    renumbered: limited.filter(isRenumbered).map((block) => placeOf(blocks, blocks.indexOf(block))),
  };
}

/** For each document, the blocks that its edition does not reproduce. An extra block is blamed on the block before it. */
async function mismatchedBlocks(imported: Imported, documents: readonly Document[]): Promise<number[][]> {
  const terms = await readTerms(imported.terms, "terms.md");
  const params = readParams(parseYaml(imported.params, "params.yaml"));
  const findings: Finding[] = [...terms.findings, ...params.findings];
  const wrong = imported.editions.map((name, k) => {
    const edition = bindEdition(terms, params, name, params.tariffs.get(name) ?? NO_TARIFF, undefined, findings);
    const original = item(documents, k);
    const { old, entries } = compareDocuments(original, documentOf(terms.file, terms.clauses, name, edition));
    let last = 0;
    return entries.flatMap((entry) => {
      // If the comparison has joined lines, its indexes are no longer the document's, so the block is found by its text.
      if (entry.old)
        last =
          old === original
            ? entry.old.index
            : Math.max(
                0,
                original.blocks.findIndex(({ text }) => text && entry.old?.block.text.startsWith(text)),
              );
      return isChanged(entry) ? last : [];
    });
  });
  if (findings.length) throw new InputError(findings);
  return wrong;
}

/** Each document's name must be its file's name, whose stem becomes the name of the edition. */
export async function importEditions(documents: readonly Document[], bindPrices: boolean = false): Promise<Imported> {
  const editions = editionsNamedBy(documents.map(({ name }) => name));
  refuseUnlike(documents);
  const unshared = new Set<Block>();
  for (let tries = 1; ; tries++) {
    const shared = combine(documents, unshared);
    // A clause that did not read back may have been misread for a binding, so the last tries leave its prices typed.
    const isMisread = (at: number): boolean =>
      tries > MOST_TRIES / 2 && [...unshared].some(({ text }) => text === shared[at]?.block.text);
    const combined = withSharedPrices(shared, bindPrices, isMisread);
    let wrong: number[][] = [];
    for (const layout of LAYOUTS) {
      const imported = printSources(combined, editions, layout);
      const found = await mismatchedBlocks(imported, documents);
      if (!found.flat().length) return imported;
      if (!wrong.length || found.flat().length < wrong.flat().length) wrong = found;
    }
    const first = wrong.findIndex((places) => places.length);
    const next = documents.flatMap(({ blocks }, k) =>
      item(wrong, k).flatMap(
        (at) =>
          lineage(blocks, at)
            .map((above) => item(blocks, above))
            .findLast((block) => !unshared.has(block)) ?? [],
      ),
    );
    if (!next.length || tries === MOST_TRIES) refuseMismatch(item(documents, first), item(item(wrong, first), 0));
    for (const block of next) unshared.add(block);
  }
}

function refuseMismatch({ name, blocks }: Document, at: number): never {
  const place = `${placeOf(blocks, at)} ${item(blocks, at).text.slice(0, QUOTED_LENGTH)}`.trim();
  return refuse(
    say(
      `In one text with the others, "${place}" would not read as it does here. Nothing was written.`,
      `ほかのファイルと 1 つの本文にまとめると、「${place}」が元のとおりになりません。何も書き込んでいません。`,
    ),
    say(
      "Number and lay out that clause as the other files do, or import this file as a document of its own.",
      "その条項の番号や体裁をほかのファイルとそろえるか、このファイルを別の文書として取り込んでください。",
    ),
    name,
  );
}
