import fc from "fast-check";
import { expect, test } from "vitest";
import { isToCheck } from "../../src/compare/left-out.ts";
import { changes, compared, outlineOf } from "../support.ts";

const SHEET = `<style>.x{text-decoration:line-through} #keep.x{text-decoration:none} .up{vertical-align:super} .off{display:none}
.tax::after{content:"（税込）"} .red{color:red;font-weight:bold} @media print{.screen{display:none}}</style>`;
const INLINE = [
  ["500円", '<span class="x">500円</span>'],
  ["102", '10<span class="up">2</span>'],
  ["500円", '<span class="off">500円</span>'],
  ["500円", '<span class="screen">500円</span>'],
  ["500円", '<span class="tax">500円</span>'],
  ["500円", '<span style="transform:scaleX(-1)">500円</span>'],
  ["500円", "<del>500円</del>"],
  ['<span title="税込">500円</span>', '<span title="税別">500円</span>'],
  ['<input value="500">', '<input value="800">'],
  ["<select><option selected>甲<option>乙</select>", "<select><option>甲<option selected>乙</select>"],
  ["<math><msqrt><mi>a</mi></msqrt><mi>b</mi></math>", "<math><msqrt><mi>a</mi><mi>b</mi></msqrt></math>"],
  ['<a href="/law?id=1">民法</a>', '<a href="/law?id=2">民法</a>'],
  ['<a href="https://a.example/b">https://a.example/b</a>', '<a href="https://a.example">https://a.example/b</a>'],
];
const PLAIN = [
  ["500円", '<span class="red" data-id="1">500円</span>'],
  ["500円", '<span class="x" id="keep">500円</span>'],
  ["500円", '<b style="font-size:120%">500円</b>'],
];
const FORMATS = {
  html: {
    write: (parts) => `<html>${SHEET}${parts.map((part, k) => `<h2>第${k + 1}条</h2><p>料金は、${part}とします。</p>`).join("")}`,
    visible: [["500円", "<x-off>500円</x-off>"]],
    plain: [["500円", "500<!-- 注 -->円"]],
  },
  markdown: {
    write: (parts) =>
      `# 規約\n\n${SHEET}\n\n${parts.map((part, k) => `## 第${k + 1}条\n\n料金は、${part}とします。\n`).join("\n")}`,
    visible: [
      ["500円", "~~500円~~"],
      ["{% include a.html n='甲' %}", "{% include a.html n='乙' %}"],
      ['[表](/a "税込")', '[表](/a "税別")'],
      ["A＝B\n+ C", "A＝B\n- C"],
      ["次の量\n\n> 120", "次の量\n\n120"],
    ],
    plain: [["次のもの\n\n- 甲\n- 乙", "次のもの\n\n* 甲\n* 乙"]],
  },
};

test.each(Object.keys(FORMATS).flatMap((format) => [true, false].map((visible) => [format, visible])))(
  "in %s, one edit is noticed if and only if it is more than presentation (%s)",
  async (format, visible) => {
    const { write, ...own } = FORMATS[format];
    const edits = visible ? [...INLINE, ...own.visible] : [...PLAIN, ...own.plain];
    const others = fc.array(fc.constantFrom(...INLINE.flat(), ...PLAIN.flat()), { maxLength: 2 });
    await fc.assert(
      fc.asyncProperty(others, fc.constantFrom(...edits), others, async (before, edit, after) => {
        const [old, now] = edit.map((part) => write([...before, part, ...after]));
        expect((await changes(old, now)).length > 0 || (await compared(old, now)).findings.some(isToCheck)).toBe(visible);
      }),
      { seed: 11, numRuns: visible ? 80 : 20 },
    );
  },
);

test("a style sheet's counters number the clauses", async () => {
  const sheet = 'body{counter-reset:a}h2::before{counter-increment:a;content:"第" counter(a) "条"}ol{list-style:katakana inside}';
  expect(await outlineOf(`<html><style>${sheet}</style><body><h2>（甲）</h2><h2>（乙）</h2><ol><li>月額</ol>`)).toEqual([
    "第1条|（甲）",
    "第2条|（乙）",
    expect.stringMatching(/ア.*月額/),
  ]);
});
