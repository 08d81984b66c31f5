// Times the clause editor on 0.6 MB of terms in 13 editions: npm run bench:editor
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, loadavg, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { zipSync } from "fflate";
import { chromium } from "playwright-core";
import { ORDINARY } from "./documents.mjs";

const ROUNDS = 7;
const EDITIONS = Array.from({ length: 13 }, (_, at) => `地区${at + 1}`);

/** One article in five cites an earlier one, one in ten shows a price, and one in twenty has a last 項 for one edition. */
function files() {
  const articles = ORDINARY["0.6 MB statute"]
    [1]()[0]
    .split("\n\n")
    .map((article, at) => {
      const lines = article.trim().split("\n");
      if (at % 5 === 4) lines[1] += `第${at >> 1}条第1項の場合も、同様とします。`;
      if (at % 10 === 3) lines[1] += "手数料は、{{fee}}とします。";
      if (at % 20 === 7) lines.push(`${lines.length}\u3000この地区では、別に定めます。 {editions=${EDITIONS[at % 13]}}`);
      return `## ${lines.join("\n\n")}`;
    });
  const editions = EDITIONS.map((name, at) => `  ${name}: { area: ${name}, fee: ${1000 + at} }\n`).join("");
  return {
    "yakkan.yaml": "company: 架空商事株式会社\n",
    "clauses/terms/terms.md": `# 架空約款［{{area}}］\n\n${articles.join("\n\n")}\n`,
    "clauses/terms/params.yaml": `editions:\n${editions}parameters:\n  area: { label: 地区, type: text }\n  fee: { label: 手数料, unit: 円, show: 円 }\n`,
    "clauses/revisions/next.yaml":
      "title: 改定のお知らせ\nannounced: 2099-01-01\neffective: 2099-04-01\ndocuments: [terms]\nreason: 見直しのため。\n",
  };
}

function zippedWorkspace() {
  const folder = mkdtempSync(join(tmpdir(), "yakkan-bench-"));
  for (const [path, content] of Object.entries(files())) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  for (const args of ["release terms --effective 2025-04-01", "draft next"])
    execFileSync(process.execPath, [resolve("dist/cli.js"), ...args.split(" ")], { cwd: folder, stdio: "ignore" });
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  const zip = zipSync(Object.fromEntries(paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path))])));
  rmSync(folder, { recursive: true });
  return Buffer.from(zip);
}

/** Runs in the page. `timed` gives the time from the next event of a type to the first painted frame in which `isDone`. */
function installTimer() {
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  window.timed = (type, isDone = () => true) =>
    new Promise((done) => {
      async function measure({ timeStamp, key }) {
        if (key === "Control") return;
        removeEventListener(type, measure, true);
        await painted();
        while (!isDone()) await painted();
        done(performance.now() - timeStamp);
      }
      addEventListener(type, measure, true);
    });
}

const buffer = zippedWorkspace();
const executablePath = process.env.YAKKAN_BROWSER ?? ["/usr/bin/chromium", "/usr/bin/google-chrome"].find(existsSync);
const browser = await chromium.launch(executablePath ? { executablePath } : { channel: "chrome" });
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
page.setDefaultTimeout(300_000);
await page.goto(pathToFileURL("dist/web.html").href);
await page.evaluate(installTimer);
await page.click("[data-tab=terms]");
await page.setInputFiles("#zip-file", { name: "terms.zip", mimeType: "application/zip", buffer });

const times = {};
/** `isDone` is an expression for the page. */
async function time(name, type, act, isDone = "true") {
  await page.evaluate(`void (window.timing = timed("${type}", () => ${isDone}))`);
  await act();
  times[name] = [...(times[name] ?? []), await page.evaluate("timing")];
}
const SAVED = 'document.querySelector("#saving.good")';
const saved = () => page.waitForFunction(`!!${SAVED} && document.body.dataset.busy === "false"`);
const press = (key) => () => page.keyboard.press(key);

await page.waitForSelector(".stop.draft");
await time("open the text", "click", () => page.click(".stop.draft"), SAVED);
for (let round = 0; round < ROUNDS; round++) {
  await page
    .locator(".clause.paragraph")
    .nth(400 + 150 * round)
    .click();
  await saved();
  // A person types about seven keys a second.
  for (const key of "keyboard") await time("a key shows", "keydown", () => page.keyboard.press(key, { delay: 140 }));
  await saved();
  await time("a key is saved", "keydown", press("x"), SAVED);
  await saved();
  const toTable = () =>
    page.keyboard.press(String(round)).then(() => page.evaluate('document.querySelector("[data-tab=table]").click()'));
  await time(
    "a key is in the table",
    "keydown",
    toTable,
    `document.querySelector(".yakkan")?.textContent.includes("keyboardx${round}")`,
  );
  await time("back to the text", "click", () => page.evaluate('document.querySelector("[data-tab=clauses]").click()'), SAVED);
}
for (let round = 0; round < ROUNDS; round++) {
  await page.locator(".clause.paragraph").nth(20).click();
  await time("a new 項 shows", "keydown", press("Control+Enter"));
  await page.locator(".clause.heading").nth(2).click();
  await saved();
  await time("a new 第4条 shows, and 1,000 articles are renumbered", "keydown", press("Control+Enter"));
  await saved();
}
await browser.close();

console.log("| Step | Median | Slowest |\n|---|---|---|");
for (const [step, all] of Object.entries(times)) {
  const sorted = all.map(Math.round).sort((a, b) => a - b);
  console.log(`| ${step} | ${sorted[sorted.length >> 1]} ms | ${sorted.at(-1)} ms |`);
}
console.log(`\nLoad ${loadavg()[0].toFixed(1)} on ${availableParallelism()} cores.`);
