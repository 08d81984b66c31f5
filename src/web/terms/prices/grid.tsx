// A revision's values by edition, edited in place as in a spreadsheet.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { CELL_BREAK } from "../../../document/row.ts";
import { withQualifier } from "../../../japanese/qualifiers.ts";
import type { GridRow, PriceCell, PriceEdit } from "../../../tasks/prices/grid.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { attempt, tell } from "../../kit/status.tsx";
import type { Editing } from "./editing.ts";
import { Relabel } from "./price-dialogs.tsx";

/** The line break between two rows that Excel has copied, and the one after the last. */
const [ROW_BREAK, LAST_BREAK] = [/\r?\n/, /\r?\n$/];

export function Change({ cell: { before, difference } }: { readonly cell: PriceCell }): JSX.Element | null {
  if (before === undefined) return null;
  return before === null ? (
    <span class="badge added">新設</span>
  ) : (
    <small class="price-change">
      <span>現行 {before}</span> <b>{difference}</b>
    </small>
  );
}

/** Goes to the nearest cell above or below, in the same column. */
function moveFrom(input: HTMLInputElement, by: number): void {
  const column = [...(input.closest("table")?.querySelectorAll<HTMLElement>(`[data-column="${input.dataset.column}"]`) ?? [])];
  const next = column[column.indexOf(input) + by];
  if (next) next.focus();
  else {
    input.blur();
    input.focus();
  }
}

interface CellProps extends Pick<Editing, "files" | "isLocked"> {
  readonly cell: PriceCell;
  readonly label: string;
  readonly column: number;
  /** Saves rows of texts, of which the first is this cell's. */
  readonly onEdit: (block: readonly (readonly string[])[]) => Promise<void>;
}

function Cell({ cell, label, column, files, isLocked, onEdit }: CellProps): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const [isRefused, setRefused] = useState(false);
  const saved = useRef<string | undefined>(undefined);
  // What was typed stays in sight until the saved value has come back.
  useLayoutEffect(() => {
    if (saved.current !== undefined) setTyped((now) => (now === saved.current ? undefined : now));
  }, [cell]);
  function abandon(): void {
    setTyped(undefined);
    setRefused(false);
  }
  async function commit(text: string): Promise<void> {
    if (text === cell.value) return abandon();
    const done = await attempt(() => onEdit([[text]]).then(() => true));
    saved.current = done ? text : undefined;
    setRefused(!done);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const { key, code, shiftKey, ctrlKey, metaKey } = event;
    if (event.isComposing) return;
    const by = key === "ArrowUp" || (key === "Enter" && shiftKey) ? -1 : Number(key === "ArrowDown" || key === "Enter");
    if (by) moveFrom(event.currentTarget as HTMLInputElement, by);
    else if (key === "Escape") abandon();
    else if ((ctrlKey || metaKey) && typed === undefined && (code === "KeyZ" || code === "KeyY"))
      attempt(() => files.history.move(code === "KeyZ" && !shiftKey ? "undo" : "redo"));
    else return;
    event.preventDefault();
  }
  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (isLocked || !(text.includes(CELL_BREAK) || ROW_BREAK.test(text))) return;
    event.preventDefault();
    abandon();
    const lines = text.replace(LAST_BREAK, "").split(ROW_BREAK);
    attempt(() => onEdit(lines.map((line) => line.split(CELL_BREAK))), "貼り付けられませんでした。");
  }
  return (
    <td class={cell.before === undefined ? undefined : "changed"}>
      <input
        aria-label={label}
        aria-invalid={isRefused}
        data-column={column}
        readOnly={isLocked}
        autocomplete="off"
        value={typed ?? cell.value}
        onInput={({ currentTarget }) => {
          saved.current = undefined;
          setTyped(currentTarget.value);
        }}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onBlur={({ currentTarget }) => commit(currentTarget.value)}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
      />
      <Change cell={cell} />
    </td>
  );
}

