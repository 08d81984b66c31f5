import { expect, test } from "vitest";
import { changes, lines } from "../../support.ts";

const join = "入会しようとする者は、所定の申込書を事務局に提出する。";
const fee = "会員は、毎年4月末日までに年会費を納めなければならない。";
const leave = "会員は、退会届を提出して、いつでも退会することができる。";
const meeting = "総会は、毎事業年度の終了後3か月以内に会長が招集する。";

test("an inserted article renumbers the rest and moves nothing", async () => {
  expect(
    await changes(
      lines("第1条（入会）", join, "第2条（退会）", leave),
      lines("第1条（入会）", join, "第2条（会費）", fee, "第3条（退会）", leave),
    ),
  ).toEqual(["added:  → [第2条 （会費）]", `added:  → [${fee}]`, "renumbered: [第2条] （退会） → [第3条] （退会）"]);
});

test("an edit inside a moved article is found", async () => {
  const old = lines("第1条（会費）", fee, "第2条（入会）", join, "第3条（退会）", leave);
  const now = lines("第1条（入会）", join, "第2条（退会）", leave, "第3条（会費）", fee.replace("4月末日", "5月末日"));
  expect((await changes(old, now)).slice(2)).toEqual([
    "renumbered+moved: [第1条] （会費） → [第3条] （会費）",
    "edited: 会員は、毎年[4月末日]までに年会費を納めなければならない。 → 会員は、毎年[5月末日]までに年会費を納めなければならない。",
  ]);
});

test("a paragraph that changes article is moved", async () => {
  const old = lines("第1条（会員）", `1 ${join}`, `2 ${fee}`, "第2条（総会）", `1 ${meeting}`);
  const now = lines("第1条（会員）", `1 ${join}`, "第2条（総会）", `1 ${meeting}`, `2 ${fee}`);
  expect(await changes(old, now)).toEqual([`moved: 2 ${fee} → 2 ${fee}`]);
});

test("an item rewritten in place, or turned into 削除, stays opposite its old self", async () => {
  expect(
    await changes(
      lines("第1条（届出）", "(1) 住所", "(2) 勤務先", "(3) 口座", "(4) 家族"),
      lines("第1条（届出）", "(1) 住所", "(2) 電話番号", "(3) 口座", "(4) 削除"),
    ),
  ).toEqual(["edited: (2) [勤務先] → (2) [電話番号]", "edited: (4) [家族] → (4) [削除]"]);
});

test("another article under the same number is not the same article", async () => {
  const kinds = (
    await changes(lines("第1条（入会）", join, "第2条（会費）", fee), lines("第1条（入会）", join, "第2条（総会）", meeting))
  ).map((line) => line.split(":")[0]);
  expect(kinds).toEqual(["removed", "removed", "added", "added"]);
});

test("a new first 項 pushes the unnumbered one down", async () => {
  expect(await changes(lines("（会員）", `第1条　${fee}`), lines("（会員）", `第1条　${join}`, `２　${fee}`))).toEqual([
    `added:  → [${join}]`,
    `renumbered: ${fee} → [２] ${fee}`,
  ]);
});

test("an article typed on one line is reported as one block", async () => {
  expect(await changes(lines("（会費）", `第1条　${fee}`), lines("（会費）", `第2条　${fee}`))).toEqual([
    `renumbered: [第1条] ${fee} → [第2条] ${fee}`,
  ]);
});

test("where the caption stands, and where a sentence breaks, is no change", async () => {
  const broken = lines("### 第1条 会費", "", fee.slice(0, 12), "", fee.slice(12) + leave);
  expect(await changes(lines("（会費）", `第1条　${fee}${leave}`), broken)).toEqual([]);
});

test("rows pair by content and single cells are marked", async () => {
  expect(
    await changes(
      lines("区分\t月額", "個人\t500円", "法人\t3,000円"),
      lines("区分\t月額", "学生\t300円", "個人\t600円", "法人\t3,000円"),
    ),
  ).toEqual(["added:  → [学生\t300円]", "edited: 個人\t[500円] → 個人\t[600円]"]);
});

