// Makes the manual's pictures by following its steps in the page: npm run pictures
// It needs Chrome or Chromium, Japanese fonts, and ImageMagick's `convert`. Date fields read 2026/04/01 only if the browser has
// its Japanese language pack (Debian's chromium-l10n). YAKKAN_BROWSER names the browser.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const SCREEN = { width: 1366, height: 768 };
/** The page's clock stands still, so that the same page gives the same pictures. */
const TODAY = "2026-01-15T10:00:00";
/** Enough for text with smooth edges, and few enough to keep a picture near 100 KB. */
const COLOURS = 128;

const masterOf = (shop, basic) => `架空ワークス利用規約
第1条（目的）
この規約は、架空ワークス株式会社（以下「当社」といいます。）が運営する${shop}店の利用条件を定めます。
第2条（料金）
1　基本料金は、1か月につき${basic}円とします。
2　時間料金は、次の表のとおりとします。
利用時間\t時間料金（1時間につき）
10時間まで\t500円
10時間超30時間まで\t400円
30時間超\t300円
3　月額料金は、基本料金と時間料金の合計とし、10円未満を切り捨てます。ただし、利用のない月は基本料金の半額とします。
第3条（退会）
1　会員は、退会を希望する日の30日前までに当社に届け出て、退会できます。
2　退会した月についても、第2条（料金）の料金をお支払いいただきます。
第4条（規約の変更）
当社は、この規約を変更するときは、あらかじめ会員にお知らせします。
附則
この規約は、2025年4月1日から実施します。
`;

const CUSTOMERS = `お客さま番号,氏名,郵便番号,住所,版,利用時間
0001,架空 太郎,000-0001,架空県見本市1-2-3,東京,20
0002,見本 花子,000-0002,架空県見本市4-5-6,大阪,35
`;

const folder = mkdtempSync(join(tmpdir(), "yakkan-pictures-"));
const executablePath = process.env.YAKKAN_BROWSER ?? ["/usr/bin/chromium", "/usr/bin/google-chrome"].find(existsSync);
// Date fields follow the browser's own language, not the page's.
const browser = await chromium.launch({
  ...(executablePath ? { executablePath } : { channel: "chrome" }),
  args: ["--lang=ja", "--disable-gpu", "--disable-lcd-text", "--host-resolver-rules=MAP * ~NOTFOUND"],
  env: { ...process.env, LANGUAGE: "ja" },
});
const page = await browser.newPage({ viewport: SCREEN, locale: "ja-JP" });

const settled = () => page.waitForFunction(() => document.body.dataset.busy === "false", null, { polling: 20 });
/** While a dialog is open, it is all that the user can reach. */
const inReach = async () => ((await page.locator("dialog[open]").count()) ? page.locator("dialog[open]") : page);

async function press(...names) {
  for (const name of names) {
    await settled();
    await (await inReach()).getByRole("button", { name, exact: true }).first().click();
  }
  await settled();
}

async function fill(fields) {
  for (const [label, text] of Object.entries(fields)) {
    await (await inReach())
      .getByLabel(new RegExp(`^${label}`))
      .first()
      .fill(text);
    await settled();
  }
}

/** With `selector`, the picture is of that element alone. `height` cuts off an empty lower part of the screen. */
async function picture(path, { selector, height = SCREEN.height } = {}) {
  await settled();
  await page.mouse.move(0, 0);
  const options = { style: ".status { display: none }", animations: "disabled" };
  const input = await (selector
    ? page.locator(selector).screenshot(options)
    : page.screenshot({ ...options, clip: { x: 0, y: 0, ...SCREEN, height } }));
  execFileSync("convert", ["png:-", "+dither", "-colors", String(COLOURS), "-strip", `png8:docs/${path}`], { input });
  console.log(`docs/${path}`);
}

function wordFile(name, text) {
  const [source, file] = ["txt", "docx"].map((extension) => join(folder, `${name}.${extension}`));
  writeFileSync(source, text);
  execFileSync(process.execPath, ["dist/cli.js", "show", source, "-o", file], { stdio: "pipe" });
  return { name: `${name}.docx`, mimeType: "", buffer: readFileSync(file) };
}

