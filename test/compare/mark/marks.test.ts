import { expect, test } from "vitest";
import { facingCells } from "../../../src/compare/mark/columns.ts";
import { marksBetween } from "../../../src/compare/mark/marks.ts";
import { changes } from "../../support.ts";

const plain = (text) => text.replace(/[[\]]/g, "");

test.each([
  ["解約の[15日]前までに通知します。", "解約の[30日]前までに通知します。"],
  ["会費は[44,200円]とします。", "会費は[44,500円]とします。"],
  ["単価は[22銭1厘]とします。", "単価は[22銭3厘]とします。"],
  ["この会則は[2020年6月25日]から実施します。", "この会則は[2020年6月30日]から実施します。"],
  ["前項[第十二号]の決議を要する。", "前項[第十五号]の決議を要する。"],
  ["[第25条の2]に定める手続による。", "[第25条の3]に定める手続による。"],
  ["会員は、名簿を閲覧できる。", "会員は、[事務局の承認を得て、]名簿を閲覧できる。"],
  ["氏名、住所等を届け出る。", "氏名、住所[、電話番号]等を届け出る。"],
  ["当該[労働者]は、これに従う。", "当該[社員]は、これに従う。"],
  ["会員は、[住所の変更]を書面で届け出なければならない。", "会員は、[氏名の訂正]を書面で届け出なければならない。"],
  ["会費は前納とする。[退会した者には月割りで返す。]", "会費は前納とする。[いかなる場合も払戻しの請求はできない。]"],
  ["利用した者は、同意したものと[みなします]。", "利用した者は、同意したものと[します]。"],
  ["届出は、受理されたものと[みなされる]。", "届出は、受理されたものと[される]。"],
  ["会員は[直ちに]届け出る。", "会員は[ただちに]届け出る。"],
  ["この会則は[2020.4.1]に定めた。", "この会則は[2024.4.1]に定めた。"],
  ["受付は[9/30]までとする。", "受付は[10/31]までとする。"],
  ["面積は[10²]とする。", "面積は[102]とする。"],
  ["届出人は[𠮷田]とする。", "届出人は[𠮸田]とする。"],
])("%s → %s", async (old, now) => expect(await changes(plain(old), plain(now))).toEqual([`edited: ${old} → ${now}`]));

/** Two blocks that are known to face each other, with their marks in brackets. */
function marked(old, now, oldShape = {}, newShape = oldShape) {
  const blocks = {
    old: { kind: "paragraph", text: plain(old), ...oldShape },
    new: { kind: "paragraph", text: plain(now), ...newShape },
  };
  const marks = marksBetween(blocks.old, blocks.new, { strict: false });
  return ["old", "new"].map((side) =>
    marks.reduceRight(
      (text, { [side]: { start, end } }) =>
        end > start ? `${text.slice(0, start)}[${text.slice(start, end)}]${text.slice(end)}` : text,
      blocks[side].text,
    ),
  );
}

