import { expect, test } from "vitest";
import { rowsFreeForRemark } from "../../../src/layout/grid-parts.ts";
import { layOutNotice } from "../../../src/layout/notice/notice.ts";
import { writeText } from "../../../src/write/text.ts";
import { notice, subject, terms } from "./support.ts";

const priced = (fee, unit = "円/kg", formula = `unit: ${unit}`) => [
  terms(["料金", "単価は{{fee}}とします。"]),
  `parameters:\n  fee: { label: 単価, unit: ${unit}, value: ${fee} }\ninputs:\n  weight: { label: 重さ, unit: kg }\nformulas:\n  rate: { label: 適用単価, ${formula}, is: fee }\n  bill: { label: 料金, unit: 円, is: 1000 + fee * weight }\n`,
];
const RISE = { a: [priced(500), priced(550)] };
const MODELS =
  "impact:\n  - { label: 小口, formula: bill, inputs: { weight: 2 } }\n  - { label: 大口, formula: bill, inputs: { weight: 40 } }\n";

test("prices are tabled, and each model bill has its percentage", async () => {
  const text = await notice(RISE, MODELS);
  expect(text).toContain("単価 ｜ 500円/kg ｜ 550円/kg ｜ ＋50円/kg");
  expect(text).toContain("小口 重さ2kg ｜ 2,000円 ｜ 2,100円 ｜ ＋100円 ｜ ＋5.0%");
  expect(text).toContain("大口 重さ40kg ｜ 21,000円 ｜ 23,000円 ｜ ＋2,000円 ｜ ＋9.5%");
});

test("a template written for one impact prints a list of them, and a section's table", async () => {
  const own = {
    notice:
      "{{effective}}に変更\n\n{{#with impact}}{{table}}{{/with}}\n\n{{#each sections}}{{#each text}}{{this}}\n\n{{/each}}{{/each}}{{#each tables}}{{table}}{{/each}}",
  };
  const sections =
    'sections:\n  - { heading: 窓口, text: "前\\n| 地域 | 電話 |\\n|---|---|\\n| 東 | **1** | 余 |\\n後", table: [[甲], [乙]] }\n';
  expect(await notice(RISE, MODELS + sections, own)).toMatch(
    /小口.*大口.*前\n地域 ｜ 電話 ｜ \n東 ｜ \*\*1\*\* ｜ 余\n後\n甲\n乙/s,
  );
});

test("a rise stays a rise when its unit changes", async () => {
  const text = await notice({ a: [priced(500), priced(0.55, "円/g")] }, "impact: { formula: rate }");
  expect(text).toContain("500円/kg ｜ 0.55円/g ｜ ＋0.05円/g");
  expect(text).toContain("0.5円 ｜ 0.55円 ｜ ＋0.05円");
  await expect(notice({ a: [priced(500), priced(5, "円/回")] }, "impact: { formula: rate, inputs: {} }")).rejects.toThrow(
    "cannot be compared",
  );
});

test.each([
  ["usage: 3", "＋150円"],
  ["usage_t: 2", "＋100,000円"],
  ["usage_weight: 4", "＋200円"],
])("%s", async (usage, effect) => {
  expect(await notice(RISE, `impact: { formula: rate, inputs: {}, ${usage} }`)).toContain(`＋50円 ｜ ${effect}`);
});

test.each([
  ["formula: rate, inputs: {}, usage_m3: 3", "cannot be converted"],
  ["formula: bill, inputs: { weight: 1 }, usage: 3", "a price for one unit"],
  ["formula: rate, inputs: {}, usage: 3, usage_t: 3", "usage_t"],
])("refuses %s", async (impact, cause) => {
  await expect(notice(RISE, `impact: { ${impact} }`)).rejects.toThrow(cause);
});

test("a condition, a rounding and a value that no clause shows are given", async () => {
  const side = (limit, rounding, hidden) => [
    terms(["料金", "{{formula fee.low}}"]),
    `parameters:\n  k: { label: 係数, value: ${hidden} }\ninputs:\n  n: { label: 回数 }\nformulas:\n  fee:\n    label: 料金\n    round: 1\n    rounding: ${rounding}\n    cases:\n      low: { when: n < ${limit}, is: n * 2 }\n    otherwise: k\n`,
  ];
  const text = await notice({ a: [side(100, "切り捨て", 7), side(200, "切り上げ", 8)] });
  for (const row of [/係数 ｜ 7 ｜ 8/, /回数＜100.*回数＜200/, /切り捨て.*切り上げ/]) expect(text).toMatch(row);
  expect(await notice(RISE)).not.toContain("計算に用いる");
});

