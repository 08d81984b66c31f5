// In Node 20, each object made by `{ ...block, text }` gets a hidden class of its own if `text` is a new key. Such an object takes
// seven times as long to make, holds 300 more bytes, and is slow to read. That happens only where the spread comes first, so
// this plugin puts a property before it that changes nothing: the prototype that the object would have anyway.
import { parseSync, Visitor } from "rolldown/utils";

const NEUTRAL = "__proto__: Object.prototype,";
/** The { of { ...block. Most files have none, and need no parsing. */
const OPENS_WITH_SPREAD = /\{\s*\.\.\./;

export function withSharedShapes(code, file) {
  const places = [];
  new Visitor({
    ObjectExpression({ start, properties }) {
      if (properties.length > 1 && properties[0].type === "SpreadElement") places.push(start + 1);
    },
  }).visit(parseSync(file, code).program);
  return [0, ...places].map((from, at) => code.slice(from, places[at])).join(NEUTRAL);
}

export const sharedShapes = {
  name: "shared-shapes",
  transform: {
    filter: { id: /[\\/]src[\\/].*\.ts$/, code: OPENS_WITH_SPREAD },
    handler: withSharedShapes,
  },
};
