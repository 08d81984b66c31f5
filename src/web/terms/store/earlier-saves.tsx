// A draft's earlier saves, to go back to one.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Dialog } from "../../kit/dialog.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt, tell } from "../../kit/status.tsx";
import type { EarlierSave } from "../../worker/terms/store.ts";
import { changing, flushTyping, useTerms } from "../state.ts";
import { showTime } from "./opening.tsx";

function SavesDialog({ revision, onClose }: { readonly revision: string; readonly onClose: () => void }): JSX.Element {
  const { value: saves, problem } = useTerms(() => worker.store.savesOf(revision), [revision]);
  const [chosen, choose] = useState<EarlierSave>();
  async function restore({ id, time }: EarlierSave): Promise<void> {
    const { messages } = await changing(() => worker.store.restoreSave(revision, id, `${showTime(time)} の保存に戻す`));
    tell([`${showTime(time)} の保存に戻しました。`, ...messages].join(""));
  }
  const verb = saves?.some(({ isCurrent }) => !isCurrent) ? "この時点に戻す" : undefined;
  const current = saves?.find(({ isCurrent }) => isCurrent);
  return (
    <Dialog heading="保存の履歴" verb={verb} disabled={!chosen} onSubmit={() => chosen && restore(chosen)} onClose={onClose}>
      {problem && <Note tone="error">{problem}</Note>}
      {saves?.length === 0 && (
        <p class="empty">戻せる保存はありません。作成中の改定を編集すると、保存のたびに、ここに残ります。</p>
      )}
      {verb && (
        <p class="soft">
          この改定の条文・料金・お知らせを、選んだ保存の直後の状態に戻します。戻す前の状態も、この履歴に残ります。
        </p>
      )}
      <div id="saves" role="radiogroup" aria-label="これまでの保存">
        {saves?.map((save) => (
          <label key={save.id}>
            <input
              type="radio"
              name="save"
              disabled={save.isCurrent}
              checked={save.id === chosen?.id}
              onChange={() => choose(save)}
            />
            <time class="soft">{showTime(save.time)}</time>
            <span class="spacer">{save.what}</span>
            {save.isCurrent && <span class="badge info">{save === current ? "いまの状態" : "いまと同じ"}</span>}
          </label>
        ))}
      </div>
    </Dialog>
  );
}

export function EarlierSaves({ revision }: { readonly revision: string }): JSX.Element {
  const [isShown, show] = useState(false);
  return (
    <>
      <Button id="earlier-saves" look="quiet" icon="clock" onClick={() => attempt(() => flushTyping().then(() => show(true)))}>
        保存の履歴
      </Button>
      {isShown && <SavesDialog revision={revision} onClose={() => show(false)} />}
    </>
  );
}
