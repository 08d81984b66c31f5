// Running heads, feet and page numbers: what stands in the margin of page after page.

import { fold } from "../../document/fold.ts";
import { BARE_PAGE_NUMBER, PAGE_NUMBER } from "../text.ts";
import type { Box, PdfPage, Piece } from "./pages.ts";
import { rowsOf } from "./rows.ts";

/** The share of a page's height, at the top and at the bottom, in which they may stand. */
const MARGIN = 0.13;
/** They stand at least this many ems from the next line. */
const SET_OFF = 1.9;
/** Odd and even pages may differ, and a cover has none. */
const SHARE_OF_PAGES = 0.3;

function marginRows({ pieces, height }: PdfPage): (Piece & { readonly setOff: boolean })[] {
  const rows = rowsOf(pieces);
  return rows.flatMap((row, at) => {
    const inward = row.bottom < height * MARGIN && at < 2 ? 1 : row.top > height * (1 - MARGIN) && at >= rows.length - 2 ? -1 : 0;
    const gaps = [at, at + inward]
      .filter((k) => k === at || k < 2 || k >= rows.length - 2)
      .map((k) => Math.abs((rows[k + inward]?.bottom ?? Infinity) - (rows[k]?.bottom ?? 0)));
    return inward ? { ...row, setOff: gaps.some((gap) => gap > row.size * SET_OFF) } : [];
  });
}

export function withoutRunning(pages: readonly PdfPage[]): PdfPage[] {
  const level = (box: Box): number => Math.round(box.bottom / 6);
  // Only a page number may differ: 第3条 at the head of one page is not 第9条 at the head of another.
  const keyOf = (row: Piece): string => `${level(row)} ${fold(row.text).replace(/(?<![第\d])\d+(?![\d条項号章円])/g, "#")}`;
  const pictureKey = (picture: PdfPage["pictures"][number]): string => `${level(picture)} ${picture.digest}`;
  const candidates = pages.map(marginRows);
  const counts = new Map<string, number>();
  pages.forEach((page, at) => {
    for (const key of new Set([
      ...(candidates[at] ?? []).filter((row) => row.setOff).map(keyOf),
      ...page.pictures.map(pictureKey),
    ]))
      counts.set(key, (counts.get(key) ?? 0) + 1);
  });
  const repeats = (key: string): boolean => (counts.get(key) ?? 0) >= Math.max(2, pages.length * SHARE_OF_PAGES);
  return pages.map((page, at) => {
    const running = (candidates[at] ?? []).filter(
      (row) =>
        (repeats(keyOf(row)) && !row.text.endsWith("。")) ||
        PAGE_NUMBER.test(row.text) ||
        (BARE_PAGE_NUMBER.test(row.text) && row.setOff),
    );
    const inMargin = (box: Box): boolean => box.bottom < page.height * MARGIN || box.top > page.height * (1 - MARGIN);
    return {
      ...page,
      pieces: page.pieces.filter((piece) => !running.some((row) => Math.abs(piece.bottom - row.bottom) < row.size * 0.5)),
      pictures: page.pictures.filter((picture) => !(inMargin(picture) && repeats(pictureKey(picture)))),
    };
  });
}
