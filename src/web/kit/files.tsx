// Files coming in, by a picker or a drop, and files going out.

import type { HTMLAttributes, JSX } from "preact";
import { useRef } from "preact/hooks";
import { InputError } from "../../document/message.ts";
import { checkFileSize } from "../../read/limits.ts";
import type { InputFile } from "../../tasks/input.ts";
import type { Download } from "../worker/download.ts";
import { Button, type ButtonProps } from "./button.tsx";
import { tell } from "./status.tsx";

export type TakeFiles = (files: [File, ...File[]]) => unknown;

function handOver(list: FileList | null | undefined, take: TakeFiles): void {
  const [first, ...others] = list ?? [];
  if (first) take([first, ...others]);
}

type FileButtonProps = ButtonProps & {
  readonly onFiles: TakeFiles;
  /** The id of its hidden input. */
  readonly picker?: string;
  readonly accept?: string;
  readonly multiple?: boolean;
};

export function FileButton({ onFiles, picker, accept, multiple, ...button }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  function picked({ currentTarget }: Event): void {
    handOver((currentTarget as HTMLInputElement).files, onFiles);
    // It is emptied so that the same file can be picked again.
    (currentTarget as HTMLInputElement).value = "";
  }
  return (
    <>
      <Button {...button} {...takingDrops(onFiles)} onClick={() => input.current?.click()} />
      <input ref={input} id={picker} type="file" accept={accept} multiple={multiple} hidden onChange={picked} />
    </>
  );
}

/** The attributes that make an element take dropped files. It has `data-over` while one is held above it. */
export function takingDrops(take: TakeFiles): Pick<HTMLAttributes<HTMLElement>, "onDragOver" | "onDragLeave" | "onDrop"> {
  const show = ({ currentTarget }: Event, over: boolean): unknown =>
    (currentTarget as HTMLElement).toggleAttribute("data-over", over);
  return {
    onDragOver: (event) => show(event, !!event.dataTransfer?.types.includes("Files")),
    onDragLeave: (event) => show(event, false),
    onDrop: (event) => {
      show(event, false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      event.stopPropagation();
      handOver(event.dataTransfer.files, take);
    },
  };
}

/** A file is read at once, since a browser cannot read it again after Word has saved over it. */
export async function readPicked(file: File): Promise<InputFile> {
  try {
    checkFileSize(file.size);
    return { name: file.name.normalize(), content: new Uint8Array(await file.arrayBuffer()) };
  } catch (error) {
    const why = error instanceof InputError ? error.describe("ja") : "もう一度選び直してください。";
    throw new Error(`「${file.name}」を読み込めません。${why}`);
  }
}

/** In milliseconds: how long the browser has to begin a download. */
const DOWNLOAD_PATIENCE = 60_000;

export function save({ name, content }: Download | { readonly name: string; readonly content: Blob }): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_PATIENCE);
  tell(`「${name}」を保存しました。`);
}
