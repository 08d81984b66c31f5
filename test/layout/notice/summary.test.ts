import { expect, test } from "vitest";
import { notice, terms } from "./support.ts";

const yen = (name, label, value) => `  ${name}: { label: ${label}, unit: 円, show: 円, value: ${value} }\n`;
const summaryOf = async (...given) => /変更の内容\n(.*)\n詳しくは/s.exec(await notice(...given))[1];

test.each([
  ["代金が{{x}}以上のときは、配送は無料です。", "「代金が6,000円以上のときは、配送は無料です」に変更（変更前は5,000円以上）"],
  ["代金が{{x}}（税込）未満の注文は、受けません。", "「代金が6,000円（税込）未満の注文は、受けません」に変更（変更前は5,000円）"],
  ["残高が{{x}}を下回ると、自動で入金します。", "「残高が6,000円を下回ると、自動で入金します」に変更（変更前は5,000円）"],
])("a threshold is told by its sentence: %s", async (text, told) => {
  const side = (value) => [terms(["注文", text]), `parameters:\n${yen("x", "代金の基準", value)}`];
  expect(await summaryOf({ a: [side(5000), side(6000)] })).toBe(`第1条（注文）：${told}`);
});

test.each([
  ["保管料は、1箱につき{{x}}とします。", undefined, "保管料 （1箱につき） ｜"],
  ["保管料は、30分あたり、{{x}}とします。", undefined, "保管料 （30分あたり） ｜"],
  ["保管料は、1回の依頼につき次のとおりです。\n\n(1) 小型　{{x}}", undefined, "保管料 （1回の依頼につき） ｜"],
  ["運賃は1個につき100円、保管料は{{x}}とします。", undefined, "保管料 ｜"],
  ["運賃は1個につき100円とし、ほかは次のとおりです。\n\n(1) 保管　{{x}}", undefined, "保管料 ｜"],
  ["保管料は、1箱につき{{x}}とします。", "保管料は、1棚につき{{x}}とします。", "保管料 ｜"],
])("the table of prices says what a price is for only if both texts do: %s %s", async (old, now, row) => {
  const side = (text, value) => [terms(["料金", text]), `parameters:\n${yen("x", "保管料", value)}`];
  expect(await notice({ a: [side(old, 500), side(now ?? old, 600)] })).toContain(`差額\n${row} 500円`);
});

test.each([
  [
    "次の行為を禁じます。\n\n(1) 転売すること。",
    "\n\n(2) 又貸しすること。",
    "「次の行為を禁じます」の項目に、「又貸しすること」を追加",
  ],
  [
    "休業します。休業日は、次のとおりです。\n\n(1) 元日",
    "\n\n(2) 祝日\n\n(3) 盆",
    "「休業日は、次のとおりです」の項目に、「祝日」「盆」を追加",
  ],
  ["休業します。", "\n\n2 再開は、掲示します。", "「再開は、掲示します」を追加"],
])("an added item is told with its lead-in: %s", async (text, added, told) => {
  expect(await summaryOf({ a: [[terms(["規律", text])], [terms(["規律", text + added])]] })).toBe(`第1条（規律）：${told}`);
});

test.each([
  ["第1条", "に変更\n第1条（届出）：「退会は、電話で受け付けます」に変更\n第1条（届出）：（備考）窓口の廃止"],
  ["第1条第1項", "に変更（窓口の廃止）\n第1条（届出）：「退会は、電話で受け付けます」に変更"],
  ["第1条第2項", "に変更\n第1条（届出）：「退会は、電話で受け付けます」に変更（窓口の廃止）"],
])("a remark on %s follows only a sentence that it is about", async (key, told) => {
  const side = (how) => [
    terms(["届出", `1 入会は、${how}で受け付けます。\n\n2 退会は、${how}で受け付けます。`], ["場所", "窓口は本店です。"]),
  ];
  expect(await summaryOf({ a: [side("窓口"), side("電話")] }, `remarks: { ${key}: 窓口の廃止 }`)).toBe(
    `第1条（届出）：「入会は、電話で受け付けます」${told}`,
  );
});

