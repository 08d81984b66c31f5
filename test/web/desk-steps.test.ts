import { expect, test } from "vitest";
import { compareDocuments } from "../../src/compare/compare.ts";
import { isChanged } from "../../src/compare/comparison.ts";
import { readRetouches } from "../../src/compare/retouch/file.ts";
import { readSide } from "../../src/compare/retouch/make-correction.ts";
import { lineOf } from "../../src/compare/retouch/restructure.ts";
import { writeRetouches } from "../../src/compare/retouch/retouch.ts";
import { lineage } from "../../src/document/document.ts";
import { readDocument } from "../../src/read/read.ts";
import { retouchesAfter } from "../../src/web/desk/source.ts";
import { stepOf } from "../../src/web/worker/desk/actions.ts";
import { retouchesIn } from "../../src/web/worker/desk/concerns.ts";
import { readingOf } from "../../src/web/worker/desk/reading.ts";
import { lines } from "../support.ts";

const read = (text, name = "terms.txt") => readDocument(text, name);

/** Two documents on the desk. The retouches go through their file at every step. */
function deskOf(old, now) {
  let retouches = [];
  const comparison = (draft = now) => compareDocuments(old, draft, { retouches });
  function act(action) {
    retouches = readRetouches(writeRetouches(retouchesAfter(retouches, stepOf(comparison(), action))), "retouch.json");
  }
  const blocks = (which) => readSide(comparison(), which).blocks;
  return {
    comparison,
    act,
    amend: (which, words, amend) =>
      act({ type: "amend", which, at: blocks(which).findIndex((block) => lineOf(block).includes(words)), amend }),
    changes: (draft = now) =>
      comparison(draft)
        .entries.filter(isChanged)
        .map((entry) => [entry.old, entry.new].map((side) => (side ? lineOf(side.block) : "")).join("→")),
    outline: (which) =>
      blocks(which).map(
        (block, at, all) => " ".repeat(lineage(all, at).length - 1) + (block.kind === "heading" ? "#" : "") + lineOf(block),
      ),
    listed: () => retouchesIn(comparison()),
  };
}

test("a misreading is corrected wherever the table shows it, but not where it is right, nor in a later draft's new text", async () => {
  const terms = (ka, ...more) =>
    lines(
      `第1条　本規約は、4月1日に効${ka}を生じます。`,
      `第2条　会員は、カードの番号を入${ka}し、点検に協${ka}します。`,
      "第3条　会員は、カメラを持ち込めません。",
      ...more,
    );
  const desk = deskOf(await read(terms("力")), await read(terms("カ")));
  desk.amend("new", "効カ", { type: "reword", line: "本規約は、4月1日に効力を生じます。" });
  expect(readingOf(desk.comparison(), "new", [0]).again.count).toBe(2);
  desk.act({ type: "repeat" });
  expect(desk.changes()).toEqual([]);
  expect(readingOf(desk.comparison(), "new", [0]).again).toBeUndefined();
  expect(desk.changes(await read(terms("カ", "第4条　暴カを禁じます。"))).at(-1)).toBe("→暴カを禁じます。");
  const [{ text, retouch, more }] = desk.listed();
  expect(text).toBe("変更後 第1条、第2条（3 か所）：「カ」を「力」と読みます。");
  desk.act({ type: "drop", retouch, more });
  expect(desk.changes()).toHaveLength(2);
});

test("a misreading is corrected where it stands twice in one word", async () => {
  const terms = (bar) => lines(`第1条　会員は、サ${bar}ビスのユ${bar}ザ${bar}として、一度だけ登録します。`);
  const desk = deskOf(await read(terms("ー")), await read(terms("一")));
  desk.amend("new", "登録", { type: "reword", line: "会員は、サービスのユ一ザ一として、一度だけ登録します。" });
  desk.act({ type: "repeat" });
  expect(desk.changes()).toEqual([]);
});

