// What an author is told of a retouch that no longer applies.

import type { Finding } from "../../document/finding.ts";
import { type Message, say } from "../../document/message.ts";
import { type Lapse, mainClauseOf, type Outcome, type Retouch } from "./retouch.ts";

export const LAPSED = "lapsed-retouch";

export const RETOUCH_NAMES: Readonly<Record<Retouch["kind"], Message>> = {
  pair: say("pairing", "対応づけ"),
  part: say("parting", "対応の解除"),
  widen: say("wider underline", "下線の追加"),
  narrow: say("narrower underline", "下線の解除"),
  context: say("context", "参考表示"),
  omit: say("omission", "省略"),
  reword: say("correction of words", "文字の修正"),
  split: say("split", "段落の分割"),
  join: say("join", "段落の結合"),
  heading: say("change to a heading", "見出しへの変更"),
  paragraph: say("change to a paragraph", "本文への変更"),
  nest: say("change of depth", "階層の変更"),
  exclude: say("exclusion", "対象外の指定"),
  dismiss: say("dismissal", "指摘の確認"),
  remark: say("remark", "備考"),
  checked: say("tick", "確認済みの印"),
};

const REASONS: Readonly<Record<Lapse, Message>> = {
  missing: say("the clause is gone, or cannot be told from another", "該当する条文がないか、一つに特定できません"),
  edited: say("the row has changed", "この行の内容が変わりました"),
  outdated: say("words or figures that it speaks of have changed", "備考が触れている語句や数字が変わりました"),
  unchanged: say("the text no longer changes there", "この箇所の文言に変更がなくなりました"),
  unpairable: say("a table's row can face only another row", "表の行は、表の行としか対応づけられません"),
  overruled: say("a later retouch overrules it", "後から行った手直しが優先されています"),
  grown: say("the stretch has grown, and may now hold terms", "範囲が広がっており、条文が含まれているおそれがあります"),
  needed: say("the row now has a change", "この行に変更があります"),
  stored: say(
    "a workspace's text is edited, and its reading is not corrected",
    "管理している約款には、読み取りの修正は使えません",
  ),
  differs: say("a difference would be left unmarked", "変更箇所に下線が付かなくなります"),
};

/** Enough characters to know a clause by. */
const QUOTED = 24;

export function opening(text: string): string {
  const letters = [...text.replace(/\s+/g, " ")];
  return letters.length > QUOTED ? `${letters.slice(0, QUOTED).join("")}…` : letters.join("");
}

/** Undefined if the retouch applies. It never quotes an internal remark, since findings end up in logs. */
export function lapseFinding({ retouch, lapse }: Outcome): Finding | undefined {
  if (!lapse) return undefined;
  const clause = mainClauseOf(retouch);
  const isInternal = retouch.kind === "remark" && retouch.internal;
  const kind = isInternal ? say("internal remark", "社内メモ") : RETOUCH_NAMES[retouch.kind];
  const words = "words" in retouch ? retouch.words : retouch.kind === "remark" && !isInternal ? retouch.text : "";
  const [on, own, reason] = [opening(clause?.text ?? ""), opening(words), REASONS[lapse]];
  return {
    code: LAPSED,
    severity: "warning",
    path: clause?.place ? [clause.place] : [],
    cause: say(
      `The ${kind.en}${own && ` "${own}"`} on "${on}" no longer applies: ${reason.en}.`,
      `「${on}」への${kind.ja}${own && `「${own}」`}は適用されていません（${reason.ja}）。`,
    ),
    remedy: say("Make the retouch again, or delete it.", "手直しをやり直すか、削除してください。"),
  };
}
