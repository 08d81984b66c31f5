// The dry run as a checklist: the days, what changes in each edition, and what is to be looked at.

import type { JSX } from "preact";
import { daysBetween, isDate } from "../../../japanese/calendar.ts";
import { showDate } from "../../../japanese/dates.ts";
import { Button } from "../../kit/button.tsx";
import { Note } from "../../kit/note.tsx";
import type { Checklist, EditionChange } from "../../worker/terms/release.ts";
import { EarlierOpen } from "../earlier-open.tsx";
import { Findings } from "../overview/findings.tsx";
import { editionName } from "../overview/screen.ts";
import { place, type Tab } from "../state.ts";

export const goTo = (tab: Tab, document: string | undefined = place.value.document): unknown =>
  (place.value = { ...place.value, tab, document });

function Edition({ change: { document, edition, isReleased, places, values } }: { readonly change: EditionChange }): JSX.Element {
  return (
    <li class="entry">
      <div>
        <div class="row">
          <b>{editionName(document, edition)}</b>
          <span class={isReleased ? "badge info" : "badge"}>{isReleased ? "新しい版になります" : "変更なし"}</span>
        </div>
        {isReleased && places.length > 0 && <p>{places.join("、")}</p>}
        {isReleased && (
          <ul class="points">
            {values.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        )}
      </div>
      {isReleased && <Button onClick={() => goTo("table", document)}>新旧対照表で見る</Button>}
    </li>
  );
}

export function ChecklistCards({ list }: { readonly list: Checklist }): JSX.Element {
  const { revision, editions, findings, cautions, refusals, hasReason } = list;
  const { announced = "", effective = "" } = revision;
  const days = isDate(announced) && isDate(effective) ? daysBetween(announced, effective) : 0;
  // A refusal that is also a finding is shown as that, with its document and a way to its place.
  const otherRefusals = refusals.filter((one) => !findings.some(({ text }) => one.includes(text)));
  const isTried = editions.length + refusals.length > 0;
  return (
    <>
      {(isTried || findings.length > 0) && (
        <section id="checklist" class="card">
          <h3>確かめること</h3>
          {otherRefusals.map((text) => (
            <Note key={text} tone="error">
              {text}
            </Note>
          ))}
          {!revision.isReleased && (
            <EarlierOpen
              of={revision.name}
              lacking="この改定の版や新旧対照表"
              advice="そちらを先に確定し、［先の改定を取り込む］を押してから確定することをお勧めします。"
            />
          )}
          <Findings
            findings={findings}
            none={editions.length ? "番号・引用・料金の食い違いは、見つかりませんでした。" : undefined}
          />
          {cautions.map((text) => (
            <Note key={text} tone="warning">
              {text}
            </Note>
          ))}
          {isTried && days > 0 && !findings.some(({ code }) => code === "short-notice") && (
            <Note tone="good">
              お知らせの日（{showDate(announced)}）から実施日まで、{days} 日あります。
            </Note>
          )}
          {isTried && !hasReason && (
            <Note tone="warning" buttons={<Button onClick={() => goTo("notice")}>お知らせを開く</Button>}>
              お知らせに載せる改定の理由が、まだ書かれていません。
            </Note>
          )}
        </section>
      )}
      {editions.length > 0 && (
        <section id="release-changes" class="card">
          <h3>確定すると変わること</h3>
          <ul>
            {editions.map((change) => (
              <Edition key={editionName(change.document, change.edition)} change={change} />
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
