// The tab 新旧対照表: one edition's table on the desk, and the revision's retouches.

import { entryIndexOf } from "../../../compare/comparison.ts";
import { nameOfFinding } from "../../../compare/retouch/dismiss.ts";
import type { Retouch } from "../../../compare/retouch/retouch.ts";
import { refuse, say } from "../../../document/message.ts";
import { isOptional } from "../../../document/rules.ts";
import { showDate } from "../../../japanese/dates.ts";
import type { Page } from "../../../layout/page.ts";
import type { Preset } from "../../../layout/table/style.ts";
import { pageOf } from "../../../tasks/compare.ts";
import type { RevisedPlace } from "../../../tasks/prices/tariffs.ts";
import { withRevisionFields } from "../../../tasks/revision-file.ts";
import {
  amendmentAt,
  lapsedRetouches,
  type RevisedEdition,
  retouchRevision,
  revisedEditions,
  tablePage,
} from "../../../tasks/revision-table.ts";
import { silence, silencedIn } from "../../../tasks/silence.ts";
import type { Amendment } from "../../../timeline/amendment/amendment.ts";
import { retouched } from "../../../timeline/amendment/retouches.ts";
import { openRevision } from "../../../timeline/revised-documents.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { SIDE_NAMES } from "../../desk/names.ts";
import { type Retouching, retouchesAfter } from "../../desk/source.ts";
import { type DeskAction, type DeskStep, stepOf } from "../desk/actions.ts";
import { type Concern, concernsOf } from "../desk/concerns.ts";
import { type DeskPreview, deskPreview } from "../desk/preview.ts";
import { plainMessage, plainProblem } from "./plain.ts";
import { type SaveFormat, type Saving, savingOf } from "./saving.ts";
import { workspace } from "./session.ts";
import { type FileEdit, undoable } from "./undo.ts";

async function amendmentOf(files: Workspace, place: RevisedEdition): Promise<Amendment | undefined> {
  const amendment = await amendmentAt(files, place);
  return amendment && retouched(files, openRevision(files, place.revision), amendment);
}

const shownAmendment = async (files: Workspace, place: RevisedEdition): Promise<Amendment> =>
  (await amendmentOf(files, place)) ??
  refuse(say("Nothing changes in this edition.", "このエディションには、変更がありません。"));

/** Only a finding about a draft's own words can be dismissed, since the note that does so stands in the draft. */
function concernsIn(files: Workspace, place: RevisedEdition, { comparison }: Amendment): Concern[] {
  const rules: Readonly<Record<string, string | undefined>> = files.settings().value.rules ?? {};
  const isDraft = files.hasDraft(place.document, place.revision);
  const open = concernsOf(comparison).flatMap(({ name, ...concern }): Concern[] => {
    const canBeSilenced =
      isDraft && isOptional(name?.code ?? "") && concern.entry !== undefined && concern.place.startsWith(SIDE_NAMES.new);
    return rules[name?.code ?? ""] === "off"
      ? []
      : [{ ...concern, text: plainMessage({ ja: concern.text }) ?? "", name: canBeSilenced ? name : undefined }];
  });
  const silenced = silencedIn(files, place, comparison).map(
    ({ silence: { reason }, ...finding }): Concern => ({
      severity: finding.severity,
      text: plainProblem(finding),
      place: [SIDE_NAMES.new, ...finding.path].join(" "),
      entry: entryIndexOf(comparison).new[finding.block ?? -1],
      dismissed: { kind: "dismiss", ...nameOfFinding(finding), reason },
    }),
  );
  return [...open, ...silenced];
}

export interface TableView {
  readonly editions: readonly string[];
  readonly edition: string;
  /** It is undefined if the revision has a style of its own making. */
  readonly style?: Preset;
  /** It is undefined if nothing changes in the edition. */
  readonly desk?: DeskPreview;
}

/** Without an edition, the first that changes is shown. */
export async function view(place: RevisedPlace, wanted?: string): Promise<TableView> {
  const files = workspace();
  const [revision, editions] = [openRevision(files, place.revision), await revisedEditions(files, place)];
  const chosen = revision.style ?? files.settings().value.style ?? "standard";
  const style = typeof chosen === "string" ? chosen : undefined;
  const tried = wanted !== undefined && editions.includes(wanted) ? [wanted] : editions;
  for (const edition of tried) {
    const amendment = await amendmentOf(files, { ...place, edition });
    if (!amendment) continue;
    const desk = deskPreview(
      tablePage(files, revision, amendment),
      amendment.comparison,
      concernsIn(files, { ...place, edition }, amendment),
    );
    return { editions, edition, style, desk };
  }
  return { editions, edition: tried[0] ?? "", style };
}

/** A retouch that does not apply to the edition shown may be meant for another. Finding out takes every edition's table. */
export const lapsed = (revision: string): Promise<Retouch[]> => lapsedRetouches(workspace(), revision);

export const act = async (place: RevisedEdition, action: DeskAction): Promise<DeskStep> =>
  stepOf((await shownAmendment(workspace(), place)).comparison, action);

export const take = (what: string, place: RevisedEdition, step: Retouching): Promise<FileEdit[]> =>
  undoable(what, (files) => {
    const [added] = step.add;
    const retouch = added ?? step.remove[0];
    if (retouch?.kind !== "dismiss")
      return retouchRevision(files, place, (retouches, isLast) =>
        retouchesAfter(retouches, isLast ? step : { ...step, add: [] }),
      );
    const { kind: _, reason, ...name } = retouch;
    return silence(files, place, name, added && reason);
  });

export const setStyle = (what: string, revision: string, style: Preset): Promise<FileEdit[]> =>
  undoable(what, (files) => ({ changes: withRevisionFields(files, revision, { style }) }));

export async function save(place: RevisedEdition, format: SaveFormat): Promise<Saving> {
  const files = workspace();
  const amendment = await shownAmendment(files, place);
  const revision = openRevision(files, place.revision);
  const saved = (page: Page): Promise<Saving> => {
    const edition = page.title.includes(place.edition) ? "" : `_${place.edition}`;
    return savingOf(files, page, format, `${edition}_${showDate(revision.effective)}実施`);
  };
  if (format !== "tracked") return saved(tablePage(files, revision, amendment));
  // It is for readers, and is not stamped as the file that goes out to be edited is.
  const page: Page = await pageOf([{ text: amendment.old.text }, { text: amendment.new.text }], amendment.comparison, {
    tracked: true,
  });
  return saved(page);
}
