// A year in the page alone, from Word masters to the public site, against the same year by commands.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { browser, p, word } from "../office.ts";
import { workbook } from "../sheets.ts";
import { edit, filesIn, folder, json, lines, put, yakkan } from "../support.ts";
import { termsPage } from "./terms.ts";

const row = (cells) => `<w:tr>${cells.map((text) => `<w:tc>${p(text)}</w:tc>`).join("")}</w:tr>`;
const docx = (...blocks) =>
  word(blocks.map((one) => (Array.isArray(one) ? `<w:tbl>${one.map(row).join("")}</w:tbl>` : p(one))).join(""));
const master = (shop, weekday, always) =>
  docx(
    `架空ジム規約［${shop}］`,
    "2020年4月1日実施",
    "第1条（会費）",
    "月会費は、次のとおりとします。",
    [
      ["会員種別", "月会費"],
      ["平日会員", weekday],
      ["全日会員", always],
    ],
    "第2条（貸ロッカー）",
    "ロッカー使用料は、1台につき550円とします。",
    "第3条（退会）",
    "会員は、前月の15日までに申し出て、大会できます。",
    "第4条（返金）",
    "第3条（退会）の場合も、その月の第1条（会費）の額は、お返ししません。",
  );
const MASTERS = {
  "東.docx": master("東店", "6,150円", "8,250円"),
  "西.docx": master("西店", "5,150円", "7,250円"),
  "案内.docx": docx("入会のご案内", "1　会費", [
    ["区分", "東店", "西店"],
    ["全日会員の月会費", "8,250円", "7,250円"],
  ]),
};
const PRICES = workbook({
  新料金: [
    ["項目", "区分", "東", "西"],
    ["月会費", "平日会員", 6600, 5500],
    ["月会費", "全日会員", 8800, 7700],
  ],
});
const CUSTOMERS = lines("氏名,店,会員種別,台数", "架空 一郎,東,全日会員,2", "見本 花子,西,平日会員,0");

/** The lawyer moves the deadline, and rewords the last article. */
function editedInWord(bytes) {
  const parts = unzipSync(bytes);
  const body = strFromU8(parts["word/document.xml"]).replace("15日", "20日").replace("お返ししません", "返金しません");
  return zipSync({ ...parts, "word/document.xml": strToU8(body) });
}

