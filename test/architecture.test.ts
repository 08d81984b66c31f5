import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { restatedIn } from "./patterns.ts";
import { contentOf, filesIn, root } from "./support.ts";

const ORDER = [
  "japanese",
  "document",
  "citation",
  "read",
  "tariff",
  "compare",
  "merge",
  "source",
  "workspace",
  "timeline",
  "exchange",
  "check",
  "layout",
  "write",
  "tasks",
  "cli",
  "web",
];
const sources = Object.entries(filesIn(join(root, "src"))).filter(([path]) => /\/.*\.tsx?$/.test(path));
const layerOf = (path) => ORDER.indexOf(path.split("/")[0]);
const offenders = (offends) => sources.filter(([path, text]) => offends(path, text)).map(([path]) => path);

const importsOf = (path, text) =>
  Array.from(text.matchAll(/(?:from |import\()"(\.[^"]+)"/g), ([, target]) => posix.join(posix.dirname(path), target));

test("every folder is a room of the architecture page", () => {
  const page = contentOf(root, "docs/architecture.md");
  expect(offenders((path) => layerOf(path) < 0 || !page.includes(`\`${path.split("/")[0]}/\``))).toEqual([]);
});

test("imports point only up the pipeline", () => {
  expect(offenders((path, text) => importsOf(path, text).some((target) => layerOf(target) > layerOf(path)))).toEqual([]);
});

test("the rooms that all others stand on have no circle of imports", () => {
  const graph = new Map(sources.map(([path, text]) => [path, importsOf(path, text)]));
  const circles = (path, trail = []) => trail.includes(path) || graph.get(path).some((next) => circles(next, [...trail, path]));
  expect(offenders((path) => layerOf(path) <= ORDER.indexOf("citation") && circles(path))).toEqual([]);
});

test("only the front ends touch the system, one file of each reads the clock, and nothing reads chance", () => {
  expect(offenders((path, text) => !path.startsWith("cli/") && /"node:|\bprocess\./.test(text))).toEqual([]);
  expect(offenders((_, text) => /Date\.now|new Date\(\)/.test(text))).toEqual(["cli/today.ts", "web/clock.ts"]);
  expect(offenders((_, text) => /Math\.random|\bfetch\((?!\{)/.test(text))).toEqual([]);
});

test("the page takes only types from its worker, and runs no task itself", () => {
  const runs = /^import (?!type )[^;]*"[./]*\/(?:worker|tasks|timeline|exchange)\//m;
  expect(offenders((path, text) => /^web\/(?!worker\/)/.test(path) && runs.test(text))).toEqual([]);
});

test("nothing in the source is about electricity", () => {
  expect(
    offenders((_, text) => /電気|電力|燃料|電圧|低圧|kWh|voltage|fuel/i.test(Buffer.from(text, "latin1").toString())),
  ).toEqual([]);
});

test("numerals, dates, amounts, brackets, conjunctions, sentences and citations each have their patterns in one room", () => {
  expect(sources.flatMap(([path, text]) => restatedIn(path, Buffer.from(text, "latin1").toString()))).toEqual([]);
});

test.each([
  ["const DAY = /\\d{4}年\\d+月/;", "dates"],
  ['const PRICE = new RegExp("\\\\d+円");', "amounts"],
  ['const AND = "(?:及び|又は)";', "conjunctions"],
  ["const STEP = /第\\d+[条項号]/;", "citations"],
])("%s is refused outside its room", (source, idea) => {
  expect(restatedIn("layout/page.ts", source)).toEqual([`layout/page.ts:1 ${idea}`]);
  expect(restatedIn("japanese/words.ts", source)).toEqual([]);
});

test("only a row itself, the readers and the writers know that cells are parted by tabs", () => {
  const knows = (path) => /^(?:document\/row|read\/|write\/)/.test(path);
  expect(offenders((path, text) => !knows(path) && /(?:split|join|indexOf)\("\\t"\)/.test(text))).toEqual([]);
});
