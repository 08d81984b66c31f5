// What the words around a citation say about it: whose it is, and whether it carries on from an earlier one.
// When in doubt it is another document's, since those are never reported and never rewritten.
//
//   民法第548条の4        another's        本規約第3条          ours
//   第3条第1項及び第2項   carries on       第3条（第2項を除く。）  lies within

import type { Citation } from "./citation.ts";
import { item } from "./document.ts";
import { fold } from "./fold.ts";

/** How the name of a document ends. */
const NAMES_DOCUMENT =
  /(?:法律?|令|則|規程|約款|規約|契約|協定|協約|定款|条例|条約|要[綱領項]|基準|指針|告示|通達|書|ポリシー|ガイドライン)$/;
/** Words that only lead up to a citation. */
const LEADS_UP =
  /(?:[上下前後]記|[前後]述|以[下上後降外]|当該|[のる]他|場合|[のるた][際時後上]|原則|[及又且但]|[一毎][年月回]|全部|適宜|[0-9０-９][日月年円回])$/;
/** Numbers as they were at another time. */
const OTHER_TIME = /(?:(?:改[正定訂]|変更)[前後]の|[旧新])$/;
const WORD = /[\p{sc=Han}ァ-ヺーA-Za-z]{1,40}$/u;
const OWN_NAME =
  /(?:この|[本当])(?:利用|基本)?(?:法律|規[約程則定]|約款|契約書?|定款|会則|細則|協定書?|覚書|要[綱領項]|条[例件]|ポリシー|則|文|書)$/;

/** What may stand between two citations of one list. */
const JOINS =
  /^(?:\s|各[号項]|本文|ただし書き?|但書き?|[前後]段|柱書|まで|の規定)*(?:[、，,・～〜~－―-]|から|と|や|及び|および|又は|または|並びに|ならびに|若しくは|もしくは|ないし|乃至|において準用する|\s)+$/;
/** A list is not looked for further back than this many characters. */
const REACH = 400;

/** The text without the parentheses that open and close within it. */
function outsideParentheses(text: string): string {
  let rest = text;
  for (let before = ""; rest !== before; ) {
    before = rest;
    rest = rest.replace(/[(（][^()（）]*[)）]/g, "");
  }
  return rest;
}

export interface Link {
  /** The position of the earlier citation. */
  readonly to: number;
  /** It is in a parenthesis that qualifies the earlier one, not next in a list. */
  readonly within: boolean;
}

export function linkOf(text: string, citations: readonly Citation[], at: number): Link | undefined {
  const { start } = item(citations, at);
  for (let to = at - 1; to >= 0 && start - item(citations, to).end < REACH; to--) {
    const between = outsideParentheses(text.slice(item(citations, to).end, start));
    if (/^(?:各号|本文|ただし書)?[(（]$/.test(between)) return { to, within: true };
    if (JOINS.test(between)) return { to, within: false };
    if (!/[)）]/.test(between)) return undefined;
  }
  return undefined;
}

/** Within 「」 a citation is a name, or text to be read in place of other text. */
export function isQuoted(text: string, { start, end }: Citation): boolean {
  const before = text.slice(Math.max(0, start - REACH), start);
  const opening = before.lastIndexOf("「");
  return opening > before.lastIndexOf("」") && !(opening === before.length - 1 && /^」[^と]/.test(text.slice(end, end + 2)));
}

/** Whether the words before a citation make it another document's. `title` is this document's, folded. */
export function isAnothers(text: string, { start, steps }: Citation, title: string): boolean {
  if (start === 0 || "、。はにをがび".includes(text.charAt(start - 1))) return false;
  const typed = text.slice(Math.max(0, start - REACH), start);
  const before = (/[)）]\s?$/.test(typed) ? outsideParentheses(typed) : typed)
    .slice(-44)
    .replace(/(?<=[^ぁ-ん、。])[ \u3000]$/, "");
  if (OTHER_TIME.test(before)) return true;
  const name = before.replace(/の$/, "").replace(/[」』]$/, "");
  const word = WORD.exec(name)?.[0];
  if (word === undefined) return /[」』]$/.test(before);
  if ((OWN_NAME.exec(name)?.[0].length ?? 0) >= word.length) return false;
  if (!NAMES_DOCUMENT.test(word)) return !before.endsWith("の") && !LEADS_UP.test(name) && steps[0]?.unit !== "annex";
  const isTitle = word.length > 1 && !word.endsWith("法") && title.endsWith(fold(word.replace(/^[本当]/, "")));
  return !isTitle && !name.endsWith(`この${word}`) && !word.endsWith("原則");
}
