// Draws the pages of a PDF, so that a person can see what a row was read from. A worker has no DOM, so every canvas is offscreen.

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

export async function openPictures(bytes: Uint8Array): Promise<(page: number, width: number) => Promise<ImageBitmap>> {
  const pdf = await loadPdf(bytes, { CanvasFactory, FilterFactory });
  return async (number, width) => {
    const page = await pdf.getPage(number);
    const viewport = page.getViewport({ scale: width / page.getViewport({ scale: 1 }).width });
    const canvas = new OffscreenCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
    // For printing, PDF.js does not wait for frames of animation, which only a window has.
    await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport, intent: "print" }).promise;
    return canvas.transferToImageBitmap();
  };
}
