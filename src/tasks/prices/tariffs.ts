// The prices and formulas of one document in one revision: as they are in force before it, and as it has them.

import { distinct } from "../../document/finding.ts";
import { refuse, say } from "../../document/message.ts";
import { isTermName } from "../../source/params-reader.ts";
import { rewriteParams } from "../../source/rewrite-params.ts";
import { allTerms, spellingKey } from "../../tariff/labels.ts";
import { namesOf, type Tariff, termOf } from "../../tariff/tariff.ts";
import { tariffsBefore } from "../../timeline/prices.ts";
import { openRevision, revisedDocuments } from "../../timeline/revised-documents.ts";
import { sourcesOf, writeSources } from "../../timeline/texts.ts";
import type { Revision } from "../../workspace/revision.ts";
import { afterChanges, type FileChange, paramsFile, valueOrThrow, type Workspace } from "../../workspace/workspace.ts";

export interface RevisedPlace {
  readonly revision: string;
  readonly document: string;
}

export type Tariffs = ReadonlyMap<string, Tariff>;

export interface RevisedTariffs {
  readonly revision: Revision;
  /** It is undefined if the revision has no draft, and so is made in the working text. */
  readonly draft?: string;
  readonly isReleased: boolean;
  readonly before: Tariffs;
  readonly now: Tariffs;
}

/** Unlike `isReleased`, this counts a release that was made for the revision's day without its name. */
export async function hasRelease(workspace: Workspace, revision: Revision): Promise<boolean> {
  return (await revisedDocuments(workspace, revision)).some(({ released }) => released);
}

export async function revisedTariffs(workspace: Workspace, { revision: name, document }: RevisedPlace): Promise<RevisedTariffs> {
  const revision = openRevision(workspace, name);
  const draft = workspace.hasDraft(workspace.checkDocument(document), name) ? name : undefined;
  const before = await tariffsBefore(workspace, document, name);
  if (draft !== undefined || !(await hasRelease(workspace, revision)))
    return { revision, draft, isReleased: false, before, now: workspace.params(document, draft).tariffs };
  const released = (await workspace.releases(document)).value
    .filter(({ effective }) => effective === revision.effective)
    .flatMap(({ editions }) => Object.entries(editions).map(([edition, { tariff }]) => [edition, tariff] as const));
  return { revision, isReleased: true, before, now: new Map([...before, ...released]) };
}

/** The same, for an edit. It is refused after the release, and while the values cannot all be read. */
export async function editableTariffs(workspace: Workspace, place: RevisedPlace): Promise<RevisedTariffs> {
  const tariffs = await revisedTariffs(workspace, place);
  if (tariffs.isReleased)
    refuse(
      say("The revision has been released, so its prices cannot be changed.", "この改定は確定済みのため、料金を変更できません。"),
      say("Withdraw it first.", "変更するには、先に改定を取り下げてください。"),
    );
  return valueOrThrow({ value: tariffs, findings: workspace.params(place.document, tariffs.draft).findings });
}

/** Edits params.yaml so that each edition has what `change` makes of its tariff. */
export function withTariffs(
  workspace: Workspace,
  { document }: RevisedPlace,
  { draft, now }: RevisedTariffs,
  change: (tariff: Tariff, edition: string) => Tariff,
): FileChange[] {
  const target = new Map(Array.from(now, ([edition, tariff]) => [edition, change(tariff, edition)]));
  const sources = sourcesOf(workspace, document, draft);
  const params = rewriteParams(sources.params, target, paramsFile(document, draft));
  const changes = writeSources(workspace, document, { ...sources, params }, draft);
  return valueOrThrow({ value: changes, findings: distinct(afterChanges(workspace, changes).params(document, draft).findings) });
}

/** Refuses a label that is empty, or by which a formula could mean a term other than `name`. */
export function checkedLabel(terms: Tariff, typed: string, name?: string): string {
  const label = typed.normalize().trim();
  if (!label) refuse(say("The name is empty.", "名前が空欄です。"), say("Give one.", "名前を入力してください。"));
  const isSpeltSo = (other: string): boolean =>
    [other, termOf(terms, other)?.label ?? other].some((spelling) => spellingKey(spelling) === spellingKey(label));
  if (termOf(terms, name ?? "")?.label !== label && namesOf(terms).some((other) => other !== name && isSpeltSo(other)))
    refuse(
      say(`"${label}" is taken by another term.`, `「${label}」は、ほかの料金や算式ですでに使われています。`),
      say("Choose another name.", "別の名前にしてください。"),
    );
  return label;
}

/** What a name cannot hold, such as the brackets of 会費（個人）. */
const NOT_IN_NAME = /[^\p{L}\p{N}_]+/gu;

/** The name of a new term: its label as far as that can be one, and numbered if it is taken. */
export function nameFor(label: string, taken: readonly Tariff[]): string {
  const words = label.normalize("NFKC").replace(NOT_IN_NAME, " ").trim().replaceAll(" ", "_");
  const stem = isTermName(words) ? words : `項目${words}`;
  const known = allTerms(taken);
  let name = stem;
  for (let count = 2; termOf(known, name); count++) name = `${stem}_${count}`;
  return name;
}
