// Writes a chart as a native Word chart, which can be restyled there. docx has no charts, so the part is added to the file here.

import { item } from "../../document/document.ts";
import type { Axis, Chart } from "../../layout/page.ts";
import { escapeMarkup } from "../escape.ts";
import { addPart, type Parts } from "../office/package.ts";
import { XML_DECLARATION } from "../office/xml.ts";
import { relatePart } from "./parts.ts";

const DRAWING = "http://schemas.openxmlformats.org/drawingml/2006";
/** 125 by 68 mm, in English Metric Units. */
const [WIDTH, HEIGHT] = [4500000, 2450000];
const UNITS_IN_TWIP = 635;
/** The ids of charts start here, above those of any pictures in a header. */
const FIRST_ID = 9001;
const FONT = '<a:defRPr sz="900" b="0"><a:latin typeface="游ゴシック"/><a:ea typeface="游ゴシック"/></a:defRPr>';

const line = (colour: string, width: number, more: string = ""): string =>
  `<c:spPr><a:ln w="${width}"><a:solidFill><a:srgbClr val="${colour}"/></a:solidFill>${more}</a:ln></c:spPr>`;
const numbers = (values: readonly number[]): string =>
  `<c:numLit><c:formatCode>General</c:formatCode><c:ptCount val="${values.length}"/>${values.map((value, at) => `<c:pt idx="${at}"><c:v>${value}</c:v></c:pt>`).join("")}</c:numLit>`;

function axisXml({ label, ticks }: Axis, id: number, position: string): string {
  const [low, next, high] = [item(ticks, 0), item(ticks, 1), item(ticks, ticks.length - 1)];
  const format = ticks.every((tick) => Number.isInteger(tick.value)) ? "#,##0" : "General";
  return [
    `<c:valAx><c:axId val="${id}"/><c:scaling><c:orientation val="minMax"/><c:max val="${high.value}"/><c:min val="${low.value}"/></c:scaling>`,
    `<c:delete val="0"/><c:axPos val="${position}"/><c:majorGridlines>${line("DDDDDD", 6350)}</c:majorGridlines>`,
    `<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:pPr>${FONT}</a:pPr><a:r><a:rPr lang="ja-JP" sz="900" b="0"/><a:t>${escapeMarkup(label)}</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>`,
    `<c:numFmt formatCode="${format}" sourceLinked="0"/><c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>${line("777777", 6350)}`,
    `<c:crossAx val="${3 - id}"/><c:crosses val="autoZero"/><c:crossBetween val="midCat"/><c:majorUnit val="${Number((next.value - low.value).toFixed(6))}"/></c:valAx>`,
  ].join("");
}

function chartXml({ x, y, series }: Chart): string {
  const lines = series.map(({ name, dashed, points }, at) =>
    [
      `<c:ser><c:idx val="${at}"/><c:order val="${at}"/><c:tx><c:v>${escapeMarkup(name)}</c:v></c:tx>`,
      dashed ? line("555555", 19050, '<a:prstDash val="dash"/>') : line("111111", 19050),
      `<c:marker><c:symbol val="none"/></c:marker><c:xVal>${numbers(points.map(([a]) => a))}</c:xVal><c:yVal>${numbers(points.map(([, b]) => b))}</c:yVal><c:smooth val="0"/></c:ser>`,
    ].join(""),
  );
  return [
    `${XML_DECLARATION}<c:chartSpace xmlns:c="${DRAWING}/chart" xmlns:a="${DRAWING}/main"><c:roundedCorners val="0"/>`,
    `<c:chart><c:autoTitleDeleted val="1"/><c:plotArea><c:layout/><c:scatterChart><c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>${lines.join("")}<c:axId val="1"/><c:axId val="2"/></c:scatterChart>`,
    `${axisXml(x, 1, "b")}${axisXml(y, 2, "l")}</c:plotArea><c:legend><c:legendPos val="t"/><c:overlay val="0"/></c:legend><c:plotVisOnly val="1"/></c:chart>`,
    `<c:spPr><a:ln><a:noFill/></a:ln></c:spPr><c:txPr><a:bodyPr/><a:p><a:pPr>${FONT}</a:pPr></a:p></c:txPr></c:chartSpace>`,
  ].join("");
}

/** The paragraph that shows a chart. `at` is its index among the charts that are given to `addCharts`. */
export function chartParagraph({ title }: Chart, at: number, textWidth: number): string {
  return [
    `<w:p><w:pPr><w:jc w:val="center"/></w:pPr><w:r><w:drawing><wp:inline><wp:extent cx="${Math.min(WIDTH, textWidth * UNITS_IN_TWIP)}" cy="${HEIGHT}"/>`,
    `<wp:docPr id="${FIRST_ID + at}" name="chart${at + 1}" descr="${escapeMarkup(title)}"/><a:graphic xmlns:a="${DRAWING}/main">`,
    `<a:graphicData uri="${DRAWING}/chart"><c:chart xmlns:c="${DRAWING}/chart" r:id="rIdChart${at + 1}"/></a:graphicData></a:graphic></wp:inline></w:drawing></w:r></w:p>`,
  ].join("");
}

export function addCharts(parts: Parts, charts: readonly Chart[]): void {
  charts.forEach((chart, at) => {
    const path = `word/charts/chart${at + 1}.xml`;
    relatePart(parts, path, "chart", `rIdChart${at + 1}`);
    addPart(parts, path, "application/vnd.openxmlformats-officedocument.drawingml.chart+xml", chartXml(chart));
  });
}
