import type { JSX } from "preact";
import { Note } from "../../kit/note.tsx";
import type { PlainFinding } from "../../worker/terms/plain.ts";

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
      {sorted.map(({ severity, place, text }) => (
        <Note key={place + text} tone={severity}>
          {place && <b>{place}　</b>}
          {text}
        </Note>
      ))}
    </>
  );
}
