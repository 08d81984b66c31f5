// Warnings about what a file holds and the comparison cannot see into.

import { atBlock } from "../document/at-block.ts";
import type { Block } from "../document/document.ts";
import type { Finding } from "../document/finding.ts";
import { say } from "../document/message.ts";
import { holdsPicture } from "./inline-text.ts";
import type { ReadResult } from "./line.ts";

export function warningsAbout(name: string, blocks: readonly Block[], { hasTracked, textlessPages = [] }: ReadResult): Finding[] {
  const inFile = { severity: "warning", path: [], file: name } as const;
  const byEye = say("Compare it by eye, or put what it says into text.", "目で見比べるか、内容を文字にしてください。");
  const tracked: Finding = {
    ...inFile,
    code: "tracked-changes",
    cause: say(
      "The file has tracked changes, which were read as accepted.",
      "変更履歴があります。すべて承諾したものとして読みました。",
    ),
    remedy: say(
      "Accept or reject them in Word; or give this file alone, for a table of those changes.",
      "Word で承諾または拒否してください。このファイルだけを指定すると、変更履歴から新旧対照表を作れます。",
    ),
  };
  return [
    ...(hasTracked ? [tracked] : []),
    ...textlessPages.map(
      (page): Finding => ({
        ...inFile,
        code: "page-without-text",
        cause: say(
          `Page ${page} has no text: it is blank, or a scan.`,
          `${page} ページ目に文字の情報がありません（白紙かスキャン画像です）。`,
        ),
        remedy: byEye,
      }),
    ),
    ...blocks.flatMap(({ text }, index) =>
      holdsPicture(text)
        ? atBlock({ name, blocks }, index, {
            code: "uncompared-content",
            severity: "warning",
            cause: say(
              "An image or an embedded object stands here, and what it says is not compared.",
              "画像または埋め込みオブジェクトがあります。その中の文字は比較していません。",
            ),
            remedy: byEye,
          })
        : [],
    ),
  ];
}
