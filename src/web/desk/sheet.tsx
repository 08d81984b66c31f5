// The table on the desk. It is the table that will be saved, in colour, with a margin for ticks and a column for remarks.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { SIDES } from "../../compare/comparison.ts";
import { groupBy } from "../../document/grouping.ts";
import { written } from "../kit/paper.tsx";
import { busyWith } from "../kit/status.tsx";
import type { Concern } from "../worker/desk/concerns.ts";
import { COMMANDS, pairHere } from "./commands.ts";
import { isOpen } from "./concerns.tsx";
import { SheetLine } from "./line.tsx";
import { entriesOf, type Line } from "./lines.ts";
import { selectedRanges } from "./selection.ts";
import { Tools } from "./tools.tsx";
import type { DeskView } from "./view.ts";

/** This many lines are drawn at first, so that a long table shows at once. A pause costs a layout, so each batch is doubled. */
const FIRST_BATCH = 150;

function lineAround(view: DeskView, inner: Element): number {
  const key = inner.closest<HTMLElement>("tr[data-key]")?.dataset.key;
  return view.lines.value.findIndex((line) => line.key === key);
}

function pressed(view: DeskView, event: MouseEvent): void {
  const target = event.target as HTMLElement;
  const at = lineAround(view, target);
  if (at < 0 || target.closest(".remark-editor")) return;
  // With Shift, rows are selected and not words.
  if (event.shiftKey) event.preventDefault();
  const cell = target.closest("td.old,td.new");
  view.settle(
    at,
    SIDES.find((which) => cell?.classList.contains(which)),
    event.shiftKey,
  );
}

function clicked(view: DeskView, { target }: Event): void {
  const element = target as HTMLElement;
  if (lineAround(view, element) < 0 || element.closest(".remark-editor")) return;
  if (element.closest(".unfold")) COMMANDS.look.run(view);
  else if (view.pairing.value) pairHere(view);
  else if (element.closest(".tick")) COMMANDS.tick.run(view);
  else if (element.closest("td.remarks") && view.line?.row) COMMANDS.remark.run(view);
}

function useSelectedWords(view: DeskView): void {
  useLayoutEffect(() => {
    const read = (): void => {
      const ranges = selectedRanges(view.preview.clauses, (cell) => view.lines.value[lineAround(view, cell)]?.covers ?? []);
      if (ranges.length || view.ranges.value.length) view.ranges.value = ranges;
    };
    // The browser tells of a new selection only later, and a key may come before that.
    const events = ["selectionchange", "mouseup"];
    for (const name of events) document.addEventListener(name, read);
    return () => {
      for (const name of events) document.removeEventListener(name, read);
    };
  }, [view]);
}

export function Sheet({ view }: { readonly view: DeskView }): JSX.Element {
  const { preview, side } = view;
  const [lines, at, [first, last], journey] = [view.lines.value, view.at.value, view.span.value, view.journey.value];
  const isRemarking = view.question.value?.type === "remark";
  const tray = useRef<HTMLElement>(null);
  const current = (): HTMLElement | null | undefined => tray.current?.querySelector("tr.current");
  const [drawn, setDrawn] = useState(FIRST_BATCH);
  useSelectedWords(view);
  useLayoutEffect(() => {
    if (drawn < lines.length)
      busyWith(() => new Promise(requestAnimationFrame).then(() => setTimeout(() => setDrawn(2 * drawn))));
  }, [drawn, lines]);
  useLayoutEffect(() => {
    if (!journey) return;
    current()?.focus({ preventScroll: true });
    current()?.scrollIntoView({ block: journey.block });
  }, [journey]);
  // A retouch may remove the row or the tool that had the focus.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) current()?.focus({ preventScroll: true });
  });

  const columns = preview.columns.filter((column) => column.side !== "remarks");
  const concerns = groupBy(preview.concerns.filter(isOpen), ({ entry }) => entry);
  /** A finding behind a （略） stands under that row until it is opened. */
  const concernsAt = (line: Line): Concern[] =>
    (concerns.size ? entriesOf(line) : [])
      .filter((entry) => !(view.opened.value.has(line.key) && line.row?.folded.includes(entry)))
      .flatMap((entry) => concerns.get(entry) ?? []);
  const pairing = view.pairing.value;
  return (
    <section ref={tray} class="tray" aria-label="新旧対照表">
      <article id="sheet" class="paper yakkan" data-pairing={pairing?.side}>
        <div class="yakkan" {...written(preview.above)} />
        {columns.length > 0 && (
          <table class="table" onMouseDown={(event) => pressed(view, event)} onClickCapture={(event) => clicked(view, event)}>
            <caption>{preview.caption}</caption>
            <thead>
              <tr>
                <th class="margin" scope="col">
                  確認
                </th>
                {columns.map((column) => (
                  <th key={column.side} class={column.side} scope="col">
                    {column.title}
                  </th>
                ))}
                <th class="remarks" scope="col">
                  {preview.columns[columns.length]?.title ?? "備考"}
                </th>
              </tr>
            </thead>
            <tbody>
              {lines.slice(0, Math.max(drawn, last + FIRST_BATCH)).map((line, k) => (
                <SheetLine
                  key={line.key}
                  view={view}
                  line={line}
                  change={preview.changes[line.row?.change ?? -1]}
                  startsChange={line.row?.change !== lines[k - 1]?.row?.change}
                  concerns={concernsAt(line)}
                  side={k === at ? side : undefined}
                  isSelected={k >= first && k <= last}
                  isTabStop={k === Math.max(0, at)}
                  isOpened={view.opened.value.has(line.key)}
                  isPaired={pairing?.key === line.key}
                  isRemarking={isRemarking && k === at}
                />
              ))}
            </tbody>
          </table>
        )}
        {columns.length > 0 && !lines.length && <p class="empty">条件に当てはまる変更はありません。</p>}
        <div class="yakkan" {...written(preview.below)} />
      </article>
      <Tools view={view} tray={tray} />
    </section>
  );
}
