// The tabs 料金, 新旧対照表 and お知らせ, in Chromium.
import { describe, expect, test } from "vitest";
import { browser } from "../office.ts";
import { contentOf, json, lines, yakkan } from "../support.ts";
import { PARAMS, REVISION, shop, TERMS } from "../tasks/shop.ts";
import { termsPage } from "./terms.ts";

const csv = (name, ...rows) => ({ name, mimeType: "text/csv", buffer: Buffer.from(lines(...rows)) });

describe.skipIf(!browser)("a revision's prices, table and notice", () => {
  const open = termsPage();

  async function revisionIn(files) {
    const opened = await open(files);
    const { page, settled } = opened;
    const go = (tab) => page.click(`.revision-bar [data-tab=${tab}]`).then(settled);
    const press = (name) => page.getByRole("button", { name, exact: true }).click().then(settled);
    const submit = () => page.click("dialog [type=submit]").then(settled);
    await page.click("[data-revision=値上げ] button >> nth=0");
    return { ...opened, go, press, submit };
  }

  test("from a typed price to a letter with each customer's difference", async () => {
    const { page, settled, texts, saved, go, press, submit } = await revisionIn((await shop()).files);
    await go("prices");
    await page.getByLabel("最低料金（東）").fill("５５０円");
    await page.keyboard.press("Enter");
    await settled();
    await page.getByLabel("箱代（東・小型）").evaluate((cell) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "110\t\r\n1,350\t310\r\n");
      cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    });
    expect(await texts(".price-change span")).toEqual(["現行 500", "現行 100", "現行 300", "現行 300"]);
    await page.keyboard.press("Control+z");
    expect(await texts(".price-change")).toEqual(["現行 500 ＋50（＋10.0%）"]);
    await page.setInputFiles("#price-file", csv("料金.csv", "項目,区分,東", "箱代,大型,350"));
    expect((await texts("dialog .callout")).join()).toContain("西の料金は表にないため");
    await submit();
    await page.click("#follow-prices");
    await submit();

    await go("notice");
    await page.fill("[name=notes]", "着払いも同額です。");
    await page.click("[data-tab=letters]");
    await page.click("#to-formulas");
    await page.click("#add-formula");
    await page.fill("dialog [name=label]", "配送料");
    expect(await page.inputValue("[name=expression]")).toBe("最大（箱代＋段階（重さ、運賃）、最低料金）");
    await page.fill("[name=expression]", "");
    for (const key of ["大きいほう", "箱代", "＋", "運賃（段階ごとの合計）", "最低料金"]) await press(key);
    expect(await page.locator("dialog select:invalid").count()).toBe(1);
    await page.selectOption("[name=round]", { label: "1円未満を" });
    await page.selectOption("[name=rounding]", "切り捨て");
    expect(await page.inputValue("[name=expression]")).toBe("最大（箱代＋段階（重さ、運賃）、最低料金）");
    await submit();
    await page.getByLabel("重さ").fill("2");
    expect(await texts("#trial-result .badge")).toEqual(["＋50（＋10.0%）"]);
    await press("お知らせへ進む");
    const customers = (weight) =>
      csv(
        "顧客.csv",
        "氏名,地域,大きさ,重さ,担当",
        "架空 一郎,東日本,小型,20,甲",
        `見本 花子,東日本,大型,${weight},乙`,
        "西野 次郎,西日本,小型,1,丙",
      );
    await page.setInputFiles("#customer-file", customers("重い"));
    expect((await texts(".points li")).join()).toMatch(/3 行目.*重さ.*重い/);
    expect(await texts("#columns td + td")).toEqual(["宛名", "エディションの判定", "料金の計算", "料金の計算", "使いません"]);
    await page.setInputFiles("#customer-file", customers("12"));
    expect((await texts(".form-pane .callout")).join()).toContain("除いたお客さま：「西野 次郎」");
    await page.click("#next-letter");
    expect((await texts(".paper")).join()).toMatch(/見本 花子.*761円.*811円.*＋50円.*着払いも同額です。/s);

    await page.click("[aria-label=作る文書] [data-tab=notice]");
    expect((await texts(".paper")).join()).not.toContain("配送料");
    await page.click("#models");
    await page.getByLabel("重さ").fill("5");
    await submit();
    expect((await texts(".paper")).join()).toContain("配送料");

    const path = await saved();
    expect(contentOf(path, PARAMS)).toContain("least: 550 } # 東の値");
    expect(json(path, "check").findings).toEqual([]);
  });

  test("what is done at the desk and in the form is what the command sees", async () => {
    const { files } = await shop();
    files[TERMS] = files[TERMS].replace("末日までに", "20日までに、第9条の方法で");
    const { page, settled, texts, saved, go, submit } = await revisionIn(files);
    await go("table");
    await page.getByRole("button", { name: "問題なしとする" }).first().click();
    await page.fill("dialog [name=reason]", "別の約款の条項");
    await submit();
    await page.locator(".desk td", { hasText: "20日" }).click();
    await page.click("#remark");
    await page.fill("[name=remark]", "期限の短縮");
    await page.keyboard.press("Enter");
    await settled();
    await page.click("#undo");
    expect((await texts(".desk td")).join()).not.toContain("期限の短縮");
    await page.click("#redo");

    await go("notice");
    await page.click("#effective");
    await page.fill("dialog [name=effective]", "2099-01-15");
    await submit();
    expect(await page.inputValue("[name=reason]")).toBe("2099年1月15日から運賃を見直します。");
    await page.click("#save");
    expect(await page.isDisabled("[data-save=docx]")).toBe(true);
    await page.keyboard.press("Escape");
    await page.fill("[name=announced]", "2098-12-01");
    await page.keyboard.press("Tab");
    await page.click("[name=reason]");
    expect(await texts("#checks .callout")).toEqual([]);

    const path = await saved();
    expect(contentOf(path, REVISION)).toContain(
      "title: 料金改定のお知らせ # 仮の題\nannounced: 2098-12-01\neffective: 2099-01-15",
    );
    expect(json(path, "check").findings).toEqual([]);
    expect(yakkan(path, "notice 値上げ --format text").stdout).toContain("期限の短縮");
  });
});