const releasesIn = (path) => Object.entries(filesIn(path)).filter(([name]) => /^clauses\/[^/]+\/versions\//.test(name));

// The page is told each day. The commands read the real clock, so every day but the first lies far ahead of it.
async function yearInPage({ page, settled, texts, download, saved, setToday }) {
  const click = (selector) => page.click(selector).then(settled);
  const press = (name) => page.getByRole("button", { name, exact: true }).click().then(settled);
  const go = (tab) => click(`.revision-bar [data-tab=${tab}]`);
  const submit = () => click("dialog[open] [type=submit]");
  const shown = async (selector) => (await texts(selector)).join();
  async function fill(fields) {
    for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
  }
  async function give(picker, files) {
    const picked = Object.entries(files).map(([name, bytes]) => ({ name, mimeType: "", buffer: Buffer.from(bytes) }));
    await page.setInputFiles(picker, picked);
    await settled();
  }
  const saveAsWord = () => click("#save").then(() => download(() => press("Word で保存")));
  const openRevision = (name) => click("#to-overview").then(() => click(`[data-revision=${name}] button >> nth=0`));

  await give("#masters", MASTERS);
  await page.getByLabel("「ロッカー使用料」の名前").fill("ロッカー代");
  await fill({ company: "架空ジム株式会社" });
  await press("この内容で登録する");

  await press("改定をはじめる");
  await fill({ title: "値上げのお知らせ", effective: "2099-04-01", announced: "2099-02-01", reason: "光熱費のため。" });
  await submit();
  await go("prices");
  await give("#price-file", { "料金.xlsx": PRICES });
  await press("4 件の変更を取り込む");
  await press("あわせて変更する…");
  await press("2 件を変更する");
  await click("[data-tab=formulas]");
  await click("#add-formula");
  await fill({ label: "月額", expression: "月会費＋ロッカー代×台数" });
  await click("#add-input");
  await page.getByLabel("入力項目の名前").fill("台数");
  await page.selectOption("[name=round]", { label: "しない" });
  await submit();

  await click("#to-overview");
  await press("改定をはじめる");
  await fill({ title: "退会期限のお知らせ", effective: "2099-07-01", announced: "2099-05-01", reason: "受付を見直すため。" });
  await submit();
  await press("Word で編集");
  const sent = await download(submit);
  await page.locator(".clause", { hasText: "前月の15日" }).click();
  for (const key of ["Home", ...Array(7).fill("ArrowRight"), "Delete", "2"]) await page.keyboard.press(key, { delay: 20 });
  await give("#from-word", { "返送.docx": editedInWord(sent.bytes) });
  await expect.poll(() => texts(".came-in ins")).toContain("返金しません");
  await press("取り込む");
  await expect.poll(() => texts(".version mark")).toEqual(["25日", "20日"]);
  expect(await page.textContent("#app")).not.toContain("<<<");
  await click("[data-side=theirs]");

  await setToday("2099-02-01");
  await openRevision("値上げ");
  await go("release");
  expect(await shown("#release-changes .entry")).toMatch(/東.*8,250円 → 8,800円.*西.*7,250円 → 7,700円/);
  expect(await shown("#release-changes")).not.toContain("月額");
  await press("確定する");
  await submit();
  await go("notice");
  await click("[data-tab=letters]");
  await give("#customer-file", { "会員.csv": CUSTOMERS });
  const letter = await shown(".paper article > :not(.table)");
  expect(letter).toMatch(/架空 一郎.*9,350円.*9,900円.*＋550円.*ご案内の記載も、これに合わせて改めます。/s);
  expect(letter).not.toContain("7,700円");
  expect((await saveAsWord()).name).toBe("値上げのお知らせ（お客さま別）.docx");

  await setToday("2099-05-01");
  await openRevision("退会期限");
  await go("release");
  await press("先の改定を取り込む");
  await press("確定する");
  await submit();

  await setToday("2099-06-10");
  await openRevision("退会期限");
  await go("release");
  await press("延期・前倒し");
  await fill({ to: "2099-10-01" });
  await submit();
  expect(await shown(".paper")).toContain("2099年10月1日（木）に延期");
  expect((await saveAsWord()).name).toMatch(/延期.*\.docx$/);

  await setToday("2099-08-20");
  await click("#to-overview");
  await click("#correct");
  await fill({ wrong: "大会", right: "退会" });
  expect(await texts(".slips mark")).toEqual(["大会"]);
  await press("その版から訂正する");
  await click("#do-correct");
  expect((await saveAsWord()).name).toMatch(/正誤表.*\.docx$/);

  await setToday("2099-12-01");
  await press("戻る");
  const corrected = ["旧版・訂正あり", "旧版・訂正あり", "実施中・訂正あり"];
  expect(await texts(".stop")).toEqual([...corrected, ...corrected, "旧版", "実施中"]);
  await click("#site");
  const site = unzipSync((await download(submit)).bytes);
  expect(Object.keys(site)).toContain("terms/架空ジム規約/西/errata.html");
  const inForce = strFromU8(site["terms/架空ジム規約/西/index.html"]).replace(/<.*?>/g, "");
  expect(inForce).toMatch(/2099年10月1日実施.*7,700円.*前月の20日までに申し出て、退会できます。.*返金しません。/s);
  return saved();
}

function yearByCommands() {
  const path = folder({ ...MASTERS, "料金.xlsx": PRICES, "yakkan.yaml": "company: 架空ジム株式会社\n" });
  const run = (command) => expect(yakkan(path, command)).toMatchObject({ status: 0 });
  const revision = (name, announced, effective, ...more) =>
    put(path, {
      [`clauses/revisions/${name}.yaml`]: lines(
        `title: ${name}のお知らせ`,
        `announced: ${announced}`,
        `effective: ${effective}`,
        "documents: [架空ジム規約, 入会のご案内]",
        ...more,
      ),
    });
  run("import 東.docx 西.docx --as 架空ジム規約 --bind-prices");
  run("import 案内.docx --as 入会のご案内 --bind-prices");
  run("rename 架空ジム規約 ロッカー使用料 ロッカー代");
  edit(path, "clauses/架空ジム規約/terms.md", "2020年4月1日", "{{effective}}");
  run("release 架空ジム規約 --effective 2020-04-01");
  run("release 入会のご案内 --effective 2020-04-01");

  revision("値上げ", "2099-02-01", "2099-04-01", "reason: 光熱費のため。", "existing_formulas: [月額]");
  run("draft 値上げ");
  run("params 架空ジム規約@値上げ --import 料金.xlsx");
  edit(path, "clauses/入会のご案内/drafts/値上げ/params.yaml", /8250(.*)7250/s, "8800$17700");
  const formula = lines(
    "  台数: { label: 台数 }",
    "formulas:",
    "  月額: { label: 月額, unit: 円, is: 月会費 + ロッカー代 * 台数 }",
  );
  edit(path, "clauses/架空ジム規約/drafts/値上げ/params.yaml", /$/, formula);

  const draft = "clauses/架空ジム規約/drafts/退会期限/terms.md";
  revision("退会期限", "2099-05-01", "2099-07-01", "reason: 受付を見直すため。");
  run("draft 退会期限");
  run("show 架空ジム規約/東@退会期限 -o 送付.docx");
  edit(path, draft, "15日", "25日");
  put(path, { "返送.docx": editedInWord(readFileSync(join(path, "送付.docx"))) });
  run("merge 返送.docx --into 架空ジム規約@退会期限");
  edit(path, draft, /<{7} .*25日.*={7} .*: (.*) >{7}/, "$1");

  run("release --revision 値上げ");
  run("draft 退会期限 --update");
  run("release --revision 退会期限");
  run("postpone 退会期限 --to 2099-10-01 --on 2099-06-10");
  run("correct 架空ジム規約@2020-04-01 大会 退会 --reason 誤記のため --on 2099-08-20");
  return path;
}

describe.skipIf(!browser)("a year of a fictional gym", () => {
  const open = termsPage();

  test("in the page it passes `check`, and gives the releases that the commands give", async () => {
    const inPage = await yearInPage(await open("folder", { today: "2099-01-10" }));
    expect(json(inPage, "check").findings).toEqual([]);
    expect(
      releasesIn(inPage).flatMap(([name]) => /^clauses\/(.*)\/versions\/([\d-]+)\.json$/.exec(name)?.slice(1).join("@") ?? []),
    ).toEqual([
      "入会のご案内@2020-04-01",
      "入会のご案内@2099-04-01",
      "架空ジム規約@2020-04-01",
      "架空ジム規約@2099-04-01",
      "架空ジム規約@2099-10-01",
    ]);
    expect(releasesIn(inPage)).toEqual(releasesIn(yearByCommands()));
  });
});
