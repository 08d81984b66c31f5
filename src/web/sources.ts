// The two boxes that take the old and the new document: by dropping, choosing or pasting. A work file fills both.

import { SIDES, type Which } from "../compare/comparison.ts";
import { byId, onFilesPicked } from "./dom.ts";
import { givenOf } from "./given-documents.ts";
import type { Choices } from "./messages.ts";
import { isWorkFile, openExample, openWork } from "./saving.ts";
import { changeState, onStateChange } from "./state.ts";

/** The documents that the boxes show. */
let given: Choices["sources"] = {};

function show(which: Which, content: Blob | string | undefined): void {
  const file = content instanceof File ? content : undefined;
  const text = byId<HTMLTextAreaElement>(`${which}-text`);
  if (text.value !== content) text.value = typeof content === "string" ? content : "";
  text.hidden = !!file;
  byId(`${which}-name`).textContent = file?.name ?? "";
  byId(`${which}-clear`).hidden = !content;
}

function setContents(contents: Readonly<Partial<Record<Which, Blob | string>>>): void {
  for (const which of SIDES.filter((side) => side in contents)) {
    given = { ...given, [which]: givenOf(contents[which]) };
    show(which, contents[which]);
  }
  changeState({ sources: given });
}

function addListeners(which: Which): void {
  const [box, picker, text] = [
    byId(`${which}-box`),
    byId<HTMLInputElement>(`${which}-file`),
    byId<HTMLTextAreaElement>(`${which}-text`),
  ];
  const take = (files: Iterable<File> | undefined): void => {
    const [first, second] = files ?? [];
    const work = Array.from(files ?? []).find(isWorkFile);
    if (work) openWork(work);
    else if (first) setContents(second ? { old: first, new: second } : { [which]: first });
  };
  byId(`${which}-choose`).onclick = () => picker.click();
  byId(`${which}-clear`).onclick = () => {
    setContents({ [which]: undefined });
    byId(`${which}-choose`).focus();
  };
  onFilesPicked(picker, take);
  text.oninput = () => setContents({ [which]: text.value });
  box.onpaste = (event) => {
    if (!event.clipboardData?.types.includes("text/plain")) take(event.clipboardData?.files);
  };
  box.ondragover = () => box.classList.add("over");
  box.ondragleave = () => box.classList.remove("over");
  box.ondrop = (event) => {
    box.classList.remove("over");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    take(event.dataTransfer.files);
  };
}

export function showErrors(errors: Readonly<Partial<Record<Which, string>>>): void {
  for (const which of SIDES) byId(`${which}-error`).textContent = errors[which] ?? "";
}

export function startSources(): void {
  for (const which of SIDES) addListeners(which);
  byId("swap").onclick = () => setContents({ old: given.new?.content, new: given.old?.content });
  byId("example").onclick = openExample;
  // A file dropped beside the boxes would otherwise replace the page.
  document.ondragover = document.ondrop = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const work = Array.from(event.dataTransfer.files).find(isWorkFile);
    if (work && event.type === "drop") openWork(work);
  };
  onStateChange(({ sources }) => {
    if (sources === given) return;
    given = sources;
    for (const which of SIDES) show(which, sources[which]?.content);
  });
}
