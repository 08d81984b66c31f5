// The tab 料金: the grid of a revision's prices, or its formulas with a trial calculation.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { InputFile } from "../../../tasks/input.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { FileButton, readPicked, save, takingDrops } from "../../kit/files.tsx";
import { Note } from "../../kit/note.tsx";
import { attempt } from "../../kit/status.tsx";
import { Tabs } from "../../kit/tabs.tsx";
import { UndoButtons } from "../../kit/undo.tsx";
import { useFileHistory } from "../file-history.ts";
import { SHEET_FILES } from "../sheet-problems.tsx";
import { changing, type TabProps, place as userPlace, useTerms } from "../state.ts";
import { Conflicts } from "./conflicts.tsx";
import { Copies } from "./copies.tsx";
import type { Editing } from "./editing.ts";
import { Formulas } from "./formulas.tsx";
import { Grid } from "./grid.tsx";
import { AddPrice } from "./price-dialogs.tsx";
import { SheetDialog } from "./sheet.tsx";

const VIEWS = { grid: "料金表", formulas: "算式と試算" } as const;
const shown = signal<keyof typeof VIEWS>("grid");

function showGrid(): void {
  shown.value = "grid";
}

export function goToFormulas(document: string | undefined): void {
  shown.value = "formulas";
  userPlace.value = { ...userPlace.value, tab: "prices", document };
}

function Notes({ place, prices }: Editing): JSX.Element {
  const [toRead, setToRead] = useState<readonly string[]>([]);
  const catchUp = (): unknown => attempt(async () => setToRead(await changing(() => worker.release.bringIn(place.revision))));
  return (
    <>
      {prices.isReleased && (
        <Note tone="info">この改定は確定済みです。料金や算式を変えるには、確定タブの［取下げ］で草案に戻してください。</Note>
      )}
      {prices.isBehind && (
        <Note
          tone="warning"
          buttons={
            <Button look="main" onClick={catchUp}>
              先の改定を取り込む
            </Button>
          }
        >
          この改定を作った後に、先に実施される改定で料金や算式が変わりました。その内容を取り込むと、続きを編集できます。
        </Note>
      )}
      {[...toRead, ...prices.warnings].map((text) => (
        <Note key={text} tone="warning">
          {text}
        </Note>
      ))}
    </>
  );
}

export function PricesTab({ revision, document }: TabProps): JSX.Element {
  const [place, files] = [{ revision, document }, useFileHistory()];
  const { value, problem } = useTerms(() => worker.prices.view(place), [revision, document]);
  const [sheet, setSheet] = useState<InputFile>();
  const [isAdding, setAdding] = useState(false);
  useEffect(() => showGrid, []);
  const prices = value?.prices;
  const editing = prices && { place, prices, files, isLocked: prices.isReleased || prices.isBehind };
  const [isOpen, isGrid] = [!!editing && !editing.isLocked, shown.value === "grid"];
  const takeFile = ([file]: [File, ...File[]]): unknown => isOpen && attempt(async () => setSheet(await readPicked(file)));
  const saveSheet = (): unknown => attempt(async () => (await worker.prices.asSheet(place)).forEach(save));
  return (
    <>
      <div class="bar">
        <Tabs look="switch" label="料金の表示" names={VIEWS} chosen={shown.value} onChoose={(view) => (shown.value = view)} />
        <span class="spacer" />
        <UndoButtons history={files.history} />
        {isGrid && !!prices?.rows.length && (
          <Button id="save-prices" look="quiet" icon="save" onClick={saveSheet}>
            料金表を Excel で保存
          </Button>
        )}
        {isGrid && isOpen && (
          <Button id="add-price" look={prices?.rows.length ? undefined : "main"} icon="plus" onClick={() => setAdding(true)}>
            料金を追加
          </Button>
        )}
        {isGrid && isOpen && !!prices?.rows.length && (
          <FileButton look="main" icon="file" picker="price-file" accept={SHEET_FILES} onFiles={takeFile}>
            Excel の料金表を取り込む
          </FileButton>
        )}
      </div>
      <div class="tray prices" {...takingDrops(takeFile)}>
        <div class="column">
          {problem && <Note tone="error">{problem}</Note>}
          {value?.conflicts && <Conflicts place={place} files={files} conflicts={value.conflicts} />}
          {editing && <Notes {...editing} />}
          {editing && !editing.isLocked && <Copies {...editing} />}
          {editing && (isGrid ? <Grid {...editing} /> : <Formulas {...editing} />)}
        </div>
      </div>
      {editing && sheet && <SheetDialog {...editing} sheet={sheet} onClose={() => setSheet(undefined)} />}
      {editing && isAdding && <AddPrice {...editing} onClose={() => setAdding(false)} />}
    </>
  );
}
