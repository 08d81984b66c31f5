// The stated limits on input. Each is checked before the memory it guards would be spent.

import { type Message, refuse, say } from "../document/message.ts";

const MB = 1024 * 1024;
export const LARGEST_FILE = 100 * MB;
const LARGEST_UNZIPPED = 500 * MB;
const MOST_CHARACTERS = 10_000_000;
export const DEEPEST_NESTING = 100;

/** Compressed bytes are inflated this many at a time, which yields 16 MB at the very most. */
export const INFLATE_STEP = 16_384;
/** The limit on paragraphs and table rows. It is far more than any contract has, and about what fits in memory. */
export const MOST_BLOCKS = 500_000;

/** The limits on a CSV or Excel file, such as a list of customers. A list that reaches both just fits in memory. */
const [MOST_ROWS, MOST_VALUES] = [500_000, 3_000_000];

const SPLIT: Message = say(
  "Split the document, or remove what is not its text.",
  "文書を分割するか、本文以外の内容を取り除いてください。",
);

export function checkFileSize(bytes: number): void {
  if (bytes > LARGEST_FILE)
    refuse(say("The file is larger than the limit of 100 MB.", "ファイルが上限の 100 MB を超えています。"), SPLIT);
}

export function checkUnzippedSize(bytes: number): void {
  if (bytes > LARGEST_UNZIPPED)
    refuse(say("The file unzips to more than the limit of 500 MB.", "展開後の大きさが上限の 500 MB を超えています。"), SPLIT);
}

export function checkCharacters(count: number): void {
  if (count > MOST_CHARACTERS)
    refuse(
      say("The text is longer than the limit of ten million characters.", "文字数が上限の 1,000 万字を超えています。"),
      SPLIT,
    );
}

export function checkBlocks(count: number): void {
  if (count > MOST_BLOCKS)
    refuse(
      say(
        "The document has more than the limit of 500,000 paragraphs, rows or cells.",
        "段落・行・セルの数が上限の 50 万を超えています。",
      ),
      SPLIT,
    );
}

/** Only the rows and cells that are not empty count. */
export function checkListSize(rows: number, values: number): void {
  if (rows <= MOST_ROWS && values <= MOST_VALUES) return;
  refuse(
    rows > MOST_ROWS
      ? say("The list has more than the limit of 500,000 rows.", "表の行数が上限の 50 万行を超えています。")
      : say("The list has more than the limit of three million cells.", "表のセルの数が上限の 300 万を超えています。"),
    say(
      "Split it into several files, or remove the columns and sheets that are not needed.",
      "複数のファイルに分けるか、不要な列やシートを削除してください。",
    ),
  );
}

export function refuseNesting(): never {
  return refuse(
    say("The content is nested deeper than the limit of 100 levels.", "入れ子の深さが上限の 100 段を超えています。"),
    say("Save the document again as plain text or Word.", "テキストまたは Word 形式で保存し直してください。"),
  );
}
