// The points with which a review opens. Each is something that a reviewer must decide or check, in a line or two.
//
//   日程   2027年2月15日にお知らせし、2027年4月1日から実施します（周知期間 45 日）。
//   料金   東京店：値上げ 3 件（＋4.0%～＋5.9%）

import type { Comparison, Entry } from "../../compare/comparison.ts";
import { SIDES } from "../../compare/comparison.ts";
import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { isMoney, SIGNED_PRICE } from "../../japanese/amounts.ts";
import { daysBetween, isMonth } from "../../japanese/calendar.ts";
import { grouped } from "../../japanese/decimals.ts";
import { splitQualifier, withQualifier } from "../../japanese/qualifiers.ts";
import type { ValueChange } from "../../tariff/changes.ts";
import type { Amendment } from "../../timeline/amendment/amendment.ts";
import type { Proposal, ProposedRevision } from "../../timeline/proposal/proposal.ts";
import type { Version } from "../../workspace/version.ts";
import { newSides } from "../edition-names.ts";
import { isCharge } from "../notice/charges.ts";
import { citing } from "../notice/cited.ts";
import { paragraphsOf } from "../notice/sections.ts";
import { differenceOf, isPrice, percentOf, withSign } from "../price-differences.ts";
import { describeSupersession } from "../time-line.ts";
import type { ChangedText } from "./changed-texts.ts";
import type { Vocabulary } from "./findings.ts";
import { CLAIMS, fieldName } from "./notice-fields.ts";
import { dateIn, type Translate } from "./phrases.ts";

const PRICES = new RegExp(SIGNED_PRICE, "g");

/** What a point is about, and its lines. A point without lines is not printed. */
export type Point = readonly [subject: string, lines: readonly string[]];

export interface Circumstances extends Vocabulary {
  readonly proposal: Proposal;
  readonly today: string;
  /** The days of notice that the settings ask for, or 0. */
  readonly noticeDays: number;
}

function describeDates({ revision, amendments }: ProposedRevision, { proposal, today, noticeDays, t }: Circumstances): string[] {
  const { announced, effective, first_billing_month: billing } = revision;
  const former = proposal.words.find(({ file }) => file === revision.yaml.file)?.old.effective;
  const [on, from] = [dateIn(announced, t), dateIn(effective, t)];
  // A notice that is dated only by its month may go out on any day of it.
  const [earliest, atMost] = isMonth(announced) ? [`${announced}-01`, t("at most ", "最長 ")] : [announced, ""];
  const days = daysBetween(earliest, effective);
  const period =
    days > 0
      ? t(`Days of notice: ${atMost}${days}`, `周知期間は ${atMost}${days} 日です`) +
        (noticeDays ? t(` (the settings ask for ${noticeDays}).`, `（設定は ${noticeDays} 日以上）。`) : t(".", "。"))
      : t("No notice is given in advance.", "事前の周知期間はありません。");
  return [
    typeof former === "string" &&
      former !== effective &&
      t(`The date moves from ${former} to ${from}.`, `実施日を ${dateIn(former, t)} から ${from} に変更します。`),
    t(`Announced ${on}; takes effect ${from}`, `お知らせは ${on}、実施は ${from}`) +
      (billing ? t(`, from the bill of ${billing}.`, `（${dateIn(billing, t)}分の料金から）です。`) : t(".", " です。")),
    period,
    !isMonth(announced) &&
      announced < today &&
      amendments.some((amendment) => amendment.new.draft) &&
      t("The day of the notice has passed, and it is not yet released.", "お知らせの日を過ぎていますが、まだ確定していません。"),
  ].filter((line) => line !== false);
}

export function revisionPoints(proposed: ProposedRevision, circumstances: Circumstances): Point[] {
  const [{ revision }, { t }] = [proposed, circumstances];
  return [
    [t("Revision", "改定"), [revision.title, ...paragraphsOf(revision.reason)]],
    [t("Dates", "日程"), describeDates(proposed, circumstances)],
    [t("Is this true?", "記載は正しいか"), CLAIMS.filter((claim) => revision[claim]).map((claim) => fieldName(claim, t))],
  ];
}

/** ＋4.0%～＋5.9%, or nothing if no price has a former figure to go by. */
function rangeOfRates(changes: readonly ValueChange[]): string | undefined {
  const rates = changes
    .flatMap((change) => percentOf(differenceOf(change) ?? "0", change.old ?? "0") ?? [])
    .sort((a, b) => Math.abs(Number(a)) - Math.abs(Number(b)));
  const ends = new Set(
    [rates[0], rates.at(-1)].flatMap((rate) => (rate === undefined ? [] : withSign(rate, `${grouped(rate)}%`))),
  );
  return [...ends].join("～") || undefined;
}

/** The table of prices that follows has the rest. */
const MOST_NAMED = 3;

