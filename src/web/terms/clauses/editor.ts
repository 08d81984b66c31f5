// One text in the editor: ProseMirror's view, what stands beside the words, and the saving. The components read its signals.

import { computed, effect, type Signal, signal } from "@preact/signals";
import type { Command, EditorState, Transaction } from "prosemirror-state";
import { EditorView } from "prosemirror-view";
import { withText } from "../../../document/row.ts";
import { replaced } from "../../../japanese/range.ts";
import { isUnwritten } from "../../../merge/editing/add.ts";
import { type Clauses, reachOf } from "../../../merge/editing/clause.ts";
import { conflictsIn } from "../../../merge/editing/settle.ts";
import type { KeptMarkup, OpenedText, TextPlace } from "../../../tasks/edit/text.ts";
import { tell } from "../../kit/status.tsx";
import type { ShownFinding } from "../../worker/terms/clauses.ts";
import { chipsFor, type ValuesByBinding, wordsOf } from "./chips.ts";
import { clipboard } from "./clipboard.ts";
import { currentOf, editing, stateOf } from "./commands.ts";
import { clausesOf } from "./convert.ts";
import { select } from "./following.ts";
import { BESIDE, type Beside, beside, type ClauseNote } from "./notes.ts";
import { Saver } from "./saver.ts";

const KEPT: Readonly<Record<KeptMarkup["kind"], string>> = {
  comment: "社内向けのメモ（本文には出ません。そのまま残します）",
  front: "冒頭の管理情報（本文には出ません。そのまま残します）",
  picture: "図（ここでは編集できません。そのまま残します）",
  format: "太字・リンクなどの書式（そのまま残します）",
  unknown: "ここでは編集できない記述（そのまま残します）",
};

export const UNWRITABLE =
  "この形のままでは、読み直したときに番号や階層が変わってしまうため、保存できません。文言を入れる、番号や階層を直す、［元に戻す］のいずれかをお試しください。";

/** In milliseconds: ProseMirror takes the last of a composition from the DOM a little after it has ended. */
const AFTER_COMPOSITION = 50;

