// Finds the column that a piece of a line stands in. Any unit of width will do: display columns for text, points for Word and PDF.

/** The words between two wide gaps of a line, and where they start and end. */
export interface Chunk {
  readonly left: number;
  readonly right: number;
  readonly text: string;
}

/** A line whose chunks were measured on the page. */
export interface MeasuredLine {
  /** A gap that is wide enough to separate two cells is a tab. */
  readonly text: string;
  readonly chunks: readonly Chunk[];
  /** The size of its type, which is one em. */
  readonly size: number;
  readonly page?: number;
}

/** A chunk without width, such as a tab stop. */
export const chunkAt = (x: number, text: string = ""): Chunk => ({ left: x, right: x, text });

/** How far two chunks are from being aligned, whether to the left, to the right or at the centre. */
export const offsetBetween = (a: Chunk, b: Chunk): number =>
  Math.min(Math.abs(a.left - b.left), Math.abs(a.right - b.right), Math.abs(a.left + a.right - b.left - b.right) / 2);

export function nearestColumn(chunk: Chunk, columns: readonly Chunk[]): number {
  const offsets = columns.map((column) => offsetBetween(column, chunk));
  return offsets.indexOf(offsets.reduce((least, offset) => Math.min(least, offset), Infinity));
}

/** The chunks of the first of the lines that have the most. They show where the columns are. */
export const fullestOf = (lines: readonly (readonly Chunk[])[]): readonly Chunk[] =>
  lines.reduce((fullest, chunks) => (chunks.length > fullest.length ? chunks : fullest), []);

/** The text of each cell of a row. Undefined if two chunks share a column, or if `columnOf` gives -1 for one. */
export function cellsUnder(
  chunks: readonly Chunk[],
  columns: readonly Chunk[],
  columnOf: (chunk: Chunk, columns: readonly Chunk[]) => number = nearestColumn,
): string[] | undefined {
  if (chunks.length === columns.length) return chunks.map(({ text }) => text);
  const cells = columns.map(() => "");
  for (const chunk of chunks) {
    const column = columnOf(chunk, columns);
    if (cells[column] !== "") return undefined;
    cells[column] = chunk.text;
  }
  return cells;
}

/** The stretches of consecutive items that all pass the test. */
export function runsOf<T>(items: readonly T[], belongs: (one: T) => boolean): T[][] {
  const runs: T[][] = [[]];
  for (const one of items) {
    if (belongs(one)) runs.at(-1)?.push(one);
    else if (runs.at(-1)?.length) runs.push([]);
  }
  return runs.filter((run) => run.length);
}