async function comparing() {
  await picture("ja/start.png", { height: 620 });
  await press("例で試す");
  await page.locator("#sheet td.new", { hasText: "第3条（休会）" }).click();
  await page.locator("#sheet tr.concerns").scrollIntoViewIfNeeded();
  await picture("page.png");
  await press("確認して保存");
  await picture("ja/save-check.png", { selector: "dialog[open]" });
  await press("閉じる", "お知らせ");
  await fill({ 会社名: "架空ワークス株式会社", お知らせの日: "2026-02-02", 実施日: "2026-04-01" });
  await fill({ 変更の理由: "休会の制度を設け、あわせて時間料金を見直します。" });
  await picture("ja/notice.png");
}

async function settingUp() {
  await press("約款を管理する", "フォルダーなしではじめる");
  const masters = [wordFile("東京", masterOf("東京", "3,000")), wordFile("大阪", masterOf("大阪", "2,800"))];
  await page.setInputFiles("#masters", masters);
  await fill({ 会社名: "架空ワークス株式会社" });
  await picture("ja/set-up.png");
  await press("この内容で登録する", "会社情報");
  await fill({ 約款の掲載先: "https://works.example/terms/", 窓口の名前: "会員窓口", 電話番号: "0120-000-000" });
  await press("保存する");
}

async function amending() {
  await press("改定をはじめる");
  await fill({ 表題: "料金改定のお知らせ", 実施日: "2026-04-01", 改定の理由: "施設の維持にかかる費用が増えているためです。" });
  await press("はじめる");
  await page
    .getByRole("textbox", { name: "条文" })
    .getByText("運営する")
    .click({ position: { x: 30, y: 10 } });
  await press("追加", "第1条（目的） の次に追加");
  await page.keyboard.insertText("休会");
  await page.keyboard.press("Enter");
  await page.keyboard.insertText("会員は、当社に届け出て、3か月まで休会できます。");
  await page.getByText("反映済み").waitFor();
  await picture("terms.png");
}

async function pricing() {
  await press("料金");
  for (const [cell, typed] of [
    [/^基本料金.*東京/, "3300"],
    [/^時間料金.*東京/, "550"],
    [/^時間料金.*大阪/, "550"],
  ]) {
    await page.getByRole("textbox", { name: cell }).first().fill(typed);
    await page.keyboard.press("Enter");
    await settled();
  }
  await picture("ja/prices.png", { height: 640 });
  await press("算式と試算", "算式を追加");
  await fill({ 算式の名前: "月額料金" });
  await page.selectOption("[name=round]", { label: "10円未満を" });
  await page.selectOption("[name=rounding]", "切り捨て");
  for (const name of ["基本料金", "時間料金 × 利用時間（段階ごと）"]) await page.getByRole("checkbox", { name }).check();
  await press("場合分けを追加");
  await fill({ 条件: "利用時間＝0", 式: "基本料金÷2" });
  await picture("ja/formula.png", { selector: "dialog[open]" });
  await press("保存する");
  await fill({ 利用時間: "20" });
  await picture("ja/trial.png", { height: 700 });
}

async function announcing() {
  await press("お知らせへ進む", "モデル料金を作る");
  await fill({ 利用時間: "20" });
  await press("保存する", "お客さまごとの手紙");
  await page.setInputFiles("#customer-file", { name: "会員一覧.csv", mimeType: "text/csv", buffer: Buffer.from(CUSTOMERS) });
  await page.locator("#letter-count").waitFor();
  await picture("ja/letters.png");
  await press("確定");
  await picture("ja/release.png");
  await press("確定する", "確定する", "約款一覧");
  await picture("ja/overview.png", { height: 660 });
}

try {
  await page.clock.setFixedTime(TODAY);
  await page.goto(pathToFileURL("dist/web.html").href);
  for (const step of [comparing, settingUp, amending, pricing, announcing]) await step();
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
