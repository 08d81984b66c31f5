// Where the user is at the desk, and what they have opened there. It outlasts a redrawing of the table.

import { computed, signal } from "@preact/signals";
import { SIDES, type Which } from "../../compare/comparison.ts";
import { attempt, tell } from "../kit/status.tsx";
import type { DeskAction, TextRange } from "../worker/desk/actions.ts";
import type { Concern } from "../worker/desk/concerns.ts";
import type { DeskPreview } from "../worker/desk/preview.ts";
import { entriesOf, type Filter, type Line, linesOf } from "./lines.ts";
import type { DeskSource } from "./source.ts";

/** A retouch may move a clause to another row, so the place is also known by the clause's index in its own document. */
interface Place {
  readonly key: string;
  readonly at: number;
  readonly side: Which;
  readonly clause?: readonly [Which, number];
}

/** What the desk is asking for. */
export type Question =
  | { readonly type: "remark" | "exclude" | "keys" }
  | { readonly type: "range"; readonly kind: "widen" | "narrow" }
  | { readonly type: "dismiss"; readonly concern: Concern };

export class DeskView {
  readonly source;
  readonly filter = signal<Filter>({});
  readonly opened = signal<ReadonlySet<string>>(new Set());
  readonly #place = signal<Place | undefined>(undefined);
  /** The key of the line from which the user has extended the selection over several. */
  readonly #anchor = signal<string | undefined>(undefined);
  /** The words that are selected in the table. */
  readonly ranges = signal<readonly TextRange[]>([]);
  /** The first of two clauses that are being paired. */
  readonly pairing = signal<{ readonly side: Which; readonly entry: number; readonly key: string } | undefined>(undefined);
  readonly question = signal<Question | undefined>(undefined);
  /** The row that the user chose is gone. The tools would only cover its neighbours until another is chosen. */
  readonly isRowGone = signal(false);
  readonly isCorrecting = signal(false);
  /** It changes whenever the current line is to be brought into sight. */
  readonly journey = signal<{ readonly block: "nearest" | "center" } | undefined>(undefined);

  constructor(source: DeskSource) {
    this.source = signal(source);
  }

  readonly #preview = computed(() => this.source.value.preview);
  readonly lines = computed(() => linesOf(this.preview, this.filter.value, this.opened.value));

  /** The index of the current line, or -1. */
  readonly at = computed((): number => {
    const [place, lines, { clauses }] = [this.#place.value, this.lines.value, this.preview];
    if (!place) return -1;
    const [which = "new", index] = place.clause ?? [];
    const holding = [...lines.keys()].filter((at) => lines[at]?.covers.some((entry) => clauses[entry]?.[which]?.index === index));
    const distance = (at: number): number => (lines[at]?.key === place.key ? -1 : Math.abs(at - place.at));
    return holding.sort((a, b) => distance(a) - distance(b))[0] ?? Math.min(place.at, lines.length - 1);
  });

  /** The first and the last of the lines that are selected. */
  readonly span = computed((): readonly [number, number] => {
    const [at, anchor] = [this.at.value, this.lines.value.findIndex(({ key }) => key === this.#anchor.value)];
    return anchor < 0 ? [at, at] : [Math.min(at, anchor), Math.max(at, anchor)];
  });

  get preview(): DeskPreview {
    return this.#preview.value;
  }

  get line(): Line | undefined {
    return this.lines.value[this.at.value];
  }

  /** The column that the user is in. */
  get side(): Which {
    return this.#place.value?.side ?? "new";
  }

  /** The entries of all the lines that are selected. */
  get entries(): number[] {
    return [...new Set(this.selected.flatMap(({ covers }) => covers))];
  }

  /** The same, with those behind each （略）. */
  get allEntries(): number[] {
    return [...new Set(this.selected.flatMap(entriesOf))];
  }

  get selected(): Line[] {
    const [first, last] = this.span.value;
    return this.lines.value.slice(Math.max(0, first), last + 1);
  }

  /** The first entry of a line that has text on a side. */
  entryOn(line: Line | undefined, side: Which): number | undefined {
    return line?.covers.find((entry) => this.preview.clauses[entry]?.[side]);
  }

  /** Makes a line the current one. If `side` has no text there, the user is in the other column. */
  settle(at: number, side: Which = this.side, extend: boolean = false): void {
    const line = this.lines.value[at];
    if (!line) return;
    const which = [side, ...SIDES].find((one) => this.entryOn(line, one) !== undefined) ?? side;
    const index = this.preview.clauses[this.entryOn(line, which) ?? -1]?.[which]?.index;
    this.isRowGone.value = false;
    this.#anchor.value = extend ? (this.#anchor.value ?? this.line?.key) : undefined;
    this.#place.value = { key: line.key, at, side: which, clause: index === undefined ? undefined : [which, index] };
  }

  go(at: number, block: "nearest" | "center" = "center", extend: boolean = false): void {
    this.settle(at, this.side, extend);
    this.journey.value = { block };
  }

  leave(): void {
    this.#place.value = this.#anchor.value = undefined;
  }

  /** Goes to the next change or the one before, going round at the ends. */
  step(by: 1 | -1, onlyUnchecked: boolean = false): void {
    const [lines, from] = [this.lines.value, this.at.value];
    const stops = [...lines.keys()].filter((at) => {
      const change = lines[at]?.row?.change;
      return (
        change !== undefined && change !== lines[at - 1]?.row?.change && !(onlyUnchecked && this.preview.changes[change]?.checked)
      );
    });
    this.go((by > 0 ? (stops.find((at) => at > from) ?? stops[0]) : (stops.findLast((at) => at < from) ?? stops.at(-1))) ?? -1);
  }

  toggleFold(key: string): void {
    const opened = new Set(this.opened.value);
    if (!opened.delete(key)) opened.add(key);
    this.opened.value = opened;
  }

  /** Goes to the row of an entry. With `toText`, a （略） that stands for it is opened. */
  reveal(entry: number, toText: boolean = true): void {
    const row = this.preview.rows.find(({ covers, folded }) => covers.includes(entry) || folded.includes(entry));
    if (!row) return;
    if (!this.lines.value.some((line) => line.row === row)) this.filter.value = {};
    const isBehind = toText && row.folded.includes(entry);
    if (isBehind && !this.opened.value.has(row.key)) this.toggleFold(row.key);
    this.go(this.lines.value.findIndex((line) => (isBehind ? !line.row && line.covers[0] === entry : line.row === row)));
  }

  async act(action: DeskAction): Promise<void> {
    const source = this.source.value;
    this.#anchor.value = undefined;
    await attempt(async () => {
      const step = await source.step(action);
      if ("refusal" in step) tell(step.refusal);
      else {
        this.isRowGone.value = step.add.some(({ kind }) => kind === "exclude");
        await source.take(step);
      }
    });
  }
}
