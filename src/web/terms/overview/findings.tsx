import type { JSX } from "preact";
import { Button } from "../../kit/button.tsx";
import { Note } from "../../kit/note.tsx";
import type { PlainFinding } from "../../worker/terms/plain.ts";
import { place, TABS } from "../state.ts";

/** Errors come first. `none` is what is said if there are no findings. */
export function Findings({
  findings,
  none,
}: {
  readonly findings: readonly PlainFinding[];
  readonly none?: string;
}): JSX.Element {
  const sorted = findings.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  return (
    <>
      {!findings.length && none && <Note tone="good">{none}</Note>}
      {sorted.map(({ severity, place: where, text, mend }) => (
        <Note
          key={where + text}
          tone={severity}
          buttons={mend && <Button onClick={() => (place.value = mend)}>{TABS[mend.tab]}を開く</Button>}
        >
          {where && <b>{where}　</b>}
          {text}
        </Note>
      ))}
    </>
  );
}
