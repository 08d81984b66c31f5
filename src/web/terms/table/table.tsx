// The tab 新旧対照表: the desk, with the table of one edition as the revision's notice will have it.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { worker } from "../../connection.ts";
import { Desk } from "../../desk/desk.tsx";
import { pointsOf, SaveButton, type SavePoint } from "../../desk/save-check.tsx";
import type { DeskSource } from "../../desk/source.ts";
import { Choice } from "../../kit/fields.tsx";
import { Menu } from "../../kit/menu.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt } from "../../kit/status.tsx";
import { Tabs } from "../../kit/tabs.tsx";
import { UndoButtons } from "../../kit/undo.tsx";
import { useAnswer } from "../../kit/use-answer.ts";
import { STYLE_NAMES } from "../../pair/choices.ts";
import { useFileHistory } from "../file-history.ts";
import { saveOrPrint } from "../saving.ts";
import { type TabProps, useTerms } from "../state.ts";

/** More editions than this do not fit side by side in the bar. */
const MOST_SWITCHED = 5;

function Editions({
  editions,
  chosen,
  onChoose,
}: {
  readonly editions: readonly string[];
  readonly chosen: string;
  readonly onChoose: (edition: string) => void;
}): JSX.Element | null {
  const names = Object.fromEntries(editions.map((edition) => [edition, edition]));
  if (editions.length < 2) return null;
  return editions.length > MOST_SWITCHED ? (
    <Choice label="エディション" name="edition" options={names} value={chosen} onChange={onChoose} />
  ) : (
    <Tabs look="switch" label="エディション" names={names} chosen={chosen} onChoose={onChoose} />
  );
}

export function TableTab({ revision, document }: TabProps): JSX.Element {
  const [wanted, setWanted] = useState<string>();
  const files = useFileHistory();
  const { value, problem } = useTerms(() => worker.table.view({ revision, document }, wanted), [revision, document, wanted]);
  const place = { revision, document, edition: value?.edition ?? "" };
  // The table is shown first. A retouch that does not apply to it is listed once it is known to apply to no other either.
  const lapsed = useAnswer(
    async () => (value?.desk?.retouches.some((one) => one.lapsed) ? worker.table.lapsed(revision) : []),
    [value],
  ).value;
  const source = useMemo((): DeskSource | undefined => {
    if (!value?.desk) return undefined;
    const known = new Set(lapsed?.map((retouch) => JSON.stringify(retouch)));
    const retouches = value.desk.retouches.filter((one) => !one.lapsed || known.has(JSON.stringify(one.retouch)));
    return {
      preview: retouches.length === value.desk.retouches.length ? value.desk : { ...value.desk, retouches },
      step: (action) => worker.table.act(place, action),
      take: (step) => files.save(step.what, (what) => worker.table.take(what, place, step)),
    };
  }, [value, lapsed]);
  const onlyThis: SavePoint[] =
    value && value.editions.length > 1
      ? [
          {
            tone: "info",
            heading: `保存するのは、${value.edition}の表です。ほかの表は、画面の左上で切り替えて保存してください。`,
          },
        ]
      : [];
  return (
    <>
      <div class="bar table-bar">
        {value && <Editions editions={value.editions} chosen={wanted ?? value.edition} onChoose={setWanted} />}
        <small>この表は、お知らせにもそのまま載ります。</small>
        <span class="spacer" />
        <UndoButtons history={files.history} />
        {value?.style && (
          <Menu label="表の設定">
            <Choice
              label="様式"
              name="style"
              options={STYLE_NAMES}
              value={value.style}
              onChange={(style) =>
                attempt(() => files.save("様式の変更", (what) => worker.table.setStyle(what, revision, style)))
              }
            />
          </Menu>
        )}
        {source && (
          <SaveButton
            what="新旧対照表"
            points={[...pointsOf(source.preview), ...onlyThis]}
            onSave={(format) => worker.table.save(place, format).then(saveOrPrint)}
          />
        )}
      </div>
      {problem && (
        <div class="tray">
          <div class="column">
            <Note tone="error">{problem}</Note>
          </div>
        </div>
      )}
      {source && <Desk key={place.edition} source={source} />}
      {value && !source && (
        <p class="empty">
          {wanted
            ? `${wanted}には、この改定による変更がありません。`
            : "この文書には、まだ変更がありません。条文タブか料金タブで変更すると、ここに新旧対照表ができます。"}
        </p>
      )}
    </>
  );
}
