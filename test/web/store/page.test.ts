import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchBrowser, untilSettled } from "../../chromium.ts";
import { PARAMS, revisionOf, runAll, TERMS } from "../../cli/in-process.ts";
import { browser as executablePath } from "../../office.ts";
import { contentOf, filesIn, folder, put, root } from "../../support.ts";
import { termsPage } from "../terms.ts";

const PRICES = "clauses/a/drafts/apr/params.yaml";
const textsIn = (path) => Object.fromEntries(Object.keys(filesIn(path)).map((name) => [name, contentOf(path, name)]));

async function drafted(files = {}) {
  const path = folder({
    "yakkan.yaml": "company: 架空商事株式会社\n",
    "clauses/a/terms.md": TERMS,
    "clauses/a/params.yaml": PARAMS,
    "clauses/revisions/apr.yaml": revisionOf("2099-04-01"),
    ...files,
  });
  await runAll(path, "release a --effective 2020-04-01", "draft apr");
  return path;
}

async function click(page, ...selectors) {
  for (const selector of selectors) {
    await page.click(selector);
    await untilSettled(page);
  }
}
const button = (words) => `button:text-is("${words}")`;
const toPrices = (page) => click(page, button("編集する"), "[data-tab=prices]");
const priceOn = (page) => untilSettled(page).then(() => page.inputValue("[aria-label=月額料金]"));
const standingOn = (page) => untilSettled(page).then(() => page.textContent("#is-saved"));
async function setPrice(page, price) {
  await page.fill("[aria-label=月額料金]", price);
  await page.keyboard.press("Enter");
  await untilSettled(page);
}
const warnsOnClosing = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

describe.skipIf(!executablePath)("a workspace in a folder", () => {
  // A page from a file has no private file system, which is the only source of a real handle without a person to pick one.
  const server = createServer((_, response) =>
    response.setHeader("content-type", "text/html").end(readFileSync(join(root, "dist/web.html"))),
  );
  let browser: Browser;
  beforeAll(async () => {
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    browser = await launchBrowser({ isServed: true });
  });
  afterAll(() => browser.close().then(() => server.close()));

  /** Writes the files, and gives the text of `wanted`. */
  const onDisk = (page, files, wanted = PRICES) =>
    page.evaluate(
      async ([files, wanted]) => {
        async function fileAt(path) {
          const names = ["約款", ...path.split("/")];
          let at = await navigator.storage.getDirectory();
          for (const name of names.slice(0, -1)) at = await at.getDirectoryHandle(name, { create: true });
          return at.getFileHandle(names.at(-1), { create: true });
        }
        for (const [path, text] of Object.entries(files))
          await new Blob([text]).stream().pipeTo(await (await fileAt(path)).createWritable());
        return (await (await fileAt(wanted)).getFile()).text();
      },
      [files, wanted],
    );

  test("it is saved at each change, follows a second tab and the disk, survives a refusal, and goes back", async () => {
    const [context, trouble] = [await browser.newContext(), []];
    onTestFinished(() => context.close().then(() => expect(trouble).toEqual([])));
    context.on("weberror", (error) => trouble.push(error.error().message));
    async function tab() {
      const page = await context.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      await click(page, "[data-tab=terms]");
      return page;
    }
    const page = await tab();
    await onDisk(page, textsIn(await drafted()));
    await page.evaluate(() => {
      window.showDirectoryPicker = () => Promise.reject(new DOMException("", "AbortError"));
    });
    await click(page, "#open-folder");
    expect([await page.textContent("#no-folder"), await page.textContent("button.main")]).toEqual([
      expect.stringContaining("zip"),
      "フォルダーなしではじめる",
    ]);
    await page.evaluate(() => {
      window.showDirectoryPicker = async () => (await navigator.storage.getDirectory()).getDirectoryHandle("約款");
    });
    await click(page, "#open-folder");
    await toPrices(page);
    await setPrice(page, "1300");
    expect([await onDisk(page, {}), await standingOn(page), await warnsOnClosing(page)]).toEqual([
      PARAMS.replace("1200", "1300"),
      "保存済み",
      false,
    ]);

    const second = await tab();
    await click(second, "#reopen");
    await toPrices(second);
    await setPrice(second, "1400");
    await expect.poll(() => priceOn(page), { timeout: 30_000 }).toBe("1,400");
    await second.close();
    await onDisk(page, { [PRICES]: PARAMS.replace("1200", "1500") });
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    expect(await priceOn(page)).toBe("1,500");

    const [worker] = page.workers();
    await worker.evaluate(() => {
      self.allowed = FileSystemFileHandle.prototype.createWritable;
      FileSystemFileHandle.prototype.createWritable = () => Promise.reject(new DOMException("", "NotAllowedError"));
    });
    await setPrice(page, "1600");
    expect([await standingOn(page), await priceOn(page), await warnsOnClosing(page)]).toEqual([
      "保存できていません",
      "1,600",
      true,
    ]);
    expect(await page.textContent("#unsaved")).toContain("許可していません");
    const [zip] = await Promise.all([page.waitForEvent("download"), page.click("#save-zip")]);
    expect(strFromU8(unzipSync(readFileSync(await zip.path()))[PRICES])).toContain("1600");
    await worker.evaluate(() => {
      FileSystemFileHandle.prototype.createWritable = self.allowed;
    });
    await onDisk(page, { [PRICES]: `# 別の人の注記\n${PARAMS.replace("1200", "1500")}` });
    await click(page, "#save-again");
    expect([await onDisk(page, {}), await standingOn(page)]).toEqual([
      `# 別の人の注記\n${PARAMS.replace("1200", "1600")}`,
      "保存済み",
    ]);

    await click(page, "#earlier-saves", '#saves label:has-text("編集する前")');
    await click(page, button("この時点に戻す"));
    expect([await onDisk(page, {}), await priceOn(page)]).toEqual([PARAMS, "1,200"]);
  });
});

