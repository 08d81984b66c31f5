// The warning that a draft lacks the changes of revisions that take effect before it, since they are not released yet.

import type { JSX } from "preact";
import { showDate } from "../../japanese/dates.ts";
import type { Planned } from "../../tasks/other-revisions.ts";
import { worker } from "../connection.ts";
import { Note } from "../kit/note.tsx";
import { useTerms } from "./state.ts";

interface EarlierOpenProps {
  /** A revision's name, or the day and documents of one that is about to begin. */
  readonly of: string | Planned;
  /** Only this document of the revision matters. */
  readonly document?: string;
  /** What lacks the changes, and what to do about it. */
  readonly lacking: string;
  readonly advice?: string;
}

const BRING_IN = "そちらを確定した後に、この改定で［先の改定を取り込む］を押すと入ります。";

export function EarlierOpen({ of, document, lacking, advice = BRING_IN }: EarlierOpenProps): JSX.Element | null {
  const { value = [] } = useTerms(() => worker.overview.earlierOpen(of, document), [JSON.stringify(of), document]);
  if (!value.length) return null;
  return (
    <Note tone="warning">
      先に実施される{value.map(({ title, effective }) => `「${title}」（${showDate(effective)}実施）`).join("、")}
      が未確定のため、その変更は{lacking}に入りません。{advice}
    </Note>
  );
}
