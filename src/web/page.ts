// The page: gathers the user's choices, sends them to the worker, and shows what comes back.

import type { Preset } from "../layout/table/style.ts";
import { byId, element, save } from "./dom.ts";
import { connect } from "./engine.ts";
import type { Download, Note, NoticeForm, Preview, Reply } from "./messages.ts";
import { Sheet } from "./sheet.ts";
import { Sources } from "./sources.ts";
import { changeState, onStateChange, readState } from "./state.ts";

const input = (id: string): HTMLInputElement => byId<HTMLInputElement>(id);
const form = byId<HTMLFormElement>("notice");
const dialog = byId<HTMLDialogElement>("remark-dialog");
const downloads = [...document.querySelectorAll<HTMLButtonElement>("[data-download]")];
const remarks = new Map<string, string>();
/** The entry of a finding, to go to once the full text is shown. */
let sought: number | undefined;

const send = connect(receive);
const sheet = new Sheet(editRemark);
const sources = new Sources(() => changeState({ sources: sources.given }));

function noticeFields(): NoticeForm {
  const fields = Array.from(form.querySelectorAll<HTMLInputElement>("[name]"), (field) => [
    field.name,
    field.type === "checkbox" ? field.checked : field.value,
  ]);
  return Object.fromEntries(fields) as NoticeForm;
}

function showStatus(text: string, working: boolean): void {
  byId("status").textContent = text;
  byId("progress").hidden = !working;
  byId("result").ariaBusy = String(working);
}

/** The tracked text is no part of a notice, and does not wait for one to be complete. */
function allowOutput(ready: boolean, complete: boolean = ready): void {
  for (const button of [...downloads, byId<HTMLButtonElement>("print")])
    button.disabled = !(button.dataset.download === "tracked" ? ready : complete);
}

function refresh(): void {
  const { style, all, strict, asNotice } = readState();
  input("style").value = style;
  input("all").checked = all;
  input("strict").checked = strict;
  input(asNotice ? "as-notice" : "as-table").checked = true;
  form.hidden = !asNotice;
  input("all").disabled = asNotice;
  showStatus("", true);
  allowOutput(false);
  send({ choices: readState(), remarks });
}

function reveal(entry: number): void {
  if (sheet.reveal(entry, input("all").checked && input("as-table").checked)) return;
  sought = entry;
  changeState({ all: true, asNotice: false });
}

function noteItem({ severity, text, place, entry }: Note): HTMLElement {
  const link = element(entry === undefined ? "span" : "a", "place", place ?? "");
  if (entry !== undefined) {
    link.setAttribute("href", "#sheet");
    link.onclick = (event) => {
      event.preventDefault();
      reveal(entry);
    };
  }
  return element(
    "li",
    severity,
    element("b", "", severity === "error" ? "要修正" : "要確認"),
    element("span", "", ...(place ? [link] : []), text),
  );
}

async function show(preview: Preview): Promise<void> {
  byId("counts").replaceChildren(
    ...preview.counts.map(([name, count]) => element("li", "count", `${name} `, element("b", "", String(count)))),
  );
  byId("findings").replaceChildren(...preview.findings.map(noteItem));
  byId("tracked").hidden = !preview.tracked;
  byId("findings-box").hidden = preview.findings.length === 0;
  byId("checks").replaceChildren(...preview.checks.map(noteItem));
  // A browser names the PDF after the title.
  document.title = preview.title;
  if (!(await sheet.show(preview))) return;
  showStatus("", false);
  allowOutput(true, !preview.checks.some((check) => check.severity === "error"));
  if (sought !== undefined) sheet.reveal(sought, true);
  sought = undefined;
}

function receive(reply: Reply, busy: boolean): void {
  if (reply.type === "progress" || reply.type === "failure") showStatus(reply.text, reply.type === "progress");
  else if (reply.type === "file") {
    save(reply.name, reply.content);
    const saved = `「${reply.name}」を保存しました。`;
    showStatus(saved, busy);
    setTimeout(() => byId("status").textContent === saved && showStatus("", false), 5000);
  } else if (!busy) {
    sources.showErrors(reply.errors);
    byId("result").hidden = !reply.preview;
    if (reply.preview) show(reply.preview);
    else showStatus("", false);
  }
}

function editRemark(entry: number, key: string): void {
  input("remark-text").value = remarks.get(key) ?? "";
  dialog.returnValue = "";
  dialog.onclose = () => {
    const text = input("remark-text").value.trim();
    if (dialog.returnValue !== "keep") return;
    if (text) remarks.set(key, text);
    else remarks.delete(key);
    sought = entry;
    refresh();
  };
  dialog.showModal();
}

onStateChange((now, before) => {
  if (now.sources !== before.sources) sheet.forget();
  refresh();
});
byId("style").onchange = () => changeState({ style: input("style").value as Preset });
for (const id of ["all", "strict"]) byId(id).onchange = () => changeState({ [id]: input(id).checked });
for (const id of ["as-table", "as-notice"]) byId(id).onchange = () => changeState({ asNotice: input("as-notice").checked });
form.oninput = () => changeState({ notice: noticeFields() });
changeState({ notice: noticeFields() });
form.onsubmit = (event) => event.preventDefault();
byId("previous").onclick = () => sheet.step(-1);
byId("next").onclick = () => sheet.step(1);
byId("remark").onclick = () => sheet.remark();
byId("print").onclick = () => window.print();
for (const button of downloads) {
  button.onclick = () => {
    showStatus("ファイルを作成しています…", true);
    send({ choices: readState(), remarks, download: button.dataset.download as Download });
  };
}
document.onkeydown = (event) => {
  const by = ({ KeyN: 1, KeyP: -1 } as const)[event.code as "KeyN" | "KeyP"];
  const typing = (event.target as HTMLElement).matches("textarea,select,input:not([type=checkbox],[type=radio])");
  if (by && !typing && !event.ctrlKey && !event.metaKey && !event.altKey) sheet.step(by);
};