describe.skipIf(!executablePath)("a workspace in a zip", () => {
  const open = termsPage();

  test("unsaved work warns before closing, is offered after a crash, and the zip has what was just typed", async () => {
    const { page, saved } = await open(textsIn(await drafted()));
    await toPrices(page);
    expect(await warnsOnClosing(page)).toBe(false);
    await setPrice(page, "1300");
    expect([await standingOn(page), await warnsOnClosing(page)]).toEqual(["zip に未保存", true]);
    await page.waitForSelector("#is-saved[title]");
    page.on("dialog", (dialog) => dialog.accept());
    await page.reload();
    await click(page, "[data-tab=terms]");
    expect(await page.textContent("#last-time")).toContain("保存していない変更があります");
    await click(page, button("続きを開く"), button("編集する"), "[data-tab=notice]");
    await page.fill("[name=reason]", "設備を更新するため。");
    const path = await saved();
    expect([contentOf(path, PRICES), contentOf(path, "clauses/revisions/apr.yaml")].join()).toMatch(/1300.*設備を更新/s);
    expect([await standingOn(page), await warnsOnClosing(page)]).toEqual(["zip に保存済み", false]);
  });

  const MARKUP = "<img src=x onerror=self.ran=1><script>self.ran=1</script>";
  const LINKS = "[押す](javascript:self.ran=1) <javascript:self.ran=1> ![絵](https://images.example/a.png)";
  const NOTICE = contentOf(root, "templates/notice.hbs");
  const RUN = '"self.ran=1"';
  /** Each tries to reach the constructor of functions, in a block that the check of a template's names does not see into. */
  const TEMPLATES = [
    `{{#> none}}{{#with (lookup (lookup title "constructor") "constructor") as |f|}}{{f.call 0 ${RUN}}}{{/with}}{{/none}}`,
    `{{#> none}}{{this.__proto__.constructor.name}}{{constructor.constructor ${RUN}}}{{/none}}`,
  ];

  test("no text, name or template runs as script, or loads anything", async () => {
    const path = await drafted({
      "yakkan.yaml": `company: "${MARKUP}"\npublished: "javascript:self.ran=1"\n`,
      "clauses/a/terms.md": `${TERMS.replace("利用規約", `利用規約${MARKUP}`).replace("管轄", MARKUP)}\n${MARKUP} ${LINKS}\n`,
      "clauses/a/params.yaml": `${PARAMS}  constructor: { label: "${MARKUP}", unit: 円, value: 1 }\n`,
      "clauses/constructor/terms.md": TERMS.replace("{{fee}}", "無料"),
      "clauses/revisions/apr.yaml": revisionOf("2099-04-01")
        .replace("規約の改定", `"${MARKUP}"`)
        .replace("運用", `運用 ${LINKS}`),
      "templates/notice.hbs": `${NOTICE}\n{{{title}}}\n\nひな形 ${MARKUP} ${LINKS} [先]({{published}})\n\n{{{reason}}}\n`,
    });
    put(path, {
      "clauses/a/drafts/apr/terms.md": `${contentOf(path, "clauses/a/terms.md")}\n| ${MARKUP} | ${LINKS} |\n| - | - |\n| 1 | 2 |\n`,
    });
    const { page } = await open(textsIn(path));
    // The page's policy would stop an element that got through, so the elements themselves are looked for.
    const active = () => page.locator('#app :is(img, script, iframe, object, [onerror], [href^="javascript" i])').count();
    const shown = async () => [await active(), (await page.locator("main > :not(.revision-bar)").allTextContents()).join()];
    const hostile = [0, expect.stringContaining("<img src=x")];
    expect(await shown()).toEqual(hostile);
    await click(page, button("実施中"));
    expect(await shown()).toEqual(hostile);
    await click(page, "#back", button("編集する"));
    for (const tab of ["clauses", "prices", "table", "release", "notice"]) {
      await click(page, `[data-tab=${tab}]`);
      expect(await shown()).toEqual(hostile);
    }
    expect((await shown())[1]).toContain("ひな形 <img");
    for (const template of TEMPLATES) {
      await click(page, "#leave");
      const zip = zipSync(
        Object.fromEntries(
          Object.entries({ ...textsIn(path), "templates/notice.hbs": NOTICE + template }).map(([name, text]) => [
            name,
            strToU8(text),
          ]),
        ),
      );
      await page.setInputFiles("#zip-file", { name: `${MARKUP}.zip`, mimeType: "application/zip", buffer: Buffer.from(zip) });
      await click(page, button("編集する"), "[data-tab=notice]");
      expect([await active(), await page.textContent("main")]).toEqual([
        0,
        expect.not.stringMatching(/native code|\bFunction\b/),
      ]);
    }
    expect(await Promise.all([page, ...page.workers()].map((scope) => scope.evaluate(() => "ran" in self)))).toEqual([
      false,
      false,
    ]);
  });
});
