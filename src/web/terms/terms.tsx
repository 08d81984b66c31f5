// Keeping the terms: the first screen until a workspace is open, and then 約款一覧 or one revision under its tabs.

import type { ComponentType, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { worker } from "../connection.ts";
import { Button } from "../kit/button.tsx";
import { Choice } from "../kit/fields.tsx";
import { Note } from "../kit/note.tsx";
import { Tabs } from "../kit/tabs.tsx";
import { ClausesTab } from "./clauses/clauses.tsx";
import { NoticeTab } from "./notice/notice.tsx";
import { Overview } from "./overview/overview.tsx";
import { PricesTab } from "./prices/prices.tsx";
import { ReleaseTab } from "./release/release-tab.tsx";
import { place, TABS, type Tab, type TabProps, useTerms } from "./state.ts";
import { EarlierSaves } from "./store/earlier-saves.tsx";
import { Opening } from "./store/opening.tsx";
import { isOpen } from "./store/standing.ts";
import { Unsaved } from "./store/whereabouts.tsx";
import { TableTab } from "./table/table.tsx";

const SCREENS: Partial<Record<Tab, ComponentType<TabProps>>> = {
  clauses: ClausesTab,
  prices: PricesTab,
  table: TableTab,
  notice: NoticeTab,
  release: ReleaseTab,
};

function Revision({ name }: { readonly name: string }): JSX.Element {
  const { value, problem } = useTerms(() => worker.frame.headingOf(name), [name]);
  const { tab, document: chosen } = place.value;
  const documents = Object.keys(value?.documents ?? {});
  const document = documents.find((one) => one === chosen) ?? documents[0];
  // The revision may have been deleted or renamed elsewhere.
  useEffect(() => {
    if (value === null) place.value = { tab: "clauses" };
  }, [value]);
  const Screen = SCREENS[tab];
  return (
    <>
      <div class="bar revision-bar">
        <Button id="to-overview" look="quiet" icon="left" onClick={() => (place.value = { tab: "clauses" })}>
          約款一覧
        </Button>
        <h2>{value?.title}</h2>
        {value && document !== undefined && documents.length > 1 && (
          <Choice
            label="文書"
            name="document"
            options={value.documents}
            value={document}
            onChange={(one) => (place.value = { ...place.value, document: one })}
          />
        )}
        <Tabs label="改定の作業" names={TABS} chosen={tab} onChoose={(one) => (place.value = { ...place.value, tab: one })} />
        <span class="spacer" />
        <EarlierSaves revision={name} />
      </div>
      {problem && <Note tone="error">{problem}</Note>}
      {Screen && document !== undefined && <Screen key={document} revision={name} document={document} />}
    </>
  );
}

export function Terms(): JSX.Element {
  const { revision } = place.value;
  if (!isOpen.value) return <Opening />;
  return (
    <>
      <Unsaved />
      {revision === undefined ? <Overview /> : <Revision key={revision} name={revision} />}
    </>
  );
}