test.each([
  ["合格は[80点]以上とする。", "合格は[70点]以上とする。"],
  ["会員を[3区分]に分ける。", "会員を[4区分]に分ける。"],
  ["毎回[5点]加算する。", "毎回[6点]加算する。"],
  ["[3部門]を置く。", "[4部門]を置く。"],
  ["[100ポイント]を付与する。", "[200ポイント]を付与する。"],
  ["上級（[3名]）の合計[4名]とし、[毎年]これを選ぶ。", "上級（[4名]）の合計[5名]とし、[随時]これを選ぶ。"],
  ["「本館」[又は「別館」]で行う。", "「本館」[、「別館」又は「分室」]で行う。"],
  ["承諾を得ることと[し]、記録する。", "承諾を得ることと[します。会員は]、記録する。"],
  ["[3分類]に分類する。", "[4分類]に分類する。"],
  ["休憩の時間は[1時間]とする。", "休憩の時間は[2時間]とする。"],
  ["定員は[100]、200とする。", "定員は[150]、200とする。"],
  ["電話 [03-0000-1111]", "電話 [03-0000-2222]"],
  ["Terms of [Use] apply.", "Terms of [Service] apply."],
  ["WordPress を[使う]。", "Word Press を[選ぶ]。"],
  ["料金が[上がる]ときは知らせる。", "料金が[下がる]ときは知らせる。"],
  ["通知は、[はがき]で行う。", "通知は、[てがみ]で行う。"],
  ["予約の[取り扱い]を定める。", "予約の[取り消し]を定める。"],
  ["料金には送料が[含まれます]。", "料金には送料が[加わります]。"],
  ["現金[又は振込]で支払う。", "現金[、振込又は口座振替]で支払う。"],
  ["氏名[、住所及び電話番号]を届け出る。", "氏名[及び住所]を届け出る。"],
  ["[女性]従業員は請求できる。", "従業員は請求できる。"],
  ["[理事長]が招集する。", "[副理事長]が招集する。"],
  ["名称", "名称 [株式会社見本堂]"],
  ["定期便冷凍パック", "定期便[・]冷凍パック"],
  ["住所: [山川市北町1-2-3 青空荘]", "住所: [海辺市南浜4-5-6 白波館]"],
  ["[平成31年3月1日]に定め、[平成31年4月1日]から行う。", "[2019年3月1日]に定め、[2019年4月1日]から行う。"],
  ["貸出は2種類と[し、]期間は別に定める。", "貸出は2種類と[する。雑誌は除くが、複写はできる。]期間は別に定める。"],
  ["委員は[2名以上5名以内]とする。", "委員は[5名以上8名以下]とする。"],
  ["料金表（[./]）による。", "料金表（[fees.html]）による。"],
  ["[example.jp]に掲げる。", "[example.com]に掲げる。"],
  ["初月[のみ]割り引く。", "初月[の料金を]割り引く。"],
  ["ご覧[いただける]よう掲げる。", "ご覧[になれる]よう掲げる。"],
  ["年に1回[ほど]確認する。", "年に1回[ずつ]確認する。"],
  ["版は[v1.2.3]とする。", "版は[v1.4.0]とする。"],
  ["当社の[会報「みほん」]を送る。", "当社の[冊子「たより」]を送る。"],
  ["iOS 15以降", "[iOS 版:] iOS 15以降"],
])("%s faces %s", (old, now) => expect(marked(old, now)).toEqual([old, now]));

test.each([
  ["（受付）[★]", "heading", "（受付）"],
  ["（[受付]）", "paragraph", "（[精算]）"],
  ["（[受付]の方法）", "paragraph", "[精算]の方法"],
  ["[受付]の方法", "heading", "【[精算]の方法】"],
])("the brackets of %s, a %s, are not marked against the heading %s", (old, kind, now) =>
  expect(marked(old, now, { kind }, { kind: "heading" })).toEqual([old, now]),
);

test("when a column comes, an amount faces the one nearest in size", () => {
  const rows = { old: ["一般", "1,000円", "5,000円"], new: ["一般", "1,100円", "100円", "5,500円"] };
  expect(facingCells(rows).join(" ")).toBe("0,0 1,1 2,3");
});

test("the first rows tell the columns, whatever the amounts", () => {
  const rows = { old: ["一般", "500円", "900円"], new: ["一般", "950円", "500円"] };
  expect(facingCells(rows, { old: ["区分", "入会金", "月会費"], new: ["区分", "月会費", "更新料"] }).join(" ")).toBe("0,0 2,1");
});

test("cosmetic differences are marked only when strict", async () => {
  const [old, now] = ["２　会費は，５００円とする。", "2. 会費は、500円とする。"];
  expect(await changes(old, now)).toEqual([]);
  expect(await changes(old, now, { strict: true })).toEqual([
    "edited: [２] 会費は[，５００円]とする。 → [2.] 会費は[、500円]とする。",
  ]);
});

test("a changed link address is a change", async () => {
  expect(await changes("[窓口](https://example.com/a)へ。", "[窓口](https://example.com/b)へ。", { name: "a.md" })).toEqual([
    "edited: 窓口（[https://example.com/a]）へ。 → 窓口（[https://example.com/b]）へ。",
  ]);
});

test.each([
  ["行事ごとに定める。", "活動ごとに定める。", "edited: [行事]ごとに定める。 → [活動]ごとに定める。"],
  ["効力は特に定めない。", "効力はとくに定めない。", "edited: 効力は[特に]定めない。 → 効力は[とくに]定めない。"],
  [
    "日が最も新しい規程による。",
    "日がもっとも新しい規程による。",
    "edited: 日が[最も]新しい規程による。 → 日が[もっとも]新しい規程による。",
  ],
])("no mark cuts ごと or an adverb: %s", async (old, now, expected) => {
  expect(await changes(`第1条　${old}`, `第1条　${now}`)).toEqual([expected.replaceAll(/(?<=: |→ )/g, "第1条 ")]);
});
