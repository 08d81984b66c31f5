// All that a PDF may do without being compared. Any other operator or annotation is read as text, or is left out.
//
// By their shape, these are presentation too: level and upright rules that strike nothing out (underlines, borders
// of tables, frames around whole lines), shading behind text, outlines that fake bold, and page numbers.

export const PRESENTATION_OPERATORS: ReadonlySet<string> = new Set([
  // The look of a line, and the rendering of colour.
  "setLineCap",
  "setLineJoin",
  "setMiterLimit",
  "setDash",
  "setRenderingIntent",
  "setFlatness",
  // Bookkeeping that draws nothing.
  "dependency",
  "endText",
  "markPoint",
  "markPointProps",
  "beginCompat",
  "endCompat",
]);

/** The window that shows another annotation's note, and printers' marks. */
export const PRESENTATION_ANNOTATIONS: ReadonlySet<string> = new Set(["Popup", "PrinterMark", "TrapNet"]);
