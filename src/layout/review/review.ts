// Lays out the report on a pull request, for a lawyer: first what must be decided or checked, and then each change once. Only
// problems that must block the change come before those: an altered release, and errors.
//
// After those points come the texts that change, the prices with their effect, the wording, the author's summary and remarks,
// and the notice's own words. Warnings about revisions that the branch does not touch come last, and are not counted.

import { isToCheck } from "../../compare/left-out.ts";
import { type Finding, isError } from "../../document/finding.ts";
import { type Language, say } from "../../document/message.ts";
import type { Silence } from "../../source/silence.ts";
import type { Proposal, ProposedRevision } from "../../timeline/proposal/proposal.ts";
import { titlesOf } from "../edition-names.ts";
import { type Grid, gridOf, heading, type Node, type Page, paragraph, section } from "../page.ts";
import type { Style } from "../table/style.ts";
import { type ChangedText, changedTextsOf, withoutRepeats } from "./changed-texts.ts";
import { documentRows, unchangedEditions } from "./documents.ts";
import { layOutAlteredReleases, layOutFindings, layOutSilences } from "./findings.ts";
import { namesIn } from "./names.ts";
import { layOutNoticeFields } from "./notice-fields.ts";
import { gridSection, type Translate } from "./phrases.ts";
import { type Circumstances, type Point, pricePoint, revisionPoints, setAsidePoint, unreleasedPoint } from "./points.ts";
import { layOutRevision } from "./revisions.ts";
import { layOutPrices } from "./value-tables.ts";
import { layOutWording } from "./wording.ts";

export interface Review extends Pick<Circumstances, "proposal" | "today" | "noticeDays"> {
  readonly findings: readonly Finding[];
  /** The notes that silence findings, in the base and in the proposal. */
  readonly silences: readonly [base: readonly Silence[], head: readonly Silence[]];
  readonly base: string;
  readonly style: Style;
  readonly language: Language;
}

/** The 秋改定 of clauses/terms/drafts/秋改定/terms.md or of clauses/revisions/秋改定.yaml */
const REVISION_IN_PATH = /^clauses\/(?:[^/]+\/drafts\/([^/]+)\/|revisions\/([^/]+)\.ya?ml$)/;

/** Leaves out a revision that is touched only because its release takes in a correction or an earlier release. */
function revisionsToDecide({ revisions, words }: Proposal, changedTexts: readonly ChangedText[]): ProposedRevision[] {
  const onlyTakesIn = ({ revision, amendments }: ProposedRevision): boolean =>
    !words.some(({ file, kind }) => file === revision.yaml.file || (kind === "retouch" && revision.retouch)) &&
    !changedTexts.some(({ announcedBy }) => announcedBy?.revision === revision) &&
    amendments.length > 0;
  return revisions.filter((proposed) => !onlyTakesIn(proposed));
}

/** Whether a finding is in the file or a draft of a revision that the proposal does not touch. The reviewer need not decide on it. */
function isOfOtherRevision({ file = "" }: Finding, { revisions }: Proposal): boolean {
  const name = REVISION_IN_PATH.exec(file)?.slice(1).join("");
  return name !== undefined && !revisions.some(({ revision }) => revision.name === name);
}

function gridOfPoints(points: readonly Point[], t: Translate): Grid[] {
  const rows = points
    .filter(([, lines]) => lines.length)
    .map(([subject, lines]) => [{ spans: [{ text: subject, strong: true }] }, { spans: [{ text: lines.join("\n") }] }]);
  return rows.length ? [gridOf([[t("Point", "項目"), t("What to check", "確認する内容")], ...rows])] : [];
}

