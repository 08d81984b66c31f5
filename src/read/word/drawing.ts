// The left-out parts of a drawing. Its shapes matter because a line may strike words out, and a frame may select or cover them.

import { digestOf } from "../inline-text.ts";
import type { UnplacedPart } from "../line.ts";
import { pointsOf } from "./styles.ts";
import { wordsIn } from "./unread.ts";
import { child, descendants, type Element, isTrue } from "./xml.ts";

const EMU_IN_POINT = 12700;
/** In points. Places and sizes are rounded to about one character, because each program rounds them differently. */
const ROUNDING = 10;
/** The elements of a drawing that are read as text, or that stand in the text as a picture. */
export const CONTENT = /^(?:blip|imagedata|OLEObject|chart|relIds|textpath|txbxContent)$/;
const VML_SHAPE = /^(?:shape|rect|roundrect|line|polyline|curve|arc|oval)$/;
const FRAME = /^(?:rect|roundrect)$/i;

const holds = (element: Element, names: RegExp): boolean => descendants(element, names).length > 0;
const textBoxWords = (element: Element): string =>
  descendants(element, /^txbxContent$/)
    .map(wordsIn)
    .join("");
const rounded = (points: readonly number[]): string => points.map((one) => Math.round(one / ROUNDING)).join();

function placeOf(drawing: Element, shape: Element): string {
  const { style, from, to } = shape.attributes;
  const styled = (name: string): string | undefined => new RegExp(`(?:^|;)\\s*${name}:([^;]*)`).exec(style ?? "")?.[1];
  if (from && to) return rounded(`${from},${to}`.split(",").map((one) => pointsOf(one, 1)));
  if (style) return rounded(["margin-left", "margin-top", "width", "height"].map((name) => pointsOf(styled(name), 1)));
  const { cx, cy } = descendants(drawing, /^extent$/)[0]?.attributes ?? {};
  const inGroup = holds(drawing, /^(?:wgp|wpc)$/) ? descendants(shape, /^off$/)[0]?.attributes : undefined;
  const offsets = descendants(drawing, /^(?:posOffset|align)$/).map(({ text }) => text);
  return (
    rounded([...offsets, cx, cy, inGroup?.x, inGroup?.y].map((one) => pointsOf(one, EMU_IN_POINT))).replace(/(?:,0){2}$/, "") +
    offsets.filter((one) => Number.isNaN(Number(one))).join()
  );
}

/** Describes how a shape is rotated, flipped or cropped, and whether it has arrowheads. */
function transformOf(shape: Element): string {
  const attributes = descendants(shape, /^(?:xfrm|srcRect|headEnd|tailEnd)$/).flatMap(({ name, attributes }) =>
    Object.entries(attributes)
      .filter(([key, value]) => /^(?:rot|flip[HV]|[ltrb]|type)$/.test(key) && !/^(?:0|false|none)$/.test(value ?? ""))
      // Crops are in thousandths of a percent, and turns in sixty-thousandths of a degree.
      .map(([key, value]) => [
        name,
        key,
        key.length === 1 || key === "rot" ? Math.round(Number(value) / (key === "rot" ? 60000 : 1000)) : key === "type",
      ]),
  );
  const { style = "" } = shape.attributes;
  const { startarrow = "none", endarrow = "none" } = child(shape, "stroke")?.attributes ?? {};
  const flip = /flip:([^;]*)/.exec(style)?.[1] ?? "";
  // VML has other names for the same properties.
  const ofVml = [
    ["headEnd", "type", startarrow !== "none" || 0],
    ["tailEnd", "type", endarrow !== "none" || 0],
    ["xfrm", "flipH", flip.includes("x") ? false : 0],
    ["xfrm", "flipV", flip.includes("y") ? false : 0],
    ["xfrm", "rot", Math.round(Number(/rotation:\s*(-?[\d.]+)/.exec(style)?.[1] ?? 0))],
  ];
  return [...attributes, ...ofVml]
    .filter((one) => one[2] !== 0)
    .sort()
    .join();
}

