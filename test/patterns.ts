// Finds the patterns in a source file that restate what another room owns.
import { parseAst } from "rolldown/parseAst";

/** Each idea, the rooms that may spell it out, and the signs by which a pattern for it is known. */
const OWNED = [
  { idea: "numerals", rooms: ["japanese"], sign: /０-９|[〇一]二三|一-十/ },
  { idea: "dates", rooms: ["japanese"], sign: /令和|平成|年[^|\]]*[§\\[][^|\]]*月/ },
  { idea: "amounts", rooms: ["japanese"], sign: /[円銭厘]|[,，]\]?\\+d\{3\}/ },
  { idea: "brackets", rooms: ["japanese"], sign: /[（）「」]/ },
  { idea: "conjunctions", rooms: ["japanese"], sign: /及び|および|又は|または|並びに|若しくは/ },
  { idea: "sentences", rooms: ["japanese"], sign: /。/ },
  { idea: "citations", rooms: ["japanese", "document", "citation"], sign: /\[[^\]]*条[項号]|別\[表/ },
];
/** A string is the source of a pattern if it has a class, a group, an escape or alternatives. */
const PATTERN_SYNTAX = /\[[^\]]+\]|\(\?[:=!<]|\\\\[dps]|[^ ]\|[^ ]/;

/** The square brackets of a usage line are no class: 文書名[/エディション][@改定名]. */
const USAGE = /\[[/@][^\]]+\]/g;

function* patternsIn(node, isSource = false) {
  if (node.regex) yield [node.start, node.regex.pattern];
  else if (node.type === "TemplateLiteral" || (node.type === "Literal" && typeof node.value === "string")) {
    const text = node.quasis?.map(({ value }) => value.raw).join("§") ?? node.raw;
    if (isSource || PATTERN_SYNTAX.test(text.replace(USAGE, ""))) yield [node.start, text];
  }
  const holdsSource = node.callee?.name === "RegExp" || node.type === "TaggedTemplateExpression";
  for (const child of Object.values(node).flat()) if (child?.type) yield* patternsIn(child, holdsSource);
}

/** `path` is relative to src/. */
export function restatedIn(path, source) {
  const room = path.split("/")[0];
  return [...patternsIn(parseAst(source, { lang: path.endsWith(".tsx") ? "tsx" : "ts" }))].flatMap(([start, pattern]) =>
    OWNED.filter(({ rooms, sign }) => !rooms.includes(room) && sign.test(pattern)).map(
      ({ idea }) => `${path}:${source.slice(0, start).split("\n").length} ${idea}`,
    ),
  );
}
