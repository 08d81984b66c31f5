// A 正誤表: what was wrong in published terms, and what is right.

import { findClause } from "../citation/address.ts";
import { type Block, item, lineage, placeOf } from "../document/document.ts";
import { unbracketed } from "../japanese/brackets.ts";
import { showDate } from "../japanese/dates.ts";
import { withQualifier } from "../japanese/qualifiers.ts";
import { splitAtCommas, withoutStop } from "../japanese/sentences.ts";
import type { Correction } from "../workspace/release.ts";
import type { Settings } from "../workspace/settings.ts";
import { type GridCell, gridOf, heading, type Page, type Paragraph, paragraph, section } from "./page.ts";

/** A correction, with the title and the corrected text of the terms that it corrects. */
export type PrintedCorrection = Correction & { readonly title: string; readonly blocks: readonly Block[] };

export interface Errata extends Pick<Settings, "company" | "addressee" | "contact" | "published" | "calendar"> {
  readonly corrections: readonly PrintedCorrection[];
}

/** The block that was corrected. If the clauses have been renumbered since, it is the only one that has the right words. */
function correctedBlock({ blocks, place, right }: PrintedCorrection): number | undefined {
  const named = findClause(blocks, place);
  const having = [...blocks.keys()].filter((at) => item(blocks, at).text.includes(right));
  return (
    having.find((at) => named !== undefined && lineage(blocks, at).includes(named)) ??
    (having.length === 1 ? having[0] : undefined)
  );
}

/** The place with the caption of its article: 第2条（料金）第1項. */
function captionedPlace(correction: PrintedCorrection): string {
  const { blocks } = correction;
  const at = correctedBlock(correction);
  const place = at === undefined ? "" : placeOf(blocks, at);
  if (at === undefined || !place) return correction.place;
  const over = lineage(blocks, at).findLast((up) => item(blocks, up).kind === "heading");
  const [number, caption] = over === undefined ? [] : [placeOf(blocks, over), unbracketed(item(blocks, over).text)];
  return number && caption && place.startsWith(number) ? `${number}（${caption}）${place.slice(number.length)}` : place;
}

/** A reader finds the place by a few words. More would hide the correction. */
const LONGEST_CONTEXT = 40;

/** The words up to the commas on either side of the corrected ones, if these stand only once in their block. */
function wordsBeside(correction: PrintedCorrection): readonly [before: string, after: string] {
  const { blocks, right } = correction;
  const block = blocks[correctedBlock(correction) ?? -1];
  const [head, rest, more] = right && block && !block.cells ? block.text.split(right) : [];
  if (head === undefined || rest === undefined || more !== undefined) return ["", ""];
  const [before, after] = [(splitAtCommas(`${head}◯`).at(-1) ?? "").slice(0, -1), withoutStop(splitAtCommas(rest)[0] ?? "")];
  return before.length + after.length <= LONGEST_CONTEXT ? [before, after] : ["", ""];
}

function contactLines(contact: Errata["contact"] = []): Paragraph[] {
  const lines = [contact].flat().flatMap((one) => {
    if (typeof one === "string") return one.trim();
    const { name, phone, hours, email, url, note } = one;
    const call = phone ? `電話：${withQualifier(phone, hours)}` : hours && `受付時間：${hours}`;
    return [name, call, email && `メール：${email}`, url && `ウェブサイト：${url}`, note && `※${note}`];
  });
  return lines.flatMap((line) => (line ? paragraph(line, "text", { indent: 1 }) : []));
}

export function layOutErrata({ corrections, company, addressee = "お客さま各位", contact, published, calendar }: Errata): Page {
  const onRight = (text: string | undefined) => (text ? [paragraph(text, "text", { align: "right" })] : []);
  // Corrections of one day share the date at the top. Otherwise each has its own.
  const day = corrections[0]?.on;
  const isOneDay = corrections.every(({ on }) => on === day);
  const tables = corrections.flatMap((correction) => {
    const { title, since, wrong, right, reason, on } = correction;
    const [before, after] = wordsBeside(correction);
    const underlined = (text: string): GridCell => ({
      spans: [{ text: before }, text ? { text, changed: true } : { text: "（削除）" }, { text: after }].filter(
        (span) => span.text,
      ),
    });
    return [
      paragraph(`「${title}」（${showDate(since, calendar)}実施）に誤りがありましたので、お詫びして次のとおり訂正いたします。`),
      gridOf([
        ["箇所", "誤", "正"],
        [{ spans: [{ text: captionedPlace(correction) }] }, underlined(wrong), underlined(right)],
      ]),
      ...(on && !isOneDay ? [paragraph(`訂正日：${showDate(on, calendar)}`)] : []),
      paragraph(`訂正の理由：${reason}`),
    ];
  });
  return {
    title: "正誤表",
    nodes: [
      ...onRight(isOneDay && day ? showDate(day, calendar) : undefined),
      paragraph(addressee),
      ...onRight(company),
      heading("正誤表", 1),
      ...tables,
      paragraph("その後の版に同じ誤りがある場合も、同様に訂正します。上記のほかの内容は、この訂正によって変わりません。"),
      ...section("訂正後の全文の掲載先", published ? [paragraph(published, "text", { indent: 1 })] : []),
      ...section("お問い合わせ先", contactLines(contact)),
      ...onRight("以上"),
    ],
  };
}
