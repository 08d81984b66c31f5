import type { ComponentChildren, JSX } from "preact";
import { Icon } from "./icon.tsx";

export type Tone = "error" | "warning" | "info" | "good";

interface NoteProps {
  readonly tone: Tone;
  readonly children: ComponentChildren;
  readonly buttons?: ComponentChildren;
}

/** Something that the author should know, with the buttons that settle it. It never reaches a customer's document. */
export function Note({ tone, children, buttons }: NoteProps): JSX.Element {
  return (
    <div class={`callout ${tone}`}>
      <Icon name={tone === "good" ? "check" : tone === "info" ? "note" : "alert"} />
      <div class="words">{children}</div>
      {buttons && <div class="buttons">{buttons}</div>}
    </div>
  );
}
