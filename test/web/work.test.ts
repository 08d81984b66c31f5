import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { browser, p, word } from "../office.ts";
import { folder, outlineOf, put, root } from "../support.ts";
import { deskOpener } from "./desk.ts";

const SAMPLE = readFileSync(join(root, "test/fixtures/work-1.yakkan.json"), "utf8");
const terms = (days, fee) =>
  word(
    ["架空会員規約", "第1条（解約）", `解約は、${days}日前までに通知します。`, "第2条（会費）", `会費は、月額${fee}円とします。`]
      .map((text) => p(text))
      .join(""),
  );

describe.skipIf(!browser)("work in the browser page", () => {
  const open = deskOpener();

  test("retouches and fields outlast a reload and a changed draft", async () => {
    const { page, asked, texts, click, menu, press, fill, drop, save, saveWork, field, settled } = await open();
    const path = folder({ "old.docx": terms(15, 500), "new.docx": terms(30, 600) });
    await page.uncheck("[name=keep]");
    await page.setInputFiles("#old-file", join(path, "old.docx"));
    await settled();
    await page.setInputFiles("#new-file", join(path, "new.docx"));
    await click("#sheet ins:text('30日')");
    await click("#remark");
    await fill({ remark: "期間の見直し", memo: "部長の了承済み" });
    await press("Enter", "n", "c");
    await click("[data-tab=notice]");
    const derived = await field("summary");
    expect(derived).toContain("600円");
    const fields = {
      company: "架空商事株式会社",
      announced: "2025-02-03",
      effective: "2025-04-01",
      reason: "手続きを見直すためです。",
      summary: `${derived}\n書式も改めます。`,
    };
    await fill(fields);
    await page.check("[name=era]");
    await menu("表の設定");
    await page.selectOption("[name=style]", "ministry");
    put(path, { "new.docx": "Word has saved over it since." });
    const work = await saveWork();
    expect(JSON.parse(work).retouches.map(({ kind }) => kind)).toEqual(["remark", "remark", "checked"]);

    await settled();
    await page.reload();
    expect([asked, await texts("#kept b")]).toEqual([[], []]);
    expect(await page.evaluate(() => JSON.stringify({ ...localStorage }))).not.toMatch(/解約|会費|見直|了承|書式/);
    await click("#example");
    await click("[data-tab=notice]");
    expect([await field("company"), await field("reason"), await field("style")]).toEqual([fields.company, "", "ministry"]);

    await drop(".source", { "new.yakkan (1).json": work });
    expect(await texts(".paper .table ins")).toEqual(["30日", "600円"]);
    expect(await texts("#checks .words")).toEqual([]);
    await drop(".source:has(#new-name)", { "newer.docx": terms(30, 700) });
    expect(await texts(".paper .table ins")).toEqual(["30日", "700円"]);
    for (const [name, value] of Object.entries(fields)) expect(await field(name)).toBe(value);
    await click("#save");
    expect(await texts("dialog .warning")).toEqual([
      expect.stringContaining("書き直した後に、文書の変更点が変わりました"),
      expect.stringContaining("確認済みの印"),
    ]);
    await press("Escape");
    await click("text=自動の要約に戻す");
    expect(await texts("#checks .words")).toEqual([]);
    expect(await field("summary")).toBe(derived.replaceAll("600円", "700円"));
    const letter = (await outlineOf(await save("docx"))).join("\n");
    expect(letter).toMatch(/令和7年2月3日.*700円.*期間の見直し/s);
    expect(letter).not.toContain("了承");
    await page.reload();
    expect(asked).toEqual(["beforeunload"]);
  });

  /** A notice that can be saved, with a remark on the notice period. */
  async function openJob() {
    const user = await open({ "old.docx": terms(15, 500), "new.docx": terms(10, 550) });
    await user.press("n", "Enter");
    await user.fill({ remark: "10日に短縮" });
    await user.press("Enter");
    await user.click("[data-tab=notice]");
    await user.fill({ company: "架空商事", announced: "2025-02-03", effective: "2025-04-01", reason: "見直しのためです。" });
    return user;
  }

  test("work is kept as it goes, is offered again, and can be cleared", async () => {
    const { page, asked, texts, click, field } = await openJob();
    await page.waitForSelector("#is-kept");
    await page.reload();
    await click("text=続きを開く");
    expect([asked, await field("reason")]).toEqual([[], "見直しのためです。"]);
    expect(await texts(".paper .remarks")).toContain("10日に短縮");
    await page.waitForSelector("#is-kept");
    await page.reload();
    await click("#kept button:text-is('消す')");
    await click("dialog .main");
    await page.waitForSelector("#kept b", { state: "detached" });
    await page.reload();
    expect(await texts("#kept b")).toEqual([]);
  });

  test("a remark whose figure a newer draft has lost is listed, and does not reach the notice", async () => {
    const { choose, texts, click, press, save } = await openJob();
    await choose("#new-file", "newer.docx", terms(7, 550));
    await click("#save");
    expect(await texts("dialog .warning li")).toEqual([expect.stringMatching(/語句や数字が変わりました.*10日に短縮/)]);
    await press("Escape");
    const letter = String(await save("html"));
    expect(letter).toContain("7日");
    expect(letter).not.toContain("に短縮");
  });

  test("a notice that denies a change of price is held back, until that is taken out or these amounts are confirmed", async () => {
    const { page, choose, texts, click, press, save, saveWork, settled } = await openJob();
    await page.check("[name=prices_unchanged]");
    await click("#save");
    expect(await texts("dialog .error")).toEqual([expect.stringContaining("500円→550円")]);
    for (const format of ["docx", "print"]) expect(await page.isDisabled(`[data-save=${format}]`)).toBe(true);
    await click("dialog >> text=この金額は料金ではない");
    await press("Escape");
    expect(String(await save("html"))).toContain("料金が変わることはありません");
    const work = await saveWork();
    await settled();
    await page.reload();
    await choose("#work-file", "規約.yakkan.json", work);
    expect(await texts("#checks .words")).toEqual([expect.stringContaining("料金ではないものとして")]);
    await choose("#new-file", "newer.docx", terms(10, 600));
    expect(await texts("#checks .error")).toEqual([expect.stringContaining("500円→600円")]);
    await click("#checks button");
    expect(String(await save("html"))).not.toContain("料金が変わることはありません");
  });

  test("another document sets the job aside, and starting anew asks first; the company's details stay", async () => {
    const { choose, texts, click, menu, press, field } = await openJob();
    const job = async () => {
      const fields = [await field("company"), await field("effective"), await field("reason")];
      await click("#save");
      const remarks = (await texts("main")).join().includes("10日に短縮");
      await press("Escape");
      return [...fields, remarks];
    };
    const [kept, blank] = [
      ["架空商事", "2025-04-01", "見直しのためです。", true],
      ["架空商事", "", "", false],
    ];
    const parking = (hour) => `架空駐車場規則\n第1条（入庫）\n車両は、午後${hour}時まで入庫できます。`;
    await choose("#old-file", "駐車場.txt", parking(8));
    expect(await job()).toEqual(kept);
    await choose("#new-file", "駐車場案.txt", parking(9));
    expect(await job()).toEqual(blank);
    await click("text=前の作業に戻る");
    expect(await job()).toEqual(kept);
    expect(await texts("#old-name, #new-name")).toEqual(["old.docx", "new.docx"]);
    await choose("#old-file", "駐車場.txt", parking(8));
    await choose("#new-file", "駐車場案.txt", parking(9));
    await click("text=この文書に引き継ぐ");
    expect(await job()).toEqual(kept);

    for (const answer of ["やめる", "続ける"]) {
      expect(await job()).toEqual(kept);
      await menu("作業");
      await click("#work-new");
      await click(`dialog >> text=${answer}`);
    }
    expect(await texts("#sheet, #new-name")).toEqual([]);
    await choose("#old-file", "old.docx", terms(15, 500));
    await choose("#new-file", "new.docx", terms(10, 550));
    await click("[data-tab=notice]");
    expect(await job()).toEqual(blank);
  });

  test("a colleague's work gives their notice in their house style, and does not replace one's own details", async () => {
    const { page, texts, click, choose, save, field, settled } = await open();
    await choose("#work-file", "規約.yakkan.json", SAMPLE);
    expect(await texts(".paper ins")).toContain("月額600円");
    expect(await texts("#checks .words")).toEqual([]);
    await choose("#house-file", "メモ.docx", "Word ではありません");
    expect(await texts(".toast.error p")).toEqual([
      expect.stringMatching(/「メモ.docx」は、ひな形に使えません。.*ではありません。/),
    ]);
    const letter = await save("docx");
    expect((await outlineOf(letter)).join("\n")).toMatch(
      /【案】.*令和7年2月吉日.*会員の皆さま.*令和7年5月分.*解約の通知期限と会費を改めます。.*休会中の方は対象外です。/s,
    );
    const headers = Object.entries(unzipSync(letter)).filter(([name]) => name.includes("header"));
    expect(headers.map(([, bytes]) => strFromU8(bytes)).join()).toContain("架空商事 法務部");
    await settled();
    await page.reload();
    await click("#example");
    await click("[data-tab=notice]");
    expect(await field("company")).toBe("");
  });

  test("open work stays when a file is refused or the user says no, with no storage too", async () => {
    const { texts, click, choose, drop, fill, field } = await open({}, () => {
      const get = () => {
        throw new DOMException("denied", "SecurityError");
      };
      for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
    });
    const markup = "<img src=x onerror=alert(1)>{{title}}";
    await drop("#old-box", {
      "規約.yakkan.json": SAMPLE.replace(/架空商事株式会社|期間の見直し|現行\.txt|ひな形\.docx/g, markup),
    });
    expect((await texts(".paper")).join().split(markup)).toHaveLength(3);
    expect(await texts("#old-name, #house-name")).toEqual([markup, markup]);
    await fill({ company: "架空物産" });
    for (const [content, why] of [
      [SAMPLE.slice(0, 900), "壊れています"],
      [SAMPLE.replace("work/1", "work/2"), "新しい版の yakkan"],
    ]) {
      await choose("#work-file", "別.yakkan.json", content);
      expect(await texts(".toast.error p")).toEqual([expect.stringContaining(why)]);
    }
    await choose("#work-file", "別.yakkan.json", SAMPLE);
    expect(await texts("dialog h2")).toEqual(["「別.yakkan.json」を開きますか"]);
    await click("dialog >> text=やめる");
    expect([await field("company"), (await texts(".paper ins"))[0]]).toEqual(["架空物産", "30日"]);
  });
});