test.each([
  [
    "年10パーセントの利息を30日以内に支払います。",
    "年14.6パーセントの利息を14日以内に支払います。",
    "：「年14.6パーセントの利息を14日以内に支払います」に変更（変更前は年10パーセント、30日以内）\n詳しくは",
  ],
  ["期限は三十日とします。", "期限は2か月とします。", "：期限　三十日 → 2か月\n"],
  ["手数料は1万2,000円とします。", "手数料は1万5,000円とします。", "：手数料　1万2,000円 → 1万5,000円\n"],
  ["会員は30日前に届け出ます。", "会員は500円を添えて届け出ます。", "：「会員は500円を添えて届け出ます」に変更"],
  ["届出は、書面によります。", "届出は、電子メールによります。", "：「届出は、電子メールによります」に変更"],
  [
    "届出は、書面または電話によります。",
    "届出は、電話によります。",
    "：「届出は、電話によります」に変更（「書面または」を削除）",
  ],
  ["届出は、いつでも受け付けます。", `届出は、${"とても".repeat(50)}早く受け付けます。`, "の内容を改めます。"],
  [
    "休みます。違反があるときは、催告のうえ、解除します。",
    "休みます。違反があるときは、催告なく、解除します。",
    "：「違反があるときは、催告なく、解除します」に変更\n",
  ],
  [
    `当社は、${"長い".repeat(50)}手続を経て、催告のうえ、解除します。`,
    `当社は、${"長い".repeat(50)}手続を経て、催告なく、解除します。`,
    "：「当社は、…催告なく、解除します」に変更\n",
  ],
  ["休みます。この場合、補講（代講を除く。）を行います。", "休みます。", "：「この場合、補講（代講を除く。）を行います」を削除"],
  [
    "現金、振込または回数券で支払います。",
    "振込または電子マネーで支払います。",
    "：「振込または電子マネーで支払います」に変更（「現金」を削除）",
  ],
  [
    `${"とても".repeat(50)}早く開けます。${"かなり".repeat(50)}遅く閉めます。`,
    `${"とても".repeat(50)}早く閉めます。${"かなり".repeat(50)}遅く開けます。`,
    "の内容を改めます。",
  ],
  [
    "| 区分 | 全長 | 重量 |\n|---|---|---|\n| 二輪車 | 2メートル以下 | 1トン以下 |",
    "| 区分 | 全長 | 重量 |\n|---|---|---|\n| 軽四輪車 | 3メートル以下 | 1トン以下 |",
    "：「二輪車　2メートル以下　1トン以下」 → 「軽四輪車　3メートル以下　1トン以下」\n詳しくは",
  ],
  ["休みます。", "休みます。補講は行いません。", "：「補講は行いません」を追加"],
  [
    "3日前までに書面で届け出ます。",
    "5日前までに電話で届け出ます。",
    "：「5日前までに電話で届け出ます」に変更（変更前は3日前）\n詳しくは",
  ],
  [
    "| 区分 | 平日 | 休日 |\n|---|---|---|\n| 大人 | 500円 | 700円 |",
    "| 区分 | 平日 | 休日 |\n|---|---|---|\n| 大人 | 500円 | 800円 |",
    "：大人の休日　700円 → 800円",
  ],
])("the summary of %s → %s", async (old, now, sentence) => {
  expect(await notice({ a: [[terms(["支払", old])], [terms(["支払", now])]] })).toContain(`第1条（支払）${sentence}`);
});

const ENDING = "次の場合は解除します。\n\n(1) 支払がないとき";
const SEVERAL = {
  a: [[terms(["解除", `${ENDING}\n\n(2) 合併したとき`])], [terms(["定義", "用語を定義します。"], ["解除", ENDING])]],
  b: [[terms(["利息", "利息は年10%とします。"])], [terms(["利息", "利息は年12%とします。"])]],
};

test("the summary cites new numbers, says whose each change is, and claims no change of citations", async () => {
  const text = await notice(SEVERAL);
  expect(text).toContain(
    [
      "【b規約】第1条（利息）：年10% → 年12%",
      "【a規約】第1条（定義）を新設します。",
      "【a規約】第2条（解除）：「次の場合は解除します」の項目から、「合併したとき」を削除",
      "【a規約】条項の番号を改めます。",
    ].join("\n"),
  );
});

test("a price stands in the table of prices and in the 新旧対照表, and nowhere else", async () => {
  expect((await notice(RISE)).match(/550/g)).toHaveLength(2);
});

