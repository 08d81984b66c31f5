// Estimates whether a letter fits on one sheet of A4. Each figure is the larger of those in the Word and the HTML writer's
// styles, so that every format can say the same. All lengths are in points.

import { besideAddress, CLEAR_OF_ADDRESS } from "../beside-address.ts";
import { type AddressWindow, type Node, type Paragraph, textOf } from "../page.ts";
import { linesIn, linesOf } from "../table/printed-lines.ts";

export const POINTS_PER_MM = 72 / 25.4;

/** The text starts and ends this far from the paper's top. */
const [TOP, BOTTOM] = [54, 785];
const [SIDE, WIDTH] = [51, 493];
/** About one line is left free, since fonts and rules for breaking lines differ between programs. */
const SPARE = 18;

/** The size of the type, the height of a line, and the space above and below a paragraph together. */
const TYPE: Readonly<Record<string, readonly [size: number, line: number, around: number]>> = {
  title: [14, 21, 22],
  heading: [11, 16.5, 13.5],
  subheading: [10, 16, 10.5],
  note: [9, 14, 2],
};
const BODY = [10, 16, 2] as const;
const CELL = { size: 9.5, line: 14.5 };
const BELOW_GRID = 8;

function paragraphHeight(paragraph: Paragraph, width: number): number {
  const [size, line, around] = TYPE[paragraph.role] ?? BODY;
  return linesOf({ ...paragraph, label: undefined }, width / size) * line + around;
}

function addressBottom(
  text: string,
  { top, left, width, height, size, leading }: AddressWindow,
  beside: readonly Paragraph[],
): number {
  const own = Math.max(height * POINTS_PER_MM, linesIn(text, (width * POINTS_PER_MM) / size) * leading);
  const room = SIDE + WIDTH - (left + width + CLEAR_OF_ADDRESS) * POINTS_PER_MM;
  const sender = beside.reduce((bottom, line) => bottom + paragraphHeight(line, room), TOP);
  return Math.max(top * POINTS_PER_MM + own, sender) + BELOW_GRID;
}

/** Whether the nodes up to the first page break fit on one sheet. A 新旧対照表 or a chart is taken not to. */
export function fitsOneSheet(nodes: readonly Node[]): boolean {
  const beside = besideAddress(nodes);
  let bottom: number = TOP;
  for (const node of nodes) {
    if (node.type === "break") break;
    if (node.type === "table" || node.type === "chart") return false;
    if (node.type === "grid") bottom += linesOf(node, WIDTH / CELL.size) * CELL.line + BELOW_GRID;
    else if (node.window) bottom += addressBottom(textOf(node.spans), node.window, beside) - TOP;
    else if (!beside.includes(node)) bottom += paragraphHeight(node, WIDTH);
  }
  return bottom + SPARE <= BOTTOM;
}
