// Copying and pasting. What comes from outside is read as text by the worker, and never put into the page as HTML.

import type { Slice } from "prosemirror-model";
import { isInTable } from "prosemirror-tables";
import type { EditorProps, EditorView } from "prosemirror-view";
import { paste } from "../../../merge/editing/add.ts";
import type { Clauses } from "../../../merge/editing/clause.ts";
import { asWords } from "../../../source/spelt-bindings.ts";
import { worker } from "../../connection.ts";
import { attempt } from "../../kit/status.tsx";
import { editing, insert } from "./commands.ts";
import { clausesOfNode, textOf } from "./convert.ts";

/** What was last copied here. If the clipboard still has its words, it is pasted with its values. */
let copied: { readonly words: string; readonly content: string | Clauses } | undefined;

function contentOf({ content }: Slice): string | Clauses {
  let inner = content;
  while (inner.childCount === 1 && inner.firstChild?.isBlock) inner = inner.firstChild.content;
  if (!inner.firstChild?.isBlock) return textOf(inner);
  const isWhole = content.content.every(({ type }) => type.isInGroup("block"));
  return isWhole ? content.content.flatMap(clausesOfNode).filter(({ text }) => text) : inner.textBetween(0, inner.size, " ");
}

const linesOf = (text: string): string => text.replace(/\r\n?/g, "\n").replace(/^\n+|\n+$/g, "");

async function pasteInto(view: EditorView, text: string, html: string): Promise<void> {
  const isWords = !text.includes("\n") || isInTable(view.state);
  const own = copied?.words === text && !(isWords && typeof copied.content !== "string") ? copied.content : undefined;
  const content = own ?? (isWords ? asWords(text) : await worker.clauses.readPasted(text, html));
  if (!content.length || view.isDestroyed) return;
  if (typeof content === "string") return void insert(content)(view.state, view.dispatch);
  if (!view.state.selection.empty) view.dispatch(view.state.tr.deleteSelection());
  editing((clauses, at) => paste(clauses, at, content))(view.state, view.dispatch);
}

/** `show` gives a clause's text as it reads. */
export const clipboard = (show: (text: string) => string): EditorProps => ({
  clipboardTextSerializer(slice) {
    const content = contentOf(slice);
    const line = (clause: Clauses[number]): string => [clause.label?.text, show(clause.text)].filter(Boolean).join("\u3000");
    const words = typeof content === "string" ? show(content) : content.map(line).join("\n");
    copied = { words: linesOf(words), content };
    return words;
  },
  handleDOMEvents: {
    paste(view, event) {
      event.preventDefault();
      const [text = "", html = ""] = ["text/plain", "text/html"].map((type) => event.clipboardData?.getData(type));
      if (view.editable) attempt(() => pasteInto(view, linesOf(text), html), "貼り付けられませんでした。");
      return true;
    },
    // Words that are dragged would lose their numbers. A dropped file is left to the tab.
    dragstart: (_, event) => event.preventDefault() ?? true,
    drop: (_, event) => event.preventDefault() ?? true,
  },
});