export class Editor {
  readonly place: TextPlace;
  readonly view: EditorView;
  readonly saver: Saver;
  readonly state: Signal<EditorState>;
  readonly text: Signal<Pick<OpenedText, "editions" | "values" | "isReadOnly">>;
  readonly values = computed((): ValuesByBinding => new Map(this.text.value.values.map((value) => [value.binding, value])));
  readonly clauses = computed((): Clauses => clausesOf(this.state.value.doc));
  readonly at = computed(() => currentOf(this.state.value));
  /** The one edition that is shown, if only one is. */
  readonly edition = signal<string | undefined>(undefined);
  readonly found = signal<Beside["found"]>([]);
  /** What is wrong, by clause. */
  readonly notes = computed((): readonly ClauseNote[] => {
    // `check` knows of a lost citation only if the released text had it, and then says more.
    const found = this.#findings.value;
    const lost = this.#lost.value.filter(({ key }) => !found.some((one) => one.key === key && one.code === "stale-reference"));
    return [...this.#failureNotes(), ...lost, ...found];
  });
  /** Whether the dialog for conflicts is open. */
  readonly isSettling = signal(false);
  readonly #kept = signal<readonly ClauseNote[]>([]);
  readonly #lost = signal<readonly ClauseNote[]>([]);
  readonly #findings = signal<readonly ClauseNote[]>([]);

  constructor(place: TextPlace, opened: OpenedText) {
    const { editions, values, isReadOnly, content } = opened;
    [this.place, this.text] = [place, signal({ editions, values, isReadOnly })];
    this.saver = new Saver(place, opened.source, {
      clauses: () => (this.view.composing ? undefined : this.clauses.peek()),
      show: (text) => this.#show(text),
    });
    this.state = signal(this.#stateOf(content));
    this.view = new EditorView(null, {
      state: this.state.peek(),
      attributes: { role: "textbox", "aria-label": "条文", "aria-multiline": "true", spellcheck: "false", tabindex: "0" },
      editable: () => !this.text.peek().isReadOnly,
      nodeViews: chipsFor(this.values.peek(), undefined),
      scrollMargin: 80,
      dispatchTransaction: (tr) => this.#dispatch(tr),
      handleClickOn: (_view, _position, { type }) => {
        if (type.name === "conflict") this.isSettling.value = true;
      },
      ...clipboard((text) => this.words(text)),
    });
    this.view.dom.addEventListener("compositionend", () => setTimeout(() => this.#catchUp(), AFTER_COMPOSITION));
    effect(() => {
      this.#beside();
      queueMicrotask(() => this.#redraw());
    });
  }

  #failureNotes(): ClauseNote[] {
    const key = this.saver.failure.value?.key;
    return key === undefined ? [] : [{ key, tone: "error", text: UNWRITABLE }];
  }

  #beside(): Beside {
    const notes = [...this.notes.value, ...this.#kept.value];
    return { notes, editions: this.text.value.editions, edition: this.edition.value, found: this.found.value };
  }

  #stateOf({ clauses, kept }: OpenedText["content"] = { clauses: [], kept: [] }): EditorState {
    this.#kept.value = kept.map(({ key, kind, words }) => ({ key, tone: "kept", text: KEPT[kind] + (words && `：${words}`) }));
    [this.#findings.value, this.#lost.value, this.found.value] = [[], [], []];
    const onHidden = (): void =>
      tell("選んだ範囲に、ほかのエディションの条項が隠れています。表示を「すべて」にしてから編集してください。");
    return stateOf(clauses, {
      editions: () => this.text.peek().editions,
      isComposing: () => this.view.composing,
      plugins: [beside(() => this.#beside(), onHidden)],
    });
  }

  #show({ editions, values, isReadOnly, content }: OpenedText): void {
    const [text, at] = [{ editions, values, isReadOnly }, this.at.peek()];
    if (JSON.stringify(text) !== JSON.stringify(this.text.peek())) {
      this.text.value = text;
      this.showEdition(editions.find((one) => one === this.edition.peek()));
    }
    if (!content) return;
    const state = this.#stateOf(content);
    this.#update(state.apply(select(state.tr, { at: Math.min(at, clausesOf(state.doc).length - 1) })), false);
  }

  #update(state: EditorState, mayScroll: boolean = true): void {
    const tray = this.view.dom.closest(".tray");
    const top = mayScroll ? undefined : tray?.scrollTop;
    this.view.updateState(state);
    if (tray && top !== undefined) tray.scrollTop = top;
    this.state.value = state;
  }

  #dispatch(tr: Transaction): void {
    const old = this.view.state;
    this.#update(old.apply(tr));
    if (this.view.state.doc === old.doc) return;
    if (!this.#shown()[this.at.peek()]) {
      this.showEdition(undefined);
      tell("ほかのエディションの条項に移ったため、すべてのエディションを表示しています。");
    }
    this.saver.noteEdit();
    this.#noteLostCitations();
  }

  #noteLostCitations(): void {
    const notes = this.clauses.peek().flatMap(({ key, text, lost }): ClauseNote[] => {
      const words = lost?.filter((one) => text.includes(one)).join("」「");
      if (!words) return [];
      const press = (): unknown => this.change(key, (clause) => ({ ...clause, lost: undefined }));
      const message = `「${words}」が引用していた条項は、削除されたか、この書き方では指せない位置に移りました。引用を直してください。`;
      return [{ key, tone: "error", text: message, button: { name: "このままでよい", press } }];
    });
    if (JSON.stringify(notes) !== JSON.stringify(this.#lost.peek())) this.#lost.value = notes;
  }

  #redraw(): void {
    if (!this.view.composing) this.view.dispatch(this.view.state.tr.setMeta(BESIDE, true));
  }

  /** Does what had to wait for a composition to end. */
  #catchUp(): void {
    this.#redraw();
    if (this.saver.isUnsaved.peek()) this.saver.saveSoon();
  }

  /** Shows the text that a merge has left, and asks about its conflicts. */
  async showMerged(): Promise<void> {
    await this.saver.refresh();
    this.isSettling.value = conflictsIn(this.clauses.peek()).length > 0;
  }

  /** For each clause, whether the edition that is shown has it. */
  #shown(): boolean[] {
    const [clauses, edition] = [this.clauses.peek(), this.edition.peek()];
    if (edition === undefined) return clauses.map(() => true);
    return reachOf(clauses, this.text.peek().editions).map((reach) => reach.includes(edition));
  }

  showEdition(edition: string | undefined): void {
    this.edition.value = edition;
    // The caret must not stay in a clause that is hidden.
    const [shown, at] = [this.#shown(), this.at.peek()];
    if (!shown[at]) this.view.dispatch(select(this.view.state.tr, { at: Math.max(0, shown.lastIndexOf(true, at)) }));
    if (!this.view.composing) this.view.setProps({ nodeViews: chipsFor(this.values.peek(), edition) });
  }

  /** A finding names its clause as it was saved. It is dropped if the clause has been edited since. */
  showFindings(findings: readonly ShownFinding[]): void {
    const clauses = this.clauses.peek();
    const found = findings.flatMap(({ clause, code, severity, text, fix }): ClauseNote[] => {
      const same = [...clauses.keys()].filter((at) => clauses[at]?.text === clause?.text);
      const [at = -1] = same.sort((a, b) => Math.abs(a - (clause?.index ?? 0)) - Math.abs(b - (clause?.index ?? 0)));
      const key = clauses[at]?.key;
      if (key === undefined) return [];
      const [start = 0, end = 0, words = ""] = fix ?? [];
      const press = (): unknown =>
        this.change(key, (now) =>
          now.text === clause?.text ? withText(now, replaced(now.text, [{ start, end, text: words }])) : now,
        );
      return [{ key, code, tone: severity, text, button: fix && { name: `「${words}」に直す`, press } }];
    });
    // The clause at the caret is about to be written.
    const unwritten = clauses.filter((_, at) => isUnwritten(clauses, at) && Math.abs(at - this.at.peek()) > 1);
    const text = "文言がまだ入っていません。入力するか、［削除］してください。";
    this.#findings.value = [...found, ...unwritten.map(({ key }): ClauseNote => ({ key, tone: "warning", text }))];
  }

  words = (text: string): string => wordsOf(text, this.values.value, this.edition.value);

  /** Runs a command, and gives the keyboard back to the text. */
  run(command: Command): boolean {
    const isDone = !this.text.peek().isReadOnly && command(this.view.state, this.view.dispatch, this.view);
    this.view.focus();
    return isDone;
  }

  change(key: number, work: (clause: Clauses[number]) => Clauses[number]): void {
    this.run(
      editing((clauses) => ({
        clauses: clauses.map((clause) => (clause.key === key ? work(clause) : clause)),
        at: Math.max(
          0,
          clauses.findIndex((clause) => clause.key === key),
        ),
      })),
    );
  }

  /** Puts the caret in a clause, and brings it near the top of the screen. */
  goTo(key: number): void {
    const at = this.clauses.peek().findIndex((clause) => clause.key === key);
    if (at < 0) return;
    this.view.dispatch(select(this.view.state.tr, { at }));
    this.view.focus();
    this.reveal("start");
  }

  reveal(block: ScrollLogicalPosition): void {
    const { node } = this.view.domAtPos(this.view.state.selection.from);
    (node instanceof Element ? node : node.parentElement)?.closest(".clause,tr")?.scrollIntoView({ block });
  }
}
