// 約款一覧, はじめる and 確定 in Chromium, against the same steps by commands.

import { join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { browser } from "../office.ts";
import { contentOf, edit, filesIn, folder, lines, put, yakkan } from "../support.ts";
import { termsPage } from "./terms.ts";

const master = (shop, fee) =>
  lines(
    `架空ジム規約［${shop}］`,
    "第1条（会費）",
    `月会費は、${fee}とします。`,
    "第2条（退会）",
    "会員は、前月の15日までに申し出て、大会できます。その月の会費は、お返ししません。",
  );
const MASTERS = { "東.txt": master("東店", "8,000円"), "西.txt": master("西店", "7,000円") };
const TODAY = "2030-01-15";
const releasesIn = (path) => filesIn(join(path, "clauses/架空ジム規約/versions"));
const inForce = (path) => Object.entries(releasesIn(path)).filter(([name]) => !name.startsWith("superseded"));

describe.skipIf(!browser)("the time line in the page", () => {
  const open = termsPage();

  test("setting up, releasing, postponing and correcting give the releases that the commands give", async () => {
    const { page, settled, texts, download, saved } = await open({}, { today: TODAY });
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    const fill = async (fields) => {
      for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
    };
    const submit = () => page.click("dialog[open] [type=submit]").then(settled);
    const files = Object.entries(MASTERS).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) }));
    await page.setInputFiles("#masters", files);
    await page.getByLabel("「月会費」の名前").fill("会費");
    await fill({ company: "架空ジム株式会社", effective: "2029-04-01" });
    await press("この内容で登録する");
    await press("改定をはじめる");
    await fill({ title: "値上げのお知らせ", effective: "2030-04-01", announced: "2030-01-10", reason: "光熱費のため。" });
    await submit();
    await page.click("[data-tab=prices]");
    await page.getByLabel(/会費.*東/).fill("8800");
    await page.keyboard.press("Enter");
    await settled();
    await page.click("[data-tab=release]");
    expect((await texts("#release-changes .entry")).join()).toMatch(/東.*8,000円 → 8,800円.*西.*変更なし/);
    await page.click("#next");
    await submit();
    await press("延期・前倒し");
    await fill({ to: "2030-05-01" });
    await submit();
    expect((await texts(".paper")).join()).toContain("2030年5月1日（水）に延期");
    await page.click("#to-overview");
    await page.click("#correct");
    await fill({ wrong: "大会", right: "退会" });
    expect(await texts(".slips mark")).toEqual(["大会"]);
    await page.click("#do-correct");
    await page.click("#save");
    expect((await download(() => press("Word で保存"))).name).toMatch(/正誤表.*\.docx$/);
    await press("戻る");
    expect(await texts(".stop")).toEqual(["実施中・訂正あり", "確定済み・訂正あり", "実施中・訂正あり"]);
    await page.click("#site");
    const site = Object.keys(unzipSync((await download(submit)).bytes));
    expect(site).toEqual(expect.arrayContaining(["index.html", "terms/架空ジム規約/東/errata.html"]));
    const byPage = await saved();

    const byCommands = folder(MASTERS);
    const run = (command) => expect(yakkan(byCommands, command)).toMatchObject({ status: 0 });
    run("import 東.txt 西.txt --as 架空ジム規約 --bind-prices");
    run("rename 架空ジム規約 月会費 会費");
    run("release 架空ジム規約 --effective 2029-04-01");
    put(byCommands, { "clauses/revisions/値上げ.yaml": contentOf(byPage, "clauses/revisions/superseded/値上げ/1/値上げ.yaml") });
    run("draft 値上げ");
    edit(byCommands, "clauses/架空ジム規約/drafts/値上げ/params.yaml", "8000", "8800");
    run("release --revision 値上げ");
    run(`postpone 値上げ --to 2030-05-01 --on ${TODAY}`);
    run(`correct 架空ジム規約@2029-04-01 大会 退会 --reason 誤記のため --on ${TODAY}`);
    expect(inForce(byPage)).toHaveLength(2);
    expect(releasesIn(byPage)).toEqual(releasesIn(byCommands));
    expect(yakkan(byPage, "check")).toMatchObject({ status: 0 });
  });
});
