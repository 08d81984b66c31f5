// The names that a template may use, and the check that it uses no others. Handlebars itself would pass over
// an unknown name in a condition, or in a branch that this notice does not take.

import { type Problem, say } from "../../document/message.ts";
import { suggest } from "../../document/suggest.ts";

/** The names that are known at one level of the template's data. A list has the shape of its items. */
export interface Shape {
  readonly [name: string]: Shape;
}

/** A shape with this key accepts every name. */
const ANY = "*";

const flat = (names: string): Shape => Object.fromEntries(names.split(" ").map((name) => [name, {}]));

export const NOTICE_SHAPE: Shape = {
  ...flat(
    "title draft announced effective first_billing_month addressee company noun subject documents titles reason summary changes action notes published benefits_only prices_unchanged no_action_needed rates",
  ),
  customer: { ...flat("name number before after difference percent"), columns: { [ANY]: {} } },
  iso: flat("announced effective first_billing_month"),
  sections: flat("heading text"),
  contacts: flat("name phone hours email url note"),
  tables: flat("name short_name summary table values"),
  example: flat("label basis steps"),
  impact: flat("label basis assumptions includes table chart"),
  measure: {
    ...flat("label covered excluded first_month last_month rates calendar formula provisions"),
    coverage: flat("label table"),
  },
};

/** A second notice knows every name of a notice, so that the two can share templates such as `contacts`. */
export const SECOND_NOTICE_SHAPE: Shape = {
  ...NOTICE_SHAPE,
  ...flat("advanced last_day"),
  earlier: flat("title announced effective in_force moved"),
};

/** When there is a sheet of customers, a template may name only the columns that the sheet has. */
export function shapeWith(columns: readonly string[]): Shape {
  return {
    ...NOTICE_SHAPE,
    customer: { ...NOTICE_SHAPE.customer, columns: Object.fromEntries(columns.map((name) => [name, {}])) },
  };
}

const HELPERS = ["if", "unless", "each", "with", "date", "number", "right", "center", "small", "flush", "page_break"];

type Ast = hbs.AST.Node;

/** Where a name should stand, Handlebars also takes a literal such as 1, or an expression in parentheses. */
const spellingOf = (name: Ast): string => ("original" in name ? String(name.original) : "…");

/** `partial` returns the parsed template with a given name, and the name of its file. */
export function unknownNames(
  program: hbs.AST.Program,
  file: string,
  partial: (name: string) => readonly [hbs.AST.Program, string] | undefined,
  root: Shape,
): Problem[] {
  const problems: Problem[] = [];

  function walk(node: Ast | undefined, scopes: readonly Shape[], locals: Shape, files: readonly string[]): void {
    const report = (name: string, known: readonly string[]): undefined => {
      problems.push({
        file: files.at(-1),
        line: node?.loc.start.line,
        cause: say(`The template uses an unknown name, "${name}".`, `テンプレートの「${name}」は定義されていない名前です。`),
        remedy: suggest(name, known),
      });
    };
    const resolve = (expression: Ast): Shape | undefined => {
      if (expression.type !== "PathExpression") return void walk(expression, scopes, locals, files);
      const { data, depth, parts, original } = expression as hbs.AST.PathExpression;
      if (data && parts[0] !== "root")
        return ["index", "first", "last", "key"].includes(parts[0] ?? "")
          ? {}
          : report(original, ["@index", "@first", "@last", "@root"]);
      let shape: Shape | undefined = data ? { root } : { ...scopes.at(-1 - depth), ...(depth ? {} : locals) };
      for (const part of parts)
        shape =
          shape &&
          (Object.hasOwn(shape, part) || Object.hasOwn(shape, ANY) || part === "length"
            ? (shape[part] ?? {})
            : report(part, Object.keys(shape)));
      return shape;
    };
    if (node?.type === "Program") for (const child of (node as hbs.AST.Program).body) walk(child, scopes, locals, files);
    else if (node?.type === "PartialStatement") {
      const { name, params } = node as hbs.AST.PartialStatement;
      const spelt = spellingOf(name);
      const [included, from] = partial(spelt) ?? [report(spelt, [])];
      if (from && files.includes(from)) report(spelt, []);
      else if (from) walk(included, params[0] ? [resolve(params[0]) ?? {}] : scopes.slice(-1), {}, [...files, from]);
    } else if (node?.type === "MustacheStatement" || node?.type === "BlockStatement" || node?.type === "SubExpression") {
      const { path, params, hash, program: body, inverse } = node as hbs.AST.BlockStatement;
      const isHelper = HELPERS.includes(path.original);
      if (!isHelper && params.length) report(spellingOf(path), HELPERS);
      const [inner] = [
        ...(isHelper || params.length ? [] : [path]),
        ...params,
        ...(hash?.pairs.map((pair) => pair.value) ?? []),
      ].map(resolve);
      const enters = path.original === "each" || path.original === "with" || !isHelper;
      const named = Object.fromEntries((body?.blockParams ?? []).map((name, at) => [name, at ? {} : (inner ?? {})]));
      if (inner || !enters) walk(body, enters ? [...scopes, inner ?? {}] : scopes, { ...locals, ...named }, files);
      walk(inverse, scopes, locals, files);
    }
  }

  walk(program, [root], {}, [file]);
  return problems;
}
