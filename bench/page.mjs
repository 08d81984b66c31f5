// Times retouching in the browser page, from the key to the painted table: npm run build && node bench/page.mjs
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
  const times = {};
  // A person takes a moment between one step and the next.
  const pause = () => new Promise((resolve) => setTimeout(resolve, 200)).then(painted);
  async function time(name, button) {
    await pause();
    const start = performance.now();
    await new Promise((resolve) => {
      const watch = new MutationObserver(() => $("#result").ariaBusy === "false" && resolve(watch.disconnect()));
      watch.observe($("#result"), { attributeFilter: ["aria-busy"] });
      $(button).click();
    });
    await painted();
    times[name] = [...(times[name] ?? []), performance.now() - start];
  }
  for (let round = 0; round < rounds; round++) {
    const row = [...document.querySelectorAll("#sheet tr:has(del):has(ins):not(.retouched)")].filter(
      (one) => one.textContent.length > 60,
    )[round];
    row.focus();
    await time("tick", "#tick");
    for (const name of ["widen", "narrow"]) {
      getSelection().selectAllChildren($("#sheet .current .new p"));
      await time(name, `#${name}`);
    }
    await time("part", "#part");
    await time("undo", "#undo");
    $("#part").click();
    while ($("#result").ariaBusy === "true") await painted();
    $("#pair").click();
    await time("pair", "#dialog .main");
    $("#show").click();
    await time("context", "#dialog .main");
    $("#remark").click();
    $("#remark-text").value = `備考${round}`;
    await time("remark", "#dialog .main");
  }
  return times;
}

console.log("| Pair | Step | Median | Slowest |\n|---|---|---|---|");
for (const name of ["54 KB contract", "0.6 MB statute"]) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(pathToFileURL("dist/web.html").href);
  const texts = ORDINARY[name][1]();
  const start = performance.now();
  for (const [at, side] of ["old", "new"].entries())
    await page.setInputFiles(`#${side}-file`, { name: `${side}.txt`, mimeType: "text/plain", buffer: Buffer.from(texts[at]) });
  await page.waitForSelector("#result[aria-busy=false]");
  const steps = { "first table": [performance.now() - start], ...(await page.evaluate(retouchTimes, ROUNDS)) };
  for (const [step, times] of Object.entries(steps)) {
    const sorted = times.map(Math.round).sort((a, b) => a - b);
    console.log(`| ${name} | ${step} | ${sorted[sorted.length >> 1]} ms | ${sorted.at(-1)} ms |`);
  }
  await page.close();
}
await browser.close();