function shapePart(drawing: Element, shape: Element): UnplacedPart[] {
  const form = descendants(shape, /^prstGeom$/)[0]?.attributes.prst ?? (holds(shape, /^custGeom$/) ? "free" : shape.name);
  const isPlain = FRAME.test(form) || form === "line" || form === "shape";
  const words = textBoxWords(shape).trim();
  if (words || holds(shape, /^(?:blip|imagedata|textpath)$/)) {
    const digest = (isPlain || form === "pic" ? "" : form) + transformOf(shape);
    return digest ? [{ kind: "drawing", words: "", digest }] : [];
  }
  // A rule or a frame that stands within the line covers nothing, so it is presentation.
  const floats = !!child(drawing, "anchor") || /position:\s*absolute/.test(shape.attributes.style ?? "");
  if (isPlain && !floats && !holds(drawing, /^(?:wgp|wpc|group)$/)) return [];
  const isFilled = shape.name === "wsp" ? !child(child(shape, "spPr"), "noFill") : !/^f/.test(shape.attributes.filled ?? "");
  const digest = [form.toLowerCase(), placeOf(drawing, shape), transformOf(shape), FRAME.test(form) && isFilled].join(" ");
  return [{ kind: "drawing", words: "", digest }];
}

/** A chart's or a diagram's words and figures, in an order and a spelling that do not depend on the program that saved it. */
function chartWords(chart: Element): string {
  const spelt = (element: Element | undefined): string[] =>
    descendants(element, /^[tv]$/).map(({ text }) =>
      text.trim() && Number.isFinite(Number(text)) ? String(Number(Number(text).toPrecision(12))) : text,
    );
  const parts = descendants(chart, /^(?:ser|p|v|t)$/);
  const series = parts
    .filter(({ name }) => name === "ser")
    .flatMap((one) => one.children.toSorted((a, b) => (a.name < b.name ? -1 : 1)).flatMap(spelt));
  const others = parts.filter(({ name }) => name !== "ser").map((one) => wordsIn(one).trim());
  return [...others, ...series].filter(Boolean).join(" ");
}

/** A digest of a chart's words and type. Its bytes are not used, because they change with each saving. Undefined if it has no words. */
export function chartDigest(chart: Element): string | undefined {
  const words = chartWords(chart);
  const form = descendants(chart, /.Chart$/).map(({ name }) => name);
  const scale = descendants(chart, /^(?:min|max|logBase|cxn)$/).map(({ name, attributes }) => `${name} ${attributes.val ?? ""}`);
  return words ? digestOf([words, ...form, ...scale.sort()].join()) : undefined;
}

/** `partOf` opens the part that a chart or a diagram keeps its words in; `unread` describes what is not recognised. */
export function drawingParts(
  drawing: Element,
  partOf: (relation: string | undefined) => Element,
  unread: (element: Element) => UnplacedPart,
): UnplacedPart[] {
  const shapes = descendants(drawing, new RegExp(`^(?:wsp|pic|txbxContent|shapetype)$|${VML_SHAPE.source}`)).filter(
    ({ name }) => name !== "txbxContent" && name !== "shapetype",
  );
  const foreign = descendants(drawing, /^(?:contentPart|control|Choice|txbxContent)$/).filter(
    ({ name }) => name !== "txbxContent",
  );
  const isKnown = shapes.length > 0 || foreign.length > 0 || holds(drawing, CONTENT) || holds(drawing, /^prstGeom$/);
  const charts = descendants(drawing, /^(?:chart|relIds)$/).map(({ attributes }) => partOf(attributes.relation ?? attributes.dm));
  const isHidden = isTrue(descendants(drawing, /^docPr$/)[0]?.attributes.hidden);
  return [
    ...shapes.flatMap((shape) => shapePart(drawing, shape)),
    ...(isKnown ? foreign : drawing.children.filter(({ name }) => name !== "shapetype")).map(unread),
    ...charts.map((chart): UnplacedPart => ({ kind: "drawing", words: chartWords(chart) })),
    ...(isHidden ? [{ kind: "hidden", words: textBoxWords(drawing) } as const] : []),
  ];
}
