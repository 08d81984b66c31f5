// The findings about a table, and the retouches that the author must know of.

import type { JSX } from "preact";
import { Button } from "../kit/button.tsx";
import { Note } from "../kit/note.tsx";
import type { Concern, ListedRetouch } from "../worker/desk/concerns.ts";
import type { DeskPreview } from "../worker/desk/preview.ts";
import type { DeskView } from "./view.ts";

export const isOpen = ({ severity, dismissed }: Concern): boolean => severity !== "info" && !dismissed;

/** How many things wait for the author: findings, and retouches that no longer apply. */
export const countOpen = ({ concerns, retouches }: DeskPreview): number =>
  concerns.filter(isOpen).length + retouches.filter(({ lapsed }) => lapsed).length;

interface ConcernProps {
  readonly view: DeskView;
  readonly concern: Concern;
  /** It is away from its row, and so leads there. */
  readonly withPlace?: boolean;
}

export function ConcernNote({ view, concern, withPlace }: ConcernProps): JSX.Element {
  const { severity, text, place, entry, name, dismissed } = concern;
  const button = dismissed ? (
    <Button onClick={() => view.act({ type: "drop", retouch: dismissed })}>未確認に戻す</Button>
  ) : (
    name && <Button onClick={() => (view.question.value = { type: "dismiss", concern })}>問題なしとする</Button>
  );
  return (
    <Note tone={dismissed ? "good" : severity} buttons={button}>
      {withPlace &&
        (entry === undefined ? (
          <b class="place">{place}</b>
        ) : (
          <button type="button" class="place" onClick={() => view.reveal(entry)}>
            {place}
          </button>
        ))}
      {text}
      {dismissed && <b class="place">理由：{dismissed.reason}</b>}
    </Note>
  );
}

export function ConcernList({ view }: { readonly view: DeskView }): JSX.Element {
  const { concerns, retouches } = view.preview;
  const found = (accepts: (concern: Concern) => unknown): JSX.Element[] =>
    concerns
      .filter(accepts)
      .map((concern) => <ConcernNote key={concern.place + concern.text} view={view} concern={concern} withPlace />);
  const listed = (accepts: (one: ListedRetouch) => boolean): JSX.Element[] =>
    retouches.filter(accepts).map(({ retouch, more, lapsed, text }) => (
      <Note
        key={text}
        tone={lapsed ? "warning" : "info"}
        buttons={<Button onClick={() => view.act({ type: "drop", retouch, more })}>{lapsed ? "削除" : "取り消す"}</Button>}
      >
        {text}
      </Note>
    ));
  const groups = [
    ["by-eye", "表に載らない違い（目で確認）", found((one) => isOpen(one) && one.byEye)],
    ["findings", "確認していただきたい点", found((one) => isOpen(one) && !one.byEye)],
    ["lapsed", "今の文書に当てはまらない手直し", listed(({ lapsed }) => lapsed)],
    ["corrections", "読み取りの修正・対象外", listed(({ lapsed }) => !lapsed)],
    ["dismissed", "問題なしとした点", found(({ dismissed }) => dismissed)],
    ["existing", "変更前からある点", found(({ severity }) => severity === "info")],
  ] as const;
  return (
    <div class="concern-list">
      {!countOpen(view.preview) && <Note tone="good">確認が必要な指摘はありません。</Note>}
      {groups
        .filter(([, , notes]) => notes.length)
        .map(([id, heading, notes]) => (
          <section key={id} id={id} class="stack">
            <h3>{heading}</h3>
            {notes}
          </section>
        ))}
    </div>
  );
}
