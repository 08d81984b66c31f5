// Generated pairs of documents: an ordinary contract at three sizes, and the shapes that could make a comparison crawl.
import { strToU8, zipSync } from "fflate";

function dice(seed) {
  let state = seed;
  return (sides) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * sides);
  };
}

const KANJI =
  "契約料金会員当社通知解除期間利用責任損害賠償変更承諾申込支払請求情報管理事由規定業務委託設備供給停止検査保証届出承継費用負担書面協議";
const JOINTS = ["の", "を", "に", "は、", "および", "により", "について", "の場合、", "または"];

function sentence(roll, words = 8 + roll(12)) {
  const word = () => KANJI[roll(KANJI.length)] + KANJI[roll(KANJI.length)];
  return `${Array.from({ length: words }, () => word() + JOINTS[roll(JOINTS.length)]).join("")}${word()}とします。`;
}

function article(roll) {
  return {
    caption: sentence(roll, 1).slice(0, -5),
    paragraphs: Array.from({ length: 1 + roll(4) }, (_, at) => (at && roll(2) ? "前項の" : "") + sentence(roll)),
  };
}

const spell = (articles) =>
  articles
    .map(
      ({ caption, paragraphs }, at) =>
        `第${at + 1}条（${caption}）\n${paragraphs.map((text, k) => `${k + 1}\u3000${text}\n`).join("")}`,
    )
    .join("\n");

/** An article takes about this many bytes. */
const ARTICLE = 560;

/** One paragraph in ten is edited, and one article in fifty is new, which renumbers those after it. */
export function amended(bytes, seed = 1) {
  const roll = dice(seed);
  const old = Array.from({ length: Math.round(bytes / ARTICLE) }, () => article(roll));
  const edit = (text) => (roll(10) ? text : text.slice(0, 10) + sentence(roll, 1).slice(0, 4) + text.slice(14));
  const now = old.flatMap((one, at) => [
    ...(at % 50 === 25 ? [article(roll)] : []),
    { ...one, paragraphs: one.paragraphs.map(edit) },
  ]);
  return [spell(old), spell(now)];
}

const both = (make) => [make(false), make(true)];
const repeat = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

/** By name: the extension, and a function that gives the old and the new text. */
export const ORDINARY = {
  "54 KB contract": ["txt", () => amended(54_000)],
  "0.6 MB statute": ["txt", () => amended(600_000)],
  "6 MB statute": ["txt", () => amended(6_000_000)],
};

/** One more than the limit on paragraphs, rows and cells. */
const TOO_MANY = 500_001;

const wordFile = (body) =>
  zipSync({ "word/document.xml": strToU8(`<w:document xmlns:w="urn:w"><w:body>${body}</w:body></w:document>`) }, { level: 1 });
/** A paragraph with about as much markup as Word gives one. */
const wordParagraph = (at) =>
  `<w:p w:rsidR="00A77B3E" w:rsidRDefault="00C61D0F"><w:pPr><w:ind w:left="210"/></w:pPr><w:r><w:rPr><w:rFonts w:hint="eastAsia"/></w:rPr><w:t>項目${at}</w:t></w:r></w:p>`;

export const TOO_LARGE = {
  "a Word file of 500,001 paragraphs": ["docx", () => [wordFile(repeat(TOO_MANY, wordParagraph))]],
  "an HTML table of 500,001 rows": ["html", () => [`<table>${repeat(TOO_MANY, (at) => `<tr><td>項目${at}</td></tr>`)}</table>`]],
};

export const CLIFFS = {
  "two unrelated 0.6 MB documents": ["txt", () => [amended(600_000, 2)[0], amended(600_000, 3)[0]]],
  "5,000 nearly identical clauses": [
    "txt",
    () =>
      both((now) =>
        repeat(
          5000 + Number(now),
          (at) => `第${at + 1}条\u3000会員は、第${at % 7}区画の設備を、${now ? "前日" : "当日"}までに申し込んで利用できます。`,
        ),
      ),
  ],
  "one 200,000-character paragraph": [
    "txt",
    () =>
      both((now) => {
        const roll = dice(4);
        return repeat(3200, (at) => sentence(roll).replace("の", now && at % 5 === 0 ? "等の" : "の")).replaceAll("\n", "");
      }),
  ],
  "a 5,000-row table": [
    "md",
    () =>
      both(
        (now) =>
          `| 区分 | 単価 | 備考 |\n|---|---|---|\n${repeat(5000, (at) => `| 区分${at + Number(now && at > 2500)} | ${100 + at + Number(now && at % 3 === 0)}円 | 税込 |`)}`,
      ),
  ],
  "1 MB of short Markdown lists": [
    "md",
    () =>
      both((now) =>
        repeat(23_000, (at) => `項目${at}\n\n- 甲\n- 乙${now && at % 100 === 0 ? "と丙" : ""}\n\n1. **丁**\n2. 戊\n`),
      ),
  ],
};
