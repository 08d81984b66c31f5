// A 正誤表: what was wrong in published terms, and what is right.

import { type Calendar, showDate } from "../japanese/dates.ts";
import type { Correction } from "../workspace/release.ts";
import { type GridCell, gridOf, heading, type Page, paragraph } from "./page.ts";

export interface Errata {
  /** Each correction has the title of the terms that it corrects. */
  readonly corrections: readonly (Correction & { readonly title: string })[];
  readonly company?: string;
  readonly calendar?: Calendar;
}

export function layOutErrata({ corrections, company, calendar }: Errata): Page {
  const underlined = (text: string): GridCell => ({ spans: [text ? { text, changed: true } : { text: "（削除）" }] });
  const tables = corrections.flatMap(({ title, since, place, wrong, right, reason }) => [
    paragraph(`「${title}」（${showDate(since, calendar)}実施）に誤りがありましたので、お詫びして次のとおり訂正いたします。`),
    gridOf([
      ["箇所", "誤", "正"],
      [{ spans: [{ text: place }] }, underlined(wrong), underlined(right)],
    ]),
    paragraph(`訂正の理由：${reason}`),
  ]);
  return {
    title: "正誤表",
    nodes: [
      ...(company ? [paragraph(company, "text", { align: "right" })] : []),
      heading("正誤表", 1),
      ...tables,
      paragraph("以上", "text", { align: "right" }),
    ],
  };
}
