import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../../syntax/binding";
import {
  bindingsDeclaredIn,
  boundIdentifiers,
  hoistedIdentifiers,
} from "../../syntax/declarations";
import { surroundingsOf } from "../../syntax/surroundings";
import { contains } from "../../syntax/walk";

/** What decides how a function of the source is written out. */
export interface Traits {
  declared: ReadonlySet<Binding>;
  /** The variables that it takes from outside. */
  free: readonly Binding[];
  /** The name by which a function expression uses itself. */
  self: Binding | undefined;
  /** It has `arguments` of its own, and uses them. */
  usesArguments: boolean;
  /** It could tell an argument that is `undefined` from one that is missing. */
  countsArguments: boolean;
  /** It means the same only beside the `this` of the place where it was made. */
  needsReceiver: boolean;
  /** It has a `this` of its own, and uses it. */
  usesThis: boolean;
  usesJsx: boolean;
  hasLabels: boolean;
  /** Its body can become part of another function. */
  opens: boolean;
  /** In sloppy code, a function in a block would also be a `var` of the function around it. */
  declaresFunctions: boolean;
}

const cache = new WeakMap<t.Function, Traits>();

export function traitsOf(node: t.Function): Traits {
  let traits = cache.get(node);
  if (!traits) cache.set(node, (traits = findTraits(node)));
  return traits;
}

function findTraits(node: t.Function): Traits {
  const { params, body } = node;
  const uses = surroundingsOf([...params, body]);
  const isArrow = node.type === "ArrowFunctionExpression";
  const usesCaller = uses.usesThis || uses.usesCall || uses.usesArguments;
  const own = node.type === "FunctionExpression" && node.id ? bindingOf(node.id) : undefined;
  const statements = body.type === "BlockStatement" ? body.body : [];
  const vars = hoistedIdentifiers(statements).map((id) => bindingOf(id) as Binding);
  const functions = statements.flatMap((each) => (each.type === "FunctionDeclaration" ? each : []));
  const parameters = params.flatMap(boundIdentifiers).map(bindingOf);
  const staysFunction =
    node.async ||
    node.generator ||
    (!isArrow && usesCaller) ||
    (body.type === "BlockStatement" && body.directives.length > 0) ||
    // Each call has to have its own, for a closure to keep.
    vars.some(({ kind, captured }) => kind !== "var" || captured) ||
    new Set(parameters).size < parameters.length ||
    functions.some(({ id }) => id && bindingOf(id)?.assigned) ||
    // In a generator or an async function, a variable of such a name would be a keyword.
    contains(node, (each) => /^(yield|await)$/.test(bindingOf(each)?.name ?? ""));
  return {
    declared: new Set([...bindingsDeclaredIn([...params, body]), ...vars, ...(own ? [own] : [])]),
    free: uses.variables,
    self: own && uses.variables.includes(own) ? own : undefined,
    usesArguments: !isArrow && uses.usesArguments,
    countsArguments: params.at(-1)?.type === "RestElement" || (!isArrow && uses.usesArguments),
    needsReceiver: uses.usesPrivateName || (isArrow && usesCaller),
    usesThis: !isArrow && (uses.usesThis || uses.usesCall),
    usesJsx: uses.usesJsx,
    hasLabels: contains(body, ({ type }) => type === "LabeledStatement"),
    opens: !staysFunction,
    declaresFunctions: contains(body, ({ type }) => type === "FunctionDeclaration"),
  };
}

/** Whether nothing could tell a copy of a function written in place from the function itself. */
export function copiesUnseen(node: t.Function): boolean {
  const { self, usesArguments } = traitsOf(node);
  return !self && !usesArguments;
}
