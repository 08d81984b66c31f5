// Documents on the screen and on paper. This is the one place where HTML from the writer is put into the page.

import type { HTMLAttributes, JSX } from "preact";
import type { Sheets } from "../worker/download.ts";

/** The attributes that fill an element with HTML from `write/html/`, which has escaped every word of the user's. */
export const written = (html: string): Pick<HTMLAttributes<HTMLElement>, "dangerouslySetInnerHTML"> => ({
  dangerouslySetInnerHTML: { __html: html },
});

/** A link in a preview would lead away from the page, and from the user's work. */
function stayHere(event: Event): void {
  if ((event.target as HTMLElement).closest("a")) event.preventDefault();
}

export function Paper({ html, label = "プレビュー" }: { readonly html: string; readonly label?: string }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and so must be reached by the keyboard
    <section class="tray" aria-label={label} tabIndex={0} onClickCapture={stayHere}>
      <article class="paper yakkan" {...written(html)} />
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
