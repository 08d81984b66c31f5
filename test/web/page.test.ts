import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { at, browser, p, pdf, run, word } from "../office.ts";
import { folder, outlineOf, yakkan } from "../support.ts";
import { deskOpener, seriousFaults } from "./desk.ts";

const terms = (...paragraphs) => word(["架空会員規約", ...paragraphs].map((text) => p(text)).join(""));
const FILES = {
  "old.docx": terms(
    "第1条（解約）",
    "解約は、15日前までに通知します。",
    "第2条（精算）",
    "残額は、日割りで返金します。",
    "第3条（雑則）",
    "第2条の返金には、利息を付けません。",
  ),
  "new.docx": terms(
    "第1条（解約）",
    "解約は、30日前までに通知します。",
    "第2条（休会）",
    "会員は、休会を申し出ることができます。",
    "第3条（精算）",
    "残額は、日割りで返金します。",
    "第4条（雑則）",
    "第2条の返金には、利息を付けません。",
  ),
};

const DRAFTS = {
  "old.txt": `架空会員規約
第1条（目的）
この規約は、施設の利用条件を定めます。
第2条（解約）
解約は、15日前までに通知します。
第3条（会費）
会費は、毎月末日に口座から引き落とします。
第4条（掲示）
お知らせは、受付に貼り出します。
第5条（管轄）
紛争は、東京地方裁判所で解決します。`,
  "new.txt": `架空会員規約
第1条（目的）
この規約は、施設の利用条件を定めます。
第2条（解約）
解約は、30日前までに通知します。
第3条（会費）
会費は、毎月10日に口座から引き落とします。
第4条（連絡方法）
当社からの連絡には電子メールを用いるものとする。
第5条（管轄）
紛争は、大阪地方裁判所で解決します。`,
};

/** The runs of a Word file that are underlined, and all its XML. */
function inWord(bytes) {
  const xml = Object.values(unzipSync(bytes))
    .map((part) => strFromU8(part))
    .join("");
  const runs = xml.match(/<w:r>.*?<\/w:r>/g).filter((run) => run.includes("<w:u "));
  return { xml, underlined: runs.map((run) => run.replace(/<.*?>|\u2060/g, "")) };
}

const cell = (side, words) => `#sheet td.${side}:has-text("${words}")`;
const opposite = (words) => `#sheet tr:has(.old:has-text("${words}")) .new`;

