// Times whole processes, with their peak memory: npm run bench [-- OLD NEW]
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { customerWorkspace } from "./customers.mjs";
import { amended, CLIFFS, ORDINARY, TOO_LARGE } from "./documents.mjs";

const scratch = mkdtempSync(join(tmpdir(), "yakkan-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const YAKKAN = [process.execPath, "--require", resolve("bench/peak.cjs"), resolve("dist/cli.js")];
/** GNU time tells the memory of the other programs. */
const TIME =
  process.platform === "linux" && existsSync("/usr/bin/time")
    ? ["/usr/bin/time", "--quiet", "-f", "%M", "-o", join(scratch, "peak")]
    : [];
const PATIENCE = 120_000;

/** Undefined if the program is missing, fails or takes too long. git exits 1 for a difference, and a refusal is 2. */
function once(words, cwd, status = 0) {
  const ours = words[0] === process.execPath;
  const [program, ...args] = ours ? words : [...TIME, ...words];
  const start = performance.now();
  const run = spawnSync(program, args, {
    cwd,
    stdio: ["ignore", "ignore", "ignore", "pipe"],
    timeout: PATIENCE,
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== status && !(words[0] === "git" && run.status === 1)) return undefined;
  return { seconds, kilobytes: Number(ours ? run.output[3] : TIME.length && readFileSync(join(scratch, "peak"))) };
}

/** The programs take turns, so that a busy moment falls on all alike. Prints the median of each. */
function row(name, commands, rounds, cwd, status) {
  const runs = Array.from({ length: rounds }, () => commands.map((words) => once(words, cwd, status)));
  const cells = commands.map((_, at) => {
    if (runs.some((round) => !round[at])) return "did not finish";
    const { seconds, kilobytes } = runs.map((round) => round[at]).sort((a, b) => a.seconds - b.seconds)[rounds >> 1];
    return `${seconds.toFixed(2)} s${kilobytes ? `, ${Math.round(kilobytes / 1024)} MB` : ""}`;
  });
  if (cells[0] === "did not finish") process.exitCode = 1;
  console.log(`| ${[name, ...cells].join(" | ")} |`);
}

const header = (...titles) => console.log(`\n| ${titles.join(" | ")} |\n|${"---|".repeat(titles.length)}`);
const ours = (pair) => [...YAKKAN, "diff", ...pair, "-o", join(scratch, "table.html")];
const all = (pair) => [
  ours(pair),
  ["docdiff", "--utf8", "--lf", "--word", "--html", ...pair],
  ["git", "diff", "--no-index", "--word-diff", ...pair],
];

function saved([extension, make]) {
  return make().map((text, at) => {
    const file = join(scratch, `${at}.${extension}`);
    writeFileSync(file, text);
    return file;
  });
}

/** The example's `menu` with this many editions, released before and after a change of price, with a notice for all. */
function workspace(editions) {
  const root = join(scratch, String(editions));
  cpSync("clauses/menu/terms.md", join(root, "clauses/menu/terms.md"));
  cpSync("clauses/revisions/2022-04-tohoku.yaml", join(root, "clauses/revisions/all.yaml"));
  const rewrite = (from, to, change) => writeFileSync(join(root, to), change(readFileSync(from, "utf8")));
  rewrite("clauses/revisions/2022-04-tohoku.yaml", "clauses/revisions/all.yaml", (text) => text.replace("menu/tohoku", "menu"));
  const names = Array.from({ length: editions - 2 }, (_, at) => `area${at}`);
  const more = names
    .map((name, at) => `  ${name}: { area: 第${at}, base_price: ${30_000 + at}, base_unit: 0.2, alpha: 0.2, beta: 1.1 }\n`)
    .join("");
  for (const [effective, price] of [
    ["2021-04-01", 880],
    ["2022-04-01", 990],
  ]) {
    rewrite("clauses/menu/params.yaml", "clauses/menu/params.yaml", (text) =>
      text.replace("editions:\n", `editions:\n${more}`).replace("[hokuriku]", `[hokuriku, ${names}]`).replace("880", price),
    );
    once([...YAKKAN, "release", "menu", "--effective", effective], root);
  }
  return root;
}

/** Writes 5 MB of text with tracked changes, and merges that file into a workspace that has the old text. */
function roundTrip() {
  const [old, now] = saved(["txt", () => amended(5_000_000)]);
  const root = mkdtempSync(join(scratch, "round-trip-"));
  row("diff --tracked", [[...YAKKAN, "diff", old, now, "--tracked", "-o", "returned.docx"]], 1, root);
  once([...YAKKAN, "import", old, "--as", "terms"], root);
  row("merge", [[...YAKKAN, "merge", "returned.docx", "--into", "terms", "--base", "terms"]], 1, root);
}

console.log(`Node ${process.version} on ${process.platform}, ${availableParallelism()} cores`);
header("Pair", "yakkan", "docdiff", "git diff --word-diff");
const given = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? "", path));
if (given.length) row("given", all(given), 5);
else {
  for (const [name, pair] of Object.entries(ORDINARY)) row(name, all(saved(pair)), name.startsWith("6") ? 1 : 5);
  header("Hard case", "yakkan");
  for (const [name, pair] of Object.entries(CLIFFS)) row(name, [ours(saved(pair))], 3);
  header("5 MB through Word", "yakkan");
  roundTrip();
  header("Refusal", "yakkan");
  for (const [name, file] of Object.entries(TOO_LARGE)) row(name, [[...YAKKAN, "show", ...saved(file)]], 3, scratch, 2);
  header("build --no-pdf", "yakkan");
  const build = [...YAKKAN, "build", "--no-pdf", "--out", join(scratch, "out")];
  row("the example workspace", [build], 3);
  for (const editions of [13, 65, 130]) row(`${editions} editions`, [build], 1, workspace(editions));
  header("calc --inputs, to Excel", "from CSV", "from Excel");
  for (const count of [25_000, 50_000, 100_000]) {
    const calc = (file) => [...YAKKAN, "calc", "supply", "bill", "--inputs", file, "-o", "bills.xlsx"];
    row(
      `${count} customers`,
      ["customers.csv", "customers.xlsx"].map(calc),
      1,
      customerWorkspace(join(scratch, `c${count}`), count),
    );
  }
}