export function layOutReview(review: Review): Page {
  const { proposal, findings, base, style, language } = review;
  const t: Translate = (en, ja) => say(en, ja)[language];
  const names = namesIn(proposal, t);
  const circumstances: Circumstances = { ...review, names, t };
  const texts = proposal.documents.map((document) => ({ document, changedTexts: changedTextsOf(document, proposal, t) }));
  const allTexts = texts.flatMap((text) => text.changedTexts);
  const changedTexts = withoutRepeats(allTexts);
  const rows = texts.map((text) => documentRows(text.document, text.changedTexts, names, t));
  const listed = texts.filter((_, at) => rows[at]?.length);
  const untouched = listed.flatMap((text) => unchangedEditions(text.document, text.changedTexts));
  const titles = titlesOf(listed.flatMap(({ document }) => document.texts).filter((version) => !untouched.includes(version)));
  const revisions = revisionsToDecide(proposal, allTexts);
  const errors = findings.filter(isError);
  const ofOthers = findings.filter((finding) => !isError(finding) && isOfOtherRevision(finding, proposal));
  const warnings = findings.filter((finding) => !isError(finding) && !ofOthers.includes(finding));
  const silences = layOutSilences(review.silences, circumstances);
  const title = t("Review of the terms", "約款の変更レビュー");
  const unchanged = findings.some(isToCheck)
    ? t(
        "The text is the same, but parts that it leaves out differ: check the findings by eye.",
        "条文は同じですが、条文以外の部分に違いがあります。指摘の箇所を目で確認してください。",
      )
    : t("No document changes.", "文書の変更はありません。");
  const points = [
    ...revisions.flatMap((revision) => revisionPoints(revision, circumstances)),
    pricePoint(changedTexts, circumstances),
    setAsidePoint(circumstances),
    unreleasedPoint(allTexts, circumstances),
  ];

  const opening = [
    heading(title, 1),
    ...layOutAlteredReleases(proposal.releases, circumstances),
    ...layOutFindings(
      t(`❌ Errors to mend first: ${errors.length}`, `❌ 先に直す必要のあるエラーが ${errors.length} 件あります`),
      2,
      errors,
      circumstances,
    ),
    ...(titles ? [paragraph(t(`Terms: ${titles}`, `対象：${titles}`))] : []),
    ...(untouched.length ? [paragraph(t("Unchanged: ", "変更なし：") + names.of(untouched))] : []),
    paragraph(
      t(
        `Compared with ${base}. Errors: ${errors.length}. Warnings: ${warnings.length}.`,
        `${base} との比較です。エラー ${errors.length} 件、警告 ${warnings.length} 件。`,
      ),
    ),
    ...(rows.flat().length || proposal.releases.length ? [] : [paragraph(unchanged)]),
    ...section(t("To decide or check", "判断・確認していただくこと"), [
      ...gridOfPoints(points, t),
      ...layOutFindings(t("Warnings", "警告（確認をおすすめする点）"), 3, warnings, circumstances),
      ...silences.added,
    ]),
    ...gridSection(
      t("Documents", "変更のある文書"),
      [t("Document", "文書"), t("Version", "版"), t("Change", "内容")],
      rows.flat(),
    ),
  ];
  const prices = layOutPrices(changedTexts, proposal, names, t);
  const wording = layOutWording(changedTexts, style, names, t);
  const wordingIn = (pages: readonly Page[]): Node[] =>
    section(
      t("Wording", "条文の変更"),
      pages.flatMap(({ nodes }) => nodes),
    );
  const tables = wording.flatMap(({ nodes }) => nodes.filter((node) => node.type === "table"));
  const closing = [
    ...revisions.flatMap((revision) => layOutRevision(revision, tables, t)),
    ...layOutNoticeFields(proposal, t),
    ...layOutFindings(
      t("Warnings about other revisions", "参考：この変更に含まれない改定についての警告"),
      2,
      ofOthers,
      circumstances,
    ),
    ...silences.earlier,
  ];
  return {
    title,
    nodes: [...opening, ...prices, ...wordingIn(wording), ...closing],
    sheets: [
      { title: t("Overview", "概要"), nodes: [...opening, ...wordingIn(wording.filter((page) => !page.title)), ...closing] },
      ...(prices.length ? [{ title: t("Prices", "料金・数値"), nodes: prices }] : []),
      ...wording.filter((page) => page.title),
    ],
  };
}
