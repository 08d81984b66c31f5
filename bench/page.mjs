// Times retouching in the browser page, from the click to the painted table: npm run build && node bench/page.mjs [PAIR]
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { ORDINARY } from "./documents.mjs";

const ROUNDS = 7;
const executablePath = process.env.YAKKAN_BROWSER ?? ["/usr/bin/chromium", "/usr/bin/google-chrome"].find(existsSync);
const browser = await chromium.launch(executablePath ? { executablePath } : { channel: "chrome" });

/** Runs in the page. Each round retouches another edited row, and the retouches pile up. */
async function retouchTimes(rounds) {
  const $ = (selector) => document.querySelector(selector);
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const isIdle = () => document.body.dataset.busy === "false";
  const times = {};
  // A person takes a moment between one step and the next.
  async function pause() {
    do await new Promise((resolve) => setTimeout(resolve, 200));
    while (!isIdle());
  }
  async function time(name, act) {
    await pause();
    const [before, start] = [$("#sheet").innerHTML, performance.now()];
    await new Promise((resolve) => {
      const watch = new MutationObserver(() => isIdle() && resolve(watch.disconnect()));
      watch.observe(document.body, { attributeFilter: ["data-busy"] });
      act();
    });
    await painted();
    const taken = performance.now() - start;
    // A step that the page has refused is no retouch.
    if ($("#sheet").innerHTML !== before) times[name] = [...(times[name] ?? []), taken];
  }
  const click = (selector) => () => $(selector).click();
  async function prepare(act) {
    act();
    await pause();
  }
  const press = (element) => element.dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
  function type(selector, text) {
    $(selector).value += text;
    $(selector).dispatchEvent(new Event("input", { bubbles: true }));
  }
  const key = (element, which) => element.dispatchEvent(new KeyboardEvent("keydown", { ...which, bubbles: true }));
  const undo = () => key(document.body, { key: "z", code: "KeyZ", ctrlKey: true });
  for (let round = 0; round < rounds; round++) {
    await pause();
    const row = [...document.querySelectorAll("#sheet tr.edited:has(.tick[aria-pressed=false]):has(del):has(ins)")].find(
      (one) => one.textContent.length > 60 && !one.querySelector(".grid"),
    );
    const [body, at] = [row.parentElement, row.sectionRowIndex];
    const cell = (side) => body.rows[at].querySelector(`.${side}`);
    row.scrollIntoView({ block: "center" });
    await prepare(() => press(cell("new")));
    await time("tick", click("#sheet .current .tick"));
    for (const name of ["widen", "narrow"]) {
      await prepare(() => getSelection().selectAllChildren(cell("new")));
      await time(name, click(`#${name}`));
    }
    await prepare(click("#remark"));
    await prepare(() => type(".remark-editor textarea", `備考${round}`));
    await time("remark", () => key($(".remark-editor textarea"), { key: "Enter" }));
    await time("part", click("#part"));
    await time("undo", undo);
    await prepare(() => press(cell("new")));
    await prepare(click("#correct"));
    await prepare(() => type(".line-editor textarea", "補"));
    await time("correct words", click("[data-amend=reword]"));
    await prepare(() => $(".line-editor textarea").setSelectionRange(12, 12));
    await time("split", click("[data-amend=split]"));
    await prepare(undo);
    await prepare(click(".reading [aria-label=閉じる]"));
    await prepare(() => press(cell("old")));
    await prepare(click("#pair"));
    const other = [...document.querySelectorAll("#sheet tr.edited:not(:has(.grid)) > .new")].at(-1 - round);
    await prepare(() => press(other));
    await time("pair", () => other.click());
    await prepare(undo);
    await prepare(() => press(cell("new")));
    await prepare(click("#exclude"));
    await prepare(() => type("dialog [name=name]", "図"));
    await time("exclude", click("dialog .main"));
    await prepare(() =>
      press([...document.querySelectorAll("#sheet tr:has(.unfold) > .new")].find((one) => one.textContent.includes("（略）"))),
    );
    await time("context", click("#show"));
  }
  return times;
}

console.log("| Pair | Step | Median | Slowest |\n|---|---|---|---|");
for (const name of ["54 KB contract", "0.6 MB statute"].filter((one) => one.includes(process.argv[2] ?? ""))) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(pathToFileURL("dist/web.html").href);
  const texts = ORDINARY[name][1]();
  const start = performance.now();
  for (const [at, side] of ["old", "new"].entries())
    await page.setInputFiles(`#${side}-file`, { name: `${side}.txt`, mimeType: "text/plain", buffer: Buffer.from(texts[at]) });
  await page.waitForSelector("body[data-busy=false] #sheet table");
  const steps = { "first table": [performance.now() - start], ...(await page.evaluate(retouchTimes, ROUNDS)) };
  for (const [step, times] of Object.entries(steps)) {
    const sorted = times.map(Math.round).sort((a, b) => a - b);
    console.log(`| ${name} | ${step} | ${sorted[sorted.length >> 1]} ms | ${sorted.at(-1)} ms |`);
  }
  await page.close();
}
await browser.close();
