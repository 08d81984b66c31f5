// What a sheet of prices would change, before it is taken.

import type { JSX } from "preact";
import type { InputFile } from "../../../tasks/input.ts";
import { worker } from "../../connection.ts";
import { Dialog } from "../../kit/dialog.tsx";
import { Note } from "../../kit/note.tsx";
import { tell } from "../../kit/status.tsx";
import { useAnswer } from "../../kit/use-answer.ts";
import type { SheetPrice } from "../../worker/terms/prices.ts";
import { SheetProblems } from "../sheet-problems.tsx";
import type { EditingDialog } from "./editing.ts";

function Changes({ prices }: { readonly prices: readonly SheetPrice[] }): JSX.Element {
  const hasEditions = prices.some(({ edition }) => edition);
  return (
    <table class="price-table">
      <thead>
        <tr>
          {hasEditions && <th>対象</th>}
          <th>項目</th>
          {["今の値", "取り込む値", "差額"].map((heading) => (
            <th key={heading} class="figure">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {prices.map(({ source, edition, label, unit, value, before, difference }) => (
          <tr key={source + edition} class="opens">
            {hasEditions && <td>{edition}</td>}
            <td>
              {label} <small>{unit}</small>
              <small class="price-change">表の {source}</small>
            </td>
            <td class="figure">{before ?? "（新設）"}</td>
            <td class="figure changed">{value}</td>
            <td class="figure">{difference}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function SheetDialog({ place, files, sheet, onClose }: EditingDialog & { readonly sheet: InputFile }): JSX.Element {
  const { value, problem } = useAnswer(() => worker.prices.previewSheet(place, sheet), [sheet]);
  const changed = value?.prices.filter(({ before }) => before !== undefined) ?? [];
  const same = (value?.prices.length ?? 0) - changed.length;
  async function take(): Promise<void> {
    await files.save(`「${sheet.name}」の取込み`, (what) => worker.prices.takeSheet(what, place, sheet));
    tell(`${changed.length} 件の料金を取り込みました。`);
  }
  const verb = changed.length ? `${changed.length} 件の変更を取り込む` : undefined;
  return (
    <Dialog heading={`「${sheet.name}」の内容`} verb={verb} onSubmit={take} onClose={onClose} wide>
      {problem && <Note tone="error">{problem}</Note>}
      <SheetProblems
        heading="取り込めない箇所があります。Excel で直して保存し、もう一度取り込んでください。"
        problems={value?.problems ?? []}
      />
      {changed.length > 0 && <Changes prices={changed} />}
      {same > 0 && (
        <Note tone="good">
          {changed.length ? `ほかの ${same} 件は、今の値と同じです。` : `表の ${same} 件は、すべて今の値と同じです。`}
        </Note>
      )}
      {value?.notes.map((text) => (
        <Note key={text} tone="warning">
          {text}
        </Note>
      ))}
      {value?.leftOut.map((text) => (
        <Note key={text} tone="info">
          {text}
        </Note>
      ))}
    </Dialog>
  );
}
