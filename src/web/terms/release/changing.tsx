// The questions before a revision is released, moved or withdrawn, or gains a document.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { showDate } from "../../../japanese/dates.ts";
import { today } from "../../clock.ts";
import { worker } from "../../connection.ts";
import { Dialog } from "../../kit/dialog.tsx";
import { Check, Field } from "../../kit/fields.tsx";
import { Note } from "../../kit/note.tsx";
import type { Checklist } from "../../worker/terms/release.ts";
import { Targets } from "../overview/new-revision.tsx";
import { covers } from "../overview/screen.ts";
import { useTerms } from "../state.ts";

export interface QuestionProps {
  readonly list: Checklist;
  /** Runs the change, and then says `done`. */
  readonly run: (done: string, work: () => Promise<readonly string[]>) => Promise<void>;
  readonly onClose: () => void;
}

const REASON_HINT = "社内の記録にだけ残ります";

export function ReleaseDialog({ list: { revision, findings }, run, onClose }: QuestionProps): JSX.Element {
  const { name, title, effective = "" } = revision;
  const [reason, setReason] = useState("");
  return (
    <Dialog
      heading={`「${title}」を確定しますか`}
      verb="確定する"
      onSubmit={() => run("確定しました。", () => worker.release.settle(name, reason.trim() || undefined, today()))}
      onClose={onClose}
    >
      <p>{showDate(effective)}実施の版として記録します。確定した後は、取り下げて草案に戻すまで、条文と料金を編集できません。</p>
      {findings.length > 0 && <Note tone="warning">指摘が {findings.length} 件残っています。</Note>}
      {effective <= today() && (
        <>
          <Note tone="warning">実施日をすでに迎えているため、確定するとすぐに実施中の版になります。</Note>
          <Field label="理由" hint={REASON_HINT} name="reason" value={reason} onChange={setReason} />
        </>
      )}
    </Dialog>
  );
}

export function ChangeDialog({ list, run, onClose, isMove }: QuestionProps & { readonly isMove: boolean }): JSX.Element {
  const { name, announced = "", effective = "", isReleased, stage } = list.revision;
  const [form, setForm] = useState({
    to: "",
    on: today(),
    reason: "",
    publicReason: "",
    isUntold: !isReleased && !list.secondNotices.length,
  });
  const set = (fields: Partial<typeof form>): void => setForm((before) => ({ ...before, ...fields }));
  const { to, on, reason, publicReason, isUntold } = form;
  const mayBeKnown = list.revision.isAnnounced;
  const isTold = mayBeKnown && !isUntold;
  const request = {
    revision: name,
    today: today(),
    reason: reason.trim() || undefined,
    ...(isTold ? { on, publicReason: publicReason.trim() || undefined } : { isUntold: mayBeKnown }),
  };
  const submit = (): Promise<void> =>
    isMove
      ? run(`実施日を${showDate(to)}に変更しました。`, () => worker.release.move({ ...request, to }))
      : run("取り下げて、草案に戻しました。", () => worker.release.takeBack(request));
  return (
    <Dialog
      heading={isMove ? "実施日を延期・前倒しする" : "取り下げて、草案に戻す"}
      verb={isMove ? "実施日を変更する" : "取り下げる"}
      onSubmit={submit}
      onClose={onClose}
    >
      {isMove ? (
        <Field
          label="新しい実施日"
          hint={`いまは${showDate(effective)}`}
          name="to"
          type="date"
          required
          value={to}
          onChange={(day) => set({ to: day })}
        />
      ) : (
        <p>
          この改定による変更を、約款から取り除きます。内容は草案として残りますので、直してから確定し直すことも、破棄することもできます。
        </p>
      )}
      {mayBeKnown && !list.secondNotices.length && (
        <Check
          label="お客さまには、まだ知らせていない"
          hint={`お知らせの日は${showDate(announced)}です`}
          name="untold"
          value={isUntold}
          onChange={(now) => set({ isUntold: now })}
        />
      )}
      {isTold ? (
        <>
          <Note tone="info">元のお知らせは残したまま、{isMove ? "実施日の変更" : "中止"}のお知らせを作ります。</Note>
          <Field label="そのお知らせの日" name="on" type="date" required value={on} onChange={(day) => set({ on: day })} />
          <Field
            label="お客さまに伝える理由"
            hint="省略できます"
            name="public-reason"
            rows={2}
            value={publicReason}
            onChange={(text) => set({ publicReason: text })}
          />
        </>
      ) : (
        <Note tone="info">お客さまに知らせる前ですので、{isMove ? "実施日の変更" : "中止"}のお知らせは作りません。</Note>
      )}
      {isReleased && (
        <Field
          label="理由"
          hint={REASON_HINT}
          name="reason"
          required={stage === "in-force"}
          value={reason}
          onChange={(text) => set({ reason: text })}
        />
      )}
    </Dialog>
  );
}

export function AddDialog({ list: { revision }, run, onClose }: QuestionProps): JSX.Element {
  const documents = useTerms(() => worker.overview.shelf(), []).value?.documents;
  const [targets, setTargets] = useState<string[]>([]);
  const hasAll = documents?.every(({ document, editions }) =>
    editions.every(({ edition }) => covers(revision.documents, document, edition)),
  );
  return (
    <Dialog
      heading="この改定に約款を加える"
      verb="加える"
      disabled={!targets.length}
      onSubmit={() =>
        run("対象に加えました。条文タブと料金タブで編集できます。", () => worker.release.add(revision.name, targets))
      }
      onClose={onClose}
    >
      {hasAll ? (
        <p>すべての約款が、すでに対象になっています。</p>
      ) : (
        <Targets documents={documents ?? []} taken={revision.documents} value={targets} onChange={setTargets} />
      )}
    </Dialog>
  );
}