test("a template that prints only the summary still gives the prices", async () => {
  const own = { notice: "{{effective}}に変更\n\n{{#each summary}}{{this}}{{/each}}\n\n{{#each tables}}{{table}}{{/each}}" };
  expect(await notice(RISE, "", own)).toContain("単価を500円/kgから550円/kgに変更します。");
});

test("a document that only repeats the prices gets one line, and one that also changes a period does not hide it", async () => {
  const guide = (fee, days) => [terms(["ご案内", `単価は1kgにつき${fee}円です。`], ["解約", `解約は${days}日前までです。`])];
  const text = await notice({ ...RISE, b: [guide(500, 30), guide(550, 30)] });
  expect(text).toContain("変更の内容\n単価を引き上げます。\nb規約の記載も、これに合わせて改めます。\n詳しくは");
  expect(await notice({ ...RISE, b: [guide(500, 30), guide(550, 10)] })).toContain("【b規約】第2条（解約）：30日前 → 10日前");
});

test("a long summary is a table in the order of the articles, and a renamed term on one row", async () => {
  const side = (days, fee, party, more) => [
    terms(
      ["届出", `届出は、${party}が受け付けます。`],
      ["退会", `退会は、${days}日前までに届け出ます。`],
      ["通知", `通知は、${party}が行います。`],
      ["会費", `入会金は、${fee}円とします。`],
      ["休会", more ? "休会は、病気のときにだけ認めます。" : "休会は、いつでも認めます。"],
      ...(more ? [["反社会的勢力", "反社会的勢力は、入会できません。"]] : []),
    ),
  ];
  const text = await notice(
    { a: [side(30, 500, "事務局"), side(14, 600, "運営委員会", true)] },
    "remarks: { 第5条: 条件の明確化 }",
  );
  expect(text).toContain(
    [
      "項目 ｜ 変更の内容",
      "第2条（退会） ｜ 30日前 → 14日前",
      "第4条（会費） ｜ 入会金　500円 → 600円",
      "第5条（休会） ｜ 「休会は、病気のときにだけ認めます」に変更（条件の明確化）",
      "第6条（反社会的勢力） ｜ 新設",
      "用語 ｜ 「事務局」 → 「運営委員会」",
    ].join("\n"),
  );
});

test("a term that stays in another clause is not said to be renamed", async () => {
  const side = (party) => [
    terms(["届出", `${party}に届け出ます。`], ["通知", `${party}が通知します。`], ["場所", "事務局は、本店に置きます。"]),
  ];
  expect(await notice({ a: [side("事務局"), side("委員会")] })).not.toContain("用語");
});

test.each([
  ["当社の負担", "{{cap}}を上限とします。"],
  ["賠償限度額", "{{cap}}までとします。"],
])("%s is a limit, and its fall is no price cut", async (label, text) => {
  const side = (value) => [
    terms(["責任", text]),
    `parameters:\n  cap: { label: ${label}, unit: 円, show: 円, value: ${value} }\n`,
  ];
  const printed = await notice({ a: [side(500), side(300)] });
  expect(printed).toContain(`第1条（責任）の${label}を500円から300円に変更します。`);
  expect(printed).not.toMatch(/引き下げ|改定する料金/);
});

test("model bills say which prices they are made of", async () => {
  expect(await notice(RISE, MODELS)).toContain("※単価による目安です。これ以外の料金は含みません。");
});

test("what customers must do is said before the details, and a template cannot drop it", async () => {
  const fields = "action: 3月末までに口座をご登録ください。";
  expect(await notice(RISE, fields)).toMatch(/3月末までに口座をご登録ください。\n敬具/);
  await expect(notice(RISE, fields, { greeting: "変更します。" })).rejects.toThrow("what customers must do");
});

test("the summary can be replaced or added to", async () => {
  expect(await notice(RISE, "summary_add: 追記です。")).toContain("単価を引き上げます。\n追記です。");
  expect(await notice(RISE, "summary: [一つ目, 二つ目]")).toContain("変更の内容\n一つ目\n二つ目\n詳しくは");
});

test.each(["b 第1条", "b規約第1条", "b:第1条", "b/第1条"])("a remark for %s is in that document's table only", async (key) => {
  const [before, after] = (await notice(SEVERAL, `remarks: { "${key}": 金利の上昇 }`)).split("b規約　新旧対照表");
  expect([before.includes("金利の上昇"), after.includes("金利の上昇")]).toEqual([false, true]);
});

test.each([
  ["第1条", "fits different clauses"],
  ["c 第1条", "belongs to no change"],
])("a remark for %s is refused", async (key, cause) => {
  await expect(notice(SEVERAL, `remarks: { ${key}: 理由 }`)).rejects.toThrow(cause);
});

