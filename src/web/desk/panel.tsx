// The side panel: the changes, the outline and the findings. A click on any of them leads to its row.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Button } from "../kit/button.tsx";
import { Check } from "../kit/fields.tsx";
import { Icon } from "../kit/icon.tsx";
import { Tabs } from "../kit/tabs.tsx";
import type { ChangeKind } from "../worker/desk/changes.ts";
import { ConcernList, countOpen } from "./concerns.tsx";
import { type Filter, passes } from "./lines.ts";
import { CHANGE_NAMES } from "./names.ts";
import type { DeskView } from "./view.ts";

type Props = { readonly view: DeskView };

function Filters({ view: { preview, filter } }: Props): JSX.Element {
  const narrow = (more: Filter): void => {
    filter.value = { ...filter.value, ...more };
  };
  const count = (kind: ChangeKind): number => preview.changes.filter((change) => change.kind === kind).length;
  const kinds = (Object.keys(CHANGE_NAMES) as ChangeKind[]).filter((kind) => count(kind) || kind === filter.value.kind);
  return (
    <div class="filters">
      <div id="counts" class="row">
        {kinds.map((kind) => (
          <button
            key={kind}
            type="button"
            class={`badge ${kind}`}
            aria-pressed={kind === filter.value.kind}
            onClick={() => narrow({ kind: kind === filter.value.kind ? undefined : kind })}
          >
            {CHANGE_NAMES[kind]} {count(kind)}
          </button>
        ))}
      </div>
      <div class="row">
        <input
          type="search"
          aria-label="語句で絞り込む"
          placeholder="語句で絞り込む"
          value={filter.value.words ?? ""}
          onInput={({ currentTarget }) => narrow({ words: currentTarget.value })}
        />
        <Check
          label="未確認のみ"
          name="unchecked"
          value={!!filter.value.unchecked}
          onChange={(unchecked) => narrow({ unchecked })}
        />
      </div>
    </div>
  );
}

function ChangeList({ view }: Props): JSX.Element {
  const { preview } = view;
  const current = view.line?.row?.change;
  useLayoutEffect(() => {
    document.querySelector("#changes [aria-current=true]")?.scrollIntoView({ block: "nearest" });
  }, [current]);
  return (
    <ul id="changes" class="entries">
      {preview.changes.map(
        (change, at) =>
          passes(preview, change, view.filter.value) && (
            <li key={at}>
              <button type="button" aria-current={at === current} onClick={() => view.reveal(change.entries[0] ?? 0, false)}>
                <span class={`badge ${change.kind}`}>{CHANGE_NAMES[change.kind]}</span>
                <b>{change.place}</b>
                {change.checked && <Icon name="check" />}
                <span class="gist">
                  {change.old && <del>{change.old}</del>}
                  {change.old && change.new && " → "}
                  {change.new && <ins>{change.new}</ins>}
                </span>
              </button>
            </li>
          ),
      )}
      {preview.cosmetic > 0 && (
        <li class="empty">ほかに、全角・半角や空白だけが違う段落が {preview.cosmetic} あります。下線は引いていません。</li>
      )}
    </ul>
  );
}

function Outline({ view }: Props): JSX.Element {
  const { sections } = view.preview;
  const current = sections.findLast(({ entry }) => entry <= (view.line?.covers[0] ?? -1));
  return (
    <ul id="outline" class="entries">
      {sections.map((section) => (
        <li key={section.entry}>
          <button type="button" aria-current={section === current} onClick={() => view.reveal(section.entry)}>
            <span class={section.changes ? "name" : "name soft"} style={{ paddingLeft: `${section.depth}em` }}>
              {section.text}
            </span>
            {section.changes > 0 && <span class="badge edited">{section.changes}</span>}
          </button>
        </li>
      ))}
      {!sections.length && <li class="empty">この文書には見出しがありません。</li>}
    </ul>
  );
}

function Progress({ view }: Props): JSX.Element {
  const { changes } = view.preview;
  const checked = changes.filter((change) => change.checked).length;
  const current = view.line?.row?.change;
  return (
    <footer>
      <Button look="quiet" icon="up" label="前の変更（P）" onClick={() => view.step(-1)} />
      <output id="position" aria-label="何番目の変更か">
        {current === undefined ? "－" : current + 1} / {changes.length}
      </output>
      <Button look="quiet" icon="down" label="次の変更（N）" onClick={() => view.step(1)} />
      <span class="spacer" />
      <Button
        id="left"
        look="quiet"
        title="次の未確認の変更（J）"
        disabled={checked === changes.length}
        onClick={() => view.step(1, true)}
      >
        {checked === changes.length ? "すべて確認済み" : `未確認 ${changes.length - checked}`}
      </Button>
      <Button look="quiet" label="キー操作の一覧" onClick={() => (view.question.value = { type: "keys" })}>
        ?
      </Button>
    </footer>
  );
}

export function Panel({ view }: Props): JSX.Element {
  const { changes } = view.preview;
  const open = countOpen(view.preview);
  const [tab, setTab] = useState<"changes" | "outline" | "concerns">(changes.length ? "changes" : "concerns");
  const names = {
    changes: (
      <>
        変更 <span class="badge">{changes.length}</span>
      </>
    ),
    outline: "目次",
    concerns: (
      <>
        指摘 <span class={open ? "badge warning" : "badge"}>{open}</span>
      </>
    ),
  };
  return (
    <section class="panel" aria-label="変更・目次・指摘">
      <Tabs label="パネルの表示" names={names} chosen={tab} onChoose={setTab} />
      {tab === "changes" && <Filters view={view} />}
      <div class="contents" tabIndex={-1}>
        {tab === "changes" ? (
          <ChangeList view={view} />
        ) : tab === "outline" ? (
          <Outline view={view} />
        ) : (
          <ConcernList view={view} />
        )}
      </div>
      <Progress view={view} />
    </section>
  );
}
