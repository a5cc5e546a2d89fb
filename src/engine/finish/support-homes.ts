import type * as t from "@babel/types";
import type { Support } from "../expand/emit/support-functions";
import { isForTool, type OrdinaryFunctions } from "../find/ordinary";
import { referenceOf, type Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { clone, forEachChild, isFunction } from "../syntax/walk";

/** The functions around a use, outermost first, where the innermost is not ordinary. */
type Place = readonly t.Function[];

/**
 * Declares each support function that `statements` call: in the calling function, or for the whole file
 * where that is an ordinary one. Returns those for the file.
 */
export function declareSupport(
  statements: t.Statement[],
  support: Support,
  ordinary: OrdinaryFunctions,
): t.Statement[] {
  const uses = new Map<Binding, Place[]>([...support.functions.keys()].map((key) => [key, []]));
  for (const statement of uses.size > 0 ? statements : []) {
    const visit = (node: t.Node, around: Place): void => {
      const places = uses.get(referenceOf(node)?.binding as Binding);
      const isOrdinary = (host: t.Function): boolean => ordinary.bodiesIn(statement).has(host.body);
      places?.push(around.length === 1 && isOrdinary(around[0]) ? [] : around);
      forEachChild(node, (child, key) =>
        visit(child, key === "body" && isFunction(node) ? [...around, node] : around),
      );
    };
    visit(statement, []);
  }

  const forFile: t.Statement[] = [];
  for (const [binding, { declaration, isUnique }] of support.functions) {
    const places = uses.get(binding) ?? [];
    const homes = isUnique ? sharedPlaces(places) : places;
    for (const home of new Set(homes.map((place) => place.at(-1)))) {
      if (home) prepend(home, clone(declaration));
      else forFile.push(declaration);
    }
  }
  return forFile;
}

/** One place for all, but a function under a tool's directive is a program of its own. */
function sharedPlaces(places: Place[]): Place[] {
  const byProgram = new Map<t.Function | undefined, Place>();
  for (const place of places) {
    const program = place.findLast(
      ({ body }) => body.type === "BlockStatement" && isForTool(body.directives),
    );
    byProgram.set(program, commonPlace(byProgram.get(program) ?? place, place));
  }
  return [...byProgram.values()];
}

function commonPlace(first: Place, second: Place): Place {
  return first.filter((host, i) => host === second[i]);
}

function prepend(host: t.Function, declaration: t.Statement): void {
  const body = host.body.type === "BlockStatement" ? host.body : b.block([b.returns(host.body)]);
  host.body = { ...body, body: [declaration, ...body.body] };
  if (host.type === "ArrowFunctionExpression") host.expression = false;
}
