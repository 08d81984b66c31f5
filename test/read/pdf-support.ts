// A PDF with annotations, a layer that is off, transparency and odd fonts, for the tests of what is drawn beside text.

export const hex = (text) => Buffer.from(text, "utf16le").swap16().toString("hex");
export const string = (text) => `<feff${hex(text)}>`;
/** A rectangle around the characters that `at(x, y, …)` sets. */
export const rect = (x, y, characters) => `/Rect[${x} ${840 - y} ${x + 10 * characters} ${852 - y}]`;
export const box = (x, y, characters) => `${x} ${840 - y} ${10 * characters} 12 re`;

const stream = (dictionary, content) => `<<${dictionary}/Length ${content.length}>>\nstream\n${content}\nendstream`;
const font = (encoding) =>
  `<</Type/Font/Subtype/Type0/BaseFont/MS-Mincho/Encoding/${encoding}/DescendantFonts[<</Type/Font/Subtype/CIDFontType2/BaseFont/MS-Mincho/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor<</Type/FontDescriptor/FontName/MS-Mincho/Flags 6>>>>]>>`;

/** Its "a" is drawn by the stream 7 0 R. */
const DRAWN =
  "<</Type/Font/Subtype/Type3/FontBBox[0 0 1000 1000]/FontMatrix[.001 0 0 .001 0 0]/CharProcs<</a 7 0 R>>/Encoding<</Differences[97/a]>>/FirstChar 97/LastChar 97/Widths[1000]>>";

/** A table of only the characters used, which loads far sooner than Adobe's. */
function toUnicode(content) {
  const codes = new Set((content.match(/(?<=<)[0-9a-f]+(?=>)/g) ?? []).flatMap((codes) => codes.match(/.{4}/g) ?? []));
  const pairs = Array.from(codes, (code) => `<${code}> <${code}>`).join("\n");
  return `1 begincodespacerange <0000> <ffff> endcodespacerange ${codes.size} beginbfchar\n${pairs}\nendbfchar`;
}

/** One page. An annotation names `appearance` as 7 0 R; the content may use /Off, /Clear, /Faint, /Unknown, /Drawn and /Large. */
export function pageWith({ content, annotations = "", appearance = "", large = undefined }) {
  const resources = `/Resources<</Font<</F 5 0 R/Unknown ${font("No-Such-CMap")}/Drawn ${DRAWN}>>/Properties<</Off 6 0 R>>/XObject<</Large 8 0 R>>/ExtGState<</Clear<</ca 0>>/Faint<</ca 0.3>>>>>>`;
  const objects = [
    "<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[6 0 R]/D<</OFF[6 0 R]>>>>/AcroForm<</Fields[]/DA(/Helv 10 Tf 0 g)>>>>",
    "<</Type/Pages/Count 1/Kids[3 0 R]>>",
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]${resources}/Contents 4 0 R/Annots[${annotations}]>>`,
    stream("", content),
    font("Identity-H/ToUnicode 9 0 R"),
    "<</Type/OCG/Name(off)>>",
    stream(`/Subtype/Form/BBox[0 0 20 12]${resources}`, appearance),
    large ? stream("/Subtype/Image/Width 5000/Height 5000/BitsPerComponent 1/ColorSpace/DeviceGray", large) : "null",
    stream("", toUnicode(content + appearance)),
  ];
  let file = "%PDF-1.7\n";
  const offsets = objects.map((object, k) => {
    const offset = file.length;
    file += `${k + 1} 0 obj\n${object}\nendobj\n`;
    return `${String(offset).padStart(10, "0")} 00000 n \n`;
  });
  const size = objects.length + 1;
  return Buffer.from(
    `${file}xref\n0 ${size}\n0000000000 65535 f \n${offsets.join("")}trailer\n<</Size ${size}/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF`,
    "latin1",
  );
}
