// The check before every save for customers. It lists all that could make the document wrong, and then offers the formats.

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../kit/button.tsx";
import { Dialog } from "../kit/dialog.tsx";
import { Note, type Tone } from "../kit/note.tsx";
import { attempt } from "../kit/status.tsx";
import { useKeys } from "../kit/undo.tsx";
import type { DeskPreview } from "../worker/desk/preview.ts";
import { isOpen } from "./concerns.tsx";

export interface SavePoint {
  /** An error holds the saving back. */
  readonly tone: Tone;
  readonly heading: string;
  readonly items?: readonly string[];
  readonly buttons?: ComponentChildren;
}

export const FORMAT_NAMES = {
  tracked: "変更履歴付き Word",
  html: "HTML",
  xlsx: "Excel",
  print: "印刷・PDF",
  docx: "Word で保存",
} as const;
export type SaveFormat = keyof typeof FORMAT_NAMES;

/** What is to be known of a table before it is saved. */
export function pointsOf({ concerns, retouches, changes, rows }: DeskPreview): SavePoint[] {
  const open = (byEye: boolean): string[] =>
    concerns.filter((one) => isOpen(one) && !!one.byEye === byEye).map(({ place, text }) => `${place}　${text}`);
  const listed = (lapsed: boolean): string[] => retouches.filter((one) => one.lapsed === lapsed).map(({ text }) => text);
  const lists: SavePoint[] = [
    { tone: "warning", heading: "表に載らない違いがあります。目で確認してください", items: open(true) },
    { tone: "warning", heading: "確認していない指摘があります", items: open(false) },
    { tone: "warning", heading: "今の文書に当てはまらない備考や手直しは、載せません", items: listed(true) },
    { tone: "warning", heading: "読み取りの修正や対象外の部分に、変更が隠れていないか確かめてください", items: listed(false) },
  ];
  const unchecked = changes.filter(({ checked }) => !checked).length;
  const notes = [
    unchecked > 0 && `変更 ${changes.length} 件のうち ${unchecked} 件に、確認済みの印がありません`,
    rows.some(({ memo }) => memo) && "社内メモは載りません",
  ];
  return [
    ...lists.filter(({ items }) => items?.length),
    ...notes.flatMap((heading): SavePoint[] => (heading ? [{ tone: "info", heading }] : [])),
  ];
}

interface SaveProps<Format> {
  /** What is saved, such as 新旧対照表. */
  readonly what: string;
  readonly points: readonly SavePoint[];
  /** The last is the main one. */
  readonly formats?: readonly Format[];
  readonly onSave: (format: Format) => Promise<unknown>;
}

/** The one way in which a document for customers is saved or printed. */
export function SaveButton<Format extends SaveFormat = SaveFormat>({
  what,
  points,
  formats = Object.keys(FORMAT_NAMES) as Format[],
  onSave,
}: SaveProps<Format>): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  useKeys((event) => {
    if (!(event.ctrlKey || event.metaKey) || event.code !== "KeyP") return;
    event.preventDefault();
    setAsking(true);
  });
  const isHeldBack = points.some(({ tone }) => tone === "error");
  function saveAs(format: Format): void {
    setAsking(false);
    attempt(() => onSave(format), "保存できませんでした。");
  }
  // The text with tracked changes is not the document that has the error.
  const buttons = formats.map((format, at) => (
    <Button
      key={format}
      look={at === formats.length - 1 ? "main" : undefined}
      data-save={format}
      disabled={isHeldBack && format !== "tracked"}
      onClick={() => saveAs(format)}
    >
      {FORMAT_NAMES[format]}
    </Button>
  ));
  return (
    <>
      <Button id="save" look="main" icon="save" onClick={() => setAsking(true)}>
        確認して保存
      </Button>
      {isAsking && (
        <Dialog heading={`${what}を保存する前に`} buttons={buttons} onClose={() => setAsking(false)} wide>
          {!points.some(({ tone }) => tone === "error" || tone === "warning") && (
            <Note tone="good">自動の点検では、問題は見つかりませんでした。</Note>
          )}
          {points.map(({ tone, heading, items, buttons }) => (
            <Note key={heading} tone={tone} buttons={buttons}>
              {items ? <b>{heading}</b> : heading}
              <ul class="points">
                {items?.map((text) => (
                  <li key={text}>{text}</li>
                ))}
              </ul>
            </Note>
          ))}
        </Dialog>
      )}
    </>
  );
}
