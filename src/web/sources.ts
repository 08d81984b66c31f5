// The two boxes that take the old and the new document: by dropping, choosing or pasting.

import { SIDES, type Which } from "../compare/comparison.ts";
import { byId } from "./dom.ts";
import { EXAMPLE } from "./example.ts";
import type { Given } from "./messages.ts";

export class Sources {
  given: Readonly<Partial<Record<Which, Given>>> = {};
  readonly #onChange: () => void;
  #serial = 0;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    for (const which of SIDES) this.#wire(which);
    byId("swap").onclick = () => this.#set({ old: this.given.new?.content, new: this.given.old?.content });
    byId("example").onclick = () => {
      const typed = SIDES.map((which) => this.given[which]?.content).some(
        (content) => typeof content === "string" && content !== EXAMPLE.old && content !== EXAMPLE.new,
      );
      if (!typed || confirm("貼り付けた本文を、例に置き換えますか。")) this.#set(EXAMPLE);
    };
    // A file dropped beside the boxes would otherwise replace the page.
    document.ondragover = document.ondrop = (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    };
  }

  #wire(which: Which): void {
    const [box, picker, text] = [
      byId(`${which}-box`),
      byId<HTMLInputElement>(`${which}-file`),
      byId<HTMLTextAreaElement>(`${which}-text`),
    ];
    const take = (files: FileList | null | undefined): void => {
      const [first, second] = files ?? [];
      if (first) this.#set(second ? { old: first, new: second } : { [which]: first });
    };
    byId(`${which}-choose`).onclick = () => picker.click();
    byId(`${which}-clear`).onclick = () => {
      this.#set({ [which]: undefined });
      byId(`${which}-choose`).focus();
    };
    picker.onchange = () => {
      take(picker.files);
      picker.value = "";
    };
    text.oninput = () => this.#set({ [which]: text.value });
    box.onpaste = (event) => {
      if (!event.clipboardData?.types.includes("text/plain")) take(event.clipboardData?.files);
    };
    box.ondragover = () => box.classList.add("over");
    box.ondragleave = () => box.classList.remove("over");
    box.ondrop = (event) => {
      box.classList.remove("over");
      take(event.dataTransfer?.files);
    };
  }

  #set(contents: Readonly<Partial<Record<Which, Blob | string>>>): void {
    for (const which of SIDES.filter((side) => side in contents)) {
      const content = contents[which];
      const file = content instanceof File ? content : undefined;
      const text = byId<HTMLTextAreaElement>(`${which}-text`);
      const blank = typeof content === "string" && !content.trim();
      this.given = {
        ...this.given,
        [which]: content && !blank ? { name: file?.name ?? "規約", content, serial: ++this.#serial } : undefined,
      };
      if (text.value !== content) text.value = typeof content === "string" ? content : "";
      text.hidden = !!file;
      byId(`${which}-name`).textContent = file?.name ?? "";
      byId(`${which}-clear`).hidden = !content;
    }
    this.#onChange();
  }

  showErrors(errors: Readonly<Partial<Record<Which, string>>>): void {
    for (const which of SIDES) byId(`${which}-error`).textContent = errors[which] ?? "";
  }
}
