// Reading a version or a 正誤表, and comparing any two versions.

import type { JSX } from "preact";
import { today } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Choice } from "../../kit/fields.tsx";
import type { RevisionEntry, Shelf } from "../../worker/terms/overview.ts";
import type { PaperName } from "../../worker/terms/papers.ts";
import { useTerms } from "../state.ts";
import { PaperScreen } from "./paper-screen.tsx";
import { covers, describe, show, showList, spell, type VersionPlace } from "./screen.ts";

/** Each edition's releases, oldest first, and then its drafts and any edited working text. */
function versionsOf({ documents }: Shelf, revisions: readonly RevisionEntry[] = []): VersionPlace[] {
  const drafts = revisions.filter(({ isReleased, stage }) => !isReleased && stage !== "not-drafted");
  return documents.flatMap(({ document, editions }) =>
    editions.flatMap(({ edition, versions, edits }) => [
      ...versions.map(({ effective }) => ({ document, edition, date: effective })),
      ...drafts
        .filter((one) => covers(one.documents, document, edition))
        .map(({ name }) => ({ document, edition, revision: name })),
      ...(edits ? [{ document, edition }] : []),
    ]),
  );
}

interface VersionChoiceProps {
  readonly label: string;
  readonly versions: readonly VersionPlace[];
  readonly value: VersionPlace;
  readonly onChange: (version: VersionPlace) => void;
}

function VersionChoice({ label, versions, value, onChange }: VersionChoiceProps): JSX.Element {
  return (
    <Choice
      label={label}
      options={Object.fromEntries(versions.map((one) => [spell(one), describe(one)]))}
      value={spell(value)}
      onChange={(name) => onChange(versions.find((one) => spell(one) === name) ?? value)}
    />
  );
}

export function Reading({ shelf, version }: { readonly shelf: Shelf; readonly version: VersionPlace }): JSX.Element {
  return (
    <PaperScreen name={{ kind: "version", version: spell(version) }} what="約款" onBack={showList}>
      <VersionChoice
        label="版"
        versions={versionsOf(shelf)}
        value={version}
        onChange={(one) => show({ kind: "read", version: one })}
      />
      <span class="spacer" />
      <Button onClick={() => show({ kind: "compare", new: version })}>ほかの版と比べる</Button>
      <Button onClick={() => show({ kind: "correct", document: version.document, date: version.date })}>誤記を訂正する</Button>
    </PaperScreen>
  );
}

interface ComparingProps {
  readonly shelf: Shelf;
  readonly asked: { readonly old?: VersionPlace; readonly new?: VersionPlace };
}

export function Comparing({ shelf, asked }: ComparingProps): JSX.Element | null {
  const { value } = useTerms(() => worker.overview.progress(today()), []);
  const [releases, versions] = [versionsOf(shelf), versionsOf(shelf, value?.revisions)];
  const earlierThan = ({ document, edition, date = "" }: VersionPlace): VersionPlace | undefined =>
    releases.findLast((one) => one.document === document && one.edition === edition && !!one.date && one.date < date);
  const now = asked.new ?? releases.findLast(earlierThan) ?? releases[0];
  if (!now) return null;
  const old =
    asked.old ?? earlierThan(now) ?? releases.find((one) => one.document === now.document && spell(one) !== spell(now)) ?? now;
  return (
    <PaperScreen
      name={{ kind: "table", old: spell(old), new: spell(now) }}
      what="新旧対照表"
      formats={["tracked", "html", "xlsx", "print", "docx"]}
      onBack={showList}
    >
      <VersionChoice
        label="変更前"
        versions={versions}
        value={old}
        onChange={(one) => show({ kind: "compare", old: one, new: now })}
      />
      <Button look="quiet" icon="swap" label="前後を入れ替える" onClick={() => show({ kind: "compare", old: now, new: old })} />
      <VersionChoice
        label="変更後"
        versions={versions}
        value={now}
        onChange={(one) => show({ kind: "compare", old, new: one })}
      />
      <span class="spacer" />
    </PaperScreen>
  );
}

export function Errata({ name }: { readonly name: PaperName }): JSX.Element {
  return (
    <PaperScreen name={name} what="正誤表" onBack={showList}>
      <h2>正誤表</h2>
      <span class="soft spacer">訂正は済んでいます。公開サイトを作り直すと、この正誤表も載ります。</span>
    </PaperScreen>
  );
}
