// The pane in which the reading is corrected. It shows the paragraphs around the current row as they were read from one file,
// and for a PDF the page that they were read from.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Which } from "../../compare/comparison.ts";
import type { Amend } from "../../compare/retouch/make-correction.ts";
import { rowText } from "../../document/row.ts";
import { Button } from "../kit/button.tsx";
import type { IconName } from "../kit/icon.tsx";
import { Note } from "../kit/note.tsx";
import { tell } from "../kit/status.tsx";
import { Tabs } from "../kit/tabs.tsx";
import { useAnswer } from "../kit/use-answer.ts";
import type { Reading, ReadLine } from "../worker/desk/reading.ts";
import { SIDE_NAMES } from "./names.ts";
import { SourcePage } from "./source-page.tsx";
import type { DeskView } from "./view.ts";

interface EditorProps {
  readonly line: ReadLine;
  readonly onAmend: (amend: Amend) => void;
  readonly onClose: () => void;
}

function LineEditor({ line, onAmend, onClose }: EditorProps): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);
  const given = line.cells ?? [line.line];
  const [texts, setTexts] = useState(given);
  const text = rowText(texts);
  const [isEdited, isRow] = [text !== line.line, !!line.cells];
  useLayoutEffect(() => {
    setTexts(given);
  }, [line.line]);
  useLayoutEffect(() => {
    field.current?.focus({ preventScroll: true });
  }, []);
  function split(): void {
    const offset = field.current?.selectionStart ?? 0;
    if (offset > 0 && offset < text.length) onAmend({ type: "split", offset });
    else tell("分ける位置を、文中でクリックしてください。");
  }
  const reword = (): void => onAmend({ type: "reword", line: text });
  const cancel = (): void => (isEdited ? setTexts(given) : onClose());
  function onKeyDown(event: KeyboardEvent): void {
    if ((event.key !== "Enter" && event.key !== "Escape") || event.isComposing) return;
    event.preventDefault();
    if (event.key === "Escape") cancel();
    else if (isEdited) reword();
    else if (!isRow) split();
  }
  const tool = (type: Exclude<Amend["type"], "reword" | "split">, name: string, icon?: IconName): JSX.Element => (
    <Button icon={icon} data-amend={type} onClick={() => onAmend({ type })}>
      {name}
    </Button>
  );
  return (
    <div class="stack line-editor">
      <div class="cells">
        {texts.map((own, at) => (
          <textarea
            key={at}
            ref={at ? undefined : field}
            aria-label={isRow ? `${at + 1} 列目の読み取った文字` : "読み取った文字"}
            value={own}
            onInput={({ currentTarget }) => setTexts(texts.with(at, currentTarget.value))}
            onKeyDown={onKeyDown}
          />
        ))}
      </div>
      {isEdited ? (
        <div class="row">
          <Button look="main" data-amend="reword" onClick={reword}>
            この文字で読む
          </Button>
          <Button onClick={cancel}>やめる</Button>
        </div>
      ) : (
        <div class="row">
          {!isRow && (
            <Button data-amend="split" onClick={split}>
              ここで分ける
            </Button>
          )}
          {!isRow && tool("join", "前とつなげる")}
          {!isRow && (line.kind === "heading" ? tool("paragraph", "本文にする") : tool("heading", "見出しにする"))}
          {isRow && tool("paragraph", "この表を本文として読む")}
          {tool("shallower", "階層を上げる", "left")}
          {tool("deeper", "階層を下げる", "right")}
        </div>
      )}
    </div>
  );
}

function Again({ view, count, samples }: { readonly view: DeskView } & NonNullable<Reading["again"]>): JSX.Element {
  const button = (
    <Button id="repeat" onClick={() => view.act({ type: "repeat" })}>
      すべて直す
    </Button>
  );
  return (
    <Note tone="info" buttons={button}>
      <b>同じように直せる箇所が、ほかに {count} か所あります。</b>
      <ul class="points">
        {samples.map((sample, at) => (
          <li key={at}>{sample}</li>
        ))}
      </ul>
    </Note>
  );
}

export function ReadingPane({ view }: { readonly view: DeskView }): JSX.Element {
  const { preview, line, side } = view;
  const { reading, sourcePage } = view.source.value;
  const [chosen, choose] = useState<{ readonly which?: Which; readonly at?: number }>({});
  useLayoutEffect(() => choose({}), [view.at.value, side]);
  const which = chosen.which ?? side;
  const { value } = useAnswer(
    async () => line && reading && { ...(await reading(which, line.covers)), which },
    [preview, line?.key, which],
  );
  const current = value?.lines.find(({ at }) => at === chosen.at) ?? value?.lines.find(({ at }) => at === value.first);
  function close(): void {
    view.isCorrecting.value = false;
  }
  function amend(amend: Amend): void {
    if (!value || !current) return;
    choose({ which, at: current.at - Number(amend.type === "join") });
    view.act({ type: "amend", which: value.which, at: current.at, amend });
  }
  useLayoutEffect(() => {
    document.querySelector(".line-editor")?.scrollIntoView({ block: "nearest" });
  }, [value, current]);
  return (
    <section class="panel reading" aria-label="読み取りを直す">
      <header class="bar">
        <h2>読み取りを直す</h2>
        <Tabs look="switch" label="直す文書" names={SIDE_NAMES} chosen={which} onChoose={(one) => choose({ which: one })} />
        <span class="spacer" />
        <Button look="quiet" icon="close" label="閉じる" onClick={close} />
      </header>
      <div role="status">{value?.again && <Again view={view} {...value.again} />}</div>
      <ul class="contents read-lines">
        <li class="soft">元のファイルと違って読まれた箇所だけを直します。ファイルは変わりません。</li>
        {value?.lines.map((one) => (
          <li key={`${value.which} ${one.at}`} class={one.kind} style={{ marginLeft: `${Math.min(one.depth, 5)}em` }}>
            {one === current ? (
              <LineEditor line={one} onAmend={amend} onClose={close} />
            ) : (
              <button type="button" onClick={() => choose({ which, at: one.at })}>
                {one.line}
              </button>
            )}
          </li>
        ))}
      </ul>
      {value && current?.page && sourcePage && (
        <SourcePage
          key={`${value.which} ${current.page}`}
          first={current.page}
          words={current.line}
          draw={(request) => sourcePage(value.which, request)}
        />
      )}
    </section>
  );
}
