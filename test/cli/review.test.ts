import { cpSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { edit, folder, git, lines, put, root, starter, yakkan } from "../support.ts";

const TERMS = "clauses/terms/terms.md";

function commit(path) {
  git(path, "add", "-A");
  git(path, "commit", "-m", "terms");
}

function repository(path = starter()) {
  git(path, "init", "-b", "main");
  commit(path);
  git(path, "checkout", "-b", "work");
  return path;
}

const review = (path) => yakkan(path, "review --base main");
const insertArticle = (path) =>
  edit(path, TERMS, "### 第3条", "### 第3条（休会）\n\n会員は、3か月まで休会できます。\n\n### 第3条");

test("insert an article, see the stale citation, fix it, and pass", () => {
  const path = repository();
  insertArticle(path);
  expect(review(path)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^.*\n# .*\n\n## ❌[^#]*第3条（料金）.*第4条（料金）.*stale-reference/),
  });
  expect(yakkan(path, "check --fix").status).toBe(0);
  expect(review(path)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/added 2, renumbered 3, reference 1.*<ins>第4条<\/ins>（料金）の月額料金/s),
  });
});

test("gives the internal remarks of a revision that changes", () => {
  const path = repository();
  edit(
    path,
    "clauses/revisions/2025-04-fees.yaml",
    "reason:",
    "remarks: { 第3条: { text: 内々の事情, internal: true } }\nreason:",
  );
  expect(review(path).stdout).toMatch(/Internal remarks.*内々の事情/s);
});

test("compares with the merge base, and computes the effect of a parameter", () => {
  const path = repository();
  git(path, "checkout", "main");
  edit(path, TERMS, "翌月の末日", "翌月の10日");
  commit(path);
  git(path, "checkout", "work");
  edit(path, "clauses/terms/params.yaml", "value: 550", "value: 600");
  const { stdout } = review(path);
  expect(stdout).toContain("| 時間料金<br>（1時間につき） | 550円 | 600円 | ＋50円 |");
  expect(stdout).toContain("| 月額料金 | 利用時間 20時間 | 14,000円 | 15,000円 | ＋1,000円 |");
  expect(stdout).not.toContain("10日");
});

test("folds editions that change alike", () => {
  const path = folder();
  cpSync(join(root, "clauses"), join(path, "clauses"), { recursive: true });
  repository(path);
  edit(path, "clauses/standard/terms.md", "36日以上", "37日以上");
  const { stdout } = review(path);
  expect(stdout).toMatch(/Terms: .*［北海道.*東北.*\| working text \| edited 1<br>/s);
  expect(stdout.match(/37日/g)).toHaveLength(1);
});

test("tells added, renamed and deleted documents, with Japanese names", () => {
  const path = repository(starter({ "clauses/旧細則/terms.md": lines("第1条　駐車場は、使用できません。") }));
  renameSync(join(path, "clauses/terms"), join(path, "clauses/利用規約"));
  rmSync(join(path, "clauses/旧細則"), { recursive: true });
  put(path, { "clauses/会則/terms.md": lines("第1条　本会は、親睦を目的とします。") });
  const { stdout } = review(path);
  expect(stdout).toMatch(/会則 \| ― \| document added.*renamed from terms to 利用規約.*旧細則 \| ― \| document deleted/s);
  expect(stdout).not.toContain("🚨");
});

test.each([
  ["changed", (path) => yakkan(path, "release terms --effective 2024-04-01 --replace")],
  ["deleted", (path) => rmSync(join(path, "clauses/terms/versions/2024-04-01.json"))],
])("is loud about a release that was %s", (change, alter) => {
  const path = repository();
  alter(path);
  expect(review(path)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(new RegExp(`^.*\\n# .*\\n\\n## 🚨[^#]*2024-04-01.json \\| ${change}`)),
  });
});

test("clause text mentions nobody and injects nothing", () => {
  const path = repository();
  edit(path, TERMS, "利用条件", "@octocat と #1 と \\<img src=x> と | と \\[a](b)");
  expect(review(path).stdout).toContain("@&#8203;octocat と #&#8203;1 と &lt;img src=x&gt; と \\| と \\[a\\](b)");
});

test("fits a comment, and says what it left out", () => {
  const path = repository();
  put(path, {
    "clauses/long/terms.md": lines(
      ...Array.from({ length: 1500 }, (_, at) => `第${at + 1}条　会員は、${at}番の席を、当社の定める方法で利用できます。`),
    ),
  });
  edit(path, TERMS, "翌月の末日", "翌月の10日");
  const { stdout } = review(path);
  expect(stdout.length).toBeLessThan(65_536);
  expect(stdout).toMatch(/Left out for length: the last \d+ of 1500 rows.*<ins>10日<\/ins>/s);
});

test("an unknown revision and a shallow clone each get their remedy", () => {
  const [path, clone] = [repository(), folder()];
  expect(yakkan(path, "review --base mian")).toMatchObject({ status: 2, stderr: expect.stringContaining("git fetch") });
  git(clone, "clone", "--depth", "1", pathToFileURL(path).href, ".");
  expect(yakkan(clone, "review --base origin/main")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("fetch-depth: 0"),
  });
});

test("a warning about a revision that the branch does not touch comes last, and is not counted", () => {
  const start = starter();
  edit(start, "clauses/revisions/2025-04-fees.yaml", "announced: 2025-02-20", "announced: 2025-03-25");
  const path = repository(start);
  put(path, { "memo.txt": "覚書" });
  expect(review(path).stdout).toMatch(/Warnings: 0\..*## Warnings about other revisions.*short-notice/s);
  edit(path, "clauses/revisions/2025-04-fees.yaml", "announced: 2025-03-25", "announced: 2025-03-26");
  expect(review(path).stdout).toMatch(/Warnings: 1\..*### Warnings\n.*short-notice/s);
});
