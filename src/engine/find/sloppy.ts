import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { referenceOf } from "../syntax/binding";
import { forEachChild, isClass, isFunction, walk } from "../syntax/walk";

/**
 * Refuses what in sloppy code changes its meaning when code is moved or dropped: a function in a block
 * that is used outside it, a "use strict" too late to be a directive, and a variable named `let`.
 */
export function refuseSloppyCode(program: t.Program, withMacros: ReadonlySet<t.Statement>): void {
  for (const statement of program.body) {
    if (withMacros.has(statement)) search(statement, program);
    else refuseLateDirective(statement);
  }
}

/** `body` holds the variables that `node` hoists. */
function search(node: t.Node, body: t.Node): void {
  if (isClass(node)) return;
  if (isFunction(node) && node.body.type === "BlockStatement") {
    if (node.body.directives.some(({ value }) => value.value === "use strict")) return;
    body = node.body;
  }
  refuseLateDirective(node);
  if (referenceOf(node)?.binding.name === "let") {
    throw new Refusal("sloppy-mode", node, {}, "keyword");
  }
  if (node !== body) for (const block of blocksOf(node)) refuseHoisting(block, body);
  forEachChild(node, (child) => search(child, body));
}

function blocksOf(node: t.Node): t.Statement[][] {
  switch (node.type) {
    case "BlockStatement":
      return [node.body];
    case "SwitchStatement":
      return [node.cases.flatMap((clause) => clause.consequent)];
    case "IfStatement":
      return [[node.consequent], node.alternate ? [node.alternate] : []];
    default:
      return [];
  }
}

function refuseHoisting(block: t.Statement[], body: t.Node): void {
  for (const node of block) {
    const id = node.type === "FunctionDeclaration" && node.id;
    if (id && countUses([body], id.name) > countUses(block, id.name)) {
      throw new Refusal("sloppy-mode", id);
    }
  }
}

function countUses(roots: t.Node[], name: string): number {
  let count = 0;
  for (const root of roots) {
    walk(root, (node) => {
      const { binding, role } = referenceOf(node) ?? {};
      if (binding?.name === name && (role === "read" || role === "write")) count++;
    });
  }
  return count;
}

function refuseLateDirective(node: t.Node): void {
  const text = node.type === "ExpressionStatement" ? node.expression : undefined;
  if (text?.type === "StringLiteral" && text.value === "use strict") {
    throw new Refusal("sloppy-mode", text);
  }
}
