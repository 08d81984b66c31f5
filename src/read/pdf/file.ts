// Opens a PDF through PDF.js, and hands over each page's operators and annotations.

import { getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { InputError, refuse, say } from "../../document/message.ts";
import { refusePassword } from "../format.ts";
import { digestOf, imageText } from "../inline-text.ts";
import { checkCharacters } from "../limits.ts";
import type { UnplacedPart } from "../line.ts";
import cmaps from "./cmaps.json" with { type: "json" };
import type { Font } from "./glyphs.ts";
import { digestOfDrawing } from "./marks.ts";
import { type PageSource, type PdfPage, pageOf } from "./page.ts";
import type { Canvas, Operation } from "./paint.ts";
import { areStreamsWhole, LARGEST_PICTURE, largePicturesIn } from "./streams.ts";

export interface PdfFile {
  readonly pages: readonly PdfPage[];
  /** What is left out and is on no known page. */
  readonly unplaced: readonly UnplacedPart[];
}

type PageProxy = Awaited<ReturnType<Awaited<ReturnType<typeof getDocumentProxy>>["getPage"]>>;

// Node 20 lacks this, and without it PDF.js silently stops listing a page's drawings at the first font.
if (!("transferToFixedLength" in ArrayBuffer.prototype)) {
  Object.defineProperty(ArrayBuffer.prototype, "transferToFixedLength", {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length: number = this.byteLength): ArrayBuffer {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
      return copy.buffer;
    },
  });
}

class BundledCMaps {
  async fetch({ name }: { readonly name: string }): Promise<{ cMapData: Uint8Array; isCompressed: boolean }> {
    const table = (cmaps as Record<string, string>)[name];
    if (!table) throw new Error(`no CMap ${name}`);
    return { cMapData: Uint8Array.from(atob(table), (byte) => byte.charCodeAt(0)), isCompressed: true };
  }
}

async function sourceOf(page: PageProxy, isLayerOn: Canvas["isLayerOn"]): Promise<PageSource> {
  const { OPS } = await getResolvedPDFJS();
  const names = new Map(Object.entries(OPS).map(([name, code]) => [code, name]));
  const { fnArray, argsArray }: { fnArray: number[]; argsArray: Operation[1][] } = await page.getOperatorList();
  const operations = fnArray.map((code, at): Operation => {
    const operands = argsArray[at];
    return [names.get(code) ?? "", code === OPS.constructPath ? [names.get(operands[0]), operands[1]] : operands];
  });
  const objectNamed = <T>(name: string): Promise<T> =>
    new Promise((resolve) => (name.startsWith("g_") ? page.commonObjs : page.objs).get(name, resolve));
  const fontNames = operations.flatMap(([name, operands]): string[] => {
    if (name === "setGState") return operands[0].flatMap(([key, value]: [string, string[]]) => (key === "Font" ? value[0] : []));
    return name === "setFont" ? [operands[0]] : [];
  });
  const fonts = new Map<string, Font>();
  for (const name of new Set(fontNames)) {
    // In place of a font that it could not load, PDF.js keeps the reason.
    const font = await objectNamed<Font | string>(name);
    if (typeof font !== "object") continue;
    const { fontMatrix, bbox, vertical, isType3Font, charProcOperatorList } = font;
    fonts.set(name, {
      loadedName: name,
      name: font.name,
      fontMatrix: Array.from(fontMatrix ?? [0.001]),
      bbox,
      vertical,
      isType3Font,
      charProcOperatorList,
    });
  }
  return {
    operations,
    annotations: await page.getAnnotations({ intent: "any" }),
    canvasOf: (turned) => {
      const { width, height, transform } = page.getViewport({ scale: 1, rotation: (page.rotate + (turned ? 270 : 0)) % 360 });
      const fontNamed = (name: string): Font => fonts.get(name) ?? {};
      return { view: transform, page: { left: 0, top: 0, right: width, bottom: height }, turned, fontNamed, isLayerOn };
    },
    digestOfImage: async ({ source }) => {
      const image = typeof source === "string" ? await objectNamed<{ data?: Uint8Array } | null>(source) : source;
      return image?.data ? digestOf(image.data) : "";
    },
    digestOfGlyph: ({ font, character: { fontChar, operatorListId = "", originalCharCode } }) => {
      const path = `${font.loadedName}_path_${fontChar}`;
      const outline = page.commonObjs.has(path) ? page.commonObjs.get(path) : font.charProcOperatorList?.[operatorListId];
      return digestOfDrawing(outline ?? originalCharCode);
    },
  };
}

function refuseDamage(): never {
  return refuse(
    say("The PDF is damaged.", "PDF が壊れています。"),
    say("Get the file again, or export it again from its source.", "ファイルを入手し直すか、元の文書から出力し直してください。"),
  );
}

/** `more` has further options of PDF.js. It detaches the buffer that it is given, so it gets a copy. */
export function loadPdf(bytes: Uint8Array, more: object = {}): ReturnType<typeof getDocumentProxy> {
  const options = {
    CMapReaderFactory: BundledCMaps,
    useWorkerFetch: false,
    disableFontFace: true,
    useSystemFonts: false,
    isOffscreenCanvasSupported: false,
    isImageDecoderSupported: false,
    useWasm: false,
    maxImageSize: LARGEST_PICTURE,
    verbosity: 0,
  };
  return getDocumentProxy(new Uint8Array(bytes), { ...options, ...more });
}

export async function openPdf(bytes: Uint8Array): Promise<PdfFile> {
  const pages: PdfPage[] = [];
  const unplaced: UnplacedPart[] = largePicturesIn(bytes).map((digest) => ({ kind: "drawing", words: imageText(""), digest }));
  let characters = 0;
  try {
    if (!(await areStreamsWhole(bytes))) refuseDamage();
    const pdf = await loadPdf(bytes);
    try {
      const layers = await pdf.getOptionalContentConfig();
      const attached: Record<string, { filename: string; content?: Uint8Array }> = (await pdf.getAttachments()) ?? {};
      for (const { filename, content } of Object.values(attached))
        unplaced.push({ kind: "unknown", words: filename, digest: digestOf(content ?? "") });
      // A form in XFA is drawn from XML that is not read.
      const { info }: { info: { IsXFAPresent?: boolean } } = await pdf.getMetadata();
      if (info.IsXFAPresent) unplaced.push({ kind: "unknown", words: "XFA", digest: digestOf(bytes) });
      for (let number = 1; number <= pdf.numPages; number++) {
        const proxy = await pdf.getPage(number);
        const page = await pageOf(await sourceOf(proxy, (layer) => layers.isVisible(layer)));
        proxy.cleanup();
        characters += page.pieces.reduce((sum, piece) => sum + piece.text.length, 0);
        checkCharacters(characters);
        pages.push(page);
      }
    } finally {
      await pdf.destroy();
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    if ((error as Error).name === "PasswordException") refusePassword();
    refuseDamage();
  }
  return { pages, unplaced };
}
