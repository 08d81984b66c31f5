// What is on each page of a PDF, through PDF.js: pieces of text, ruled lines and pictures, in points from the top left.

import { Inflate } from "fflate";
import { getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { item } from "../../document/document.ts";
import { fold } from "../../document/fold.ts";
import { InputError, refuse, say } from "../../document/message.ts";
import { fullWidth } from "../../document/numerals.ts";
import { refusePassword } from "../format.ts";
import { digestOf } from "../inline-text.ts";
import { checkCharacters, checkUnzippedSize, INFLATE_STEP } from "../limits.ts";
import cmaps from "./cmaps.json" with { type: "json" };

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Its bottom is its baseline. */
export interface Piece extends Box {
  readonly text: string;
  readonly size: number;
}

export interface PdfPage {
  readonly width: number;
  readonly height: number;
  readonly pieces: readonly Piece[];
  /** Straight edges, each level or upright. */
  readonly rules: readonly Box[];
  readonly pictures: readonly (Box & { readonly digest: string })[];
  /** Nothing at all is drawn on it. */
  readonly blank: boolean;
}

type Matrix = readonly number[];
type PageProxy = Awaited<ReturnType<Awaited<ReturnType<typeof getDocumentProxy>>["getPage"]>>;

interface TextItem {
  readonly str: string;
  readonly dir: string;
  readonly transform: Matrix;
  readonly width: number;
  readonly height: number;
}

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

/** About A4 at 400 dpi. A larger picture is not decoded, for the memory that it would take. */
const LARGEST_PICTURE = 16_000_000;
/** A line or an edge is no thicker than this, in points. */
const HAIRLINE = 2.5;
/** A font that draws two characters with one glyph may report the wrong one: the radical ⽉ for 月, or ‧ for ・. */
const RADICAL = /[\u2e80-\u2fdf\u2027]/g;

const VERTICAL_FORM = /[\ufe10-\ufe19\ufe30-\ufe48]/g;
const VERTICAL_MARKS: Readonly<Record<string, string>> = { "︙": "…", "︱": "―" };

const pointAt = ([a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: Matrix, x: number, y: number): [number, number] => [
  a * x + c * y + e,
  b * x + d * y + f,
];

function times(outer: Matrix, [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0]: Matrix): Matrix {
  const linear = outer.slice(0, 4);
  return [...pointAt(linear, a, b), ...pointAt(linear, c, d), ...pointAt(outer, e, f)];
}

function boxOf([x1, y1]: readonly [number, number], [x2, y2]: readonly [number, number]): Box {
  return { left: Math.min(x1, x2), right: Math.max(x1, x2), top: Math.min(y1, y2), bottom: Math.max(y1, y2) };
}

/** PDF.js spells a path as 0 x y (move), 1 x y (line), 2 and six numbers (curve), or 3 (close). */
function edgesOf(path: ArrayLike<number>, matrix: Matrix): Box[] {
  const edges: Box[] = [];
  let [start, from]: [number, number][] = [];
  for (let at = 0; at < path.length; ) {
    const code = item(path, at);
    at += [3, 3, 7][code] ?? 1;
    const to: [number, number] | undefined = code > 2 ? start : pointAt(matrix, path[at - 2] ?? 0, path[at - 1] ?? 0);
    if (code === 0) start = to;
    else if (code !== 2 && from && to) edges.push(boxOf(from, to));
    from = to;
  }
  return edges;
}

async function drawingsOf(page: PageProxy, view: Matrix): Promise<Pick<PdfPage, "rules" | "pictures" | "blank">> {
  const { OPS } = await getResolvedPDFJS();
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: 0 });
  const rules: Box[] = [];
  const pictures: PdfPage["pictures"][number][] = [];
  const saved: Matrix[] = [];
  let [matrix, blank] = [view, true];
  for (const [at, operator] of fnArray.entries()) {
    const args = argsArray[at];
    if (operator === OPS.save || operator === OPS.paintFormXObjectBegin) saved.push(matrix);
    if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) matrix = saved.pop() ?? view;
    else if (operator === OPS.transform) matrix = times(matrix, args);
    else if (operator === OPS.paintFormXObjectBegin && args[0]) matrix = times(matrix, Array.from(args[0]));
    else if (operator === OPS.constructPath && args[0] !== OPS.endPath) {
      const edges = edgesOf(args[1][0] ?? [], matrix);
      const isThin = ({ left, right, top, bottom }: Box): boolean => Math.min(right - left, bottom - top) < HAIRLINE;
      const lengths = edges.map(({ left, right, top, bottom }) => right - left + bottom - top);
      // A filled shape is a rule only if it is as thin as one; otherwise it is shading.
      const filled = args[0] === OPS.fill || args[0] === OPS.eoFill;
      if (!filled || lengths.some((length) => length > 0 && length < HAIRLINE))
        for (const edge of edges.filter(isThin)) rules.push(edge);
      blank &&= filled && edges.length < 6 && edges.length > 0;
    } else if (
      operator === OPS.paintImageXObject ||
      operator === OPS.paintInlineImageXObject ||
      operator === OPS.paintImageMaskXObject
    ) {
      const name = typeof args[0] === "string" ? args[0] : args[0].data;
      const image =
        typeof name === "string"
          ? await new Promise<{ data?: Uint8Array } | null>((resolve) =>
              (name.startsWith("g_") ? page.commonObjs : page.objs).get(name, resolve),
            )
          : args[0];
      pictures.push({ ...boxOf(pointAt(matrix, 0, 0), pointAt(matrix, 1, 1)), digest: image?.data ? digestOf(image.data) : "" });
      blank = false;
    }
  }
  return { rules, pictures, blank };
}

