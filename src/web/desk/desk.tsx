// The desk: a table that has the screen, with a side panel, and tools that appear at the row or the selection.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Button } from "../kit/button.tsx";
import { Note } from "../kit/note.tsx";
import { useKeys } from "../kit/undo.tsx";
import { handleKey } from "./keys.ts";
import { isFiltering } from "./lines.ts";
import { SIDE_NAMES } from "./names.ts";
import { Panel } from "./panel.tsx";
import { DeskQuestion } from "./questions.tsx";
import { ReadingPane } from "./reading-pane.tsx";
import { Sheet } from "./sheet.tsx";
import type { DeskSource } from "./source.ts";
import { DeskView } from "./view.ts";

function Banner({ view }: { readonly view: DeskView }): JSX.Element | null {
  const { pairing, filter } = view;
  if (pairing.value)
    return (
      <Note tone="info" buttons={<Button onClick={() => (pairing.value = undefined)}>やめる</Button>}>
        向かい合わせる<b>{SIDE_NAMES[pairing.value.side === "old" ? "new" : "old"]}</b>
        の条文をクリックしてください。キーボードでは、行を移って Enter を押します。
      </Note>
    );
  if (!isFiltering(filter.value)) return null;
  return (
    <Note tone="info" buttons={<Button onClick={() => (filter.value = {})}>すべて表示</Button>}>
      画面だけを絞り込んでいます。保存する表には、すべての変更が載ります。
    </Note>
  );
}

/** To begin at the top of another table, give the desk another `key`. */
export function Desk({ source }: { readonly source: DeskSource }): JSX.Element {
  const view = useMemo(() => new DeskView(source), []);
  view.source.value = source;
  useKeys((event) => handleKey(event, view));
  return (
    <div class="panes desk">
      <div class="table-pane">
        <Sheet view={view} />
        <div class="banner" role="status">
          <Banner view={view} />
        </div>
      </div>
      {view.isCorrecting.value ? <ReadingPane view={view} /> : <Panel view={view} />}
      <DeskQuestion view={view} />
    </div>
  );
}
