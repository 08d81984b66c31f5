// A table of contents that yakkan generated is not part of the terms, whereas an author's own may be.
// A custom property marks the file as having a generated one. Word and LibreOffice keep that property when they save.

import { hasSentence } from "../../japanese/sentences.ts";
import type { ReadResult } from "../line.ts";
import { Archive } from "./archive.ts";
import { parsePart } from "./xml.ts";

export const CONTENTS_PROPERTY = "yakkan.contents";
export const CONTENTS_TITLE = "目次";

export function withoutOwnContents(reading: ReadResult, bytes: Uint8Array): ReadResult {
  const { lines } = reading;
  const first = lines.findIndex((line) => line.contents);
  if (first < 0) return reading;
  const properties = parsePart(new Archive(bytes), "docProps/custom.xml").children;
  if (!properties.some(({ attributes }) => attributes.name === CONTENTS_PROPERTY)) return reading;
  // A sentence that someone has typed among the entries repeats no heading, and must be seen.
  const isTypedIn = (text: string): boolean => hasSentence(text) && !lines.some((line) => line.heading && line.text === text);
  const isOwn = (line: ReadResult["lines"][number], at: number): boolean =>
    line.contents ? !isTypedIn(line.text) : at === first - 1 && line.text === CONTENTS_TITLE;
  return { ...reading, lines: lines.filter((line, at) => !isOwn(line, at)) };
}
