// The dialogs of the toolbar: a citation, a value, a number, and the editions that have a clause.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { citationOf, isCitable } from "../../../citation/cite.ts";
import { item, keepBlocks } from "../../../document/document.ts";
import { fold } from "../../../japanese/fold.ts";
import { addParagraph } from "../../../merge/editing/add.ts";
import { setLabel } from "../../../merge/editing/arrange.ts";
import { blocksOf, parentOf, reachOf } from "../../../merge/editing/clause.ts";
import { divide, itemsAfter, limit, limitClosingUp, limitedBy } from "../../../merge/editing/editions.ts";
import { readLabel } from "../../../merge/editing/labels.ts";
import { Dialog } from "../../kit/dialog.tsx";
import { Check, Field } from "../../kit/fields.tsx";
import { Note } from "../../kit/note.tsx";
import { Tabs } from "../../kit/tabs.tsx";
import { differs, figureOf } from "./chips.ts";
import { editing, insert } from "./commands.ts";
import type { Editor } from "./editor.ts";
import { placeName, subjectName } from "./names.ts";

interface Props {
  readonly editor: Editor;
  readonly onClose: () => void;
}

interface Option {
  readonly name: string;
  readonly words: string;
  readonly pick: () => unknown;
}

/** A longer list is narrowed by typing. */
const MOST_LISTED = 300;

function Picker({
  heading,
  hint,
  options,
  onClose,
}: Pick<Props, "onClose"> & {
  readonly heading: string;
  readonly hint: string;
  readonly options: readonly Option[];
}): JSX.Element {
  const [words, setWords] = useState("");
  const fitting = words ? options.filter((one) => fold(one.name + one.words).includes(fold(words))) : options;
  return (
    <Dialog heading={heading} onClose={onClose} wide>
      <p class="soft">{hint}</p>
      <Field label="絞り込み" value={words} onChange={setWords} autofocus />
      <ul class="picker">
        {fitting.slice(0, MOST_LISTED).map((one) => (
          <li key={one}>
            <button type="button" onClick={() => [one.pick(), onClose()]}>
              <b>{one.name}</b>
              <span>{one.words}</span>
            </button>
          </li>
        ))}
      </ul>
      {fitting.length > MOST_LISTED && (
        <p class="soft">ほかに {fitting.length - MOST_LISTED} 件あります。番号や言葉で絞り込んでください。</p>
      )}
      {!fitting.length && <p class="empty">当てはまるものはありません。</p>}
    </Dialog>
  );
}

function Citations({ editor, onClose }: Props): JSX.Element {
  const options = useMemo(() => {
    const [clauses, at] = [editor.clauses.peek(), editor.at.peek()];
    const reach = reachOf(clauses, editor.text.peek().editions);
    // Only a clause can be cited that an edition has together with this one.
    const edition = reach[at]?.find((one) => one === editor.edition.peek()) ?? reach[at]?.[0] ?? "";
    const blocks = keepBlocks(blocksOf(clauses), (_, k) => k === at || !!reach[k]?.includes(edition));
    const from = blocks.findIndex(({ key }) => key === clauses[at]?.key);
    return blocks.flatMap(({ text }, k): Option[] => {
      const pick = (): unknown => editor.run(insert(citationOf(blocks, from, k)));
      return isCitable(blocks, k) ? [{ name: placeName(blocks, k), words: editor.words(text), pick }] : [];
    });
  }, [editor]);
  const hint = "引用する条項を選んでください。後で番号が変わると、引用も自動で改まります。";
  return <Picker heading="引用を挿入" hint={hint} options={options} onClose={onClose} />;
}

function Values({ editor, onClose }: Props): JSX.Element {
  const edition = editor.edition.value;
  const options = editor.text.value.values.map((value): Option => {
    const isApart = value.kind === "table" || value.kind === "formula";
    function pick(): void {
      if (isApart && editor.clauses.peek()[editor.at.peek()]?.text) editor.run(editing(addParagraph));
      editor.run(insert(`{{${value.binding}}}`));
    }
    const note = edition === undefined && differs(value) ? "（エディション別）" : "";
    return { name: value.label, words: figureOf(value, edition) + note, pick };
  });
  const hint = "料金タブの値を、本文に差し込みます。料金タブで値を変えると、本文も変わります。";
  return <Picker heading="値を挿入" hint={hint} options={options} onClose={onClose} />;
}