test("an internal remark is nowhere in the page", async () => {
  const page = JSON.stringify(
    layOutNotice(...(await subject(RISE, "remarks: { 第1条: [公開の理由, { text: 内々の事情, internal: true }] }"))),
  );
  expect([page.includes("公開の理由"), page.includes("内々の事情")]).toEqual([true, false]);
});

test("a quoted sentence has its changes underlined, and the sentences without room are counted", async () => {
  const side = (how) => [
    terms(
      ["届出", ["入会", "休会", "復会", "転籍", "退会"].map((what) => `${what}は、${how}で受け付けます。`).join("")],
      ["場所", "窓口は本店です。"],
    ),
  ];
  const { nodes } = layOutNotice(...(await subject({ a: [side("窓口"), side("電話")] })));
  const quoted = nodes.filter((node) => node.type === "paragraph" && node.spans.some(({ changed }) => changed));
  expect(quoted.map(({ spans }) => spans.map(({ text, changed }) => (changed ? `[${text}]` : text)).join(""))).toEqual([
    "第1条（届出）：「入会は、[電話]で受け付けます」に変更",
    "第1条（届出）：「休会は、[電話]で受け付けます」に変更",
    "第1条（届出）：「復会は、[電話]で受け付けます」に変更（ほか2か所）",
  ]);
});

test("the removal of a cap is told once, and another change in its article is told too", async () => {
  const params = (cap, is) =>
    `parameters:\n  fee: { label: 単価, unit: 円, value: 5 }\n${cap}formulas:\n  rate: { label: 調整額, unit: 円, is: "${is}" }\n`;
  const old = [
    terms(["調整", "調整額は、{{fee}}とします。ただし、{{cap}}を上限とします。\n\n調整額は、書面で知らせます。"]),
    params("  cap: { label: 上限額, unit: 円, show: 円, value: 900 }\n", "min(fee, cap)"),
  ];
  const now = [terms(["調整", "調整額は、{{fee}}とします。\n\n調整額は、電話で知らせます。"]), params("", "fee")];
  expect(await notice({ a: [old, now] })).toContain(
    "変更の内容\n調整額の上限額（900円）を廃止します。\n第1条（調整）：「調整額は、電話で知らせます」に変更\n詳しくは",
  );
});

test.each([
  ["beside each", "会費は{{a}}（税込）、手数料は{{b}}（税込）とします。", "※金額は税込です。"],
  [
    "above a table",
    "料金（税別）は、次のとおりです。\n\n| 区分 | 金額 |\n|---|---|\n| 会費 | {{a}} |\n| 手数料 | {{b}} |",
    "※金額は税別です。",
  ],
  ["of all amounts", "会費は{{a}}、手数料は{{b}}とします。この規約に定める金額は、消費税を含みます。", "※金額は税込です。"],
  ["beside one", "会費は{{a}}（税込）、手数料は{{b}}とします。", "会費 （税込） ｜ 500円 ｜ 600円 ｜ ＋100円\n手数料 ｜"],
  ["of a second amount", "会費は{{a}}（税込660円）、手数料は{{b}}とします。", undefined],
  ["in the negative", "会費は{{a}}、手数料は{{b}}とします。この規約に定める金額は、消費税を含みません。", undefined],
])("tax that the terms state %s", async (_, text, expected) => {
  const side = (value) => [
    terms(["料金", text]),
    `parameters:\n  a: { label: 会費, unit: 円, show: 円, value: ${value} }\n  b: { label: 手数料, unit: 円, show: 円, value: ${value} }\n`,
  ];
  const [prices] = /改定する料金.*変更の理由/s.exec(await notice({ a: [side(500), side(600)] }));
  if (expected) expect(prices).toContain(expected);
  else expect(prices).not.toContain("税");
});

test("a remark on a whole article stands at its heading, and runs on beside its items", async () => {
  const side = (fee) => [terms(["会費", `会費は、次のとおりです。\n\n(1) 個人　${fee}円\n\n(2) 家族　${2 * fee}円`])];
  const { nodes } = layOutNotice(...(await subject({ a: [side(500), side(600)] }, "remarks: { 第1条: 光熱費の上昇 }")));
  const table = nodes.find(({ type }) => type === "table");
  expect([table.rows.map(({ cells }) => cells[2].length), rowsFreeForRemark(table, 0)]).toEqual([[1, 0, 0, 0], 3]);
  expect(writeText({ title: "", nodes: [table] })).toContain("第1条（会費）\n［備考］光熱費の上昇");
});
