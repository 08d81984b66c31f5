// Drives the page's first use, comparing two files, as a user would.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchBrowser, untilSettled } from "../chromium.ts";
import { root } from "../support.ts";

const URL = pathToFileURL(join(root, "dist/web.html")).href;
const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

/** What axe-core finds serious on the screen. */
export async function seriousFaults(page) {
  await untilSettled(page);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(readFileSync(AXE, "utf8"));
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id} ${nodes[0].html}`);
}

/** Runs in the page: where the first occurrence of some words begins and ends in a column. */
function boxesOf([side, words]) {
  const cell = [...document.querySelectorAll(`#sheet td.${side}`)].find((one) => one.textContent.includes(words));
  cell.scrollIntoView({ block: "center" });
  const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT);
  const boxes = [];
  while (walker.nextNode())
    for (let at = 0; at < walker.currentNode.length; at++) {
      const range = new Range();
      range.setStart(walker.currentNode, at);
      range.setEnd(walker.currentNode, at + 1);
      boxes.push(range.getBoundingClientRect().toJSON());
    }
  const start = cell.textContent.indexOf(words);
  return [boxes[start], boxes[start + words.length - 1]];
}

function userOf(page) {
  const settled = () => untilSettled(page);
  const click = (selector, options) => settled().then(() => page.click(selector, options));
  const download = async (selector) => {
    const [saved] = await Promise.all([page.waitForEvent("download"), click(selector)]);
    return readFileSync(await saved.path());
  };
  const menu = (name) => click(`.bar > button:text-is("${name}")`);
  return {
    page,
    settled,
    click,
    menu,
    texts: (selector) => settled().then(() => page.locator(selector).allTextContents()),
    field: (name) => settled().then(() => page.inputValue(`[name=${name}]`)),
    choose: (picker, name, content) =>
      settled().then(() => page.setInputFiles(picker, { name, mimeType: "", buffer: Buffer.from(content) })),
    save: (format) => click("#save").then(() => download(`[data-save=${format}]`)),
    saveWork: () => menu("作業").then(() => download("#work-save")),
    async press(...keys) {
      for (const key of keys) await settled().then(() => page.keyboard.press(key));
    },
    async fill(fields) {
      for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
    },
    async drop(target, files) {
      const dataTransfer = await page.evaluateHandle(
        (all) => {
          const dropped = new DataTransfer();
          for (const [name, bytes] of all) dropped.items.add(new File([new Uint8Array(bytes)], name));
          return dropped;
        },
        Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]),
      );
      await page.dispatchEvent(target, "drop", { dataTransfer });
    },
    /** Drags the mouse over the first occurrence of the words in a column. */
    async select(side, words) {
      await settled();
      await page.keyboard.press("Escape");
      const [from, to] = await page.evaluate(boxesOf, [side, words]);
      await page.mouse.move(from.left + 1, from.top + from.height / 2);
      await page.mouse.down();
      await page.mouse.move(to.right - 1, to.top + to.height / 2);
      await page.mouse.up();
    },
    /** What the browser would print. */
    async print() {
      await click("#save");
      await page.evaluate(() => Object.assign(window, { print() {} }));
      await click("[data-save=print]");
      await settled();
      return page.pdf({ preferCSSPageSize: true });
    },
  };
}

/**
 * Gives the function that opens the page from file://, on the two files that it is given. The test fails if the page makes a
 * request or an error. The tests of a file share one tab, since a new one is a new process, with its fonts to load again.
 */
export function deskOpener() {
  let [browser, shared] = [];
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());
  const newPage = () => browser.newPage({ viewport: { width: 1366, height: 768 } });
  return async (files = {}, prepare = undefined) => {
    shared ??= await newPage();
    const page = prepare ? await newPage() : shared;
    const [trouble, asked] = [[], []];
    if (prepare) await page.addInitScript(prepare);
    page.setDefaultTimeout(30_000);
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("request", (request) => request.url() === URL || request.url().startsWith("blob:") || trouble.push(request.url()));
    page.on("dialog", (dialog) => asked.push(dialog.message() || dialog.type()) && dialog.accept());
    onTestFinished(async () => {
      if (prepare) await page.close();
      else {
        page.removeAllListeners("request");
        await page.goto(pathToFileURL(join(root, "package.json")).href);
        await page.evaluate(() => {
          localStorage.clear();
          return new Promise((done) => Object.assign(indexedDB.deleteDatabase("yakkan.work"), { onsuccess: done }));
        });
        for (const event of ["pageerror", "dialog"]) page.removeAllListeners(event);
      }
      expect(trouble).toEqual([]);
    });
    await page.goto(URL);
    const user = userOf(page);
    for (const [at, [name, content]] of Object.entries(files).entries())
      await user.choose(at ? "#new-file" : "#old-file", name, content);
    return { ...user, asked };
  };
}
