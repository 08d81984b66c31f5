import { readdirSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import * as XLSX from "xlsx";
import { browserPaths } from "../../src/cli/pdf.ts";
import { contentOf, edit, filesIn, folder, put, root, starter, yakkan } from "../support.ts";

const REVISION = "clauses/revisions/2025-04-fees.yaml";
const notice = (name) => yakkan(root, `notice ${name}`).stdout;

test.each(readdirSync(join(root, "clauses/revisions")).map((name) => name.replace(".yaml", "")))(
  "out/%s.html is current",
  async (name) => {
    await expect(notice(`${name} --format html`)).toMatchFileSnapshot(`../../out/${name}.html`);
  },
);

test.each([
  ["2020-04-general", ["2020年3月吉日", "料金が変わることはありません", "お手続きはありません", "（新設）", "改正民法への対応"]],
  ["2022-04-tohoku", ["平均燃料価格の上限価格（47,100円）を廃止します。", "1.83円/kWh"]],
  ["2022-05-hokuriku", ["2022年5月1日（日）", "2022年6月分", "1.77円 ｜ 2.37円 ｜ ＋0.60円 ｜ ＋180円"]],
  [
    "2022-11-remove-cap",
    ["　平均燃料価格の上限価格を廃止します。", "（法律の題名の変更）", "66,300円", "《2021年6月21日》", "《削除》"],
  ],
  [
    "2025-10-prices",
    ["関東エリア\n　項目 ｜ 区分", "900円00銭 ｜ 964円50銭 ｜ ＋64円50銭", "＋404円（＋4.2%） 9,544円 → 9,948円"],
  ],
  ["2024-09-relief", ["低圧 ｜ 4.00円/kWh ｜ 2.50円/kWh", "8月の検針日から", "－特別措置単価"]],
])("%s says what is derived", (name, parts) => {
  const text = notice(name);
  expect(parts.filter((part) => !text.includes(part))).toEqual([]);
  expect(text).toMatch(/以上\n$/);
});

test("the notice of a release does not warn of a term that it defines and does not use", () => {
  expect(yakkan(root, "notice 2020-04-general")).toMatchObject({ status: 0, stderr: "" });
});

test.each(["log home", "log home/kanto 第5条 --format json"])("%s gives an internal remark", (command) => {
  expect(yakkan(root, command).stdout).toContain("料金委員会");
});

test("editions that change alike fold into one table, with a matrix of their values", () => {
  const tables = (text) => text.match(/^.+　新旧対照表$/gm)?.length ?? 0;
  const folded = notice("2022-11-remove-cap --fold");
  expect(tables(notice("2022-11-remove-cap"))).toBe(13);
  expect(tables(notice("2024-09-relief"))).toBe(0);
  expect(tables(folded)).toBeLessThan(6);
  expect(folded).toMatch(/〔上限価格〕.*関東エリア.*66,300円/s);
});

test("Word has underlines, a repeated header and page numbers; Excel has a sheet for each part", () => {
  const path = starter();
  yakkan(path, "notice 2025-04-fees -o n.docx -o n.xlsx");
  const files = filesIn(path);
  const parts = unzipSync(Buffer.from(files["n.docx"], "latin1"));
  expect(strFromU8(parts["word/document.xml"])).toMatch(/<w:tblHeader\/>.*<w:u w:val="single"\/><\/w:rPr><w:t [^>]*>550</s);
  expect(strFromU8(parts["word/footer1.xml"])).toContain("NUMPAGES");
  expect(XLSX.read(files["n.xlsx"], { type: "binary" }).SheetNames).toEqual(["概要", "架空ワークス利用規約", "数値・算式の変更"]);
});

test("a notice is a draft until its release", () => {
  const path = starter();
  expect(yakkan(path, "notice 2025-04-fees").stdout).toContain("【案】");
  yakkan(path, "release terms --effective 2025-04-01");
  expect(yakkan(path, "notice 2025-04-fees").stdout).toMatch(/^2025年2月20日/);
});

test("what people write stays text", () => {
  const path = starter();
  edit(path, REVISION, /reason: .*/, "reason: '<script>x</script> {{title}} **a** | b'");
  expect(yakkan(path, "notice 2025-04-fees --format html").stdout).toContain(
    "&lt;script&gt;x&lt;/script&gt; {{title}} **a** | b",
  );
});

test.each([
  ["late-notice", 1, "announced: 2025-02-20", "announced: 2025-04-01"],
  ["short-notice", 0, "announced: 2025-02-20", "announced: 2025-03-20"],
  ["prices-change", 1, "documents:", "prices_unchanged: true\ndocuments:"],
  ["bad-revision", 1, "[terms]", "[term]"],
  ["bad-field", 1, "reason:", "raeson:"],
  ["bad-notice", 1, "hours: 20", "days: 20"],
])("check finds %s", (code, status, from, to) => {
  const path = starter();
  edit(path, REVISION, from, to);
  expect(yakkan(path, "check")).toMatchObject({ status, stdout: expect.stringContaining(`[${code}]`) });
  expect(yakkan(path, "notice 2025-04-fees").status).toBe(status * 2);
});

test("a change that only benefits customers may be announced late", () => {
  const path = starter();
  edit(path, REVISION, "announced: 2025-02-20", "announced: 2025-04-10\nbenefits_only: true");
  expect(yakkan(path, "check")).toMatchObject({ status: 0, stdout: "" });
});

test("a release without a revision, and a revision without a change, are findings", () => {
  const path = starter();
  yakkan(path, "release terms --effective 2025-03-01");
  expect(yakkan(path, "check").stdout).toMatch(/unannounced-change.*empty-revision/s);
});

test.each([
  ["greeting", "前略　{{subject}}を変更します。", 0, /前略　「架空ワークス利用規約」/],
  ["greeting", "\n{{#if draft}}{{else}}{{subjcet}}{{/if}}", 2, /templates\/greeting.hbs:2: .*"subjcet".*Did you mean "subject"/],
  ["greeting", "{{#if draft}}", 2, /cannot be read/],
  ["notice", "{{effective}}から変更します。", 2, /does not state what the terms become/],
])("a workspace's own %s template: %s", (name, source, status, output) => {
  const result = yakkan(starter({ [`templates/${name}.hbs`]: source }), "notice 2025-04-fees");
  expect(result.status).toBe(status);
  expect(result.stdout + result.stderr).toMatch(output);
});

test("two builds give the same bytes, whatever the time zone, and the index links to every file", () => {
  const [first, second] = [folder(), folder()];
  expect(yakkan(root, ["build", "--no-pdf", "--out", first], { TZ: "Asia/Tokyo" }).status).toBe(0);
  yakkan(root, ["build", "--no-pdf", "--out", second], { TZ: "America/Lima" });
  const [a, b] = [filesIn(first), filesIn(second)];
  expect(Object.keys(a).filter((name) => a[name] !== b[name])).toEqual([]);
  const links = Array.from(contentOf(first, "index.html").matchAll(/href="([^"]*)"/g), ([, link]) => decodeURIComponent(link));
  expect([...links, "index.html"].sort()).toEqual(Object.keys(a).sort());
});

test("without a browser, it says how to get the PDF", () => {
  const result = yakkan(starter(), "notice 2025-04-fees -o n.pdf", { YAKKAN_BROWSER: "no-such-browser" });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("Install Chrome, Edge or Chromium") });
});

