import fc from "fast-check";
import { expect, test } from "vitest";
import { verifiedFix } from "../../../src/check/fix/verify.ts";
import { checkText } from "../../../src/check/text.ts";
import { replaced } from "../../../src/japanese/range.ts";
import { readDocument } from "../../../src/read/read.ts";
import { lines } from "../../support.ts";

async function fix(old, source, tamper = (text) => text) {
  const before = await readDocument(old, "old.txt");
  const open = async (text) => ({ ...(await readDocument(text, "new.txt")), source: text, views: [{ before }] });
  const { edits, findings } = await verifiedFix(await open(source), async (text) => (await open(tamper(text))).blocks);
  const result = replaced(source, edits);
  return { result, findings: [...findings, ...checkText(await open(result))] };
}

const OLD = lines("第1条（料金）", "料金は、月額とします。", "第2条（返金）", "前条の料金は、返金しません。");
const NEW = OLD.replace("第2条", "第2条（割引）\n学生には、割引があります。\n第2条");

test("nothing is written if the result reads otherwise than intended", async () => {
  expect((await fix(OLD, NEW)).result).toContain("第3条（返金）\n第1条の料金");
  for (const [from, to] of [
    ["第1条の", "第2条の"],
    ["第1条の", "第0条の"],
    ["第3条", "第4条"],
  ]) {
    const { result, findings } = await fix(OLD, NEW, (text) => text.replace(from, to));
    expect(result).toBe(NEW);
    expect(findings[0].cause.en).toMatch(/^Nothing was changed/);
  }
});

test("an article that has become a 項 is not cited as 第〇条", async () => {
  const [duty, advice] = ["当番は、毎週末に水やりの日誌を部長に提出する。", "部長は、前条の日誌を読んで、育て方を助言する。"];
  const { result, findings } = await fix(
    lines("第一条（日誌の提出）", duty, "第二条（助言）", advice),
    lines("第一条（花壇の管理）", "一項（日誌の提出）", duty, "二項（助言）", advice),
  );
  expect(result).not.toContain("〇");
  expect(result.includes("一項の日誌") || findings.length > 0).toBe(true);
});

/** Words that no other clause has, so that a clause is known by them wherever it goes. */
const wordsOf = (id) => Array.from({ length: 12 }, (_, k) => String.fromCharCode(0x7000 + id * 12 + k)).join("");
const pick = fc.nat(999);

test("after any amendment, each citation reaches the same clause, or is untouched and reported", async () => {
  let rewritten = 0;
  const shapes = fc.array(fc.array(fc.tuple(pick, pick), { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 7 });
  const steps = fc.array(fc.tuple(fc.nat(4), pick, pick), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(shapes, steps, async (shape, amendments) => {
    let ids = 0;
    const old = shape.map((own, a) => ({
      id: ids++,
      typed: a + 1,
      parts: own.map((dice, p) => ({ id: ids++, typed: p + 1, dice })),
    }));
    old.forEach(({ parts }, a) => {
      parts.forEach((part, p) => {
        const [form, n] = part.dice;
        const [article, own] = [old[n % old.length], parts[n % parts.length]];
        const other = article.parts[n % article.parts.length];
        const forms = [
          [`第${article.typed}条`, article],
          [`民法第${article.typed}条`],
          article.parts.length > 1 && [`第${article.typed}条第${other.typed}項`, other],
          own !== part && [`第${own.typed}項`, own],
          a > 0 && ["前条", old[a - 1]],
          p > 0 && ["前項", parts[p - 1]],
        ].filter(Boolean);
        [part.cites, part.target] = forms[form % forms.length];
      });
    });
    const now = old.map((article) => ({ ...article, parts: [...article.parts] }));
    for (const [kind, x, y] of amendments) {
      const at = x % now.length;
      const { parts, typed } = now[at];
      const p = 1 + (y % parts.length);
      if (kind === 0) now.splice(at, 0, { id: ids++, typed, parts: [{ id: ids++ }] });
      if (kind === 1) now.splice(at, 1);
      if (kind === 2) parts.splice(p, 0, { id: ids++, typed: p + 1 });
      if (kind === 3) parts.splice(p, 1);
      if (kind === 4) now.splice(y % now.length, 0, ...now.splice(at, 1));
    }
    const spell = (articles) =>
      lines(
        ...articles.flatMap(({ id, typed, parts }) => [
          `第${typed}条（${wordsOf(id)}）`,
          ...parts.map((part, p) => `${p ? `${part.typed}　` : ""}${wordsOf(part.id)}は、${part.cites ?? "別段"}の定めによる。`),
        ]),
      );
    const { result, findings } = await fix(spell(old), spell(now));

    // The result is read here by hand, not by the code under test.
    const rows = result.split("\n");
    const lineOf = ({ id }) => rows.findIndex((row) => row.includes(wordsOf(id)));
    const numberOf = (clause) => Number(/^第?(\d+)/.exec(rows[lineOf(clause)])?.[1] ?? 1);
    now.forEach((article, a) => {
      article.parts.forEach((part, p) => {
        if (!part.cites) return;
        const cites = /は、(.*)の定め/.exec(rows[lineOf(part)])[1];
        if (!part.target) {
          expect(cites).toBe(part.cites);
          return;
        }
        const [, x, y] = /^(?:第(\d+)条)?(?:第(\d+)項)?/.exec(cites);
        const holder = x ? now.find((other) => numberOf(other) === Number(x)) : article;
        const numbered = y ? holder?.parts.find((other) => numberOf(other) === Number(y)) : holder;
        const reached = { 前条: [now[a - 1]], 前項: [article.parts[p - 1]] }[cites] ?? [numbered];
        rewritten += cites !== part.cites;
        if (reached[0]?.id === part.target.id) return;
        expect(cites, result).toBe(part.cites);
        expect(
          findings.map(({ line }) => line),
          `${spell(old)}\n${result}`,
        ).toContain(lineOf(part) + 1);
      });
    });
  });
  await fc.assert(property, { seed: 12, numRuns: 100 });
  expect(rewritten).toBeGreaterThan(100);
});