function Table({
  rows,
  onRelabel,
  ...editing
}: Editing & { readonly rows: readonly GridRow[]; readonly onRelabel: (row: GridRow) => void }): JSX.Element {
  const { place, prices, files, isLocked } = editing;
  const nameOf = ({ label, scope }: GridRow, edition: string): string =>
    withQualifier(label, [edition, scope].filter(Boolean).join("・"));
  async function edit(top: number, left: number, block: readonly (readonly string[])[]): Promise<void> {
    const isOne = block.flat().length === 1;
    const edits = block.flatMap((texts, r) =>
      texts.flatMap((typed, c): PriceEdit[] => {
        const [row, edition] = [rows[top + r], prices.editions[left + c]];
        if (!isOne && !typed.trim()) return [];
        if (!row || edition === undefined)
          throw new Error("コピーした範囲が、表からはみ出します。金額のセルだけをコピーしてください。");
        return [{ name: row.name, key: row.key, edition, typed }];
      }),
    );
    const what = isOne ? `「${nameOf(rows[top] as GridRow, prices.editions[left] ?? "")}」の変更` : "料金の貼付け";
    await files.save(what, () => worker.prices.set(what, place, edits));
    if (!isOne) tell(`${edits.length} 件の値を貼り付けました。`);
  }
  const hasScopes = rows.some(({ scope }) => scope);
  return (
    <div class="price-scroll">
      <table class="price-table">
        <thead>
          <tr>
            <th scope="col">項目</th>
            {hasScopes && <th scope="col">区分</th>}
            <th scope="col">単位</th>
            {prices.editions.map((edition) => (
              <th key={edition} scope="col" class="figure">
                {edition || "改定後の値"}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => {
            const opens = row.name !== rows[r - 1]?.name;
            return (
              <tr
                key={`${row.name} ${row.key} ${row.scope}`}
                class={[opens && "opens", !row.isNumber && "words"].filter(Boolean).join(" ")}
              >
                {opens && (
                  <th scope="row" rowSpan={rows.filter(({ name }) => name === row.name).length}>
                    {row.label}
                    {!isLocked && (
                      <Button
                        look="quiet"
                        icon="edit"
                        label={`「${row.label}」の名前の変更・削除`}
                        onClick={() => onRelabel(row)}
                      />
                    )}
                  </th>
                )}
                {hasScopes && <td>{row.scope}</td>}
                <td class="soft">{row.unit}</td>
                {prices.editions.map((edition, c) => {
                  const cell = row.cells[c];
                  return cell ? (
                    <Cell
                      key={edition}
                      cell={cell}
                      label={nameOf(row, edition)}
                      column={c}
                      files={files}
                      isLocked={isLocked}
                      onEdit={(block) => edit(r, c, block)}
                    />
                  ) : (
                    <td key={edition} class="figure soft">
                      ―
                    </td>
                  );
                })}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

export function Grid(editing: Editing): JSX.Element {
  const { rows } = editing.prices;
  const [relabelled, setRelabelled] = useState<GridRow>();
  if (!rows.length)
    return (
      <p class="empty">
        この文書には、料金の項目がありません。{!editing.isLocked && "［料金を追加］で作ると、条文タブで本文に差し込めます。"}
      </p>
    );
  const groups = [
    ["料金", rows.filter(({ isPrice }) => isPrice)],
    ["そのほかの値（名称・日付など）", rows.filter(({ isPrice }) => !isPrice)],
  ] as const;
  return (
    <>
      {groups
        .filter(([, some]) => some.length)
        .map(([heading, some], at) => {
          const changed = some.flatMap(({ cells }) => cells).filter((cell) => cell?.before !== undefined).length;
          return (
            <section key={heading} class="card">
              <div class="row">
                <h2>{heading}</h2>
                {changed > 0 && <span class="badge edited">変更 {changed} 件</span>}
                <span class="spacer" />
                {!at && !editing.isLocked && (
                  <small>金額を直すと、すぐに保存され、条文にも反映されます。Excel からコピーした範囲も貼り付けられます。</small>
                )}
              </div>
              <Table {...editing} rows={some} onRelabel={setRelabelled} />
            </section>
          );
        })}
      {relabelled && <Relabel {...editing} term={relabelled} onClose={() => setRelabelled(undefined)} />}
    </>
  );
}
