// Runs a page's operators and lists what they paint, in order. An operator that is neither run here nor named in
// presentation.ts is listed as unknown.

import {
  type Box,
  boxOf,
  IDENTITY,
  intersection,
  type Matrix,
  multiply,
  rectangleAt,
  rectanglePath,
  type Segment,
  subpathsOf,
  union,
} from "./geometry.ts";
import { type Character, type Font, type Glyph, glyphsOf, type TextState } from "./glyphs.ts";
import { PRESENTATION_OPERATORS } from "./presentation.ts";

// biome-ignore lint/suspicious/noExplicitAny: PDF.js gives each operator's operands untyped.
export type Operation = readonly [name: string, operands: any];

interface Painted {
  /** Later paint lies on top. */
  readonly order: number;
  /** The id of the annotation whose appearance it is part of. */
  readonly annotation?: string;
  readonly clip: Box;
  /** A colour such as #000000. A gradient or a pattern has none. */
  readonly colour?: string;
  /** Nothing shows through it. */
  readonly opaque: boolean;
}

export interface PaintedGlyph extends Glyph, Painted {
  /** Drawn without ink, or in a layer that is switched off. */
  readonly unseen?: "inkless" | "layer";
}

export interface Shape extends Box, Painted {
  readonly subpaths: readonly (readonly Segment[])[];
  readonly filled: boolean;
  /** The width of its outline; undefined if it has none. */
  readonly stroke?: number;
  /** The operators of the tile that it is filled with. */
  readonly tile?: unknown;
}

export interface Image extends Box, Painted {
  /** The name under which PDF.js keeps its pixels, or the pixels. */
  readonly source: string | { readonly data?: Uint8Array };
}

export interface Painting {
  readonly glyphs: readonly PaintedGlyph[];
  readonly shapes: readonly Shape[];
  readonly images: readonly Image[];
  /** Operators that are not understood, and strings in a font that could not be loaded. */
  readonly unknown: readonly Box[];
}

export interface Canvas {
  readonly view: Matrix;
  readonly page: Box;
  readonly turned: boolean;
  readonly fontNamed: (name: string) => Font;
  readonly isLayerOn: (layer: unknown) => boolean;
}

interface State extends TextState {
  readonly matrix: Matrix;
  readonly clip: Box;
  readonly fill?: string;
  readonly tile?: unknown;
  readonly stroke?: string;
  readonly lineWidth: number;
  readonly fillAlpha: number;
  readonly strokeAlpha: number;
  readonly groupAlpha: number;
  readonly blended?: boolean;
  readonly masked?: boolean;
  readonly groupSeeThrough?: boolean;
  /** The operators are drawing a mask, and not the page. */
  readonly inMask?: boolean;
  readonly annotation?: string;
  readonly mode: number;
  readonly leading: number;
  readonly text: Matrix;
  readonly line: Matrix;
}

const UNIT_SQUARE = [0, 0, 1, 1];
const boxAround = (subpaths: Shape["subpaths"]): Box =>
  subpaths
    .flat()
    .map(({ from, to }) => boxOf(from, to))
    .reduce(union, { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity });

