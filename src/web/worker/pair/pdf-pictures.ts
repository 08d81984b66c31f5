// Draws the pages of a PDF, so that a person can see what a row was read from. A worker has no DOM, so every canvas is offscreen.

import { fold } from "../../../japanese/fold.ts";
import { loadPdf } from "../../../read/pdf/file.ts";

interface Surface {
  readonly canvas: OffscreenCanvas;
  readonly context: OffscreenCanvasRenderingContext2D | null;
}

class CanvasFactory {
  create(width: number, height: number): Surface {
    const canvas = new OffscreenCanvas(width, height);
    return { canvas, context: canvas.getContext("2d") };
  }
  reset({ canvas }: Surface, width: number, height: number): void {
    Object.assign(canvas, { width, height });
  }
  destroy(surface: Surface): void {
    this.reset(surface, 0, 0);
  }
}

/** PDF.js makes its filters of SVG elements. Without them a page loses only rare effects of colour. */
class FilterFactory {
  addFilter = (): string => "none";
  addHCMFilter = this.addFilter;
  addAlphaFilter = this.addFilter;
  addLuminosityFilter = this.addFilter;
  addHighlightHCMFilter = this.addFilter;
  destroy = this.addFilter;
}

/** A paragraph is looked for on its page by this many of its first letters. */
const OPENING = 14;
const NOT_LETTERS = /[^\p{L}\p{N}]/gu;
const lettersOf = (text: string): string => fold(text).replace(NOT_LETTERS, "");

/** The matrix of the piece of text in which `words` begin. */
function findOn(pieces: readonly object[], words: string): number[] | undefined {
  const texts = pieces.map((piece) => ("str" in piece ? lettersOf(String(piece.str)) : ""));
  let offset = texts.join("").indexOf(lettersOf(words).slice(0, OPENING));
  if (offset < 0) return undefined;
  for (const [at, { length }] of texts.entries()) {
    offset -= length;
    if (offset < 0) return (pieces[at] as { transform: number[] }).transform;
  }
  return undefined;
}

export interface PageRequest {
  readonly page: number;
  /** In pixels. */
  readonly width: number;
  /** The paragraph to point out. */
  readonly words: string;
}

export interface PagePicture {
  readonly picture: ImageBitmap;
  /** The baseline of the paragraph's first line, as a share of the page's height. */
  readonly line?: number;
}

export async function openPictures(bytes: Uint8Array): Promise<(request: PageRequest) => Promise<PagePicture>> {
  const pdf = await loadPdf(bytes, { CanvasFactory, FilterFactory });
  return async ({ page: number, width, words }) => {
    const page = await pdf.getPage(number);
    const viewport = page.getViewport({ scale: width / page.getViewport({ scale: 1 }).width });
    const canvas = new OffscreenCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
    // For printing, PDF.js does not wait for frames of animation, which only a window has.
    await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport, intent: "print" }).promise;
    const [, , , , x = 0, y] = findOn((await page.getTextContent()).items, words) ?? [];
    const line = y === undefined ? undefined : viewport.convertToViewportPoint(x, y)[1] / viewport.height;
    return { picture: canvas.transferToImageBitmap(), line };
  };
}
