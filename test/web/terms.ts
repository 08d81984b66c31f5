// Opens 「約款を管理する」 in Chromium on given files, and reads the files back.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync, zipSync } from "fflate";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchBrowser, untilSettled } from "../chromium.ts";
import { folder, root } from "../support.ts";

/** A page from a file has no private file system, the only source of a real handle without a person to pick one. No server is asked. */
const SERVED = "http://localhost/";

/** Runs in the page, and gives the bytes of every file in the picked folder. */
async function filesOfPicked() {
  const files = {};
  async function walk(handle, path) {
    for await (const entry of handle.values())
      if (entry.kind === "directory") await walk(entry, `${path}${entry.name}/`);
      else files[path + entry.name] = new Uint8Array(await (await entry.getFile()).arrayBuffer());
  }
  await walk(await window.showDirectoryPicker(), "");
  return files;
}

/** Call it in a `describe`. It gives the function that opens the page, in one browser for all the tests there. */
export function termsPage() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  /**
   * `files` are texts or bytes by their paths; `{}` starts with nothing, "folder" in an empty folder, and "example" tries the example.
   * `today` sets the page's clock. The test fails if the page makes a request or an error.
   */
  return async function open(files = "example", { today } = {}) {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, locale: "ja-JP" });
    const [page, built, trouble] = [await context.newPage(), join(root, "dist/web.html"), []];
    const url = files === "folder" ? SERVED : pathToFileURL(built).href;
    if (files === "folder") {
      await page.route(SERVED, (route) => route.fulfill({ path: built }));
      await page.addInitScript(() => {
        window.showDirectoryPicker = async () =>
          (await navigator.storage.getDirectory()).getDirectoryHandle("約款", { create: true });
      });
    }
    page.on("pageerror", (error) => trouble.push(error.message));
    context.on("request", (request) => request.url() === url || request.url().startsWith("blob:") || trouble.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(trouble).toEqual([]);
    });
    /** It does not reach the worker, so the page must pass `today()` to the calls that need it. */
    const setToday = (day) => page.clock.setFixedTime(`${day}T10:00:00`);
    if (today) await setToday(today);
    await page.goto(url);
    await page.click("[data-tab=terms]");
    if (files === "example") await page.click("#terms-example");
    else if (files === "folder") await page.click("#open-folder");
    else if (!Object.keys(files).length) await page.click("#terms-empty");
    else {
      const zip = zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])));
      await page.setInputFiles("#zip-file", { name: "約款.zip", mimeType: "application/zip", buffer: Buffer.from(zip) });
    }
    const settled = () => untilSettled(page);
    await settled();
    /** The name and bytes of the file that `act` makes the page save. */
    async function download(act) {
      const [saved] = await Promise.all([page.waitForEvent("download"), act()]);
      return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
    }
    /** A new folder with the workspace as the page has it now, for `yakkan`, `contentOf` and `filesIn`. */
    async function saved() {
      await settled();
      if (files === "folder") return folder(await page.evaluate(filesOfPicked));
      return folder(unzipSync((await download(() => page.click("#save-zip"))).bytes));
    }
    const texts = (selector) => settled().then(() => page.locator(selector).allTextContents());
    return { page, settled, texts, download, saved, setToday };
  };
}