export function paint(operations: readonly Operation[], { view, page, turned, fontNamed, isLayerOn }: Canvas): Painting {
  const [glyphs, shapes, images, unknown]: [PaintedGlyph[], Shape[], Image[], Box[]] = [[], [], [], []];
  const first: State = {
    matrix: view,
    clip: page,
    fill: "#000000",
    stroke: "#000000",
    lineWidth: 1,
    fillAlpha: 1,
    strokeAlpha: 1,
    groupAlpha: 1,
    font: {},
    fontSize: 0,
    charSpacing: 0,
    wordSpacing: 0,
    scale: 1,
    rise: 0,
    mode: 0,
    leading: 0,
    text: IDENTITY,
    line: IDENTITY,
  };
  const saved: State[] = [];
  const layers: boolean[] = [];
  let [state, order, clips] = [first, 0, false];

  const set = (change: Partial<State>): void => {
    state = { ...state, ...change };
  };
  const save = (): void => void saved.push(state);
  const restore = (): void => {
    state = saved.pop() ?? state;
  };
  const transform = (matrix: ArrayLike<number> | null): void =>
    set({ matrix: multiply(state.matrix, Array.from(matrix ?? IDENTITY)) });
  const clipTo = (box: Box): void => set({ clip: intersection(state.clip, box) });
  const startLine = (line: Matrix): void => set({ line, text: line });
  const moveText = (x: number, y: number): void => startLine(multiply(state.line, [1, 0, 0, 1, x, y]));
  const isShown = (): boolean => !state.inMask && layers.every(Boolean) && state.groupAlpha > 0;
  const isSeeThrough = (): boolean => !!(state.blended || state.masked || state.groupSeeThrough);
  const painted = (colour: string | undefined): Painted => ({
    order,
    annotation: state.annotation,
    clip: state.clip,
    colour,
    opaque: state.fillAlpha * state.groupAlpha === 1 && !isSeeThrough(),
  });

  function draw(subpaths: Shape["subpaths"], fills: boolean, strokes: boolean): void {
    const [filled, stroked] = [fills && state.fillAlpha > 0, strokes && state.strokeAlpha > 0];
    if (!subpaths.length || !isShown() || !(filled || stroked)) return;
    const [a = 1, b = 0] = state.matrix;
    const stroke = stroked ? state.lineWidth * Math.hypot(a, b) : undefined;
    const tile = filled ? state.tile : undefined;
    shapes.push({ ...boxAround(subpaths), ...painted(filled ? state.fill : state.stroke), subpaths, filled, stroke, tile });
  }

  function show(string: readonly (Character | number)[]): void {
    const matrix = multiply(state.matrix, state.text);
    const [shown, move] = glyphsOf(string, state, matrix, turned);
    if (!state.font.fontMatrix) unknown.push(rectangleAt(matrix, [0, 0, state.fontSize, state.fontSize / 2]));
    // Rendering modes 0 to 3 are fill, stroke, both and neither; 4 to 7 repeat them.
    const fills = state.mode % 2 === 0 && state.fillAlpha > 0;
    const strokes = [1, 2].includes(state.mode % 4) && state.strokeAlpha > 0;
    const unseen = !isShown() ? "layer" : fills || strokes ? undefined : "inkless";
    const ink = painted(!strokes ? state.fill : !fills || state.fill === state.stroke ? state.stroke : undefined);
    for (const glyph of shown) glyphs.push({ ...glyph, ...ink, unseen, bold: glyph.bold || (fills && strokes) });
    set({ text: multiply(state.text, move) });
  }

  function image(source: Image["source"]): void {
    if (isShown()) images.push({ ...rectangleAt(state.matrix, UNIT_SQUARE), ...painted(undefined), source });
  }

  const operators: Readonly<Record<string, (operands: Operation[1]) => void>> = {
    save,
    restore,
    transform,
    setLineWidth: ([lineWidth]) => set({ lineWidth }),
    setFillRGBColor: ([fill]) => set({ fill, tile: undefined }),
    setStrokeRGBColor: ([stroke]) => set({ stroke }),
    setFillColorN: ([kind, , tile]) => set({ fill: undefined, tile: kind === "TilingPattern" ? tile : undefined }),
    setStrokeColorN: () => set({ stroke: undefined }),
    setFillTransparent: () => set({ fillAlpha: 0 }),
    setStrokeTransparent: () => set({ strokeAlpha: 0 }),
    setGState: ([entries]) => {
      for (const [key, value] of entries) {
        if (key === "ca") set({ fillAlpha: value });
        else if (key === "CA") set({ strokeAlpha: value });
        else if (key === "LW") set({ lineWidth: value });
        else if (key === "BM") set({ blended: value !== "source-over" });
        else if (key === "SMask") set({ masked: !!value });
        else if (key === "Font") set({ font: fontNamed(value[0]), fontSize: value[1] });
      }
    },
    clip: () => {
      clips = true;
    },
    eoClip: () => {
      clips = true;
    },
    constructPath: ([how, [path]]) => {
      const subpaths = subpathsOf(path ?? [], state.matrix);
      draw(subpaths, how.toLowerCase().includes("fill"), how.toLowerCase().includes("stroke"));
      if (clips && subpaths.length) clipTo(boxAround(subpaths));
      clips = false;
    },
    shadingFill: () => {
      save();
      set({ fill: undefined, tile: undefined });
      draw([rectanglePath(state.clip)], true, false);
      restore();
    },
    paintSolidColorImageMask: () => draw([rectanglePath(rectangleAt(state.matrix, UNIT_SQUARE))], true, false),
    paintImageXObject: ([name]) => image(name),
    paintInlineImageXObject: ([pixels]) => image(pixels),
    paintImageMaskXObject: ([mask]) => image(typeof mask.data === "string" ? mask.data : mask),
    paintFormXObjectBegin: ([matrix, corners]) => {
      save();
      transform(matrix);
      if (corners) clipTo(rectangleAt(state.matrix, corners));
    },
    paintFormXObjectEnd: restore,
    beginGroup: ([{ matrix, bbox, smask }]) => {
      save();
      if (bbox) clipTo(rectangleAt(multiply(state.matrix, Array.from(matrix ?? IDENTITY)), bbox));
      set({ groupAlpha: state.groupAlpha * state.fillAlpha, groupSeeThrough: isSeeThrough(), inMask: state.inMask || !!smask });
      set({ fillAlpha: 1, strokeAlpha: 1 });
    },
    endGroup: restore,
    beginAnnotation: ([annotation, corners, placement, matrix]) => {
      state = { ...first, annotation, clip: intersection(page, rectangleAt(view, corners)) };
      transform(placement);
      transform(matrix);
    },
    endAnnotation: () => {
      state = first;
    },
    beginMarkedContent: () => void layers.push(true),
    beginMarkedContentProps: ([tag, layer]) => void layers.push(tag !== "OC" || isLayerOn(layer)),
    endMarkedContent: () => void layers.pop(),
    beginText: () => startLine(IDENTITY),
    setFont: ([name, fontSize]) => set({ font: fontNamed(name), fontSize }),
    setCharSpacing: ([charSpacing]) => set({ charSpacing }),
    setWordSpacing: ([wordSpacing]) => set({ wordSpacing }),
    setHScale: ([percent]) => set({ scale: percent / 100 }),
    setLeading: ([leading]) => set({ leading }),
    setTextRise: ([rise]) => set({ rise }),
    setTextRenderingMode: ([mode]) => set({ mode }),
    setTextMatrix: ([matrix]) => startLine(Array.from(matrix)),
    moveText: ([x, y]) => moveText(x, y),
    setLeadingMoveText: ([x, y]) => {
      set({ leading: -y });
      moveText(x, y);
    },
    nextLine: () => moveText(0, -state.leading),
    showText: ([string]) => show(string),
  };

  for (const [name, operands] of operations) {
    order++;
    const run = operators[name];
    if (run) run(operands);
    else if (!PRESENTATION_OPERATORS.has(name)) unknown.push(rectangleAt(state.matrix, UNIT_SQUARE));
  }
  return { glyphs, shapes, images, unknown };
}
