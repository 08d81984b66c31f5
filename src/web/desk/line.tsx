// One line of the table on the desk, with the findings about it.

import { Component, type JSX } from "preact";
import type { Which } from "../../compare/comparison.ts";
import { Icon } from "../kit/icon.tsx";
import { written } from "../kit/paper.tsx";
import type { Change } from "../worker/desk/changes.ts";
import type { Concern } from "../worker/desk/concerns.ts";
import { ConcernNote } from "./concerns.tsx";
import type { Line } from "./lines.ts";
import { RemarkEditor } from "./remark-editor.tsx";
import type { DeskView } from "./view.ts";

interface LineProps {
  readonly view: DeskView;
  readonly line: Line;
  readonly change?: Change;
  readonly startsChange: boolean;
  readonly concerns: readonly Concern[];
  /** For the current line, the column that the user is in. */
  readonly side?: Which;
  readonly isSelected: boolean;
  readonly isTabStop: boolean;
  readonly isOpened: boolean;
  /** It holds the first of two clauses that are being paired. */
  readonly isPaired: boolean;
  readonly isRemarking: boolean;
}

/** All that decides how a line looks. */
function looksOf({ view, line: { row, covers }, change, concerns, ...flags }: LineProps): unknown[] {
  const { columns, clauses } = view.source.peek().preview;
  const own = row
    ? [...row.cells, row.classes, row.memo, row.retouched, row.folded.length]
    : [JSON.stringify(clauses[covers[0] ?? 0])];
  return [...own, columns[0]?.side, change?.kind, change?.checked, JSON.stringify(concerns), ...Object.values(flags)];
}

function Margin({ line, change, startsChange, isOpened }: LineProps): JSX.Element {
  return (
    <td class="margin">
      {change && startsChange ? (
        <button type="button" class="tick" tabIndex={-1} aria-label="確認済み" aria-pressed={change.checked}>
          <Icon name="check" />
        </button>
      ) : (
        !!line.row?.folded.length && (
          <button type="button" class="unfold" tabIndex={-1} aria-label="省略した条文を見る" aria-expanded={isOpened}>
            <Icon name={isOpened ? "down" : "right"} />
          </button>
        )
      )}
    </td>
  );
}

/** A table may have thousands of lines, so each is drawn again only if it would look different. */
export class SheetLine extends Component<LineProps> {
  #looks: readonly unknown[] = [];

  override shouldComponentUpdate(next: LineProps): boolean {
    const looks = looksOf(next);
    return next.isRemarking || looks.length !== this.#looks.length || looks.some((one, at) => one !== this.#looks[at]);
  }

  override render(props: LineProps): JSX.Element {
    this.#looks = looksOf(props);
    const { view, line, change, concerns, side, isSelected, isTabStop, isPaired, isRemarking } = props;
    const { columns, clauses } = view.source.peek().preview;
    const { row } = line;
    const classes = [
      row?.classes ?? "behind",
      change?.kind,
      row?.retouched && "retouched",
      side && "current",
      isSelected && "selected",
    ];
    const cells = columns.flatMap(({ side: which }, at) => {
      if (which === "remarks") return [];
      const [clause, own] = [clauses[line.covers[0] ?? 0]?.[which], which === side ? `${which} here` : which];
      return row ? (
        <td key={which} class={own} {...written(row.cells[at] ?? "")} />
      ) : (
        <td key={which} class={own}>
          {clause && [clause.label, clause.text].filter(Boolean).join("　")}
        </td>
      );
    });
    return (
      <>
        <tr
          class={classes.filter(Boolean).join(" ")}
          data-key={line.key}
          data-paired={isPaired || undefined}
          tabIndex={isTabStop ? 0 : -1}
        >
          <Margin {...props} />
          {cells}
          <td class="remarks">
            {row?.cells[cells.length] && <div {...written(row.cells[cells.length] ?? "")} />}
            {row?.memo && <div class="memo">{row.memo}</div>}
            {row && isRemarking && <RemarkEditor view={view} row={row} />}
          </td>
        </tr>
        {concerns.length > 0 && (
          <tr class="concerns">
            <td class="margin" />
            <td colSpan={3}>
              {concerns.map((concern) => (
                <ConcernNote key={concern.place + concern.text} view={view} concern={concern} />
              ))}
            </td>
          </tr>
        )}
      </>
    );
  }
}