function describePrices(amendment: Amendment, t: Translate): string {
  const prices = amendment.comparison.parameters.filter(isPrice);
  const directionOf = (change: ValueChange): number =>
    isCharge(amendment, change) ? Math.sign(Number(differenceOf(change) ?? 0)) : 0;
  const [raised, lowered] = [1, -1].map((direction) => prices.filter((change) => directionOf(change) === direction));
  const counted = (en: string, ja: string, some: readonly ValueChange[] = [], rates?: string): string[] => {
    const labels = [...new Set(some.map(({ label }) => splitQualifier(label).stem))];
    const named = labels.slice(0, MOST_NAMED).join("・") + (labels.length > MOST_NAMED ? t(" and others", "など") : "");
    return some.length ? [withQualifier(t(`${named}, ${some.length} ${en}`, `${named}の${ja} ${some.length} 件`), rates)] : [];
  };
  const others = prices.filter((change) => !directionOf(change));
  return [
    ...counted("raised", "値上げ", raised, rangeOfRates(raised ?? [])),
    ...counted("lowered", "値下げ", lowered, rangeOfRates(lowered ?? [])),
    ...counted(
      "new",
      "新設",
      others.filter(({ old }) => old === null),
    ),
    ...counted(
      "abolished",
      "廃止",
      others.filter((change) => change.new === null),
    ),
    ...counted(
      "otherwise changed",
      "単位や限度額などの変更",
      others.filter((change) => change.old !== null && change.new !== null),
    ),
  ].join(t(", ", "、"));
}

/** Prices in a line for each edition. Amounts that are typed into clauses are no parameters, and are found by their underlines. */
export function pricePoint(changedTexts: readonly ChangedText[], { names, t }: Circumstances): Point {
  const linesOf = (describe: (amendment: Amendment) => string): string[] => {
    const texts = changedTexts.filter(({ amendments }) => amendments.some(describe));
    const hasSeveralStates = new Set(texts.map(({ state }) => state)).size > 1;
    return texts.flatMap(({ amendments, state }) =>
      groupsOf(amendments.filter(describe), describe).map(
        (some) =>
          withQualifier(names.of(newSides(some)), hasSeveralStates ? state : undefined) + t(": ", "：") + describe(item(some, 0)),
      ),
    );
  };
  const formulas = ({ comparison }: Amendment): string =>
    comparison.formulas.length
      ? t(`formulas changed: ${comparison.formulas.length}`, `算式の変更 ${comparison.formulas.length} 件`)
      : "";
  const typed = ({ comparison }: Amendment): string => {
    const entries = typedPriceChanges(comparison);
    const clauses = [...new Set(entries.map(citing(comparison)))].join("、");
    const figures = entries.flatMap((entry) => SIDES.flatMap((which) => entry[which]?.block.text.match(PRICES) ?? []));
    const nouns = [figures.some(isMoney) && "金額", !figures.every(isMoney) && "率"].filter(Boolean).join("・");
    return clauses && t(`amounts in the wording change in ${clauses}`, `${clauses}に書かれた${nouns}が変わります`);
  };
  return [
    t("Prices", "料金"),
    [...linesOf((amendment) => describePrices(amendment, t)), ...linesOf(formulas), ...linesOf(typed)],
  ];
}

/** The clauses whose words change, and whose two sides differ in their prices and rates. */
function typedPriceChanges(comparison: Comparison): Entry[] {
  const pricesIn = (text: string = ""): string => (text.match(PRICES) ?? []).join();
  return comparison.entries.filter(
    ({ kinds, old, new: now }) =>
      kinds.some((kind) => kind === "edited" || kind === "added" || kind === "removed") &&
      pricesIn(old?.block.text) !== pricesIn(now?.block.text),
  );
}

/** What merging will leave unreleased: drafts, and edits of the working text. */
export function unreleasedPoint(changedTexts: readonly ChangedText[], { proposal, names, t }: Circumstances): Point {
  const drafted = newSides(changedTexts.flatMap(({ kind, amendments }) => (kind === "draft" ? amendments : [])));
  const edited = newSides(proposal.documents.flatMap(({ unreleased }) => unreleased));
  const announced = newSides(
    changedTexts.flatMap(({ kind, amendments, announcedBy }) => (!kind && announcedBy ? amendments : [])),
  );
  const line = (versions: readonly Version[], en: string, ja: string): string[] =>
    versions.length ? [names.of(versions) + t(`: ${en}`, `：${ja}`)] : [];
  return [
    t("Not released", "未確定"),
    [
      ...line(drafted, "a draft, which merging does not release.", "草案です。マージしても確定しません。"),
      ...line(
        edited.filter((version) => announced.includes(version)),
        "the working text has changes that no release has.",
        "作業中の本文に、どの版にも入っていない変更があります。",
      ),
      ...line(
        edited.filter((version) => !announced.includes(version)),
        "the working text has changes that no release has, and no revision announces.",
        "作業中の本文に、どの版にも、どの改定のお知らせにも入っていない変更があります。",
      ),
    ],
  ];
}

/** The releases that a command set aside, in one line for each reason. */
export function setAsidePoint({ proposal, today, names, language, t }: Circumstances): Point {
  const all = proposal.releases.flatMap(({ file, superseded }) => {
    if (!superseded) return [];
    const inForce = superseded.effective <= today ? t("already in force", "実施済み") : undefined;
    return { name: withQualifier(names.ofFile(file) || file, inForce), why: describeSupersession(superseded)[language] };
  });
  return [
    t("Releases set aside, and kept on record", "差し替え・取り下げ"),
    groupsOf(all, ({ why }) => why).map((same) => same.map(({ name }) => name).join("、") + t(": ", "：") + item(same, 0).why),
  ];
}
