// Bytes to a Document. The format is told from the content; the file's name only settles Markdown against text.

import type { Document } from "../document/document.ts";
import { rankOf, splitLabel } from "../document/label.ts";
import { inFile, refuse, say } from "../document/message.ts";
import { markContents } from "./contents.ts";
import { decode } from "./decode.ts";
import { displayListNumbers } from "./lazy-numbers.ts";
import { checkCharacters, checkFileSize } from "./limits.ts";
import type { Line } from "./line.ts";
import { looksLikeMarkdown, readMarkdown } from "./markdown.ts";
import { outline } from "./outline.ts";
import { readText } from "./text.ts";

const MARKDOWN_NAME = /\.(?:md|markdown|mdown|mkd)$/i;
/** DOS's end-of-file mark, and the other controls that text may carry but no output format allows. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what is being removed
const CONTROLS = /[\u0000-\u0008\u000e-\u001f\u007f\ufffe\uffff]/g;

const isMarkdown = (text: string, name: string): boolean => MARKDOWN_NAME.test(name) || looksLikeMarkdown(text);

async function linesOfText(source: string, name: string): Promise<readonly Line[]> {
  checkCharacters(source.length);
  const text = source.replace(/^\ufeff/, "").replace(CONTROLS, "");
  const markdown = isMarkdown(text, name);
  return displayListNumbers(markdown ? await readMarkdown(text) : readText(text), markdown);
}

/** Puts a number that stands alone on its line together with the text, or the caption, on the next. */
function joinLoneLabels(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  for (const line of lines) {
    const previous = joined.at(-1);
    const lone =
      previous && previous.text.length < 12 && !previous.cells && !previous.literal ? splitLabel(previous.text) : undefined;
    const plain = lone?.rest === "" && !line.cells && !line.heading && !line.bullet && !line.digest && !splitLabel(line.text);
    const belongs =
      plain &&
      (rankOf(lone.label) < 0
        ? !previous?.heading
        : rankOf(lone.label) > 0 &&
          /^[(（][^。]{1,40}[)）]$/.test(line.text) &&
          !/^[(（].*[)）]$/.test(joined.at(-2)?.text ?? ""));
    if (previous && belongs) joined[joined.length - 1] = { ...previous, text: `${previous.text}\u3000${line.text}` };
    else joined.push(line);
  }
  return joined;
}

/** The characters of a file that is Markdown or plain text; undefined for any other format. */
export function textSource(bytes: Uint8Array, name: string): { readonly text: string; readonly markdown: boolean } | undefined {
  const { text } = decode(bytes);
  return { text, markdown: isMarkdown(text, name) };
}

export async function readDocument(content: Uint8Array | string, name: string): Promise<Document> {
  try {
    if (typeof content !== "string") checkFileSize(content.length);
    const lines = await linesOfText(typeof content === "string" ? content : decode(content).text, name);
    if (lines.length === 0)
      refuse(
        say("The file is empty: it has no text to compare.", "ファイルが空です（本文がありません）。"),
        say("Check that it is the file you meant.", "指定したファイルが正しいか確認してください。"),
      );
    return { name, blocks: outline(markContents(joinLoneLabels(lines))).blocks, findings: [] };
  } catch (error) {
    throw inFile(name, error);
  }
}
