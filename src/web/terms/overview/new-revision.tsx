// 改定をはじめる: the few things that a revision needs before its text can be edited.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { addDays, isDate } from "../../../japanese/calendar.ts";
import type { ListedDocument } from "../../../tasks/overview.ts";
import { today } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { Dialog } from "../../kit/dialog.tsx";
import { Check, Field } from "../../kit/fields.tsx";
import { Note } from "../../kit/note.tsx";
import type { Shelf } from "../../worker/terms/overview.ts";
import { EarlierOpen } from "../earlier-open.tsx";
import { changing, place } from "../state.ts";
import { covers, daysOf, documentName, shortName, targetOf } from "./screen.ts";

interface TargetsProps {
  readonly documents: readonly ListedDocument[];
  /** DOC or DOC/EDITION. */
  readonly value: readonly string[];
  readonly onChange: (targets: string[]) => void;
  /** These are in the revision already, and are not offered. */
  readonly taken?: readonly string[];
}

/** A choice of documents and editions. A document with all its editions chosen is named whole. */
export function Targets({ documents, value, onChange, taken = [] }: TargetsProps): JSX.Element {
  const rows = documents.map(({ document, editions: all }) => {
    const editions = all.map(({ edition }) => edition).filter((edition) => !covers(taken, document, edition));
    const chosen = editions.filter((edition) => covers(value, document, edition));
    function choose(now: readonly string[]): void {
      const own = now.length === editions.length ? [document] : now.map((edition) => targetOf(document, edition));
      const others = (name: string): string[] => value.filter((target) => target.split("/")[0] === name);
      onChange(documents.flatMap((one) => (one.document === document ? own : others(one.document))));
    }
    return (
      editions.length > 0 && (
        <div key={document} class="row">
          <Check
            label={documentName(document)}
            name={document}
            value={chosen.length > 0}
            onChange={(on) => choose(on ? editions : [])}
          />
          {all.length > 1 && (
            <div class="row editions">
              {editions.map((edition) => (
                <Check
                  key={edition}
                  label={shortName(document, edition)}
                  name={targetOf(document, edition)}
                  value={chosen.includes(edition)}
                  onChange={(on) => choose(editions.filter((one) => (one === edition ? on : chosen.includes(one))))}
                />
              ))}
            </div>
          )}
        </div>
      )
    );
  });
  return (
    <fieldset class="stack targets">
      <legend>対象の約款</legend>
      {rows}
    </fieldset>
  );
}

/** In days: the notice that is suggested if the company has set no period of its own. */
const USUAL_NOTICE = 30;

interface NewRevisionProps {
  readonly shelf: Shelf;
  /** The document whose working text the revision is to release. */
  readonly edited?: string;
  readonly onClose: () => void;
}

export function NewRevisionDialog({ shelf: { documents, settings }, edited, onClose }: NewRevisionProps): JSX.Element {
  const [title, setTitle] = useState("");
  const [reason, setReason] = useState("");
  const [effective, setEffective] = useState("");
  const [typed, setAnnounced] = useState<string>();
  const [targets, setTargets] = useState(
    edited ? [edited] : documents.filter((one) => daysOf(one).length).map((one) => one.document),
  );
  const usual = isDate(effective) ? addDays(effective, -Math.max(USUAL_NOTICE, Number(settings.notice_days ?? 0))) : "";
  const announced = typed ?? (usual && usual < today() && today() < effective ? today() : usual);
  async function start(): Promise<void> {
    const request = { title, announced, effective, documents: targets, reason, ofWorkingText: !!edited };
    place.value = { revision: await changing(() => worker.overview.start(request)), tab: edited ? "table" : "clauses" };
  }
  return (
    <Dialog heading="改定をはじめる" verb="はじめる" onSubmit={start} onClose={onClose}>
      <Field
        label="表題"
        hint="お知らせの題名になります"
        name="title"
        placeholder="料金改定のお知らせ"
        required
        value={title}
        onChange={setTitle}
      />
      <div class="halves">
        <Field label="実施日" name="effective" type="date" required value={effective} onChange={setEffective} />
        <Field
          label="お知らせの日"
          hint="あとで変えられます"
          name="announced"
          type="date"
          required
          value={announced}
          onChange={setAnnounced}
        />
      </div>
      {edited ? (
        <Note tone="info">この画面の外で編集された{documentName(edited)}を、そのまま改定後の本文とします。</Note>
      ) : (
        <Targets documents={documents} value={targets} onChange={setTargets} />
      )}
      {isDate(effective) && <EarlierOpen of={{ effective, documents: targets }} lacking="この草案" />}
      <Field
        label="改定の理由"
        hint="お知らせに載ります。あとでも書けます"
        name="reason"
        rows={2}
        value={reason}
        onChange={setReason}
      />
      <small>確定するまで、いまの約款は変わりません。変更しなかった約款は、対象にしていても、いまの版のままです。</small>
    </Dialog>
  );
}