function Numbering({ editor, onClose }: Props): JSX.Element {
  const [clauses, at] = [editor.clauses.value, editor.at.value];
  const [typed, setTyped] = useState(clauses[at]?.label?.text ?? "");
  function submit(): void {
    const label = readLabel(typed);
    if (typed.trim() && !label) throw new Error("番号として読み取れません。第3条の2、(1)、イ のように入力してください。");
    editor.run(editing((now) => setLabel(now, at, label)));
  }
  return (
    <Dialog heading={`${subjectName(clauses, at)}の番号`} verb="変更する" onSubmit={submit} onClose={onClose}>
      <p>番号は自動で振り直されます。枝番（第3条の2）にするとき、番号を付けたり外したりするときに使います。</p>
      <Field label="番号" hint="空欄にすると番号なし" value={typed} onChange={setTyped} autofocus />
    </Dialog>
  );
}

const WAYS = { divide: "一部だけ文言を変える", limit: "載せるエディションを選ぶ" } as const;

function Editions({ editor, onClose }: Props): JSX.Element {
  const [clauses, all] = [editor.clauses.value, editor.text.value.editions];
  const at = limitedBy(clauses, editor.at.value);
  const reach = reachOf(clauses, all);
  const [having, possible] = [item(reach, at), reach[parentOf(clauses, at)] ?? all];
  const [way, setWay] = useState<keyof typeof WAYS>(having.length > 1 && clauses[at]?.text ? "divide" : "limit");
  const [[own, setOwn], [kept, setKept]] = [
    useState(having.filter((one) => one === editor.edition.peek())),
    useState([...having]),
  ];
  const [listed, chosen, choose] = way === "divide" ? [having, own, setOwn] : [possible, kept, setKept];
  const name = clauses[at]?.cells ? "この行" : subjectName(clauses, at);
  const [closesUp, setClosesUp] = useState(true);
  const leavesGap = way === "limit" && having.some((one) => !chosen.includes(one));
  const work = way === "divide" ? divide : closesUp ? limitClosingUp : limit;
  const isPossible = clauses[at]?.kind !== "title" && chosen.length > 0 && (way === "limit" || chosen.length < having.length);
  return (
    <Dialog
      heading={`${name}をエディション別にする`}
      verb={way === "divide" ? "文言を分ける" : "決定"}
      disabled={!isPossible}
      onSubmit={() => editor.run(editing((now) => work(now, at, chosen, listed)))}
      onClose={onClose}
    >
      <Tabs look="switch" label="分け方" names={WAYS} chosen={way} onChoose={setWay} />
      <p>
        {way === "divide"
          ? "別の文言にするエディションを選んでください。写しを作りますので、その写しを書き換えます。"
          : "この条項を載せるエディションを選んでください。ほかのエディションには載りません。"}
      </p>
      {listed.map((one) => (
        <Check
          key={one}
          label={one}
          value={chosen.includes(one)}
          onChange={(isOn) => choose(listed.filter((other) => (other === one ? isOn : chosen.includes(other))))}
        />
      ))}
      {leavesGap && itemsAfter(clauses, at).length > 0 && (
        <Check
          label="載せないエディションでは、後ろの番号を詰める"
          hint="後ろの項・号も、エディション別に分かれます。詰めないと、欠番になります。"
          value={closesUp}
          onChange={setClosesUp}
        />
      )}
      {leavesGap && clauses[at]?.kind === "heading" && clauses[at].label && (
        <Note tone="info">
          後ろに条項が続くときは、載せないエディションで欠番になります。並びの最後に置くか、［番号を変更］で枝番にすると避けられます。
        </Note>
      )}
    </Dialog>
  );
}

export const DIALOGS = {
  引用を挿入: Citations,
  値を挿入: Values,
  番号を変更: Numbering,
  エディション別にする: Editions,
} as const;
