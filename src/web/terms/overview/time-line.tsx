// The time line: a row for each edition, and a column for each day on which something takes effect, with today among them.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { showDate } from "../../../japanese/dates.ts";
import type { ListedEdition } from "../../../tasks/overview.ts";
import { today } from "../../clock.ts";
import type { DocumentEntry, RevisionEntry } from "../../worker/terms/overview.ts";
import { place } from "../state.ts";
import { covers, daysOf, describe, editionName, show } from "./screen.ts";

interface StopsProps {
  readonly document: string;
  readonly listed: ListedEdition;
  readonly day: string;
  readonly drafts: readonly RevisionEntry[];
}

function Stops({ document, listed: { edition, versions }, day, drafts }: StopsProps): JSX.Element {
  const version = versions.find(({ effective }) => effective === day);
  const isInForce = version === versions.findLast(({ effective }) => effective <= today());
  const [tone, state] = isInForce ? ["good", "実施中"] : day > today() ? ["info", "確定済み"] : ["renumbered", "旧版"];
  const words = version?.isCorrected ? `${state}・訂正あり` : state;
  const at = { document, edition, date: day };
  return (
    <>
      {version && (
        <button
          type="button"
          class={`stop ${tone}`}
          aria-label={`${words}：${describe(at)}の版を読む`}
          onClick={() => show({ kind: "read", version: at })}
        >
          {words}
        </button>
      )}
      {drafts
        .filter(({ effective, documents }) => effective === day && covers(documents, document, edition))
        .map(({ name, title }) => (
          <button
            key={name}
            type="button"
            class="stop draft"
            aria-label={`草案：${title}の${editionName(document, edition)}を開く`}
            onClick={() => (place.value = { revision: name, tab: "clauses", document })}
          >
            草案
          </button>
        ))}
    </>
  );
}

/** With more days than this the line scrolls, and the version in force may be out of view. */
const DAYS_IN_VIEW = 4;

function InForce({ document, listed: { edition, versions } }: Pick<StopsProps, "document" | "listed">): JSX.Element | null {
  const date = versions.findLast(({ effective }) => effective <= today())?.effective;
  if (!date) return null;
  return (
    <button type="button" class="since" onClick={() => show({ kind: "read", version: { document, edition, date } })}>
      {showDate(date)}から実施中
    </button>
  );
}

interface TimeLineProps {
  readonly documents: readonly DocumentEntry[];
  readonly revisions: readonly RevisionEntry[];
}

export function TimeLine({ documents, revisions }: TimeLineProps): JSX.Element {
  const drafts = revisions.filter(({ isReleased }) => !isReleased);
  const days = [...new Set([...documents.flatMap(daysOf), ...drafts.flatMap(({ effective }) => effective ?? [])])].sort();
  /** Today's column is undefined. */
  const columns = [...days.filter((day) => day <= today()), undefined, ...days.filter((day) => day > today())];
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => scroller.current?.scrollTo({ left: scroller.current.scrollWidth }), [days.length, revisions.length]);
  return (
    <section id="time-line" class="card">
      <div class="row">
        <h3>約款と版</h3>
        <small>版を押すと、全文を読んだり保存したりできます。</small>
      </div>
      <div class="time-line" ref={scroller}>
        <table>
          <thead>
            <tr>
              <th scope="col">約款</th>
              {columns.map((day) => (
                <th key={day ?? ""} scope="col" class={day ? undefined : "today"}>
                  {day ? showDate(day) : "今日"}
                  <small>
                    {day
                      ? revisions.flatMap(({ effective, title }) => (effective === day ? title : [])).join("、")
                      : showDate(today())}
                  </small>
                </th>
              ))}
            </tr>
          </thead>
          {documents.map(({ document, editions }) => (
            <tbody key={document}>
              {editions.map((listed) => (
                <tr key={listed.edition}>
                  <th scope="row">
                    {editionName(document, listed.edition)}
                    {days.length > DAYS_IN_VIEW && <InForce document={document} listed={listed} />}
                  </th>
                  {columns.map((day) => (
                    <td key={day ?? ""} class={day ? undefined : "today"}>
                      {day && <Stops document={document} listed={listed} day={day} drafts={drafts} />}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          ))}
        </table>
      </div>
    </section>
  );
}
