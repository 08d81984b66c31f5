// Which of the screens of 約款一覧 is shown, and what it calls the versions.

import { showDate } from "../../../japanese/dates.ts";
import type { ListedDocument } from "../../../tasks/overview.ts";
import type { PaperName } from "../../worker/terms/papers.ts";
import type { Titles } from "../../worker/terms/titles.ts";
import { place, workspaceSignal } from "../state.ts";

/** With neither a date nor a revision, it is the working text. */
export interface VersionPlace {
  readonly document: string;
  readonly edition: string;
  readonly date?: string;
  readonly revision?: string;
}

export type Screen =
  | { readonly kind: "list" | "set-up" }
  | { readonly kind: "read"; readonly version: VersionPlace }
  | { readonly kind: "compare"; readonly old?: VersionPlace; readonly new?: VersionPlace }
  | { readonly kind: "correct"; readonly document?: string; readonly date?: string }
  | Extract<PaperName, { readonly kind: "errata" }>;

export const screen = workspaceSignal<Screen>({ kind: "list" });

export function show(next: Screen): void {
  screen.value = next;
  place.value = { tab: "clauses" };
}

export const showList = (): void => show({ kind: "list" });

/** It comes with the answers of the worker. */
const titles = workspaceSignal<Titles>(new Map());

export async function withTitles<Answer extends { readonly titles: Titles } | undefined>(
  asked: Promise<Answer>,
): Promise<Answer> {
  const answer = await asked;
  if (answer) titles.value = answer.titles;
  return answer;
}

export const documentName = (document: string): string => titles.value.get(document) ?? document;
export const shortName = (document: string, edition: string): string => titles.value.get(`${document}/${edition}`) ?? edition;
export const editionName = (document: string, edition: string): string =>
  documentName(document) + (edition && `（${shortName(document, edition)}）`);
/** 規約/東, as a revision's `documents` has it. */
export const targetOf = (document: string, edition: string): string => (edition ? `${document}/${edition}` : document);
export const targetName = (target: string): string => editionName(target.split("/")[0] ?? "", target.split("/")[1] ?? "");

export function spell({ document, edition, date, revision }: VersionPlace): string {
  const when = date ?? revision;
  return targetOf(document, edition) + (when ? `@${when}` : "");
}

export function describe({ document, edition, date, revision }: VersionPlace): string {
  const when = date ? `${showDate(date)}実施` : revision ? `草案「${revision}」` : "作業中の本文";
  return `${editionName(document, edition)}　${when}`;
}

export const covers = (targets: readonly string[], document: string, edition: string): boolean =>
  targets.includes(document) || targets.includes(targetOf(document, edition));

/** The days on which any edition of a document has a version. */
export const daysOf = ({ editions }: ListedDocument): string[] =>
  [...new Set(editions.flatMap(({ versions }) => versions.map(({ effective }) => effective)))].sort();
