// The previewed document, and the user's place in it.

import { byId, element } from "./dom.ts";
import type { Preview, PreviewRow } from "./messages.ts";

/** Rows are added this many at a time, with a pause for the page to answer. */
const BATCH = 150;

export class Sheet {
  readonly #root = byId("sheet");
  #rows: readonly PreviewRow[] = [];
  #elements: HTMLElement[] = [];
  /** The entry of the row that the user is at, which outlasts a redrawing. */
  #entry: number | undefined;
  readonly #onRemark: (entry: number, key: string) => void;

  constructor(onRemark: (entry: number, key: string) => void) {
    this.#onRemark = onRemark;
    this.#root.addEventListener("focusin", ({ target }) =>
      this.#mark(this.#elements.findIndex((row) => row.contains(target as Node))),
    );
    this.#root.onclick = ({ target }) => {
      if (!(target as HTMLElement).matches(".remark")) return;
      this.#mark(this.#elements.findIndex((row) => row.contains(target as Node)));
      this.remark();
    };
    this.#root.onkeydown = (event) => {
      const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!this.#elements.includes(event.target as HTMLElement) || (!by && event.key !== "Enter")) return;
      event.preventDefault();
      if (by) this.#go(this.#at + by);
      else this.remark();
    };
  }

  get #at(): number {
    return this.#rows.findIndex((row) => row.covers.includes(this.#entry ?? -1));
  }

  /** Resolves to whether it finished, and was not overtaken by another. */
  async show({ frame, rows }: Preview): Promise<boolean> {
    const hadFocus = this.#root.contains(document.activeElement);
    // The page keeps its height meanwhile, and so its scroll position.
    this.#root.style.minHeight = `${this.#root.offsetHeight}px`;
    // The writer has escaped every word of the user's.
    this.#root.innerHTML = frame;
    [this.#rows, this.#elements] = [rows, []];
    for (let at = 0; at < rows.length; at += BATCH) {
      if (at > 0) await new Promise((resolve) => setTimeout(resolve));
      if (this.#rows !== rows) return false;
      const body = element("tbody", "");
      body.innerHTML = rows
        .slice(at, at + BATCH)
        .map((row) => row.html)
        .join("");
      for (const row of body.rows) {
        row.tabIndex = -1;
        row.lastElementChild?.append(
          Object.assign(element("button", "remark"), { type: "button", tabIndex: -1, ariaLabel: "この行に備考を書く" }),
        );
        this.#elements.push(row);
      }
      this.#root.querySelector(".table>tfoot")?.before(body);
    }
    this.#root.style.minHeight = "";
    this.#mark(this.#at);
    if (hadFocus) this.#elements[this.#at]?.focus({ preventScroll: true });
    return true;
  }

  #mark(at: number): void {
    for (const row of this.#root.querySelectorAll<HTMLElement>(".current,[tabindex='0']"))
      Object.assign(row, { tabIndex: -1 }).classList.remove("current");
    this.#entry = this.#rows[at]?.covers[0];
    this.#elements[at]?.classList.add("current");
    this.#elements[Math.max(0, at)]?.setAttribute("tabindex", "0");
    const stops = (rows: readonly PreviewRow[]): number => rows.filter((row) => row.stop).length;
    byId("position").textContent = `${stops(this.#rows.slice(0, at + 1)) || "－"} / ${stops(this.#rows)}`;
  }

  #go(at: number): boolean {
    const row = this.#elements[at];
    row?.focus({ preventScroll: true });
    row?.scrollIntoView({ block: "center" });
    if (row) this.#mark(at);
    return row !== undefined;
  }

  /** To the next change or the one before, going round at the ends. */
  step(by: 1 | -1): void {
    const stops = [...this.#rows.keys()].filter((at) => this.#rows[at]?.stop);
    const from = this.#at;
    this.#go((by > 0 ? (stops.find((at) => at > from) ?? stops[0]) : (stops.findLast((at) => at < from) ?? stops.at(-1))) ?? -1);
  }

  /** False if no row shows that entry's own text. */
  reveal(entry: number, orLeftOut: boolean): boolean {
    const at = this.#rows.findIndex((row) => row.covers.includes(entry));
    return (orLeftOut || !!this.#rows[at]?.stop) && this.#go(at);
  }

  remark(): void {
    if (this.#at < 0) this.step(1);
    if (this.#entry !== undefined) this.#onRemark(this.#entry, this.#rows[this.#at]?.key ?? "");
  }

  forget(): void {
    this.#entry = undefined;
  }
}
