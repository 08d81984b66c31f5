// The tools that appear at the current row, or at the words that are selected. Only those that apply there are shown.

import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "../kit/button.tsx";
import { COMMANDS, type Command } from "./commands.ts";
import type { DeskView } from "./view.ts";

/** In pixels, the room between the tools and what they are about, and between them and the edge of the table. */
const GAP = 4;

/** The tools stand above their row, or below it if the column headings are in the way. On a tall row they stay in sight. */
function place(tools: HTMLElement, tray: HTMLElement, atWords: boolean): void {
  const [row, selection] = [tray.querySelector("tr.current"), getSelection()];
  const box = atWords && selection?.rangeCount ? selection.getRangeAt(0).getBoundingClientRect() : row?.getBoundingClientRect();
  if (!box) return;
  const frame = tray.getBoundingClientRect();
  const ceiling = Math.max(frame.top, tray.querySelector("thead th")?.getBoundingClientRect().bottom ?? 0);
  const above = box.top - tools.offsetHeight - GAP;
  const top = above >= ceiling ? above : Math.min(box.bottom + GAP, frame.bottom - tools.offsetHeight - GAP);
  const left = Math.min(atWords ? box.left : Infinity, (row?.getBoundingClientRect().right ?? frame.right) - tools.offsetWidth);
  const isInSight = box.bottom > ceiling && box.top < frame.bottom;
  Object.assign(tools.style, { top: `${top}px`, left: `${Math.max(GAP, left)}px`, visibility: isInSight ? "" : "hidden" });
}

export function Tools({
  view,
  tray,
}: {
  readonly view: DeskView;
  readonly tray: RefObject<HTMLElement | null>;
}): JSX.Element | null {
  const tools = useRef<HTMLDivElement>(null);
  const [atWords, [first, last]] = [view.ranges.value.length > 0, view.span.value];
  useLayoutEffect(() => {
    const follow = (): void => {
      if (tools.current && tray.current) place(tools.current, tray.current, atWords);
    };
    follow();
    // The rows around it may be drawn after the tools are.
    const frame = requestAnimationFrame(follow);
    addEventListener("scroll", follow, true);
    addEventListener("resize", follow);
    return () => {
      cancelAnimationFrame(frame);
      removeEventListener("scroll", follow, true);
      removeEventListener("resize", follow);
    };
  });
  if (!view.line || view.isRowGone.value || view.pairing.value || view.question.value?.type === "remark") return null;
  const places: Command["place"][] = atWords ? ["words"] : first === last ? ["row", "rows"] : ["rows"];
  const offered = Object.entries<Command>(COMMANDS).filter(([, { place, applies }]) => places.includes(place) && applies(view));
  if (view.isCorrecting.value && !atWords && first === last) return null;
  return (
    // A press on a tool leaves the selection and the focus in the table.
    <div ref={tools} class="tools" role="toolbar" aria-label="手直し" onMouseDown={(event) => event.preventDefault()}>
      {offered.map(([id, { name, key, icon, run }]) => (
        <Button
          key={id}
          id={id}
          look="quiet"
          icon={icon}
          title={`${name}（${key}）`}
          aria-keyshortcuts={key}
          onClick={() => run(view)}
        >
          {name}
        </Button>
      ))}
    </div>
  );
}