test("a value that changes column is a change", async () => {
  expect(await changes(lines("区分\t昼\t夜", "個人\t500円\t"), lines("区分\t昼\t夜", "個人\t\t500円"))).toEqual([
    "edited: 個人\t[500円]\t → 個人\t\t[500円]",
  ]);
});

test("a merge that ends is a change, though no word does", async () => {
  const table = (first, second) => `<table><tr><td>昼</td>${first}</tr><tr><td>夜</td>${second}</tr></table>`;
  expect(await changes(table('<td rowspan="2">無料</td>', ""), table("<td>無料</td>", "<td></td>"), { name: "a.md" })).toEqual([
    "edited: 夜\t → 夜\t",
  ]);
});

test("an item that only goes a level down, under a new heading, is renumbered and not moved", async () => {
  const old = lines("# 会則", "## 1. 入会", join, "## 2. 会費", fee);
  const now = lines("# 会則", "## 1. 入会", join, "## 2. お金", "### 2.1. 会費", fee);
  expect(await changes(old, now, { name: "terms.md" })).toEqual(["added:  → [2. お金]", "renumbered: [2.] 会費 → [2.1.] 会費"]);
});

test("a stock sentence does not move from a removed article into an added one", async () => {
  const old = [
    "第2条（編集）",
    "出品者は、掲載の後も内容を編集できる。",
    "編集に伴い購入者が被った損害について、当会は一切の責任を負わない。",
  ];
  const now = [
    "第3条（不正）",
    "1. 不正があるときは、当会は取引を取り消せる。",
    "2. 取消しに伴い出品者が被った損失について、当会は責任を負わない。",
  ];
  const found = await changes(
    lines("第1条（入会）", join, ...old, "第3条（退会）", leave),
    lines("第1条（入会）", join, "第2条（退会）", leave, ...now),
  );
  expect(found.filter((change) => !/^(?:added|removed|renumbered):/.test(change))).toEqual([]);
});

test("a caption that gets a line of its own still faces the words that it opened", async () => {
  const old = lines("- 一般条件本サービスでは、有料の追加機能を利用できます。");
  const now = lines("- 一般条件。", "", "  本サービスでは、有料の追加機能を選べます。");
  expect(await changes(old, now, { name: "terms.md" })).toEqual([
    "edited: ・ 一般条件 → ・ 一般条件[。]",
    "edited: 本サービスでは、有料の追加機能を[利用できます]。 → 本サービスでは、有料の追加機能を[選べます]。",
  ]);
});

test("articles that become 項 of another, in their order, have new numbers and have not moved", async () => {
  const old = lines("## 第1条（入会）", join, "## 第2条（会費）", fee, "## 第3条（退会）", leave);
  const now = lines("## 第1条（入会）", "### 一項（申込み）", join, "### 二項（会費）", fee, "### 三項（退会）", leave);
  expect((await changes(old, now, { name: "terms.md" })).map((change) => change.split(":")[0])).toEqual([
    "added",
    "renumbered",
    "renumbered",
  ]);
});

test("a chapter put before one with the same captions is new, though its articles take the other's numbers", async () => {
  const chapter = (number, first, who, pay) => [
    `第${number}章　${who}の賃金`,
    `第${first}条（適用範囲）`,
    `この章は、${who}に適用する。`,
    `第${first + 1}条（基本給）`,
    pay,
  ];
  const [own, hourly] = [chapter(1, 1, "正社員", "基本給は、月給とする。"), "基本給は、勤続年数と技能により時給で決める。"];
  const found = await changes(
    lines(...own, ...chapter(2, 3, "嘱託", hourly)),
    lines(...own, ...chapter(2, 3, "契約社員", "第2条に従う。"), ...chapter(3, 5, "嘱託", hourly)),
  );
  expect(found.map((change) => change.split(":")[0])).toEqual([...Array(5).fill("added"), ...Array(3).fill("renumbered")]);
});
