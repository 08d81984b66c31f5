// The dialogs of the desk.

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { SIDES, type Which } from "../../compare/comparison.ts";
import { Dialog } from "../kit/dialog.tsx";
import { Check, Field } from "../kit/fields.tsx";
import type { TextRange } from "../worker/desk/actions.ts";
import type { Concern } from "../worker/desk/concerns.ts";
import type { Clause } from "../worker/desk/preview.ts";
import { COMMANDS, pairedEntries } from "./commands.ts";
import { MOVES } from "./keys.ts";
import { SIDE_NAMES } from "./names.ts";
import type { DeskView } from "./view.ts";

type Props = { readonly view: DeskView; readonly onClose: () => void };

/** The table's text cannot be selected from the keyboard, but a text field's can. */
function RangeQuestion({ view, onClose, kind }: Props & { readonly kind: "widen" | "narrow" }): JSX.Element {
  const chosen = useRef<(() => TextRange) | undefined>(undefined);
  function submit(): Promise<void> {
    const range = chosen.current?.();
    if (!range || range.start === range.end) throw new Error("文字が選択されていません。");
    return view.act({ type: kind, ranges: [range] });
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter") (event.currentTarget as HTMLTextAreaElement).form?.requestSubmit();
  }
  const field = (entry: number, which: Which): JSX.Element => (
    <label key={which} class="field">
      <span>{SIDE_NAMES[which]}</span>
      <textarea
        rows={6}
        defaultValue={view.preview.clauses[entry]?.[which]?.text}
        // A read-only field would have no caret.
        onBeforeInput={(event) => event.preventDefault()}
        onInput={({ currentTarget }) => (currentTarget.value = currentTarget.defaultValue)}
        onKeyDown={onKeyDown}
        onFocus={({ currentTarget: text }) => {
          chosen.current = () => ({ entry, which, start: text.selectionStart, end: text.selectionEnd });
        }}
      />
    </label>
  );
  return (
    <Dialog heading={COMMANDS[kind].name} verb={COMMANDS[kind].name} onSubmit={submit} onClose={onClose} wide>
      <p class="soft">Shift＋矢印キーで文字を選択し、Enter キーを押してください。マウスでは、表の文字を直接選択できます。</p>
      {pairedEntries(view).map((entry) => (
        <div key={entry} class="halves">
          {SIDES.map((which) => field(entry, which))}
        </div>
      ))}
    </Dialog>
  );
}

/** This many characters of each end of a stretch are shown. */
const QUOTED = 30;
const quoted = (clause: Clause | undefined): string =>
  `「${[...`${clause?.label} ${clause?.text}`.trim()].slice(0, QUOTED).join("")}」`;

/** One line of a table of contents stands for all of it, in both files. */
function entriesToExclude(view: DeskView): number[] {
  const entries =
    view.selected.length > 1 || view.line?.row?.folded.includes(view.entries[0] ?? -1) ? view.allEntries : view.entries;
  const isContents = (at: number): boolean => SIDES.some((which) => view.preview.clauses[at]?.[which]?.extra === "contents");
  const all = new Set(entries);
  for (const at of all) for (const beside of [at - 1, at + 1]) if (isContents(at) && isContents(beside)) all.add(beside);
  return [...all].sort((a, b) => a - b);
}

function ExcludeQuestion({ view, onClose }: Props): JSX.Element {
  const [entries] = useState(() => entriesToExclude(view));
  const clausesOn = (which: Which): Clause[] => entries.flatMap((entry) => view.preview.clauses[entry]?.[which] ?? []);
  const present = SIDES.filter((which) => clausesOn(which).length);
  const [sides, setSides] = useState<readonly Which[]>(present);
  const [name, setName] = useState(present.some((which) => clausesOn(which)[0]?.extra === "contents") ? "目次" : "");
  const extent = (clauses: readonly Clause[]): string =>
    clauses.length > 1 ? `${quoted(clauses[0])}から${quoted(clauses.at(-1))}まで` : quoted(clauses[0]);
  return (
    <Dialog
      heading="比べる対象から外す"
      verb="対象外にする"
      disabled={!sides.length}
      onSubmit={() => view.act({ type: "exclude", entries, sides, name: name.trim() || "一部の記載" })}
      onClose={onClose}
    >
      <p class="soft">
        目次や図など、条文ではない部分を外します。見出しの下の内容と、目次の続きも含みます。外した部分の変更は、表に載りません。
      </p>
      <Field
        label="外す部分の名前"
        hint="表の末尾に記載します"
        name="name"
        placeholder="例：目次"
        required
        autofocus
        value={name}
        onChange={setName}
      />
      {present.map((which) => (
        <Check
          key={which}
          label={SIDE_NAMES[which]}
          hint={extent(clausesOn(which))}
          value={sides.includes(which)}
          onChange={(isOn) => setSides(present.filter((one) => (one === which ? isOn : sides.includes(one))))}
        />
      ))}
    </Dialog>
  );
}

function DismissQuestion({ view, onClose, concern }: Props & { readonly concern: Concern }): JSX.Element {
  const [reason, setReason] = useState("");
  function submit(): unknown {
    if (!reason.trim()) throw new Error("理由を入力してください。");
    return concern.name && view.act({ type: "dismiss", finding: concern.name, reason: reason.trim() });
  }
  return (
    <Dialog heading="この指摘を問題なしとする" verb="問題なしとする" onSubmit={submit} onClose={onClose}>
      <p class="soft">{concern.text}</p>
      <Field
        label="理由"
        hint="お客さま向けの文書には載りません"
        name="reason"
        required
        autofocus
        value={reason}
        onChange={setReason}
      />
    </Dialog>
  );
}

function KeyList({ onClose }: Props): JSX.Element {
  const keys = [...MOVES, ...Object.values(COMMANDS).map(({ key, name }) => [key, name] as const)];
  return (
    <Dialog heading="キー操作" onClose={onClose} wide>
      <dl class="keys">
        {keys.map(([key, name]) => (
          <div key={name}>
            <dt>
              {key.split(" ").map((one) => (
                <kbd key={one}>{one}</kbd>
              ))}
            </dt>
            <dd>{name}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}

export function DeskQuestion({ view }: { readonly view: DeskView }): JSX.Element | null {
  const question = view.question.value;
  const props = { view, onClose: () => (view.question.value = undefined) };
  switch (question?.type) {
    case "range":
      return <RangeQuestion {...props} kind={question.kind} />;
    case "exclude":
      return <ExcludeQuestion {...props} />;
    case "dismiss":
      return <DismissQuestion {...props} concern={question.concern} />;
    case "keys":
      return <KeyList {...props} />;
    default:
      return null;
  }
}
