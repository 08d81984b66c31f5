import fc from "fast-check";
import { expect, test } from "vitest";
import { lineage } from "../../../src/document/document.ts";
import { readDocument } from "../../../src/read/read.ts";
import { blocksWithBindings, clausesFrom, readTerms } from "../../../src/source/terms.ts";
import { upgradeClauses } from "../../../src/workspace/upgrade/upgrade.ts";
import { lines } from "../../support.ts";

const LINES = [
  "## 第1条",
  "## 第2条（会費）",
  "1項. 届け出る。",
  "2項.",
  "(1) 書面",
  "(2) 電話",
  "イ 平日",
  "支払う。",
  "📋",
  "案内",
];
const read = async (texts) => (await readDocument(texts.join("\n\n"), "terms.md")).blocks;
const outlinedAs = (release, today) =>
  blocksWithBindings(upgradeClauses({ clauses: clausesFrom(release), outliner: 1 }, [""], [{ clauses: clausesFrom(today) }]));
const lettersOf = (blocks) =>
  blocks
    .map(({ label, text }) => (label?.text ?? "") + text)
    .join("")
    .replace(/\s/g, "");

/** As an outliner that knew no 1項. and joined no lines would have stored them. */
async function stored(texts) {
  const blocks = await read(texts.map((text) => text.replace(/^(?=\d項|📋)/, "Ｘ")));
  return blocks.map((block) => ({ ...block, text: block.text.replaceAll("Ｘ", "") }));
}

test("whatever it is outlined like, a release keeps its letters, and stays a tree in reading order", async () => {
  const text = fc.array(fc.constantFrom(...LINES), { minLength: 1, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(text, text, text, async (shared, was, is) => {
      const release = await stored([...shared, ...was]);
      const blocks = outlinedAs(release, await read([...shared, ...is]));
      expect(lettersOf(blocks)).toBe(lettersOf(release));
      blocks.forEach(({ parent }, at) => {
        expect([-1, ...lineage(blocks, at - 1)]).toContain(parent);
      });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a list's number that the author retyped is a change, though another list is counted", async () => {
  const text = (last) => [lines("## 第1条", "1. 書面", `${last}. 電話`, "## 第2条", "1. 平日", "1. 休日")];
  const labels = outlinedAs(await read(text(3)), await read(text(2))).map(({ label }) => label.text);
  expect(labels).toEqual(["第1条", "1.", "3.", "第2条", "1.", "2."]);
});

test("with no newer text, a release still gains the labels that the outliner has learnt", async () => {
  const clauses = clausesFrom(await stored(["## 第1条", "1項. 届け出る。", "2項.", "支払う。"]));
  expect(upgradeClauses({ clauses, outliner: 1 }, [""], []).map(({ label }) => label.text)).toEqual(["第1条", "1項.", "2項."]);
});

const NESTED = ["## 第1条", "- 書面による。", "    - 郵送に限る。", "- 電話による。"];
const FLAT = NESTED.map((text) => text.trim());
const withIds = async (texts) => clausesFrom(await read(texts)).map((clause, at) => ({ ...clause, id: `@${at}` }));
const parentsOf = (clauses) => clauses.map(({ parent }) => parent);

test("a release is nested as the newer text is, even where a clause was amended, and keeps its words and ids", async () => {
  const [clauses, newer] = [await withIds(FLAT), clausesFrom(await read(NESTED.with(2, "    - 持参に限る。")))];
  const upgraded = upgradeClauses({ clauses, outliner: 1 }, [""], [{ clauses: newer }]);
  expect(parentsOf(upgraded)).toEqual([-1, 0, 1, 0]);
  expect(upgraded.map(({ id, parts }) => [id, parts])).toEqual(clauses.map(({ id, parts }) => [id, parts]));
});

test("a change of nesting between two releases of one outliner stays a change", async () => {
  const [clauses, newer] = [await withIds(FLAT), await withIds(NESTED)];
  const upgraded = upgradeClauses({ clauses, outliner: 1 }, [""], [{ clauses: newer, storedClauses: newer, outliner: 1 }]);
  expect(parentsOf(upgraded)).toEqual([-1, 0, 0, 0]);
});

test("a clause is never nested under one that fewer editions have", async () => {
  const clauses = (await withIds(FLAT)).map((clause, at) => (at === 1 ? { ...clause, editions: ["east"] } : clause));
  const upgraded = upgradeClauses({ clauses, outliner: 1 }, ["east", "west"], [{ clauses: await withIds(NESTED) }]);
  expect(parentsOf(upgraded)).toEqual([-1, 0, 0, 0]);
});

test("a bound formula that the newer text lacks is still a formula", async () => {
  const { clauses } = await readTerms(lines("## 第1条", "次の式による。", "", "{{formula fee}}"), "terms.md");
  expect(upgradeClauses({ clauses, outliner: 1 }, [""], []).at(-1).kind).toBe("formula");
});
