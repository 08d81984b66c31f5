// Respells two idioms that V8 runs slowly, as the command is built, so that the source can keep them.
//
//   { ...block, text }            →   { __proto__: Object.prototype, ...block, text }
//   const [a, b] = [first, next]  →   const a = first, b = next
//
// In Node 20, an object that opens with a spread and then gains a key gets a hidden class of its own. It takes seven times as long
// to make, holds 300 more bytes, and is slow to read. Naming the prototype that it would have anyway prevents that.
// An array is taken apart through an iterator, which only the optimiser removes, and a short run is over before that starts.
import { parseSync, Visitor } from "rolldown/utils";

/** { ...block, or ] = [. A file with neither needs no parsing. */
const HAS_IDIOM = /\{\s*\.\.\.|\] = \[/;

const isPlain = (element) =>
  element?.type !== undefined && !/^(?:SpreadElement|RestElement|AssignmentPattern)$/.test(element.type);

/** Whether a declaration gives each of some names its own value from an array that is written out. */
const isParallel = ({ id, init }) =>
  id.type === "ArrayPattern" &&
  init?.type === "ArrayExpression" &&
  id.elements.length === init.elements.length &&
  id.elements.every((name) => name?.type === "Identifier") &&
  init.elements.every(isPlain);

function respell(code, file) {
  const edits = [];
  const put = (start, end, text) => edits.push({ start, end, text });
  new Visitor({
    ObjectExpression({ start, properties }) {
      if (properties.length > 1 && properties[0].type === "SpreadElement")
        put(start + 1, start + 1, "__proto__: Object.prototype,");
    },
    VariableDeclarator(declarator) {
      if (!isParallel(declarator)) return;
      const values = declarator.init.elements;
      declarator.id.elements.forEach(({ name }, at) => {
        put(at ? values[at - 1].end : declarator.start, values[at].start, `${at ? ", " : ""}${name} = `);
      });
      put(values.at(-1).end, declarator.end, "");
    },
  }).visit(parseSync(file, code).program);
  edits.sort((a, b) => a.start - b.start || a.end - b.end);
  return (
    edits.map(({ start, text }, at) => code.slice(edits[at - 1]?.end, start) + text).join("") + code.slice(edits.at(-1)?.end)
  );
}

export const quickerSyntax = {
  name: "quicker-syntax",
  transform: { filter: { id: /[\\/]src[\\/].*\.ts$/, code: HAS_IDIOM }, handler: respell },
};
