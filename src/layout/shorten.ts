// Shortens a report to a limit, and notes in it what was cut. Long tables are cut first, so that no short one is lost.

import { splitBefore } from "../document/grouping.ts";
import { type Language, say } from "../document/message.ts";
import { type Node, type Page, paragraph } from "./page.ts";

/** This much of the limit is kept for the closing note. */
const RESERVE = 400;
/** A table is not cut to less than this, about five rows. */
const SHORTEST = 1500;

export function shorten(page: Page, limit: number, sizeOf: (node: Node) => number, language: Language): Page {
  const whole = say("The HTML and Excel reports have everything.", "全体は HTML または Excel のレポートをご覧ください。")[
    language
  ];
  const note = (en: string, ja: string): Node => paragraph(`⚠ ${say(`${en} `, ja)[language]}${whole}`, "note");

  function cut(node: Node, room: number): Node[] {
    if ((node.type !== "table" && node.type !== "grid") || sizeOf(node) <= room) return [node];
    const first = (count: number): Node =>
      node.type === "table" ? { ...node, rows: node.rows.slice(0, count) } : { ...node, rows: node.rows.slice(0, count + 1) };
    const total = node.rows.length - Number(node.type === "grid");
    let kept = 0;
    for (let step = 2 ** Math.floor(Math.log2(total || 1)); step >= 1; step /= 2)
      if (kept + step < total && sizeOf(first(kept + step)) <= room) kept += step;
    return [
      first(kept),
      note(
        `Left out for length: the last ${total - kept} of ${total} rows.`,
        `長さの制限のため、全 ${total} 行のうち後ろの ${total - kept} 行を省きました。`,
      ),
    ];
  }

  const sum = (nodes: readonly Node[]): number => nodes.reduce((total, node) => total + sizeOf(node), 0);
  let nodes = page.nodes;
  for (let room = limit * 0.9; sum(nodes) > limit && room >= SHORTEST; room *= 0.7)
    nodes = page.nodes.flatMap((node) => cut(node, room));
  if (sum(nodes) <= limit) return { ...page, nodes };
  const sections = splitBefore(nodes, (node) => node.type === "paragraph" && !!node.level);
  // Sections with a 新旧対照表 are dropped first, starting with the last, so that the prices and warnings after them stay.
  const hasTable = (section: readonly Node[]): boolean => section.some(({ type }) => type === "table");
  const dropped = new Set<readonly Node[]>();
  let used = RESERVE + sum(nodes);
  for (const section of [...sections.filter((one) => !hasTable(one)), ...sections.filter(hasTable)].reverse()) {
    if (used <= limit) break;
    dropped.add(section);
    used -= sum(section);
  }
  return {
    ...page,
    nodes: [
      ...sections.filter((section) => !dropped.has(section)).flat(),
      note(`Left out for length: ${dropped.size} sections.`, `長さの制限のため、${dropped.size} 項目を省きました。`),
    ],
  };
}
