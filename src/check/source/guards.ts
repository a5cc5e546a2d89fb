import type * as t from "@babel/types";
import { valueOf } from "../../engine/known/evaluate";
import { Knowledge } from "../../engine/known/knowledge";
import { isStatic } from "../../engine/known/value";
import { isStable } from "../../engine/syntax/binding";
import { unwrap } from "../../engine/syntax/walk";
import { tuplesOf } from "./measures";
import { rootOf, type Tree } from "./tree";

/** Whether an `if` around or above the `typle` statement `call` keeps tuples of `length` from it. */
export function excludedByGuards(tree: Tree, call: t.CallExpression, length: number): boolean {
  const knowledge = new Knowledge([]);
  const tuple = { kind: "tuple", length, assumed: false } as const;
  const paths = tuplesOf(call).flatMap(
    (node) => (isStable(rootOf(node)) && knowledge.pathOf(node)) || [],
  );
  knowledge.viewpoint = { receiver: 0, named: paths.map((path) => ({ path, tuple })) };
  /** Whether `test` is sure to be `outcome`, which one side of `&&` or `||` can settle. */
  const gives = (test: t.Node, outcome: boolean): boolean => {
    const node = unwrap(test);
    if (node.type === "LogicalExpression" && node.operator === (outcome ? "||" : "&&"))
      return gives(node.left, outcome) || gives(node.right, outcome);
    const value = valueOf(knowledge, node);
    return isStatic(value) && Boolean(value) === outcome;
  };
  const path = [call, ...tree.ancestorsOf(call)];
  return path.slice(1).some((node, i) => {
    if (node.type === "IfStatement") return gives(node.test, path[i] !== node.consequent);
    const above =
      node.type === "BlockStatement"
        ? node.body.slice(0, node.body.indexOf(path[i] as t.Statement))
        : [];
    return above.some(
      (guard) =>
        guard.type === "IfStatement" && leaves(guard.consequent) && gives(guard.test, true),
    );
  });
}

function leaves(node: t.Statement | undefined): boolean {
  if (node?.type === "BlockStatement") return leaves(node.body.at(-1));
  return /^(Return|Throw|Break|Continue)Statement$/.test(node?.type ?? "");
}
