import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { changes, compared, outlineOf } from "../support.ts";

const page = (
  charset,
) => `<!doctype html><meta charset="${charset}"><title>規約</title><header>架空商店</header><nav><a href="/">ホーム</a></nav>
<h2>第1条（料金）</h2><ol start="2"><li>料金は、次のとおりです。<ol type="a"><li>月額<li>年額</ol></ol>
<dl><dt>会員<dd>登録した方をいいます。</dl><table><tr><th>区分<th>額<tr><td>月額<td>500円</table><script>alert(1)</script><footer>©架空商店</footer>`;

test.each([
  ["Shift_JIS", "cp932"],
  ["EUC-JP", "euc-jp"],
  ["utf-8", "utf8"],
  ["Shift_JIS", "utf8"],
])("reads the content of a page declared as %s and saved as %s, whatever its name", async (charset, encoding) => {
  expect(await outlineOf(iconv.encode(page(charset), encoding), "terms.doc")).toEqual([
    "第1条|（料金）",
    "第1条>2|料金は、次のとおりです。",
    "第1条>2>a|月額",
    "第1条>2>b|年額",
    "第1条|会員",
    "第1条|登録した方をいいます。",
    "第1条|区分\t額",
    "第1条|月額\t500円",
  ]);
});

test("takes <main> alone where there is one", async () => {
  expect(await outlineOf("<html><div>お知らせ</div><main><p>本文です。</p></main>")).toEqual(["|本文です。"]);
});

test.each([
  ["a note beside the text", "<div><p>本文です。</p><aside>※手数料は@</aside></div>", "500円", "900円"],
  ["附則 in a footer", "<p>本文です。</p><footer><p>附則</p><p>@から実施します。</p></footer>", "4月1日", "5月1日"],
  [
    "terms in a wrapper named like a side bar",
    '<div class="layout sidebar"><h2>第1条</h2><p>月額@です。</p></div>',
    "500円",
    "900円",
  ],
  ["striking a paragraph", "<@><p>解約できます。</p></@>", "div", "del"],
  ["a tick", "<p><input type=checkbox @>自動更新する</p>", "", "checked"],
  ["a link's query", '<p><a href="/price?plan=@">料金表</a></p>', "a", "b"],
  ["a fraction", "<p>単価＝<math><mfrac><mn>@</mn></mfrac></math></p>", "11</mn><mn>2", "1</mn><mn>12"],
  ["a drawing", "<p>図<svg><text>@</text></svg></p>", "500円", "900円"],
])("does not miss a change in %s", async (_, body, old, now) => {
  expect(await changes(`<html>${body.replaceAll("@", old)}`, `<html>${body.replaceAll("@", now)}`)).toHaveLength(1);
});

test("hiding a clause is a warning", async () => {
  expect((await compared("<html><p>本文です。</p>", "<html><p hidden>本文です。</p>")).findings).toMatchObject([
    { code: "changed-margin" },
  ]);
});