const INPUTS = "inputs:\n  km: { label: 走行距離, unit: km }\n";
const CAPPED = [
  terms(["料金", "料金は、距離によります。ただし、{{cap}}までを数えます。"]),
  `parameters:\n  cap: { label: 上限, unit: km, value: 90 }\n${INPUTS}formulas:
  counted: { label: 上限適用後の距離, unit: km, is: "min(km, cap)" }
  fee: { label: 距離料金, unit: 円, is: counted * 20 }\n`,
];
const uncapped = (rate) => [
  terms(["料金", "料金は、距離によります。"]),
  `${INPUTS}formulas:\n  fee: { label: 距離料金, unit: 円, is: km * ${rate} }\n`,
];

test("an abolished cap is named with what it limited, and the step that applied it is not told", async () => {
  const text = await notice({ a: [CAPPED, uncapped(20)] });
  expect(text).toContain("変更の内容\n走行距離の上限（90km）を廃止します。\n詳しくは");
  expect(text).not.toContain("計算に用いる");
});

test("a rate that changes unprinted along with the cap is still told", async () => {
  expect(await notice({ a: [CAPPED, uncapped(25)] })).toMatch(/計算に用いる.*距離料金 ｜ .*20 ｜ 走行距離×25/s);
});

test.each([
  ["a ratio that no bill uses", '"%"', "", false],
  ["a ratio that a bill uses", '"%"', "  fee: { label: 料金, unit: 円, is: share * 5 }\n", true],
  ["money", "円", "", true],
])("the unprinted rounding of a new formula for %s", async (_, unit, more, isTold) => {
  const now = [
    terms(["目的", "目的を定めます。"], ["計算", "{{formula share}}"]),
    `${INPUTS}formulas:\n  share: { label: 按分, unit: ${unit}, round: 1, is: km * 3 }\n${more}`,
  ];
  const text = await notice({ a: [[terms(["目的", "目的を定めます。"])], now] });
  expect(text.includes("按分（端数処理）")).toBe(isTold);
  expect(text).not.toContain("按分の算式");
});

test("a conjunction that only moves is not said to be removed", async () => {
  const side = (acts) => [terms(["禁止", `会員は、本を${acts}してはなりません。`])];
  expect(await summaryOf({ a: [side("複製または転売"), side("複製、転売、貸与または公開")] })).not.toContain("を削除");
});

test("a typed day that becomes the effective date is no change of wording", async () => {
  const side = (days, day) => [
    `${terms(["届出", `届出は、${days}前までとします。`])}\n## 附則\n\nこの規約は、${day}から実施します。\n`,
  ];
  expect(await summaryOf({ a: [side("7日", "2024年4月1日"), side("3日", "{{effective}}")] })).not.toContain("附則");
});

test("a long summary says why the numbers change", async () => {
  const articles = (days) =>
    ["入会", "休会", "退会", "変更"].map((name, at) => [name, `${name}の届出は、${days + at}日前までとします。`]);
  const old = terms(["掲示", "お知らせは、壁に貼ります。"], ...articles(10));
  expect(await summaryOf({ a: [[old], [terms(...articles(20))]] })).toContain("条項の削除に伴う変更");
});

test.each([
  ["この場合も、閲覧はできます", "「配信を終えることがあります」の後に、「この場合も、閲覧はできます」を追加"],
  ["ただし、事前に告知します", "「配信を終えることがあります」の後に、「ただし、事前に告知します」を追加"],
  ["代金は、返しません", "「代金は、返しません」を追加"],
])("an added sentence is quoted with the one that it leans on: %s", async (added, told) => {
  const side = (more) => [terms(["終了", `配信を終えることがあります。${more}`])];
  expect(await summaryOf({ a: [side(""), side(`${added}。`)] })).toBe(`第1条（終了）：${told}`);
});
