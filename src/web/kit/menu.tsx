import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { Icon } from "./icon.tsx";

/** A button that opens a small panel below itself. A click on a button in the panel closes it. */
export function Menu({ label, children }: { readonly label: string; readonly children: ComponentChildren }): JSX.Element {
  const id = useId();
  function place({ currentTarget }: Event): void {
    const { bottom, left, right } = (currentTarget as HTMLElement).getBoundingClientRect();
    const sides = right < innerWidth / 2 ? `auto auto ${left}px` : `${Math.max(4, innerWidth - right)}px auto auto`;
    const inset = `${bottom + 4}px ${sides}`;
    document.getElementById(id)?.style.setProperty("inset", inset);
  }
  function closeAfterButton({ target, currentTarget }: Event): void {
    if ((target as HTMLElement).closest("button")) (currentTarget as HTMLElement).hidePopover();
  }
  return (
    <>
      <button type="button" class="quiet" popoverTarget={id} onClick={place}>
        {label}
        <Icon name="down" />
      </button>
      <div id={id} class="menu" popover="auto" onClickCapture={closeAfterButton}>
        {children}
      </div>
    </>
  );
}
