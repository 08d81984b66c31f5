/** Characters [start, end) of a text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export const overlaps = (a: Range, b: Range): boolean => a.start < b.end && b.start < a.end;

/** A range, and the text that is to stand in its place. */
export interface Replacement extends Range {
  readonly text: string;
}

/** Applies replacements that are in order and do not overlap. */
export function replaced(text: string, replacements: readonly Replacement[]): string {
  const pieces = replacements.map((one, at) => text.slice(replacements[at - 1]?.end ?? 0, one.start) + one.text);
  return pieces.join("") + text.slice(replacements.at(-1)?.end ?? 0);
}