test("a heading is made in both files, rises out of a list, and is offered for every line with its ornament", async () => {
  const terms = (fee) =>
    lines(
      "第1条（会費）",
      "会費は、次のとおりです。",
      `(1)　一般は${fee}円です。`,
      "【会費の解説】",
      "会費は前払いです。",
      "第2条（退会）",
      "いつでも退会できます。",
      "【退会の解説】",
      "【注】の付いた手続は、窓口で行います。",
    );
  const desk = deskOf(await read(terms(500)), await read(terms(600)));
  desk.amend("new", "会費の解説", { type: "heading" });
  desk.act({ type: "repeat" });
  expect(desk.outline("old").slice(3)).toEqual([
    " #【会費の解説】",
    "  会費は前払いです。",
    "#第2条　（退会）",
    " いつでも退会できます。",
    " #【退会の解説】",
    "  【注】の付いた手続は、窓口で行います。",
  ]);
  expect(desk.outline("new").slice(3)).toEqual(desk.outline("old").slice(3));
  expect(desk.listed()).toHaveLength(2);
});

test("a table is read as text, so that only its real change shows against a file that has it as lines", async () => {
  const old = await read("<h2>第1条（料金）</h2><table><tr><td>一般<td>500円<tr><td>学生<td>300円</table>", "old.html");
  const desk = deskOf(old, await read("<h2>第1条（料金）</h2><p>一般 500円<p>学生 350円", "new.html"));
  desk.amend("old", "学生", { type: "paragraph" });
  expect(desk.changes()).toEqual(["学生 300円→学生 350円"]);
});

test("removed and added clauses are paired in their order", async () => {
  const terms = (...articles) => lines("第1条（目的）", "施設の利用について定めます。", ...articles);
  const old = await read(terms("第2条（会費）", "毎月500円です。", "第3条（退会）", "窓口に届け出ます。"));
  const desk = deskOf(old, await read(terms("第2条（料金）", "年に6,000円を払います。", "第3条（解約）", "電話で申し出ます。")));
  expect(desk.changes()).toHaveLength(8);
  desk.act({ type: "align", entries: [...desk.comparison().entries.keys()] });
  expect(desk.changes()).toEqual([
    "第2条　（会費）→第2条　（料金）",
    "毎月500円です。→年に6,000円を払います。",
    "第3条　（退会）→第3条　（解約）",
    "窓口に届け出ます。→電話で申し出ます。",
  ]);
});

test("all pictures are excluded at once, and the words between them are still compared", async () => {
  async function terms(fee, ...names) {
    const pictures = (all) => all.map((name) => `図${name}。`);
    const document = await read(lines("第1条（会費）", ...pictures(names), `会費は${fee}円です。`, ...pictures([fee])));
    const asPicture = (block) => (block.text.startsWith("図") ? { ...block, text: "［画像］", digest: block.text } : block);
    return { ...document, blocks: document.blocks.map(asPicture) };
  }
  const desk = deskOf(await terms(500, "全体"), await terms(600, "上", "中", "下"));
  expect(desk.changes().length).toBeGreaterThan(2);
  desk.act({ type: "exclude-pictures" });
  expect(desk.changes()).toEqual(["会費は500円です。→会費は600円です。"]);
});

test("a site's name is excluded without the title under it", async () => {
  const terms = "<h1>架空クラブ利用規約</h1><h2>第1条（会費）</h2><p>会費は無料です。</p>";
  const old = await read(terms, "old.html");
  const [title, ...rest] = old.blocks;
  const under = rest.map((block) => ({ ...block, parent: block.parent < 0 ? -1 : block.parent + 1 }));
  const desk = deskOf(old, {
    ...old,
    blocks: [{ ...title, kind: "heading", text: "ようこそ" }, { ...title, parent: 0 }, ...under],
  });
  desk.act({ type: "exclude", entries: [0], sides: ["new"], name: "サイト名" });
  expect(desk.changes()).toEqual([]);
});
