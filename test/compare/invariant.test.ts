import fc from "fast-check";
import { expect, test } from "vitest";
import { isChanged } from "../../src/compare/comparison.ts";
import { comparisonToJson } from "../../src/compare/json.ts";
import { fold } from "../../src/japanese/fold.ts";
import { styleOf } from "../../src/layout/table/style.ts";
import { layOutTable } from "../../src/layout/table/table.ts";
import { compared } from "../support.ts";

const word = fc.constantFrom(
  ..."会員 は 、 事務局 に 届け出る 。 15日 30日 第2条 の 書面 又は 電子メール （ ） 𠮷 ｶﾞ 500円 削除 とする 次の".split(" "),
);
const label = fc.constantFrom(
  "",
  "",
  "第1章 ",
  "第1条　",
  "第2条　",
  "第3条　",
  "1 ",
  "2 ",
  "(1) ",
  "(2) ",
  "イ ",
  "ロ ",
  "・",
  "附則 ",
  "区分\t",
  "（目的）\n第4条　",
);
const line = fc.tuple(label, fc.array(word, { minLength: 1, maxLength: 14 })).map(([start, words]) => start + words.join(""));
const document = fc.array(line, { minLength: 1, maxLength: 18 });
const step = fc.tuple(fc.constantFrom("insert", "delete", "move", "edit"), fc.nat(), fc.nat(), line);

function amend(original, steps) {
  const texts = [...original];
  for (const [action, from, to, fresh] of steps) {
    const at = from % texts.length;
    if (action === "insert") texts.splice(at, 0, fresh);
    else if (action === "edit") texts[at] = [...texts[at]].toSpliced(to % texts[at].length, 2, ...[...fresh].slice(-3)).join("");
    else if (texts.length > 1) {
      const [taken] = texts.splice(at, 1);
      if (action === "move") texts.splice(to % texts.length, 0, taken);
    }
  }
  return texts;
}

const letters = (text) => fold(text).replace(/[^\p{L}\p{N}]/gu, "");
const textOf = (side, keep = () => true) =>
  letters(
    side?.runs
      .filter(keep)
      .map((run) => run.text)
      .join("") ?? "",
  );
const sorted = (text) => [...text].sort().join("");
const amended = (check) =>
  fc.assert(
    fc.asyncProperty(document, fc.array(step, { maxLength: 6 }), fc.boolean(), (old, steps, strict) =>
      check(old.join("\n"), amend(old, steps).join("\n"), strict),
    ),
    { seed: 20, numRuns: Number(process.env.RUNS ?? 500) },
  );

test("every block is in one entry, and what is not marked is the same on both sides", () =>
  amended(async (old, now, strict) => {
    const { entries } = comparisonToJson(await compared(old, now, { strict }), true, "en");
    for (const [which, source] of [
      ["old", old],
      ["new", now],
    ]) {
      const sides = entries.flatMap((entry) => entry[which] ?? []).sort((a, b) => a.index - b.index);
      expect(sides.map((side) => side.index)).toEqual([...sides.keys()]);
      expect(sorted(sides.map((side) => textOf(side)).join(""))).toBe(sorted(letters(source)));
    }
    for (const entry of entries) {
      expect(textOf(entry.old, (run) => !run.changed)).toBe(textOf(entry.new, (run) => !run.changed));
      if (!isChanged(entry)) expect([entry.old, entry.new].flatMap((side) => side.runs).filter((run) => run.changed)).toEqual([]);
    }
    if (!entries.some(isChanged)) expect(letters(old)).toBe(letters(now));
  }));

test("every change has a row in the table, in every style", () =>
  amended(async (old, now) => {
    const comparison = await compared(old, now);
    const wanted = comparison.entries.flatMap((entry, at) => (isChanged(entry) ? [at] : []));
    for (const style of ["standard", "utility"]) {
      const { rows } = layOutTable(comparison, { style: styleOf(style) });
      // What is displaced has a row where it left too.
      const twice = wanted.filter((at) => comparison.entries[at].displaced);
      const byPosition = (a, b) => a - b;
      expect(rows.flatMap((row) => row.entries).sort(byPosition)).toEqual([...wanted, ...twice].sort(byPosition));
    }
  }));

test("a document compared with itself has no change", () =>
  fc.assert(
    fc.asyncProperty(document, async (texts) => {
      expect((await compared(texts.join("\n"), texts.join("\n"), { strict: true })).entries.filter(isChanged)).toEqual([]);
    }),
    { seed: 21, numRuns: Number(process.env.RUNS ?? 500) },
  ));
