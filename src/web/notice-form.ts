// The notice form: its controls, and the code that keeps them and a NoticeForm in step.

import { InputError } from "../document/message.ts";
import { readReference } from "../write/word/reference.ts";
import { element, onFilesPicked } from "./dom.ts";
import { bytesOf } from "./given-documents.ts";
import { BLANK_NOTICE, type NoticeForm } from "./notice-form-fields.ts";
import { changeState, onStateChange, readState } from "./state.ts";

type Name = keyof typeof BLANK_NOTICE;
type Control = HTMLInputElement | HTMLTextAreaElement;

const button = (id: string, text: string): HTMLButtonElement =>
  Object.assign(element("button", "", text), { id, type: "button" as const });

/** Fills `container` with the controls and keeps them and the state in step. Call the result with each `summary` of `noticeOf`. */
export function startNoticeForm(container: HTMLElement): (derivedSummary: string) => void {
  const fields = new NoticeFields(container, () => changeState({ notice: fields.value }));
  fields.value = readState().notice ?? BLANK_NOTICE;
  onStateChange(({ notice }) => {
    fields.value = notice ?? BLANK_NOTICE;
  });
  changeState({ notice: fields.value });
  return (summary) => fields.showDerived(summary);
}

class NoticeFields {
  readonly #controls = new Map<Name, Control>();
  readonly #onChange: () => void;
  #value: NoticeForm = BLANK_NOTICE;
  #derived = "";
  readonly #restore = button("summary-restore", "自動の要約に戻す");
  readonly #keep = button("summary-keep", "この要約のままでよい");
  readonly #houseName = Object.assign(element("span", ""), { id: "house-name" });
  readonly #houseClear = button("house-clear", "ひな形を外す");
  readonly #houseError = Object.assign(element("p", "problem"), { id: "house-error", role: "alert" });

  /** Puts the controls at the start of `container`. `onChange` is called when the user has changed `value`. */
  constructor(container: HTMLElement, onChange: () => void) {
    this.#onChange = onChange;
    const line = (...children: HTMLElement[]): HTMLElement => element("div", "line", ...children);
    const [required, date] = [{ required: true }, { type: "date", required: true }];
    container.prepend(
      element(
        "div",
        "notice-fields",
        this.#field("title", "half", "表題", "", required),
        this.#field("company", "", "会社名", "", required),
        this.#field("addressee", "", "宛名", "", { placeholder: BLANK_NOTICE.addressee }),
        this.#field("announced", "", "お知らせの日", "", date),
        this.#field("effective", "", "実施日", "", date),
        this.#field("first_billing_month", "", "適用を始める料金の月", "任意", { placeholder: "例：2025年5月" }),
        this.#field("notice_days", "", "確保したい周知期間（日）", "", { type: "number", min: "0" }),
        line(
          this.#checkbox("auspicious", "お知らせの日を「○月吉日」とする"),
          this.#checkbox("era", "日付を和暦にする"),
          this.#checkbox("draft", "「案」と表示する"),
        ),
        this.#field("reason", "half", "変更の理由", "", { rows: 2, required: true }),
        this.#field("notes", "half", "ご留意いただきたいこと", "任意・1 行に 1 項目", { rows: 2 }),
        this.#field("summary", "whole", "変更の内容", "自動の要約を書き直せます・1 行に 1 項目", { rows: 4 }),
        line(this.#restore, this.#keep),
        this.#field("contact", "half", "お問い合わせ先", "任意", { rows: 2 }),
        this.#field("published", "half", "変更後の全文の掲載先", "任意"),
        line(
          this.#checkbox("prices_unchanged", "料金は変わらないと伝える"),
          this.#checkbox("no_action_needed", "お手続きは不要と伝える"),
          this.#checkbox("benefits_only", "お客さまの利益になるだけの変更"),
        ),
        line(...this.#houseControls()),
      ),
    );
    this.#addSummaryListeners();
    this.#show();
  }

  get value(): NoticeForm {
    return this.#value;
  }

  set value(value: NoticeForm) {
    if (value === this.#value) return;
    this.#value = value;
    this.#houseError.textContent = "";
    this.#show();
  }

  /** The summary that the comparison gives, which stands in the form until the user rewrites it. */
  showDerived(summary: string): void {
    if (summary === this.#derived) return;
    this.#derived = summary;
    this.#show();
  }

  #change(fields: Partial<NoticeForm>, typedIn?: Name): void {
    this.#value = { ...this.#value, ...fields };
    this.#show(typedIn);
    this.#onChange();
  }

  #show(except?: Name): void {
    const { summary, summary_basis, house } = this.#value;
    for (const [name, control] of this.#controls) {
      const value = name === "summary" ? summary || this.#derived : this.#value[name];
      if (typeof value === "boolean") Object.assign(control, { checked: value });
      else if (name !== except && control.value !== value) control.value = value;
    }
    this.#restore.hidden = !summary;
    this.#keep.hidden = !summary || summary_basis === this.#derived;
    this.#houseName.textContent = house?.name ?? "Word で保存するお知らせに、自社の書式とヘッダー・フッターを使えます。";
    this.#houseClear.hidden = !house;
  }

  #field(name: Name, width: string, label: string, hint: string, properties: object = {}): HTMLElement {
    const control = Object.assign(element("rows" in properties ? "textarea" : "input", ""), { name }, properties);
    control.oninput = () => this.#change({ [name]: control.value }, name);
    this.#controls.set(name, control);
    return element("label", `field ${width}`, element("span", "", label, element("small", "", hint)), control);
  }

  #checkbox(name: Name, label: string): HTMLElement {
    const control = Object.assign(element("input", ""), { name, type: "checkbox" });
    control.oninput = () => this.#change({ [name]: control.checked });
    this.#controls.set(name, control);
    return element("label", "", control, label);
  }

  #addSummaryListeners(): void {
    const control = this.#controls.get("summary") as Control;
    const rewrite = (summary: string, typedIn?: Name): void =>
      this.#change({ summary, summary_basis: summary && this.#derived }, typedIn);
    control.oninput = () => rewrite(control.value.trim() && control.value !== this.#derived ? control.value : "", "summary");
    // An emptied summary shows the derived one again, but only on leaving the field: the user may be typing a new one.
    control.onblur = () => this.#show();
    this.#restore.onclick = () => {
      rewrite("");
      control.focus();
    };
    this.#keep.onclick = () => {
      rewrite(this.#value.summary);
      control.focus();
    };
  }

  #houseControls(): HTMLElement[] {
    const picker = Object.assign(element("input", ""), { id: "house-file", type: "file", accept: ".docx,.dotx", hidden: true });
    const choose = button("house-choose", "社内ひな形（Word）を選ぶ");
    choose.onclick = () => picker.click();
    onFilesPicked(picker, async ([file]) => {
      try {
        const bytes = await bytesOf(file);
        readReference(bytes);
        this.#change({ house: { name: file.name, bytes } });
        this.#houseError.textContent = "";
      } catch (error) {
        const why = error instanceof InputError ? error.problems.map(({ cause }) => cause.ja).join("") : "";
        this.#houseError.textContent = `「${file.name}」は、ひな形に使えません。${why}Word で開けるパスワードのない文書（.docx）を選んでください。`;
      }
    });
    this.#houseClear.onclick = () => {
      this.#change({ house: undefined });
      choose.focus();
    };
    return [choose, picker, this.#houseName, this.#houseClear, this.#houseError];
  }
}
