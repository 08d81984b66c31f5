// One ruled row may hold several, which only the lines of its cells show. Blank lines then say what a figure belongs to.
// A release does not keep them, so they are compared only between files.
//
//   小型⏎中型⏎大型 | 300円⏎⏎800円   →   小型 | 300円,  中型 | ,  大型 | 800円

import { hasSentence } from "../japanese/sentences.ts";

/** Counts the blank lines of a cell, for the next line that has text. */
export class BlankLines {
  #count = 0;

  /** Takes the next lines of the cell. For each that has text, it gives the number of blank lines just above. */
  above(lines: readonly string[]): number[] {
    return lines.flatMap((line) => {
      const count = this.#count;
      this.#count = line.trim() ? 0 : count + 1;
      return line.trim() ? count : [];
    });
  }
}

const filled = (lines: readonly string[]): number => lines.filter(Boolean).length;

/** The lines of a row's cells, read across. Undefined unless two cells have lines that can face each other. */
export function stackedLines(cells: readonly string[]): string[][] | undefined {
  if (!cells.some((text) => text.includes("\n"))) return undefined;
  const stacks = cells.map((text, at) => {
    const lines = text.split("\n").map((line) => line.trim());
    // Sentences wrap, so their lines cannot be counted. Blank lines above a row's heading only centre it.
    return hasSentence(text) || (at === 0 && filled(lines) < 2) ? undefined : lines;
  });
  const counts = stacks.map((lines = []) => filled(lines));
  if (counts.filter(Boolean).length < 2 || !counts.some((count) => count > 1)) return undefined;
  const columns = stacks.map((lines, at) => lines ?? [cells[at]?.trim() ?? ""]);
  const height = columns.reduce((most, lines) => Math.max(most, lines.length), 0);
  const first = stacks.reduce((least, lines = []) => (filled(lines) ? Math.min(least, lines.findIndex(Boolean)) : least), height);
  return Array.from({ length: height - first }, (_, level) =>
    columns.map((lines, at) => lines[stacks[at] ? first + level : level] ?? ""),
  ).filter(filled);
}
