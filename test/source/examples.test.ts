import { join } from "node:path";
import { expect, test } from "vitest";
import { readParams } from "../../src/source/params.ts";
import { rewriteParams } from "../../src/source/rewrite-params.ts";
import { rewriteTerms, spellTerms } from "../../src/source/rewrite-terms.ts";
import { clauseBlocks, readTerms } from "../../src/source/terms.ts";
import { parseYaml } from "../../src/source/yaml.ts";
import { parseRelease } from "../../src/workspace/release.ts";
import { contentOf, filesIn, root } from "../support.ts";

const releases = Object.keys(filesIn(join(root, "clauses"))).filter((path) => /^\w+\/versions\/[^/]+\.json$/.test(path));
const tree = (clauses) =>
  clauseBlocks(clauses).map(({ kind, label, text, parent, editions, cells }) => [
    kind,
    label?.text,
    text,
    parent,
    editions,
    cells,
  ]);
const tariffsOf = (source) => readParams(parseYaml(source, "params.yaml")).tariffs;
const plain = (tariffs) =>
  JSON.parse(JSON.stringify(Object.fromEntries(tariffs), (key, value) => (key === "position" ? undefined : value)));

test.each(releases)("%s is reached from terms.md, and terms.md from it", async (path) => {
  const { document, clauses } = await parseRelease(contentOf(root, `clauses/${path}`));
  const terms = await readTerms(contentOf(root, `clauses/${document}/terms.md`), "terms.md");
  const there = await readTerms(await rewriteTerms(terms, clauses), "terms.md");
  expect(tree(there.clauses)).toEqual(tree(clauses));
  expect(there.source).not.toMatch(/@\d/);
  expect(await rewriteTerms(there, terms.clauses)).toBe(terms.source);
  expect(tree((await readTerms(await spellTerms(clauses), "terms.md")).clauses)).toEqual(tree(clauses));
});

test.each(releases)("%s is reached from params.yaml, and params.yaml from it", async (path) => {
  const { document, editions } = await parseRelease(contentOf(root, `clauses/${path}`));
  const source = contentOf(root, `clauses/${document}/params.yaml`);
  const target = new Map(Object.entries(editions).map(([name, { tariff }]) => [name, tariff]));
  const there = rewriteParams(source, target);
  expect(plain(tariffsOf(there))).toEqual(plain(target));
  expect(plain(tariffsOf(rewriteParams(there, tariffsOf(source))))).toEqual(plain(tariffsOf(source)));
  expect(plain(tariffsOf(rewriteParams(undefined, target)))).toEqual(plain(target));
  expect(rewriteParams(source, tariffsOf(source))).toBe(source);
});
