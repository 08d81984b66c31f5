// Amendments are made to a model in which every clause has a name, and printed. The merge sees only the printed texts.

import fc from "fast-check";
import { expect, test } from "vitest";
import { referencesOf } from "../../src/citation/references.ts";
import { mergeClauses } from "../../src/merge/clauses.ts";
import { CONFLICT_MARK } from "../../src/merge/conflict.ts";
import { readDocument } from "../../src/read/read.ts";

const RUNS = { seed: 14, numRuns: 120 };
const ARTICLES = 6;
/** Words that no other clause has, long enough that a new clause does not pass for an old one reworded. */
const word = (name, salt) => String.fromCharCode(...Array.from({ length: 12 }, (_, k) => 0x6c00 + name * 36 + salt * 12 + k));
const paragraph = (name, cites) => ({ name, days: 10, yen: 100, cites });
const article = (name, paragraphs, branch = false) => ({ name, paragraphs, branch });
const BASE = Array.from({ length: ARTICLES }, (_, k) =>
  article(k * 3, [paragraph(k * 3 + 1), paragraph(k * 3 + 2, ((k + 2) % ARTICLES) * 3 + 2)]),
);

function print(model) {
  let [number, branch] = [0, 1];
  const labels = model.map((one) => {
    [number, branch] = one.branch && number ? [number, branch + 1] : [number + 1, 1];
    return `第${number}条${branch > 1 ? `の${branch}` : ""}`;
  });
  const addresses = new Map(model.flatMap((one, at) => one.paragraphs.map(({ name }, k) => [name, `${labels[at]}第${k + 1}項`])));
  const sentence = ({ name, days, yen, cites }, k) =>
    `${k ? `${k + 1} ` : ""}${word(name, 0)}は、${days}日以内に、${addresses.get(cites) ?? "別表"}の${word(name, 1)}として${yen}円を${word(name, 2)}する。`;
  return model.flatMap((one, at) => [`${labels[at]}（${word(one.name, 0)}）`, ...one.paragraphs.map(sentence)]).join("\n");
}

/** Each takes the base's article `at`, and a name that nothing else has. */
const CHANGES = {
  days: (one, name) => [{ ...one, paragraphs: one.paragraphs.map((p) => (p.name === one.name + 2 ? { ...p, days: name } : p)) }],
  yen: (one, name) => [
    { ...one, paragraphs: one.paragraphs.map((p) => (p.name === one.name + 2 ? { ...p, yen: name * 7 } : p)) },
  ],
  article: (one, name) => [one, article(name, [paragraph(name + 1, one.name + 2)])],
  branch: (one, name) => [one, article(name, [paragraph(name + 1, one.name + 1)], true)],
  first: (one, name) => [{ ...one, paragraphs: [paragraph(name), ...one.paragraphs] }],
  last: (one, name) => [{ ...one, paragraphs: [...one.paragraphs, paragraph(name, one.name + 1)] }],
  shorten: (one) => [{ ...one, paragraphs: one.paragraphs.filter((p) => p.name !== one.name + 1) }],
  remove: () => [],
  move: (one) => [one],
};
function amended(model, changes, firstName) {
  return changes.reduce((current, { kind, at }) => {
    const next = current.flatMap((one) => (one.name === at * 3 ? CHANGES[kind](one, firstName + at * 2) : one));
    return kind === "move" ? [...next.filter((one) => one.name === at * 3), ...next.filter((one) => one.name !== at * 3)] : next;
  }, model);
}
const [OURS, THEIRS] = [30, 60];
const changesOf = (kinds) =>
  fc.uniqueArray(fc.record({ kind: fc.constantFrom(...kinds), at: fc.nat(ARTICLES - 1) }), {
    selector: ({ at }) => at,
    maxLength: 4,
  });
const any = changesOf(Object.keys(CHANGES));

const read = async (model) => (await readDocument(print(model), "terms.txt")).blocks;
const shape = (blocks) => blocks.map(({ label, text, parent }) => `${parent} ${label?.text ?? ""}|${text}`);
const merge = async (...models) => mergeClauses(...(await Promise.all(models.map(read))), { ours: "A", theirs: "B" });
async function expectMerge(base, ours, theirs, wanted) {
  const { blocks, conflicts } = await merge(base, ours, theirs);
  expect(conflicts).toEqual([]);
  expect(shape(blocks)).toEqual(shape(await read(wanted)));
}

test("merging with an unchanged side, or with the same change, gives the other", () =>
  fc.assert(
    fc.asyncProperty(any, async (changes) => {
      const changed = amended(BASE, changes, OURS);
      await expectMerge(BASE, changed, BASE, changed);
      await expectMerge(BASE, BASE, changed, changed);
      await expectMerge(BASE, changed, changed, changed);
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  ));

test("changes that do not touch commute, and either can be taken out again", () =>
  fc.assert(
    fc.asyncProperty(
      changesOf(Object.keys(CHANGES).filter((kind) => kind !== "move" && kind !== "remove")),
      fc.nat(4),
      async (changes, cut) => {
        const [mine, others] = [changes.slice(0, cut), changes.slice(cut)];
        const [ours, theirs] = [amended(BASE, mine, OURS), amended(BASE, others, THEIRS)];
        const both = amended(ours, others, THEIRS);
        await expectMerge(BASE, ours, theirs, both);
        await expectMerge(BASE, theirs, ours, both);
        await expectMerge(theirs, both, BASE, ours);
      },
    ),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  ));

const paragraphsOf = (model) => new Map(model.flatMap(({ paragraphs }) => paragraphs.map((one) => [one.name, one])));

test("no edit is lost without a conflict, and every citation still reaches its clause", () =>
  fc.assert(
    fc.asyncProperty(any, any, async (mine, others) => {
      const sides = [amended(BASE, mine, OURS), amended(BASE, others, THEIRS)];
      const { blocks, conflicts } = await merge(BASE, ...sides);
      expect(blocks.some(({ text }) => CONFLICT_MARK.test(text))).toBe(conflicts.length > 0);
      const indexOf = (name) => blocks.findIndex(({ kind, text }) => kind === "paragraph" && text.includes(word(name, 0)));
      const base = paragraphsOf(BASE);
      for (const side of sides.map(paragraphsOf)) {
        for (const name of base.keys())
          if (!side.has(name) && indexOf(name) >= 0) expect(blocks[indexOf(name)].text).toMatch(CONFLICT_MARK);
        for (const { name, days, yen, cites } of side.values()) {
          const text = blocks[indexOf(name)]?.text;
          if (days !== base.get(name)?.days) expect(text).toContain(`${days}日`);
          if (yen !== base.get(name)?.yen) expect(text).toContain(`${yen}円`);
          if (!text || CONFLICT_MARK.test(text) || !side.has(cites) || text.includes("別表")) continue;
          expect(referencesOf(blocks).in(indexOf(name))[0].targets.at(-1)).toEqual([indexOf(cites)]);
        }
      }
    }),
    RUNS,
  ));
