import type * as t from "@babel/types";
import type { SourceFile } from "../engine/errors";
import type { Settings } from "../engine/expand/expansion";
import type { Options } from "../engine/options";
import { forEachChild, isClass, isFunction, unwrap } from "../engine/syntax/walk";
import { runSync } from "../link/host";
import type { Following } from "../link/link";
import { expandLinkedTree } from "../standalone/expand";
import { parse } from "../text/parse";

/** One `typle` statement. */
export interface Dispatch {
  call: t.CallExpression;
  tuples: t.Expression[];
  lengths: number[];
  acceptsLonger: boolean;
}

/** A function with `typle` statements of its own. */
export interface TupleFunction {
  node: t.Function;
  name: string;
  /** The class whose instance is its `this`. */
  owner?: t.Class;
  dispatches: Dispatch[];
}

export interface Found {
  functions: TupleFunction[];
  /** The `typle` statements that stand in no function. */
  strays: Dispatch[];
}

/** Expands `file` to learn its lengths. The nodes are those of the source, tied to their bindings. */
export function findTupleFunctions(
  file: SourceFile,
  limits: Options,
  following?: Following,
): Found {
  const { program } = parse(file);
  const source = { ...program };
  const dispatches = new Map<t.Node, Dispatch>();
  const onDispatch: Settings["onDispatch"] = (call, found, acceptsLonger) => {
    const tuples = call.arguments
      .map(unwrap)
      .filter(({ type }) => type !== "ObjectExpression") as t.Expression[];
    const lengths = [...new Set([...(dispatches.get(call)?.lengths ?? []), ...found])].sort(
      (a, b) => a - b,
    );
    dispatches.set(call, { call, tuples, lengths, acceptsLonger });
  };
  runSync(expandLinkedTree(program, file, limits, { onDispatch }, following));

  const result: Found = { functions: [], strays: [] };
  const visit = (node: t.Node, ancestors: t.Node[], own: Dispatch[]): void => {
    const dispatch = dispatches.get(node);
    if (dispatch) own.push(dispatch);
    const inner = isFunction(node) ? [] : own;
    forEachChild(node, (child) => visit(child, [node, ...ancestors], inner));
    if (isFunction(node) && inner.length > 0) {
      const owner =
        node.type.startsWith("Class") && !("static" in node && node.static)
          ? ancestors.find(isClass)
          : undefined;
      const name = nameOf(node) ?? nameOf(ancestors[0]) ?? "(anonymous)";
      result.functions.push({ node, name, owner, dispatches: inner });
    }
  };
  visit(source, [], result.strays);
  return result;
}

/** The name that a declaration, a method or a property gives. */
export function nameOf(node: t.Node): string | undefined {
  const id =
    "key" in node ? node.key : "id" in node && node.type !== "PrivateName" ? node.id : node;
  if (id?.type === "PrivateName") return `#${id.id.name}`;
  return id?.type === "Identifier" ? id.name : undefined;
}

/** Every choice of one length for each statement. */
export function combinations(dispatches: Dispatch[]): number[][] {
  return dispatches.reduce<number[][]>(
    (chosen, { lengths }) =>
      chosen.flatMap((earlier) => lengths.map((length) => [...earlier, length])),
    [[]],
  );
}
