// An edition goes out as a Word file, and is edited there as a person would edit it.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { planMerge } from "../../../src/exchange/word/merge.ts";
import { stampOf } from "../../../src/exchange/word/stamp.ts";
import { layOutDocument } from "../../../src/layout/document-page.ts";
import { layOutMerge } from "../../../src/layout/merge-page.ts";
import { parseVersionName } from "../../../src/source/names.ts";
import { versionOf } from "../../../src/workspace/version.ts";
import { writeText } from "../../../src/write/text.ts";
import { writePage } from "../../../src/write/write.ts";
import { workspaceOf } from "../../support.ts";

export const [TERMS, PARAMS] = ["clauses/gym/terms.md", "clauses/gym/params.yaml"];

export const GYM = {
  [TERMS]: `# 架空ジム会員規約（{{area}}）

## 第1条（目的）

この規約は、架空ジム株式会社が運営する施設の利用条件を定めます。

<!-- 社内メモ：来期に値上げ予定 -->

## 第2条（会費） {#fees}

1. 月会費は{{fee}}とし、毎月{{due}}日までに支払うものとします。
2. 入会金は{{entry}}とします。
3. 温泉の利用には、別に入湯料がかかります。 {editions=west}

## 第3条（ロッカー）

ロッカーの料金は、次のとおりとします。

{{table locker}}

## 第4条（営業時間）

| 曜日 | 時間 |
| --- | --- |
| 平日 | 9時から22時まで |
| 休日 | 9時から18時まで |

## 第5条（延長料金）

延長料金は、1時間につき{{hourly}}とし、次の式で計算します。

{{formula extra}}

## 第6条（退会）

会員は、前月の末日までに届け出て退会できます。この場合も、第3条の料金は返還しません。

## 附則

この規約は、{{effective}}から実施します。
`,
  [PARAMS]: `editions:
  east: { area: 東店, fee: 8000 } # 据え置き
  west: { area: 西店, fee: 7777 }
parameters:
  area: { label: 店舗, type: text }
  fee: { label: 月会費, show: 円 }
  due: { label: 支払日, value: 27 }
  entry: { label: 入会金, show: 円, value: 5000 }
  hourly: { label: 延長単価, show: 円, value: 400 }
  secret: { label: 来期の会費, show: 円, value: 98765 }
  locker:
    label: 月額
    show: 円
    values:
      - { size: 小型, value: 500 }
      - { size: 大型, value: 900 }
inputs:
  size: { label: 大きさ, one_of: [小型, 大型] }
  hours: { label: 延長時間 }
formulas:
  extra: { label: 延長料金, is: hourly * hours }
`,
};

export async function send(files, name = "gym/east") {
  const workspace = workspaceOf(files);
  const version = await versionOf(workspace, parseVersionName(name));
  return writePage({ ...layOutDocument(version.text), properties: await stampOf(workspace, version) }, "docx");
}

export function withParts(bytes, change) {
  const parts = Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));
  change(parts);
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, strToU8(part)])));
}

const run = (text, tag = "t") => `<w:r><w:${tag} xml:space="preserve">${text}</w:${tag}></w:r>`;

/** Edits are [old, new], [old, new, context], or { after: words, add: paragraphs }, { remove: words }, { on: words, comment }. */
export function inWord(bytes, edits, tracked = false) {
  let id = 900;
  const by = () => `w:id="${id++}" w:author="顧問" w:date="2025-01-01T00:00:00Z"`;
  const added = (text) => (tracked ? `<w:ins ${by()}>${run(text)}</w:ins>` : run(text));
  const deleted = (text) => (tracked ? `<w:del ${by()}>${run(text, "delText")}</w:del>` : "");
  return withParts(bytes, (parts) => {
    for (const edit of edits) {
      const [old, now, context = old] = Array.isArray(edit) ? edit : [edit.after ?? edit.remove ?? edit.on];
      const xml = parts["word/document.xml"];
      const paragraph = xml.match(/<w:p>.*?<\/w:p>/gs).find((one) => one.replace(/<[^>]+>/g, "").includes(context));
      if (!paragraph) throw new Error(`no ${context}`);
      let written = "";
      if (edit.add) {
        const mark = () => (tracked ? `<w:pPr><w:rPr><w:ins ${by()}/></w:rPr></w:pPr>` : "");
        written = paragraph + edit.add.map((text) => `<w:p>${mark()}${added(text)}</w:p>`).join("");
      } else if (edit.comment) {
        written = paragraph.replace("</w:p>", `<w:r><w:commentReference w:id="1"/></w:r></w:p>`);
        parts["word/comments.xml"] =
          `<w:comments xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:comment w:id="1" w:author="顧問"><w:p>${run(edit.comment)}</w:p></w:comment></w:comments>`;
      } else if (!edit.remove) {
        written = paragraph.replace(new RegExp(`(<[wm]:t(?: [^>]*)?>[^<]*?)${old}`), (_, head) =>
          head.startsWith("<m:") ? head + now : `${head}</w:t></w:r>${deleted(old)}${added(now)}<w:r><w:t xml:space="preserve">`,
        );
        if (written === paragraph) throw new Error(`${old} is not in one run`);
      }
      parts["word/document.xml"] = xml.replace(paragraph, () => written);
    }
  });
}

export const applied = (files, changes) => ({
  ...files,
  ...Object.fromEntries(changes.map(({ path, content }) => [path, content])),
});

export async function merged(files, bytes, options = {}) {
  const { changes, report } = await planMerge(workspaceOf(files), { file: "back.docx", bytes, into: "gym/east", ...options });
  const commonReport = (language) => writeText(layOutMerge(report, "back.docx", language, false));
  return { changes, report, files: applied(files, changes), en: commonReport("en"), ja: commonReport("ja") };
}

/** The files with each [path, old, new] replaced. */
export function changed(files, ...edits) {
  const now = { ...files };
  for (const [path, old, written] of edits) {
    if (!now[path].includes(old)) throw new Error(`${path} has no ${old}`);
    now[path] = now[path].replace(old, () => written);
  }
  return now;
}
