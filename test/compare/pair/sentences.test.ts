import { expect, test } from "vitest";
import { rowsOf } from "../../layout/support.ts";
import { changes, lines } from "../../support.ts";

const MARKDOWN = { name: "terms.md" };
const [NOTIFY, PROVISO] = [
  "会員は、住所を変えたときは本会に届け出る。",
  "届出がないために生じた損害について、本会は責任を負わない。",
];

test("a sentence that becomes a paragraph of its own is not underlined, and stays in its row", async () => {
  const rows = await rowsOf(
    lines("第1条（届出）", `1 ${NOTIFY}${PROVISO}`),
    lines("第1条（届出）", `1 ${NOTIFY}`, `2 ${PROVISO}`),
    "terms.txt",
  );
  expect(rows).toEqual(["第1条（届出）", `1　${NOTIFY}${PROVISO} → 1　${NOTIFY} / 《2》　${PROVISO}`]);
});

test("paragraphs that keep their numbers face each other, although a reworded sentence passes between them", async () => {
  const old = lines(
    "第1条（料金）",
    "1 料金は週500円とする。",
    "2 体験が終わった時点で口座に請求され、その後は毎週更新される。更新料は前日に請求する。",
  );
  const now = lines(
    "第1条（料金）",
    "1 料金は週500円とする。登録の時点で口座に請求され、以降は毎週更新される。",
    "2 更新料は前日に請求する。",
  );
  expect((await rowsOf(old, now, "terms.txt")).slice(1).map((row) => row.match(/^\d|(?<=→ )\d/g))).toEqual([
    ["1", "1"],
    ["2", "2"],
  ]);
});

test("a subheading that is added does not take the article's place, or its sentence's", async () => {
  const old = lines("## 第1条（収集する情報）", "本会は、会員の氏名と住所を、名簿を作るために取得する。");
  const now = lines(
    "## 第1条（取得する情報と取得しない情報）",
    "### 取得する情報",
    "本会は、会員の氏名と住所を、名簿を作るためだけに取得する。",
  );
  expect((await changes(old, now, MARKDOWN)).map((change) => change.split(":")[0])).toEqual(["edited", "added", "edited"]);
});

test("definitions pair by the term that they define", async () => {
  const old = lines(
    "第1条（定義）",
    "会員データとは、会員が本会に渡したすべてのものをいう。",
    "会員情報とは、会員データのうち氏名をいう。",
  );
  const now = lines("第1条（定義）", "会員とは、本会に入った者をいう。", "会員データとは、投稿、履歴その他の記録をいう。");
  const edited = (await changes(old, now)).filter((change) => change.startsWith("edited"));
  expect(edited).toEqual([expect.stringMatching(/^edited: 会員データとは、.* → 会員データとは、/)]);
});

test("a new line of history is added, and its twin is left alone", async () => {
  const line = (year) => `・令和${year}年8月23日に総会で可決し、同じ年のうちに公布した`;
  expect(await changes(lines("第1条　本会を置く。", line(3)), lines("第1条　本会を置く。", line(3), line(4)))).toEqual([
    expect.stringMatching(/^added: .*令和4年/),
  ]);
});
