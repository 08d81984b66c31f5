// Documents on the screen and on paper. This is the one place where HTML from the writer is put into the page.

import type { HTMLAttributes, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Sheets } from "../worker/download.ts";

/** The attributes that fill an element with HTML from `write/html/`, which has escaped every word of the user's. */
export const written = (html: string): Pick<HTMLAttributes<HTMLElement>, "dangerouslySetInnerHTML"> => ({
  dangerouslySetInnerHTML: { __html: html },
});

/** A link in a preview would lead away from the page, and from the user's work. */
function stayHere(event: Event): void {
  if ((event.target as HTMLElement).closest("a")) event.preventDefault();
}

interface Piece {
  readonly html: string;
  readonly nodes: readonly ChildNode[];
}

/** In characters of HTML: a few pages. Laying out a dozen such tables at once would hold up a key. */
const LONG_TABLE = 20_000;

function pieceOf(html: string): Piece {
  const template = document.createElement("template");
  template.innerHTML = html;
  const nodes = [...template.content.childNodes];
  if (nodes.length > 1 || html.length < LONG_TABLE || !template.content.firstElementChild?.matches(".table"))
    return { html, nodes };
  // A browser puts off the layout of a block that is out of sight, but never that of a table.
  const block = Object.assign(document.createElement("div"), { className: "long-table" });
  block.append(...nodes);
  return { html, nodes: [block] };
}

/** Leaves the pieces at both ends that have not changed, so that typing in a letter does not lay out the tables after it again. */
function replacePieces(paper: HTMLElement, shown: readonly Piece[], wanted: readonly string[]): Piece[] {
  const most = Math.min(shown.length, wanted.length);
  let [head, tail] = [0, 0];
  while (head < most && shown[head]?.html === wanted[head]) head++;
  while (head + tail < most && shown.at(-1 - tail)?.html === wanted.at(-1 - tail)) tail++;
  const [fresh, after] = [wanted.slice(head, wanted.length - tail).map(pieceOf), shown.slice(shown.length - tail)];
  for (const node of shown.slice(head, shown.length - tail).flatMap(({ nodes }) => nodes)) node.remove();
  const next = after.find(({ nodes }) => nodes.length)?.nodes[0] ?? null;
  for (const node of fresh.flatMap(({ nodes }) => nodes)) paper.insertBefore(node, next);
  return [...shown.slice(0, head), ...fresh, ...after];
}

interface PaperProps {
  /** The whole document, or its pieces in order. */
  readonly html: string | readonly string[];
  readonly label?: string;
}

export function Paper({ html, label = "プレビュー" }: PaperProps): JSX.Element {
  const [paper, shown] = [useRef<HTMLElement>(null), useRef<readonly Piece[]>([])];
  useLayoutEffect(() => {
    shown.current = replacePieces(paper.current as HTMLElement, shown.current, [html].flat());
  }, [html]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and so must be reached by the keyboard
    <section class="tray" aria-label={label} tabIndex={0} onClickCapture={stayHere}>
      <article class="paper yakkan" ref={paper} />
    </section>
  );
}

/** Prints a document, and nothing of what the screen shows. The browser names a PDF after the title. */
export function print({ title, html }: Sheets): void {
  const [printed, before] = [document.getElementById("printed") as HTMLElement, document.title];
  [printed.innerHTML, document.title] = [html, title];
  addEventListener(
    "afterprint",
    () => {
      printed.replaceChildren();
      document.title = before;
    },
    { once: true },
  );
  window.print();
}
