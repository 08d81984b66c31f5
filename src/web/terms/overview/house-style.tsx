// The choice of the Word file whose design the saved Word files take.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { InputFile } from "../../../tasks/input.ts";
import { worker } from "../../connection.ts";
import { Choice } from "../../kit/fields.tsx";
import { FileButton, readPicked } from "../../kit/files.tsx";
import { Note } from "../../kit/note.tsx";
import { busyWith, messageOf } from "../../kit/status.tsx";

/** A file to use from now on, null for none, or undefined to leave it as it is. */
export type HouseChoice = InputFile | null | undefined;

interface HouseStyleProps {
  /** The path of the one in use. */
  readonly current?: string;
  readonly masters?: readonly InputFile[];
  readonly value: HouseChoice;
  readonly onChange: (choice: HouseChoice) => void;
}

const WORD_FILE = /\.do[ct]x$/i;
/** The key of the file in use. No file's name can be this. */
const CURRENT = "/";

export function HouseStyle({ current, masters = [], value, onChange }: HouseStyleProps): JSX.Element {
  const [problem, setProblem] = useState("");
  const files = [...(value ? [value] : []), ...masters.filter(({ name }) => WORD_FILE.test(name))];
  async function take(read: InputFile | Promise<InputFile>): Promise<void> {
    const file = await read;
    const why = await worker.pair.houseProblem(file.content as Uint8Array);
    if (why !== undefined)
      throw new Error(
        `「${file.name}」は、ひな形に使えません。${why}Word で開けるパスワードのない文書（.docx）を選んでください。`,
      );
    onChange(file);
  }
  function choose(file: HouseChoice | Promise<InputFile>): void {
    setProblem("");
    if (file) busyWith(() => take(file)).catch((error) => setProblem(messageOf(error)));
    else onChange(file);
  }
  const options = {
    "": "使わない（標準の書式）",
    ...(current && { [CURRENT]: `${current.split("/").at(-1)}（使用中）` }),
    ...Object.fromEntries([...new Set(files.map(({ name }) => name))].sort().map((name) => [name, name])),
  };
  return (
    <>
      <div class="house-style">
        <Choice
          label="社内ひな形（Word）"
          hint="その書式・余白・ヘッダー・フッターを、保存するすべての Word ファイルに使います"
          name="house"
          options={options}
          value={value?.name ?? (value === undefined && current ? CURRENT : "")}
          onChange={(name) => choose(name ? files.find((file) => file.name === name) : null)}
        />
        <FileButton picker="house-style-file" accept=".docx,.dotx" onFiles={([file]) => choose(readPicked(file))}>
          ほかのファイルを選ぶ
        </FileButton>
      </div>
      {value && <small>ヘッダーやフッターの文字は、そのまま入ります。そこに地域名や日付のないファイルを選んでください。</small>}
      {problem && <Note tone="error">{problem}</Note>}
    </>
  );
}