describe.skipIf(!browser)("the desk", () => {
  const open = deskOpener();

  test("two Word files give the table, and the files that the command writes", async () => {
    const { page, texts, click, menu, save, press } = await open(FILES);
    const path = folder(FILES);
    expect(await texts("#sheet del")).toEqual(["15日", "第2条", "第3条"]);
    await menu("表の設定");
    await page.selectOption("[name=style]", "ministry");
    await press("Escape");
    for (const format of ["docx", "xlsx", "html"]) {
      yakkan(path, `diff old.docx new.docx --style ministry -o table.${format}`);
      expect((await save(format)).equals(readFileSync(join(path, `table.${format}`)))).toBe(true);
    }
    yakkan(path, "diff old.docx new.docx --tracked -o tracked.docx");
    expect((await save("tracked")).equals(readFileSync(join(path, "tracked.docx")))).toBe(true);
    await click("#swap");
    expect((await texts("#sheet del"))[0]).toBe("30日");
  });

  test("the counts agree, and neither a filter nor a finding alters what is saved", async () => {
    const { page, texts, click, save, press } = await open(FILES);
    const before = await save("html");
    expect(await texts("#counts button")).toEqual(["変更 1", "新設 1", "番号のみ 2"]);
    expect(await texts("[data-tab=changes], #position, #left")).toEqual(["変更 4", "－ / 4", "未確認 4"]);
    expect([await page.locator("#changes li").count(), await page.locator(".tick").count()]).toEqual([4, 4]);
    await click("#counts .added");
    expect(await texts("#sheet td.old")).toEqual(["（新設）"]);
    await click("#counts .added");
    await page.fill("[type=search]", "１５日");
    expect(await texts("#sheet td.old")).toEqual(["第1条（解約）", "解約は、15日前までに通知します。"]);
    expect((await save("html")).equals(before)).toBe(true);

    await click("[data-tab=concerns]");
    await click("#findings .place");
    expect(await texts("#sheet .current .new")).toEqual(["第2条の返金には、利息を付けません。"]);
    expect(await texts("#sheet .current + .concerns")).toEqual([expect.stringContaining("「第3条」に改めてください")]);
    expect((await save("html")).equals(before)).toBe(true);
    await click("#save");
    expect(await texts("dialog .warning")).toEqual([expect.stringContaining("「第3条」に改めてください")]);
    await press("Escape");
    await click("#sheet .concerns button");
    await page.keyboard.type("別に直します");
    await press("Enter");
    expect(await texts("[data-tab=concerns], #dismissed .place")).toEqual(["指摘 0", "変更後 第4条", "理由：別に直します"]);
    await click("[data-tab=outline]");
    await click("#outline button:has-text('休会')");
    expect(await texts("#position")).toEqual(["2 / 4"]);
  });

  test("retouches made by mouse outlive a newer draft and reach Word, without the internal remark", async () => {
    const { page, texts, click, choose, fill, save, print, select, press } = await open(DRAFTS);
    expect(await texts(opposite("貼り出します"))).not.toEqual([expect.stringContaining("電子メール")]);
    await click(cell("old", "（掲示）"));
    await click("#pair");
    await click(cell("new", "（連絡方法）"));
    expect(await texts(opposite("貼り出します"))).toEqual([expect.stringContaining("電子メール")]);
    expect(await texts("#sheet .current :is(.old,.new)")).toEqual(["第4条（掲示）", "第4条（連絡方法）"]);

    await select("new", "30日前までに");
    await click("#widen");
    await select("new", "までに");
    await click("#narrow");
    expect(await texts("#sheet tr:has-text('解約は') :is(del,ins)")).toEqual(["15日前", "30日前"]);
    await select("new", "大阪");
    await click("#narrow");
    expect(await texts(".status [role=status]")).toEqual([expect.stringContaining("この下線は外せません")]);

    await click(".unfold");
    await click(cell("new", "施設の利用条件"));
    await click("#show");
    await click("#sheet tr:has-text('会費は') .remarks");
    await fill({ remark: "引落日の統一", memo: "<b>部長は難色</b>" });
    await click(cell("old", "紛争は"));
    expect(await texts("#sheet .memo")).toEqual(["<b>部長は難色</b>"]);
    await click("#part");
    expect(await texts(opposite("東京"))).toEqual(["（削除）"]);
    await click("#undo");
    expect(await texts(".status [role=status]")).toEqual(["対応の解除（第5条）を元に戻しました。"]);
    expect(await texts(opposite("東京"))).toEqual([expect.stringContaining("大阪")]);
    expect(await texts("#left")).toEqual(["未確認 5"]);
    for (const words of ["解約は", "会費は"]) await click(`#sheet tr:has-text('${words}') .tick`);
    expect(await texts("#left")).toEqual(["未確認 3"]);
    await select("new", "大阪地方裁判所で");
    await click("#widen");

    await choose("#new-file", "new2.txt", DRAFTS["new.txt"].replace("10日", "20日").replace("大阪", "東京"));
    await click("[data-tab=concerns]");
    expect(await texts("#lapsed .words")).toEqual([
      expect.stringContaining("確認済みの印"),
      expect.stringContaining("下線の追加"),
    ]);
    expect(await texts("#sheet tr:has(.tick[aria-pressed=true]) ins")).toEqual(["30日前"]);
    expect(await texts(opposite("貼り出します"))).toEqual([expect.stringContaining("電子メール")]);
    const { xml, underlined } = inWord(await save("docx"));
    expect(underlined).toEqual(expect.arrayContaining(["15日前", "30日前"]));
    expect(xml).toMatch(/施設の利用条件.*引落日の統一/s);
    expect(xml + (await save("html"))).not.toContain("難色");
    const printed = (await outlineOf(await print())).join("");
    expect(printed).toContain("引落日の統一");
    expect(printed).not.toMatch(/難色|当てはまらない|保存/);

    await click("#sheet tr:has-text('会費は') .tick");
    expect(await texts("#lapsed .words")).toHaveLength(1);
    await click("#lapsed button");
    expect(await texts("#lapsed .words")).toEqual([]);
    await press("Control+z", "Control+z", "Control+z");
    expect(await texts("#new-name")).toEqual(["new.txt"]);
    expect(await page.isDisabled("#redo")).toBe(false);
  });

  test("every retouch is made from the keyboard, undone and redone, and other rows are left as they are", async () => {
    const { page, texts, press } = await open(DRAFTS);
    const before = await texts("#sheet td");
    const last = await page.locator("#sheet .table>tbody>tr").last().elementHandle();
    await press("n", "u", ...Array(6).fill("ArrowRight"), "Shift+ArrowRight", "Shift+ArrowRight", "Enter");
    expect(await texts("#sheet .current :is(del,ins)")).toEqual(["15日前", "30日前"]);
    await press("d", ...Array(7).fill("ArrowRight"), "Shift+ArrowRight", "Enter");
    expect(await texts("#sheet .current :is(del,ins)")).toEqual(["15日", "30日"]);
    await press("c", "j", "ArrowLeft", "s");
    expect(await texts("#sheet .current .new")).toEqual(["（削除）"]);
    await press("m", "ArrowDown", "Enter");
    expect(await texts("#sheet .current .new")).toEqual([expect.stringContaining("10日")]);
    await press("r", "Enter", "Tab", "x", "Enter");
    expect(await texts("#sheet .memo")).toEqual(["x"]);
    await press("p", "ArrowUp", "ArrowUp", "v", "ArrowDown", "a");
    const after = await texts("#sheet td");
    expect(await texts("#sheet tr:not(.behind) .new")).toContain("この規約は、施設の利用条件を定めます。");
    await press(...Array(8).fill("Control+z"), "Escape");
    expect(await texts("#sheet tr:not(.behind) td")).toEqual(before);
    await press(...Array(8).fill("Control+y"));
    expect(await texts("#sheet td")).toEqual(after);
    expect(await last.evaluate((row) => row.isConnected)).toBe(true);
  });

  test("a PDF's reading is corrected beside its page, by mouse and keys, and the corrections outlive a new draft", async () => {
    const lines = (fee, month) => [
      "第１条　会費は毎月末臼に引き落とす。",
      `第２条　会費は${fee}円とする。`,
      `印刷　${month}月版`,
    ];
    const printed = (...how) =>
      pdf(
        lines(...how)
          .map((line, k) => at(60, 120 + 60 * k, line))
          .join(""),
      );
    const { page, texts, click, choose, fill, save, press } = await open({
      "old.txt": "第１条　会費は毎月末日に引き落とす。\n第２条　会費は五百円とする。",
      "new.pdf": printed("六百", "四"),
    });
    await click(cell("new", "末臼"));
    await click("#correct");
    await page.waitForSelector(".source-page .pointer");
    const inked = (canvas) =>
      canvas
        .getContext("2d")
        .getImageData(0, 0, canvas.width, 400)
        .data.some((value) => value < 128);
    expect(await page.locator("canvas").evaluate(inked)).toBe(true);
    expect(await seriousFaults(page)).toEqual([]);
    await page.fill(".line-editor textarea", "会費は毎月末日に引き落とす。");
    await press("Enter");
    await click(".reading [aria-label=閉じる]");
    await press("n", "n");
    await click(cell("new", "印刷"));
    await press("x");
    await fill({ name: "奥付" });
    await press("Enter");
    expect(await texts("#sheet :is(del,ins)")).toEqual(["五百円", "六百円"]);
    await choose("#new-file", "newer.pdf", printed("七百", "五"));
    expect(await texts("#sheet :is(del,ins)")).toEqual(["五百円", "七百円"]);
    await click("#save");
    expect(await texts("dialog .warning li")).toEqual([
      expect.stringContaining("「臼」を「日」と"),
      expect.stringContaining("奥付"),
    ]);
    await press("Escape");
    expect(String(await save("html"))).toContain("奥付は、この表の対象に含めていません。");
  });

  test("a table of contents goes from both files at once, a misreading is mended everywhere, and a row is corrected by cell", async () => {
    const terms = (ka, unit, ...captions) =>
      [
        "目次",
        ...captions.map((caption, k) => `第${k + 1}条（${caption}）・・・・・${k + 1}`),
        "第1条（入会）",
        `入会は、翌月から効${ka}を生じる。`,
        "第2条（会費）",
        `会員は、番号を入${ka}して支払う。`,
        `区分\t料金${unit}`,
        "一般\t500円",
      ].join("\n");
    const { page, texts, click, field, press } = await open({
      "old.txt": terms("力", "（税込）", "入会", "会費"),
      "new.txt": terms("カ", "", "入会", "会費", "雑則"),
    });
    await click(cell("new", "雑則"));
    await click("#exclude");
    expect(await field("name")).toBe("目次");
    await press("Enter");
    await click(cell("new", "効カ"));
    await press("e");
    await page.fill(".line-editor textarea", "入会は、翌月から効力を生じる。");
    await press("Enter");
    expect(await seriousFaults(page)).toEqual([]);
    await click("#repeat");
    expect(await texts("#sheet :is(del,ins)")).toEqual(["（税込）"]);
    await click(cell("new", "区分"));
    await page.fill("[aria-label^='2 列目']", "料金（税込）");
    await press("Enter");
    expect(await texts("#sheet :is(del,ins)")).toEqual([]);
  });

  test("the table is at the top of the screen, its headings stay in view, and axe-core finds nothing serious", async () => {
    const { page, texts, click, choose, fill, select, press } = await open();
    expect(await seriousFaults(page)).toEqual([]);
    await click("#example");
    await select("new", "時間料金");
    expect((await page.locator("#sheet thead").boundingBox()).y).toBeLessThan(180);
    expect(await seriousFaults(page)).toEqual([]);
    await press("u");
    expect(await texts("#sheet .grid ins")).toEqual(["時間料金", "550円"]);
    await click("[data-tab=notice]");
    await fill({ announced: "2025-02-03", effective: "2025-04-01" });
    expect(await seriousFaults(page)).toEqual([]);
    await click("#save");
    expect(await seriousFaults(page)).toEqual([]);
    await press("Escape");
    await click("[data-tab=table]");
    const long = (fee) => Array.from({ length: 200 }, (_, k) => `第${k + 1}条　料金${k}は、${fee + k}円とする。`).join("\n");
    await choose("#old-file", "old.txt", long(1000));
    await choose("#new-file", "new.txt", long(2000));
    await press("p");
    expect(await texts("#position, #sheet .current ins")).toEqual(["2199円", "200 / 200"]);
    expect((await page.locator("#sheet thead").boundingBox()).y).toBeGreaterThan(80);
  });

  test("a moved article is one change, and is retouched at both of its places", async () => {
    const articles = [
      "（目的）\nこの規約は、施設の利用条件を定めます。",
      "（会費）\n会費は、毎月末日に口座から引き落とします。",
      "（掲示）\nお知らせは、受付に貼り出します。",
    ];
    const court = (city) => `（管轄）\n紛争は、${city}地方裁判所を第一審の専属的合意管轄裁判所として解決します。`;
    const numbered = (texts) => texts.map((text, at) => `第${at + 1}条${text}`).join("\n");
    const { texts, click, select, press } = await open({
      "old.txt": numbered([court("東京"), ...articles]),
      "new.txt": numbered([...articles, court("大阪")]),
    });
    expect(await texts("#counts .moved")).toEqual(["移動 1"]);
    await select("new", "大阪地方裁判所を第一審");
    await press("u");
    expect(await texts("#sheet .current ins")).toContain("大阪地方裁判所を第一審");
    await select("old", "合意管轄裁判所として");
    await click("#widen");
    expect(await texts("#sheet .current del")).toContain("合意管轄裁判所として");
  });

  test("words are selected in a row that repeats a merged cell from a row that is left out", async () => {
    const fees = (last) =>
      `<h2>第1条（料金）</h2><table><tr><th>会員</th><th>区分</th><th>金額</th></tr><tr><td rowspan=4>一般</td><td>朝</td><td>100円</td></tr><tr><td>昼</td><td>200円</td></tr><tr><td>夕</td><td>300円</td></tr><tr><td>深夜料金</td><td>${last}</td></tr></table>`;
    const { texts, select, press } = await open({ "old.html": fees("400円"), "new.html": fees("450円") });
    await select("new", "深夜料金");
    await press("u");
    expect(await texts("#sheet .grid ins")).toEqual(["深夜料金", "450円"]);
  });

  test("a difference outside the text is flagged, and is never called no change", async () => {
    const hiding = (words) => word(p(run("第１条　会費は五百円とする。") + run(words, "<w:vanish/>")));
    const { page, texts, click } = await open({ "old.docx": hiding("税込み"), "new.docx": hiding("税抜き") });
    expect(await texts("#by-eye .callout")).toHaveLength(1);
    await click("#save");
    expect(await texts("dialog .warning b")).toEqual([expect.stringContaining("目で確認")]);
    expect(await page.innerText("body")).not.toContain("変更はありません");
  });

  test("the full text is pointed out before it is saved", async () => {
    const { texts, click, menu, press } = await open(DRAFTS);
    await menu("表の設定");
    await click("[name=all]");
    await press("Escape", "Control+p");
    expect(await texts("dialog .warning .words")).toEqual([expect.stringContaining("変更のない条文も、すべて載ります")]);
    await click("dialog .warning button");
    expect(await texts("dialog .good")).toEqual(["自動の点検では、問題は見つかりませんでした。"]);
  });

  test("the form makes a notice, which is checked, saved and read back", async () => {
    const { page, texts, click, fill, save, press } = await open(FILES);
    await click("[data-tab=notice]");
    expect(await texts("#checks .words")).toEqual([expect.stringContaining("会社名、お知らせの日、実施日、変更の理由を入力")]);
    const reason = "手続きを見直すためです。";
    await fill({ company: "架空商事株式会社", announced: "2025-04-01", effective: "2025-04-01", reason, contact: "会員窓口" });
    expect(await texts("#checks .words")).toEqual([expect.stringContaining("より前ではありません")]);
    await click("#save");
    expect(await page.isDisabled("[data-save=docx]")).toBe(true);
    await press("Escape");
    await fill({ announced: "2025-02-01" });
    expect(await texts("#checks .words")).toEqual([]);
    expect((await outlineOf(await save("docx"))).join("\n")).toMatch(
      /架空商事株式会社.*2025年4月1日（火）.*15日前 → 30日前.*手続きを見直すためです。.*会員窓口.*解約は、30日前/s,
    );
  });

  test("hostile text, pasted, is shown as text, and the policy forbids the network", async () => {
    const { page, texts, click } = await open();
    const hostile = "<img src=x onerror=alert(1)><script>alert(2)</script>{{title}}";
    await page.fill("#old-text", "第1条　会費は無料です。");
    await page.fill("#new-text", `第1条　会費は無料です。${hostile}`);
    await click("#compare");
    expect(await texts("#sheet ins")).toEqual([hostile]);
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.getAttribute("meta[http-equiv]", "content")).toMatch(
      /^default-src 'none'; (?!.*(?:connect-src|https?:|\*))/,
    );
  });

  test("takes dropped files, and prints the document alone, and only through the check", async () => {
    const { page, texts, drop, print } = await open();
    await drop("#old-box", { "500.txt": "第1条　会費は500円とする。", "600.txt": "第1条　会費は600円とする。" });
    expect(await texts("#sheet del, #sheet ins")).toEqual(["500円", "600円"]);
    expect((await outlineOf(await page.pdf())).join("")).toMatch(/^(?!.*600円).*確認して保存/);
    expect((await outlineOf(await print())).join("\n")).toMatch(/^\|新旧対照表.*600円/s);
  });

  test("no line starts with the 。 after an underline, and a screen reader still hears where that ends", async () => {
    const { page, texts } = await open({
      "old.txt": "第1条　会員が納める会費の額は、500円。",
      "new.txt": "第1条　会員が納める会費の額は、600円。",
    });
    expect(await texts("#sheet ins")).toEqual(["600円"]);
    const stranded = await page.locator("#sheet ins").evaluate((mark) => {
      const stop = document.createRange();
      stop.selectNodeContents(mark.nextSibling);
      return Array.from({ length: 60 }, (_, k) => 100 + 4 * k).filter((width) => {
        mark.parentElement.style.width = `${width}px`;
        return stop.getBoundingClientRect().top > [...mark.getClientRects()].findLast((box) => box.width).top + 5;
      });
    });
    expect(stranded).toEqual([]);
    const { nodes } = await (await page.context().newCDPSession(page)).send("Accessibility.getFullAXTree");
    expect(nodes.map((node) => node.name?.value)).toContain("（下線ここまで）");
  });

  test("an error stands beside its file, in Japanese, and the example clears it", async () => {
    const { texts, click } = await open({ "old.docx": FILES["old.docx"], "new.docx": FILES["new.docx"].subarray(0, 50) });
    expect(await texts(".box .problem")).toEqual(["", expect.stringContaining("Word ファイルが壊れています")]);
    await click("#example");
    expect(await texts("#sheet ins")).toContain("550円");
  });
});
