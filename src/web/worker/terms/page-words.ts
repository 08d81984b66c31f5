// What the page calls the things that messages name as the command does. A pattern that stands earlier wins.

import { CLOSE, OPEN, PARENTHESIS } from "../../../japanese/brackets.ts";
import { showDate } from "../../../japanese/dates.ts";

/** The page's way to do what a command does, by the words after "yakkan". A command that is not here has no button. */
export const BUTTONS: readonly (readonly [command: RegExp, button: string])[] = [
  [/^draft .*--update/, "確定タブの［先の改定を取り込む］"],
  [/^draft/, "確定タブの［草案を作る］"],
  [/^release(?!.*--(?:update|replace))/, "確定タブの［確定する］"],
  [/^withdraw/, "確定タブの［取下げ］"],
  [/^postpone/, "確定タブの［延期・前倒し］"],
  [/^notice .*--second/, "確定タブ"],
  [/^merge/, "条文タブの［Word から取り込む］"],
  [/^import/, "約款一覧の［約款を追加］"],
  [/^show/, "その版"],
  [/^(?:check|log|status)/, "約款一覧"],
];

/** The keys of the YAML files, the flags that have a field on the page, and other words of the command line. */
export const NAMES: Readonly<Record<string, string>> = {
  "--reason": "［理由］の欄",
  "--sheet": "シートの一覧",
  action: "お手続き",
  announced: "お知らせの日",
  benefits_only: "利益になるだけの変更",
  calendar: "対象期間の表",
  documents: "対象の約款",
  editions: "エディション",
  effective: "実施日",
  first_billing_month: "適用開始月",
  formulas: "算式",
  impact: "モデル料金",
  inputs: "入力項目",
  label: "表示名",
  max: "上限",
  min: "下限",
  one_of: "選択肢",
  otherwise: "上記以外の場合",
  parameters: "料金項目",
  prices_unchanged: "料金の変更なし",
  published: "掲載先",
  reason: "理由",
  remarks: "備考",
  tiered: "段階料金",
  title: "表題",
  unit: "単位",
  value: "値",
  values: "区分ごとの値",
};

/** A name of a document, an edition or a revision. */
const NAME = "[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_.・-]*";
const DAY = "\\d{4}-\\d\\d-\\d\\d";
const pattern = (source: string): RegExp => new RegExp(source, "gu");

type Rewording = readonly [pattern: RegExp, words: string | ((...groups: string[]) => string)];

const editionOf = (document: string, edition?: string): string => (edition ? `${document}（${edition}）` : document);

/** Files, by what they hold: clauses/規約/drafts/値上げ/terms.md is the draft of 規約. */
export const FILES: readonly Rewording[] = [
  [pattern(`clauses/revisions/superseded/(${NAME})/[\\w/.]*(?:${NAME})?`), "改定 $1 の告知の記録"],
  [pattern(`clauses/revisions/(${NAME})\\.ya?ml`), "改定 $1 のお知らせ"],
  [pattern(`clauses/(${NAME})/drafts/(${NAME})/params\\.yaml`), "$1 の草案の料金"],
  [pattern(`clauses/(${NAME})/drafts/(${NAME})(?:/[\\w.]+)?`), "$1 の草案"],
  [pattern(`clauses/(${NAME})/versions/(?:superseded/)?(${DAY})[\\p{L}\\p{N}_.-]*`), "$1 の $2 実施の版"],
  [pattern(`clauses/(${NAME})/params\\.yaml`), "$1 の料金"],
  [pattern(`clauses/(${NAME})/terms\\.md`), "$1 の条文"],
];

export const WORDS: readonly Rewording[] = [
  // The tab that settles a conflict shows its two sides.
  [/：<{7} .* >{7}/gs, "。"],
  [/params\.yaml、[^、]+、すでに .+ を指しています/g, "ほかの項目の名前として、すでに使われています"],
  [/文字・数字・-・_ だけを使ってください.例：terms-2024./g, "空白やかっこなどの記号を除いてください"],
  ...FILES,
  [/ ?(?<![\w/])params\.yaml ?/g, "料金タブ"],
  [/ ?(?<![\w/])terms\.md ?/g, "条文"],
  [/ ?(?<![\w/])yakkan\.yaml ?/g, "［会社情報］"],
  [/clauses\/(?:revisions\/)? に(?=文書|改定)/g, ""],
  // 規約/東@2025-04-01, 規約@値上げ, but not info@example.jp
  [
    pattern(`(${NAME})(?:/(${NAME}))?@(${DAY}|[\\p{L}\\p{N}_・-]+(?![\\p{L}\\p{N}_.・-]))`),
    (_, document, edition, when) =>
      `${editionOf(document, edition)} の${/^\d+-\d+-\d+$/.test(when) ? ` ${when} 実施の版` : "草案"}`,
  ],
  [pattern(`\\{\\{(?:(?:table|formula) )?(${NAME})\\}\\} と書`), "料金項目「$1」を差し込むように書"],
  [/(?:草案の )?<{7} から >{7} までを、正しい文言だけに書き直して/g, "条文タブと料金タブで、どちらを残すかを選んで"],
  [/を決めて書き直し、<{7} から >{7} までの印を削除して/g, "を、条文タブと料金タブで選んで"],
  [
    /existing_formulas に \S+ を加えてください/g,
    "料金タブでその算式を編集し、［現行の料金も、この方法で計算している］に印を付けてください（新設の料金を使う算式は除きます）",
  ],
  [/するか、(?:全行に共通の値を \S+=値 で|文書名\/エディション の形で)指定してください/g, "してください"],
  [pattern(`^入力 \\S+?${OPEN}(.+)${CLOSE}がありません`), "「$1」の値がありません"],
  [pattern(`^\\S+=値 を指定してください(?:${PARENTHESIS})?`), "値を入力してください"],
  // A name that is its own label: 重さ (重さ)
  [/([^\s,：]+) \(\1\)/g, "$1"],
  [/--clause .+ のように箇所を指定して/g, "「誤」と「正」に前後の文言も含めて、1 か所に絞って"],
  [/correct コマンド/g, "［訂正］"],
  [/(?<=］)を実行(し|する)/g, (_, ending) => (ending === "し" ? "を押し" : "を押す")],
  [/もう一度実行して/g, "やり直して"],
  [/ファイルは変更していません/g, "何も変更していません"],
  [/改定ファイル(?: ?改定(?= ))?/g, "改定"],
  [pattern(`改定 (${NAME}) `), "改定「$1」"],
  [/パラメーター|parameters の項目/g, "料金項目"],
  [/変更が競合して/g, "変更が重なって"],
  [/競合(?![\p{sc=Han}すし])/gu, "変更の重なり"],
  [/ワークスペース/g, "約款のフォルダー"],
  [/(?<=未)リリース|リリース(?=済み|[しさ]|する|でき|は行)/g, "確定"],
  [/リリース/g, "版"],
  [pattern(` ?(?<![\\w/.-])(${DAY})(?![\\w/.-]) ?`), (_, day) => showDate(day)],
];
