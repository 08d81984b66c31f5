// What the form of a notice has in common, whether it is for two files or for a revision.

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../kit/button.tsx";
import { Field } from "../kit/fields.tsx";
import { Note } from "../kit/note.tsx";
import { Paper } from "../kit/paper.tsx";
import type { SavePoint } from "./save-check.tsx";

interface SummaryProps {
  /** It is empty while the derived summary is used. */
  readonly summary: string;
  readonly derived: string;
  readonly onRewrite: (summary: string, isTyped: boolean) => void;
  /** Further buttons, for a summary that has been rewritten. */
  readonly children?: ComponentChildren;
}

/** The derived summary stands in the field until the user rewrites it. */
export function SummaryField({ summary, derived, onRewrite, children }: SummaryProps): JSX.Element {
  // An emptied summary shows the derived one again, but only on leaving the field: the user may be typing a new one.
  const [isEmptied, setEmptied] = useState(false);
  function type(text: string): void {
    setEmptied(!text.trim());
    onRewrite(text.trim() && text !== derived ? text : "", true);
  }
  return (
    <div class="stack">
      <Field
        label="変更の内容"
        hint="自動の要約を書き直せます・1 行に 1 項目"
        name="summary"
        rows={5}
        value={summary || (isEmptied ? "" : derived)}
        onChange={type}
        onBlur={() => setEmptied(false)}
      />
      {summary && (
        <div class="row">
          <Button onClick={() => onRewrite("", false)}>自動の要約に戻す</Button>
          {children}
        </div>
      )}
    </div>
  );
}

interface PaneProps {
  readonly points: readonly SavePoint[];
  readonly html?: string | readonly string[];
  /** What is said while there is nothing to show. */
  readonly empty: string;
}

/** A notice's preview, under its checks. */
export function NoticePane({ points, html, empty }: PaneProps): JSX.Element {
  return (
    <div class="notice-pane">
      <div id="checks" class="stack" aria-live="polite">
        {points.map(({ tone, heading, buttons }) => (
          <Note key={heading} tone={tone} buttons={buttons}>
            {heading}
          </Note>
        ))}
      </div>
      {html ? <Paper html={html} /> : <p class="empty">{empty}</p>}
    </div>
  );
}
