// The page's icons, as strokes on a grid of 24. An icon only adorns: the control that holds it has the words.

import type { JSX } from "preact";

const STROKES = {
  alert: "M12 4 2.5 20h19zM12 10v5M12 17.5v.5",
  check: "m5 12.5 4.5 4.5L19 7.5",
  clock: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16zM12 8v4.5l3 1.5",
  close: "M6 6l12 12M18 6 6 18",
  down: "m6 9 6 6 6-6",
  edit: "M4 20h4L19 9l-4-4L4 16zM13 7l4 4",
  eye: "M2 12c3-5 6-7 10-7s7 2 10 7c-3 5-6 7-10 7s-7-2-10-7zM12 9a3 3 0 1 0 0 6 3 3 0 0 0 0-6z",
  file: "M6 3h8l5 5v13H6zM14 3v5h5",
  folder: "M3 6h6l2 2h10v11H3z",
  indent: "M4 5h16M11 10h9M11 14h9M4 19h16M4 9l3 3-3 3",
  left: "m15 6-6 6 6 6",
  lock: "M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 0 1 7 0v3",
  note: "M4 5h16v11H10l-4 4v-4H4z",
  omit: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16zM6.5 6.5l11 11",
  outdent: "M4 5h16M11 10h9M11 14h9M4 19h16M7 9l-3 3 3 3",
  pair: "M3 6h6v12H3zM15 6h6v12h-6zM9 12h6",
  part: "M3 4h7v8H3zM14 12h7v8h-7z",
  plus: "M12 5v14M5 12h14",
  redo: "m15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
  right: "m9 6 6 6-6 6",
  save: "M12 4v11M7 10.5l5 5 5-5M5 20h14",
  swap: "M4 8h15m-4-4 4 4-4 4M20 16H5m4-4-4 4 4 4",
  underline: "M7 4v7a5 5 0 0 0 10 0V4M5 20h14",
  undo: "M9 5l-5 5 5 5M4 10h10a5 5 0 0 1 0 10h-3",
  up: "m6 15 6-6 6 6",
} as const;

export type IconName = keyof typeof STROKES;

export function Icon({ name }: { readonly name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={STROKES[name]} />
    </svg>
  );
}
