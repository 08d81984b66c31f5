// What the page says about a comparison: the counts, what to check, and the retouches that no longer apply.

import { byId, element } from "./dom.ts";
import type { Choices, Note, Preview } from "./messages.ts";
import { readState, setRetouches } from "./state.ts";

type Reveal = (entry: number) => void;

/** The notes as last drawn. Most retouches do not change them, and the lists then keep their scroll position. */
let shown = "";
let previewRetouches: Choices["retouches"] = [];

function noteItem({ severity, text, place, entry }: Note, reveal: Reveal): HTMLElement {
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

/** `retouches` are those that the preview was made with. */
export function showNotes(preview: Preview, retouches: Choices["retouches"], reveal: Reveal): void {
  const { counts, toCheck, findings, checks, lapsed } = preview;
  byId("tracked").hidden = !preview.tracked;
  const said = JSON.stringify([counts, toCheck, findings, checks, lapsed]);
  previewRetouches = retouches;
  if (said === shown) return;
  shown = said;
  const items = (notes: readonly Note[]): HTMLElement[] => notes.map((note) => noteItem(note, reveal));
  const lapsedItems = lapsed.map(({ at, text }) => {
    const drop = Object.assign(element("button", "", "削除"), { type: "button", ariaLabel: `削除：${text}` });
    drop.onclick = () => setRetouches(readState().retouches.filter((retouch) => retouch !== previewRetouches[at]));
    return element("li", "", element("span", "", text), drop);
  });
  byId("counts").replaceChildren(
    ...counts.map(([name, count]) => element("li", "count", `${name} `, element("b", "", String(count)))),
  );
  for (const [id, list] of Object.entries({ "to-check": items(toCheck), findings: items(findings), lapsed: lapsedItems })) {
    byId(id).replaceChildren(...list);
    byId(`${id}-box`).hidden = !list.length;
    byId(`${id}-count`).textContent = `（${list.length} 件）`;
  }
  // This flag is on the bar that stays in sight, so the user sees it before saving.
  Object.assign(byId("to-check-flag"), {
    hidden: !toCheck.length,
    textContent: `目で確認 ${toCheck.length} 件`,
    onclick: () => byId("to-check").focus(),
  });
  byId("checks").replaceChildren(...items(checks));
}
