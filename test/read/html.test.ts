import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { outlineOf } from "../support.ts";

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
