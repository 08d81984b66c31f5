// The tab 条文 in Chromium: Japanese input, and an edit that cannot be written.
import { describe, expect, test } from "vitest";
import { contentOf, filesIn, folder, yakkan } from "../support.ts";
import { termsPage } from "./terms.ts";

const DRAFT = "clauses/club/drafts/next/terms.md";
const TERMS =
  "# 架空クラブ規約\n\n## 第1条（会費）\n\n会費は、{{fee}}\n\n## 第2条（退会）\n\n退会は、15日前までに申し出ます。第1条（会費）の額は返しません。\n\n## 第3条（休業）\n\n冬は休みます。 {editions=北}\n";

function files() {
  const path = folder({
    "yakkan.yaml": "company: 架空クラブ\n",
    "clauses/club/terms.md": TERMS,
    "clauses/club/params.yaml":
      "editions:\n  北: { fee: 500 }\n  南: { fee: 700 }\nparameters:\n  fee: { label: 会費, show: 円 }\n",
    "clauses/revisions/next.yaml":
      "title: 改定\nannounced: 2099-01-01\neffective: 2099-04-01\ndocuments: [club]\nreason: 見直しのため。\n",
  });
  for (const command of ["release club --effective 2025-04-01", "draft next"]) yakkan(path, command);
  return Object.fromEntries(Object.keys(filesIn(path)).map((name) => [name, contentOf(path, name)]));
}

describe("条文", () => {
  const open = termsPage();

  async function editing() {
    const opened = await open(files());
    const { page } = opened;
    await page.locator(".stop.draft").first().click();
    const clause = (words) => page.locator(".clause", { hasText: words }).first();
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    /** ProseMirror learns of a caret that the browser has moved only at the next event. */
    async function caret(words, ...keys) {
      await clause(words).click();
      for (const key of keys) await page.keyboard.press(key, { delay: 20 });
    }
    return { ...opened, clause, press, caret };
  }

  test("takes composed words beside a chip and in a caption, and saves before it is left", async () => {
    const { page, clause, caret, saved, texts } = await editing();
    const session = await page.context().newCDPSession(page);
    async function compose(steps, text, meanwhile) {
      for (const step of steps)
        await session.send("Input.imeSetComposition", { text: step, selectionStart: step.length, selectionEnd: step.length });
      await meanwhile?.();
      await session.send("Input.insertText", { text });
    }
    await caret("会費は、", "End");
    await compose(["と", "とし", "とします"], "とします。");
    await caret("会費は、", "Home", ...Array(4).fill("ArrowRight"));
    await compose(["げ", "げつがく"], "月額");
    await caret("（会費）", "Home", "ArrowRight");
    await compose(["ね", "ねん"], "年", async () => expect(await clause("退会は").textContent()).toContain("第1条（会費）"));
    await expect.poll(() => clause("退会は").textContent()).toContain("第1条（年会費）");
    await caret("冬は", "End", "Enter");
    await compose(["は", "はる"], "春も休みます。");
    expect(await page.textContent("#reach")).toContain("北だけ");
    expect(contentOf(await saved(), DRAFT)).toBe(
      `${TERMS.replace("{{fee}}", "月額{{fee}}とします。").replaceAll("（会費）", "（年会費）")}\n２　春も休みます。 {editions=北}\n`,
    );
    await page.selectOption("[name=edition]", "南");
    expect(await texts(".chip")).toEqual(["700円会費"]);
    expect(await clause("冬は").isVisible()).toBe(false);
    expect(await page.textContent("#reach")).toContain("すべてのエディション");
  });

  test("keeps an edit that cannot be written on the screen, and asks before it is left", async () => {
    const { page, press, caret, clause, saved } = await editing();
    await caret("退会は");
    await press("番号を変更");
    await page.locator("dialog input").fill("第9章");
    await press("変更する");
    await page.click("[data-tab=table]");
    await press("やめる");
    expect(await page.textContent(".banners")).toContain("保存できていません");
    expect(await clause("退会は").getAttribute("data-label")).toBe("第9章");
    await page.click("#undo");
    expect(contentOf(await saved(), DRAFT)).toBe(TERMS);
  });
});
