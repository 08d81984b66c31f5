// A chart as inline SVG. The lines differ by dashes, so a grey print loses nothing.

import { item } from "../../document/document.ts";
import type { Axis, Chart } from "../../layout/page.ts";
import { escapeMarkup } from "../escape.ts";

const [WIDTH, HEIGHT] = [560, 290];
const PLOT = { left: 62, right: 530, top: 34, bottom: 240 } as const;

function scale({ ticks }: Axis, from: number, to: number): (value: number) => number {
  const [low, high] = [item(ticks, 0).value, item(ticks, ticks.length - 1).value];
  return (value) => Math.round((from + ((value - low) / (high - low)) * (to - from)) * 10) / 10;
}

export function chartSvg({ title, x, y, series, grid }: Chart): string {
  const [across, up] = [scale(x, PLOT.left, PLOT.right), scale(y, PLOT.bottom, PLOT.top)];
  const text = (left: number, top: number, anchor: string, words: string): string =>
    `<text x="${left}" y="${top}" text-anchor="${anchor}">${escapeMarkup(words)}</text>`;
  const stroke = (dashed: boolean): string =>
    dashed ? 'stroke="#555" stroke-width="2" stroke-dasharray="7 5"' : 'stroke="#111" stroke-width="2"';
  const parts = [
    ...y.ticks.map(
      ({ value, text: words }) =>
        `<path d="M${PLOT.left} ${up(value)}H${PLOT.right}" stroke="${value === 0 ? "#777" : "#ddd"}"/>${text(PLOT.left - 8, up(value) + 4, "end", words)}`,
    ),
    ...x.ticks.map(
      ({ value, text: words }) =>
        `<path d="M${across(value)} ${PLOT.top}V${PLOT.bottom}" stroke="#ddd"/>${text(across(value), PLOT.bottom + 18, "middle", words)}`,
    ),
    ...series.map(
      ({ dashed, points }) =>
        `<polyline fill="none" ${stroke(dashed)} points="${points.map(([a, b]) => `${across(a)},${up(b)}`).join(" ")}"/>`,
    ),
    ...series.map(
      ({ name, dashed }, at) =>
        `<path d="M${PLOT.right - 200 + at * 105} 14h36" ${stroke(dashed)}/>${text(PLOT.right - 158 + at * 105, 19, "start", name)}`,
    ),
    text(8, 19, "start", y.label),
    text((PLOT.left + PLOT.right) / 2, HEIGHT - 8, "middle", x.label),
  ];
  const description = grid.rows.map((row) => row.flatMap((cell) => cell.spans.map((span) => span.text)).join("、")).join("。");
  return `<figure><figcaption>${escapeMarkup(title)}</figcaption><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${escapeMarkup(description)}">${parts.join("")}</svg></figure>`;
}
