import type * as t from "@babel/types";
import { Binding, memberOfGlobal } from "../syntax/binding";
import * as b from "../syntax/build";
import { inheritComments } from "../syntax/comments";
import { roleOfChild, isSubpattern } from "../syntax/roles";
import { contains, forEachChild, isAnonymous, replaceChildren } from "../syntax/walk";
import type { NamesInUse } from "./scopes";

/**
 * tsc compiles `export const N = 2` to `exports.N = 2`, and each use to `exports.N`. This gives such a constant
 * its variable back: `const _N = 2; exports.N = _N;`.
 */
export function restoreExportedConstants(program: t.Program, names: NamesInUse): void {
  if (!program.body.some(marksModule)) return;
  const { reads, writes } = countUses(program);
  const constants = new Map<string | undefined, Binding>();
  const restore = (node: t.Node): t.Node => {
    const constant = constants.get(memberOfGlobal(node, "exports"));
    return constant && reads.has(node)
      ? b.inPlaceOf(b.variable(constant), node)
      : replaceChildren(node, restore);
  };

  const read = new Set([...reads].map((node) => memberOfGlobal(node, "exports")));
  const statements = program.body.flatMap((node): t.Statement[] => {
    const change = node.type === "ExpressionStatement" ? node.expression : undefined;
    if (change?.type !== "AssignmentExpression" || isPrelude(change) || isAnonymous(change.right))
      return [node];
    const key = memberOfGlobal(change.left, "exports");
    if (key === undefined || change.operator !== "=" || writes.get(key) !== 1 || !read.has(key))
      return [node];
    let name = `_${key.replace(/\W/g, "")}`;
    while (names.all.has(name)) name += "_";
    names.all.add(name);
    const constant = new Binding(name, "const", true, node);
    constants.set(key, constant);
    const declaration = inheritComments(
      b.at(b.define("const", constant, change.right), node),
      node,
    );
    return [declaration, b.at(b.statement({ ...change, right: b.variable(constant) }), node)];
  });
  // A statement that changes gets a new node.
  const isChanged = (node: t.Node): boolean =>
    contains(node, (each) => reads.has(each) && constants.has(memberOfGlobal(each, "exports")));
  program.body = statements.map((node) =>
    isChanged(node) ? (restore({ ...node }) as t.Statement) : node,
  );
}

/** `Object.defineProperty(exports, "__esModule", ...)`, by which no other module assigns these. */
function marksModule(node: t.Statement): boolean {
  const call = node.type === "ExpressionStatement" ? node.expression : undefined;
  const key = call?.type === "CallExpression" ? call.arguments[1] : undefined;
  return key?.type === "StringLiteral" && key.value === "__esModule";
}

/** `exports.A = exports.B = void 0`, with which tsc starts a module. */
function isPrelude({ right }: t.AssignmentExpression): boolean {
  return right.type === "AssignmentExpression"
    ? isPrelude(right)
    : right.type === "UnaryExpression" && right.operator === "void";
}

/** The reads of a member of `exports`, other than as a method, and how often each is assigned. */
function countUses(program: t.Program): { reads: Set<t.Node>; writes: Map<string, number> } {
  const reads = new Set<t.Node>();
  const writes = new Map<string, number>();
  const visit = (node: t.Node, use: "read" | "write" | "call"): void => {
    const key = node.type === "MemberExpression" ? memberOfGlobal(node, "exports") : undefined;
    if (key !== undefined && use === "read") reads.add(node);
    if (key !== undefined && use === "write") writes.set(key, (writes.get(key) ?? 0) + 1);
    const deletes = node.type === "UnaryExpression" && node.operator === "delete";
    forEachChild(node, (child, place) => {
      const assigns =
        deletes ||
        roleOfChild(node, place) === "write" ||
        (use === "write" && isSubpattern(node, place));
      visit(child, assigns ? "write" : place === "callee" || place === "tag" ? "call" : "read");
    });
  };
  for (const node of program.body) {
    const isFirst =
      node.type === "ExpressionStatement" &&
      node.expression.type === "AssignmentExpression" &&
      isPrelude(node.expression);
    if (!isFirst) visit(node, "read");
  }
  return { reads, writes };
}