/** Most programs set vertical writing one character at a time, each under the last. */
function standsUnder({ str, transform: [, , , size = 0, x = 0, y = 0] }: TextItem, before: TextItem | undefined): boolean {
  const [, , , , lastX = 0, lastY = 0] = before?.transform ?? [];
  return str.length === 1 && Math.abs(x - lastX) < Math.abs(size) / 2 && lastY > y && lastY - y < Math.abs(size) * 1.3;
}

async function pageOf(page: PageProxy): Promise<PdfPage> {
  const { items }: { items: TextItem[] } = await page.getTextContent({ disableNormalization: true });
  const texts = items.filter(({ str }) => str.trim() !== "");
  // Vertical writing, turned a quarter, reads as horizontal writing does.
  const vertical = texts.filter((one, at) => one.dir === "ttb" || standsUnder(one, texts[at - 1])).length * 2 > texts.length;
  const { width, height, transform } = page.getViewport({ scale: 1, rotation: (page.rotate + (vertical ? 270 : 0)) % 360 });
  const pieces = texts.flatMap(({ str, dir, transform: own, width: across, height: down }): Piece[] => {
    const [a = 0, b = 0, c = 0, d = 0, left = 0, bottom = 0] = times(transform, own);
    const size = Math.hypot(c, d);
    // Slanting text is a watermark.
    if (Math.min(Math.abs(a), Math.abs(b)) > size / 4 || !(size > 0)) return [];
    const text = str
      .replace(RADICAL, fold)
      .replace(VERTICAL_FORM, (form) => VERTICAL_MARKS[form] ?? fullWidth(form.normalize("NFKC")));
    // A character that stands upright in vertical writing now lies on its side.
    if (vertical && dir !== "ttb" && Math.abs(b) > Math.abs(a))
      return [
        { text, size, left: left - size * 0.88, right: left + size * 0.12, top: bottom - size, bottom: bottom - size * 0.12 },
      ];
    return [{ text, size, left, right: left + (dir === "ttb" ? down : across), top: bottom - size * 0.88, bottom }];
  });
  const drawings = await drawingsOf(page, transform);
  page.cleanup();
  return { width, height, pieces, ...drawings };
}

/** PDF.js would inflate a stream whole, however large, so the streams are measured first. */
function checkInflatedSize(bytes: Uint8Array): void {
  let total = 0;
  const opensStream = (at: number): boolean =>
    bytes[at - 1] === 0x0a &&
    String.fromCharCode(...bytes.subarray(Math.max(0, at - 8), at))
      .trimEnd()
      .endsWith("stream");
  const starts: number[] = [];
  for (let at = bytes.indexOf(0x78); at >= 0; at = bytes.indexOf(0x78, at + 1)) if (opensStream(at)) starts.push(at + 2);
  starts.forEach((start, k) => {
    const inflate = new Inflate((piece) => {
      total += piece.length;
    });
    const end = starts[k + 1] ?? bytes.length;
    for (let at = start, before = -1; at < end && total > before; at += INFLATE_STEP) {
      before = total;
      try {
        inflate.push(bytes.subarray(at, Math.min(end, at + INFLATE_STEP)));
      } catch {
        // A broken stream is for PDF.js to judge.
        return;
      }
      checkUnzippedSize(total);
    }
  });
}

export async function pagesOf(bytes: Uint8Array): Promise<PdfPage[]> {
  checkInflatedSize(bytes);
  const pages: PdfPage[] = [];
  let characters = 0;
  try {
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
    // PDF.js takes the bytes away from whoever gives them.
    const pdf = await getDocumentProxy(new Uint8Array(bytes), options);
    try {
      for (let number = 1; number <= pdf.numPages; number++) {
        const page = await pageOf(await pdf.getPage(number));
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
    refuse(
      say("The PDF is damaged.", "PDF が壊れています。"),
      say(
        "Get the file again, or export it again from its source.",
        "ファイルを入手し直すか、元の文書から出力し直してください。",
      ),
    );
  }
  return pages;
}
