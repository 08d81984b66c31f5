import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { at, browser as executablePath, p, pdf, word } from "../office.ts";
import { folder, outlineOf, yakkan } from "../support.ts";

const terms = (...paragraphs) => word(["架空会員規約", ...paragraphs].map((text) => p(text)).join(""));
const FILES = {
  "old.docx": terms(
    "第1条（解約）",
    "解約は、15日前までに通知します。",
    "第2条（精算）",
    "残額は、日割りで返金します。",
    "第3条（雑則）",
    "第2条の返金には、利息を付けません。",
  ),
  "new.docx": terms(
    "第1条（解約）",
    "解約は、30日前までに通知します。",
    "第2条（休会）",
    "会員は、休会を申し出ることができます。",
    "第3条（精算）",
    "残額は、日割りで返金します。",
    "第4条（雑則）",
    "第2条の返金には、利息を付けません。",
  ),
};

describe.skipIf(!executablePath)("the browser page", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser.close());

  /** Opens the saved page from file://. The test fails if the page makes a request or an error. */
  async function open(files = FILES) {
    const path = folder(files);
    yakkan(path, "web -o yakkan.html");
    const page = await browser.newPage();
    const url = pathToFileURL(join(path, "yakkan.html")).href;
    const trouble = [];
    page
      .context()
      .on("request", (request) => request.url() === url || request.url().startsWith("blob:") || trouble.push(request.url()));
    page.on("pageerror", (error) => trouble.push(error.message)).on("dialog", (dialog) => trouble.push(dialog.message()));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.goto(url);
    const settled = () => page.waitForSelector("#result[aria-busy=false]", { state: "attached" });
    const texts = (selector) => settled().then(() => page.locator(selector).allTextContents());
    const [old, now] = Object.keys(files);
    if (old) await page.setInputFiles("#old-file", join(path, old));
    if (now) await page.setInputFiles("#new-file", join(path, now));
    async function download(format) {
      const [saved] = await Promise.all([page.waitForEvent("download"), page.click(`[data-download=${format}]`)]);
      return readFileSync(await saved.path());
    }
    return { page, path, texts, download };
  }

  test("two Word files give the table, and the files that the command writes", async () => {
    const { page, path, texts, download } = await open();
    expect(await texts("#sheet del")).toEqual(["15日", "第2条", "第3条"]);
    expect(await texts("#counts li")).toEqual(["変更のある段落 5", "新設 2", "番号の変更 2", "文言の変更 1"]);
    await page.selectOption("#style", "ministry");
    for (const format of ["docx", "xlsx", "html"]) {
      yakkan(path, `diff old.docx new.docx --style ministry -o table.${format}`);
      expect((await download(format)).equals(readFileSync(join(path, `table.${format}`)))).toBe(true);
    }
    yakkan(path, "diff old.docx new.docx --tracked -o tracked.docx");
    expect((await download("tracked")).equals(readFileSync(join(path, "tracked.docx")))).toBe(true);
    await page.click("#swap");
    expect((await texts("#sheet del"))[0]).toBe("30日");
  });

  test("a finding leads to its row, and the keyboard steps through changes and writes a remark", async () => {
    const { page, texts } = await open();
    expect(await texts("#findings li")).toEqual([expect.stringContaining("「第3条」に改めてください")]);
    await page.click("#findings a");
    expect(await texts("#sheet .current .new")).toEqual(["第2条の返金には、利息を付けません。"]);
    await page.keyboard.press("n");
    expect(await texts("#sheet .current ins")).toEqual(["30日"]);
    await page.keyboard.press("Enter");
    await page.keyboard.type("期間の見直し");
    await page.keyboard.press("Enter");
    await page.waitForSelector("#sheet .remarks");
    expect(await texts("#sheet .current .remarks")).toEqual(["期間の見直し"]);
    await page.click("#swap");
    expect(await texts("#sheet tr:has(del:text('30日')) .remarks")).toEqual(["期間の見直し"]);
  });

  test("the form makes a notice, which is checked, downloaded and read back", async () => {
    const { page, texts, download } = await open();
    await page.getByText("お知らせ", { exact: true }).click();
    expect(await texts("#checks li")).toEqual([expect.stringContaining("会社名、お知らせの日、実施日、変更の理由を入力")]);
    const fields = {
      company: "架空商事株式会社",
      announced: "2025-04-01",
      effective: "2025-04-01",
      reason: "手続きを見直すためです。",
      contact: "会員窓口",
    };
    for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
    expect(await texts("#checks li")).toEqual([expect.stringContaining("より前ではありません")]);
    expect(await page.isDisabled("[data-download=docx]")).toBe(true);
    await page.fill("[name=announced]", "2025-02-01");
    expect(await texts("#checks li")).toEqual([]);
    expect((await outlineOf(await download("docx"))).join("\n")).toMatch(
      /架空商事株式会社.*2025年4月1日（火）.*手続きを見直すためです。.*「15日」を「30日」に変更します。.*会員窓口.*解約は、30日前/s,
    );
  });

  test("hostile text, pasted, is shown as text, and the policy forbids the network", async () => {
    const { page, texts } = await open({});
    const hostile = "<img src=x onerror=alert(1)><script>alert(2)</script>{{title}}";
    await page.fill("#old-text", "第1条　会費は無料です。");
    await page.fill("#new-text", `第1条　会費は無料です。${hostile}`);
    expect(await texts("#sheet ins")).toEqual([hostile]);
    expect(await page.getAttribute("meta[http-equiv]", "content")).toMatch(
      /^default-src 'none'; (?!.*(?:connect-src|https?:|\*))/,
    );
  });

  test("takes dropped files, and prints the document alone", async () => {
    const { page, texts } = await open({});
    const dataTransfer = await page.evaluateHandle(() => {
      const dropped = new DataTransfer();
      for (const fee of [500, 600]) dropped.items.add(new File([`第1条　会費は${fee}円とする。`], `${fee}.txt`));
      return dropped;
    });
    await page.dispatchEvent("#old-box", "drop", { dataTransfer });
    expect(await texts("#sheet del, #sheet ins")).toEqual(["500円", "600円"]);
    const printed = (await outlineOf(await page.pdf({ preferCSSPageSize: true }))).join("\n");
    expect(printed).toMatch(/^\|新旧対照表.*600円/s);
    expect(printed).not.toContain("保存");
  });

  test("no line starts with the 。 after an underline, and a screen reader still hears where that ends", async () => {
    const { page, texts } = await open({
      "old.txt": "第1条　会員が納める会費の額は、500円。",
      "new.txt": "第1条　会員が納める会費の額は、600円。",
    });
    expect(await texts("#sheet ins")).toEqual(["600円"]);
    const stranded = await page.locator("#sheet ins").evaluate((mark) => {
      const stop = document.createRange();
      stop.selectNodeContents(mark.nextSibling);
      return Array.from({ length: 60 }, (_, k) => 100 + 4 * k).filter((width) => {
        mark.parentElement.style.width = `${width}px`;
        return stop.getBoundingClientRect().top > [...mark.getClientRects()].findLast((box) => box.width).top + 5;
      });
    });
    expect(stranded).toEqual([]);
    const { nodes } = await (await page.context().newCDPSession(page)).send("Accessibility.getFullAXTree");
    expect(nodes.map((node) => node.name?.value)).toContain("（下線ここまで）");
  });

  test("reads a PDF against Markdown", async () => {
    const { texts } = await open({
      "old.pdf": pdf(at(60, 120, "第１条　会費は五百円とする。")),
      "new.md": "第１条　会費は**六百円**とする。",
    });
    expect(await texts("#sheet del, #sheet ins")).toEqual(["五百円", "六百円"]);
  });

  test("an error stands beside its file, in Japanese, and the example clears it", async () => {
    const { page, texts } = await open({ "old.docx": FILES["old.docx"], "new.docx": FILES["new.docx"].subarray(0, 50) });
    expect(await texts(".problem[id]")).toEqual(["", expect.stringContaining("Word ファイルが壊れています")]);
    await page.click("#example");
    expect(await texts("#sheet ins")).toContain("550円");
    expect(await texts(".problem[id]")).toEqual(["", ""]);
  });
});
