// Give a parameter, an input or a formula another name or label, wherever it is used.

import { item } from "../document/document.ts";
import { refuse, say } from "../document/message.ts";
import { suggest } from "../document/suggest.ts";
import { isTermName } from "../source/params-reader.ts";
import type { Rename } from "../source/rename.ts";
import { SECTIONS } from "../source/rewrite/params-spelling.ts";
import { allTerms, nameAmong, spellingKey } from "../tariff/labels.ts";
import { renamedTariff } from "../tariff/renamed.ts";
import { namesOf, own, type Tariff, termOf } from "../tariff/tariff.ts";
import { planRename, tariffsOf } from "../timeline/rename.ts";
import { tariffKey } from "../workspace/release.ts";
import { mistakesOf, workingVersion } from "../workspace/version.ts";
import { afterChanges, paramsFile, termsFile, valueOrThrow, type Workspace } from "../workspace/workspace.ts";
import { planned } from "./plan.ts";
import type { Result } from "./result.ts";

export interface RenameRequest {
  readonly document: string;
  /** The term's name or label. */
  readonly from: string;
  readonly to: string;
  readonly label?: string;
}

const textsOf = (workspace: Workspace, document: string): (string | undefined)[] => [undefined, ...workspace.drafts(document)];

/** A name that another term has as its label is taken too, since a formula with that label would then mean the renamed term. */
function checkFree(tariffs: readonly Tariff[], from: string, spelling: string): void {
  for (const tariff of tariffs)
    for (const name of namesOf(tariff).filter((other) => other !== from)) {
      const spellings = [name, termOf(tariff, name)?.label ?? name];
      if (spellings.some((one) => spellingKey(one) === spellingKey(spelling)))
        refuse(
          say(
            `"${spelling}" already stands for ${name}, in params.yaml, a draft or a release.`,
            `「${spelling}」は、params.yaml、草案またはリリースで、すでに ${name} を指しています。`,
          ),
          say("Choose another, or rename that term first.", "別のものにするか、先にその項目の名前や表示名を変えてください。"),
        );
    }
}

function renameOf(document: string, tariffs: readonly Tariff[], request: RenameRequest, isReleased: boolean): Rename {
  const all = allTerms(tariffs);
  const [from, to] = [
    nameAmong([{ ...all.formulas, ...all.inputs, ...all.parameters }], request.from.normalize()),
    request.to.normalize(),
  ];
  const tariff =
    tariffs.find((one) => termOf(one, from)) ??
    refuse(
      say(`${document} has no term "${from}".`, `${document} に「${from}」という項目はありません。`),
      suggest(from, namesOf(all)),
    );
  if (!isTermName(to))
    refuse(
      say(`"${to}" cannot be a name.`, `「${to}」は名前に使えません。`),
      say(
        "Use letters, digits and _. A label, given with --label, may have any signs.",
        "文字・数字・_ だけを使ってください。記号は、--label で指定する表示名に使えます。",
      ),
    );
  const old = termOf(tariff, from)?.label ?? from;
  // Customers see the label, so once it is released it changes only on request.
  const label = request.label?.normalize().trim() || (old === from && !isReleased ? to : old);
  if (to !== from) checkFree(tariffs, from, to);
  if (label !== old) checkFree(tariffs, from, label);
  const section = item(
    SECTIONS.filter((name) => own<unknown>(tariff[name], from)),
    0,
  );
  return { document, section, from, to, label: label === old ? undefined : { from: old, to: label } };
}

/** Reads the result back: each params.yaml must say the same under the new name, and no released wording may change. */
async function checkResult(before: Workspace, after: Workspace, rename: Rename, isReleased: boolean): Promise<void> {
  for (const document of before.documents())
    for (const draft of textsOf(before, document))
      for (const edition of before.editions(document, draft)) {
        const [old, now] = [
          await workingVersion(before, document, edition, draft),
          await workingVersion(after, document, edition, draft),
        ];
        const wanted = document === rename.document ? renamedTariff(old.value.tariff, rename) : old.value.tariff;
        if (tariffKey(now.value.tariff) !== tariffKey(wanted) || now.findings.length > old.findings.length)
          refuse(
            say(
              `${rename.from} cannot be renamed so that all is read back the same.`,
              `内容を変えずに ${rename.from} の名前を変えることができません。`,
            ),
            say(
              "Spell its name the same everywhere, without YAML's anchors.",
              "YAML のアンカーを使わず、どこでも同じ表記で書いてください。",
            ),
            now.findings[0]?.file ?? paramsFile(document, draft),
          );
        const changed = now.value.text.blocks.find(({ text }, at) => text !== old.value.text.blocks[at]?.text);
        if (changed && isReleased)
          refuse(
            say(
              "The label is printed in the terms here, so changing it is an amendment.",
              "この表示名は本文に印字されるため、変更は改定に当たります。",
            ),
            say(
              "Leave out --label, and change the label in a draft's params.yaml.",
              "--label を外し、表示名は草案の params.yaml で変更してください。",
            ),
            termsFile(document, draft),
            changed.line,
          );
      }
}

export async function rename(workspace: Workspace, request: RenameRequest): Promise<Result> {
  const document = workspace.checkDocument(request.document);
  for (const draft of textsOf(workspace, document))
    valueOrThrow({ value: undefined, findings: await mistakesOf(workspace, document, draft) });
  const isReleased = valueOrThrow(await workspace.releases(document)).length > 0;
  const change = renameOf(document, await tariffsOf(workspace, document), request, isReleased);
  const { from, to, label } = change;
  if (from === to && !label) return planned(workspace, []);
  const changes = await planRename(workspace, change);
  await checkResult(workspace, afterChanges(workspace, changes), change, isReleased);
  const summary = [
    from !== to && say(`Renamed ${from} to ${to}.`, `${from} の名前を ${to} に変えました。`),
    label && say(`Its label is now "${label.to}".`, `表示名を「${label.to}」に変えました。`),
    from !== to &&
      isReleased &&
      say(
        `What is released still exports ${from}. The next release exports ${to}: tell whoever reads its values.`,
        `リリース済みの版は ${from} のまま書き出されます。次のリリースからは ${to} になるため、数値を利用するシステムの担当者に伝えてください。`,
      ),
  ];
  return { ...planned(workspace, changes), summary: summary.flatMap((message) => message || []) };
}