test.each([
  ["win32", { PROGRAMFILES: "C:\\Program Files" }, "C:\\Program Files\\Microsoft\\Edge\\Application\\msedge.exe"],
  ["darwin", {}, "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  ["linux", { PATH: "/bin:/usr/bin" }, "/usr/bin/chromium"],
])("looks for a browser on %s", (platform, env, path) => {
  expect(browserPaths(platform, env)).toContain(path);
});

/** A workspace in which a revision that adds these articles is released. */
function releasedWith(added) {
  const terms = "# 架空ジム規約\n\n## 第1条（会費）\n\n会費は、毎月払います。\n";
  const path = folder({ "clauses/a/terms.md": terms, "yakkan.yaml": "company: 架空ジム\n" });
  yakkan(path, "release a --effective 2020-04-01");
  put(path, {
    "clauses/a/terms.md": `${terms}\n${added}\n`,
    "clauses/revisions/r.yaml":
      "title: 変更のお知らせ\nannounced: 2099-01-10\neffective: 2099-04-01\ndocuments: [a]\nreason: 見直し\n",
  });
  expect(yakkan(path, "release --revision r").status).toBe(0);
  return path;
}

test("a finding about the comparison is a warning of the notice, unless its rule is off", () => {
  const path = releasedWith("## 第3条（休会）\n\n休会は、窓口で受け付けます。");
  expect(yakkan(path, "notice r").stderr).toContain("skipped-number");
  put(path, { "yakkan.yaml": "company: 架空ジム\nrules: { skipped-number: off }\n" });
  expect(yakkan(path, "notice r")).toMatchObject({ status: 0, stderr: "" });
});

test("a term that a revision defines and does not use is a finding of diff, and not of the notice", () => {
  const path = releasedWith("## 第2条（施設）\n\n本館と別館（以下「対象施設」といいます。）は、毎日開けます。");
  put(path, { "old.md": yakkan(path, "show a@2020-04-01").stdout, "new.md": contentOf(path, "clauses/a/terms.md") });
  expect(yakkan(path, "diff old.md new.md").stderr).toContain("unused-term");
  expect(yakkan(path, "notice r")).toMatchObject({ status: 0, stderr: "" });
});

test("correct says that customers read its reason", () => {
  const path = releasedWith("## 第2条（休会）\n\n休会は、窓工で受け付けます。");
  expect(yakkan(path, "correct a@2099-04-01 窓工 窓口 --reason 誤記のため").stderr).toContain(
    "Customers read the reason, which is printed in the erratum: 誤記のため",
  );
});

test("postpone says that the first billing month moves too", () => {
  const path = starter();
  edit(path, REVISION, /^effective: .*/m, "$&\nfirst_billing_month: 2025-05");
  expect(yakkan(path, "postpone 2025-04-fees --to 2025-06-01").stderr).toContain("moves too, from 2025-05 to 2025-07.");
});
