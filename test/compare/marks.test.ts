import { expect, test } from "vitest";
import { changes } from "../support.ts";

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
  ["面積は[10²]とする。", "面積は[102]とする。"],
  ["届出人は[𠮷田]とする。", "届出人は[𠮸田]とする。"],
])("%s → %s", async (old, now) => expect(await changes(plain(old), plain(now))).toEqual([`edited: ${old} → ${now}`]));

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
