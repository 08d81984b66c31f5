import fc from "fast-check";
import { expect, test } from "vitest";
import { brokenIn, brokenLaws } from "../../bench/laws.mjs";
import * as library from "../../src/index.ts";

const THINGS = "農具 肥料 苗木 温室 倉庫 井戸 区画 日誌 名簿 看板 堆肥 水路 台車 脚立 種子 花壇 納屋 柵門 照明 配管".split(" ");
const DEEDS = "点検 貸与 返却 修繕 清掃 保管 廃棄 購入 登録 公開 移設 交換 消毒 計量 撮影 施錠 譲渡 運搬 分別 封印".split(" ");
const PEOPLE = "会長 監事 当番 世話役 書記 会計 顧問 幹事 班長 委員 来客 家族 隣人 講師 業者 役場 学生 団体 代理人 保証人".split(
  " ",
);
const pick = (words, n) => words[n % words.length];

/** Sentences with different numbers have next to no words in common. */
const sentence = (n) =>
  `${pick(PEOPLE, n)}は、${pick(THINGS, n * 7 + (n >> 4))}と${pick(THINGS, n * 3 + 1 + (n >> 3))}${String.fromCharCode(0x5200 + 3 * n, 0x5201 + 3 * n, 0x5202 + 3 * n)}を${pick(DEEDS, n * 11 + (n >> 2))}して${String.fromCharCode(0x6800 + 3 * n, 0x6801 + 3 * n, 0x6802 + 3 * n)}${pick(DEEDS, n * 13 + 5)}する。`;

/** Articles, each a list of paragraphs, each a list of sentences. */
const shapes = fc.array(fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 4 }), {
  minLength: 2,
  maxLength: 14,
});
const ACTIONS = ["split", "merge", "interrupt", "insert", "delete", "move", "reword", "add article", "move article"];
const steps = fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(99), fc.nat(99)), { minLength: 1, maxLength: 3 });

function amended(shape, actions) {
  let count = 0;
  const fresh = () => sentence(count++);
  const article = (lengths) => ({
    caption: `${pick(THINGS, count)}の${pick(DEEDS, count >> 1)}`,
    paragraphs: lengths.map((length) => Array.from({ length }, fresh)),
  });
  const before = shape.map(article);
  const after = structuredClone(before);
  for (const [action, x, y] of actions) {
    const { paragraphs } = after[x % after.length];
    const at = y % paragraphs.length;
    const [first, ...rest] = paragraphs[at];
    if (action === "split" && rest.length) paragraphs.splice(at, 1, [first], rest);
    else if (action === "interrupt" && rest.length) paragraphs.splice(at, 1, [first], [fresh()], rest);
    else if (action === "merge" && at > 0) paragraphs[at - 1].push(...paragraphs.splice(at, 1)[0]);
    else if (action === "insert") paragraphs.splice(at, 0, [fresh()]);
    else if (action === "delete" && paragraphs.length > 1) paragraphs.splice(at, 1);
    else if (action === "move" && paragraphs.length > 1)
      after[(x + 2) % after.length].paragraphs.push(...paragraphs.splice(at, 1));
    else if (action === "reword") paragraphs[at][0] = first.replace("する。", "しなければならない。");
    else if (action === "add article") after.splice(y % after.length, 0, article([1, 1]));
    else if (action === "move article") after.splice(y % after.length, 0, ...after.splice(x % after.length, 1));
  }
  return [before, after];
}

const FORMS = {
  "numbered.txt": ({ caption, paragraphs }, n) =>
    [`第${n}条（${caption}）`, ...paragraphs.map((text, k) => `${k + 1}　${text.join("")}`)].join("\n"),
  "run-in.txt": ({ caption, paragraphs }, n) =>
    [`（${caption}）`, ...paragraphs.map((text, k) => `${k ? k + 1 : `第${n}条`}　${text.join("")}`)].join("\n"),
  "unnumbered.md": ({ caption, paragraphs }) => [`## ${caption}`, ...paragraphs.map((text) => text.join(""))].join("\n\n"),
  "bullets.md": ({ caption, paragraphs }, n) =>
    [`${n}. ### **${caption}**`, "{: .clause }", ...paragraphs.map((text) => `   - ${text.join("")}`)].join("\n"),
};

test.each(Object.entries(FORMS))("the table of any amendment keeps every law: %s", (name, spell) =>
  fc.assert(
    fc.asyncProperty(shapes, steps, async (shape, actions) => {
      const files = amended(shape, actions).map((articles) => ({
        name,
        content: articles.map((one, k) => spell(one, k + 1)).join("\n\n"),
      }));
      expect(await brokenLaws(library, ...files)).toEqual([]);
    }),
    { seed: 25, numRuns: 100 },
  ),
);

const side = (index, ...runs) => ({
  index,
  path: [],
  runs: runs.map((text) => ({ text: text.replace("!", ""), changed: text.startsWith("!") })),
});
const cell = (which, lines) => `<td class="${which}">${lines.map((line) => `<p>${line}</p>`).join("")}</td>`;
const html = (...rows) =>
  `<table class="table"><tbody>${rows.map(([old, now]) => `<tr class="opens">${cell("old", old)}${cell("new", now)}</tr>`).join("")}</tbody></table>`;
const [A, B] = [sentence(1), sentence(2)];
const kept = [A, B].map((text, at) => ({ kinds: [], old: side(at, text), new: side(at, text) }));

test.each([
  ["excerpt", kept, html([[B], [A]], [[A], [B]])],
  [
    "survivor",
    [
      { kinds: ["removed"], old: side(0, `!${A}`) },
      { kinds: ["added"], new: side(0, `!${A}`) },
    ],
    html(),
  ],
  ["stayer", kept, html([[A], ["（第2条へ移動）"]])],
  ["stranger", [{ kinds: ["renumbered"], old: side(0, `!${A}${B}`), new: side(0, `!${sentence(3)}${sentence(4)}`) }], html()],
  ["shreds", [{ kinds: ["edited"], old: side(0, ..."!甲 の !乙 に !丙 を !丁 と !戊".split(" ")), new: side(0, "!己") }], html()],
  ["residue", [], html([["**料金**"], ["料金"]])],
  ["padding", [], html(...Array(9).fill([["（略）"], ["（略）"]]))],
  ["marker", [], html([[A], []])],
])("a table that breaks the law of the %s is caught", (law, entries, table) => {
  expect([...new Set(brokenIn(entries, table).map((fault) => fault.law))]).toEqual([law]);
});
