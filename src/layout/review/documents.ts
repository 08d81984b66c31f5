// The rows of a review's list of documents: which texts change, how much, and where.

import { isChanged, KINDS } from "../../compare/comparison.ts";
import { summarize } from "../../compare/json.ts";
import { item } from "../../document/document.ts";
import { groupsOf } from "../../document/grouping.ts";
import { type Amendment, isSubstantive } from "../../timeline/amendment/amendment.ts";
import { placesChanged } from "../../timeline/amendment/in-brief.ts";
import type { DocumentChange } from "../../timeline/proposal/proposal.ts";
import type { Version } from "../../workspace/version.ts";
import { editionNames, newSides } from "../edition-names.ts";
import { KIND_NAMES } from "../summary.ts";
import type { ChangedText } from "./changed-texts.ts";
import type { Names } from "./names.ts";
import type { Translate } from "./phrases.ts";

const UNREADABLE = ["cannot be read, so its changes are not shown", "読み込めないため、変更内容を表示できません"] as const;

function countsOf({ comparison }: Amendment, t: Translate): string {
  // The new effective date is no change to count.
  const entries = comparison.entries.filter((entry) => !isChanged(entry) || isSubstantive(entry));
  if (!entries.some(isChanged)) return t("values only", "数値・算式のみ");
  const summary = summarize({ ...comparison, entries });
  return KINDS.filter((kind) => summary[kind])
    .map((kind) => t(`${kind === "parameter" ? "values" : kind} ${summary[kind]}`, `${KIND_NAMES[kind]} ${summary[kind]}か所`))
    .join(t(", ", "、"));
}

/** The editions that stay as they are, while others of their document change. */
export function unchangedEditions(document: DocumentChange, changedTexts: readonly ChangedText[]): Version[] {
  const amended = newSides(changedTexts.flatMap(({ amendments }) => amendments)).map(({ edition }) => edition);
  if (!amended.length || [document, ...changedTexts].some(({ unreadable }) => unreadable)) return [];
  const changed = [...amended, ...document.addedEditions, ...document.removedEditions];
  const unchanged = document.texts.filter(({ edition }) => !changed.includes(edition));
  return unchanged.length < document.texts.length ? unchanged : [];
}

export function documentRows(
  document: DocumentChange,
  changedTexts: readonly ChangedText[],
  names: Names,
  t: Translate,
): string[][] {
  const { old, new: now, texts, addedEditions, removedEditions, unreadable } = document;
  const title = (texts.length && names.of(texts)) || (now ?? old ?? "");
  const row = (words: string): string[][] => [[title, "―", words]];
  const editions = (some: readonly string[], en: string, ja: string): string[][] =>
    some.length
      ? row(t(`${en}: `, `${ja}：`) + (editionNames(texts.filter(({ edition }) => some.includes(edition))) || "―"))
      : [];
  const whole = (): string[][] => {
    if (unreadable) return row(t(...UNREADABLE));
    if (old === undefined) return row(t("document added", "文書の追加"));
    if (now === undefined) return row(t("document deleted", "文書の削除"));
    return [
      ...(old === now ? [] : row(t(`folder renamed from ${old} to ${now}`, `フォルダー名を ${old} から ${now} に変更`))),
      ...editions(addedEditions, "edition added", "エディションの追加"),
      ...editions(removedEditions, "edition deleted", "エディションの削除"),
    ];
  };
  const rowsOf = ({ state, kind, amendments, unreadable }: ChangedText): string[][] => {
    const prefix = {
      release: t("new release: ", "新たに確定："),
      replacement: t("against the release that it replaces: ", "置き換える前の版との比較："),
      draft: "",
    }[kind ?? "draft"];
    if (!amendments.length)
      return kind
        ? [[title, state, prefix + (unreadable ? t(...UNREADABLE) : t("no change in the terms", "内容の変更なし"))]]
        : [];
    const alike = groupsOf(amendments, (amendment) => `${countsOf(amendment, t)} ${placesChanged(amendment)}`);
    return alike.map((some) => [
      names.of(newSides(some)),
      state,
      `${prefix}${countsOf(item(some, 0), t)}\n${placesChanged(item(some, 0)).join("、")}`.trim(),
    ]);
  };
  return [...whole(), ...changedTexts.flatMap(rowsOf)];
}
